/* Branch and bound. Some set must reach the rarest mark that is left, so each that does is tried,
 * the one that adds most first: the first answer is the greedy one, and later ones are smaller. */
#include "campaign/cover.h"

#include "support/xalloc.h"

enum {
    MOST_WORK = 200 * 1000 * 1000 /* In marks looked at. */
};

typedef struct search {
    const lks_marks *sets;
    size_t count;
    lks_marks goal;
    bool *is_taken;
    bool *is_excluded; /* Every choice with it has been seen. */
    bool *best;
    size_t best_size;
    size_t work;
} search;

static size_t count_new(const lks_marks *set, const lks_marks *reached)
{
    size_t count = 0;
    for (size_t i = 0; i < LKS_MARK_WORDS; i++)
        count += (size_t)__builtin_popcountll(set->words[i] & ~reached->words[i]);
    return count;
}

static size_t rarest_mark(search *at, const lks_marks *reached)
{
    size_t rarest = 0;
    size_t fewest = SIZE_MAX;
    for (size_t mark = 0; mark < LKS_MOST_MARKS; mark++) {
        if (!lks_marks_have(&at->goal, mark) || lks_marks_have(reached, mark))
            continue;
        size_t holders = 0;
        for (size_t i = 0; i < at->count; i++)
            holders += !at->is_excluded[i] && lks_marks_have(&at->sets[i], mark) ? 1 : 0;
        at->work += at->count;
        rarest = holders < fewest ? mark : rarest;
        fewest = lks_min(holders, fewest);
    }
    return rarest;
}

/* The set with `mark` that adds most; the count if none is left. */
static size_t best_holder(search *at, size_t mark, const lks_marks *reached)
{
    size_t best = at->count;
    size_t most = 0;
    for (size_t i = 0; i < at->count; i++) {
        bool is_open = !at->is_excluded[i] && lks_marks_have(&at->sets[i], mark);
        size_t gain = is_open ? count_new(&at->sets[i], reached) : 0;
        best = gain > most ? i : best;
        most = lks_max(gain, most);
    }
    at->work += at->count;
    return best;
}

static bool is_out_of_work(const search *at)
{
    return at->work > MOST_WORK && at->best_size <= at->count;
}

static void extend(search *at, const lks_marks *reached, size_t size)
{
    if (lks_marks_cover(reached, &at->goal)) {
        lks_copy_bytes(at->best, at->is_taken, at->count * sizeof *at->best);
        at->best_size = size;
        return;
    }
    size_t mark = rarest_mark(at, reached);
    LKS_VECTOR(size_t) tried = {0};
    while (size + 1 < at->best_size && !is_out_of_work(at)) {
        size_t next = best_holder(at, mark, reached);
        if (next == at->count)
            break;
        lks_marks more = *reached;
        lks_marks_join(&more, &at->sets[next]);
        at->is_taken[next] = true;
        extend(at, &more, size + 1);
        at->is_taken[next] = false;
        at->is_excluded[next] = true;
        LKS_ADD(&tried, next);
    }
    for (size_t i = 0; i < tried.count; i++)
        at->is_excluded[tried.items[i]] = false;
    free(tried.items);
}

bool lks_choose_cover(const lks_marks *sets, size_t count, const lks_marks *given, bool *is_chosen)
{
    search at = {.sets = sets,
                 .count = count,
                 .is_taken = lks_xcalloc(count, sizeof(bool)),
                 .is_excluded = lks_xcalloc(count, sizeof(bool)),
                 .best_size = count + 1};
    at.best = is_chosen;
    for (size_t i = 0; i < count; i++)
        lks_marks_join(&at.goal, &sets[i]);
    extend(&at, given, 0);
    free(at.is_taken);
    free(at.is_excluded);
    return !is_out_of_work(&at);
}
