#include "target/outline.h"

#include "support/quote.h"

/* A parser may name a node after its token, such as `=` or a line end. */
static void append_name(const char *name, lks_buffer *line)
{
    lks_buffer quoted = LKS_BUFFER;
    lks_append_quoted(&quoted, lks_scan_string(name));
    bool needs_no_escape = quoted.size == strlen(name) + strlen("\"\"");
    bool is_plain = needs_no_escape && name[0] != '\0' && strpbrk(name, " =") == NULL;
    lks_buffer_append_string(line, is_plain ? name : quoted.bytes);
    lks_buffer_free(&quoted);
}

void lks_outline_node(const lks_snapshot *tree, size_t node, lks_buffer *line)
{
    static const char *const kinds[] = {[LKS_NODE_DOCUMENT] = "#document",
                                        [LKS_NODE_ELEMENT] = "",
                                        [LKS_NODE_TEXT] = "#text",
                                        [LKS_NODE_CDATA] = "#cdata",
                                        [LKS_NODE_COMMENT] = "#comment",
                                        [LKS_NODE_INSTRUCTION] = "#instruction",
                                        [LKS_NODE_DECLARATION] = "#declaration",
                                        [LKS_NODE_DOCTYPE] = "#doctype",
                                        [LKS_NODE_ENTITY] = "#entity"};
    const lks_snapshot_node *shown = &tree->nodes.items[node];
    const char *name = lks_snapshot_string(tree, shown->name);
    const char *value = lks_snapshot_string(tree, shown->value);
    lks_buffer_append_string(line, kinds[shown->kind]);
    if (shown->kind == LKS_NODE_ELEMENT) {
        append_name(name, line);
    } else if (name[0] != '\0') {
        lks_buffer_append_byte(line, ' ');
        append_name(name, line);
    }
    for (size_t i = 0; i < shown->attribute_count; i++) {
        const lks_snapshot_attribute *attribute =
            &tree->attributes.items[shown->first_attribute + i];
        lks_buffer_append_byte(line, ' ');
        append_name(lks_snapshot_string(tree, attribute->name), line);
        lks_buffer_append_byte(line, '=');
        lks_append_quoted(line, lks_scan_string(lks_snapshot_string(tree, attribute->value)));
    }
    if (value[0] != '\0') {
        lks_buffer_append_byte(line, ' ');
        lks_append_quoted(line, lks_scan_string(value));
    }
}

static void append_path(const lks_snapshot *tree, size_t node, lks_buffer *text)
{
    const lks_snapshot_node *step = &tree->nodes.items[node];
    if (step->parent == LKS_NOWHERE)
        return;
    append_path(tree, step->parent, text);
    lks_buffer_append_byte(text, '/');
    append_name(lks_snapshot_string(tree, step->name), text);
}

void lks_outline_describe(const lks_snapshot *tree, size_t node, lks_buffer *text)
{
    enum {
        SHOWN_BYTES = 160
    };
    if (node >= tree->nodes.count) {
        lks_buffer_append_string(text, "nothing");
        return;
    }
    lks_buffer line = LKS_BUFFER;
    lks_outline_node(tree, node, &line);
    lks_buffer_append_visible(text, line.bytes, line.size, SHOWN_BYTES);
    lks_buffer_free(&line);
    size_t parent = tree->nodes.items[node].parent;
    if (parent != LKS_NOWHERE && parent != 0) {
        lks_buffer_append_string(text, " in ");
        append_path(tree, parent, text);
    }
}
