#include "targets/adapter/answer.h"

#include "svg/values/geometry.h"

static bool require_open_node(lks_answer *answer)
{
    return lks_answer_require(answer, answer->tree != NULL && answer->tree->open != 0,
                              "it describes a node where none is open");
}

static lks_snapshot_node *open_node(const lks_answer *answer)
{
    return &answer->tree->nodes.items[answer->tree->open];
}

void lks_answer_begin_tree(lks_answer *answer)
{
    answer->boxes->count = 0;
    lks_snapshot_clear(answer->tree);
    lks_snapshot_open(answer->tree, LKS_NODE_DOCUMENT, lks_scan_string(""), lks_scan_string(""));
}

void lks_answer_end_tree(lks_answer *answer)
{
    lks_answer_require(answer, answer->tree->open == 0, "it leaves a node open");
    while (answer->tree->open != LKS_NOWHERE)
        lks_snapshot_close(answer->tree);
}

/* Editors split text differently as they edit and as they load, so neighbours are one text. */
static void add_text_node(lks_snapshot *tree, lks_scan text)
{
    const lks_snapshot_node *last = &tree->nodes.items[tree->nodes.count - 1];
    if (last->kind == LKS_NODE_TEXT && last->parent == tree->open) {
        lks_buffer_truncate(&tree->strings, tree->strings.size - 1);
        lks_buffer_add(&tree->strings, text);
        lks_buffer_append_byte(&tree->strings, '\0');
        return;
    }
    lks_snapshot_open(tree, LKS_NODE_TEXT, lks_scan_string(""), text);
    lks_snapshot_close(tree);
}

void lks_answer_text(lks_answer *answer, const char *bytes, size_t byte_count)
{
    if (answer->text != NULL)
        lks_buffer_append(answer->text, bytes, byte_count);
    else if (require_open_node(answer) && byte_count > 0)
        add_text_node(answer->tree, (lks_scan){bytes, bytes + byte_count});
}

void lks_answer_open(lks_answer *answer, const char *name)
{
    if (!lks_answer_require(answer, answer->tree != NULL,
                            "it opens a node, and no tree was asked for"))
        return;
    lks_snapshot_open(answer->tree, LKS_NODE_ELEMENT, lks_scan_string(name), lks_scan_string(""));
    open_node(answer)->id = answer->tree->elements.count;
    LKS_ADD(answer->boxes, LKS_EMPTY_BOX);
}

void lks_answer_attribute(lks_answer *answer, const char *name, const char *value)
{
    lks_snapshot *tree = answer->tree;
    if (!require_open_node(answer) ||
        !lks_answer_require(answer, tree->open + 1 == tree->nodes.count,
                            "it gives an attribute after a child"))
        return;
    /* By name, since their order means nothing. */
    lks_snapshot_attribute *added = lks_snapshot_add_attribute(tree, name, value);
    const lks_snapshot_attribute *first =
        &tree->attributes.items[open_node(answer)->first_attribute];
    for (; added > first && strcmp(lks_snapshot_string(tree, added[-1].name), name) > 0; added--) {
        lks_snapshot_attribute later = added[-1];
        added[-1] = *added;
        *added = later;
    }
}

void lks_answer_span(lks_answer *answer, lks_span span)
{
    if (!require_open_node(answer))
        return;
    open_node(answer)->has_spans = true;
    open_node(answer)->spans = (lks_node_spans){.whole = span, .opening = span};
}

void lks_answer_box(lks_answer *answer, double left, double top, double right, double bottom)
{
    if (require_open_node(answer))
        answer->boxes->items[open_node(answer)->id - 1] = (lks_box){left, top, right, bottom};
}

void lks_answer_close(lks_answer *answer)
{
    if (require_open_node(answer))
        lks_snapshot_close(answer->tree);
}

void lks_answer_diagnostic(lks_answer *answer, const char *message, lks_span span)
{
    if (!lks_answer_require(answer, answer->diagnostics != NULL,
                            "it gives a diagnostic that was not asked for"))
        return;
    char *copy = lks_xstrdup(message);
    LKS_ADD(answer->messages, copy);
    LKS_ADD(answer->diagnostics, ((lks_dirty_region){.span = span, .message = copy}));
}

void lks_answer_node(lks_answer *answer, long number)
{
    if (lks_answer_require(answer, answer->nodes != NULL,
                           "it gives a node number that was not asked for"))
        LKS_ADD(answer->nodes, number < 0 ? LKS_STRAY_NODE : (lks_node_id)number + 1);
}

void lks_answer_pixels(lks_answer *answer, const uint8_t *rgba, int width, int height)
{
    if (!lks_answer_require(answer, answer->pixels != NULL,
                            "it gives pixels that were not asked for"))
        return;
    if (width != answer->canvas.x || height != answer->canvas.y) {
        lks_buffer_printf(&answer->mistake, "the picture is %d by %d, and the canvas %d by %d",
                          width, height, answer->canvas.x, answer->canvas.y);
        return;
    }
    for (size_t i = 0; i < (size_t)width * (size_t)height; i++, rgba += 4) {
        uint32_t pixel = rgba[3];
        for (size_t c = 0; c < 3; c++)
            pixel = pixel << 8U | ((uint32_t)rgba[c] * rgba[3] + UINT8_MAX / 2) / UINT8_MAX;
        answer->pixels[i] = pixel;
    }
    answer->has_pixels = true;
}
