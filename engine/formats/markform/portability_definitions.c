/* Obstacles in the attributes of one tag. */
#include "formats/markform/attributes.h"
#include "formats/markform/field.h"
#include "formats/markform/lines.h"
#include "formats/markform/numbers.h"
#include "formats/markform/portability.h"
#include "formats/markform/syntax.h"

/* Markdoc's strings have escapes for the other three, and take none of them raw. */
static bool has_control(const char *text)
{
    for (; text != NULL && *text != '\0'; text++) {
        if ((unsigned char)*text < ' ' && strchr("\n\r\t", *text) == NULL)
            return true;
    }
    return false;
}

static bool holds_control(const lks_form_datum *datum)
{
    bool holds = has_control(datum->text) || has_control(datum->name);
    for (const lks_form_datum *part = datum->first; part != NULL && !holds; part = part->next)
        holds = holds_control(part);
    return holds;
}

/* The package also takes what JavaScript turns into zero or infinity. */
static bool is_number_example(const char *text)
{
    lks_scan word = lks_scan_trimmed(lks_scan_string(text));
    if (lks_scan_done(&word))
        return true;
    if (!lks_scan_byte(&word, '-'))
        lks_scan_byte(&word, '+');
    return lks_scan_equals(word, "Infinity") || lks_form_convert_number(text, &(double){0});
}

static lks_status check_example(const lks_form *form, const lks_form_block *block, const char *text,
                                lks_form_obstacle *obstacle)
{
    const lks_field_kind *kind = block->field->kind;
    if (lks_field_has_options(block->field)) {
        lks_obstacle_set(obstacle, block, "a %s field cannot have examples", kind->name);
    } else if (strcmp(kind->name, "number") == 0 && !is_number_example(text)) {
        lks_obstacle_set(obstacle, block, "an example of \"%s\" is not a number", block->id);
    } else if (lks_form_text_is(kind->type, "url")) {
        lks_url_verdict verdict = lks_form_classify_url(form->allocator, text);
        if (verdict == LKS_URL_NO_MEMORY)
            return LKS_ERROR_MEMORY;
        if (verdict == LKS_URL_INVALID)
            lks_obstacle_set(obstacle, block, "an example of \"%s\" is not a URL", block->id);
    }
    return LKS_OK;
}

/* Only strings count: one alone, or those in a list. */
static lks_status check_examples(const lks_form *form, const lks_form_block *block,
                                 lks_form_obstacle *obstacle)
{
    const lks_form_datum *examples = lks_form_attribute(block->attributes, "examples");
    if (examples == NULL || examples->kind == LKS_DATUM_OBJECT)
        return LKS_OK;
    if (examples->kind == LKS_DATUM_STRING)
        return check_example(form, block, examples->text, obstacle);
    for (const lks_form_datum *item = examples->first; item != NULL; item = item->next) {
        if (item->kind == LKS_DATUM_STRING)
            LKS_TRY(check_example(form, block, item->text, obstacle));
    }
    return LKS_OK;
}

static void check_column(const lks_form_block *block, const lks_form_column *column,
                         lks_form_obstacle *obstacle)
{
    static const struct {
        const char *name;
        const char *types;
    } constraints[] = {{"minLength", "string"},     {"maxLength", "string"},
                       {"pattern", "string"},       {"enum", "string"},
                       {"min", "number date year"}, {"max", "number date year"},
                       {"integer", "number"}};
    for (size_t i = 0; i < LKS_COUNT(constraints); i++) {
        if (lks_form_attribute(column->constraints, constraints[i].name) != NULL &&
            strstr(constraints[i].types, column->type) == NULL)
            lks_obstacle_set(obstacle, block, "the %s column \"%s\" cannot have %s", column->type,
                             column->id, constraints[i].name);
    }
}

lks_status lks_find_definition_obstacle(const lks_form *form, const lks_form_block *block,
                                        lks_form_obstacle *obstacle)
{
    for (const lks_form_datum *datum = block->attributes; datum != NULL; datum = datum->next) {
        if (holds_control(datum))
            lks_obstacle_set(obstacle, block, "the attribute %s holds a control character",
                             datum->name);
    }
    const lks_form_field *field = block->field;
    if (field == NULL)
        return LKS_OK;
    if (lks_form_text_is(lks_form_string(block->attributes, "label"), ""))
        lks_obstacle_set(obstacle, block, "the label of \"%s\" is empty", block->id);
    if (lks_field_has_options(field) && lks_form_string(block->attributes, "placeholder") != NULL)
        lks_obstacle_set(obstacle, block, "a %s field cannot have a placeholder",
                         field->kind->name);
    if (field->is_required && field->claims_optional)
        lks_obstacle_set(obstacle, block, "explicit checkboxes cannot have required=false");
    if (field->columns != NULL && field->remarks != NULL && field->omission == NULL)
        lks_obstacle_set(obstacle, block, "\"%s\" holds text beside its table", block->id);
    for (size_t i = 0; field->columns != NULL && i < field->column_count; i++)
        check_column(block, &field->columns[i], obstacle);
    return check_examples(form, block, obstacle);
}
