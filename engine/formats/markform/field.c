#include "formats/markform/field.h"

#include "formats/markform/attributes.h"
#include "formats/markform/lines.h"

const lks_field_omission lks_field_skipped = {"skipped", "%SKIP%"};
const lks_field_omission lks_field_aborted = {"aborted", "%ABORT%"};

static const lks_field_kind kinds[] = {
    {"string", LKS_FIELD_TEXT, "string"},
    {"url", LKS_FIELD_TEXT, "url"},
    {"date", LKS_FIELD_TEXT, "date"},
    {"number", LKS_FIELD_NUMBER, "number"},
    {"year", LKS_FIELD_NUMBER, "year"},
    {"string_list", LKS_FIELD_LIST, "string"},
    {"url_list", LKS_FIELD_LIST, "url"},
    {"single_select", LKS_FIELD_ONE_OPTION, NULL},
    {"multi_select", LKS_FIELD_MANY_OPTIONS, NULL},
    {"checkboxes", LKS_FIELD_CHECKBOXES, NULL},
    {"table", LKS_FIELD_TABLE, NULL},
};

static const struct {
    const char *mode;
    char mark;
    const char *state;
} checkbox_states[] = {
    {"multi", ' ', "todo"},   {"multi", 'x', "done"},        {"multi", '/', "incomplete"},
    {"multi", '*', "active"}, {"multi", '-', "na"},          {"simple", ' ', "todo"},
    {"simple", 'x', "done"},  {"explicit", ' ', "unfilled"}, {"explicit", 'y', "yes"},
    {"explicit", 'n', "no"},
};

const lks_field_kind *lks_field_kind_named(const char *name)
{
    for (size_t i = 0; i < LKS_COUNT(kinds); i++) {
        if (lks_form_text_is(name, kinds[i].name))
            return &kinds[i];
    }
    return NULL;
}

const lks_field_omission *lks_field_read_sentinel(lks_scan text, lks_scan *reason)
{
    text = lks_scan_trimmed(text);
    const lks_field_omission *omission = &lks_field_skipped;
    if (!lks_scan_literal(&text, omission->sentinel)) {
        omission = &lks_field_aborted;
        if (!lks_scan_literal(&text, omission->sentinel))
            return NULL;
    }
    lks_scan_spaces(&text);
    *reason = text;
    if (lks_scan_done(&text))
        return omission;
    if (!lks_scan_byte(&text, '(') || lks_scan_done(&text) || text.end[-1] != ')')
        return NULL;
    *reason = lks_scan_trimmed((lks_scan){text.at, text.end - 1});
    return omission;
}

bool lks_field_has_value(const lks_form_field *field)
{
    for (const lks_form_option *option = field->options; option != NULL; option = option->next) {
        if (field->kind->shape == LKS_FIELD_CHECKBOXES ? option->mark != ' ' : option->mark == 'x')
            return true;
    }
    return field->text != NULL || field->items.count > 0;
}

const char *lks_field_state_of(const lks_form_field *field, char mark)
{
    /* A mark of another mode means what it does there. */
    const char *state = NULL;
    for (size_t i = 0; i < LKS_COUNT(checkbox_states); i++) {
        if (checkbox_states[i].mark == mark &&
            (state == NULL || lks_form_text_is(field->checkbox_mode, checkbox_states[i].mode)))
            state = checkbox_states[i].state;
    }
    return state;
}

char lks_field_mark_of(const lks_form_field *field, const char *state)
{
    for (size_t i = 0; i < LKS_COUNT(checkbox_states); i++) {
        if (lks_form_text_is(field->checkbox_mode, checkbox_states[i].mode) &&
            lks_form_text_is(state, checkbox_states[i].state))
            return checkbox_states[i].mark;
    }
    return '\0';
}

char lks_field_any_mark_of(const char *state)
{
    for (size_t i = 0; i < LKS_COUNT(checkbox_states); i++) {
        if (lks_form_text_is(state, checkbox_states[i].state))
            return checkbox_states[i].mark;
    }
    return '\0';
}

lks_status lks_form_add_option(lks_form *form, const char *place, lks_form_block *block,
                               lks_form_option option)
{
    LKS_TRY(lks_form_count_part(form));
    void **slot = lks_form_slot(form, (lks_form_name){LKS_NAMES_PART, option.id, block});
    lks_form_option *added = lks_form_allocate(form, sizeof *added);
    if (slot == NULL || added == NULL)
        return LKS_ERROR_MEMORY;
    if (*slot != NULL)
        return LKS_FORM_REFUSE(form, place, "field \"%s\" has two options \"%s\"", block->id,
                               option.id);
    *added = option;
    *slot = added;
    lks_form_field *field = block->field;
    *(field->last_option != NULL ? &field->last_option->next : &field->options) = added;
    field->last_option = added;
    return LKS_OK;
}

lks_status lks_form_copy_lines(lks_form *form, lks_scan text, const char **copy)
{
    lks_buffer lines = {.allocator = form->allocator};
    lks_append_lines(&lines, text, "\n");
    return lks_form_keep(form, &lines, copy);
}

lks_status lks_form_set_text(lks_form *form, lks_form_field *field, lks_scan text)
{
    field->text = NULL;
    if (lks_scan_is_blank(text))
        return LKS_OK;
    bool keeps_space = strcmp(field->kind->name, "string") == 0;
    return lks_form_copy_lines(form, keeps_space ? text : lks_scan_trimmed(text), &field->text);
}

lks_status lks_form_add_item(lks_form *form, lks_form_field *field, lks_scan item)
{
    if (lks_scan_is_blank(item))
        return LKS_OK;
    LKS_TRY(lks_form_count_part(form));
    const char *copy = lks_form_copy(form, lks_scan_trimmed(item));
    return copy != NULL ? LKS_PUSH(form->allocator, &field->items, copy) : LKS_ERROR_MEMORY;
}
