/* One text, read as a value of every syntax and as CSS. */
#include <float.h>

#include "css_properties.h"
#include "fuzz.h"
#include "svg/scene/shared.h"
#include "svg/values/path.h"
#include "svg/values/registry.h"
#include "svg/values/transform.h"

static bool is_near(double a, double b)
{
    return fabs(a - b) <= 1e-12 * fabs(a) + 1e-150;
}

/* Anything larger is not a number when it is read. */
static bool is_writable(double number)
{
    return fabs(number) < FLT_MAX / 2;
}

static lks_value parse(lks_syntax syntax, const char *keywords, lks_scan text, bool *is_valid)
{
    lks_value value;
    REQUIRE(lks_value_parse(NULL, syntax, keywords, text, &value, is_valid) == LKS_OK);
    return value;
}

/* Takes `text`, which was written from a valid value. */
static lks_value parse_written(lks_syntax syntax, lks_buffer *text)
{
    bool is_valid;
    lks_value value = parse(syntax, NULL, lks_buffer_scan(text), &is_valid);
    REQUIRE(is_valid);
    lks_buffer_free(text);
    return value;
}

static void check_number(lks_scan text)
{
    lks_scan rest = text;
    double number;
    if (!lks_scan_number(&rest, &number)) {
        REQUIRE(rest.at == text.at);
        return;
    }
    char *spelled = lks_xstrdup_scan((lks_scan){text.at, rest.at});
    char *end;
    REQUIRE(is_near(strtod(spelled, &end), number) && *end == '\0');
    free(spelled);
}

static void check_length(lks_length length)
{
    REQUIRE(isfinite(length.number) && length.unit < LKS_UNIT_COUNT);
    if (!is_writable(length.number))
        return;
    lks_buffer text = LKS_BUFFER;
    lks_write_length(&text, length);
    lks_length again = parse_written(LKS_SYNTAX_LENGTH, &text).length;
    REQUIRE(again.unit == length.unit && is_near(length.number, again.number));
}

static void check_color(lks_color color)
{
    lks_buffer text = LKS_BUFFER;
    lks_buffer_printf(&text, "rgba(%d, %d, %d, %f)", color.red, color.green, color.blue,
                      color.alpha / 255.0);
    lks_color again = parse_written(LKS_SYNTAX_COLOR, &text).color;
    REQUIRE(memcmp(&color, &again, sizeof color) == 0);
}

static void check_transform(const lks_matrix *m)
{
    const double entries[] = {m->a, m->b, m->c, m->d, m->e, m->f};
    for (size_t i = 0; i < LKS_COUNT(entries); i++) {
        if (!is_writable(entries[i]))
            return;
    }
    lks_buffer text = LKS_BUFFER;
    lks_write_transform(&text, *m);
    const lks_matrix *again = parse_written(LKS_SYNTAX_TRANSFORM, &text).data;
    const double read[] = {again->a, again->b, again->c, again->d, again->e, again->f};
    for (size_t i = 0; i < LKS_COUNT(entries); i++)
        REQUIRE(fabs(entries[i] - read[i]) <= 1e-11 * fmax(1, fabs(entries[i])));
    lks_release(again);
}

static void check_path(const lks_path *path)
{
    bool can_write = true;
    for (size_t i = 0; i < path->step_count; i++) {
        const lks_path_step *step = &path->steps[i];
        REQUIRE(isfinite(step->point.x) && isfinite(step->point.y));
        REQUIRE(i > 0 || step->verb == LKS_VERB_MOVE);
        if (step->verb == LKS_VERB_CURVE)
            REQUIRE(i >= 3 && step[-1].verb == LKS_VERB_CONTROL &&
                    step[-2].verb == LKS_VERB_CONTROL);
        if (step->verb == LKS_VERB_CURVE || step->verb == LKS_VERB_LINE)
            REQUIRE(lks_box_contains(path->bounds, step->point));
        can_write = can_write && is_writable(step->point.x) && is_writable(step->point.y);
    }
    if (!can_write)
        return;
    lks_buffer text = LKS_BUFFER;
    lks_write_path_data(&text, path);
    const lks_path *again = parse_written(LKS_SYNTAX_PATH, &text).data;
    REQUIRE(again->step_count == path->step_count);
    for (size_t i = 0; i < path->step_count; i++) {
        const lks_path_step *a = &path->steps[i], *b = &again->steps[i];
        REQUIRE(a->verb == b->verb && is_near(a->point.x, b->point.x) &&
                is_near(a->point.y, b->point.y));
    }
    lks_release(again);
}

