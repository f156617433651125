/* What SetAttribute, SetContentText and RenameResource should do. */
#include "languages/xaml/prediction.h"
#include "languages/xaml/values.h"
#include "languages/xml/oracle.h"

static bool is_writable(const char *text)
{
    for (const char *at = text; *at != '\0'; at++) {
        if ((unsigned char)*at < ' ' && !lks_is_space(*at))
            return false;
    }
    return strstr(text, "\xEF\xBF\xBE") == NULL && strstr(text, "\xEF\xBF\xBF") == NULL;
}

/* Expat is asked about the name, and about the part after its prefix. */
bool lks_xaml_is_qualified_name(const char *name)
{
    const char *local_name = lks_xaml_local(name);
    char *markup = lks_xformat("<%s><%s/></%s>", name, local_name, name);
    bool is_name = strpbrk(name, " \t\r\n<>") == NULL && name[0] != ':' &&
                   strchr(local_name, ':') == NULL &&
                   lks_oracle_parse(lks_scan_string(markup), NULL, NULL);
    free(markup);
    return is_name;
}

lks_xaml_attribute *lks_xaml_attribute_for(const lks_xaml_prediction *p,
                                           const lks_xaml_node *element, const char *name)
{
    lks_xaml_attribute *exact = lks_xaml_attribute_named(element, name);
    return exact != NULL || !p->is_xaml ? exact : lks_xaml_property_attribute(element, name);
}

bool lks_xaml_write_attribute(lks_xaml_prediction *p, lks_xaml_node *element, const char *name,
                              const char *value)
{
    lks_xaml_attribute *present = lks_xaml_attribute_named(element, name);
    if (value != NULL && !is_writable(value))
        return lks_xaml_refuse(p);
    if (present != NULL && value != NULL) {
        if (strcmp(present->value, value) != 0)
            lks_xaml_allow_in_tag(p, element, present->value_span);
        present->value = value;
    } else if (present != NULL) {
        lks_xaml_allow_in_tag(p, element, lks_xaml_with_space_before(p, present->span));
        const lks_xaml_attribute *last = &element->attributes.items[--element->attributes.count];
        for (; present < last; present++)
            present[0] = present[1];
    } else if (value != NULL) {
        lks_xaml_allow_in_tag(p, element,
                              (lks_span){element->attributes_end, element->attributes_end});
        LKS_ADD(&element->attributes, ((lks_xaml_attribute){.name = name, value}));
    }
    return true;
}

void lks_xaml_empty(lks_xaml_prediction *p, lks_xaml_node *element)
{
    const lks_node_spans *spans = &element->spans;
    bool has_end_tag = lks_span_length(spans->closing) > 0;
    lks_xaml_allow_around(
        p, element,
        (lks_span){has_end_tag ? spans->opening.end_byte : element->attributes_end,
                   spans->closing.start_byte});
    for (size_t i = 0; i < element->children.count; i++)
        element->children.items[i]->parent = NULL;
    element->children.count = 0;
}

static bool set_text(lks_xaml_prediction *p, lks_xaml_node *element)
{
    const char *text = lks_json_string(lks_xaml_payload(p), "newValue");
    if (!lks_xaml_holds_only_text(element) || !is_writable(text))
        return lks_xaml_refuse(p);
    lks_xaml_empty(p, element);
    lks_xaml_node *node = lks_xaml_new_node(&p->tree, LKS_NODE_TEXT, "", text);
    node->is_exact = true;
    if (!lks_xaml_is_blank(text))
        lks_xaml_insert(element, 0, node);
    return true;
}

static bool is_text(const lks_xaml_node *node)
{
    return node->kind == LKS_NODE_TEXT || node->kind == LKS_NODE_CDATA;
}

/* Comments stay, and the text stands where the old text began, or else last. */
bool lks_xaml_predict_content_text(lks_xaml_prediction *p)
{
    lks_xaml_node *element = lks_xaml_follow(p, lks_xaml_target_of(p).element);
    if (element == NULL || lks_xaml_child_element(element, 0) != NULL)
        return lks_xaml_refuse(p);
    size_t count = element->children.count;
    size_t place = 0;
    while (place < count && !is_text(element->children.items[place]))
        place++;
    if (place < count && lks_xaml_discards(p))
        return true;
    lks_xaml_nodes old = element->children;
    element->children = (lks_xaml_nodes){0};
    bool is_set = set_text(p, element);
    for (size_t i = 0; i < count; i++) {
        if (!is_text(old.items[i]))
            lks_xaml_insert(element, i < place ? i : element->children.count, old.items[i]);
    }
    free((void *)old.items);
    return is_set;
}

