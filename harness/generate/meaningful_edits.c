/* Edits that an author means: each ends in well-formed markup, whatever it passes through. */
#include "generate/grammar.h"
#include "generate/moves.h"

static lks_span point_at(size_t offset)
{
    return (lks_span){offset, offset};
}

/* Narrow a style attribute to one of its declarations. */
static void pick_declaration(lks_generator *generator, lks_span *name, lks_span *value)
{
    const char *source = generator->now->source.at;
    size_t start = value->start_byte + lks_random_below(generator->random, lks_span_length(*value));
    while (start > value->start_byte && source[start - 1] != ';')
        start--;
    lks_scan rest = lks_source_part(generator, (lks_span){start, value->end_byte});
    lks_scan_spaces(&rest);
    const char *semicolon = lks_scan_find(rest, ";");
    rest.end = semicolon != NULL ? semicolon : rest.end;
    const char *colon = lks_scan_find(rest, ":");
    if (colon != NULL) {
        *name = (lks_span){(size_t)(rest.at - source), (size_t)(colon - source)};
        *value = (lks_span){name->end_byte + 1, (size_t)(rest.end - source)};
    }
}

bool lks_make_new_value(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    if (attribute == NULL)
        return false;
    lks_span name = attribute->name;
    lks_span value = attribute->value;
    if (lks_scan_equals(lks_source_part(generator, name), "style") && lks_span_length(value) > 0 &&
        lks_random_percent(generator->random, 80))
        pick_declaration(generator, &name, &value);

    char *pattern =
        lks_sure_format("{@%.*s}", (int)lks_span_length(name), lks_source_part(generator, name).at);
    lks_scan rule = {pattern + 1, pattern + strlen(pattern) - 1};
    lks_make_phrase_edit(generator, value, lks_grammar_rule(rule) ? pattern : "{number}", action);
    free(pattern);
    return true;
}

bool lks_make_new_number(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    if (attribute == NULL || lks_span_length(attribute->value) == 0)
        return false;
    const char *source = generator->now->source.at;
    lks_span value = attribute->value;
    size_t start = value.start_byte + lks_random_below(generator->random, lks_span_length(value));
    while (start < value.end_byte && !lks_is_digit(source[start]))
        start++;
    lks_span digits = point_at(start);
    while (digits.end_byte < value.end_byte && lks_is_digit(source[digits.end_byte]))
        digits.end_byte++;
    if (lks_span_length(digits) == 0)
        return false;
    if (lks_random_percent(generator->random, 30))
        return lks_make_phrase_edit(generator, point_at(digits.end_byte), "{0..9}", action);
    return lks_make_phrase_edit(generator, digits, "{number}", action);
}

bool lks_make_new_attribute(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, true);
    if (element == NULL)
        return false;
    lks_buffer text = LKS_BUFFER;
    lks_phrase(&generator->phraser, "{attribute}", &text);

    /* A second attribute of a name is rough input, which other moves provide. */
    char *name =
        lks_sure_scan((lks_scan){text.bytes + 1, text.bytes + 1 + strcspn(text.bytes + 1, " =")});
    lks_span tag = {element->name.end_byte, element->attributes_end};
    bool is_taken = lks_scan_find(lks_source_part(generator, tag), name) != NULL;
    free(name);
    if (is_taken) {
        lks_buffer_free(&text);
        return false;
    }
    size_t offset = lks_random_percent(generator->random, 70) ? tag.end_byte : tag.start_byte;
    return lks_make_edit(generator, point_at(offset), text.bytes, action);
}

static lks_span whole_of(const lks_outline_attribute *attribute)
{
    return (lks_span){attribute->name.start_byte, attribute->value.end_byte + 1};
}

bool lks_make_attribute_removal(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    if (attribute == NULL)
        return false;
    lks_span span = whole_of(attribute);
    if (lks_is_space(generator->now->source.at[span.start_byte - 1]))
        span.start_byte--;
    return lks_make_edit(generator, span, lks_sure_string(""), action);
}

bool lks_make_attribute_swap(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *second = lks_pick_attribute(generator);
    if (second == NULL || second == generator->outline.attributes.items)
        return false;
    lks_span left = whole_of(second - 1);
    lks_span right = whole_of(second);
    lks_scan gap = lks_source_part(generator, (lks_span){left.end_byte, right.start_byte});
    if (lks_scan_find(gap, "<") != NULL)
        return false;
    lks_buffer text = LKS_BUFFER;
    lks_buffer_add(&text, lks_source_part(generator, right));
    lks_buffer_add(&text, gap);
    lks_buffer_add(&text, lks_source_part(generator, left));
    return lks_make_edit(generator, lks_span_hull(left, right), text.bytes, action);
}

