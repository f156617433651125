/* The oracle's `remove`, `rename` and `move`: the patches that references have to follow. */
#include "languages/sruja/tree_edits.h"

static bool refers_under(const lks_sruja_link *link, const char *name)
{
    return link->target != NULL && lks_sruja_is_under(link->target->name, name);
}

static void kill_selector(lks_sruja_oracle *oracle, lks_sruja_node *selector)
{
    lks_sruja_node *list = selector->parent;
    const lks_sruja_source *source = oracle->files.items[list->home].source;
    for (size_t token = list->statement->first; token < list->statement->last; token++) {
        if (lks_sruja_is(source, token, ","))
            lks_sruja_touch(oracle, list, token, token);
    }
    lks_sruja_kill(oracle, selector);
    if (list->children.count == 0)
        lks_sruja_kill(oracle, list);
}

lks_sruja_prediction lks_sruja_play_remove(lks_sruja_oracle *oracle, const cJSON *patch)
{
    const char *name = lks_json_string(patch, "id");
    size_t count = lks_sruja_count_named(oracle, name);
    if (count == 0 && lks_sruja_has_flag(patch, "if_present"))
        return LKS_SRUJA_CHANGES_NOTHING;
    if (count != 1)
        return LKS_SRUJA_IS_REFUSED;
    bool cascades = lks_sruja_has_flag(patch, "cascade");
    for (size_t i = 0; i < oracle->all.count; i++) {
        lks_sruja_node *node = oracle->all.items[i];
        bool goes = node->name != NULL && lks_sruja_is_under(node->name, name);
        for (size_t j = 0; j < node->links.count; j++)
            goes |= cascades && refers_under(&node->links.items[j], name);
        if (goes && !node->is_dead)
            (node->parent->kind == LKS_SRUJA_SELECTORS ? kill_selector : lks_sruja_kill)(oracle,
                                                                                         node);
    }
    return LKS_SRUJA_CHANGES;
}

/* The full name that the last segment of `written` stands for, where the segment after it stands
 * for `inner`. Either is "" if there is none. */
static const char *bind(lks_sruja_oracle *oracle, const char *written, const char *inner)
{
    for (const char *outer = lks_sruja_qualifier(oracle, inner); *outer != '\0';
         outer = lks_sruja_qualifier(oracle, outer)) {
        if (lks_are_same_strings(lks_sruja_last_segment(outer), lks_sruja_last_segment(written)))
            return outer;
    }
    const lks_sruja_node *element = lks_sruja_meaning(oracle, written);
    return element != NULL ? element->name : "";
}

/* False if the new id cannot be written where it has to be. */
static bool rename_in(lks_sruja_oracle *oracle, const lks_sruja_node *node, lks_sruja_link *link,
                      const char *name, const char *to)
{
    const char *renamed = NULL, *meant = "";
    bool has_changed = false;
    size_t token = link->last_token;
    for (const char *rest = link->written; *rest != '\0';
         rest = lks_sruja_qualifier(oracle, rest)) {
        const char *segment = lks_sruja_last_segment(rest);
        meant = bind(oracle, rest, meant);
        if (lks_are_same_strings(meant, name)) {
            segment = to;
            has_changed = true;
            lks_sruja_touch(oracle, node, token, token);
        }
        renamed = renamed != NULL ? lks_sruja_join(oracle, segment, renamed) : segment;
        token -= token != 0 ? 2 : 0;
    }
    link->written = renamed;
    return !has_changed || strchr(to, '-') == NULL ||
           !lks_sruja_writes_keyword_first(oracle, node->file);
}

/* Whether an element has the name, or a reference spells it. */
static bool is_known(const lks_sruja_oracle *oracle, const char *name)
{
    bool is_found = lks_sruja_count_named(oracle, name) > 0;
    for (size_t i = 0; i < oracle->all.count; i++) {
        const lks_sruja_node *node = oracle->all.items[i];
        for (size_t j = 0; j < node->links.count; j++)
            is_found |= lks_are_same_strings(node->links.items[j].written, name);
    }
    return is_found;
}

lks_sruja_prediction lks_sruja_play_rename(lks_sruja_oracle *oracle, const cJSON *patch)
{
    const char *name = lks_json_string(patch, "id"), *to = lks_json_string(patch, "to");
    const char *new_name = lks_sruja_join(oracle, lks_sruja_qualifier(oracle, name), to);
    if (lks_sruja_count_named(oracle, new_name) > 0)
        return lks_are_same_strings(name, new_name) || !is_known(oracle, name)
                   ? LKS_SRUJA_CHANGES_NOTHING
                   : LKS_SRUJA_IS_REFUSED;
    lks_sruja_node *element = lks_sruja_only(oracle, name);
    if (element == NULL ||
        (strchr(to, '-') != NULL && lks_sruja_writes_keyword_first(oracle, element->file)))
        return LKS_SRUJA_IS_REFUSED;

    for (size_t i = 0; i < oracle->all.count; i++) {
        lks_sruja_node *node = oracle->all.items[i];
        for (size_t j = 0; j < node->links.count; j++) {
            lks_sruja_link *link = &node->links.items[j];
            if (strstr(link->written, element->key) != NULL &&
                !rename_in(oracle, node, link, name, to))
                return LKS_SRUJA_IS_REFUSED;
        }
    }
    if (element->statement != NULL)
        lks_sruja_touch(oracle, element, element->statement->key, element->statement->key);
    lks_sruja_write_word(oracle, element->key);
    element->key = lks_sruja_write_word(oracle, to);
    return LKS_SRUJA_CHANGES;
}

