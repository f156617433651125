/* Parses a form in one pass over the scanner's tokens, into a flat list of blocks that each know
 * their parent. References are resolved afterwards, since they may point forwards. Last, the text
 * between two blocks is stored as the prose of the first, so that the preamble and the blocks add
 * up to the source byte for byte. */
#include "formats/markform/parse.h"

#include "formats/markform/attributes.h"

typedef struct parser {
    lks_form *form;
    lks_form_scanner scanner;
    lks_form_block *open; /* The innermost form or group. */
    bool has_fields;
    const char *first_task;
    const char *first_checkbox_without_id;
} parser;

static lks_span span_of(const lks_form *form, lks_scan text)
{
    return (lks_span){(size_t)(text.at - form->source.bytes),
                      (size_t)(text.end - form->source.bytes)};
}

static lks_status add_block(parser *p, lks_block_kind kind, const char *tag, lks_scan text,
                            lks_form_block **block)
{
    LKS_TRY(lks_form_make_block(p->form, kind, tag, block));
    (*block)->span = span_of(p->form, text);
    (*block)->parent = p->open;
    return LKS_PUSH(p->form->allocator, &p->form->blocks, *block);
}

static lks_status close_container(parser *p, lks_scan text)
{
    LKS_TRY(add_block(p, LKS_BLOCK_END, p->open->tag, text, &p->open->end));
    p->open->end->id = p->open->id;
    p->open = p->open->parent;
    p->scanner.is_in_form = p->open != NULL;
    return LKS_OK;
}

static lks_status refuse_unclosed(lks_form *form, const lks_form_block *block, const char *detail)
{
    const char *name = block->id != NULL ? block->id : lks_form_string(block->attributes, "ref");
    return LKS_FORM_REFUSE(form, lks_form_place_of(form, block), "%s \"%s\" is not closed%s",
                           block->tag, name != NULL ? name : "", detail);
}

lks_status lks_form_next_in_body(lks_form_scanner *scanner, const lks_form_block *block,
                                 lks_form_token *token)
{
    LKS_TRY(lks_form_next_token(scanner, token));
    if (token->kind == LKS_FORM_TOKEN_OPENING)
        return refuse_unclosed(scanner->form, block, " before the next tag, and can hold none");
    if (token->kind == LKS_FORM_TOKEN_END ||
        (token->kind == LKS_FORM_TOKEN_CLOSING && token->tag != block->tag))
        return refuse_unclosed(scanner->form, block, "");
    return LKS_OK;
}

static lks_status read_prose_body(parser *p, lks_form_block *block, bool has_body)
{
    lks_scan body = {p->scanner.rest.at, p->scanner.rest.at};
    for (lks_form_token token = {0}; has_body && token.kind != LKS_FORM_TOKEN_CLOSING;) {
        LKS_TRY(lks_form_next_in_body(&p->scanner, block, &token));
        body.end = token.text.at;
    }
    return lks_form_copy_lines(p->form, body, &block->body);
}

static lks_status open_tag(parser *p, const lks_form_token *token)
{
    lks_form *form = p->form;
    if (token->block_kind == LKS_BLOCK_FORM && form->blocks.count > 0)
        return LKS_FORM_REFUSE(form, token->text.at, "a file holds only one form");
    if (token->block_kind == LKS_BLOCK_FORM)
        form->uses_braces = token->uses_braces;
    lks_form_block *block;
    LKS_TRY(add_block(p, token->block_kind, token->tag, token->text, &block));
    block->attributes = token->attributes;
    if (block->kind != LKS_BLOCK_DOCUMENTATION)
        LKS_TRY(lks_form_claim_id(form, token->text.at, block));

    if (block->kind == LKS_BLOCK_FORM || block->kind == LKS_BLOCK_GROUP) {
        p->open = block;
        p->scanner.is_in_form = true;
        lks_scan nothing = {token->text.end, token->text.end};
        return token->closes_itself ? close_container(p, nothing) : LKS_OK;
    }
    p->has_fields |= block->kind == LKS_BLOCK_FIELD;
    if (block->kind == LKS_BLOCK_FIELD)
        LKS_TRY(lks_form_read_field(&p->scanner, block, !token->closes_itself));
    else
        LKS_TRY(read_prose_body(p, block, !token->closes_itself));
    block->span = span_of(form, (lks_scan){token->text.at, p->scanner.rest.at});
    return LKS_OK;
}

static lks_status close_tag(parser *p, const lks_form_token *token)
{
    if (token->tag == p->open->tag)
        return close_container(p, token->text);
    if (token->block_kind == LKS_BLOCK_FORM)
        return refuse_unclosed(p->form, p->open, "");
    return LKS_FORM_REFUSE(p->form, token->text.at, "there is no %s to close", token->tag);
}

