/* The patch `update`, on an element. */
#include "formats/sruja/fields.h"

static lks_status set_kind(lks_sruja_step *step, const lks_sruja_element *element, const char *kind)
{
    const lks_sruja_source *source = lks_sruja_source_of(step, element->file);
    const lks_sruja_statement *statement = lks_sruja_definition(step, element);
    bool is_keyword_first = statement->type < statement->key;
    if (lks_sruja_is_of_kind(source, statement, kind))
        return LKS_OK;
    LKS_TRY(lks_sruja_check_kind(step, lks_scan_string(kind), is_keyword_first));
    lks_sruja_append(&step->texts, lks_sruja_spell_kind(lks_scan_string(kind), is_keyword_first));
    lks_span span = source->tokens.items[statement->type].span;
    lks_sruja_add_edit(step, (lks_sruja_edit){.file = element->file, .span = span});
    return LKS_OK;
}

/* Sruja has no empty list. */
static bool is_nothing(const cJSON *value)
{
    return cJSON_IsNull(value) || (cJSON_IsArray(value) && value->child == NULL);
}

static void change_property(lks_sruja_step *step, size_t file, const lks_sruja_statement *property,
                            const cJSON *value)
{
    const lks_sruja_source *source = lks_sruja_source_of(step, file);
    if (is_nothing(value)) {
        lks_sruja_remove(step, file, property->first, property->last);
    } else if (!lks_sruja_property_says(source, property, value)) {
        char quote = source->style.quote;
        if (lks_sruja_has_kind(source, property->text, LKS_SRUJA_STRING))
            quote = *lks_sruja_spelling(source, property->text).at;
        lks_sruja_write_value(&step->texts, value, quote);
        lks_span span = lks_sruja_span(source, property->text, property->last);
        lks_sruja_add_edit(step, (lks_sruja_edit){.file = file, .span = span});
    }
}

static void add_property(lks_sruja_step *step, const lks_sruja_element *element, bool is_metadata,
                         const char *name, const cJSON *value)
{
    size_t file = element->file, block = element->statement;
    size_t metadata = lks_sruja_place_in(step, file, block, LKS_SRUJA_METADATA).after;
    if (is_metadata && metadata != 0)
        block = metadata;
    lks_sruja_place place = lks_sruja_place_in(step, file, block, LKS_SRUJA_PROPERTY);
    lks_sruja_insertion insertion = lks_sruja_begin_insertion(step, place, LKS_SRUJA_PROPERTY);
    bool needs_block = is_metadata && metadata == 0;
    if (needs_block) {
        lks_buffer_append_string(&step->texts, "metadata");
        lks_sruja_open_body(&insertion);
        lks_sruja_break_line(&insertion);
    }
    lks_sruja_write_property(&insertion, name, value);
    if (needs_block)
        lks_sruja_close_body(&insertion);
    lks_sruja_end_insertion(&insertion);
}

/* A property that is given several times is set in each place. */
static void set_property(lks_sruja_step *step, const lks_sruja_element *element, lks_scan field,
                         const cJSON *value)
{
    const lks_sruja_source *source = lks_sruja_source_of(step, element->file);
    bool is_metadata = lks_scan_literal(&field, "metadata.");
    size_t found = lks_sruja_next_property(source, element->statement, is_metadata, field.at, 0);
    if (found == 0 && !is_nothing(value))
        add_property(step, element, is_metadata, field.at, value);
    while (found != 0) {
        change_property(step, element->file, &source->statements.items[found], value);
        found = lks_sruja_next_property(source, element->statement, is_metadata, field.at, found);
    }
}

lks_status lks_sruja_plan_update(lks_sruja_step *step)
{
    const lks_sruja_element *element;
    LKS_TRY(lks_sruja_require(step, "id", true, &element));
    const lks_sruja_source *source = lks_sruja_source_of(step, element->file);
    const lks_sruja_statement *statement = lks_sruja_definition(step, element);
    lks_scan field = lks_scan_string(lks_json_string(step->patch, "field"));
    const char *string = lks_json_string(step->patch, "value");

    if (lks_scan_equals(field, "kind"))
        return set_kind(step, element, string);
    if (lks_scan_equals(field, "subkind")) {
        lks_sruja_set_modifier(step, element->file, statement, string);
    } else if (lks_scan_equals(field, "title")) {
        if (string == NULL && statement->text != 0 &&
            lks_sruja_has_kind(source, statement->text + 1, LKS_SRUJA_STRING))
            return LKS_SRUJA_REFUSE_AT(
                step, element, "the description of %.80s would become its title", element->name);
        lks_sruja_set_text(step, element->file, statement, string);
    } else {
        set_property(step, element, field, lks_json_member(step->patch, "value"));
    }
    return LKS_OK;
}
