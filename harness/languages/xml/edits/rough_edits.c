/* Edits that care nothing for the markup, and the repairs that follow them. */
#include "generate/moves.h"

/* At a token's edge, just inside it, or anywhere in it. */
static size_t pick_offset(lks_generator *generator, const lks_token *token)
{
    lks_span span = token->span;
    size_t anywhere = span.start_byte + lks_random_below(generator->random, lks_span_length(span));
    const size_t offsets[] = {span.start_byte, span.end_byte, span.start_byte + 1,
                              span.end_byte - 1, anywhere};
    return lks_character_start(generator, LKS_PICK(generator->random, offsets));
}

/* Usually with the promise to put things back. */
static bool make_undoable_edit(lks_generator *generator, lks_span span, const char *pattern,
                               lks_action *action)
{
    lks_buffer text = LKS_BUFFER;
    lks_phrase(&generator->phraser, pattern, &text);
    if (lks_random_percent(generator->random, 70))
        generator->next_repair =
            (lks_pending_repair){{span.start_byte, span.start_byte + text.size},
                                 lks_xstrdup_scan(lks_source_part(generator, span))};
    return lks_make_edit(generator, span, text.bytes, action);
}

static bool insert_roughly(lks_generator *generator, const lks_token *token, const char *pattern,
                           lks_action *action)
{
    size_t offset = token != NULL ? pick_offset(generator, token) : 0;
    return make_undoable_edit(generator, (lks_span){offset, offset}, pattern, action);
}

bool lks_make_scrap(lks_generator *generator, lks_action *action)
{
    return insert_roughly(generator, lks_pick_body_token(generator), "{scrap}", action);
}

/* A stray key, which is then backspaced over. */
bool lks_make_typo(lks_generator *generator, lks_action *action)
{
    const lks_token *token = lks_pick_body_token(generator);
    *action = (lks_action){.kind = LKS_DO_TYPE,
                           .offset = {true, token != NULL ? pick_offset(generator, token) : 0}};
    lks_buffer key = LKS_BUFFER;
    lks_phrase(&generator->phraser, "{key}", &key);
    action->text = key.bytes;
    size_t start = action->offset.value;
    generator->next_repair = (lks_pending_repair){{start, start + key.size}, lks_xstrdup("")};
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
    return make_undoable_edit(generator, lks_point_at(lks_character_start(generator, offset)),
                              "{value-paste}", action);
}

bool lks_make_paste(lks_generator *generator, lks_action *action)
{
    return insert_roughly(generator, lks_pick_body_token(generator), "{paste}", action);
}

bool lks_make_cut(lks_generator *generator, lks_action *action)
{
    enum {
        USUAL_TOKENS = 12
    };
    const lks_outline *outline = &generator->outline;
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
    return make_undoable_edit(generator, span,
                              lks_random_percent(generator->random, 70) ? "" : "{paste}", action);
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
    const lks_outline *outline = &generator->outline;
    size_t ahead = lks_random_below(generator->random, 4);
    if (ahead < (size_t)(outline->elements.items + outline->elements.count - first))
        last += ahead;

    size_t pair = lks_random_below(generator->random, LKS_COUNT(pairs));
    lks_buffer opener = LKS_BUFFER;
    lks_phrase(&generator->phraser, pairs[pair].opener, &opener);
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

/* Outside the root element: the declaration, the DOCTYPE and its entities. */
bool lks_make_prolog_edit(lks_generator *generator, lks_action *action)
{
    const lks_outline *outline = &generator->outline;
    size_t outside_count = outline->tokens.count - outline->body_token_count;
    const lks_token *token = NULL;
    if (outside_count > 0) {
        size_t index = lks_random_below(generator->random, outside_count);
        index += index >= outline->first_body_token ? outline->body_token_count : 0;
        token = &outline->tokens.items[index];
    }
    if (token == NULL || lks_random_percent(generator->random, 40))
        return insert_roughly(generator, token, "{prolog-scrap}", action);

    /* Another digit leaves the source well-formed, but changes what it means. */
    const char *source = generator->now->source.at;
    size_t at = pick_offset(generator, token);
    while (at < token->span.end_byte && !lks_is_digit(source[at]))
        at++;
    if (at < token->span.end_byte && lks_random_percent(generator->random, 60))
        return lks_make_phrase_edit(generator, (lks_span){at, at + 1}, "{0..9}", action);
    lks_span span = {pick_offset(generator, token), token->span.end_byte};
    if (lks_random_percent(generator->random, 80))
        span.end_byte =
            lks_max(span.start_byte, lks_character_start(generator, span.start_byte + 1));
    return make_undoable_edit(generator, span, "", action);
}

bool lks_make_repair(lks_generator *generator, lks_action *action)
{
    if (generator->pending_repairs.count == 0) {
        const lks_edit *revert = &generator->now->revert;
        if (revert->bytes == NULL || memchr(revert->bytes, 0, revert->byte_count))
            return false;
        *action = (lks_action){.kind = LKS_DO_REPLACE,
                               .range = revert->span,
                               .text = lks_xstrdup_scan(
                                   (lks_scan){revert->bytes, revert->bytes + revert->byte_count})};
        return true;
    }
    size_t index = lks_random_below(generator->random, generator->pending_repairs.count);
    lks_pending_repair repair = generator->pending_repairs.items[index];
    generator->pending_repairs.items[index] =
        generator->pending_repairs.items[--generator->pending_repairs.count];
    lks_span span = {lks_character_start(generator, repair.span.start_byte),
                     lks_character_start(generator, repair.span.end_byte)};
    return lks_make_edit(generator, span, repair.text, action);
}
