/* The patch `move`. The element's text is carried over token by token, with its comments, and takes
 * the indentation of its new place; in another file also the line ends, quotes and grammar. */
#include "formats/sruja/layout.h"

/* Whether a reference has to change; if so, its new name is the step's `scratch`. It keeps a short
 * spelling that still leads to its element. */
static bool needs_new_name(lks_sruja_step *step, const lks_sruja_source *source,
                           const lks_sruja_reference *reference, const lks_sruja_element *target)
{
    if (target == NULL || !lks_sruja_is_within(target->name, step->moved->name) ||
        strcmp(lks_buffer_string(&step->name), step->moved->name) == 0)
        return false;
    lks_buffer_truncate(&step->scratch, 0);
    lks_sruja_append(&step->scratch, lks_buffer_scan(&step->name));
    lks_buffer_append_string(&step->scratch, target->name + strlen(step->moved->name));
    lks_scan rest = lks_buffer_scan(&step->scratch);
    for (size_t left = (reference->last - reference->first) / 2 + 1; left-- > 0;) {
        if (!lks_scan_same(lks_sruja_id_of(rest),
                           lks_sruja_spelling(source, reference->first + 2 * left)))
            return true;
        rest = lks_sruja_parent_of(rest);
    }
    return !lks_scan_done(&rest) &&
           lks_sruja_is_shared_id(step->model, lks_scan_string(target->id));
}

typedef struct carrier {
    lks_sruja_step *step;
    lks_sruja_insertion insertion;
    const lks_sruja_source *source;
    lks_scan old_indent;
    bool changes_file;
    size_t token; /* The next of each. */
    size_t statement;
    size_t reference;
} carrier;

static bool scan_prefix(lks_scan *text, lks_scan prefix)
{
    size_t length = lks_scan_length(prefix);
    if (lks_scan_length(*text) < length || memcmp(text->at, prefix.at, length) != 0)
        return false;
    text->at += length;
    return true;
}

static lks_scan gap_before(const carrier *c, size_t token)
{
    const lks_sruja_token *tokens = c->source->tokens.items;
    return lks_sruja_part(
        c->source, (lks_span){tokens[token - 1].span.end_byte, tokens[token].span.start_byte});
}

/* The spaces and comments between two tokens. */
static void carry_gap(carrier *c, lks_scan gap)
{
    lks_buffer *text = &c->step->texts;
    while (!lks_scan_done(&gap)) {
        if (!lks_sruja_scan_line_end(&gap)) {
            lks_buffer_append_byte(text, *gap.at++);
        } else if (lks_sruja_is_line_end(lks_scan_peek(&gap))) {
            lks_buffer_append_string(text, c->insertion.style->line_end);
        } else {
            lks_sruja_break_line(&c->insertion);
            for (const char *old = c->old_indent.at; old < c->old_indent.end; old++)
                lks_scan_byte(&gap, *old);
            while (scan_prefix(&gap, c->source->style.indent))
                lks_sruja_append(text, c->insertion.style->indent);
        }
    }
}

/* Where tokens change places, a gap matters only if it holds a comment. */
static void carry_gap_or(carrier *c, size_t token, const char *plain)
{
    if (lks_scan_find(gap_before(c, token), "/") != NULL)
        carry_gap(c, gap_before(c, token));
    else
        lks_buffer_append_string(&c->step->texts, plain);
}

