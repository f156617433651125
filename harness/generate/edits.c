/* From a span and its new text to an action. */
#include "base/utf8.h"
#include "generate/moves.h"

lks_scan lks_source_part(const lks_generator *generator, lks_span span)
{
    const char *start = generator->now->source.at;
    return (lks_scan){start + span.start_byte, start + span.end_byte};
}

char *lks_copy_source(const lks_generator *generator, lks_span span)
{
    return lks_xstrdup_scan(lks_source_part(generator, span));
}

char *lks_take_text(lks_buffer *buffer)
{
    return buffer->bytes != NULL ? buffer->bytes : lks_xstrdup("");
}

size_t lks_character_start(const lks_generator *generator, size_t offset)
{
    lks_scan source = generator->now->source;
    if (offset >= lks_scan_length(source))
        return lks_scan_length(source);
    while (lks_utf8_is_continuation(source.at[offset]))
        offset--;
    return offset;
}

size_t lks_pick_offset_in(lks_generator *generator, lks_span span)
{
    size_t distance = lks_random_below(generator->random, lks_span_length(span) + 1);
    return lks_character_start(generator, span.start_byte + distance);
}

bool lks_make_replacement(lks_span span, char *text, lks_action *action)
{
    *action = (lks_action){.kind = LKS_DO_REPLACE, .range = span};
    action->text = text;
    return true;
}

static size_t count_characters(lks_scan text)
{
    size_t count = 0;
    for (; !lks_scan_done(&text); text.at++)
        count += lks_utf8_is_continuation(*text.at) ? 0 : 1;
    return count;
}

/* Each key is a checked step, so long text is typed out only now and then. */
static bool chooses_keys(lks_generator *generator, size_t key_count)
{
    enum {
        SHORT = 6,
        LONG = 60
    };
    unsigned percent = generator->mix.percents[LKS_TYPES_KEYS];
    /* A pace has a budget to keep long text rare. */
    unsigned long_percent = percent / (generator->pace.is_on ? 3 : 8);
    return key_count > 0 && key_count <= LONG && lks_pace_affords(&generator->pace, key_count) &&
           lks_random_percent(generator->random, key_count <= SHORT ? percent : long_percent);
}

bool lks_make_edit(lks_generator *generator, lks_span span, char *text, lks_action *action)
{
    size_t removed = count_characters(lks_source_part(generator, span));
    size_t added = count_characters(lks_scan_string(text));
    if (removed == 0 && chooses_keys(generator, added)) {
        *action =
            (lks_action){.kind = LKS_DO_TYPE, .offset = {true, span.start_byte}, .text = text};
    } else if (removed > 0 && generator->next_repair.text == NULL &&
               chooses_keys(generator, removed + added)) {
        *action = (lks_action){
            .kind = LKS_DO_BACKSPACE, .offset = {true, span.end_byte}, .count = {true, removed}};
        if (added > 0)
            generator->next_repair = (lks_pending_repair){{span.start_byte, span.start_byte}, text};
        else
            free(text);
    } else {
        lks_make_replacement(span, text, action);
    }
    return true;
}

bool lks_make_change(lks_generator *generator, lks_span span, char *text, lks_action *action)
{
    if (!lks_scan_equals(lks_source_part(generator, span), text))
        return lks_make_edit(generator, span, text, action);
    free(text);
    return false;
}

bool lks_make_typing(lks_generator *generator, size_t offset, char *text, lks_action *action)
{
    if (!lks_tends(generator, LKS_TYPES_KEYS))
        return lks_make_replacement(lks_point_at(offset), text, action);
    *action = (lks_action){.kind = LKS_DO_TYPE, .offset = {true, offset}, .text = text};
    return true;
}
