#include "target/snapshot.h"

void lks_snapshot_clear(lks_snapshot *snapshot)
{
    snapshot->nodes.count = 0;
    snapshot->attributes.count = 0;
    snapshot->elements.count = 0;
    snapshot->strings.allocator = &lks_xallocator;
    snapshot->open = LKS_NOWHERE;
    /* Offset 0 is the empty string. */
    lks_buffer_truncate(&snapshot->strings, 0);
    lks_buffer_append_byte(&snapshot->strings, '\0');
}

void lks_snapshot_free(lks_snapshot *snapshot)
{
    free(snapshot->nodes.items);
    free(snapshot->attributes.items);
    free(snapshot->elements.items);
    lks_buffer_free(&snapshot->strings);
    *snapshot = (lks_snapshot){0};
}

void lks_snapshot_copy(lks_snapshot *to, const lks_snapshot *from)
{
    lks_snapshot_clear(to);
    LKS_ASSIGN(&to->nodes, &from->nodes);
    LKS_ASSIGN(&to->attributes, &from->attributes);
    LKS_ASSIGN(&to->elements, &from->elements);
    lks_buffer_set(&to->strings, lks_buffer_scan(&from->strings));
}

static size_t add_string(lks_snapshot *snapshot, lks_scan string)
{
    size_t offset = snapshot->strings.size;
    size_t length = lks_scan_length(string);
    if (length == 0)
        return 0;
    /* This runs for every name and value of several trees in every step. */
    lks_buffer *strings = &snapshot->strings;
    if (offset + length + 2 > strings->capacity)
        lks_buffer_extend(strings, length + 1);
    strings->size = offset + length + 1;
    memcpy(strings->bytes + offset, string.at, length);
    strings->bytes[offset + length] = '\0';
    strings->bytes[strings->size] = '\0';
    return offset;
}

/* Most are a few bytes, which are copied sooner than they could be measured. */
static inline size_t add_short_string(lks_snapshot *snapshot, const char *string)
{
    enum {
        SHORT_BYTES = 16
    };
    lks_buffer *strings = &snapshot->strings;
    size_t offset = strings->size;
    if (string[0] == '\0')
        return 0;
    if (offset + SHORT_BYTES + 1 <= strings->capacity) {
        char *to = strings->bytes + offset;
        for (size_t i = 0; i < SHORT_BYTES; i++) {
            to[i] = string[i];
            if (string[i] == '\0') {
                to[i + 1] = '\0';
                strings->size = offset + i + 1;
                return offset;
            }
        }
        to[0] = '\0';
    }
    return add_string(snapshot, lks_scan_string(string));
}

lks_snapshot_node *lks_snapshot_open(lks_snapshot *snapshot, lks_node_kind kind, lks_scan name,
                                     lks_scan value)
{
    lks_snapshot_node node = {
        .kind = kind, .parent = snapshot->open, .first_attribute = snapshot->attributes.count};
    node.name = add_string(snapshot, name);
    node.value = add_string(snapshot, value);
    snapshot->open = snapshot->nodes.count;
    if (kind == LKS_NODE_ELEMENT)
        LKS_ADD(&snapshot->elements, snapshot->open);
    LKS_ADD(&snapshot->nodes, node);
    return &snapshot->nodes.items[snapshot->open];
}

lks_snapshot_attribute *lks_snapshot_add_attribute(lks_snapshot *snapshot, const char *name,
                                                   const char *value)
{
    lks_snapshot_attribute attribute = {.name = add_short_string(snapshot, name)};
    attribute.value = add_short_string(snapshot, value);
    LKS_ADD(&snapshot->attributes, attribute);
    snapshot->nodes.items[snapshot->open].attribute_count++;
    return &snapshot->attributes.items[snapshot->attributes.count - 1];
}

lks_snapshot_node *lks_snapshot_close(lks_snapshot *snapshot)
{
    lks_snapshot_node *node = &snapshot->nodes.items[snapshot->open];
    node->end = snapshot->nodes.count;
    snapshot->open = node->parent;
    return node;
}

const lks_snapshot_attribute *lks_snapshot_attribute_of(const lks_snapshot *snapshot, size_t node,
                                                        const char *name)
{
    const lks_snapshot_node *element = &snapshot->nodes.items[node];
    for (size_t i = 0; i < element->attribute_count; i++) {
        const lks_snapshot_attribute *attribute =
            &snapshot->attributes.items[element->first_attribute + i];
        if (strcmp(lks_snapshot_string(snapshot, attribute->name), name) == 0)
            return attribute;
    }
    return NULL;
}

const char *lks_snapshot_value_of(const lks_snapshot *snapshot, size_t node, const char *name)
{
    const lks_snapshot_attribute *attribute = lks_snapshot_attribute_of(snapshot, node, name);
    return attribute != NULL ? lks_snapshot_string(snapshot, attribute->value) : NULL;
}

