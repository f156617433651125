/* Moves of the pointer and the view. */
#include "generate/moves.h"

static int within(double coordinate, int size)
{
    if (!(coordinate > 0))
        return 0;
    return coordinate < size - 1 ? (int)coordinate : size - 1;
}

static lks_pixel pick_in_box(lks_generator *generator, lks_box box)
{
    lks_pixel canvas = generator->now->canvas;
    int x = lks_random_between(generator->random, within(box.left, canvas.x),
                               within(box.right, canvas.x));
    int y = lks_random_between(generator->random, within(box.top, canvas.y),
                               within(box.bottom, canvas.y));
    return (lks_pixel){x, y};
}

static lks_pixel pick_anywhere(lks_generator *generator)
{
    lks_pixel canvas = generator->now->canvas;
    return pick_in_box(generator, (lks_box){0, 0, canvas.x, canvas.y});
}

/* Usually on something, and sometimes where the pointer last was, to find stale hits. */
static lks_pixel pick_point(lks_generator *generator)
{
    enum {
        ATTEMPTS = 12
    };
    const lks_situation *now = generator->now;
    if (lks_random_percent(generator->random, 20))
        return generator->pointer;
    bool aims = now->element_count > 0 && lks_random_percent(generator->random, 90);
    generator->pointer = pick_anywhere(generator);
    for (int i = 0; aims && i < ATTEMPTS; i++) {
        lks_box box;
        if (!lks_find_box(generator, lks_pick_ordinal(generator), &box))
            continue;
        generator->pointer = pick_in_box(generator, box);
        if (now->is_painted(now->context, generator->pointer))
            break;
    }
    return generator->pointer;
}

static lks_pixel pick_distance(lks_generator *generator)
{
    static const int reaches[] = {2, 12, 12, 40, 40, 90};
    int reach = LKS_PICK(generator->random, reaches);
    int x = lks_random_between(generator->random, -reach, reach);
    int y = lks_random_between(generator->random, -reach, reach);
    size_t axis = lks_random_below(generator->random, 6);
    return (lks_pixel){axis == 0 ? 0 : x, axis == 1 ? 0 : y};
}

static lks_pixel move_pointer(lks_generator *generator, lks_pixel by)
{
    generator->pointer = (lks_pixel){generator->pointer.x + by.x, generator->pointer.y + by.y};
    return generator->pointer;
}

/* Now and then by id, as scripts that people write do. What is hidden is then selected directly. */
static void aim(lks_generator *generator, lks_action *action)
{
    if (lks_can_do(generator, LKS_DO_SELECT) && lks_random_percent(generator->random, 25))
        action->id = lks_pick_id(generator);
    if (action->id == NULL)
        action->at = pick_point(generator);
}

bool lks_make_click(lks_generator *generator, lks_action *action)
{
    *action = (lks_action){.kind = LKS_DO_CLICK, .flag = lks_random_percent(generator->random, 40)};
    aim(generator, action);
    return true;
}

bool lks_make_drag_of_touched(lks_generator *generator, lks_action *action)
{
    size_t ordinal = lks_touched_ordinal(generator);
    lks_box box;
    if (ordinal == 0 || !lks_find_box(generator, ordinal, &box))
        return false;
    *action = (lks_action){.kind = LKS_DO_DRAG, .by = pick_distance(generator)};
    generator->pointer = pick_in_box(generator, box);
    if (lks_can_do(generator, LKS_DO_SELECT))
        action->id = lks_take_id(generator, ordinal);
    if (action->id == NULL)
        action->at = generator->pointer;
    move_pointer(generator, action->by);
    return true;
}

bool lks_make_drag(lks_generator *generator, lks_action *action)
{
    /* What has just been selected by id is the last thing touched, and brings the rest along. */
    if (generator->previous_kind == LKS_DO_SELECT && lks_random_percent(generator->random, 80) &&
        lks_make_drag_of_touched(generator, action))
        return true;
    *action = (lks_action){.kind = LKS_DO_DRAG, .by = pick_distance(generator)};
    aim(generator, action);
    move_pointer(generator, action->by);
    return true;
}

bool lks_make_press(lks_generator *generator, lks_action *action)
{
    *action = (lks_action){.kind = LKS_DO_PRESS, .at = pick_point(generator)};
    return true;
}

bool lks_make_move(lks_generator *generator, lks_action *action)
{
    *action =
        (lks_action){.kind = LKS_DO_MOVE, .at = move_pointer(generator, pick_distance(generator))};
    return true;
}

bool lks_make_zoom(lks_generator *generator, lks_action *action)
{
    static const double inwards[] = {1.1, 1.25, 1.5, 2, 3};
    static const double outwards[] = {0.9, 0.8, 0.75, 0.5, 0.3};
    /* Lean back towards where it began, or long runs would end up looking at nothing. */
    bool is_close = generator->now->zoom > generator->first_zoom;
    bool zooms_in = lks_random_percent(generator->random, is_close ? 25 : 80);
    size_t choice = lks_random_below(generator->random, LKS_COUNT(inwards));
    *action = (lks_action){.kind = LKS_DO_ZOOM,
                           .at = pick_point(generator),
                           .factor = zooms_in ? inwards[choice] : outwards[choice]};
    return true;
}

bool lks_make_pan(lks_generator *generator, lks_action *action)
{
    *action = (lks_action){.kind = LKS_DO_PAN, .by = pick_distance(generator)};
    const lks_situation *now = generator->now;
    /* Half the time, bring the drawing's middle back into view. */
    lks_box all;
    if (lks_random_percent(generator->random, 50) && lks_find_box(generator, 0, &all)) {
        lks_pixel canvas = now->canvas;
        action->by = (lks_pixel){canvas.x / 2 - within((all.left + all.right) / 2, canvas.x),
                                 canvas.y / 2 - within((all.top + all.bottom) / 2, canvas.y)};
    }
    return true;
}
