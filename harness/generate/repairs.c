/* Edits that are owed: the repair of a break, or the second half of a pair. */
#include "generate/moves.h"

static bool pay(lks_generator *generator, size_t index, lks_action *action)
{
    lks_pending_repair repair = generator->pending_repairs.items[index];
    generator->pending_repairs.items[index] =
        generator->pending_repairs.items[--generator->pending_repairs.count];
    lks_span span = {lks_character_start(generator, repair.span.start_byte),
                     lks_character_start(generator, repair.span.end_byte)};
    return lks_make_edit(generator, span, repair.text, action);
}

bool lks_make_latest_repair(lks_generator *generator, lks_action *action)
{
    return pay(generator, generator->pending_repairs.count - 1, action);
}

bool lks_make_repair(lks_generator *generator, lks_action *action)
{
    size_t count = generator->pending_repairs.count;
    if (count > 0)
        return pay(generator, lks_random_below(generator->random, count), action);
    const lks_edit *revert = &generator->now->revert;
    if (revert->bytes == NULL || memchr(revert->bytes, 0, revert->byte_count))
        return false;
    char *text = lks_xstrdup_scan((lks_scan){revert->bytes, revert->bytes + revert->byte_count});
    return lks_make_replacement(revert->span, text, action);
}

void lks_drop_repairs(lks_generator *generator)
{
    while (generator->pending_repairs.count > 0)
        free(generator->pending_repairs.items[--generator->pending_repairs.count].text);
}

bool lks_make_undoable_edit(lks_generator *generator, lks_span span, char *text, lks_action *action)
{
    if (lks_random_percent(generator->random, 70))
        generator->next_repair = (lks_pending_repair){
            {span.start_byte, span.start_byte + strlen(text)}, lks_copy_source(generator, span)};
    return lks_make_edit(generator, span, text, action);
}

bool lks_make_edit_pair(lks_generator *generator, lks_pending_repair left, lks_pending_repair right,
                        lks_action *action)
{
    enum {
        APART_PERCENT = 35
    };
    /* The right one first, so that the left one's span still holds afterwards. */
    if (lks_pace_affords(&generator->pace, 1) &&
        lks_random_percent(generator->random, APART_PERCENT)) {
        generator->next_repair = left;
        return lks_make_edit(generator, right.span, right.text, action);
    }
    lks_span between = {left.span.end_byte, right.span.start_byte};
    lks_buffer text = LKS_BUFFER;
    lks_buffer_append_string(&text, left.text);
    lks_buffer_add(&text, lks_source_part(generator, between));
    lks_buffer_append_string(&text, right.text);
    free(left.text);
    free(right.text);
    return lks_make_change(generator, lks_span_hull(left.span, right.span), lks_take_text(&text),
                           action);
}
