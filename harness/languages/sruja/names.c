/* The oracle's names and their resolution, by plain search; and its tree as text. */
#include "base/hash.h"
#include "languages/sruja/oracle.h"

const char *lks_sruja_last_segment(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot != NULL ? dot + 1 : name;
}

const char *lks_sruja_qualifier(lks_sruja_oracle *oracle, const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot != NULL ? lks_sruja_keep(oracle, lks_xstrdup_scan((lks_scan){name, dot})) : "";
}

const char *lks_sruja_join(lks_sruja_oracle *oracle, const char *qualifier, const char *id)
{
    if (qualifier == NULL || *qualifier == '\0')
        return id;
    return lks_sruja_keep(oracle, lks_xformat("%s.%s", qualifier, id));
}

bool lks_sruja_is_under(const char *name, const char *outer)
{
    lks_scan rest = lks_scan_string(name);
    return lks_scan_literal(&rest, outer) && (lks_scan_done(&rest) || *rest.at == '.');
}

const char *lks_sruja_name_around(const lks_sruja_node *node)
{
    for (node = node->parent; node != NULL; node = node->parent) {
        if (node->name != NULL)
            return node->name;
    }
    return "";
}

size_t lks_sruja_count_named(const lks_sruja_oracle *oracle, const char *name)
{
    size_t count = 0;
    for (size_t i = 0; i < oracle->elements.count; i++)
        count += strcmp(oracle->elements.items[i]->name, name) == 0;
    return count;
}

lks_sruja_node *lks_sruja_first_named(const lks_sruja_oracle *oracle, const char *name)
{
    for (size_t i = 0; name != NULL && i < oracle->elements.count; i++) {
        if (strcmp(oracle->elements.items[i]->name, name) == 0)
            return oracle->elements.items[i];
    }
    return NULL;
}

lks_sruja_node *lks_sruja_meaning(const lks_sruja_oracle *oracle, const char *written)
{
    const char *id = lks_sruja_last_segment(written);
    lks_sruja_node *namesake = NULL;
    size_t namesake_count = 0;
    for (size_t i = 0; i < oracle->elements.count; i++) {
        lks_sruja_node *element = oracle->elements.items[i];
        if (element->key[0] != id[0] || strcmp(element->key, id) != 0)
            continue;
        if (strcmp(element->name, written) == 0)
            return element;
        namesake = element;
        namesake_count++;
    }
    return namesake_count == 1 ? namesake : NULL;
}

static void gather(lks_sruja_oracle *oracle, lks_sruja_node *node, bool enters_extends)
{
    LKS_ADD(&oracle->all, node);
    if (node->kind == LKS_SRUJA_ELEMENT) {
        node->name = lks_sruja_join(oracle, lks_sruja_name_around(node), node->key);
        LKS_ADD(&oracle->elements, node);
    }
    if (node->kind == LKS_SRUJA_EXTEND && !enters_extends)
        return;
    for (size_t i = 0; i < node->children.count; i++)
        gather(oracle, node->children.items[i], enters_extends);
}

static void gather_files(lks_sruja_oracle *oracle, bool enters_extends)
{
    oracle->all.count = oracle->elements.count = 0;
    for (size_t i = 0; i < oracle->files.count; i++)
        gather(oracle, oracle->files.items[i].root, enters_extends);
}

void lks_sruja_name_all(lks_sruja_oracle *oracle)
{
    gather_files(oracle, false);
    bool has_extends = false;
    for (size_t i = 0; i < oracle->all.count; i++) {
        lks_sruja_node *node = oracle->all.items[i];
        if (node->kind != LKS_SRUJA_EXTEND)
            continue;
        const lks_sruja_node *target = lks_sruja_meaning(oracle, node->links.items[0].written);
        node->name = target != NULL ? target->name : node->links.items[0].written;
        has_extends = true;
    }
    if (has_extends)
        gather_files(oracle, true);
}

void lks_sruja_link_all(lks_sruja_oracle *oracle)
{
    for (size_t i = 0; i < oracle->all.count; i++) {
        lks_sruja_node *node = oracle->all.items[i];
        for (size_t j = 0; j < node->links.count; j++)
            node->links.items[j].target = lks_sruja_meaning(oracle, node->links.items[j].written);
    }
}

static void add_part(lks_buffer *text, const char *label, const char *value)
{
    if (value != NULL) {
        lks_buffer_append_string(text, label);
        lks_json_append_string(text, lks_scan_string(value));
    }
}

static void describe(const lks_sruja_node *node, const char *type, lks_buffer *text)
{
    static const char *const kinds[] = {"file",     "wrapper",  "element",   "extend", "relation",
                                        "property", "metadata", "selectors", "other"};
    lks_buffer_append_string(text, kinds[node->kind]);
    add_part(text, " ", node->name != NULL ? node->name : node->key);
    add_part(text, " of kind ", type);
    for (size_t i = 0; i < node->links.count; i++)
        add_part(text, " naming ", node->links.items[i].written);
    add_part(text, " as ", node->modifier);
    add_part(text, node->is_list ? " listing " : " saying ", node->text);
    add_part(text, " with ", node->rest);
}

void lks_sruja_list(const lks_sruja_oracle *oracle, lks_buffer *text)
{
    for (size_t i = 0; i < oracle->all.count; i++) {
        const lks_sruja_node *node = oracle->all.items[i];
        for (const lks_sruja_node *outer = node->parent; outer != NULL; outer = outer->parent)
            lks_buffer_append_byte(text, ' ');
        describe(node, node->type, text);
        lks_buffer_append_byte(text, '\n');
    }
}

uint64_t lks_sruja_summary(const lks_sruja_oracle *oracle, bool counts_order)
{
    uint64_t sum = 0;
    lks_buffer line = LKS_BUFFER;
    for (size_t i = 0; i < oracle->all.count; i++) {
        const lks_sruja_node *node = oracle->all.items[i];
        bool is_storage = node->type != NULL && strcmp(node->type, "datastore") == 0;
        bool is_entry = node->parent != NULL && node->parent->kind == LKS_SRUJA_METADATA;
        lks_buffer_truncate(&line, 0);
        lks_buffer_printf(&line, "%zu %zu %d %s ", node->file, counts_order ? i : 0, is_entry,
                          lks_sruja_name_around(node));
        describe(node, is_storage ? "database" : node->type, &line);
        sum += lks_hash_bytes(0, line.bytes, line.size);
    }
    lks_buffer_free(&line);
    return sum;
}
