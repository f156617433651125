/* A campaign's summary, fed more results than a test has time to earn. */
#include "campaign/campaign_summary.h"
#include "generate/pcg32.h"
#include "tests/suites.h"

static void count_failure(lks_campaign_summary *summary, uint64_t run, const char *signature,
                          uint64_t action_count)
{
    lks_failure_result result = {.failure = {.run = run,
                                             .invariant = "tree",
                                             .shrunk_action_count = action_count,
                                             .bundle = "bundle",
                                             .bundle_bytes = 10}};
    LKS_COPY_TEXT(result.failure.signature, signature);
    LKS_COPY_TEXT(result.failure.key, signature);
    lks_campaign_count_failure(summary, &result, "d.svg");
}

static size_t trim(lks_campaign_summary *summary, uint64_t most_bytes)
{
    lks_strings dropped = {0};
    lks_campaign_trim(summary, most_bytes, &dropped);
    size_t count = dropped.count;
    lks_strings_free(&dropped);
    return count;
}

static size_t count_listed(const lks_campaign_summary *summary, const char *signature)
{
    size_t count = 0;
    for (size_t i = 0; i < summary->failures.count; i++)
        count += strcmp(summary->failures.items[i].signature, signature) == 0 ? 1 : 0;
    return count;
}

START_TEST(a_common_failure_does_not_crowd_out_a_rare_one)
{
    enum {
        RUNS = 3 * LKS_MOST_LISTED_FAILURES,
        SMALLEST_RUN = RUNS - 5
    };
    lks_campaign_summary summary = {0};
    size_t dropped = 0;
    for (uint64_t run = 0; run < RUNS; run++) {
        count_failure(&summary, run, run % 1000 == 999 ? "rare" : "common",
                      run == SMALLEST_RUN ? 1 : 2);
        dropped += run % 100 == 99 ? trim(&summary, UINT64_MAX) : 0;
    }
    ck_assert_uint_eq(lks_campaign_failed_count(&summary), RUNS);
    ck_assert_uint_eq(summary.failures.count, LKS_MOST_LISTED_FAILURES);
    ck_assert_uint_eq(dropped, RUNS - LKS_MOST_LISTED_FAILURES);
    ck_assert_uint_eq(count_listed(&summary, "rare"), 3);

    trim(&summary, 29);
    ck_assert_uint_eq(lks_campaign_bundle_count(&summary), 2);
    for (size_t i = 0; i < summary.failures.count; i++) {
        const lks_campaign_failure *failure = &summary.failures.items[i];
        ck_assert((failure->bundle[0] != '\0') ==
                  (failure->run == 999 || failure->run == SMALLEST_RUN));
    }

    /* With no room at all, the groups are still reported. */
    ck_assert_uint_eq(trim(&summary, 9), 2);
    ck_assert_uint_eq(lks_campaign_bundle_count(&summary), 0);
    ck_assert_str_eq(lks_find_group(&summary.groups, "rare")->smallest.bundle, "");
    lks_campaign_summary_free(&summary);
}
END_TEST

START_TEST(ranges_agree_with_a_plain_array)
{
    enum {
        COUNT = 40
    };
    lks_random random = lks_random_make(1, 1);
    lks_ranges ranges = {0};
    bool has[COUNT + 1] = {false};
    for (int i = 0; i < 4 * COUNT; i++) {
        uint64_t added = lks_random_below(&random, COUNT);
        lks_ranges_add(&ranges, added);
        has[added] = true;
        size_t ends = 0;
        for (uint64_t number = 0, absent = 0; number <= COUNT; number++) {
            ends += has[number] && !has[number + 1] ? 1 : 0;
            if (lks_ranges_have(&ranges, number) != has[number] ||
                (!has[number] && lks_ranges_nth_absent(&ranges, absent++) != number))
                ck_abort_msg("wrong at %d after %d additions", (int)number, i + 1);
        }
        ck_assert_uint_eq(ranges.count, ends);
    }
    free(ranges.items);
}
END_TEST

SUITE(summary)
{
    tcase_add_test(tests, a_common_failure_does_not_crowd_out_a_rare_one);
    tcase_add_test(tests, ranges_agree_with_a_plain_array);
}
