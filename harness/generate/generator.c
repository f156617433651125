/* Which move comes next: a follow-up to what is under way, or else a draw from the run's mix. */
#include "generate/language_moves.h"

static const lks_language_moves *moves_of(const lks_language *language)
{
    return language->moves != NULL ? language->moves : lks_text_language.moves;
}

lks_generator lks_generator_make(lks_random *random, const lks_situation *first,
                                 const lks_donors *donors)
{
    const lks_language_moves *moves = moves_of(first->language);
    bool uses_tool = first->has_tool && moves->make_tool_move != NULL;
    const lks_repertoire *repertoire =
        uses_tool && moves->tool_repertoire != NULL ? moves->tool_repertoire : moves->repertoire;
    lks_generator generator = {
        .random = random,
        .repertoire = repertoire,
        .uses_tool = uses_tool,
        .donors = donors,
        .now = first,
        .first_zoom = first->zoom,
        .pointer = {first->canvas.x / 2, first->canvas.y / 2},
        .previous_kind = LKS_DO_SETTLE,
    };
    generator.pace = lks_pace_make(random, first->needs_valid_source);
    lks_add_moves(&generator.table, &lks_common_moves);
    lks_add_moves(&generator.table, repertoire->edits);
    if (generator.pace.is_on && repertoire->paced_edits != NULL)
        lks_add_moves(&generator.table, repertoire->paced_edits);
    generator.mix = lks_draw_mix(&generator.table, random);
    if (repertoire->open != NULL)
        generator.state = repertoire->open(&generator);
    generator.now = NULL;
    return generator;
}

void lks_generator_free(lks_generator *generator)
{
    if (generator->repertoire->close != NULL)
        generator->repertoire->close(generator->state);
    lks_drop_repairs(generator);
    free(generator->pending_repairs.items);
    free(generator->next_repair.text);
    lks_strings_free(&generator->donor_texts);
    lks_pace_free(&generator->pace);
}

static size_t follow(size_t offset, const lks_edit *delta)
{
    if (offset <= delta->span.start_byte)
        return offset;
    size_t past_end = offset > delta->span.end_byte ? offset - delta->span.end_byte : 0;
    return delta->span.start_byte + delta->byte_count + past_end;
}

void lks_generator_observe(lks_generator *generator, const lks_edit *delta)
{
    generator->touched_offset = delta->span.start_byte;
    for (size_t i = 0; i < generator->pending_repairs.count; i++) {
        lks_span *span = &generator->pending_repairs.items[i].span;
        *span = (lks_span){follow(span->start_byte, delta), follow(span->end_byte, delta)};
    }
}

/* A mix that has nothing to offer here gives way to the whole repertoire. */
static bool make_any(lks_generator *generator, lks_action *action)
{
    if (generator->uses_tool)
        return lks_make_move_with_tool(generator, action);
    bool keeps_mix =
        !lks_pace_is_overdrawn(&generator->pace) && !lks_pace_is_lost(&generator->pace);
    if (keeps_mix && lks_make_move_among(generator, &generator->mix, UINT64_MAX, action))
        return true;
    lks_mix everything = lks_default_mix(&generator->table);
    return lks_make_move_among(generator, &everything, UINT64_MAX, action);
}

lks_action lks_generator_next(lks_generator *generator, const lks_situation *situation)
{
    generator->now = situation;
    generator->dirty_streak = situation->dirty_count > 0 ? generator->dirty_streak + 1 : 0;
    if (generator->next_repair.text != NULL)
        LKS_ADD(&generator->pending_repairs, generator->next_repair);
    generator->next_repair.text = NULL;
    lks_pace_look(generator);
    if (generator->repertoire->look != NULL)
        generator->repertoire->look(generator);

    lks_action action;
    if (!lks_make_follow_up(generator, &action) && !make_any(generator, &action))
        action = (lks_action){.kind = LKS_DO_SETTLE};
    generator->previous_kind = action.kind;
    generator->now = NULL;
    return action;
}
