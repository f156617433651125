/* Snapshots as text: whole as XML, or one node for a message. */
#include "target/snapshot.h"

/* Not the engine's escaping: what this writes is used to judge the engine. */
static void append_escaped(lks_buffer *xml, const char *text, const char *special)
{
    while (*text != '\0') {
        size_t plain = strcspn(text, special);
        lks_buffer_append(xml, text, plain);
        text += plain;
        if (*text != '\0')
            lks_buffer_printf(xml, "&#%d;", *text++);
    }
}

static void write_start_tag(const lks_snapshot *snapshot, size_t index, lks_buffer *xml)
{
    const lks_snapshot_node *node = &snapshot->nodes.items[index];
    lks_buffer_append_byte(xml, '<');
    lks_buffer_append_string(xml, lks_snapshot_string(snapshot, node->name));
    for (size_t i = 0; i < node->attribute_count; i++) {
        const lks_snapshot_attribute *attribute =
            &snapshot->attributes.items[node->first_attribute + i];
        lks_buffer_append_byte(xml, ' ');
        lks_buffer_append_string(xml, lks_snapshot_string(snapshot, attribute->name));
        lks_buffer_append_string(xml, "=\"");
        append_escaped(xml, lks_snapshot_string(snapshot, attribute->value), "&<\"\t\n\r");
        lks_buffer_append_byte(xml, '"');
    }
    lks_buffer_append_string(xml, node->end == index + 1 ? "/>" : ">");
}

static void write_own_markup(const lks_snapshot *snapshot, size_t index, lks_buffer *xml)
{
    const lks_snapshot_node *node = &snapshot->nodes.items[index];
    const char *name = lks_snapshot_string(snapshot, node->name);
    const char *value = lks_snapshot_string(snapshot, node->value);
    switch (node->kind) {
    case LKS_NODE_ELEMENT:
        write_start_tag(snapshot, index, xml);
        break;
    case LKS_NODE_TEXT:
        append_escaped(xml, value, "&<>\r");
        break;
    case LKS_NODE_CDATA:
        lks_buffer_printf(xml, "<![CDATA[%s]]>", value);
        break;
    case LKS_NODE_COMMENT:
        lks_buffer_printf(xml, "<!--%s-->", value);
        break;
    case LKS_NODE_INSTRUCTION:
        lks_buffer_printf(xml, "<?%s %s?>", name, value);
        break;
    case LKS_NODE_DECLARATION:
        /* The original may name an encoding that this text is not in. */
        lks_buffer_printf(xml, "<?xml version=\"1.0\"%s?>",
                          strstr(value, "yes") != NULL && strstr(value, "standalone") != NULL
                              ? " standalone=\"yes\""
                              : "");
        break;
    case LKS_NODE_DOCTYPE:
        lks_buffer_append_string(xml, value);
        break;
    default:
        break;
    }
}

static void write_subtree(const lks_snapshot *snapshot, size_t index, lks_buffer *xml)
{
    const lks_snapshot_node *node = &snapshot->nodes.items[index];
    write_own_markup(snapshot, index, xml);
    for (size_t child = index + 1; child < node->end; child = snapshot->nodes.items[child].end)
        write_subtree(snapshot, child, xml);
    if (node->kind == LKS_NODE_ELEMENT && node->end > index + 1)
        lks_buffer_printf(xml, "</%s>", lks_snapshot_string(snapshot, node->name));
}

void lks_snapshot_write_xml(const lks_snapshot *snapshot, lks_buffer *xml)
{
    write_subtree(snapshot, 0, xml);
}

static void describe_path(const lks_snapshot *snapshot, size_t index, lks_buffer *text)
{
    const lks_snapshot_node *node = &snapshot->nodes.items[index];
    if (node->parent == LKS_NOWHERE)
        return;
    describe_path(snapshot, node->parent, text);
    lks_buffer_printf(text, "/%s", lks_snapshot_string(snapshot, node->name));
}

void lks_snapshot_describe(const lks_snapshot *snapshot, size_t node, lks_buffer *text)
{
    enum {
        SHOWN_BYTES = 160
    };
    if (node >= snapshot->nodes.count) {
        lks_buffer_append_string(text, "nothing");
        return;
    }
    const lks_snapshot_node *shown = &snapshot->nodes.items[node];
    lks_buffer markup = LKS_BUFFER;
    if (shown->kind == LKS_NODE_TEXT)
        lks_buffer_printf(&markup, "text \"%s\"", lks_snapshot_string(snapshot, shown->value));
    else if (shown->kind == LKS_NODE_ENTITY)
        lks_buffer_printf(&markup, "&%s;", lks_snapshot_string(snapshot, shown->name));
    else if (shown->kind == LKS_NODE_DOCUMENT)
        lks_buffer_append_string(&markup, "the document");
    else
        write_own_markup(snapshot, node, &markup);
    lks_buffer_append_visible(text, markup.bytes, markup.size, SHOWN_BYTES);
    lks_buffer_free(&markup);
    if (shown->parent != LKS_NOWHERE && shown->parent != 0) {
        lks_buffer_append_string(text, " in ");
        describe_path(snapshot, shown->parent, text);
    }
}
