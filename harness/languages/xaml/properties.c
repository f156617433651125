/* Setting a property, as an attribute or as a property element. */
#include "languages/xaml/inspector.h"
#include "languages/xaml/values.h"

static cJSON *replace_property(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                               const char *property, const char *value_kind)
{
    const lks_xaml_node *member = lks_xaml_member(element, property);
    if (member != NULL && member->has_spans && lks_xaml_is_property_element(member))
        lks_xaml_add_removal(inspector, member, NULL);
    return lks_xaml_add_set(inspector, element, property, value_kind);
}

bool lks_xaml_set_binding(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                          const char *property, const cJSON *model)
{
    cJSON *payload = replace_property(inspector, element, property, "Binding");
    cJSON_AddNullToObject(payload, "newValue");
    cJSON *binding = cJSON_AddObjectToObject(payload, "binding");
    for (size_t i = 0; i <= lks_xaml_binding_member_count; i++) {
        const char *member = i == 0 ? "path" : lks_xaml_binding_members[i - 1];
        if (lks_xaml_word(model, member) != NULL)
            cJSON_AddStringToObject(binding, member, lks_xaml_word(model, member));
        else
            cJSON_AddNullToObject(binding, member);
    }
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
    cJSON *payload = replace_property(inspector, element, property, "Resource");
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
    if (lks_xaml_attribute_named(element, property) != NULL)
        lks_xaml_add_removal(inspector, element, property);
    cJSON *payload = lks_xaml_add_upsert(inspector, element, name, markup);
    cJSON_AddNumberToObject(cJSON_AddObjectToObject(payload, "indentationPolicy"), "indentSize", 2);
    free(markup);
    free(name);
}

bool lks_xaml_set_property(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                           const char *property, const cJSON *value)
{
    const char *extension = lks_xaml_word(value, "extension");
    const char *template_path = lks_xaml_word(value, "template_binding");
    if (property == NULL)
        return false;
    if (cJSON_IsString(value)) {
        cJSON_AddStringToObject(replace_property(inspector, element, property, "Literal"),
                                "newValue", value->valuestring);
    } else if (extension != NULL) {
        cJSON_AddStringToObject(replace_property(inspector, element, property, "MarkupExtension"),
                                "newValue", extension);
    } else if (template_path != NULL) {
        cJSON *payload = replace_property(inspector, element, property, "TemplateBinding");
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