static void check_meaning(lks_syntax syntax, const lks_value *value)
{
    bool is_list = syntax == LKS_SYNTAX_DASHES || syntax == LKS_SYNTAX_NUMBERS ||
                   syntax == LKS_SYNTAX_LENGTHS || syntax == LKS_SYNTAX_ORIGIN;
    REQUIRE((value->data != NULL) ==
            (value->form == LKS_FORM_DATA || value->form == LKS_FORM_LINK));
    if (value->form == LKS_FORM_LENGTH)
        check_length(value->length);
    if (value->form == LKS_FORM_COLOR || value->fallback == LKS_FORM_COLOR)
        check_color(value->color);
    if (value->form != LKS_FORM_DATA)
        return;
    if (syntax == LKS_SYNTAX_TRANSFORM)
        check_transform(value->data);
    if (syntax == LKS_SYNTAX_PATH || syntax == LKS_SYNTAX_POINTS)
        check_path(value->data);
    for (size_t i = 0; is_list && i < lks_shared_size(value->data) / sizeof(lks_length); i++)
        check_length(((const lks_length *)value->data)[i]);
}

/* Neither the spaces around a value nor the bytes beyond it may matter. */
static void check_syntax(lks_syntax syntax, lks_scan text, lks_scan padded)
{
    bool is_valid, is_valid_padded;
    lks_value value = parse(syntax, NULL, text, &is_valid);
    lks_value same = parse(syntax, NULL, padded, &is_valid_padded);
    REQUIRE(is_valid == is_valid_padded && value.form == same.form);
    REQUIRE(value.length.number == same.length.number && value.keyword == same.keyword);
    REQUIRE(lks_shared_size(value.data) == lks_shared_size(same.data));
    bool keeps_prefix = syntax == LKS_SYNTAX_PATH || syntax == LKS_SYNTAX_POINTS;
    REQUIRE(keeps_prefix || is_valid == (value.form != LKS_FORM_UNSET));
    check_meaning(syntax, &value);
    lks_release(value.data);
    lks_release(same.data);
}

/* Those of one attribute, which the text's length chooses. */
static void check_keywords(lks_scan text)
{
    lks_key key = (lks_key)(lks_scan_length(text) % LKS_KEY_COUNT);
    bool is_valid;
    lks_value value = parse(LKS_SYNTAX_KEYWORD, lks_keys[key].keywords, text, &is_valid);
    if (!is_valid)
        return;
    const char *word = lks_keys[key].keywords;
    for (int i = 0; i < value.keyword; i++)
        word += strcspn(word, " ") + 1;
    char *keyword = lks_xstrdup_scan((lks_scan){word, word + strcspn(word, " ")});
    REQUIRE(lks_scan_equals_any_case(lks_scan_trimmed(text), keyword));
    free(keyword);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t byte_count)
{
    lks_scan text = fuzz_scan(bytes, byte_count);
    lks_buffer padded = LKS_BUFFER;
    lks_buffer_append_string(&padded, "\n ");
    lks_buffer_add(&padded, text);
    lks_buffer_append_string(&padded, "\t5)");
    lks_scan spaced = lks_buffer_part(&padded, (lks_span){0, padded.size - strlen("5)")});

    check_number(text);
    check_keywords(text);
    for (int syntax = LKS_SYNTAX_KEYWORD; syntax <= LKS_SYNTAX_FONT; syntax++)
        check_syntax((lks_syntax)syntax, text, spaced);
    check_css(text);
    lks_buffer_free(&padded);
    return 0;
}
