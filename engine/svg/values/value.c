/* One small parser for each value syntax. A key's own keywords are tried first, and a value is
 * valid only if its parser consumes all the text. */
#include "svg/values/value.h"

#include "svg/scene/shared.h"
#include "svg/values/clip_shape.h"
#include "svg/values/filter_function.h"
#include "svg/values/font_shorthand.h"
#include "svg/values/path.h"
#include "svg/values/transform.h"

/* Each parser below reads from `text`, and the value is valid if it returns true with none left. */
typedef struct value_parser {
    const lks_allocator *allocator;
    lks_scan text;
    lks_value *value;
    bool ran_out_of_memory;
} value_parser;

static bool keep_block(value_parser *parser, const void *block)
{
    parser->value->form = LKS_FORM_DATA;
    parser->value->data = block;
    parser->ran_out_of_memory = block == NULL;
    return true;
}

static bool keep_copy(value_parser *parser, const void *bytes, size_t byte_count)
{
    return keep_block(parser, lks_shared_copy(parser->allocator, bytes, byte_count));
}

static bool accept_word(value_parser *parser, const char *word, lks_form form)
{
    if (!lks_scan_literal_any_case(&parser->text, word))
        return false;
    parser->value->form = form;
    return true;
}

static bool parse_keyword(value_parser *parser, const char *keywords)
{
    lks_scan rest = lks_scan_string(keywords);
    size_t wanted_length = lks_scan_length(parser->text);
    for (int index = 0; !lks_scan_done(&rest); index++) {
        size_t length = strcspn(rest.at, " ");
        size_t same = 0;
        while (length == wanted_length && same < length &&
               lks_to_lower(rest.at[same]) == lks_to_lower(parser->text.at[same]))
            same++;
        if (same == length) {
            *parser->value = (lks_value){.form = LKS_FORM_KEYWORD, .keyword = index};
            return true;
        }
        rest.at += length;
        lks_scan_spaces(&rest);
    }
    return false;
}

static bool parse_length(value_parser *parser, lks_syntax syntax)
{
    lks_length *length = &parser->value->length;
    parser->value->form = LKS_FORM_LENGTH;
    if (!lks_scan_length_value(&parser->text, length))
        return false;
    if (syntax == LKS_SYNTAX_FRACTION && length->unit == LKS_UNIT_PERCENT)
        *length = (lks_length){length->number / 100, LKS_UNIT_NONE};
    if (syntax == LKS_SYNTAX_NUMBER || syntax == LKS_SYNTAX_FRACTION)
        return length->unit == LKS_UNIT_NONE;
    return syntax == LKS_SYNTAX_LENGTH || length->number >= 0;
}

static bool parse_color(value_parser *parser)
{
    lks_scan *text = &parser->text;
    if (accept_word(parser, "currentColor", LKS_FORM_CURRENT_COLOR))
        return true;
    parser->value->form = LKS_FORM_COLOR;
    if (!lks_scan_color(text, &parser->value->color))
        return false;
    /* SVG 1.1 lets a profile's colour follow; the sRGB one before it is its fallback. */
    lks_scan_spaces(text);
    if (lks_scan_literal(text, "icc-color(") && !lks_scan_done(text) && text->end[-1] == ')')
        text->at = text->end;
    return true;
}

bool lks_scan_url(lks_scan *scan, lks_scan *address)
{
    lks_scan text = *scan;
    if (!lks_scan_literal_any_case(&text, "url("))
        return false;
    lks_scan_spaces(&text);
    *address = (lks_scan){text.at, text.at};
    if (!lks_scan_quoted(&text, address)) {
        while (!lks_scan_done(&text) && !lks_is_space(*text.at) && !strchr("()\"'", *text.at))
            text.at++;
        address->end = text.at;
    }
    lks_scan_spaces(&text);
    if (!lks_scan_byte(&text, ')'))
        return false;
    *address = lks_scan_trimmed(*address);
    *scan = text;
    return true;
}

static bool parse_link(value_parser *parser)
{
    lks_scan address;
    if (accept_word(parser, "none", LKS_FORM_NONE))
        return true;
    if (!lks_scan_url(&parser->text, &address))
        return false;
    keep_copy(parser, address.at, lks_scan_length(address));
    parser->value->form = LKS_FORM_LINK;
    return true;
}

static bool parse_paint(value_parser *parser)
{
    lks_scan start = parser->text;
    if (!parse_link(parser)) {
        parser->text = start;
        return parse_color(parser);
    }
    lks_scan_spaces(&parser->text);
    if (parser->value->form == LKS_FORM_NONE || lks_scan_done(&parser->text))
        return true;
    bool has_fallback = accept_word(parser, "none", LKS_FORM_NONE) || parse_color(parser);
    parser->value->fallback = parser->value->form;
    parser->value->form = LKS_FORM_LINK;
    return has_fallback;
}

