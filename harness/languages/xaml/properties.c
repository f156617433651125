/* Setting a property, as an attribute or as a property element. */
#include "languages/xaml/inspector.h"
#include "languages/xaml/values.h"

static void add_binding(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                        const char *property, const cJSON *model, bool lists_all)
{
    cJSON *payload = lks_xaml_add_set(inspector, element, property, "Binding");
    cJSON_AddNullToObject(payload, "newValue");
    cJSON *binding = cJSON_AddObjectToObject(payload, "binding");
    for (size_t i = 0; i <= lks_xaml_binding_member_count; i++) {
        const char *member = i == 0 ? "path" : lks_xaml_binding_members[i - 1];
        if (lks_json_string(model, member) != NULL)
            cJSON_AddStringToObject(binding, member, lks_json_string(model, member));
        else if (lists_all || lks_json_member(model, member) != NULL)
            cJSON_AddNullToObject(binding, member);
    }
}

bool lks_xaml_set_binding(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                          const char *property, const cJSON *model)
{
    add_binding(inspector, element, property, model, true);
    return true;
}

bool lks_xaml_edit_binding(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                           const char *property, const cJSON *model)
{
    add_binding(inspector, element, property, model, false);
    return true;
}

const char *lks_xaml_resource_kind(const char *given)
{
    if (given == NULL)
        return "Static";
    bool is_kind = strcmp(given, "Static") == 0 || strcmp(given, "Dynamic") == 0 ||
                   strcmp(given, "Theme") == 0;
    return is_kind ? given : NULL;
}

bool lks_xaml_set_resource(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                           const char *property, const char *key, const char *kind)
{
    kind = lks_xaml_resource_kind(kind);
    if (key == NULL || kind == NULL)
        return false;
    cJSON *payload = lks_xaml_add_set(inspector, element, property, "Resource");
    cJSON_AddStringToObject(payload, "resourceKind", kind);
    cJSON_AddStringToObject(cJSON_AddObjectToObject(payload, "resource"), "key", key);
    return true;
}

static void set_content(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                        const char *property, const char *content)
{
    char *name = strchr(property, '.') != NULL ? lks_xstrdup(property)
                                               : lks_xformat("%s.%s", element->name, property);
    char *markup = lks_xformat("<%s>\n  %s\n</%s>", name, content, name);
    cJSON *payload = lks_xaml_add_upsert(inspector, element, name, markup);
    cJSON_AddNumberToObject(cJSON_AddObjectToObject(payload, "indentationPolicy"), "indentSize", 2);
    free(markup);
    free(name);
}

static bool set_number(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                       const char *property, const char *digits)
{
    cJSON *number = cJSON_ParseWithOpts(digits, NULL, true);
    bool is_number = cJSON_IsNumber(number) && digits[strspn(digits, "0123456789+-.eE")] == '\0';
    cJSON_Delete(number);
    if (is_number)
        cJSON_AddRawToObject(lks_xaml_add_set(inspector, element, property, "Literal"), "newValue",
                             digits);
    return is_number;
}

/* The real inspector declares the prefix of a typed extension, and calls the text a literal. */
static bool set_typed_extension(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                                const char *property, const char *text, const char *uri)
{
    const char *colon = strchr(text, ':');
    if (text[0] != '{' || colon == NULL || colon == text + 1 || strchr(property, ':') != NULL)
        return false;
    const char *prefix =
        lks_xaml_own(inspector->tree, lks_xstrdup_scan((lks_scan){text + 1, colon}));
    lks_xaml_add_declaration(inspector, element, prefix, uri);
    cJSON *payload = lks_xaml_add_set(inspector, element, property, "Literal");
    cJSON_ReplaceItemInObject(payload, "namespace", cJSON_CreateString(uri));
    cJSON_AddStringToObject(payload, "namespacePrefix", prefix);
    cJSON_AddStringToObject(payload, "newValue", text);
    return true;
}

bool lks_xaml_set_property(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                           const char *property, const cJSON *value)
{
    const char *extension = lks_xaml_word(value, "extension");
    const char *template_path = lks_xaml_word(value, "template_binding");
    if (property == NULL)
        return false;
    if (lks_xaml_word(value, "number") != NULL)
        return set_number(inspector, element, property, lks_xaml_word(value, "number"));
    if (extension != NULL && lks_xaml_word(value, "uri") != NULL)
        return set_typed_extension(inspector, element, property, extension,
                                   lks_xaml_word(value, "uri"));
    if (cJSON_IsString(value)) {
        cJSON_AddStringToObject(lks_xaml_add_set(inspector, element, property, "Literal"),
                                "newValue", value->valuestring);
    } else if (extension != NULL) {
        cJSON_AddStringToObject(lks_xaml_add_set(inspector, element, property, "MarkupExtension"),
                                "newValue", extension);
    } else if (template_path != NULL) {
        cJSON *payload = lks_xaml_add_set(inspector, element, property, "TemplateBinding");
        cJSON_AddStringToObject(cJSON_AddObjectToObject(payload, "binding"), "path", template_path);
    } else if (lks_xaml_word(value, "content") != NULL) {
        set_content(inspector, element, property, lks_xaml_word(value, "content"));
    } else if (lks_json_member(value, "binding") != NULL) {
        return lks_xaml_set_binding(inspector, element, property,
                                    lks_json_member(value, "binding"));
    } else {
        return lks_xaml_set_resource(inspector, element, property, lks_xaml_word(value, "resource"),
                                     lks_xaml_word(value, "kind"));
    }
    return true;
}
