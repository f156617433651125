/* Which move comes next. */
#include "generate/language_moves.h"

lks_generator lks_generator_make(lks_random *random, lks_pixel canvas, double zoom)
{
    enum {
        LARGEST_PAGE = 100000,
        FIRST_NEW_ID = 8 /* Some are then twins of a generated document's, and most are not. */
    };
    double longest = (canvas.x > canvas.y ? canvas.x : canvas.y) / zoom;
    double scale = longest < LARGEST_PAGE ? 1 / zoom : 1;
    lks_mix mix = lks_draw_mix(random);
    lks_phraser phraser =
        lks_phraser_make(random, (int)(canvas.x * scale), (int)(canvas.y * scale));
    phraser.next_id = FIRST_NEW_ID;
    return (lks_generator){
        .random = random,
        .mix = mix,
        .phraser = phraser,
        .first_zoom = zoom,
        .pointer = {canvas.x / 2, canvas.y / 2},
        .previous_kind = LKS_DO_SETTLE,
    };
}

void lks_generator_free(lks_generator *generator)
{
    for (size_t i = 0; i < generator->pending_repairs.count; i++)
        free(generator->pending_repairs.items[i].text);
    free(generator->pending_repairs.items);
    free(generator->next_repair.text);
    lks_phraser_free(&generator->phraser);
    lks_outline_free(&generator->outline);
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
    const lks_language *language = generator->now->language;
    if (language != NULL && language->moves != NULL)
        return lks_make_language_move(generator, action);
    if (lks_make_move_among(generator, &generator->mix, UINT64_MAX, action))
        return true;
    lks_mix everything = lks_default_mix();
    return lks_make_move_among(generator, &everything, UINT64_MAX, action);
}

/* New references should mostly name things that exist. */
static void learn_ids(lks_generator *generator)
{
    enum {
        SAMPLES = 6
    };
    const lks_situation *now = generator->now;
    lks_strings_free(&generator->phraser.ids);
    for (int i = 0; i < SAMPLES && now->element_count > 0; i++) {
        const char *id =
            now->element_id(now->context, lks_random_below(generator->random, now->element_count));
        if (id != NULL)
            LKS_ADD(&generator->phraser.ids, lks_xstrdup(id));
    }
}

lks_action lks_generator_next(lks_generator *generator, const lks_situation *situation)
{
    generator->now = situation;
    generator->dirty_streak = situation->dirty_count > 0 ? generator->dirty_streak + 1 : 0;
    if (generator->next_repair.text != NULL)
        LKS_ADD(&generator->pending_repairs, generator->next_repair);
    generator->next_repair.text = NULL;
    if (!generator->has_features)
        generator->phraser.features = lks_draw_edit_features(generator->random, situation->source);
    generator->has_features = true;
    if (situation->language == NULL || situation->language->is_xml)
        lks_outline_scan(&generator->outline, situation->source);
    learn_ids(generator);

    lks_action action;
    if (!lks_make_follow_up(generator, &action) && !make_any(generator, &action))
        action = (lks_action){.kind = LKS_DO_SETTLE};
    generator->previous_kind = action.kind;
    generator->now = NULL;
    return action;
}
