/* The constraints on each field. One that is not met is reported, and blocks nothing. */
#include <math.h>
#include <stdlib.h>

#include "base/utf8.h"
#include "formats/markform/attributes.h"
#include "formats/markform/cells.h"
#include "formats/markform/describe.h"
#include "formats/markform/field.h"
#include "formats/markform/numbers.h"
#include "formats/markform/portability.h"
#include "formats/markform/room.h"
#include "formats/markform/syntax.h"

/* With these, a long pattern and a long list cannot multiply into a huge report. */
enum {
    MOST_ITEM_ISSUES = 100,
    MOST_BOUND_BYTES = 80
};

typedef struct review {
    lks_buffer *json;
    size_t issue_count;
    const lks_form_block *block;
    const lks_form_datum *rules; /* The field's attributes, or a column's. */
    const char *subject;         /* What a message is about. */
} review;

/* The message is the subject, the complaint, and then what the rule's attribute says, if any. */
static void report(review *r, const char *rule, const char *complaint)
{
    const lks_form_datum *bound = lks_form_attribute(r->rules, rule);
    bool shows_bound = bound != NULL && bound->kind != LKS_DATUM_WORD && bound->text[0] != '\0';
    lks_buffer message = {.allocator = r->json->allocator};
    lks_buffer_printf(&message, "%s %s%s", r->subject, complaint, shows_bound ? " " : "");
    if (shows_bound)
        lks_buffer_append_visible(&message, bound->text, strlen(bound->text), MOST_BOUND_BYTES);
    lks_buffer_append_string(r->json, r->issue_count++ > 0 ? ",\n{\"id\":" : "\n{\"id\":");
    lks_json_append_string(r->json, lks_scan_string(r->block->id));
    lks_buffer_printf(r->json, ",\"rule\":\"%s\",\"message\":", rule);
    lks_json_append_string(r->json, lks_buffer_scan(&message));
    lks_buffer_append_byte(r->json, '}');
    r->json->failed |= message.failed;
    lks_buffer_free(&message);
}

typedef struct bounds {
    const char *least;
    const char *most;
    const char *too_little;
    const char *too_much;
} bounds;

static const bounds value_bounds = {"min", "max", "is below", "is above"};
static const bounds length_bounds = {"minLength", "maxLength", "is shorter than", "is longer than"};
static const bounds item_length_bounds = {"itemMinLength", "itemMaxLength", "is shorter than",
                                          "is longer than"};
static const bounds item_bounds = {"minItems", "maxItems", "has fewer items than",
                                   "has more items than"};
static const bounds row_bounds = {"minRows", "maxRows", "has fewer rows than",
                                  "has more rows than"};
static const bounds selection_bounds = {"minSelections", "maxSelections",
                                        "has fewer selections than", "has more selections than"};

static void check_bounds(review *r, const bounds *b, double amount)
{
    double bound;
    if (lks_form_number(r->rules, b->least, &bound) && amount < bound)
        report(r, b->least, b->too_little);
    if (lks_form_number(r->rules, b->most, &bound) && amount > bound)
        report(r, b->most, b->too_much);
}

static double count_characters(const char *text)
{
    size_t count = 0;
    for (; *text != '\0'; text++)
        count += !lks_utf8_is_continuation(*text);
    return (double)count;
}

static void check_string(review *r, const char *text)
{
    check_bounds(r, &length_bounds, count_characters(text));
    const char *pattern = lks_form_string(r->rules, "pattern");
    lks_pattern_verdict verdict =
        pattern != NULL ? lks_form_match(r->json->allocator, pattern, text) : LKS_PATTERN_MATCHES;
    r->json->failed |= verdict == LKS_PATTERN_NO_MEMORY;
    if (verdict != LKS_PATTERN_MATCHES)
        report(r, "pattern",
               verdict == LKS_PATTERN_DIFFERS ? "does not match" : "cannot be tested against");

    const lks_form_datum *choices = lks_form_attribute(r->rules, "enum");
    const lks_form_datum *choice = choices != NULL ? choices->first : NULL;
    while (choice != NULL && strcmp(choice->text, text) != 0)
        choice = choice->next;
    if (choices != NULL && choice == NULL)
        report(r, "enum", "is not one of the choices");
}

