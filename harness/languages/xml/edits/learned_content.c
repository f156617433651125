/* Edits to elements and text, in the vocabulary of the user's own files. */
#include "languages/xml/edits/markup.h"

static bool has_end_tag(const lks_outline_element *element)
{
    return lks_span_length(element->closing_name) > 0;
}

/* In broken markup the tags may not be in order, and the content is then empty. */
static lks_span content_of(const lks_outline_element *element)
{
    size_t end = has_end_tag(element) ? element->closing_name.start_byte - strlen("</") : 0;
    return (lks_span){element->content_start, lks_max(element->content_start, end)};
}

static bool has_content_between_tags(const lks_outline_element *element)
{
    return has_end_tag(element) && element->content_start < element->closing_name.start_byte &&
           element->closing_name.end_byte < element->whole.end_byte;
}

/* Words where there are any near, and else white space. NULL if there is neither. */
static const lks_token *pick_text(lks_generator *generator)
{
    enum {
        REACH_TOKENS = 40
    };
    const lks_outline *outline = lks_outline_of(generator);
    const lks_token *token = lks_pick_body_token(generator);
    if (token == NULL)
        return NULL;
    const lks_token *end =
        outline->tokens.items + outline->first_body_token + outline->body_token_count;
    const lks_token *found = NULL;
    for (int i = 0; i < REACH_TOKENS && token != end; i++, token++) {
        if (token->kind != LKS_TOKEN_TEXT)
            continue;
        lks_scan words = lks_scan_trimmed(lks_source_part(generator, token->span));
        if (!lks_scan_done(&words))
            return token;
        found = found != NULL ? found : token;
    }
    return found;
}

static lks_span pick_part(lks_generator *generator, lks_span span)
{
    size_t one_end = lks_pick_offset_in(generator, span);
    size_t other_end = lks_pick_offset_in(generator, span);
    return (lks_span){lks_min(one_end, other_end), lks_max(one_end, other_end)};
}

static bool insert_element(lks_generator *generator, lks_span place, lks_action *action)
{
    lks_buffer text = LKS_BUFFER;
    lks_borrow_element(generator, &text);
    return lks_make_change(generator, place, text.bytes, action);
}

static bool enclose(lks_generator *generator, lks_span span, char *opener, char *closer,
                    lks_action *action)
{
    return lks_make_edit_pair(generator,
                              (lks_pending_repair){lks_point_at(span.start_byte), opener},
                              (lks_pending_repair){lks_point_at(span.end_byte), closer}, action);
}

static bool wrap(lks_generator *generator, lks_span span, lks_action *action)
{
    char *name = lks_borrow_element_name(generator);
    bool is_made =
        enclose(generator, span, lks_xformat("<%s>", name), lks_xformat("</%s>", name), action);
    free(name);
    return is_made;
}

/* Mostly beside another, and at times in its place. */
bool lks_make_borrowed_element(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *replaced =
        lks_random_percent(generator->random, 15) ? lks_pick_element(generator, false) : NULL;
    if (replaced != NULL)
        return insert_element(generator, replaced->whole, action);
    lks_span place;
    size_t parent;
    return lks_pick_place_for_element(generator, &place, &parent) &&
           insert_element(generator, place, action);
}

/* In place of a source that has none, or next to nothing worth repairing. */
bool lks_make_first_element(lks_generator *generator, lks_action *action)
{
    size_t most_elements = lks_pace_is_lost(&generator->pace) ? 1 : 0;
    lks_span all = {0, lks_scan_length(generator->now->source)};
    return lks_outline_of(generator)->elements.count <= most_elements &&
           insert_element(generator, all, action);
}

bool lks_make_element_in_text(lks_generator *generator, lks_action *action)
{
    const lks_token *text = pick_text(generator);
    if (text == NULL)
        return false;
    if (lks_random_percent(generator->random, 35))
        return wrap(generator, pick_part(generator, text->span), action);
    return insert_element(generator, lks_point_at(lks_pick_offset_in(generator, text->span)),
                          action);
}

bool lks_make_borrowed_element_name(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element =
        lks_pick_element(generator, lks_random_percent(generator->random, 15));
    if (element == NULL)
        return false;
    char *name = lks_borrow_element_name(generator);
    if (!has_end_tag(element))
        return lks_make_change(generator, element->name, name, action);
    return lks_make_edit_pair(generator, (lks_pending_repair){element->name, name},
                              (lks_pending_repair){element->closing_name, lks_xstrdup(name)},
                              action);
}