/* Beside an element, or first inside it. */
static bool pick_place_for_element(lks_generator *generator, lks_span *place)
{
    const lks_outline_element *element = lks_pick_element(generator, true);
    if (element == NULL)
        return false;
    bool is_root = element->parent == SIZE_MAX;
    bool has_content = lks_span_length(element->closing_name) > 0;
    if (has_content && (is_root || lks_random_percent(generator->random, 40)))
        *place = point_at(element->content_start);
    else if (lks_random_percent(generator->random, 50))
        *place = point_at(element->whole.start_byte);
    else
        *place = point_at(element->whole.end_byte);
    return has_content || !is_root;
}

bool lks_make_new_element(lks_generator *generator, lks_action *action)
{
    static const char *const patterns[] = {"{shape}",      "^{shape}",     "{element}^", "{use}",
                                           "{definition}", "{definition}", "{text}"};
    lks_span place;
    return pick_place_for_element(generator, &place) &&
           lks_make_phrase_edit(generator, place, LKS_PICK(generator->random, patterns), action);
}

bool lks_make_element_removal(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, false);
    return element != NULL && lks_make_edit(generator, element->whole, lks_sure_string(""), action);
}

bool lks_make_element_copy(lks_generator *generator, lks_action *action)
{
    enum {
        LARGEST_COPY = 4000
    };
    const lks_outline_element *element = lks_pick_element(generator, false);
    lks_span place;
    if (element == NULL || lks_span_length(element->whole) > LARGEST_COPY ||
        !pick_place_for_element(generator, &place))
        return false;
    return lks_make_edit(generator, place,
                         lks_sure_scan(lks_source_part(generator, element->whole)), action);
}

bool lks_make_element_rename(lks_generator *generator, lks_action *action)
{
    static const char *const leaves[] = {"rect", "circle", "ellipse", "path", "use", "g"};
    static const char *const containers[] = {"g",        "a", "defs", "switch", "svg",
                                             "clipPath", "x", "mask", "text",   "style"};
    const lks_outline_element *element = lks_pick_element(generator, false);
    if (element == NULL)
        return false;
    if (lks_span_length(element->closing_name) == 0)
        return lks_make_phrase_edit(generator, element->name, LKS_PICK(generator->random, leaves),
                                    action);
    /* The end tag first, so that the start tag's span holds for the edit that is owed. */
    const char *name = LKS_PICK(generator->random, containers);
    generator->next_debt = (lks_debt){element->name, lks_sure_string(name)};
    return lks_make_edit(generator, element->closing_name, lks_sure_string(name), action);
}

bool lks_make_text_edit(lks_generator *generator, lks_action *action)
{
    const lks_outline *outline = &generator->outline;
    if (outline->body_token_count == 0)
        return false;
    size_t index = lks_random_below(generator->random, outline->body_token_count);
    for (; index < outline->body_token_count; index++) {
        const lks_token *token = &outline->tokens.items[outline->first_body_token + index];
        if (token->kind >= LKS_TOKEN_TEXT && token->kind <= LKS_TOKEN_INSTRUCTION &&
            token->kind != LKS_TOKEN_REFERENCE) {
            size_t middle = (token->span.start_byte + token->span.end_byte) / 2;
            return lks_make_phrase_edit(generator, point_at(lks_character_start(generator, middle)),
                                        "{words}", action);
        }
    }
    return false;
}

static bool make_class_edit(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, false);
    if (element == NULL)
        return false;
    lks_span tag = {element->name.end_byte, element->attributes_end};
    return lks_scan_find(lks_source_part(generator, tag), "class") == NULL &&
           lks_make_phrase_edit(generator, point_at(tag.end_byte), " class~`{class}`", action);
}

/* At a brace in a style sheet: add a declaration or a rule, or rewrite what is on one side of it.
 */
bool lks_make_sheet_edit(lks_generator *generator, lks_action *action)
{
    lks_scan source = generator->now->source;
    const char *start = lks_scan_find(source, "<style");
    const char *end =
        start != NULL ? lks_scan_find((lks_scan){start, source.end}, "</style") : NULL;
    if (end == NULL)
        return false;
    if (lks_random_percent(generator->random, 35))
        return make_class_edit(generator, action);
    lks_scan rest = {start + lks_random_below(generator->random, (size_t)(end - start)), end};
    const char *open = lks_scan_find(rest, "{");
    const char *close = open != NULL ? lks_scan_find((lks_scan){open, end}, "}") : NULL;
    if (close == NULL)
        return false;
    lks_span body = {(size_t)(open + 1 - source.at), (size_t)(close - source.at)};
    const struct {
        lks_span span;
        const char *pattern;
    } edits[] = {{body, "{declaration}"},
                 {point_at(body.start_byte), "{declaration};"},
                 {point_at(body.start_byte - 1), ",{compound}"},
                 {point_at(body.end_byte + 1), "^{rule}"}};
    size_t choice = lks_random_below(generator->random, LKS_COUNT(edits));
    return lks_make_phrase_edit(generator, edits[choice].span, edits[choice].pattern, action);
}
