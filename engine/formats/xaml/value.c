/* Builds an attribute's value from a payload: a literal, a binding or a resource reference. */
#include "formats/xaml/value.h"

#include "base/fault.h"
#include "formats/xaml/extension.h"
#include "formats/xaml/json_text.h"

static bool is_kind(const cJSON *payload, const char *kind)
{
    return lks_member_says(payload, "valueKind", kind);
}

static const char *resource_key(const cJSON *payload)
{
    const cJSON *resource = lks_json_member(payload, "resource");
    const char *keys[] = {
        lks_member_text(resource, "key"), lks_member_text(resource, "resourceKey"),
        lks_member_text(payload, "resource"), lks_member_text(payload, "newValue")};
    for (size_t i = 0; i < LKS_COUNT(keys); i++) {
        if (keys[i] != NULL)
            return keys[i];
    }
    return NULL;
}

static bool has_binding(const cJSON *payload)
{
    return cJSON_IsObject(lks_json_member(payload, "binding"));
}

static bool has_resource(const cJSON *payload)
{
    return cJSON_IsObject(lks_json_member(payload, "resource")) ||
           lks_member_text(payload, "resource") != NULL;
}

bool lks_says_what_to_write(const cJSON *payload)
{
    return lks_json_member(payload, "newValue") != NULL || is_kind(payload, "Unset") ||
           has_binding(payload) || has_resource(payload);
}

bool lks_is_unset(const cJSON *payload)
{
    return is_kind(payload, "Unset") || (cJSON_IsNull(lks_json_member(payload, "newValue")) &&
                                         !has_binding(payload) && !has_resource(payload));
}

bool lks_namespace_is_of_value(const cJSON *payload)
{
    const char *prefix = lks_member_text(payload, "namespacePrefix");
    const char *name = lks_member_text(payload, "name");
    const char *value = lks_member_text(payload, "newValue");
    if (prefix == NULL || value == NULL || (name != NULL && strchr(name, ':') != NULL))
        return false;
    for (const char *brace = strchr(value, '{'); brace != NULL; brace = strchr(brace + 1, '{')) {
        if (strncmp(brace + 1, prefix, strlen(prefix)) == 0 && brace[1 + strlen(prefix)] == ':')
            return true;
    }
    return false;
}

static bool is_literal(const cJSON *payload)
{
    return lks_member_text(payload, "valueKind") != NULL
               ? is_kind(payload, "Literal")
               : !has_binding(payload) && !has_resource(payload);
}

/* Text that the sender has already made is written as it is, whatever model comes with it. */
static bool has_extension_text(const cJSON *payload)
{
    const char *given = lks_member_text(payload, "newValue");
    return given != NULL && given[0] == '{';
}

static bool is_resource_kind(const cJSON *payload)
{
    return is_kind(payload, "Resource") || is_kind(payload, "ThemeResource");
}

bool lks_read_binding_model(const cJSON *payload, lks_binding_model *model)
{
    const cJSON *members = lks_json_member(payload, "binding");
    const char *path = lks_json_string(members, "path");
    *model =
        (lks_binding_model){members, path != NULL ? path : lks_member_text(payload, "newValue"),
                            is_kind(payload, "TemplateBinding")};
    return !is_literal(payload) && !has_extension_text(payload) && !is_resource_kind(payload) &&
           (model->is_template_binding || is_kind(payload, "Binding") || has_binding(payload));
}

static const char *resource_lookup(const cJSON *payload)
{
    static const char *const kinds[][2] = {
        {"Static", "StaticResource"}, {"Dynamic", "DynamicResource"}, {"Theme", "ThemeResource"}};
    const cJSON *resource = lks_json_member(payload, "resource");
    for (size_t i = 0; i < 2 * LKS_COUNT(kinds); i++) {
        const char *word = kinds[i / 2][i % 2];
        if (lks_member_says(resource, "kind", word) || lks_member_says(resource, "type", word) ||
            lks_member_says(resource, "resourceKind", word) ||
            lks_member_says(payload, "resourceKind", word))
            return kinds[i / 2][1];
    }
    return is_kind(payload, "ThemeResource") ? "ThemeResource" : "StaticResource";
}

static lks_status append_resource(const cJSON *payload, lks_buffer *value, lks_error *error)
{
    const char *key = resource_key(payload);
    if (key == NULL)
        return LKS_FAIL(error, LKS_ERROR_ARGUMENT, "the resource has no key");
    lks_buffer_printf(value, "{%s ", resource_lookup(payload));
    lks_append_argument(value, lks_scan_string(key));
    lks_buffer_append_byte(value, '}');
    return LKS_OK;
}

static lks_status append_literal(const cJSON *payload, bool is_xaml, lks_buffer *value,
                                 lks_error *error)
{
    const cJSON *given = lks_json_member(payload, "newValue");
    if (given == NULL || cJSON_IsNull(given))
        return LKS_FAIL(error, LKS_ERROR_ARGUMENT, "a literal needs a \"newValue\"");
    if (is_xaml && cJSON_IsString(given) &&
        lks_starts_extension(lks_scan_string(given->valuestring)) && !LKS_FAULT("bare-brace"))
        lks_buffer_append_string(value, "{}");
    lks_append_scalar(value, given);
    return LKS_OK;
}

static lks_status append_extension(const cJSON *payload, lks_buffer *value, lks_error *error)
{
    const char *given = lks_member_text(payload, "newValue");
    lks_binding_model model;
    if (lks_read_binding_model(payload, &model))
        return lks_compose_binding(&model, value, error);
    if (has_extension_text(payload))
        lks_buffer_append_string(value, given);
    else if (is_resource_kind(payload) || has_resource(payload))
        return append_resource(payload, value, error);
    else
        lks_buffer_printf(value, "{%s}", given != NULL ? given : "");
    return LKS_OK;
}

lks_status lks_compose_value(const cJSON *payload, bool is_xaml, lks_buffer *value,
                             lks_error *error)
{
    if (is_literal(payload)) {
        /* Without a kind, the text says what it is. So it does when the real inspector, which calls
         * any typed text a literal, has looked up the prefix of an extension in it. */
        bool is_certain =
            lks_member_text(payload, "valueKind") != NULL &&
            !(lks_namespace_is_of_value(payload) &&
              lks_is_extension(lks_scan_string(lks_json_string(payload, "newValue"))));
        LKS_TRY(append_literal(payload, is_xaml && is_certain, value, error));
        return lks_buffer_status(value);
    }
    LKS_TRY(append_extension(payload, value, error));
    LKS_TRY(lks_buffer_status(value));
    if (!lks_is_extension(lks_buffer_scan(value)))
        return LKS_FAIL(error, LKS_ERROR_MALFORMED,
                        "the value is not a markup extension with a name and balanced braces, or "
                        "its arguments cannot be parsed");
    return LKS_OK;
}