/* False if the other grammar cannot say the same. */
static bool translate(lks_sruja_oracle *oracle, lks_sruja_node *node, bool is_keyword_first)
{
    oracle->may_be_misread |= node->is_fragile;
    node->is_step &=
        !is_keyword_first || (node->rest != NULL && strstr(node->rest, "order \"") != NULL);
    if (node->kind == LKS_SRUJA_ELEMENT && node->is_keyword_first != is_keyword_first) {
        node->is_keyword_first = is_keyword_first;
        node->type = lks_sruja_kind_in(node->type, is_keyword_first);
        if (node->type == NULL || node->rest != NULL ||
            (node->children.count > 0 && node->children.items[0]->is_in_header) ||
            (is_keyword_first && strchr(node->key, '-') != NULL))
            return false;
    }
    for (size_t i = 0; i < node->children.count; i++) {
        if (!translate(oracle, node->children.items[i], is_keyword_first))
            return false;
    }
    return true;
}

static size_t count_with_id(const lks_sruja_oracle *oracle, const char *id)
{
    size_t count = 0;
    for (size_t i = 0; i < oracle->elements.count; i++)
        count += lks_are_same_strings(oracle->elements.items[i]->key, id);
    return count;
}

/* A spelling stays if it is the new full name, or the end of it and not ambiguous. */
static void follow_move(lks_sruja_oracle *oracle, const char *name, const char *new_name)
{
    for (size_t i = 0; i < oracle->all.count; i++) {
        lks_sruja_node *node = oracle->all.items[i];
        for (size_t j = 0; j < node->links.count; j++) {
            lks_sruja_link *link = &node->links.items[j];
            if (!refers_under(link, name))
                continue;
            const char *full = lks_sruja_keep(
                oracle, lks_xformat("%s%s", new_name, link->target->name + strlen(name)));
            const char *tail = full + strlen(full) - lks_min(strlen(full), strlen(link->written));
            bool is_kept = lks_are_same_strings(tail, link->written) &&
                           (tail == full ||
                            (tail[-1] == '.' && count_with_id(oracle, link->target->key) == 1));
            if (!is_kept)
                lks_sruja_relink(oracle, node, link, full);
        }
    }
}

static bool stays_put(const cJSON *patch, const lks_sruja_node *element, lks_sruja_slot slot)
{
    if (lks_json_string(patch, "after") != NULL)
        return slot.parent == element->parent && slot.index - lks_sruja_index_of(element) <= 1;
    return lks_json_string(patch, "file") == NULL || slot.parent->file == element->file;
}

static bool could_have_moved(lks_sruja_oracle *oracle, const cJSON *patch)
{
    const char *old_parent = lks_sruja_qualifier(oracle, lks_json_string(patch, "id"));
    bool has_old_parent = *old_parent == '\0';
    for (size_t i = 0; i < oracle->all.count; i++)
        has_old_parent |= lks_are_same_strings(oracle->all.items[i]->name, old_parent);
    return has_old_parent && lks_sruja_slot_for(oracle, patch, 0).parent != NULL;
}

lks_sruja_prediction lks_sruja_play_move(lks_sruja_oracle *oracle, const cJSON *patch)
{
    const char *name = lks_json_string(patch, "id"), *parent = lks_json_string(patch, "parent");
    const char *new_name = lks_sruja_join(oracle, parent, lks_sruja_last_segment(name));
    bool is_taken = lks_sruja_count_named(oracle, new_name) > 0;
    bool keeps_name = lks_are_same_strings(name, new_name);
    if (is_taken && lks_sruja_count_named(oracle, name) == 0)
        return could_have_moved(oracle, patch) ? LKS_SRUJA_CHANGES_NOTHING : LKS_SRUJA_IS_REFUSED;
    lks_sruja_node *element = lks_sruja_only(oracle, name);
    if (element == NULL || (is_taken && !keeps_name) ||
        (parent != NULL && lks_sruja_is_under(parent, element->name)))
        return LKS_SRUJA_IS_REFUSED;
    lks_sruja_slot slot = lks_sruja_slot_for(oracle, patch, element->file);
    if (slot.parent == NULL)
        return LKS_SRUJA_IS_REFUSED;
    if (keeps_name && stays_put(patch, element, slot))
        return LKS_SRUJA_CHANGES_NOTHING;

    bool is_destination_empty =
        slot.parent->kind == LKS_SRUJA_FILE && slot.parent->children.count == 0;
    size_t model_file = is_destination_empty ? element->file : slot.parent->file;
    if (slot.parent->file != element->file &&
        !translate(oracle, element, lks_sruja_writes_keyword_first(oracle, model_file)))
        return LKS_SRUJA_IS_REFUSED;
    if (!keeps_name)
        follow_move(oracle, name, new_name);
    slot.index -= slot.parent == element->parent && lks_sruja_index_of(element) < slot.index;
    lks_sruja_take_out(oracle, element);
    lks_sruja_put(oracle, slot, element);
    return LKS_SRUJA_CHANGES;
}