static lks_status translate_header(carrier *c, const lks_sruja_statement *element)
{
    lks_buffer *text = &c->step->texts;
    bool is_keyword_first = c->insertion.style->is_keyword_first;
    lks_scan id = lks_sruja_spelling(c->source, element->key);
    lks_scan kind = lks_sruja_spelling(c->source, element->type);
    LKS_TRY(lks_sruja_check_id(c->step, id, is_keyword_first));
    LKS_TRY(lks_sruja_check_kind(c->step, kind, is_keyword_first));
    size_t plain_end =
        lks_max(lks_max(element->key, element->type), lks_max(element->modifier, element->text));
    if (plain_end != (element->open != 0 ? element->open - 1 : element->last)) {
        lks_sruja_locate(c->step->error, &c->step->model->files[c->step->moved->file],
                         plain_end + 1);
        return LKS_SRUJA_REFUSE_HERE(c->step, "the other file's grammar has no place for this");
    }
    lks_sruja_append(text, is_keyword_first ? lks_sruja_spell_kind(kind, true) : id);
    carry_gap_or(c, element->first + 1, " ");
    if (is_keyword_first)
        carry_gap_or(c, element->first + 2, "");
    else
        lks_buffer_append_string(text, "= ");
    lks_sruja_append(text, is_keyword_first ? id : kind);
    c->token = lks_max(element->key, element->type) + 1;
    return LKS_OK;
}

/* Without `step` before it, an `order` would be read as a verb or a statement. */
static bool has_order(const lks_sruja_source *source, const lks_sruja_statement *flow_step)
{
    size_t last = flow_step->open != 0 ? flow_step->open - 1 : flow_step->last;
    return last != flow_step->text && lks_sruja_has_kind(source, last, LKS_SRUJA_STRING);
}

/* Takes the first tokens of a statement, if the new file's grammar has them otherwise. */
static lks_status translate(carrier *c, const lks_sruja_statement *statement)
{
    bool is_keyword_first = c->insertion.style->is_keyword_first;
    if (statement->kind == LKS_SRUJA_ELEMENT &&
        (statement->type < statement->key) != is_keyword_first)
        return translate_header(c, statement);
    if (statement->kind == LKS_SRUJA_RELATION && is_keyword_first &&
        lks_sruja_is_flow_step(c->source, statement) && !has_order(c->source, statement))
        carry_gap_or(c, ++c->token, ""); /* It has no `step`. */
    return LKS_OK;
}

static void carry_token(carrier *c)
{
    lks_sruja_step *step = c->step;
    lks_scan spelling = lks_sruja_spelling(c->source, c->token);
    char quote = c->insertion.style->quote;
    if (lks_sruja_has_kind(c->source, c->token++, LKS_SRUJA_STRING) && c->changes_file &&
        *spelling.at != quote) {
        lks_buffer_truncate(&step->scratch, 0);
        lks_sruja_append_value(&step->scratch, spelling);
        lks_sruja_append_quoted(&step->texts, lks_buffer_scan(&step->scratch), quote);
    } else {
        lks_sruja_append(&step->texts, spelling);
    }
}

static void carry_reference(carrier *c)
{
    lks_sruja_step *step = c->step;
    const lks_sruja_reference *reference = &c->source->references.items[c->reference];
    const lks_sruja_element *target = step->model->files[step->moved->file].targets[c->reference++];
    if (!needs_new_name(step, c->source, reference, target)) {
        carry_token(c);
        return;
    }
    lks_span whole = lks_sruja_span(c->source, reference->first, reference->last);
    lks_edit edit = lks_sruja_respelling(c->source, reference, lks_buffer_scan(&step->scratch));
    carry_gap(c, lks_sruja_part(c->source, (lks_span){whole.start_byte, edit.span.start_byte}));
    lks_buffer_append(&step->texts, edit.bytes, edit.byte_count);
    carry_gap(c, lks_sruja_part(c->source, (lks_span){edit.span.end_byte, whole.end_byte}));
    c->token = reference->last + 1;
}

static lks_status carry(carrier *c, const lks_sruja_statement *element)
{
    const lks_sruja_source *source = c->source;
    while (c->token <= element->last) {
        if (c->token > element->first)
            carry_gap(c, gap_before(c, c->token));
        const lks_sruja_statement *statement = &source->statements.items[c->statement];
        if (c->statement < element->end && statement->first == c->token) {
            c->statement++;
            if (c->changes_file)
                LKS_TRY(translate(c, statement));
            if (statement->kind == LKS_SRUJA_ELEMENT && c->token > statement->first)
                continue;
        }
        if (c->reference < source->references.count &&
            source->references.items[c->reference].first == c->token)
            carry_reference(c);
        else
            carry_token(c);
    }
    return LKS_OK;
}