static lks_status add_implicit_field(parser *p)
{
    lks_form *form = p->form;
    lks_form_block *block, *top = form->blocks.items[0];
    const char *place = form->source.bytes + top->span.end_byte;
    LKS_TRY(add_block(p, LKS_BLOCK_FIELD, "field", (lks_scan){place, place}, &block));
    memmove(form->blocks.items + 2, form->blocks.items + 1,
            (form->blocks.count - 2) * sizeof *form->blocks.items);
    form->blocks.items[1] = form->implicit_field = block;
    block->parent = top;
    LKS_TRY(lks_form_add_string(form, "kind", "checkboxes", &block->attributes));
    LKS_TRY(lks_form_add_string(form, "id", LKS_IMPLICIT_FIELD_ID, &block->attributes));
    LKS_TRY(lks_form_add_string(form, "label", "Checkboxes", &block->attributes));
    LKS_TRY(lks_form_claim_id(form, p->first_task, block));
    return lks_form_define_field(form, place, block);
}

static lks_status read_task(parser *p, lks_scan line)
{
    lks_form_option option;
    line = lks_scan_trimmed(line);
    LKS_TRY(lks_form_read_option(p->form, line, &option));
    if (option.mark != '\0' && option.id == NULL && p->first_checkbox_without_id == NULL)
        p->first_checkbox_without_id = line.at;
    if (option.id == NULL)
        return LKS_OK;
    if (p->first_task == NULL)
        p->first_task = line.at;
    if (p->has_fields)
        return LKS_OK;
    if (p->form->implicit_field == NULL)
        LKS_TRY(add_implicit_field(p));
    LKS_TRY(add_block(p, LKS_BLOCK_TASK, "option", line, &option.task));
    LKS_TRY(lks_form_add_option(p->form, line.at, p->form->implicit_field, option));
    option.task->id = option.id;
    option.task->option = p->form->implicit_field->field->last_option;
    return LKS_OK;
}

static lks_status read_blocks(parser *p)
{
    for (;;) {
        lks_form_token token;
        LKS_TRY(lks_form_next_token(&p->scanner, &token));
        if (token.kind == LKS_FORM_TOKEN_END)
            return p->open != NULL ? refuse_unclosed(p->form, p->open, "") : LKS_OK;
        if (token.kind == LKS_FORM_TOKEN_OPENING)
            LKS_TRY(open_tag(p, &token));
        else if (p->open != NULL && token.kind == LKS_FORM_TOKEN_CLOSING)
            LKS_TRY(close_tag(p, &token));
        else if (p->open != NULL && token.kind == LKS_FORM_TOKEN_TEXT && token.starts_line)
            LKS_TRY(read_task(p, token.text));
    }
}

static lks_status assign_prose(lks_form *form)
{
    lks_buffer *prose = &form->preamble;
    size_t start = 0;
    for (size_t i = 0; i < form->blocks.count; i++) {
        lks_form_block *block = form->blocks.items[i];
        lks_buffer_append(prose, form->source.bytes + start, block->span.start_byte - start);
        LKS_TRY(lks_buffer_status(prose));
        prose = &block->prose;
        start = block->span.end_byte;
    }
    lks_buffer_append(prose, form->source.bytes + start, form->source.size - start);
    return lks_buffer_status(prose);
}

static const char *first_line_end(lks_scan source)
{
    lks_scan line = source;
    lks_scan_line(&source, &line);
    lks_scan ending = {line.end, source.at};
    if (lks_scan_equals(ending, "\r\n"))
        return "\r\n";
    return lks_scan_equals(ending, "\r") ? "\r" : "\n";
}

lks_status lks_form_parse(lks_form *form)
{
    lks_scan source = lks_buffer_scan(&form->source);
    const char *nul = memchr(source.at, '\0', form->source.size);
    if (nul != NULL)
        return LKS_FORM_REFUSE(form, nul, "the character U+0000 is not allowed");
    form->line_end = first_line_end(source);
    parser p = {.form = form, .scanner = {.form = form, .rest = source}};
    LKS_TRY(lks_form_read_front_matter(form, &p.scanner.rest));
    LKS_TRY(read_blocks(&p));

    if (form->blocks.count == 0)
        return LKS_FORM_REFUSE(form, source.at, "there is no form tag with an id");
    if (p.first_task != NULL && p.has_fields)
        return LKS_FORM_REFUSE(form, p.first_task, "this option is outside the form's fields");
    if (p.first_task != NULL && p.first_checkbox_without_id != NULL)
        return LKS_FORM_REFUSE(form, p.first_checkbox_without_id, "the checkbox needs an #id");
    for (size_t i = 0; i < form->blocks.count; i++) {
        lks_form_block *block = form->blocks.items[i];
        if (block->body != NULL)
            LKS_TRY(lks_form_resolve_ref(form, lks_form_place_of(form, block), block));
    }
    return assign_prose(form);
}