static void check_number(review *r, const char *text, bool is_year)
{
    double number;
    if (!lks_form_read_number(text, &number)) {
        report(r, "type", "is not a number");
        return;
    }
    if ((is_year || lks_form_flag(r->rules, "integer")) && number != floor(number))
        report(r, "integer", "is not a whole number");
    check_bounds(r, &value_bounds, number);
}

static void check_date(review *r, const char *text)
{
    const char *earliest = lks_form_string(r->rules, "min");
    const char *latest = lks_form_string(r->rules, "max");
    if (!lks_form_is_date(text))
        report(r, "type", "is not a date as YYYY-MM-DD");
    else if (earliest != NULL && strcmp(text, earliest) < 0)
        report(r, "min", "is before");
    else if (latest != NULL && strcmp(text, latest) > 0)
        report(r, "max", "is after");
}

/* A field wants a web address. A column takes any URL, also as a Markdown link. */
static void check_url(review *r, const char *text)
{
    bool is_cell = r->block->field->columns != NULL;
    lks_buffer url = {.allocator = r->json->allocator};
    lks_scan target = is_cell ? lks_cell_link_target(text) : lks_scan_string(text);
    lks_buffer_append(&url, target.at, lks_scan_length(target));
    lks_url_verdict verdict = lks_form_classify_url(url.allocator, lks_buffer_string(&url));
    r->json->failed |= url.failed || verdict == LKS_URL_NO_MEMORY;
    lks_buffer_free(&url);
    if (verdict == LKS_URL_INVALID || (verdict == LKS_URL_OTHER && !is_cell))
        report(r, "type", is_cell ? "is not a URL" : "is not an http or https URL");
}

static void check_scalar(review *r, const char *text, const char *type)
{
    if (strcmp(type, "string") == 0)
        check_string(r, text);
    else if (strcmp(type, "date") == 0)
        check_date(r, text);
    else if (strcmp(type, "url") != 0)
        check_number(r, text, strcmp(type, "year") == 0);
    else
        check_url(r, text);
}

