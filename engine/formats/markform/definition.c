/* What a field's attributes define, whether they come from the source or from a patch. */
#include "formats/markform/attributes.h"
#include "formats/markform/cells.h"
#include "formats/markform/field.h"

/* False unless `list` is an array of `count` parts. */
static bool has_length(const lks_form_datum *list, size_t count)
{
    for (const lks_form_datum *part = list->first; part != NULL; part = part->next)
        count--;
    return list->kind == LKS_DATUM_ARRAY && count == 0;
}

static bool is_string_list(const lks_form_datum *list)
{
    for (const lks_form_datum *part = list->first; part != NULL; part = part->next) {
        if (part->kind != LKS_DATUM_STRING)
            return false;
    }
    return list->kind == LKS_DATUM_ARRAY && list->first != NULL;
}

/* A type is a name, or an object that has one beside its constraints. */
static bool read_column_type(const lks_form_datum *type, lks_form_column *column)
{
    column->constraints = type->first;
    column->type =
        type->kind == LKS_DATUM_OBJECT ? lks_form_string(type->first, "type") : type->text;
    const lks_field_kind *kind = lks_field_kind_named(column->type);
    return kind != NULL && (kind->shape == LKS_FIELD_TEXT || kind->shape == LKS_FIELD_NUMBER);
}

static lks_status name_columns(lks_form *form, const char *place, lks_form_block *block)
{
    lks_form_field *field = block->field;
    const lks_form_datum *ids = lks_form_attribute(block->attributes, "columnIds");
    if (ids == NULL || !is_string_list(ids))
        return LKS_FORM_REFUSE(form, place, "table \"%s\" needs columnIds, a list of strings",
                               block->id);
    for (const lks_form_datum *id = ids->first; id != NULL; id = id->next)
        field->column_count++;
    if (field->column_count > LKS_FORM_MOST_COLUMNS)
        return LKS_FORM_REFUSE(form, place, "table \"%s\" has more than %d columns", block->id,
                               LKS_FORM_MOST_COLUMNS);
    field->columns = lks_form_allocate(form, field->column_count * sizeof *field->columns);
    if (field->columns == NULL)
        return LKS_ERROR_MEMORY;
    lks_form_column *column = field->columns;
    for (const lks_form_datum *id = ids->first; id != NULL; id = id->next, column++) {
        void **slot = lks_form_slot(form, (lks_form_name){LKS_NAMES_PART, id->text, block});
        if (slot == NULL)
            return LKS_ERROR_MEMORY;
        if (*slot != NULL)
            return LKS_FORM_REFUSE(form, place, "table \"%s\" has two columns \"%s\"", block->id,
                                   id->text);
        *column = (lks_form_column){id->text, "string", NULL};
        *slot = column;
    }
    return LKS_OK;
}

static lks_status define_columns(lks_form *form, const char *place, lks_form_block *block)
{
    LKS_TRY(name_columns(form, place, block));
    size_t count = block->field->column_count;
    const lks_form_datum *labels = lks_form_attribute(block->attributes, "columnLabels");
    if (labels != NULL && !(is_string_list(labels) && has_length(labels, count)))
        return LKS_FORM_REFUSE(form, place, "columnLabels needs a string for each column of \"%s\"",
                               block->id);
    const lks_form_datum *types = lks_form_attribute(block->attributes, "columnTypes");
    if (types == NULL)
        return LKS_OK;
    bool is_valid = has_length(types, count);
    lks_form_column *column = block->field->columns;
    for (const lks_form_datum *type = types->first; is_valid && type != NULL; type = type->next)
        is_valid = read_column_type(type, column++);
    if (!is_valid)
        return LKS_FORM_REFUSE(
            form, place,
            "columnTypes needs string, number, url, date or year for each column of \"%s\"",
            block->id);
    return LKS_OK;
}

static lks_status define_checkboxes(lks_form *form, const char *place, lks_form_block *block)
{
    lks_form_field *field = block->field;
    const lks_form_datum *mode = lks_form_attribute(block->attributes, "checkboxMode");
    field->checkbox_mode = mode != NULL ? mode->text : "multi";
    if (strcmp(field->checkbox_mode, "multi") == 0)
        lks_form_take_attribute(&block->attributes, "checkboxMode");
    else if (strcmp(field->checkbox_mode, "explicit") == 0)
        field->is_required = true;
    else if (strcmp(field->checkbox_mode, "simple") != 0)
        return LKS_FORM_REFUSE(form, place, "checkboxMode must be multi, simple or explicit");
    return LKS_OK;
}

lks_status lks_form_define_field(lks_form *form, const char *place, lks_form_block *block)
{
    const char *kind_name = lks_form_string(block->attributes, "kind");
    if (kind_name == NULL || lks_form_string(block->attributes, "label") == NULL)
        return LKS_FORM_REFUSE(form, place, "field \"%s\" needs a %s", block->id,
                               kind_name == NULL ? "kind" : "label");
    const lks_field_kind *kind = lks_field_kind_named(kind_name);
    if (kind == NULL)
        return LKS_FORM_REFUSE(form, place, "there is no kind of field \"%s\"", kind_name);
    block->field = lks_form_allocate(form, sizeof *block->field);
    if (block->field == NULL)
        return LKS_ERROR_MEMORY;
    block->field->kind = kind;
    block->field->is_required = lks_form_flag(block->attributes, "required");

    const lks_form_datum *required = lks_form_attribute(block->attributes, "required");
    block->field->claims_optional = required != NULL && required->kind == LKS_DATUM_WORD &&
                                    strcmp(required->text, "false") == 0;

    static const char *const flags[] = {"required", "integer", "uniqueItems"};
    for (size_t i = 0; i < LKS_COUNT(flags); i++) {
        const lks_form_datum *flag = lks_form_attribute(block->attributes, flags[i]);
        if (flag != NULL && flag->kind == LKS_DATUM_WORD && strcmp(flag->text, "false") == 0)
            lks_form_take_attribute(&block->attributes, flags[i]);
    }
    if (kind->shape == LKS_FIELD_CHECKBOXES)
        return define_checkboxes(form, place, block);
    return kind->shape == LKS_FIELD_TABLE ? define_columns(form, place, block) : LKS_OK;
}

lks_status lks_form_label_columns(lks_form *form, lks_form_block *block, const lks_scan *header)
{
    if (lks_form_attribute(block->attributes, "columnLabels") != NULL)
        return LKS_OK;
    lks_form_datum *labels;
    LKS_TRY(lks_form_make_datum(form, LKS_DATUM_ARRAY, lks_scan_string(""), &labels));
    labels->name = "columnLabels";
    lks_scan cells = lks_row_cells(header != NULL ? *header : lks_scan_string("")), cell;
    lks_form_datum **link = &labels->first;
    for (size_t i = 0; i < block->field->column_count; i++, link = &(*link)->next) {
        lks_buffer label = {.allocator = form->allocator};
        if (lks_scan_cell(&cells, &cell))
            lks_decode_cell(&label, cell);
        else
            lks_buffer_append_string(&label, block->field->columns[i].id);
        lks_status status = lks_buffer_status(&label);
        if (status == LKS_OK)
            status = lks_form_make_datum(form, LKS_DATUM_STRING, lks_buffer_scan(&label), link);
        lks_buffer_free(&label);
        LKS_TRY(status);
    }
    return lks_form_add_attribute(form, NULL, labels, &block->attributes);
}