static lks_status relocate(lks_sruja_step *step, lks_sruja_place place)
{
    const lks_sruja_element *element = step->moved;
    const lks_sruja_source *source = lks_sruja_source_of(step, element->file);
    const lks_sruja_statement *statement = lks_sruja_definition(step, element);
    carrier c = {.step = step,
                 .insertion = lks_sruja_begin_insertion(step, place, LKS_SRUJA_ELEMENT),
                 .source = source,
                 .old_indent =
                     lks_sruja_indent_at(source, lks_sruja_extent(source, statement).start_byte),
                 .changes_file = place.file != element->file,
                 .token = statement->first,
                 .statement = element->statement,
                 .reference = statement->first_reference};
    /* A file without statements, such as a new one, has no style to imitate. */
    const lks_sruja_source *destination = lks_sruja_source_of(step, place.file);
    lks_sruja_style style = source->style;
    if (destination->text.size > 0)
        style.line_end = destination->style.line_end;
    if (destination->statements.count == 1)
        c.insertion.style = &style;
    LKS_TRY(carry(&c, statement));
    lks_sruja_end_insertion(&c.insertion);
    lks_sruja_remove(step, element->file, statement->first, statement->last);

    for (lks_sruja_use use = {0}; lks_sruja_next_use(step->model, &use);) {
        if (!lks_sruja_encloses(step, element, use.file, use.reference->statement) &&
            needs_new_name(step, use.source, use.reference, use.target))
            lks_sruja_respell(step, use.file, use.reference, lks_buffer_scan(&step->scratch));
    }
    return LKS_OK;
}

/* Whether it is the top, an element, or what an `extend` adds to. */
static bool is_scope(const lks_sruja_model *model, lks_scan name)
{
    for (size_t i = 0; i < model->file_count; i++) {
        const lks_sruja_model_file *file = &model->files[i];
        for (size_t j = 1; j < file->source->statements.count; j++) {
            if (file->names[j] != NULL && lks_scan_equals(name, file->names[j]))
                return true;
        }
    }
    return lks_scan_done(&name);
}

lks_status lks_sruja_plan_move(lks_sruja_step *step)
{
    const char *name = lks_json_string(step->patch, "id");
    const char *parent = lks_json_string(step->patch, "parent");
    const lks_sruja_element *element = lks_sruja_named(step, "id");
    const lks_sruja_element *same_name =
        lks_sruja_make_name(step, lks_scan_string(parent != NULL ? parent : ""),
                            lks_sruja_id_of(lks_scan_string(name)));
    /* If the move was already applied, the old parent must still exist and the destination must
     * still be valid. */
    if (element == NULL && same_name != NULL &&
        is_scope(step->model, lks_sruja_parent_of(lks_scan_string(name))))
        return lks_sruja_place_element(step, &(lks_sruja_place){.file = same_name->file});
    LKS_TRY(lks_sruja_require(step, "id", true, &element));
    lks_sruja_place place = {.file = element->file};
    LKS_TRY(lks_sruja_place_element(step, &place));
    if (parent != NULL && lks_sruja_is_within(parent, element->name))
        return LKS_SRUJA_REFUSE_AT(step, element, "%.80s cannot move into itself", name);
    if (same_name != NULL && same_name != element)
        return LKS_SRUJA_REFUSE_AT(step, same_name, "%.80s already exists", same_name->name);

    bool is_in_place = same_name == element;
    if (lks_json_string(step->patch, "after") != NULL) {
        const lks_sruja_statement *statement = lks_sruja_definition(step, element);
        size_t previous = lks_sruja_child_before(lks_sruja_source_of(step, element->file),
                                                 statement->parent, element->statement);
        is_in_place = place.file == element->file &&
                      (place.after == previous || place.after == element->statement);
    } else if (lks_json_string(step->patch, "file") != NULL) {
        is_in_place &= place.file == element->file;
    }
    if (is_in_place)
        return LKS_OK;
    step->moved = element;
    return relocate(step, place);
}
