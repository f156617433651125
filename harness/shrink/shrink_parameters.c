/* Simpler forms of single actions. Every form is strictly simpler than the last, so the pass ends.
 */
#include "base/utf8.h"
#include "shrink/shrinker.h"

/* `growth` is how many more bytes the original action leaves in the source than the simpler one;
 * they count as missing from the end of what it wrote. */
static bool try_action(lks_shrinker *shrinker, size_t index, lks_action simpler, size_t growth)
{
    const lks_script *best = shrinker->best;
    const lks_trace *trace = &shrinker->trace;
    lks_script candidate = lks_script_copy(best, index);
    LKS_ADD(&candidate.actions, simpler);

    lks_rebase rebase = {0};
    size_t next = 0;
    size_t written_end = 0;
    for (; next < trace->deltas.count && trace->deltas.items[next].action <= index; next++)
        written_end =
            trace->deltas.items[next].span.start_byte + trace->deltas.items[next].byte_count;
    if (growth > 0 && growth <= written_end)
        LKS_ADD(&rebase, ((lks_divergence){{written_end - growth, written_end}, 0}));
    for (size_t i = index + 1; i < best->actions.count; i++) {
        lks_action action = lks_action_copy(&best->actions.items[i]);
        lks_rebase_action(&rebase, &action);
        LKS_ADD(&candidate.actions, action);
        for (; next < trace->deltas.count && trace->deltas.items[next].action == i; next++)
            lks_rebase_follow(&rebase, trace->deltas.items[next].span,
                              trace->deltas.items[next].byte_count, true);
    }
    free(rebase.items);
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
        for (size_t end = length; end >= size; end -= size) {
            size_t start = end - size;
            if (lks_utf8_is_continuation(text[start]) || lks_utf8_is_continuation(text[end]))
                continue;
            lks_action simpler = copy_of(shrinker, index);
            memmove(simpler.text + start, simpler.text + end, length - end + 1);
            if (try_action(shrinker, index, simpler, size))
                return true;
        }
    }
    return false;
}

/* One edit is simpler than many keys. */
static bool merge_keys(lks_shrinker *shrinker, size_t index)
{
    const lks_action *action = &shrinker->best->actions.items[index];
    const lks_trace *trace = &shrinker->trace;
    lks_span span = {SIZE_MAX, 0};
    size_t key_count = 0;
    for (size_t i = 0; i < trace->deltas.count; i++) {
        const lks_traced_delta *delta = &trace->deltas.items[i];
        if (delta->action == index && (key_count++ == 0 || action->kind == LKS_DO_BACKSPACE))
            span = lks_span_hull(span, delta->span);
    }
    if (key_count < 2)
        return false;
    const char *text = action->kind == LKS_DO_TYPE ? action->text : "";
    lks_action simpler = {.kind = LKS_DO_REPLACE, .range = span, .text = lks_xstrdup(text)};
    return try_action(shrinker, index, simpler, 0);
}

static bool simplify_distance(lks_shrinker *shrinker, size_t index)
{
    enum {
        ROUND = 10
    };
    lks_pixel by = shrinker->best->actions.items[index].by;
    /* Along one axis, then a round number; a single pixel would be harder to see, not simpler. */
    const lks_pixel choices[] = {{by.x, 0}, {0, by.y}, {ROUND, 0}, {0, ROUND}};
    bool is_straight = by.x == 0 || by.y == 0;
    if (is_straight && by.x + by.y == ROUND)
        return false;
    for (size_t i = is_straight ? 2 : 0; i < LKS_COUNT(choices); i++) {
        lks_action simpler = copy_of(shrinker, index);
        simpler.by = choices[i];
        if (try_action(shrinker, index, simpler, 0))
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
        if (try_action(shrinker, index, simpler, 0))
            return true;
    }
    return false;
}

static bool simplify_field(lks_shrinker *shrinker, size_t index)
{
    lks_action simpler = copy_of(shrinker, index);
    if (simpler.kind == LKS_DO_CLICK && simpler.flag) {
        simpler.flag = false;
    } else if (simpler.kind == LKS_DO_ZOOM && simpler.factor != 2) {
        simpler.factor = 2;
    } else if (simpler.kind == LKS_DO_BACKSPACE && simpler.count.value > 1) {
        simpler.count.value--;
    } else if (simpler.kind == LKS_DO_REPLACE && simpler.find == NULL &&
               lks_span_length(simpler.range) > 0 && simpler.text[0] != '\0') {
        simpler.range.end_byte = simpler.range.start_byte;
    } else {
        lks_action_free(&simpler);
        return false;
    }
    return try_action(shrinker, index, simpler, 0);
}

static bool simplify(lks_shrinker *shrinker, size_t index)
{
    lks_action_kind kind = shrinker->best->actions.items[index].kind;
    bool is_keys = kind == LKS_DO_TYPE || kind == LKS_DO_BACKSPACE;
    return (is_keys && merge_keys(shrinker, index)) ||
           ((kind == LKS_DO_TYPE || kind == LKS_DO_REPLACE) && shorten_text(shrinker, index)) ||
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