static bool parse_clip(value_parser *parser)
{
    lks_clip_shape shape;
    return parse_link(parser) ||
           (lks_scan_clip_shape(&parser->text, &shape) && keep_copy(parser, &shape, sizeof shape));
}

static bool parse_font(value_parser *parser)
{
    const lks_longhand *longhands;
    parser->ran_out_of_memory =
        lks_parse_font(parser->allocator, parser->text, &longhands) != LKS_OK;
    parser->text.at = parser->text.end;
    return longhands != NULL && keep_block(parser, longhands);
}

static size_t scan_numbers(lks_scan *text, double *numbers, size_t most)
{
    size_t count = 0;
    for (lks_scan rest = *text; count < most && lks_scan_number(&rest, &numbers[count]); count++) {
        *text = rest;
        lks_scan_separator(&rest);
    }
    return count;
}

static bool parse_number_pair(value_parser *parser)
{
    double numbers[2];
    size_t count = scan_numbers(&parser->text, numbers, 2);
    if (count == 0)
        return false;
    lks_point pair = {numbers[0], numbers[count - 1]};
    return keep_copy(parser, &pair, sizeof pair);
}

static bool parse_view_box(value_parser *parser)
{
    double v[4];
    if (scan_numbers(&parser->text, v, 4) != 4 || v[2] < 0 || v[3] < 0)
        return false;
    lks_box box = lks_box_at(v[0], v[1], v[2], v[3]);
    return keep_copy(parser, &box, sizeof box);
}

static bool suits_list(lks_syntax syntax, lks_length item)
{
    return (syntax != LKS_SYNTAX_DASHES || item.number >= 0) &&
           (syntax != LKS_SYNTAX_NUMBERS || item.unit == LKS_UNIT_NONE);
}

static bool parse_list(value_parser *parser, lks_syntax syntax)
{
    if (syntax == LKS_SYNTAX_DASHES && accept_word(parser, "none", LKS_FORM_NONE))
        return true;
    size_t count = 0;
    lks_length item;
    for (lks_scan rest = parser->text;
         lks_scan_length_value(&rest, &item) && suits_list(syntax, item);) {
        lks_scan_separator(&rest);
        count++;
    }
    lks_length *items = lks_shared_create(parser->allocator, count * sizeof *items, NULL);
    for (size_t i = 0; items != NULL && i < count; i++) {
        lks_scan_length_value(&parser->text, &items[i]);
        lks_scan_separator(&parser->text);
    }
    return keep_block(parser, items) && (count > 0 || syntax != LKS_SYNTAX_DASHES);
}

/* The index of the word at the cursor, with the spaces after it; `count` if it is none of them. */
static size_t scan_one_of(lks_scan *text, const char *const *words, size_t count)
{
    size_t index = 0;
    while (index < count && !lks_scan_literal_any_case(text, words[index]))
        index++;
    lks_scan_spaces(text);
    return index;
}

static bool parse_origin(value_parser *parser)
{
    static const char *const sides[] = {"left", "right", "top", "bottom", "center"};
    enum {
        TOP = 2,
        CENTER = 4
    };
    lks_length origin[2] = {{50, LKS_UNIT_PERCENT}, {50, LKS_UNIT_PERCENT}};
    for (size_t place = 0; place < 2 && (place == 0 || !lks_scan_done(&parser->text)); place++) {
        size_t side = scan_one_of(&parser->text, sides, LKS_COUNT(sides));
        if (side < CENTER)
            origin[side >= TOP ? 1 : 0].number = side % 2 == 0 ? 0 : 100;
        else if (side > CENTER && !lks_scan_length_value(&parser->text, &origin[place]))
            return false;
        lks_scan_spaces(&parser->text);
    }
    return keep_copy(parser, origin, sizeof origin);
}

/* Parts that are not named follow in their usual order. */
static bool parse_paint_order(value_parser *parser)
{
    static const char *const parts[] = {"fill", "stroke", "markers"};
    uint8_t order[LKS_PART_COUNT];
    size_t count = 0;
    for (size_t part;
         (part = scan_one_of(&parser->text, parts, LKS_PART_COUNT)) < LKS_PART_COUNT;) {
        if (memchr(order, (int)part, count) != NULL)
            return false;
        order[count++] = (uint8_t)part;
    }
    bool names_any = count > 0;
    for (int part = 0; part < LKS_PART_COUNT; part++) {
        if (memchr(order, part, count) == NULL)
            order[count++] = (uint8_t)part;
    }
    return names_any && keep_copy(parser, order, sizeof order);
}

static bool parse_decoration(value_parser *parser)
{
    static const char *const lines[] = {"underline", "overline", "line-through", "blink"};
    unsigned bits = 0;
    for (size_t line;
         (line = scan_one_of(&parser->text, lines, LKS_COUNT(lines))) < LKS_COUNT(lines);)
        bits |= 1U << line;
    *parser->value = (lks_value){.form = LKS_FORM_KEYWORD, .keyword = (int)bits};
    return bits != 0;
}

