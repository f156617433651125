/* A model of the package's first pass over a form, which turns comment tags into Markdoc's.
 *
 * That pass has its own idea of what is code. A code span may run on for any number of lines, so
 * one stray backtick hides every tag up to the next. And it knows no fence in a list or a
 * quotation, so it converts the comments there. The obstacle is the first place where it and our
 * parser differ. */
#include "base/span.h"
#include "formats/markform/field.h"
#include "formats/markform/lines.h"
#include "formats/markform/portability.h"

enum {
    SHORTEST_FENCE = 3,
    MOST_PASSES = 64 /* Over the source, in searches for the end of a code span or a comment. */
};

typedef struct comment_pass {
    const lks_form *form;
    lks_form_obstacle *obstacle;
    lks_scan rest;
    size_t next_block; /* The first that does not end before `rest`. */
    bool is_in_form;
    bool has_comment_ends;
    size_t searched_bytes;
} comment_pass;

static bool skip_fence(lks_scan *scan)
{
    lks_scan rest = *scan;
    bool is_indented = lks_scan_run(&rest, ' ') > 3;
    char character = lks_scan_peek(&rest);
    size_t length = character == '`' || character == '~' ? lks_scan_run(&rest, character) : 0;
    if (is_indented || length < SHORTEST_FENCE)
        return false;
    lks_scan_to_line_feed(&rest);
    for (bool is_closed = false; !is_closed && !lks_scan_done(&rest);) {
        lks_scan line = lks_scan_to_line_feed(&rest);
        is_closed = lks_scan_run(&line, ' ') <= 4 && lks_scan_run(&line, character) >= length;
        lks_scan_indentation(&line);
        is_closed = is_closed && lks_scan_done(&line);
    }
    *scan = rest;
    return true;
}

static bool starts_line(const comment_pass *pass, bool may_be_indented)
{
    const char *source = pass->form->source.bytes, *at = pass->rest.at;
    while (may_be_indented && at > source && (at[-1] == ' ' || at[-1] == '\t'))
        at--;
    return at == source || at[-1] == '\n';
}

/* A run that nothing closes is tried again without its first backtick, so the span ends at the
 * longest later run that is no longer than this one. */
static void skip_code_span(comment_pass *pass)
{
    bool is_first_on_line = starts_line(pass, true);
    size_t length = lks_scan_run(&pass->rest, '`'), longest = 0;
    if (is_first_on_line && length >= SHORTEST_FENCE)
        length--;
    lks_scan ahead = pass->rest;
    const char *start = ahead.at;
    while (longest < length && !lks_scan_done(&ahead)) {
        size_t run = lks_scan_run(&ahead, '`');
        if (run > longest && run <= length) {
            longest = run;
            pass->rest = ahead;
        }
        ahead.at += run == 0 ? 1 : 0;
    }
    pass->searched_bytes += (size_t)(ahead.at - start);
}

static bool starts_with_tag_name(lks_scan *text)
{
    static const char *const names[] = {"form", "field",        "group",
                                        "note", "instructions", "description"};
    for (size_t i = 0; i < LKS_COUNT(names); i++) {
        lks_scan rest = *text;
        if (lks_scan_literal(&rest, names[i]) &&
            (lks_scan_done(&rest) || *rest.at == ' ' || *rest.at == '/')) {
            *text = rest;
            return true;
        }
    }
    return false;
}

static void pass_blocks_before(comment_pass *pass, const char *place)
{
    const lks_form *form = pass->form;
    while (pass->next_block < form->blocks.count &&
           form->source.bytes + form->blocks.items[pass->next_block]->span.end_byte <= place)
        pass->next_block++;
}

/* Whether a comment starts or ends one of our tags, or ends an option. */
static bool is_ours(comment_pass *pass, lks_scan comment, bool is_annotation)
{
    const lks_form *form = pass->form;
    size_t start = (size_t)(comment.at - form->source.bytes);
    pass_blocks_before(pass, comment.at);
    if (pass->next_block == form->blocks.count)
        return false;
    const lks_form_block *block = form->blocks.items[pass->next_block];
    return start == block->span.start_byte ||
           start + lks_scan_length(comment) == block->span.end_byte ||
           (is_annotation && start > block->span.start_byte && block->field != NULL);
}

static size_t count_bytes(lks_scan text, char byte)
{
    size_t count = 0;
    for (; !lks_scan_done(&text); text.at++)
        count += *text.at == byte ? 1 : 0;
    return count;
}

