/* Which element a canvas move lands on. The language may know better than chance. */
#include "generate/language_moves.h"

static const lks_canvas_aim *aim_of(const lks_generator *generator)
{
    static const lks_canvas_aim blind = {0};
    return generator->repertoire->aim != NULL ? generator->repertoire->aim : &blind;
}

size_t lks_pick_ordinal(lks_generator *generator)
{
    size_t count = generator->now->element_count;
    const lks_canvas_aim *aim = generator->repertoire->aim;
    size_t ordinal = aim != NULL ? aim->pick_ordinal(generator) : SIZE_MAX;
    return ordinal < count ? ordinal : lks_random_below(generator->random, count);
}

size_t lks_touched_ordinal(const lks_generator *generator)
{
    const lks_canvas_aim *aim = generator->repertoire->aim;
    return aim != NULL ? aim->ordinal_at(generator, generator->touched_offset) : SIZE_MAX;
}

bool lks_find_box(const lks_generator *generator, size_t ordinal, lks_box *box)
{
    const lks_situation *now = generator->now;
    if (ordinal >= now->element_count)
        return false;
    *box = now->element_box(now->context, ordinal);
    return box->left <= box->right && box->top <= box->bottom &&
           (box->left < box->right || box->top < box->bottom);
}

char *lks_take_id(lks_generator *generator, size_t ordinal)
{
    const lks_situation *now = generator->now;
    const char *id = ordinal < now->element_count ? now->element_id(now->context, ordinal) : NULL;
    if (id == NULL || id[0] == '\0')
        return NULL;
    const lks_canvas_aim *aim = generator->repertoire->aim;
    size_t offset = aim != NULL ? aim->offset_of(generator, ordinal) : SIZE_MAX;
    if (offset != SIZE_MAX)
        generator->touched_offset = offset;
    return lks_xstrdup(id);
}

char *lks_pick_id(lks_generator *generator)
{
    enum {
        ATTEMPTS = 10
    };
    char *id = NULL;
    bool must_be_drawn = lks_random_percent(generator->random, 80);
    for (int i = 0; i < ATTEMPTS && id == NULL && generator->now->element_count > 0; i++) {
        size_t ordinal = lks_pick_ordinal(generator);
        lks_box box;
        if (!must_be_drawn || lks_find_box(generator, ordinal, &box))
            id = lks_take_id(generator, ordinal);
    }
    return id;
}

bool lks_make_select(lks_generator *generator, lks_action *action)
{
    static const int counts[] = {1, 1, 2, 2, 3};
    *action = (lks_action){.kind = LKS_DO_SELECT};
    for (int wanted = LKS_PICK(generator->random, counts); wanted > 0; wanted--) {
        char *id = lks_pick_id(generator);
        if (id != NULL)
            LKS_ADD(&action->ids, id);
    }
    return true;
}

static bool select_with(lks_move_maker *select, lks_generator *generator, lks_action *action)
{
    return select != NULL ? select(generator, action) : lks_make_select(generator, action);
}

bool lks_make_group_selection(lks_generator *generator, lks_action *action)
{
    return select_with(aim_of(generator)->select_group, generator, action);
}

bool lks_make_sibling_selection(lks_generator *generator, lks_action *action)
{
    return select_with(aim_of(generator)->select_siblings, generator, action);
}

bool lks_make_linked_selection(lks_generator *generator, lks_action *action)
{
    return select_with(aim_of(generator)->select_linked, generator, action);
}

bool lks_make_styled_selection(lks_generator *generator, lks_action *action)
{
    return select_with(aim_of(generator)->select_styled, generator, action);
}

bool lks_choose_style(lks_generator *generator, lks_action *action)
{
    lks_move_maker *choose = aim_of(generator)->choose_style;
    return choose != NULL && choose(generator, action);
}