void lks_snapshot_set_value(lks_snapshot *snapshot, size_t node, const char *name,
                            const char *value)
{
    const lks_snapshot_attribute *attribute = lks_snapshot_attribute_of(snapshot, node, name);
    if (attribute != NULL)
        snapshot->attributes.items[attribute - snapshot->attributes.items].value =
            add_string(snapshot, lks_scan_string(value));
}

size_t lks_snapshot_find_next(const lks_snapshot *snapshot, lks_node_id id, size_t *place)
{
    size_t count = snapshot->nodes.count;
    for (size_t seen = 0, i = *place; seen < count; seen++, i = i + 1 < count ? i + 1 : 0) {
        if (snapshot->nodes.items[i].id == id)
            return *place = i;
    }
    return LKS_NOWHERE;
}

size_t lks_snapshot_find(const lks_snapshot *snapshot, lks_node_id id)
{
    return lks_snapshot_find_next(snapshot, id, &(size_t){0});
}

size_t lks_snapshot_find_named(const lks_snapshot *snapshot, const char *id_attribute)
{
    for (size_t i = 0; i < snapshot->elements.count; i++) {
        const char *value = lks_snapshot_value_of(snapshot, snapshot->elements.items[i], "id");
        if (value != NULL && strcmp(value, id_attribute) == 0)
            return snapshot->elements.items[i];
    }
    return LKS_NOWHERE;
}

size_t lks_snapshot_next_ordinal(const lks_snapshot *snapshot, lks_node_id id, size_t *place)
{
    size_t count = id != 0 ? snapshot->elements.count : 0;
    for (size_t seen = 0, i = *place; seen < count; seen++, i = i + 1 < count ? i + 1 : 0) {
        if (snapshot->nodes.items[snapshot->elements.items[i]].id == id)
            return *place = i;
    }
    return LKS_NOWHERE;
}

size_t lks_snapshot_ordinal(const lks_snapshot *snapshot, lks_node_id id)
{
    return lks_snapshot_next_ordinal(snapshot, id, &(size_t){0});
}

size_t lks_snapshot_parent(const lks_snapshot *snapshot, size_t node)
{
    do
        node = snapshot->nodes.items[node].parent;
    while (snapshot->nodes.items[node].kind == LKS_NODE_ENTITY);
    return node;
}

bool lks_snapshot_contains(const lks_snapshot *snapshot, size_t outer, size_t inner)
{
    return outer <= inner && inner < snapshot->nodes.items[outer].end;
}

/* Equal trees that were built in the same order have equal pools, and then offsets can stand for
 * strings. */
typedef struct pools {
    const char *left;
    const char *right;
    bool are_equal;
} pools;

static bool are_same_strings(const pools *strings, size_t left, size_t right)
{
    return (strings->are_equal && left == right) ||
           strcmp(strings->left + left, strings->right + right) == 0;
}

static bool are_same_nodes(const lks_snapshot *a, const lks_snapshot *b, const pools *strings,
                           size_t index)
{
    const lks_snapshot_node *left = &a->nodes.items[index];
    const lks_snapshot_node *right = &b->nodes.items[index];
    if (left->kind != right->kind || left->parent != right->parent ||
        left->attribute_count != right->attribute_count ||
        !are_same_strings(strings, left->name, right->name) ||
        !are_same_strings(strings, left->value, right->value))
        return false;
    for (size_t i = 0; i < left->attribute_count; i++) {
        const lks_snapshot_attribute *one = &a->attributes.items[left->first_attribute + i];
        const lks_snapshot_attribute *other = &b->attributes.items[right->first_attribute + i];
        if (!are_same_strings(strings, one->name, other->name) ||
            !are_same_strings(strings, one->value, other->value))
            return false;
    }
    return true;
}

size_t lks_snapshot_first_difference(const lks_snapshot *a, const lks_snapshot *b)
{
    pools strings = {a->strings.bytes, b->strings.bytes,
                     lks_buffer_equals(&a->strings, &b->strings)};
    size_t common = lks_min(a->nodes.count, b->nodes.count);
    for (size_t i = 0; i < common; i++) {
        if (!are_same_nodes(a, b, &strings, i))
            return i;
    }
    return a->nodes.count != b->nodes.count ? common : LKS_NOWHERE;
}

void lks_snapshot_set_empty(lks_snapshot *snapshot)
{
    lks_snapshot_clear(snapshot);
    lks_scan nothing = lks_scan_string("");
    lks_snapshot_open(snapshot, LKS_NODE_DOCUMENT, nothing, nothing)->has_spans = true;
    lks_snapshot_close(snapshot);
}

bool lks_has_local_name(const lks_snapshot *tree, size_t name, const char *wanted)
{
    const char *text = lks_snapshot_string(tree, name);
    const char *colon = strchr(text, ':');
    return strcmp(colon != NULL ? colon + 1 : text, wanted) == 0;
}
