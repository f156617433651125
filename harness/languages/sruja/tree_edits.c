#include "languages/sruja/tree_edits.h"

bool lks_sruja_passes(const char *part, const cJSON *object, const char *member)
{
    const char *wanted = lks_json_string(object, member);
    return wanted == NULL || lks_are_same_strings(part, wanted);
}

lks_sruja_node *lks_sruja_only(const lks_sruja_oracle *oracle, const char *name)
{
    return lks_sruja_count_named(oracle, name) == 1 ? lks_sruja_first_named(oracle, name) : NULL;
}

size_t lks_sruja_file_of(const lks_sruja_oracle *oracle, const cJSON *patch, size_t fallback)
{
    const char *name = lks_json_string(patch, "file");
    for (size_t i = 0; i < oracle->files.count; i++) {
        if (lks_are_same_strings(oracle->files.items[i].name, name))
            return i;
    }
    return name == NULL ? fallback : SIZE_MAX;
}

bool lks_sruja_writes_keyword_first(const lks_sruja_oracle *oracle, size_t file)
{
    size_t votes[2] = {0, 0};
    bool has_architecture = false;
    for (size_t i = 0; i < oracle->all.count; i++) {
        const lks_sruja_node *node = oracle->all.items[i];
        if (node->file == file && node->kind == LKS_SRUJA_ELEMENT)
            votes[node->is_keyword_first]++;
        if (node->file == file && node->kind == LKS_SRUJA_WRAPPER)
            has_architecture |= node->rest[0] == 'a';
    }
    return votes[true] == votes[false] ? has_architecture : votes[true] > votes[false];
}

const char *lks_sruja_kind_in(const char *kind, bool is_keyword_first)
{
    if (!is_keyword_first)
        return lks_are_same_strings(kind, "kind") || lks_are_same_strings(kind, "tag") ? NULL
                                                                                       : kind;
    if (!lks_sruja_is_kind_keyword(lks_scan_string(kind)))
        return NULL;
    return lks_are_same_strings(kind, "database") ? "datastore" : kind;
}

bool lks_sruja_descends(const lks_sruja_node *node, const lks_sruja_node *ancestor)
{
    while (node != NULL && node != ancestor)
        node = node->parent;
    return node != NULL;
}

size_t lks_sruja_index_of(const lks_sruja_node *node)
{
    size_t index = 0;
    while (node->parent->children.items[index] != node)
        index++;
    return index;
}

lks_sruja_node *lks_sruja_top_of(const lks_sruja_oracle *oracle, size_t file)
{
    lks_sruja_node *root = oracle->files.items[file].root;
    for (size_t i = 0; i < root->children.count; i++) {
        if (root->children.items[i]->kind == LKS_SRUJA_WRAPPER)
            return root->children.items[i];
    }
    return root;
}

/* 0 if there is none. */
static size_t past_last(const lks_sruja_node *parent, lks_sruja_kind kind)
{
    size_t index = parent->children.count;
    while (index > 0 && parent->children.items[index - 1]->kind != kind)
        index--;
    return index;
}

lks_sruja_slot lks_sruja_slot_in(lks_sruja_node *parent, lks_sruja_kind kind)
{
    size_t index = kind == LKS_SRUJA_ELEMENT ? 0 : past_last(parent, kind);
    if (index == 0 && parent->kind == LKS_SRUJA_FILE)
        index = past_last(parent, LKS_SRUJA_ELEMENT);
    if (index == 0 && kind != LKS_SRUJA_PROPERTY)
        index = parent->children.count;
    return (lks_sruja_slot){parent, index};
}

lks_sruja_slot lks_sruja_slot_for(lks_sruja_oracle *oracle, const cJSON *patch, size_t file)
{
    const lks_sruja_slot nowhere = {0};
    const char *parent_name = lks_json_string(patch, "parent");
    const char *sibling_name = lks_json_string(patch, "after");
    lks_sruja_node *parent = parent_name != NULL ? lks_sruja_only(oracle, parent_name) : NULL;
    file = lks_sruja_file_of(oracle, patch, file);
    if (file == SIZE_MAX || (parent_name != NULL && parent == NULL))
        return nowhere;
    lks_sruja_slot slot = lks_sruja_slot_in(
        parent != NULL ? parent : lks_sruja_top_of(oracle, file), LKS_SRUJA_ELEMENT);
    if (sibling_name != NULL) {
        lks_sruja_node *sibling = lks_sruja_only(oracle, sibling_name);
        if (sibling == NULL ||
            strcmp(lks_sruja_name_around(sibling), parent != NULL ? parent->name : "") != 0)
            return nowhere;
        slot = (lks_sruja_slot){sibling->parent, lks_sruja_index_of(sibling) + 1};
    }
    return lks_sruja_file_of(oracle, patch, slot.parent->file) == slot.parent->file ? slot
                                                                                    : nowhere;
}

