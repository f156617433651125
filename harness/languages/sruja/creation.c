/* The oracle's `add` and `replace`. */
#include "languages/sruja/tree_edits.h"

static bool is_property(const cJSON *member)
{
    if (cJSON_IsArray(member) && member->child == NULL)
        return false;
    return !lks_sruja_is_among(lks_scan_string(member->string),
                               "id kind subkind title metadata children");
}

static void adopt(lks_sruja_node *parent, lks_sruja_node *child)
{
    child->parent = parent;
    LKS_ADD(&parent->children, child);
}

static bool has_duplicate_ids(const cJSON *elements)
{
    const cJSON *element;
    cJSON_ArrayForEach(element, elements)
    {
        for (const cJSON *later = element->next; later != NULL; later = later->next) {
            if (lks_are_same_strings(lks_json_string(element, "id"), lks_json_string(later, "id")))
                return true;
        }
    }
    return false;
}

/* NULL if the grammar cannot hold it. */
static lks_sruja_node *build(lks_sruja_oracle *oracle, const cJSON *json, bool is_keyword_first)
{
    lks_sruja_node *element = lks_sruja_new_node(oracle, LKS_SRUJA_ELEMENT);
    element->key = lks_sruja_write_word(oracle, lks_json_string(json, "id"));
    element->type = lks_sruja_kind_in(lks_json_string(json, "kind"), is_keyword_first);
    element->modifier = lks_sruja_write_word(oracle, lks_json_string(json, "subkind"));
    element->text = lks_json_string(json, "title");
    element->is_keyword_first = is_keyword_first;
    if (element->type == NULL || (is_keyword_first && strchr(element->key, '-') != NULL) ||
        has_duplicate_ids(lks_json_member(json, "children")))
        return NULL;
    if (!lks_sruja_is_kind_keyword(lks_scan_string(element->type)))
        lks_sruja_write_word(oracle, element->type);

    const cJSON *member;
    cJSON_ArrayForEach(member, json)
    {
        if (is_property(member))
            adopt(element, lks_sruja_new_property(oracle, false, member->string, member));
    }
    if (cJSON_GetArraySize(lks_json_member(json, "metadata")) > 0) {
        lks_sruja_node *block = lks_sruja_new_node(oracle, LKS_SRUJA_METADATA);
        block->rest = "metadata ";
        adopt(element, block);
        cJSON_ArrayForEach(member, lks_json_member(json, "metadata"))
            adopt(block, lks_sruja_new_property(oracle, true, member->string, member));
    }
    cJSON_ArrayForEach(member, lks_json_member(json, "children"))
    {
        lks_sruja_node *child = build(oracle, member, is_keyword_first);
        if (child == NULL)
            return NULL;
        adopt(element, child);
    }
    return element;
}

static bool has_value(lks_sruja_oracle *oracle, const lks_sruja_node *element, bool is_metadata,
                      const cJSON *member)
{
    lks_sruja_nodes found = lks_sruja_properties(element, is_metadata, member->string);
    bool holds = found.count > 0 && lks_sruja_holds(oracle, found.items[0], member);
    free(found.items);
    return holds;
}

/* Whether the element has everything that the JSON says. */
static bool covers(lks_sruja_oracle *oracle, const lks_sruja_node *element, const cJSON *json)
{
    const char *kind = lks_json_string(json, "kind");
    if (element == NULL || element->kind != LKS_SRUJA_ELEMENT ||
        !lks_are_same_strings(element->key, lks_json_string(json, "id")) ||
        !lks_sruja_passes(element->modifier, json, "subkind") ||
        !lks_sruja_passes(element->text, json, "title"))
        return false;
    bool holds =
        lks_are_same_strings(element->type, kind) ||
        lks_are_same_strings(element->type, lks_sruja_kind_in(kind, element->is_keyword_first));
    const cJSON *member;
    cJSON_ArrayForEach(member, json) holds &=
        !is_property(member) || has_value(oracle, element, false, member);
    cJSON_ArrayForEach(member, lks_json_member(json, "metadata")) holds &=
        has_value(oracle, element, true, member);
    cJSON_ArrayForEach(member, lks_json_member(json, "children"))
    {
        bool is_found = false;
        for (size_t i = 0; i < element->children.count; i++)
            is_found |= covers(oracle, element->children.items[i], member);
        holds &= is_found;
    }
    return holds;
}

