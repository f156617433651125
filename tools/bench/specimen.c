/* The documents that are measured, and the places in them to edit. */
#include "bench.h"
#include "languages/xml/oracle.h"

#define ROOT "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"640\" height=\"480\">\n"

void lks_write_rectangles(size_t count, lks_layout layout, lks_buffer *source)
{
    size_t group_size = layout == LKS_LAYOUT_FLAT ? count : 10;
    lks_random random = lks_random_make(count, 0);
    lks_buffer_append_string(source, ROOT);
    for (size_t i = 0; i < count; i++) {
        if (i % group_size == 0)
            lks_buffer_append_string(source, "  <g>\n");
        size_t x = lks_random_below(&random, 610);
        size_t y = lks_random_below(&random, 450);
        size_t width = 10 + lks_random_below(&random, 20);
        size_t height = 10 + lks_random_below(&random, 20);
        lks_buffer_printf(source,
                          "    <rect id=\"r%zu\" x=\"%zu\" y=\"%zu\" width=\"%zu\" height=\"%zu\" "
                          "fill=\"#%06zx\"/>\n",
                          i, x, y, width, height, lks_random_below(&random, 0x1000000));
        if ((i + 1) % group_size == 0 || i + 1 == count)
            lks_buffer_append_string(source, "  </g>\n");
    }
    lks_buffer_append_string(source, "</svg>\n");
}

static void write_path(const char *id, size_t command_count, lks_buffer *source)
{
    lks_buffer_printf(source, "<path id=\"%s\" d=\"M 1 1", id);
    for (size_t i = 1; i < command_count; i++)
        lks_buffer_printf(source, " C %zu.5 20 40 %zu.25 %zu 60", i % 600, i * 7 % 400,
                          i * 3 % 600);
    lks_buffer_append_string(source, "\"/>\n");
}

void lks_write_special(lks_buffer *source)
{
    enum {
        SHORT_PATH_COMMANDS = 99,
        LONG_PATH_COMMANDS = 500,
        DEPTH = 100
    };
    lks_buffer_append_string(source, ROOT);
    write_path("short", SHORT_PATH_COMMANDS, source);
    write_path("long", LONG_PATH_COMMANDS, source);
    for (int i = 0; i < DEPTH; i++)
        lks_buffer_append_string(source, "<g fill=\"red\">");
    lks_buffer_append_string(
        source,
        "<rect id=\"deep\" width=\"9\" height=\"9\" style=\"stroke:blue;stroke-width:1\"/>");
    for (int i = 0; i < DEPTH; i++)
        lks_buffer_append_string(source, "</g>");
    lks_buffer_append_string(source, "</svg>\n");
}

/* A digit after an id or a colour would not be the edit of a number. */
static void survey_element(lks_specimen *specimen, const lks_snapshot_node *node)
{
    const lks_snapshot *tree = &specimen->tree;
    size_t start = node->spans.whole.start_byte;
    LKS_ADD(&specimen->name_ends, start + 1 + strlen(lks_snapshot_string(tree, node->name)));
    for (size_t i = 0; i < node->attribute_count; i++) {
        const lks_snapshot_attribute *attribute =
            &tree->attributes.items[node->first_attribute + i];
        const char *value = lks_snapshot_string(tree, attribute->value);
        size_t end = start + attribute->value_span.end_byte;
        if (value[0] != '#' && strcmp(lks_snapshot_string(tree, attribute->name), "id") != 0 &&
            lks_is_digit(specimen->source.bytes[end - 1]))
            LKS_ADD(&specimen->digits, end);
    }
}

bool lks_specimen_survey(lks_specimen *specimen, lks_error *error)
{
    const lks_snapshot *tree = &specimen->tree;
    if (!lks_oracle_parse(lks_buffer_scan(&specimen->source), &specimen->tree, error))
        return false;
    if (specimen->element_count == 0)
        specimen->element_count = tree->elements.count;
    for (size_t i = 1; i < tree->nodes.count; i++) {
        const lks_snapshot_node *node = &tree->nodes.items[i];
        if (!node->has_spans || node->parent == 0)
            continue;
        if (node->kind == LKS_NODE_ELEMENT)
            survey_element(specimen, node);
        else if (node->kind == LKS_NODE_TEXT)
            LKS_ADD(&specimen->spaces, node->spans.whole.start_byte);
    }
    if (specimen->digits.count == 0)
        lks_set_error(error, "no attribute below the root ends in a digit, to type after");
    return specimen->digits.count > 0;
}

void lks_specimen_free(lks_specimen *specimen)
{
    lks_buffer_free(&specimen->source);
    lks_snapshot_free(&specimen->tree);
    free(specimen->digits.items);
    free(specimen->name_ends.items);
    free(specimen->spaces.items);
}
