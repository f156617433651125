#include "base/utf8.h"
#include "generate/moves.h"

lks_scan lks_source_part(const lks_generator *generator, lks_span span)
{
    const char *start = generator->now->source.at;
    return (lks_scan){start + span.start_byte, start + span.end_byte};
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
    return key_count > 0 && key_count <= LONG &&
           lks_random_percent(generator->random, key_count <= SHORT ? percent : percent / 8);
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
        *action = (lks_action){.kind = LKS_DO_REPLACE, .range = span, .text = text};
    }
    return true;
}

bool lks_make_phrase_edit(lks_generator *generator, lks_span span, const char *pattern,
                          lks_action *action)
{
    lks_buffer text = LKS_BUFFER;
    lks_phrase(&generator->phraser, pattern, &text);
    return lks_make_edit(generator, span, text.bytes, action);
}

void lks_phrase_in_tag(lks_generator *generator, const lks_outline_element *element,
                       const char *pattern, lks_buffer *text)
{
    lks_span tag = {element->name.start_byte, element->attributes_end};
    generator->phraser.edited_tag = lks_source_part(generator, tag);
    lks_phrase(&generator->phraser, pattern, text);
    generator->phraser.edited_tag = lks_scan_string("");
}
