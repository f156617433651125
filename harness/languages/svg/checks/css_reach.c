/* What CSS may do in answer to a gesture. The harness has no cascade of its own, so it can only say
 * which elements might be affected. */
#include "languages/svg/checks/gestures.h"
#include "languages/svg/checks/style_text.h"

bool lks_has_style_sheet(const lks_snapshot *tree)
{
    for (size_t e = 0; e < tree->elements.count; e++) {
        if (lks_has_local_name(tree, tree->nodes.items[tree->elements.items[e]].name, "style"))
            return true;
    }
    return false;
}

/* All sheets as one text, in however many nodes each is written. The caller frees it. */
static lks_buffer join_sheets(const lks_snapshot *tree)
{
    lks_buffer css = LKS_BUFFER;
    for (size_t e = 0; e < tree->elements.count; e++) {
        const lks_snapshot_node *element = &tree->nodes.items[tree->elements.items[e]];
        if (!lks_has_local_name(tree, element->name, "style"))
            continue;
        for (size_t i = tree->elements.items[e] + 1; i < element->end; i++) {
            if (tree->nodes.items[i].kind != LKS_NODE_COMMENT)
                lks_buffer_append_string(&css,
                                         lks_snapshot_string(tree, tree->nodes.items[i].value));
        }
    }
    return css;
}

bool lks_have_same_sheets(const lks_snapshot *a, const lks_snapshot *b)
{
    lks_buffer first = join_sheets(a);
    lks_buffer second = join_sheets(b);
    bool are_same = lks_buffer_equals(&first, &second);
    lks_buffer_free(&first);
    lks_buffer_free(&second);
    return are_same;
}

bool lks_sheets_mention(const lks_snapshot *tree, const char *word)
{
    lks_buffer css = join_sheets(tree);
    bool is_found = strcasestr(lks_buffer_string(&css), word) != NULL;
    lks_buffer_free(&css);
    return is_found;
}

bool lks_sheets_count_siblings(const lks_snapshot *tree)
{
    return lks_sheets_mention(tree, "-child") || lks_sheets_mention(tree, "-of-type") ||
           lks_sheets_mention(tree, "+") || lks_sheets_mention(tree, "~");
}

/* Whether a selector tests the attribute, as "[transform]" does. */
static bool has_selector_on(const lks_snapshot *tree, const char *attribute)
{
    lks_buffer css = join_sheets(tree);
    bool is_tested = false;
    for (lks_scan rest = lks_buffer_scan(&css); !lks_scan_done(&rest) && !is_tested;) {
        if (*rest.at++ != '[')
            continue;
        /* The bracket may be in a string, where what looks like a comment is none. */
        lks_scan test = rest;
        lks_skip_css_blanks(&test);
        is_tested = lks_scan_literal(&test, attribute);
    }
    lks_buffer_free(&css);
    return is_tested;
}

static bool declares_inherited_transform(const char *css)
{
    for (const char *at = css; (at = strcasestr(at, "transform")) != NULL;) {
        at += strlen("transform");
        lks_scan rest = lks_scan_string(at);
        lks_skip_css_blanks(&rest);
        bool is_declaration = lks_scan_byte(&rest, ':');
        lks_skip_css_blanks(&rest);
        if (is_declaration && lks_scan_literal_any_case(&rest, "inherit"))
            return true;
    }
    return false;
}

bool lks_inherits_transform(const lks_step_snapshot *snapshot, size_t ordinal)
{
    char *transform = lks_meant_text(snapshot, ordinal, "transform");
    char *style = lks_meant_text(snapshot, ordinal, "style");
    bool inherits = (transform != NULL && strcasestr(transform, "inherit") != NULL) ||
                    (style != NULL && declares_inherited_transform(style));
    free(transform);
    free(style);
    return inherits;
}

/* An invalid value in a sheet may still mean "inherit". */
static bool sheet_inherits_transform(const lks_step_snapshot *snapshot)
{
    lks_buffer css = join_sheets(&snapshot->live);
    for (size_t i = 0; i < snapshot->scene->invalid_values.count; i++) {
        const lks_kept_value *value = &snapshot->scene->invalid_values.items[i];
        if (value->attribute[0] == '\0' && value->last_valid != NULL)
            lks_buffer_append_string(&css, value->last_valid);
    }
    bool inherits = declares_inherited_transform(lks_buffer_string(&css));
    lks_buffer_free(&css);
    return inherits;
}

/* A quick way to rule it out for attributes, in which a reference may spell the word. */
static bool mentions_inheriting(const lks_step_snapshot *snapshot)
{
    const char *text = lks_buffer_string(&snapshot->good);
    return snapshot->scene->invalid_values.count > 0 || strcasestr(text, "inherit") != NULL ||
           strchr(text, '&') != NULL;
}

lks_indices lks_inheritors_of_transform(lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    lks_indices inheritors = {0};
    if (sheet_inherits_transform(now)) {
        LKS_ASSIGN(&inheritors, &now->live.elements);
        return inheritors;
    }
    if (now->fresh == NULL || !mentions_inheriting(now))
        return inheritors;
    for (size_t e = 0; e < now->live.elements.count; e++) {
        if (lks_inherits_transform(now, e))
            LKS_ADD(&inheritors, now->live.elements.items[e]);
    }
    return inheritors;
}

/* A selector reaches from an element to its descendants, its later siblings and theirs. */
lks_indices lks_restyled_by_motion(const lks_snapshot *tree, const lks_indices *dragged)
{
    lks_indices restyled = {0};
    if (!has_selector_on(tree, "transform") && !has_selector_on(tree, "style"))
        return restyled;
    size_t next = 0;
    for (size_t i = 0; i < dragged->count; i++) {
        size_t parent = lks_snapshot_parent(tree, dragged->items[i]);
        for (next = lks_max(next, dragged->items[i]); next < tree->nodes.items[parent].end; next++)
            LKS_ADD(&restyled, next);
    }
    return restyled;
}
