/* Operations that add and remove notes. */
#include <inttypes.h>
#include <stdlib.h>

#include "base/mark.h"
#include "formats/markform/attributes.h"
#include "formats/markform/layout.h"
#include "formats/markform/parse.h"
#include "formats/markform/patch.h"
#include "formats/markform/portability.h"

enum {
    MOST_NUMBER_DIGITS = 15
};

/* One more than the highest, so that a new note ends the form in numeric order. */
static lks_status next_id(lks_form *form, const char **id)
{
    uint64_t highest = 0;
    for (size_t i = 0; i < form->blocks.count; i++) {
        const lks_form_block *block = form->blocks.items[i];
        if (block->kind != LKS_BLOCK_NOTE || block->id[0] != 'n')
            continue;
        size_t digits = strspn(block->id + 1, "0123456789");
        uint64_t number = strtoull(block->id + 1, NULL, 10);
        if (block->id[1 + digits] == '\0' && digits <= MOST_NUMBER_DIGITS && number > highest)
            highest = number;
    }
    lks_buffer text = {.allocator = form->allocator};
    lks_buffer_printf(&text, "n%" PRIu64, highest + 1);
    return lks_form_keep(form, &text, id);
}

/* A note is Markdown, with no way to escape. Find out whether the first tag in a text, if it were
 * written before a closing tag, would be that one. */
static lks_status reaches_its_end(const lks_form *form, const char *body, bool *reaches)
{
    lks_form *trial = lks_form_create(form->allocator, form->limits, &(lks_error){0});
    if (trial == NULL)
        return LKS_ERROR_MEMORY;
    lks_buffer_printf(&trial->source, "%s{%% /note %%}", body);
    lks_form_scanner scanner = {trial, lks_buffer_scan(&trial->source), true, true};
    lks_form_token token = {.kind = LKS_FORM_TOKEN_TEXT};
    lks_status status = lks_buffer_status(&trial->source);
    while (status == LKS_OK &&
           (token.kind == LKS_FORM_TOKEN_TEXT || token.kind == LKS_FORM_TOKEN_FENCE))
        status = lks_form_next_token(&scanner, &token);
    *reaches = status == LKS_OK && token.kind == LKS_FORM_TOKEN_CLOSING &&
               token.text.at == trial->source.bytes + strlen(body);
    lks_form_destroy(trial);
    return status == LKS_ERROR_MEMORY ? status : LKS_OK;
}

static lks_status set_body(lks_form *form, lks_form_block *note, const char *text)
{
    lks_buffer body = {.allocator = form->allocator};
    lks_buffer_append_byte(&body, '\n');
    lks_append_lines(&body, lks_scan_trimmed(lks_scan_string(text)), "\n");
    lks_buffer_append_byte(&body, '\n');
    LKS_TRY(lks_form_keep(form, &body, &note->body));
    bool is_storable;
    LKS_TRY(reaches_its_end(form, note->body, &is_storable));
    if (!is_storable)
        return LKS_FORM_REFUSE(
            form, NULL, "a note's text may hold tags only in code, and must close its fences");
    if (lks_text_has_markdoc_tag(lks_scan_string(note->body)))
        return LKS_FORM_REFUSE(
            form, NULL,
            "Markdoc would read a tag at the {%% in the note's text; write {\\%% "
            "or put it in a code span");
    return LKS_OK;
}

lks_status lks_patch_add_note(lks_form *form, const cJSON *patch)
{
    const char *ref, *role, *text, *id;
    LKS_TRY(lks_patch_string(form, patch, "ref", &ref));
    LKS_TRY(lks_patch_string(form, patch, "role", &role));
    LKS_TRY(lks_patch_string(form, patch, "text", &text));
    LKS_TRY(next_id(form, &id));
    lks_form_block *note;
    LKS_TRY(lks_form_make_block(form, LKS_BLOCK_NOTE, "note", &note));
    LKS_TRY(lks_form_add_string(form, "id", id, &note->attributes));
    LKS_TRY(lks_form_add_string(form, "role", role, &note->attributes));
    LKS_TRY(lks_form_add_string(form, "ref", ref, &note->attributes));
    if (role[0] == '\0')
        return LKS_FORM_REFUSE(form, NULL, "a note's role cannot be empty");
    LKS_TRY(lks_form_claim_id(form, NULL, note));
    LKS_TRY(lks_form_require_portable(form, note));
    LKS_TRY(lks_form_resolve_ref(form, NULL, note));
    LKS_TRY(set_body(form, note, text));
    LKS_MARK(MARKFORM_NOTE_ADDED);
    return lks_form_insert_block(form, form->blocks.count - 1, note);
}

lks_status lks_patch_remove_note(lks_form *form, const cJSON *patch)
{
    const char *id;
    LKS_TRY(lks_patch_string(form, patch, "noteId", &id));
    void **slot = lks_form_slot(form, (lks_form_name){LKS_NAMES_NOTE, id, NULL});
    if (slot == NULL)
        return LKS_ERROR_MEMORY;
    LKS_MARK_IF(*slot != NULL, MARKFORM_NOTE_REMOVED);
    /* The specification makes removing a note idempotent. */
    return *slot != NULL ? lks_patch_remove_block(form, lks_form_index_of(form, *slot)) : LKS_OK;
}
