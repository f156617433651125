/* What UpsertElement should do. */
#include "languages/xaml/prediction.h"

static bool has_bound_prefixes(const lks_xaml_node *node)
{
    bool is_bound = node->kind != LKS_NODE_ELEMENT || lks_xaml_is_bound(node, node->name);
    for (size_t i = 0; i < node->attributes.count; i++)
        is_bound &= lks_xaml_is_bound(node, node->attributes.items[i].name);
    for (size_t i = 0; i < node->children.count; i++)
        is_bound &= has_bound_prefixes(node->children.items[i]);
    return is_bound;
}

static bool put_fragment(lks_xaml_prediction *p, const lks_xaml_node *fragment,
                         lks_xaml_node *parent, size_t index)
{
    p->made = lks_xaml_child_element(fragment, 0);
    for (size_t i = 0; i < fragment->children.count; i++) {
        lks_xaml_insert(parent, index + i, fragment->children.items[i]);
        if (!has_bound_prefixes(fragment->children.items[i]))
            return lks_xaml_refuse(p);
    }
    return true;
}

/* Each property that the fragment sets is set nowhere else. */
static void displace_older_forms(lks_xaml_prediction *p, const lks_xaml_node *fragment,
                                 lks_xaml_node *owner)
{
    for (size_t i = 0; p->is_xaml && i < fragment->children.count; i++) {
        const lks_xaml_node *child = fragment->children.items[i];
        if (!lks_xaml_is_property_element(child))
            continue;
        for (const lks_xaml_attribute *old;
             (old = lks_xaml_property_attribute(owner, child->name)) != NULL;)
            lks_xaml_write_attribute(p, owner, old->name, NULL);
        lks_xaml_displace_elements(p, owner, child->name, fragment);
    }
}

static bool replace(lks_xaml_prediction *p, const lks_xaml_node *fragment, lks_xaml_node *element)
{
    if (lks_xaml_discards(p))
        return true;
    if (lks_xaml_is_root(element) && fragment->children.count != 1)
        return lks_xaml_refuse(p);
    lks_xaml_allow_around(p, element, element->spans.whole);
    element->replacement = lks_xaml_child_element(fragment, 0);
    /* If it is removed in turn, the line that goes with it is the old element's. */
    element->replacement->spans.whole = element->spans.whole;
    lks_xaml_node *parent = element->parent;
    bool is_put = put_fragment(p, fragment, parent, lks_xaml_index_of(element));
    lks_xaml_detach(&p->tree, element);
    displace_older_forms(p, fragment, parent);
    return is_put;
}

static size_t index_after_properties(const lks_xaml_node *owner)
{
    size_t index = 0;
    for (size_t i = 0; i < owner->children.count; i++) {
        const lks_xaml_node *child = owner->children.items[i];
        if (lks_xaml_is_property_element(child))
            index = i + 1;
        else if (child->kind == LKS_NODE_ELEMENT)
            break;
    }
    return index;
}

static bool has_duplicate(const lks_xaml_node *parent, const lks_xaml_node *element)
{
    const char *labels[] = {"x:Key", "x:Name",
                            lks_xaml_is_named(element, "Setter") ? "Property" : ""};
    for (size_t i = 0; i < parent->children.count; i++) {
        for (size_t k = 0; k < LKS_COUNT(labels); k++) {
            const char *own = lks_xaml_value_of(element, labels[k]);
            const char *other = lks_xaml_value_of(parent->children.items[i], labels[k]);
            if (own != NULL && other != NULL && strcmp(own, other) == 0)
                return true;
        }
    }
    return false;
}

static bool insert(lks_xaml_prediction *p, const lks_xaml_node *fragment, lks_xaml_node *parent)
{
    const lks_xaml_node *head = lks_xaml_child_element(fragment, 0);
    bool is_property = lks_xaml_is_property_element(head);
    if (is_property && p->is_xaml && lks_xaml_property_element(parent, head->name) != NULL)
        return replace(p, fragment, lks_xaml_property_element(parent, head->name));
    bool is_attribute =
        is_property && p->is_xaml && lks_xaml_property_attribute(parent, head->name) != NULL;
    if (lks_xaml_discards(p) && (is_attribute || has_duplicate(parent, head)))
        return true;
    const cJSON *given = lks_json_member(lks_xaml_payload(p), "insertionIndex");
    size_t index = is_property ? index_after_properties(parent) : SIZE_MAX;
    if (given != NULL)
        index = (size_t)given->valueint;
    lks_xaml_allow_arrival(p, parent);
    fragment->children.items[0]->is_placed =
        lks_json_member(lks_xaml_payload(p), "surroundingWhitespace") == NULL;
    bool is_put = put_fragment(p, fragment, parent, lks_min(index, parent->children.count));
    displace_older_forms(p, fragment, parent);
    return is_put;
}

