#include "svg/value.h"

#include "svg/path.h"
#include "svg/shared.h"
#include "svg/transform.h"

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

static bool parse_link(value_parser *parser)
{
    lks_scan *text = &parser->text;
    if (accept_word(parser, "none", LKS_FORM_NONE))
        return true;
    if (!lks_scan_literal_any_case(text, "url("))
        return false;
    lks_scan_spaces(text);
    lks_scan address = {text->at, text->at};
    if (!lks_scan_quoted(text, &address)) {
        while (!lks_scan_done(text) && !lks_is_space(*text->at) && !strchr("()\"'", *text->at))
            text->at++;
        address.end = text->at;
    }
    lks_scan_spaces(text);
    if (!lks_scan_byte(text, ')'))
        return false;
    address = lks_scan_trimmed(address);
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

static bool parse_dashes(value_parser *parser)
{
    if (accept_word(parser, "none", LKS_FORM_NONE))
        return true;
    size_t count = 0;
    lks_length dash;
    for (lks_scan rest = parser->text; lks_scan_length_value(&rest, &dash) && dash.number >= 0;) {
        lks_scan_separator(&rest);
        count++;
    }
    lks_length *dashes = lks_shared_create(parser->allocator, count * sizeof *dashes, NULL);
    for (size_t i = 0; dashes != NULL && i < count; i++) {
        lks_scan_length_value(&parser->text, &dashes[i]);
        lks_scan_separator(&parser->text);
    }
    return keep_block(parser, dashes) && count > 0;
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
    case LKS_SYNTAX_NUMBER_PAIR:
        return parse_number_pair(parser);
    case LKS_SYNTAX_DASHES:
        return parse_dashes(parser);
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