void lks_sruja_disturb(lks_sruja_oracle *oracle, const lks_sruja_node *node)
{
    const lks_sruja_nodes *siblings = &node->parent->children;
    size_t index = lks_sruja_index_of(node);
    for (size_t i = index - (index > 0); i <= index + 1 && i < siblings->count; i++)
        oracle->may_be_misread |= siblings->items[i]->is_fragile;
    if (node->is_in_header || node->parent->kind == LKS_SRUJA_SELECTORS)
        lks_sruja_disturb(oracle, node->parent);
}

static void set_file(lks_sruja_node *node, size_t file)
{
    node->file = file;
    for (size_t i = 0; i < node->children.count; i++)
        set_file(node->children.items[i], file);
}

void lks_sruja_put(lks_sruja_oracle *oracle, lks_sruja_slot slot, lks_sruja_node *node)
{
    lks_sruja_nodes *children = &slot.parent->children;
    LKS_ADD(children, node);
    for (size_t i = children->count - 1; i > slot.index; i--)
        children->items[i] = children->items[i - 1];
    children->items[slot.index] = node;
    node->parent = slot.parent;
    node->is_placed = true;
    set_file(node, slot.parent->file);
    lks_sruja_disturb(oracle, node);
    oracle->may_be_misread |= slot.parent->is_fragile;

    /* An empty body is written anew, up to its brace. */
    const lks_sruja_statement *block = slot.parent->statement;
    if (block != NULL && block->open != 0 &&
        (children->count == 1 || children->items[children->count - 2]->is_in_header))
        lks_sruja_touch(oracle, slot.parent, block->last, block->last);
}

void lks_sruja_touch(lks_sruja_oracle *oracle, const lks_sruja_node *node, size_t first_token,
                     size_t last_token)
{
    lks_sruja_oracle_file *home = &oracle->files.items[node->home];
    if (first_token != 0)
        LKS_ADD(&home->touched, lks_sruja_span(home->source, first_token, last_token));
}

void lks_sruja_take_out(lks_sruja_oracle *oracle, lks_sruja_node *node)
{
    lks_sruja_nodes *siblings = &node->parent->children;
    lks_sruja_disturb(oracle, node);
    LKS_ADD(&oracle->files.items[node->home].touched, node->span);
    oracle->has_removed = true;
    for (size_t i = lks_sruja_index_of(node) + 1; i < siblings->count; i++)
        siblings->items[i - 1] = siblings->items[i];
    siblings->count--;
}

static void mark_dead(lks_sruja_node *node)
{
    node->is_dead = true;
    for (size_t i = 0; i < node->children.count; i++)
        mark_dead(node->children.items[i]);
}

void lks_sruja_kill(lks_sruja_oracle *oracle, lks_sruja_node *node)
{
    lks_sruja_take_out(oracle, node);
    mark_dead(node);
}

const char *lks_sruja_write_word(lks_sruja_oracle *oracle, const char *word)
{
    oracle->may_be_misread |= word != NULL && lks_sruja_is_keyword(lks_sruja_last_segment(word));
    return word;
}

void lks_sruja_write_start(lks_sruja_oracle *oracle, const char *name)
{
    oracle->may_be_misread |= lks_sruja_is_under(name, "view") || lks_sruja_is_under(name, "step");
}

static size_t count_segments(const char *name)
{
    size_t count = 1;
    for (; *name != '\0'; name++)
        count += *name == '.';
    return count;
}

/* The last segments of a name, as many as Sruja's grammar has room for in the link's place; but
 * all, if the link has too many already. */
static const char *shorten(const lks_sruja_node *node, const lks_sruja_link *link, const char *name)
{
    size_t room = SIZE_MAX;
    if (node->parent->kind == LKS_SRUJA_SELECTORS) {
        if (strncmp(node->parent->parent->rest, "view ", strlen("view ")) == 0)
            room = strchr(node->rest, '*') != NULL ? 1 : 2;
    } else if (node->kind == LKS_SRUJA_ELEMENT ||
               (node->kind == LKS_SRUJA_OTHER &&
                strstr(node->rest, "containerInstance @") != NULL)) {
        room = 1;
    }
    if (count_segments(link->written) > room)
        return name;
    while (count_segments(name) > room)
        name = strchr(name, '.') + 1;
    return name;
}

void lks_sruja_relink(lks_sruja_oracle *oracle, const lks_sruja_node *node, lks_sruja_link *link,
                      const char *written)
{
    if (link->was_read)
        LKS_ADD(&oracle->files.items[node->home].touched, link->span);
    link->written = lks_sruja_write_word(oracle, shorten(node, link, written));
    lks_sruja_write_start(oracle, written);
    link->first_token = link->last_token = 0;
    lks_sruja_disturb(oracle, node);
}