static bool upsert_missing_member(lks_xaml_prediction *p, const lks_xaml_node *fragment,
                                  lks_xaml_node *owner, const char *name)
{
    bool creates = cJSON_IsTrue(lks_json_member(lks_xaml_payload(p), "createContainer"));
    if (strcmp(lks_xaml_child_element(fragment, 0)->name, name) == 0 ||
        (lks_xaml_names_setters(name) && !creates))
        return insert(p, fragment, owner);
    if (!creates || !lks_xaml_is_bound(owner, name) ||
        lks_xaml_property_attribute(owner, name) != NULL)
        return lks_xaml_give_up(p);
    lks_xaml_node *container = lks_xaml_new_node(&p->tree, LKS_NODE_ELEMENT, name, "");
    lks_xaml_allow_arrival(p, owner);
    lks_xaml_insert(owner, index_after_properties(owner), container);
    return insert(p, fragment, container);
}

static bool holds_only_elements(const lks_xaml_node *fragment)
{
    for (size_t i = 0; i < fragment->children.count; i++) {
        lks_node_kind kind = fragment->children.items[i]->kind;
        if (kind != LKS_NODE_ELEMENT && kind != LKS_NODE_COMMENT)
            return false;
    }
    return lks_xaml_child_element(fragment, 0) != NULL;
}

static bool has_sound_layout(const cJSON *payload)
{
    const cJSON *size =
        lks_json_member(lks_json_member(payload, "indentationPolicy"), "indentSize");
    return lks_xaml_word(payload, "surroundingWhitespace") == NULL &&
           (size == NULL || size->valueint <= 16);
}

bool lks_xaml_predict_upsert(lks_xaml_prediction *p)
{
    const cJSON *payload = lks_xaml_payload(p);
    lks_xaml_target target = lks_xaml_target_of(p);
    /* The inspector names no operation but the one just before. */
    const char *id = lks_xaml_word(lks_json_member(p->operation, "target"), "descriptorId");
    lks_xaml_node *owner = strchr(id, '/') == NULL && strchr(id, '@') == NULL
                               ? p->made
                               : lks_xaml_follow(p, target.element);
    p->made = NULL;
    const lks_xaml_node *fragment =
        lks_xaml_parse_fragment(&p->tree, lks_json_member(payload, "serialized")->valuestring);
    if (owner == NULL || fragment == NULL || !has_sound_layout(payload))
        return lks_xaml_refuse(p);
    if (lks_xaml_has_node_type(p, "Text")) {
        lks_xaml_empty(p, owner);
        return put_fragment(p, fragment, owner, 0);
    }
    if (!holds_only_elements(fragment))
        return lks_xaml_refuse(p);

    const lks_xaml_node *head = lks_xaml_child_element(fragment, 0);
    bool has_index = lks_json_member(payload, "insertionIndex") != NULL;
    if (target.member == NULL && has_index && lks_xaml_is_named(head, "Setter") &&
        !lks_xaml_is_named(owner, "Setter") && !lks_xaml_is_property_element(owner))
        target.member = "Setters";
    lks_xaml_node *element = target.member != NULL ? lks_xaml_part_of(owner, target) : owner;
    if (target.member != NULL && element == NULL)
        return upsert_missing_member(p, fragment, owner, target.member);
    bool is_same_property =
        lks_xaml_is_property_element(element) && strcmp(element->name, head->name) == 0;
    bool is_new_setter = lks_xaml_is_named(head, "Setter") && lks_xaml_names_setters(element->name);
    return (has_index || is_new_setter) && !is_same_property ? insert(p, fragment, element)
                                                             : replace(p, fragment, element);
}
