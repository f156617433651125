/* Obstacles in the text around the tags, which the package reads twice after converting comments:
 *
 * - Markdoc finds tags even in a code fence. Outside a group, an unknown one is an error.
 * - Checkboxes are sought line by line, and any line that starts like a fence opens or closes one.
 *   A form whose fields have no options may have none. */
#include "base/span.h"
#include "formats/markform/attributes.h"
#include "formats/markform/field.h"
#include "formats/markform/lines.h"
#include "formats/markform/portability.h"

bool lks_tag_is_unknown_to_package(const lks_form_block *block)
{
    return strcmp(block->tag, "notes") == 0 || strcmp(block->tag, "examples") == 0;
}

/* Markdoc's tags */

/* The first `{%` that is neither escaped nor in a closed code span. */
static const char *find_tag_in_line(lks_scan line)
{
    const char *in_open_span = NULL;
    size_t open_backticks = 0;
    while (!lks_scan_done(&line)) {
        const char *start = line.at;
        size_t run = lks_scan_run(&line, '`');
        if (run > 0 && (open_backticks == 0 || open_backticks == run)) {
            open_backticks = run - open_backticks;
            in_open_span = NULL;
        } else if (run == 0 && lks_scan_literal(&line, "{%")) {
            if (open_backticks == 0)
                return start;
            in_open_span = in_open_span != NULL ? in_open_span : start;
        } else if (run == 0 && *line.at++ == '\\' && open_backticks == 0 && !lks_scan_done(&line)) {
            line.at++;
        }
    }
    return in_open_span;
}

/* Advances past the line or fence that has it. */
static const char *find_markdoc_tag(lks_scan *text)
{
    const char *tag = NULL;
    while (tag == NULL && !lks_scan_done(text)) {
        lks_fence fence;
        lks_scan line;
        if (!lks_scan_fence(text, &fence))
            tag = lks_scan_line(text, &line) ? find_tag_in_line(line) : NULL;
        else if (fence.indentation > 3 || lks_scan_find(fence.info, "{% process=false %}") == NULL)
            tag = lks_scan_find(fence.content, "{%");
    }
    return tag;
}

bool lks_text_has_markdoc_tag(lks_scan text)
{
    return find_markdoc_tag(&text) != NULL;
}

/* A variable or an annotation is no tag. */
static const char *find_named_tag(lks_scan text)
{
    for (const char *tag; (tag = find_markdoc_tag(&text)) != NULL;) {
        lks_scan rest = {tag + strlen("{%"), text.at}, name;
        lks_scan_spaces(&rest);
        lks_scan_byte(&rest, '/');
        if (lks_form_scan_name(&rest, &name) && lks_scan_peek(&rest) != '=' &&
            lks_scan_find(rest, "%}") != NULL)
            return tag;
    }
    return NULL;
}

static void check_foreign_tags(const lks_form *form, lks_form_obstacle *obstacle)
{
    const lks_form_block *top = form->blocks.items[0];
    const char *tag = NULL;
    for (size_t i = 0; tag == NULL && i + 1 < form->blocks.count; i++) {
        const lks_form_block *block = form->blocks.items[i];
        const char *start = lks_form_place_of(form, block);
        if (block->parent == top && block->body != NULL &&
            ((lks_tag_is_unknown_to_package(block) && *start == '{') ||
             find_named_tag(lks_scan_string(block->body)) != NULL))
            tag = start;
        /* The prose after a block is where the next block is, or in what the next one ends. */
        const lks_form_block *next = form->blocks.items[i + 1];
        if (tag == NULL && next->parent == top)
            tag = find_named_tag(
                (lks_scan){start + lks_span_length(block->span), lks_form_place_of(form, next)});
    }
    if (tag != NULL)
        lks_obstacle_set(obstacle, NULL,
                         "it does not know a Markdoc tag at line %zu, outside any group",
                         lks_form_line_of(form, tag));
}

/* Checkboxes */

static bool scan_checkbox(lks_scan *line)
{
    if (!lks_scan_byte(line, '-') || !lks_scan_spaces(line) || !lks_scan_byte(line, '[') ||
        lks_scan_done(line) || strchr(" x/*-yn", lks_to_lower(*line->at++)) == NULL)
        return false;
    return lks_scan_byte(line, ']') && lks_scan_spaces(line) && lks_scan_find(*line, "\r") == NULL;
}

/* Here the package takes no hyphen in an id. */
static bool has_plain_id(lks_scan line)
{
    for (lks_scan id; !lks_scan_done(&line);) {
        bool uses_braces = lks_scan_literal(&line, "{%");
        if (!uses_braces && !lks_scan_literal(&line, "<!--")) {
            line.at++;
            continue;
        }
        lks_scan_spaces(&line);
        if (!lks_scan_byte(&line, '#') || !lks_form_scan_name(&line, &id))
            continue;
        lks_scan_spaces(&line);
        if (lks_scan_find(id, "-") == NULL && lks_scan_literal(&line, uses_braces ? "%}" : "-->"))
            return true;
    }
    return false;
}

static void check_checkboxes(const lks_form *form, lks_form_obstacle *obstacle)
{
    bool has_fields = false, is_in_fence = false;
    for (size_t i = 0; i < form->blocks.count; i++) {
        const lks_form_block *block = form->blocks.items[i];
        if (block->field == NULL || block == form->implicit_field)
            continue;
        if (lks_field_has_options(block->field))
            return;
        has_fields = true;
    }
    for (lks_scan rest = lks_buffer_scan(&form->source); !lks_scan_done(&rest);) {
        lks_scan line = lks_scan_to_line_feed(&rest);
        lks_scan_spaces(&line);
        if (lks_scan_literal(&line, "```") || lks_scan_literal(&line, "~~~")) {
            is_in_fence = !is_in_fence;
        } else if (!is_in_fence && scan_checkbox(&line) && (has_fields || !has_plain_id(line))) {
            lks_obstacle_set(obstacle, NULL, "it finds a checkbox on line %zu, %s",
                             lks_form_line_of(form, line.at),
                             has_fields ? "and no field has options"
                                        : "without an id of letters, digits and _");
            return;
        }
    }
}

void lks_find_text_obstacles(const lks_form *form, lks_form_obstacles *obstacles)
{
    lks_find_comment_obstacle(form, &obstacles->of_kind[LKS_OBSTACLE_COMMENT]);
    check_foreign_tags(form, &obstacles->of_kind[LKS_OBSTACLE_FOREIGN_TAG]);
    check_checkboxes(form, &obstacles->of_kind[LKS_OBSTACLE_CHECKBOX]);
}
