/* Allocation-failure sweep: for each case, fail the call's first allocation, then its second, and
 * so on to the last, both once and persistently. The call must be atomic: it either does all that
 * it does with enough memory, or changes nothing. */
#include "base/span.h"
#include "tests/oom_run.h"

static void require_same(const lks_buffer *expected, const lks_buffer *actual, const oom_run *r,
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
                 complaint, r->plan.failing_allocation,
                 r->plan.is_persistent ? "persistently" : "once", expected->bytes + start,
                 actual->bytes + start);
}

static void check_failure(const oom_case *t, failure_plan plan, const lks_buffer *done,
                          const lks_buffer *untouched)
{
    lks_buffer transcript = {.allocator = &reliable_allocator};
    oom_run r = run_oom_case(t, plan, OOM_RETRY, &transcript);
    if (r.counts.allocations < plan.failing_allocation || r.status != t->status)
        ck_abort_msg("%s gives \"%s\" when allocation %zu of %zu fails", r.call,
                     lks_status_describe(r.status), plan.failing_allocation, r.counts.allocations);
    require_same(done, &transcript, &r,
                 r.attempts > 1 ? "gives a wrong result on a retry" : "hides a wrong result");
    if (r.attempts > 1) {
        r = run_oom_case(t, plan, OOM_GIVE_UP, &transcript);
        require_same(untouched, &transcript, &r, "changes something");
    }
    lks_buffer_free(&transcript);
}

START_TEST(running_out_of_memory_changes_nothing)
{
    const oom_case *t = oom_case_at((size_t)_i);
    lks_buffer done = {.allocator = &reliable_allocator};
    lks_buffer untouched = {.allocator = &reliable_allocator};
    run_oom_case(t, (failure_plan){0}, OOM_SKIP_CALL, &untouched);
    oom_run plain = run_oom_case(t, (failure_plan){0}, OOM_RETRY, &done);
    ck_assert_int_eq(plain.status, t->status);
    ck_assert_uint_gt(plain.counts.allocations, 0);
    /* Completion alone is given no allocator. */
    ck_assert((plain.counts.from_the_library > 0) == (strstr(plain.call, "lks_complete(") != NULL));

    for (size_t failing = 1; failing <= plain.counts.allocations; failing++) {
        check_failure(t, (failure_plan){failing, false}, &done, &untouched);
        check_failure(t, (failure_plan){failing, true}, &done, &untouched);
    }
    lks_buffer_free(&done);
    lks_buffer_free(&untouched);
}
END_TEST

SUITE(memory)
{
    int count = 0;
    while (oom_case_at((size_t)count) != NULL)
        count++;
    tcase_add_loop_test(tests, running_out_of_memory_changes_nothing, 0, count);
}
