/* Edits to elements and text that an author means: each ends in well-formed markup. */
#include "languages/svg/edits/svg_moves.h"

bool lks_make_phrase_edit(lks_generator *generator, lks_span span, const char *pattern,
                          lks_action *action)
{
    lks_buffer text = LKS_BUFFER;
    lks_phrase(lks_phraser_of(generator), pattern, &text);
    return lks_make_edit(generator, span, text.bytes, action);
}

/* Something that belongs inside the element. */
static void phrase_child(lks_generator *generator, size_t parent, lks_buffer *text)
{
    lks_scan name =
        lks_source_part(generator, lks_outline_of(generator)->elements.items[parent].name);
    lks_phrase_child(lks_phraser_of(generator), name, text);
}

bool lks_make_new_element(lks_generator *generator, lks_action *action)
{
    lks_span place;
    size_t parent;
    if (!lks_pick_place_for_element(generator, &place, &parent))
        return false;
    if (lks_random_percent(generator->random, 30))
        return lks_make_phrase_edit(generator, place, "{anything}", action);
    lks_buffer text = LKS_BUFFER;
    phrase_child(generator, parent, &text);
    return lks_make_edit(generator, place, text.bytes, action);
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
    generator->next_repair = (lks_pending_repair){element->name, lks_xstrdup(name)};
    return lks_make_edit(generator, element->closing_name, lks_xstrdup(name), action);
}

/* Open up an empty-element tag, empty an element, or fill it anew. */
bool lks_make_new_content(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, false);
    if (element == NULL)
        return false;
    bool has_end_tag = lks_span_length(element->closing_name) > 0;
    lks_span span = {element->attributes_end, element->whole.end_byte};
    if (has_end_tag)
        span = (lks_span){element->content_start, element->closing_name.start_byte - strlen("</")};
    if (span.start_byte > span.end_byte)
        return false;

    lks_buffer text = LKS_BUFFER;
    lks_phrase(lks_phraser_of(generator), has_end_tag ? "" : ">", &text);
    if (lks_random_percent(generator->random, has_end_tag && lks_span_length(span) == 0 ? 100 : 50))
        phrase_child(generator, (size_t)(element - lks_outline_of(generator)->elements.items),
                     &text);
    lks_scan name = lks_source_part(generator, element->name);
    if (!has_end_tag)
        lks_buffer_printf(&text, "</%.*s>", (int)lks_scan_length(name), name.at);
    return lks_make_edit(generator, span, text.bytes, action);
}

static bool holds_words(const lks_generator *generator, const lks_token *token)
{
    lks_scan words = lks_scan_trimmed(lks_source_part(generator, token->span));
    return token->kind >= LKS_TOKEN_TEXT && token->kind <= LKS_TOKEN_INSTRUCTION &&
           !lks_scan_done(&words);
}

bool lks_make_text_edit(lks_generator *generator, lks_action *action)
{
    const lks_outline *outline = lks_outline_of(generator);
    const lks_token *token = lks_pick_body_token(generator);
    if (token == NULL)
        return false;
    const lks_token *end =
        outline->tokens.items + outline->first_body_token + outline->body_token_count;
    while (token != end && !holds_words(generator, token))
        token++;
    if (token == end)
        return false;
    bool is_bare = token->kind == LKS_TOKEN_TEXT || token->kind == LKS_TOKEN_REFERENCE;
    if (is_bare && lks_random_percent(generator->random, 40))
        return lks_make_phrase_edit(generator, token->span,
                                    lks_random_percent(generator->random, 30) ? "" : "{words}",
                                    action);
    size_t middle = (token->span.start_byte + token->span.end_byte) / 2;
    size_t offset = token->kind == LKS_TOKEN_REFERENCE ? token->span.end_byte : middle;
    return lks_make_phrase_edit(generator, lks_point_at(lks_character_start(generator, offset)),
                                "{words}", action);
}

/* Select all, and paste: another document, or an empty one. */
bool lks_make_new_source(lks_generator *generator, lks_action *action)
{
    lks_span all = {0, lks_scan_length(generator->now->source)};
    if (lks_random_percent(generator->random, 40))
        return lks_make_phrase_edit(generator, all, "{bare-document}", action);
    lks_buffer text = LKS_BUFFER;
    lks_generate_document(generator->random, &text);
    lks_svg_state_of(generator)->has_features = false;
    return lks_make_edit(generator, all, text.bytes, action);
}

/* Open something in one place and close it in another: two halves that are each malformed alone. */
bool lks_make_wrap(lks_generator *generator, lks_action *action)
{
    static const struct {
        const char *opener;
        const char *closer;
    } pairs[] = {{"<g{+transform}>", "</g>"},
                 {"<g{effect}>", "</g>"},
                 {"<defs>", "</defs>"},
                 {"<!--", "-->"},
                 {"<![CDATA[", "]]>"},
                 {"<?off ", "?>"},
                 {"</g>", "<g>"}};
    const lks_outline_element *first = lks_pick_element(generator, false);
    if (first == NULL)
        return false;
    const lks_outline_element *last = first;
    const lks_outline *outline = lks_outline_of(generator);
    size_t ahead = lks_random_below(generator->random, 4);
    if (ahead < (size_t)(outline->elements.items + outline->elements.count - first))
        last += ahead;

    size_t pair = lks_random_below(generator->random, LKS_COUNT(pairs));
    lks_buffer opener = LKS_BUFFER;
    lks_phrase(lks_phraser_of(generator), pairs[pair].opener, &opener);
    size_t start = first->whole.start_byte;
    size_t end = lks_max(first->whole.end_byte, last->whole.end_byte);
    if (lks_random_percent(generator->random, 30)) {
        generator->next_repair = (lks_pending_repair){{start, start}, opener.bytes};
        return lks_make_edit(generator, (lks_span){end, end}, lks_xstrdup(pairs[pair].closer),
                             action);
    }
    end += opener.size;
    generator->next_repair = (lks_pending_repair){{end, end}, lks_xstrdup(pairs[pair].closer)};
    return lks_make_edit(generator, (lks_span){start, start}, opener.bytes, action);
}