static size_t weigh_node(const lks_sruja_node *node)
{
    size_t weight = 1 + node->links.count;
    if (node->kind == LKS_SRUJA_ELEMENT)
        weight += (size_t)(node->modifier != NULL) + (node->text != NULL);
    for (size_t i = 0; i < node->children.count; i++)
        weight += weigh_node(node->children.items[i]);
    return weight;
}

static size_t weigh_json(const cJSON *json)
{
    size_t entries = (size_t)cJSON_GetArraySize(lks_json_member(json, "metadata"));
    size_t weight = 1 + entries + (entries > 0);
    const cJSON *member;
    cJSON_ArrayForEach(member, json) weight +=
        is_property(member) || lks_sruja_is_among(lks_scan_string(member->string), "subkind title");
    cJSON_ArrayForEach(member, lks_json_member(json, "children")) weight += weigh_json(member);
    return weight;
}

static lks_sruja_node *namesake(lks_sruja_oracle *oracle, const char *parent, const cJSON *json)
{
    return lks_sruja_first_named(oracle,
                                 lks_sruja_join(oracle, parent, lks_json_string(json, "id")));
}

lks_sruja_prediction lks_sruja_play_add(lks_sruja_oracle *oracle, const cJSON *patch)
{
    const cJSON *json = lks_json_member(patch, "element");
    lks_sruja_slot slot = lks_sruja_slot_for(oracle, patch, 0);
    if (slot.parent == NULL)
        return LKS_SRUJA_IS_REFUSED;
    const lks_sruja_node *present = namesake(oracle, lks_json_string(patch, "parent"), json);
    if (present != NULL)
        return covers(oracle, present, json) ? LKS_SRUJA_CHANGES_NOTHING : LKS_SRUJA_IS_REFUSED;
    lks_sruja_node *element =
        build(oracle, json, lks_sruja_writes_keyword_first(oracle, slot.parent->file));
    if (element == NULL)
        return LKS_SRUJA_IS_REFUSED;
    lks_sruja_put(oracle, slot, element);
    return LKS_SRUJA_CHANGES;
}

static void redirect(lks_sruja_oracle *oracle, const char *name)
{
    lks_sruja_name_all(oracle);
    for (size_t i = 0; i < oracle->all.count; i++) {
        lks_sruja_node *node = oracle->all.items[i];
        for (size_t j = 0; j < node->links.count; j++) {
            const lks_sruja_node *target = node->links.items[j].target;
            if (target != NULL && target->is_dead &&
                lks_sruja_count_named(oracle, target->name) == 0)
                lks_sruja_relink(oracle, node, &node->links.items[j], name);
        }
    }
}

lks_sruja_prediction lks_sruja_play_replace(lks_sruja_oracle *oracle, const cJSON *patch)
{
    const char *name = lks_json_string(patch, "id"), *parent = lks_sruja_qualifier(oracle, name);
    const cJSON *with = lks_json_member(patch, "with"), *json;
    lks_sruja_node *old = lks_sruja_first_named(oracle, name);
    bool is_old_wanted = false, has_all = true, has_clash = false;
    cJSON_ArrayForEach(json, with)
    {
        const lks_sruja_node *present = namesake(oracle, parent, json);
        has_all &= covers(oracle, present, json) && weigh_node(present) == weigh_json(json);
        is_old_wanted |= present == old;
        has_clash |= present != NULL && present != old;
    }
    if (with->child != NULL && has_all && (old == NULL || is_old_wanted))
        return LKS_SRUJA_CHANGES_NOTHING;
    if (with->child == NULL || lks_sruja_only(oracle, name) == NULL || has_clash ||
        has_duplicate_ids(with))
        return LKS_SRUJA_IS_REFUSED;

    bool is_keyword_first = lks_sruja_writes_keyword_first(oracle, old->file);
    lks_sruja_slot slot = {old->parent, lks_sruja_index_of(old)};
    lks_sruja_kill(oracle, old);
    cJSON_ArrayForEach(json, with)
    {
        lks_sruja_node *element = build(oracle, json, is_keyword_first);
        if (element == NULL)
            return LKS_SRUJA_IS_REFUSED;
        lks_sruja_put(oracle, slot, element);
        element->is_placed = false; /* It keeps the old one's indentation, whatever that was. */
        element->is_fragile = old->is_fragile;
        slot.index++;
    }
    if (lks_json_string(patch, "redirect") != NULL)
        redirect(oracle, lks_json_string(patch, "redirect"));
    return LKS_SRUJA_CHANGES;
}