static bool set_value(lks_xaml_prediction *p, lks_xaml_node *element, const char *name)
{
    const cJSON *payload = lks_xaml_payload(p);
    if (strcmp(lks_xaml_word(payload, "valueKind"), "Unset") == 0)
        return lks_xaml_write_attribute(p, element, name, NULL);
    lks_xaml_attribute *present = lks_xaml_attribute_named(element, name);
    lks_xaml_node *binding = lks_xaml_edited_binding_element(p, element, name);
    if (present == NULL && binding != NULL)
        return lks_xaml_predict_binding_element(p, binding);
    bool has_model = lks_json_member(payload, "binding") != NULL;
    const char *value = has_model ? lks_xaml_predict_binding(p, present)
                                  : lks_xaml_expected_value(&p->tree, payload, p->is_xaml);
    if (value == NULL)
        return !has_model && lks_xaml_give_up(p);
    if (present == NULL && !lks_xaml_is_bound(element, name)) {
        const char *uri = lks_xaml_word(payload, "namespace");
        if (uri == NULL)
            return lks_xaml_refuse(p);
        char *declaration = lks_xformat("xmlns:%.*s", (int)strcspn(name, ":"), name);
        lks_xaml_write_attribute(p, element, lks_xaml_own(&p->tree, declaration), uri);
    }
    lks_xaml_displace_elements(p, element, name, NULL);
    return lks_xaml_write_attribute(p, element, name, value);
}

bool lks_xaml_predict_set(lks_xaml_prediction *p)
{
    lks_xaml_node *element = lks_xaml_follow(p, lks_xaml_target_of(p).element);
    if (element == NULL)
        return lks_xaml_refuse(p);
    const char *name = lks_xaml_attribute_name(p, element);
    if (name == NULL)
        return set_text(p, element);
    const lks_xaml_attribute *present = lks_xaml_attribute_for(p, element, name);
    bool is_present = present != NULL;
    bool is_element = p->is_xaml && lks_xaml_property_element(element, name) != NULL;
    if ((is_present || is_element) && lks_xaml_discards(p))
        return true;
    name = is_present ? present->name : name;
    bool replaces_text = lks_xaml_has_node_type(p, "Text");
    if ((!is_present && !lks_xaml_is_qualified_name(name)) ||
        (replaces_text && !lks_xaml_holds_only_text(element)))
        return lks_xaml_refuse(p);
    if (replaces_text)
        lks_xaml_empty(p, element);
    return set_value(p, element, name);
}

static bool rename_references(lks_xaml_prediction *p, lks_xaml_node *element, const char *old_key,
                              const char *new_key)
{
    for (size_t i = 0; i < element->attributes.count; i++) {
        lks_xaml_attribute *attribute = &element->attributes.items[i];
        bool is_whole_key = strcmp(attribute->name, "ResourceKey") == 0 &&
                            strcmp(attribute->value, old_key) == 0 &&
                            lks_xaml_is_lookup(lks_scan_string(element->name));
        const char *old = attribute->value;
        if (!is_whole_key && lks_xaml_opens_with_brace(old) && strstr(old, "Resource") != NULL &&
            strstr(old, old_key) != NULL && lks_xaml_syntax_of(old) == LKS_XAML_BROKEN)
            return lks_xaml_refuse(p);
        const char *value = is_whole_key ? new_key
                                         : lks_xaml_expected_references(&p->tree, attribute->value,
                                                                        old_key, new_key);
        if (value == NULL)
            return lks_xaml_give_up(p);
        attribute->keeps_arguments = !is_whole_key && strcmp(value, old) != 0;
        lks_xaml_write_attribute(p, element, attribute->name, value);
    }
    return true;
}

static bool is_key_taken(const lks_xaml_node *resource, const char *key)
{
    const lks_xaml_nodes *siblings = &resource->parent->children;
    for (size_t i = 0; i < siblings->count; i++) {
        const lks_xaml_attribute *other = lks_xaml_key(siblings->items[i]);
        if (siblings->items[i] != resource && other != NULL && strcmp(other->value, key) == 0)
            return true;
    }
    return false;
}

bool lks_xaml_predict_rename(lks_xaml_prediction *p)
{
    const cJSON *payload = lks_xaml_payload(p);
    const char *old_key = lks_json_string(payload, "oldKey");
    const char *new_key = lks_xaml_word(payload, "newKey");
    lks_xaml_node *resource = lks_xaml_follow(p, lks_xaml_target_of(p).element);
    if (resource == NULL)
        return lks_xaml_refuse(p);
    const lks_xaml_attribute *key = lks_xaml_key(resource);
    if (key == NULL || strcmp(key->value, old_key) != 0)
        return lks_xaml_fail_guard(p, "resourceKey",
                                   key != NULL && key->value[0] != '\0' ? key->value : NULL);
    if (is_key_taken(resource, new_key) ||
        !lks_xaml_write_attribute(p, resource, key->name, new_key))
        return lks_xaml_refuse(p);

    for (const cJSON *id = lks_json_member(payload, "cascadeTargets")->child; id != NULL;
         id = id->next) {
        lks_xaml_node *element =
            lks_xaml_follow(p, lks_xaml_resolve(&p->original, id->valuestring).element);
        if (element == NULL)
            return lks_xaml_refuse(p);
        if (!rename_references(p, element, old_key, new_key))
            return false;
    }
    return true;
}