static int compare_items(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void check_uniqueness(review *r, const lks_form_field *field)
{
    size_t count = field->items.count, distinct = 1;
    const char **sorted = lks_allocate_zeroed(r->json->allocator, count, sizeof *sorted);
    r->json->failed |= sorted == NULL;
    if (sorted == NULL)
        return;
    memcpy(sorted, field->items.items, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, compare_items);
    while (distinct < count && strcmp(sorted[distinct - 1], sorted[distinct]) != 0)
        distinct++;
    if (distinct < count)
        report(r, "uniqueItems", "repeats an item");
    lks_free(r->json->allocator, sorted);
}

static void check_row(review *r, const lks_form_field *field, size_t row, lks_buffer *subject)
{
    lks_buffer text = {.allocator = r->json->allocator};
    lks_scan cells = lks_row_cells(lks_scan_string(field->items.items[row])), cell;
    for (const lks_form_column *column = field->columns;
         column < field->columns + field->column_count; column++) {
        lks_buffer_truncate(&text, 0);
        if (lks_scan_cell(&cells, &cell) && lks_cell_omission(cell) == NULL)
            lks_decode_cell(&text, cell);
        lks_buffer_truncate(subject, 0);
        lks_buffer_printf(subject, "%s in row %zu", column->id, row + 1);
        r->subject = lks_buffer_string(subject);
        r->rules = column->constraints;
        r->json->failed |= text.failed || subject->failed;
        if (text.size > 0)
            check_scalar(r, text.bytes, column->type);
        else if (lks_form_flag(r->rules, "required"))
            report(r, "columnRequired", "is empty");
    }
    lks_buffer_free(&text);
}

static void check_items(review *r, const lks_form_field *field)
{
    bool is_table = field->kind->shape == LKS_FIELD_TABLE;
    check_bounds(r, is_table ? &row_bounds : &item_bounds, (double)field->items.count);
    if (lks_form_flag(r->rules, "uniqueItems"))
        check_uniqueness(r, field);
    lks_buffer subject = {.allocator = r->json->allocator};
    size_t most_issues = r->issue_count + MOST_ITEM_ISSUES;
    for (size_t i = 0; i < field->items.count && r->issue_count < most_issues; i++) {
        if (is_table) {
            check_row(r, field, i, &subject);
            continue;
        }
        lks_buffer_truncate(&subject, 0);
        lks_buffer_printf(&subject, "item %zu", i + 1);
        r->subject = lks_buffer_string(&subject);
        r->json->failed |= subject.failed;
        check_bounds(r, &item_length_bounds, count_characters(field->items.items[i]));
        check_scalar(r, field->items.items[i], field->kind->type);
    }
    lks_buffer_free(&subject);
}

static size_t count_marks(const lks_form_field *field, const char *marks)
{
    size_t count = 0;
    for (const lks_form_option *option = field->options; option != NULL; option = option->next)
        count += strchr(marks, option->mark) != NULL;
    return count;
}

static void check_marks(review *r, const lks_form_field *field)
{
    for (const lks_form_option *option = field->options; option != NULL; option = option->next) {
        bool is_known = field->kind->shape == LKS_FIELD_CHECKBOXES
                            ? lks_field_mark_of(field, lks_field_state_of(field, option->mark)) != 0
                            : strchr(" x", option->mark) != NULL;
        if (!is_known) {
            report(r, "mark", "has an option with a mark that this field does not use");
            return;
        }
    }
}

static void check_options(review *r, const lks_form_field *field)
{
    size_t ticked = count_marks(field, "x"), unsettled = count_marks(field, " /*");
    double least;
    if (field->kind->shape == LKS_FIELD_ONE_OPTION && ticked > 1) {
        report(r, "mark", "has more than one option selected");
    } else if (field->kind->shape == LKS_FIELD_MANY_OPTIONS) {
        check_bounds(r, &selection_bounds, (double)ticked);
    } else if (field->kind->shape == LKS_FIELD_CHECKBOXES && unsettled > 0) {
        bool has_least = lks_form_number(r->rules, "minDone", &least) && least >= 0;
        if (has_least && (double)ticked < least)
            report(r, "minDone", "has fewer options done than");
        else if (!has_least && field->is_required)
            report(r, "required", "has options that are not settled");
    }
}

static void check_field(review *r, const lks_form_field *field)
{
    check_marks(r, field);
    if (!lks_field_has_value(field)) {
        if (field->is_required && field->omission == NULL)
            report(r, "required", "is required");
    } else if (field->text != NULL) {
        check_scalar(r, field->text, field->kind->type);
    } else if (lks_field_has_options(field)) {
        check_options(r, field);
    } else {
        check_items(r, field);
    }
}

static void report_obstacles(review *r, const lks_form_obstacles *obstacles, bool is_field)
{
    for (size_t i = 0; i < LKS_COUNT(obstacles->of_kind); i++) {
        const lks_form_obstacle *obstacle = &obstacles->of_kind[i];
        bool is_here = obstacle->field != NULL ? obstacle->field == r->block : !is_field;
        r->subject = "markform 0.1.29 cannot parse the form:";
        if (obstacle->cause[0] != '\0' && is_here)
            report(r, "portable", obstacle->cause);
    }
}

void lks_form_describe_issues(const lks_form *form, lks_buffer *json)
{
    lks_form_obstacles obstacles;
    json->failed |= lks_form_find_obstacles(form, &obstacles) != LKS_OK;
    review r = {.json = json, .block = form->blocks.items[0], .subject = "the front matter"};
    if (form->spec != NULL && strcmp(form->spec, "MF/0.1") != 0)
        report(&r, "spec", "names a specification other than MF/0.1");
    report_obstacles(&r, &obstacles, false);
    lks_form_walk walk = {.form = form};
    for (size_t i = 0; i < form->blocks.count; i++) {
        bool lacks_own_lines = lks_form_next_lacks_own_lines(&walk);
        r.block = form->blocks.items[i];
        r.rules = NULL;
        if (r.block->field == NULL)
            continue;
        report_obstacles(&r, &obstacles, true);
        r.subject = "the field";
        if (lacks_own_lines)
            report(&r, "ownLines", "needs lines of its own, outside any list, for other readers");
        r.rules = r.block->attributes;
        r.subject = "the value";
        check_field(&r, r.block->field);
    }
}
