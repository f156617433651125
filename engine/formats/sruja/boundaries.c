/* Keeps a patched file readable by Sruja's own parser.
 *
 * Our parser lets a line break end a statement where the words leave a doubt. Sruja's sees no line
 * breaks and is greedy: after `A -> B` it takes the next word as a verb, and after `Q = system` as
 * a sub-kind. Planners end what they write with an empty label or body. But a statement that was
 * open-ended already can get a new successor, when text is inserted, removed or moved. Those are
 * found here, in the parsed result, as are words that a patch put where they start something else.
 */
#include "formats/sruja/fields.h"

/* Visits the edits of one file in order, with their spans in the new text. */
typedef struct edit_cursor {
    const lks_sruja_step *step;
    size_t file;
    bool skips_rewrites; /* Those that neither insert nor remove a statement. */
    size_t edit;
    size_t growth; /* Wraps around when it is negative. */
} edit_cursor;

/* Whether an edit's new text overlaps or touches `span`. Spans must come in order. */
static bool meets_edit(edit_cursor *c, lks_span span)
{
    for (; c->edit < c->step->edits.count; c->edit++) {
        const lks_sruja_edit *edit = &c->step->edits.items[c->edit];
        if (edit->file != c->file)
            continue;
        size_t start = edit->span.start_byte + c->growth;
        bool counts = !c->skips_rewrites || edit->inserts || edit->removes;
        if (counts && start + lks_span_length(edit->text) >= span.start_byte)
            return start <= span.end_byte;
        c->growth += lks_span_length(edit->text) - lks_span_length(edit->span);
    }
    return false;
}

static bool is_written(edit_cursor *c, const lks_sruja_source *source, size_t token)
{
    lks_span span = source->tokens.items[token].span;
    return meets_edit(c, (lks_span){span.start_byte + 1, span.end_byte - 1});
}

static lks_sruja_kind parent_kind(const lks_sruja_source *source,
                                  const lks_sruja_statement *statement)
{
    return source->statements.items[statement->parent].kind;
}

static bool is_at_top(const lks_sruja_source *source, const lks_sruja_statement *statement)
{
    lks_sruja_kind outer = parent_kind(source, statement);
    return outer == LKS_SRUJA_FILE || outer == LKS_SRUJA_WRAPPER;
}

/* The first word of a statement's name, if Sruja reads it as a keyword in that place; or 0. */
static size_t misplaced_keyword(const lks_sruja_step *step, const lks_sruja_source *source,
                                const lks_sruja_statement *statement)
{
    size_t word = statement->key;
    if (statement->kind == LKS_SRUJA_PROPERTY) {
        bool is_reserved = lks_sruja_is_reserved_word(lks_sruja_spelling(source, word));
        return is_reserved && step->moved == NULL ? word : 0;
    }
    if (statement->kind == LKS_SRUJA_RELATION) {
        word = source->references.items[statement->first_reference].first;
        if (lks_sruja_is_flow_step(source, statement))
            return lks_sruja_is(source, word, "step") ? word : 0;
    }
    return is_at_top(source, statement) && lks_sruja_is(source, word, "view") ? word : 0;
}

lks_status lks_sruja_check_keywords(const lks_sruja_step *step, const lks_sruja_model *after)
{
    for (size_t file = 0; file < after->file_count; file++) {
        const lks_sruja_source *source = after->files[file].source;
        edit_cursor c = {.step = step, .file = file};
        for (size_t i = 1; i < source->statements.count; i++) {
            size_t word = misplaced_keyword(step, source, &source->statements.items[i]);
            if (word == 0 || !is_written(&c, source, word))
                continue;
            lks_scan spelling = lks_sruja_spelling(source, word);
            step->error->file = after->files[file].name;
            return LKS_FAIL(&step->error->error, LKS_ERROR_MALFORMED,
                            "Sruja reserves %.*s in the place where the patch would write it",
                            (int)lks_min(lks_scan_length(spelling), 80), spelling.at);
        }
    }
    return LKS_OK;
}

/* Whether Sruja would take the token after a statement as its verb or sub-kind. */
static bool takes_next_token(const lks_sruja_source *source, const lks_sruja_statement *statement)
{
    size_t next = statement->last + 1;
    lks_sruja_kind outer = parent_kind(source, statement);
    if (outer == LKS_SRUJA_OTHER || outer == LKS_SRUJA_RELATION)
        return false;
    bool is_word = lks_sruja_has_kind(source, next, LKS_SRUJA_WORD);
    if (statement->kind != LKS_SRUJA_RELATION) {
        /* Only at the top does `x = kind` declare a kind; in a body it is an element to Sruja. */
        return statement->last == statement->type && is_word &&
               (statement->kind == LKS_SRUJA_ELEMENT || !is_at_top(source, statement)) &&
               !lks_sruja_is_reserved_word(lks_sruja_spelling(source, next));
    }
    if (statement->last != lks_sruja_end_of_names(source, statement) ||
        lks_sruja_is_flow_step(source, statement))
        return false;
    if (is_word)
        return !lks_sruja_is_among(lks_sruja_spelling(source, next + 1), "-> .");
    return !lks_sruja_is(source, next, "}") && !lks_sruja_has_kind(source, next, LKS_SRUJA_EDGE);
}

void lks_sruja_plan_endings(const lks_sruja_step *step, lks_sruja_step *endings)
{
    for (size_t file = 0; file < endings->model->file_count; file++) {
        const lks_sruja_source *source = lks_sruja_source_of(endings, file);
        const lks_sruja_token *tokens = source->tokens.items;
        edit_cursor c = {.step = step, .file = file, .skips_rewrites = true};
        for (size_t i = 1; i < source->statements.count; i++) {
            const lks_sruja_statement *statement = &source->statements.items[i];
            size_t end = tokens[statement->last].span.end_byte;
            if (!takes_next_token(source, statement) ||
                !meets_edit(&c, (lks_span){end, tokens[statement->last + 1].span.start_byte}))
                continue;
            lks_buffer_append_byte(&endings->texts, ' ');
            lks_sruja_write_ending(&endings->texts, statement->kind, source->style.quote);
            lks_sruja_add_edit(endings, (lks_sruja_edit){.file = file, .span = {end, end}});
        }
    }
}
