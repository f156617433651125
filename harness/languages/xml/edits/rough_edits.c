/* Edits that care nothing for the markup. */
#include "languages/xml/edits/markup.h"

/* At a token's edge, just inside it, or anywhere in it. */
static size_t pick_offset(lks_generator *generator, const lks_token *token)
{
    lks_span span = token->span;
    size_t anywhere = span.start_byte + lks_random_below(generator->random, lks_span_length(span));
    const size_t offsets[] = {span.start_byte, span.end_byte, span.start_byte + 1,
                              span.end_byte - 1, anywhere};
    return lks_character_start(generator, LKS_PICK(generator->random, offsets));
}

static char *draw_fragment(lks_generator *generator, lks_fragment_kind kind)
{
    return lks_markup_of(generator)->style->draw_fragment(generator, kind);
}

static bool insert_roughly(lks_generator *generator, const lks_token *token, lks_fragment_kind kind,
                           lks_action *action)
{
    size_t offset = token != NULL ? pick_offset(generator, token) : 0;
    return lks_make_undoable_edit(generator, lks_point_at(offset), draw_fragment(generator, kind),
                                  action);
}

bool lks_make_stray_token(lks_generator *generator, lks_action *action)
{
    return insert_roughly(generator, lks_pick_body_token(generator), LKS_FRAGMENT_TOKEN, action);
}

/* A stray key, which is then backspaced over. */
bool lks_make_typo(lks_generator *generator, lks_action *action)
{
    const lks_token *token = lks_pick_body_token(generator);
    *action = (lks_action){.kind = LKS_DO_TYPE,
                           .offset = {true, token != NULL ? pick_offset(generator, token) : 0}};
    action->text = draw_fragment(generator, LKS_FRAGMENT_KEY);
    size_t start = action->offset.value;
    generator->next_repair =
        (lks_pending_repair){{start, start + strlen(action->text)}, lks_xstrdup("")};
    return true;
}

bool lks_make_value_paste(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    if (attribute == NULL)
        return false;
    lks_span value = attribute->value;
    size_t offset =
        value.start_byte + lks_random_below(generator->random, lks_span_length(value) + 1);
    return lks_make_undoable_edit(generator, lks_point_at(lks_character_start(generator, offset)),
                                  draw_fragment(generator, LKS_FRAGMENT_IN_VALUE), action);
}

bool lks_make_paste(lks_generator *generator, lks_action *action)
{
    return insert_roughly(generator, lks_pick_body_token(generator), LKS_FRAGMENT_PASTE, action);
}

bool lks_make_cut(lks_generator *generator, lks_action *action)
{
    enum {
        USUAL_TOKENS = 12
    };
    const lks_outline *outline = lks_outline_of(generator);
    const lks_token *first = lks_pick_body_token(generator);
    if (first == NULL)
        return false;
    const lks_token *end =
        outline->tokens.items + outline->first_body_token + outline->body_token_count;
    size_t reach = (size_t)(end - first);
    if (lks_random_percent(generator->random, 92))
        reach = lks_min(reach, USUAL_TOKENS);
    const lks_token *last = first + lks_random_below(generator->random, reach);
    size_t one_end = pick_offset(generator, first);
    size_t other_end = pick_offset(generator, last);
    lks_span span = {lks_min(one_end, other_end), lks_max(one_end, other_end)};
    char *text = lks_random_percent(generator->random, 70)
                     ? lks_xstrdup("")
                     : draw_fragment(generator, LKS_FRAGMENT_PASTE);
    return lks_make_undoable_edit(generator, span, text, action);
}

/* Delete one of the characters that hold markup together. */
bool lks_make_break(lks_generator *generator, lks_action *action)
{
    const lks_token *token = lks_pick_body_token(generator);
    if (token == NULL)
        return false;
    const char *source = generator->now->source.at;
    size_t at = lks_random_percent(generator->random, 50) ? token->span.start_byte
                                                          : token->span.end_byte - 1;
    if (source[at] == '\0' || strchr("<>\"'=/&;", source[at]) == NULL)
        return false;
    generator->next_repair = (lks_pending_repair){{at, at}, lks_xformat("%c", source[at])};
    return lks_make_edit(generator, (lks_span){at, at + 1}, lks_xstrdup(""), action);
}

/* Outside the root element: the declaration, the DOCTYPE and its entities. */
bool lks_make_prolog_edit(lks_generator *generator, lks_action *action)
{
    const lks_outline *outline = lks_outline_of(generator);
    size_t outside_count = outline->tokens.count - outline->body_token_count;
    const lks_token *token = NULL;
    if (outside_count > 0) {
        size_t index = lks_random_below(generator->random, outside_count);
        index += index >= outline->first_body_token ? outline->body_token_count : 0;
        token = &outline->tokens.items[index];
    }
    if (token == NULL || lks_random_percent(generator->random, 40))
        return insert_roughly(generator, token, LKS_FRAGMENT_IN_PROLOG, action);

    /* Another digit leaves the source well-formed, but changes what it means. */
    const char *source = generator->now->source.at;
    size_t at = pick_offset(generator, token);
    while (at < token->span.end_byte && !lks_is_digit(source[at]))
        at++;
    if (at < token->span.end_byte && lks_random_percent(generator->random, 60))
        return lks_make_edit(generator, (lks_span){at, at + 1},
                             lks_xformat("%d", lks_random_between(generator->random, 0, 9)),
                             action);
    lks_span span = {pick_offset(generator, token), token->span.end_byte};
    if (lks_random_percent(generator->random, 80))
        span.end_byte =
            lks_max(span.start_byte, lks_character_start(generator, span.start_byte + 1));
    return lks_make_undoable_edit(generator, span, lks_xstrdup(""), action);
}

/* Only "1." and digits is a version. A source with no XML declaration gets one. */
bool lks_make_version_edit(lks_generator *generator, lks_action *action)
{
    static const char *const versions[] = {"1.0", "1.1", "1.10", "1.", "1", "", "2.0", "1.0a"};
    const char *version = LKS_PICK(generator->random, versions);
    lks_scan source = generator->now->source;
    lks_scan rest = source;
    if (!lks_scan_literal(&rest, "<?xml") || !lks_scan_spaces(&rest))
        return lks_make_undoable_edit(generator, lks_point_at(0),
                                      lks_xformat("<?xml version=\"%s\"?>", version), action);
    lks_scan value;
    while (!lks_scan_done(&rest) && *rest.at != '"' && *rest.at != '\'')
        rest.at++;
    if (!lks_scan_quoted(&rest, &value))
        return false;
    lks_span span = {(size_t)(value.at - source.at), (size_t)(value.end - source.at)};
    return lks_make_undoable_edit(generator, span, lks_xstrdup(version), action);
}
