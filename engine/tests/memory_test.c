/* Allocation-failure sweep: for each case, fail the call's first allocation, then its second, and
 * so on to the last, both once and persistently. The call must be atomic: it either does all that
 * it does with enough memory, or changes nothing. */
#include "base/span.h"
#include "tests/oom_run.h"

static void require_same(const lks_buffer *expected, const lks_buffer *actual, const rig *r,
                         const char *complaint)
{
    size_t same = 0;
    while (same < lks_min(expected->size, actual->size) &&
           expected->bytes[same] == actual->bytes[same])
        same++;
    if (same == expected->size && same == actual->size)
        return;
    size_t start = same - lks_min(same, 60);
    ck_abort_msg("%s %s when allocation %zu fails %s\nexpected: %.200s\nactual: %.200s", r->call,
                 complaint, r->plan.failing_allocation, r->plan.lasts ? "lastingly" : "once",
                 expected->bytes + start, actual->bytes + start);
}

static void starve(const trial *t, shortage plan, const lks_buffer *done,
                   const lks_buffer *untouched)
{
    lks_buffer transcript = {.allocator = &unbudgeted_allocator};
    rig r = play_trial(t, plan, RIG_RETRIES, &transcript);
    if (r.spent.allocations < plan.failing_allocation || r.status != t->status)
        ck_abort_msg("%s gives \"%s\" when allocation %zu of %zu fails", r.call,
                     lks_status_describe(r.status), plan.failing_allocation, r.spent.allocations);
    require_same(done, &transcript, &r,
                 r.attempts > 1 ? "gives a wrong result on a retry" : "hides a wrong result");
    if (r.attempts > 1) {
        r = play_trial(t, plan, RIG_GIVES_UP, &transcript);
        require_same(untouched, &transcript, &r, "changes something");
    }
    lks_buffer_free(&transcript);
}

START_TEST(running_out_of_memory_changes_nothing)
{
    const trial *t = trial_at((size_t)_i);
    lks_buffer done = {.allocator = &unbudgeted_allocator};
    lks_buffer untouched = {.allocator = &unbudgeted_allocator};
    play_trial(t, (shortage){0}, RIG_SKIPS, &untouched);
    rig plain = play_trial(t, (shortage){0}, RIG_RETRIES, &done);
    ck_assert_int_eq(plain.status, t->status);
    ck_assert_uint_gt(plain.spent.allocations, 0);
    /* Completion alone is given no allocator. */
    ck_assert((plain.spent.from_the_library > 0) == (strstr(plain.call, "lks_complete(") != NULL));

    for (size_t failing = 1; failing <= plain.spent.allocations; failing++) {
        starve(t, (shortage){failing, false}, &done, &untouched);
        starve(t, (shortage){failing, true}, &done, &untouched);
    }
    lks_buffer_free(&done);
    lks_buffer_free(&untouched);
}
END_TEST

SUITE(memory)
{
    int count = 0;
    while (trial_at((size_t)count) != NULL)
        count++;
    tcase_add_loop_test(tests, running_out_of_memory_changes_nothing, 0, count);
}
