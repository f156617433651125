/* Simpler forms of single actions.
 */
#include "base/utf8.h"
#include "shrink/shrinker.h"

static bool try_action(lks_shrinker *shrinker, size_t index, lks_action simpler)
{
    lks_script candidate = lks_script_copy(shrinker->best, shrinker->best->actions.count);
    lks_action_free(&candidate.actions.items[index]);
    candidate.actions.items[index] = simpler;
    return lks_shrinker_try(shrinker, candidate);
}

static bool try_text_without(lks_shrinker *shrinker, size_t index, lks_span removed)
{
    char **texts = lks_xcalloc(shrinker->best->actions.count, sizeof *texts);
    const char *text = shrinker->best->actions.items[index].text;
    texts[index] = lks_xformat("%.*s%s", (int)removed.start_byte, text, text + removed.end_byte);
    lks_script candidate = lks_rewritten(shrinker, &(lks_rewrite){.texts = texts});
    free(texts[index]);
    free(texts);
    return lks_shrinker_try(shrinker, candidate);
}

static lks_action copy_of(const lks_shrinker *shrinker, size_t index)
{
    return lks_action_copy(&shrinker->best->actions.items[index]);
}

static bool shorten_text(lks_shrinker *shrinker, size_t index)
{
    const char *text = shrinker->best->actions.items[index].text;
    size_t length = strlen(text);
    for (size_t size = length; size > 0; size /= 2) {
        for (size_t end = length; end >= size && shrinker->work_left > 0; end -= size) {
            size_t start = end - size;
            if (lks_utf8_is_continuation(text[start]) || lks_utf8_is_continuation(text[end]))
                continue;
            if (try_text_without(shrinker, index, (lks_span){start, end}))
                return true;
        }
    }
    return false;
}

static bool simplify_distance(lks_shrinker *shrinker, size_t index)
{

    lks_pixel by = shrinker->best->actions.items[index].by;
    /* Along one axis, then a round number. */
    const lks_pixel choices[] = {
        {by.x, 0}, {0, by.y}, {LKS_PLAIN_DISTANCE, 0}, {0, LKS_PLAIN_DISTANCE}};
    bool is_straight = by.x == 0 || by.y == 0;
    if (is_straight && by.x + by.y == LKS_PLAIN_DISTANCE)
        return false;
    for (size_t i = is_straight ? 2 : 0; i < LKS_COUNT(choices); i++) {
        lks_action simpler = copy_of(shrinker, index);
        simpler.by = choices[i];
        if (try_action(shrinker, index, simpler))
            return true;
    }
    return false;
}

static bool drop_an_id(lks_shrinker *shrinker, size_t index)
{
    size_t count = shrinker->best->actions.items[index].ids.count;
    for (size_t i = 0; i < count; i++) {
        lks_action simpler = copy_of(shrinker, index);
        free(simpler.ids.items[i]);
        simpler.ids.items[i] = simpler.ids.items[--simpler.ids.count];
        if (try_action(shrinker, index, simpler))
            return true;
    }
    return false;
}

static bool simplify_field(lks_shrinker *shrinker, size_t index)
{
    lks_action simpler = copy_of(shrinker, index);
    if (simpler.kind == LKS_DO_CLICK && simpler.flag) {
        simpler.flag = false;
    } else if (simpler.kind == LKS_DO_ZOOM && simpler.factor != LKS_PLAIN_ZOOM) {
        simpler.factor = LKS_PLAIN_ZOOM;
    } else if (simpler.kind == LKS_DO_BACKSPACE && simpler.count.value > 1) {
        simpler.count.value--;
    } else if (simpler.kind == LKS_DO_REPLACE && simpler.find == NULL &&
               lks_span_length(simpler.range) > 0 && simpler.text[0] != '\0') {
        simpler.range.end_byte = simpler.range.start_byte;
    } else {
        lks_action_free(&simpler);
        return false;
    }
    return try_action(shrinker, index, simpler);
}

static bool simplify(lks_shrinker *shrinker, size_t index)
{
    lks_action_kind kind = shrinker->best->actions.items[index].kind;
    return ((kind == LKS_DO_TYPE || kind == LKS_DO_REPLACE) && shorten_text(shrinker, index)) ||
           ((kind == LKS_DO_DRAG || kind == LKS_DO_PAN || kind == LKS_DO_RESIZE) &&
            simplify_distance(shrinker, index)) ||
           (kind == LKS_DO_SELECT && drop_an_id(shrinker, index)) ||
           simplify_field(shrinker, index);
}

static bool reset_view(lks_shrinker *shrinker)
{
    lks_view view = shrinker->best->settings.view;
    if (view.zoom == 1 && view.pan.x == 0 && view.pan.y == 0)
        return false;
    lks_script candidate = lks_script_copy(shrinker->best, shrinker->best->actions.count);
    candidate.settings.view = (lks_view){.zoom = 1};
    return lks_shrinker_try(shrinker, candidate);
}

bool lks_shrink_parameters(lks_shrinker *shrinker)
{
    bool has_shrunk = reset_view(shrinker);
    for (size_t i = 0; i < shrinker->best->actions.count;) {
        if (simplify(shrinker, i))
            has_shrunk = true;
        else
            i++;
    }
    return has_shrunk;
}
