#include "svg/values/property_text.h"

#include "base/status.h"
#include "svg/scene/shared.h"
#include "svg/values/clip_shape.h"

static void write_keyword(lks_buffer *text, const char *keywords, int index)
{
    for (int i = 0; i < index; i++)
        keywords = strchr(keywords, ' ') + 1;
    lks_buffer_append(text, keywords, strcspn(keywords, " "));
}

static void write_decoration(lks_buffer *text, unsigned bits)
{
    static const char *const lines[] = {"underline", "overline", "line-through", "blink"};
    const char *gap = "";
    for (size_t i = 0; i < LKS_COUNT(lines); i++) {
        if ((bits >> i & 1U) != 0) {
            lks_buffer_printf(text, "%s%s", gap, lines[i]);
            gap = " ";
        }
    }
}

/* For a colour, and for the fallback of a paint. */
static void write_color(lks_buffer *text, lks_form form, lks_color color)
{
    if (form != LKS_FORM_COLOR) {
        lks_buffer_append_string(text, form == LKS_FORM_NONE ? "none" : "currentColor");
        return;
    }
    lks_buffer_printf(text, "#%02x%02x%02x", color.red, color.green, color.blue);
    if (color.alpha != UINT8_MAX)
        lks_buffer_printf(text, "%02x", color.alpha);
}

static void write_link(lks_buffer *text, const lks_value *value)
{
    const char *address = value->data;
    const char *quote = "";
    if (strpbrk(address, " \t\r\n()\"'") != NULL)
        quote = strchr(address, '\'') != NULL ? "\"" : "'";
    lks_buffer_printf(text, "url(%s%s%s)", quote, address, quote);
    if (value->fallback != LKS_FORM_UNSET) {
        lks_buffer_append_byte(text, ' ');
        write_color(text, value->fallback, value->color);
    }
}

static void write_lengths(lks_buffer *text, const lks_length *lengths, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        lks_buffer_append_string(text, i > 0 ? " " : "");
        lks_write_length(text, lengths[i]);
    }
}

/* CSS takes a bare number for a stroke's lengths, but not for others. */
static void write_css_length(lks_buffer *text, lks_length length)
{
    if (length.unit == LKS_UNIT_NONE)
        length.unit = LKS_UNIT_PX;
    lks_write_length(text, length);
}

static void write_point(lks_buffer *text, const lks_length point[2])
{
    write_css_length(text, point[0]);
    lks_buffer_append_byte(text, ' ');
    write_css_length(text, point[1]);
}

static void write_clip_shape(lks_buffer *text, const lks_clip_shape *shape)
{
    lks_buffer_append_string(text, shape->is_circle ? "circle(" : "ellipse(");
    for (size_t i = 0; i < shape->radius_count; i++) {
        write_css_length(text, shape->radii[i]);
        lks_buffer_append_byte(text, ' ');
    }
    lks_buffer_append_string(text, "at ");
    write_point(text, shape->centre);
    lks_buffer_append_string(text, ") ");
    write_keyword(text, "fill-box stroke-box view-box", (int)shape->box);
}

static void write_matrix(lks_buffer *text, const lks_matrix *matrix)
{
    const double numbers[] = {matrix->a, matrix->b, matrix->c, matrix->d, matrix->e, matrix->f};
    for (size_t i = 0; i < LKS_COUNT(numbers); i++) {
        double number = lks_clamp(numbers[i], -1e38, 1e38);
        lks_buffer_append_string(text, i > 0 ? ", " : "matrix(");
        /* The last digits of a product are noise. */
        lks_write_number(text, number, 1e-13 * fabs(number));
    }
    lks_buffer_append_byte(text, ')');
}

static void write_paint_order(lks_buffer *text, const uint8_t *parts)
{
    for (size_t i = 0; i < LKS_PART_COUNT; i++) {
        lks_buffer_append_string(text, i > 0 ? " " : "");
        write_keyword(text, "fill stroke markers", parts[i]);
    }
}

static void write_data(lks_buffer *text, lks_syntax syntax, const void *data)
{
    if (syntax == LKS_SYNTAX_DASHES)
        write_lengths(text, data, lks_shared_size(data) / sizeof(lks_length));
    else if (syntax == LKS_SYNTAX_ORIGIN)
        write_point(text, data);
    else if (syntax == LKS_SYNTAX_PAINT_ORDER)
        write_paint_order(text, data);
    else if (syntax == LKS_SYNTAX_TRANSFORM)
        write_matrix(text, data);
    else if (syntax == LKS_SYNTAX_CLIP)
        write_clip_shape(text, data);
    else
        lks_buffer_append_string(text, data);
}

static bool needs_unit(lks_key property)
{
    return property == LKS_KEY_FONT_SIZE || property == LKS_KEY_LETTER_SPACING ||
           property == LKS_KEY_WORD_SPACING || property == LKS_KEY_BASELINE_SHIFT;
}

/* Two properties start out with no value, although "none" is not a way to say so. */
static const char *word_for_none(lks_key property)
{
    if (property == LKS_KEY_FONT_FAMILY)
        return "initial";
    return property == LKS_KEY_TRANSFORM_ORIGIN ? "0px 0px" : "none";
}

void lks_write_property(lks_buffer *text, lks_key property, const lks_value *value)
{
    const lks_key_info *info = &lks_keys[property];
    switch (value->form) {
    case LKS_FORM_UNSET:
    case LKS_FORM_INHERIT:
        lks_buffer_append_string(text, "inherit");
        break;
    case LKS_FORM_NONE:
        lks_buffer_append_string(text, word_for_none(property));
        break;
    case LKS_FORM_KEYWORD:
        if (info->syntax == LKS_SYNTAX_DECORATION && value->keyword != 0)
            write_decoration(text, (unsigned)value->keyword);
        else
            write_keyword(text, info->keywords, value->keyword);
        break;
    case LKS_FORM_LENGTH:
        (needs_unit(property) ? write_css_length : lks_write_length)(text, value->length);
        break;
    case LKS_FORM_COLOR:
    case LKS_FORM_CURRENT_COLOR:
        write_color(text, value->form, value->color);
        break;
    case LKS_FORM_LINK:
        write_link(text, value);
        break;
    case LKS_FORM_DATA:
        write_data(text, info->syntax, value->data);
        break;
    }
}