/* An empty-element tag is opened up, at times with nothing in it yet. */
bool lks_make_filled_element(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, true);
    if (element == NULL || lks_span_length(content_of(element)) > 0)
        return false;
    lks_buffer text = LKS_BUFFER;
    lks_buffer_append_string(&text, has_end_tag(element) ? "" : ">");
    if (lks_random_percent(generator->random, 50))
        lks_borrow_words(generator, &text);
    else if (has_end_tag(element) || lks_random_percent(generator->random, 70))
        lks_borrow_element(generator, &text);
    if (has_end_tag(element))
        return lks_make_edit(generator, content_of(element), text.bytes, action);
    lks_scan name = lks_source_part(generator, element->name);
    lks_buffer_printf(&text, "</%.*s>", (int)lks_scan_length(name), name.at);
    lks_span tag_end = {element->attributes_end,
                        lks_max(element->attributes_end, element->whole.end_byte)};
    return lks_make_edit(generator, tag_end, text.bytes, action);
}

bool lks_make_emptied_element(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element =
        lks_pick_element(generator, lks_random_percent(generator->random, 5));
    if (element == NULL || !has_content_between_tags(element))
        return false;
    if (lks_random_percent(generator->random, 70))
        return lks_make_change(generator, content_of(element), lks_xstrdup(""), action);
    lks_span rest = {element->attributes_end, element->whole.end_byte};
    return lks_make_change(generator, rest, lks_xstrdup("/>"), action);
}

/* In another element, or at times in a comment or a CDATA section. */
bool lks_make_wrapped_element(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, false);
    if (element == NULL)
        return false;
    if (lks_random_percent(generator->random, 70))
        return wrap(generator, element->whole, action);
    bool is_comment = lks_random_percent(generator->random, 65);
    return enclose(generator, element->whole, lks_xstrdup(is_comment ? "<!--" : "<![CDATA["),
                   lks_xstrdup(is_comment ? "-->" : "]]>"), action);
}

bool lks_make_unwrapped_element(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, false);
    if (element == NULL || !has_content_between_tags(element))
        return false;
    lks_span content = content_of(element);
    lks_pending_repair start_tag = {{element->whole.start_byte, content.start_byte},
                                    lks_xstrdup("")};
    lks_pending_repair end_tag = {{content.end_byte, element->whole.end_byte}, lks_xstrdup("")};
    return lks_make_edit_pair(generator, start_tag, end_tag, action);
}

bool lks_make_words_edit(lks_generator *generator, lks_action *action)
{
    lks_random *random = generator->random;
    const lks_token *token = pick_text(generator);
    if (token == NULL)
        return false;
    lks_span part =
        lks_random_percent(random, 20) ? token->span : pick_part(generator, token->span);
    size_t roll = lks_random_below(random, 100);
    if (roll < 35)
        return lks_make_typing(generator, part.end_byte, lks_draw_keys(random), action);
    if (roll < 50)
        return lks_make_typing(generator, part.end_byte, lks_xstrdup(lks_pick_line_end(random)),
                               action);
    lks_buffer words = LKS_BUFFER;
    if (roll < 75)
        lks_borrow_words(generator, &words);
    return lks_make_change(generator, part, lks_take_text(&words), action);
}

bool lks_make_aside(lks_generator *generator, lks_action *action)
{
    static const char *const asides[] = {"<!-- note -->",   "<!---->",      "<!--\U0001F600\r\n-->",
                                         "<![CDATA[<&>]]>", "<![CDATA[]]>", "<?note x?>",
                                         "&amp;",           "&lt;",         "&#233;",
                                         "&#x1F600;"};
    const lks_token *token = pick_text(generator);
    lks_span place;
    size_t parent;
    if (token != NULL)
        place = lks_point_at(lks_pick_offset_in(generator, token->span));
    else if (!lks_pick_place_for_element(generator, &place, &parent))
        return false;
    return lks_make_edit(generator, place, lks_xstrdup(LKS_PICK(generator->random, asides)),
                         action);
}

/* A few kinds of element, many times over: each further kind is another chance to be invalid. */
bool lks_grow_markup(lks_generator *generator, size_t byte_count, lks_action *action)
{
    lks_span place;
    size_t parent;
    if (!lks_pick_place_for_element(generator, &place, &parent))
        return false;
    lks_buffer unit = LKS_BUFFER;
    for (int left = lks_random_between(generator->random, 2, 8); left > 0; left--) {
        lks_buffer_append_string(&unit, "\n  ");
        lks_borrow_element(generator, &unit);
    }
    lks_buffer text = LKS_BUFFER;
    while (text.size < byte_count)
        lks_buffer_add(&text, lks_buffer_scan(&unit));
    lks_buffer_free(&unit);
    return lks_make_replacement(place, text.bytes, action);
}