/* False if the package leaves the comment as it is. */
static bool convert_comment(comment_pass *pass)
{
    const char *end = pass->has_comment_ends ? lks_scan_find(pass->rest, "-->") : NULL;
    pass->has_comment_ends = end != NULL;
    if (end == NULL || end < pass->rest.at + strlen("<!--"))
        return false;
    pass->searched_bytes += (size_t)(end - pass->rest.at);
    lks_scan comment = {pass->rest.at, end + strlen("-->")};
    lks_scan inside = lks_scan_trimmed((lks_scan){comment.at + strlen("<!--"), end}), rest = inside;
    bool is_annotation = lks_scan_peek(&rest) == '#' || lks_scan_peek(&rest) == '.';
    bool closes = lks_scan_byte(&rest, '/');
    bool is_form = lks_scan_literal(&(lks_scan){rest.at, rest.end}, "form");
    if (!is_annotation && !starts_with_tag_name(&rest))
        return false;
    if (is_form ? !closes && lks_scan_find(rest, "id=") == NULL : !pass->is_in_form)
        return false;
    bool was_in_form = pass->is_in_form;
    if (is_form)
        pass->is_in_form = !closes;

    /* Markdoc passes over a tag that it cannot parse, such as `<!-- note to self -->`, unless that
     * takes more text with it. */
    bool is_tag = !is_annotation && (lks_scan_done(&rest) || lks_scan_find(rest, "=") != NULL);
    bool is_own = is_ours(pass, comment, is_annotation);
    bool runs_on = lks_scan_find(inside, "<!--") != NULL || count_bytes(inside, '"') % 2 != 0;
    bool opens_own = is_own && !closes && is_tag && lks_scan_find(rest, "=\"") != NULL;
    if (was_in_form && (is_own ? runs_on && !opens_own : is_tag || runs_on))
        lks_obstacle_set(pass->obstacle, NULL, "it takes the comment on line %zu for a tag",
                         lks_form_line_of(pass->form, comment.at));
    pass->rest.at = comment.end;
    return true;
}

/* The package leaves the other tags' comments alone in any case. */
static bool would_be_converted(const lks_form_block *block)
{
    return lks_span_length(block->span) > 0 && !lks_tag_is_unknown_to_package(block) &&
           strcmp(block->tag, "documentation") != 0;
}

/* `code` was skipped. Does a comment tag start or end in it, or does an option's id stand there? */
static void check_hidden(comment_pass *pass, lks_scan code)
{
    const lks_form *form = pass->form;
    pass_blocks_before(pass, code.at);
    for (size_t i = pass->next_block; i < form->blocks.count; i++) {
        const lks_form_block *block = form->blocks.items[i];
        const char *start = lks_form_place_of(form, block);
        const char *end = start + lks_span_length(block->span);
        if (start >= code.end)
            return;
        lks_scan overlap = {start > code.at ? start : code.at, end < code.end ? end : code.end};
        bool hides_option = block->field != NULL && block->field->options != NULL &&
                            *code.at == '`' && code.end[-1] == '`' &&
                            lks_scan_find(overlap, "<!-- #") != NULL;
        if (would_be_converted(block) && ((start >= code.at && *start == '<') ||
                                          (end <= code.end && end[-1] == '>') || hides_option))
            lks_obstacle_set(pass->obstacle, NULL,
                             "it takes the backtick or fence on line %zu for unclosed, and misses "
                             "the comment tags after it",
                             lks_form_line_of(form, code.at));
        if (pass->obstacle->cause[0] != '\0')
            return;
    }
}

void lks_find_comment_obstacle(const lks_form *form, lks_form_obstacle *obstacle)
{
    comment_pass pass = {form, obstacle, lks_buffer_scan(&form->source), .has_comment_ends = true};
    while (!lks_scan_done(&pass.rest) && obstacle->cause[0] == '\0' &&
           pass.searched_bytes / MOST_PASSES <= form->source.size) {
        lks_scan ahead = pass.rest;
        const char *start = ahead.at;
        if (starts_line(&pass, false) && skip_fence(&pass.rest)) {
            check_hidden(&pass, (lks_scan){start, pass.rest.at});
        } else if (*start == '`') {
            skip_code_span(&pass);
            check_hidden(&pass, (lks_scan){start, pass.rest.at});
        } else if (!lks_scan_literal(&ahead, "<!--") || !convert_comment(&pass)) {
            pass.rest.at++;
        }
    }
}
