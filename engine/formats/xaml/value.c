/* Builds an attribute's value from a payload: a literal, a binding or a resource reference. */
#include "formats/xaml/value.h"

#include "base/fault.h"
#include "formats/xaml/extension.h"
#include "formats/xaml/json_text.h"

const lks_binding_field lks_binding_fields[] = {
    {"mode", "Mode"},
    {"updateSourceTrigger", "UpdateSourceTrigger"},
    {"converter", "Converter"},
    {"converterParameter", "ConverterParameter"},
    {"stringFormat", "StringFormat"},
    {"targetType", "TargetType"},
    {"elementName", "ElementName"},
    {"source", "Source"},
    {"relativeSource", "RelativeSource"},
    {"fallbackValue", "FallbackValue"},
    {"targetNullValue", "TargetNullValue"},
};
const size_t lks_binding_field_count = LKS_COUNT(lks_binding_fields);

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

typedef struct binding_text {
    lks_buffer *value;
    size_t argument_count;
} binding_text;

static void begin_argument(binding_text *text, lks_scan name)
{
    lks_buffer_append_string(text->value, text->argument_count++ > 0 ? ", " : " ");
    lks_buffer_append(text->value, name.at, lks_scan_length(name));
    if (!lks_scan_done(&name))
        lks_buffer_append_byte(text->value, '=');
}

static bool has_field(const cJSON *binding, const char *member)
{
    const cJSON *value = lks_json_member(binding, member);
    return lks_member_text(binding, member) != NULL || cJSON_IsNumber(value) || cJSON_IsBool(value);
}

static bool overrides(const cJSON *binding, lks_scan name)
{
    for (size_t i = 0; i < lks_binding_field_count; i++) {
        if (lks_scan_equals(name, lks_binding_fields[i].name))
            return has_field(binding, lks_binding_fields[i].member);
    }
    return false;
}

static void append_field(binding_text *text, const cJSON *binding, size_t field)
{
    const char *member = lks_binding_fields[field].member;
    if (!has_field(binding, member) ||
        (strcmp(member, "mode") == 0 && lks_member_says(binding, member, "Default")) ||
        (strcmp(member, "updateSourceTrigger") == 0 && lks_member_says(binding, member, "Default")))
        return;
    lks_buffer given = {.allocator = text->value->allocator};
    lks_append_scalar(&given, lks_json_member(binding, member));
    /* A converter is an object, so a bare name can only be its key. */
    bool is_key = strcmp(member, "converter") == 0 && !lks_is_extension(lks_buffer_scan(&given));
    begin_argument(text, lks_scan_string(lks_binding_fields[field].name));
    lks_buffer_append_string(text->value, is_key ? "{StaticResource " : "");
    lks_append_argument(text->value, lks_buffer_scan(&given));
    lks_buffer_append_string(text->value, is_key ? "}" : "");
    text->value->failed |= given.failed;
    lks_buffer_free(&given);
}

/* Any sort of binding will do for a Binding, but only its own for a TemplateBinding. */
static bool opens_binding(const char *value, const char *name, lks_extension *extension)
{
    return value != NULL && lks_extension_open(lks_scan_string(value), extension) &&
           lks_scan_find(extension->name, strcmp(name, "Binding") == 0 ? "Bind" : name) != NULL;
}

/* A model without a path edits the existing binding, and keeps its other arguments. */
static void append_binding(const cJSON *payload, const char *name, const char *present,
                           lks_buffer *value)
{
    const cJSON *binding = lks_json_member(payload, "binding");
    const char *path = lks_member_text(binding, "path");
    if (path == NULL)
        path = lks_member_text(payload, "newValue");
    binding_text text = {value, 0};
    lks_extension old;
    if (path == NULL && !cJSON_IsString(lks_json_member(binding, "path")) &&
        opens_binding(present, name, &old)) {
        lks_buffer_append(value, present, (size_t)(old.name.end - present));
        for (lks_argument argument; lks_extension_next(&old, &argument);) {
            if (overrides(binding, argument.name))
                continue;
            begin_argument(&text, argument.name);
            lks_buffer_append(value, argument.value.at, lks_scan_length(argument.value));
        }
    } else {
        lks_buffer_printf(value, "{%s", name);
    }
    if (path != NULL) {
        begin_argument(&text, lks_scan_string(""));
        lks_append_argument(value, lks_scan_string(path));
    }
    for (size_t i = 0; i < lks_binding_field_count; i++)
        append_field(&text, binding, i);
    lks_buffer_append_byte(value, '}');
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

/* Text that the sender has already made is written as it is, whatever model comes with it. */
static lks_status append_extension(const cJSON *payload, const char *present, lks_buffer *value,
                                   lks_error *error)
{
    const char *given = lks_member_text(payload, "newValue");
    bool is_binding = is_kind(payload, "Binding") || has_binding(payload);
    if (given != NULL && given[0] == '{')
        lks_buffer_append_string(value, given);
    else if (is_kind(payload, "TemplateBinding"))
        append_binding(payload, "TemplateBinding", present, value);
    else if (is_kind(payload, "Resource") || is_kind(payload, "ThemeResource") ||
             (has_resource(payload) && !is_binding))
        return append_resource(payload, value, error);
    else if (is_binding)
        append_binding(payload, "Binding", present, value);
    else
        lks_buffer_printf(value, "{%s}", given != NULL ? given : "");
    return LKS_OK;
}

lks_status lks_compose_value(const cJSON *payload, const char *present, bool is_xaml,
                             lks_buffer *value, lks_error *error)
{
    bool has_kind = lks_member_text(payload, "valueKind") != NULL;
    if (has_kind ? is_kind(payload, "Literal") : !has_binding(payload) && !has_resource(payload)) {
        /* Without a kind, the text says what it is. */
        LKS_TRY(append_literal(payload, is_xaml && has_kind, value, error));
        return lks_buffer_status(value);
    }
    LKS_TRY(append_extension(payload, present, value, error));
    LKS_TRY(lks_buffer_status(value));
    if (!lks_is_extension(lks_buffer_scan(value)))
        return LKS_FAIL(error, LKS_ERROR_MALFORMED,
                        "the value is not a markup extension with a name and balanced braces");
    return LKS_OK;
}