static bool parse_filters(value_parser *parser)
{
    if (accept_word(parser, "none", LKS_FORM_NONE))
        return true;
    lks_scan whole = parser->text;
    lks_filter_function function;
    while (lks_scan_filter_function(&parser->text, &function))
        continue;
    return parser->text.at != whole.at && keep_copy(parser, whole.at, lks_scan_length(whole));
}

static bool scan_alignment(lks_scan *text, char axis, double *share)
{
    if (!lks_scan_byte(text, axis))
        return false;
    *share = 0;
    if (lks_scan_literal(text, "Mid"))
        *share = 0.5;
    else if (lks_scan_literal(text, "Max"))
        *share = 1;
    return *share != 0 || lks_scan_literal(text, "Min");
}

static bool parse_aspect(value_parser *parser)
{
    lks_scan *text = &parser->text;
    lks_aspect aspect = {0};
    if (lks_scan_literal(text, "defer"))
        lks_scan_spaces(text);
    aspect.is_uniform = !lks_scan_literal(text, "none");
    if (aspect.is_uniform &&
        !(scan_alignment(text, 'x', &aspect.align_x) && scan_alignment(text, 'Y', &aspect.align_y)))
        return false;
    if (lks_scan_spaces(text) && !lks_scan_literal(text, "meet"))
        aspect.slices = lks_scan_literal(text, "slice");
    return keep_copy(parser, &aspect, sizeof aspect);
}

/* For the syntaxes that other files parse, which always take the whole text. */
static bool parse_whole(value_parser *parser, lks_syntax syntax)
{
    lks_scan text = parser->text;
    parser->text.at = text.end;
    if (syntax == LKS_SYNTAX_STRING)
        return keep_copy(parser, text.at, lks_scan_length(text));
    if (syntax == LKS_SYNTAX_TRANSFORM) {
        lks_matrix matrix;
        return lks_parse_transform(text, &matrix) && keep_copy(parser, &matrix, sizeof matrix);
    }
    lks_path_builder builder = {.allocator = parser->allocator};
    bool is_valid = syntax == LKS_SYNTAX_PATH ? lks_parse_path_data(text, &builder)
                                              : lks_parse_points(text, &builder);
    return keep_block(parser, lks_path_finish(&builder)) && is_valid;
}

static bool parse_syntax(value_parser *parser, lks_syntax syntax)
{
    switch (syntax) {
    case LKS_SYNTAX_KEYWORD:
        return false;
    case LKS_SYNTAX_NUMBER:
    case LKS_SYNTAX_FRACTION:
    case LKS_SYNTAX_LENGTH:
    case LKS_SYNTAX_SIZE:
        return parse_length(parser, syntax);
    case LKS_SYNTAX_COLOR:
        return parse_color(parser);
    case LKS_SYNTAX_PAINT:
        return parse_paint(parser);
    case LKS_SYNTAX_LINK:
        return parse_link(parser);
    case LKS_SYNTAX_CLIP:
        return parse_clip(parser);
    case LKS_SYNTAX_FONT:
        return parse_font(parser);
    case LKS_SYNTAX_NUMBER_PAIR:
        return parse_number_pair(parser);
    case LKS_SYNTAX_DASHES:
    case LKS_SYNTAX_NUMBERS:
    case LKS_SYNTAX_LENGTHS:
        return parse_list(parser, syntax);
    case LKS_SYNTAX_ANGLE:
        parser->value->form = LKS_FORM_LENGTH;
        return lks_scan_angle(&parser->text, &parser->value->length.number);
    case LKS_SYNTAX_ORIGIN:
        return parse_origin(parser);
    case LKS_SYNTAX_PAINT_ORDER:
        return parse_paint_order(parser);
    case LKS_SYNTAX_DECORATION:
        return parse_decoration(parser);
    case LKS_SYNTAX_FILTERS:
        return parse_filters(parser);
    case LKS_SYNTAX_VIEW_BOX:
        return parse_view_box(parser);
    case LKS_SYNTAX_ASPECT:
        return parse_aspect(parser);
    default:
        return parse_whole(parser, syntax);
    }
}

lks_status lks_value_parse(const lks_allocator *allocator, lks_syntax syntax, const char *keywords,
                           lks_scan text, lks_value *value, bool *is_valid)
{
    *value = (lks_value){0};
    value_parser parser = {allocator, lks_scan_trimmed(text), value, false};
    *is_valid = (keywords != NULL && parse_keyword(&parser, keywords)) ||
                (parse_syntax(&parser, syntax) && lks_scan_done(&parser.text));
    bool keeps_prefix = syntax == LKS_SYNTAX_PATH || syntax == LKS_SYNTAX_POINTS;
    if (parser.ran_out_of_memory || (!*is_valid && !keeps_prefix)) {
        lks_release(value->data);
        *value = (lks_value){0};
    }
    return parser.ran_out_of_memory ? LKS_ERROR_MEMORY : LKS_OK;
}
