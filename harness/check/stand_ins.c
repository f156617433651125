/* A selector tests an attribute as it is written, even while that is invalid and means what it last
 * did. The fresh load has the meaning in its place, so there the written text goes in an attribute
 * that stands in for it, and the sheets test that one. */
#include "check/gestures.h"
#include "check/style_text.h"

#define PREFIX "data-as-written-"

typedef struct rewriting {
    const lks_snapshot *written;
    const lks_snapshot *meant; /* The same nodes, with other values. */
    const lks_strings *names;
    lks_snapshot *result;
} rewriting;

static bool is_listed(const lks_strings *names, lks_scan name)
{
    for (size_t i = 0; i < names->count; i++) {
        if (lks_scan_equals(name, names->items[i]))
            return true;
    }
    return false;
}

static lks_scan name_at(lks_scan text)
{
    lks_scan name = {text.at, text.at};
    while (name.end < text.end &&
           (lks_is_letter(*name.end) || lks_is_digit(*name.end) || *name.end == '-'))
        name.end++;
    return name;
}

static void redirect_tests(const lks_strings *names, lks_scan css, lks_buffer *redirected)
{
    while (!lks_scan_done(&css)) {
        const char *start = css.at;
        lks_scan unused;
        bool opens_test = lks_scan_byte(&css, '[');
        lks_skip_css_blanks(&css);
        if (css.at == start && !lks_scan_quoted(&css, &unused))
            css.at = start + 1;
        lks_buffer_add(redirected, (lks_scan){start, css.at});
        if (opens_test && is_listed(names, name_at(css)))
            lks_buffer_append_string(redirected, PREFIX);
    }
}

static bool is_character_data(const lks_snapshot_node *node)
{
    return node->kind == LKS_NODE_TEXT || node->kind == LKS_NODE_CDATA;
}

/* As one text node, since a test may be split over several. */
static void add_sheet(const rewriting *job, size_t style)
{
    const lks_snapshot *tree = job->meant;
    lks_buffer css = LKS_BUFFER;
    lks_buffer redirected = LKS_BUFFER;
    for (size_t i = style + 1; i < tree->nodes.items[style].end; i++) {
        if (is_character_data(&tree->nodes.items[i]))
            lks_buffer_append_string(&css, lks_snapshot_string(tree, tree->nodes.items[i].value));
    }
    redirect_tests(job->names, lks_buffer_scan(&css), &redirected);
    lks_snapshot_open(job->result, LKS_NODE_TEXT, lks_scan_string(""),
                      lks_buffer_scan(&redirected));
    lks_snapshot_close(job->result);
    lks_buffer_free(&css);
    lks_buffer_free(&redirected);
}

static void add_attributes(const rewriting *job, size_t index)
{
    const lks_snapshot *tree = job->meant;
    const lks_snapshot_node *node = &tree->nodes.items[index];
    for (size_t i = 0; i < node->attribute_count; i++) {
        const lks_snapshot_attribute *attribute =
            &tree->attributes.items[node->first_attribute + i];
        const char *name = lks_snapshot_string(tree, attribute->name);
        lks_snapshot_add_attribute(job->result, name, lks_snapshot_string(tree, attribute->value));
        if (!is_listed(job->names, lks_scan_string(name)))
            continue;
        char *stand_in = lks_sure_format(PREFIX "%s", name);
        lks_snapshot_add_attribute(job->result, stand_in,
                                   lks_snapshot_value_of(job->written, index, name));
        free(stand_in);
    }
}

static void add_subtree(const rewriting *job, size_t index, bool is_in_sheet)
{
    const lks_snapshot *tree = job->meant;
    const lks_snapshot_node *node = &tree->nodes.items[index];
    if (is_in_sheet && is_character_data(node))
        return;
    lks_snapshot_open(job->result, node->kind,
                      lks_scan_string(lks_snapshot_string(tree, node->name)),
                      lks_scan_string(lks_snapshot_string(tree, node->value)));
    add_attributes(job, index);
    bool is_sheet = node->kind == LKS_NODE_ELEMENT && lks_has_local_name(tree, node->name, "style");
    if (is_sheet && !is_in_sheet)
        add_sheet(job, index);
    for (size_t child = index + 1; child < node->end; child = tree->nodes.items[child].end)
        add_subtree(job, child, is_in_sheet || is_sheet);
    lks_snapshot_close(job->result);
}

void lks_add_stand_ins(const lks_moment *moment, lks_snapshot *meant)
{
    lks_strings names = {0};
    for (size_t i = 0; i < moment->invalid_values.count; i++) {
        const lks_kept_value *value = &moment->invalid_values.items[i];
        if (value->last_valid != NULL && !is_listed(&names, lks_scan_string(value->attribute)) &&
            lks_has_selector_on(meant, value->attribute))
            LKS_ADD(&names, lks_sure_string(value->attribute));
    }
    if (names.count > 0) {
        lks_snapshot result = {0};
        lks_snapshot_clear(&result);
        add_subtree(&(rewriting){&moment->expected, meant, &names, &result}, 0, false);
        lks_snapshot_free(meant);
        *meant = result;
    }
    lks_strings_free(&names);
}
