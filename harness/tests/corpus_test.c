/* A folder of seeds: `run` over it, `corpus add` and `corpus minimize`. */
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "campaign/cover.h"
#include "generate/pcg32.h"
#include "run/pool.h"
#include "shell.h"

#define HEADER(more)                                                                               \
    "{\"lockstep\":1,\"canvas\":[8,8],\"source\":\"<svg><g id='a' fill='red'/></svg>\"" more "}\n"
#define REPLACE(find, text) "{\"do\":\"replace\",\"find\":\"" find "\",\"text\":\"" text "\"}\n"
#define REMOVAL REPLACE(" fill='red'", "")
#define UNMET "{\"expect\":\"source\",\"contains\":\"<&>\"}\n"

static bool exists(const char *path)
{
    return access(path, F_OK) == 0;
}

static void put_mixed_seeds(void)
{
    ck_assert_int_eq(mkdir("seeds", S_IRWXU), 0);
    put_file("seeds/a.jsonl", HEADER(",\"known\":\"expect/unmet/*\"") UNMET);
    put_file("seeds/b.jsonl", HEADER(",\"known\":\"render/pixels/edit\"") REMOVAL);
    put_file("seeds/c.jsonl", HEADER("") REMOVAL);
}

START_TEST(known_failures_and_those_that_pass_are_listed_apart)
{
    put_mixed_seeds();
    put_file("known.txt", "tree/*/*\n");
    shell_result result = lockstep("run seeds --jobs %d --known known.txt", _i);
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(
        result.out,
        "ok seeds/c.jsonl (1 steps)\n"
        "known seeds/a.jsonl (expect/unmet/load)\n"
        "now passes seeds/b.jsonl (was render/pixels/edit)\n"
        "  Take \"known\" out of the header of a script that now passes, to keep it so.\n"
        "no script fails as tree/*/*, which known.txt lists\n"
        "1 held, 0 failed, 0 could not be run, 1 known, 1 now passing\n");
    ck_assert(!exists("artifacts"));
}
END_TEST

START_TEST(junit_has_every_script)
{
    put_mixed_seeds();
    put_file("seeds/d.jsonl", HEADER(",\"known\":\"render/pixels/edit\"") UNMET);
    ck_assert_int_eq(lockstep("run seeds --jobs 2").status, 1);
    put_file("seeds/e.jsonl", HEADER(",\"known\":true"));
    shell_result result = lockstep("run seeds --jobs 2 --junit out/junit.xml");
    ck_assert_int_eq(result.status, 2);
    ASSERT_HAS(result.err, "seeds/e.jsonl:1: field \"known\": expected a signature");
    const char *report = get_file("out/junit.xml");
    ASSERT_HAS(report, "tests=\"5\" failures=\"1\" errors=\"1\"");
    ASSERT_HAS(report, "<skipped message=\"known seeds/a.jsonl");
    ASSERT_HAS(report, "type=\"expect/unmet/load\"");
    ck_assert_int_eq(lockstep("check out/junit.xml").status, 0);
}
END_TEST

START_TEST(a_bundle_joins_the_corpus_once)
{
    put_file("s.jsonl", HEADER("") REMOVAL);
    ck_assert_int_eq(lockstep("run s.jsonl --fault silent-removal --out .").status, 1);
    ck_assert_str_eq(lockstep("corpus add mutations-s mutations-s").out,
                     "added seeds/silent-removal.jsonl, which holds\n"
                     "already in the corpus as seeds/silent-removal.jsonl\n");
    ck_assert_int_eq(lockstep("run seeds").status, 0);
    ck_assert_int_eq(lockstep("run seeds --fault silent-removal").status, 1);

    put_file("seeds/silent-removal.jsonl", HEADER(""));
    ASSERT_HAS(lockstep("corpus add mutations-s").out, "added seeds/silent-removal-2.jsonl");
    ASSERT_HAS(lockstep("corpus add mutations-s --seeds new --name mine").out, "new/mine.jsonl");
    ck_assert_int_eq(lockstep("corpus add mutations-s --name ../mine").status, 2);
    ck_assert_int_eq(lockstep("corpus add missing").status, 2);
    ck_assert_int_eq(lockstep("corpus add").status, 2);
}
END_TEST

START_TEST(an_unfixed_failure_joins_as_known)
{
    put_file("s.jsonl", HEADER("") UNMET);
    ck_assert_int_eq(lockstep("run s.jsonl --out .").status, 1);
    ASSERT_HAS(lockstep("corpus add expect-s").out, "still fails");
    shell_result result = lockstep("run seeds");
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(result.out, "known seeds/expect-unmet-after-load.jsonl (expect/unmet/load)\n");
}
END_TEST

#define KEPT(run) "seeds/history.redone-seed1-run" #run ".jsonl"
#define TRAVEL "{\"do\":\"undo\"}\n{\"do\":\"redo\"}\n"

START_TEST(minimize_keeps_regressions_and_what_reaches_more)
{
    put_mixed_seeds();
    put_file("seeds/b.jsonl", HEADER("") REPLACE("red", "blue"));
    put_file("seeds/c-again.jsonl", HEADER(",\"note\":\"The same.\"") "\n" REMOVAL);
    put_file(KEPT(1), HEADER("") REPLACE("red", "tan"));
    put_file(KEPT(2), HEADER("") REMOVAL TRAVEL);
    put_file(KEPT(3), HEADER("") REMOVAL TRAVEL "{\"do\":\"redo\"}\n");
    put_file("seeds/broken.jsonl", HEADER("") REMOVAL UNMET);
    ck_assert_int_eq(lockstep("corpus minimize").status, 1);
    ck_assert_int_eq(remove("seeds/broken.jsonl"), 0);
    ASSERT_HAS(lockstep("corpus minimize --dry-run").out, "would delete " KEPT(1));
    ck_assert(exists(KEPT(1)));

    shell_result result = lockstep("corpus minimize seeds");
    ck_assert_int_eq(result.status, 0);
    ASSERT_HAS(result.out, "deleted seeds/c-again.jsonl (a copy of seeds/c.jsonl)");
    ASSERT_HAS(result.out, "4 of 7 seeds stay, 3 as regressions and 1 for their marks");
    ck_assert(!exists(KEPT(1)) && !exists(KEPT(2)) && exists(KEPT(3)));
    ASSERT_HAS(lockstep("corpus minimize").out, "4 of 4 seeds stay");
}
END_TEST

START_TEST(minimize_does_not_take_a_seed_for_a_copy_of_a_link_to_it)
{
    put_file("regression.jsonl", HEADER("") REMOVAL);
    ck_assert_int_eq(symlink("regression.jsonl", "new.jsonl"), 0);
    ck_assert_int_eq(lockstep("corpus minimize .").status, 0);
    ck_assert(exists("regression.jsonl"));
}
END_TEST

enum {
    SETS = 10
};

static bool covers(const lks_marks sets[SETS], unsigned subset, lks_marks reached)
{
    lks_marks goal = {{0}};
    for (size_t i = 0; i < SETS; i++) {
        lks_marks_join(&goal, &sets[i]);
        if ((subset >> i & 1U) != 0)
            lks_marks_join(&reached, &sets[i]);
    }
    return lks_marks_cover(&reached, &goal);
}

START_TEST(no_smaller_choice_covers)
{
    lks_random random = lks_random_make(1, 1);
    for (int round = 0; round < 100; round++) {
        lks_marks sets[SETS] = {{{0}}};
        lks_marks given = {{5}};
        for (size_t i = 0; i < (size_t)SETS * 7; i++)
            lks_marks_add(&sets[i % SETS], 2 * lks_random_below(&random, 16));
        bool is_chosen[SETS];
        ck_assert(lks_choose_cover(sets, SETS, &given, is_chosen));
        unsigned chosen = 0;
        for (size_t i = 0; i < SETS; i++)
            chosen |= is_chosen[i] ? 1U << i : 0;
        bool is_best = covers(sets, chosen, given);
        for (unsigned other = 0; other < 1U << SETS && is_best; other++)
            is_best = __builtin_popcount(other) >= __builtin_popcount(chosen) ||
                      !covers(sets, other, given);
        ck_assert_msg(is_best, "round %d", round);
    }
}
END_TEST

static void work_or_die(void *context, size_t task, lks_buffer *result)
{
    (void)context;
    if (task % 3 == 1)
        raise(SIGKILL);
    lks_buffer_printf(result, "%zu", task);
}

static void note_task(void *heard, size_t task, lks_scan result)
{
    lks_buffer_printf(heard, " %zu:", task);
    lks_buffer_add(heard, result);
}

START_TEST(a_worker_that_dies_costs_one_task)
{
    lks_buffer heard = LKS_BUFFER;
    lks_pool_run(&(lks_pool){
        .task_count = 9, .jobs = 2, .context = &heard, .work = work_or_die, .report = note_task});
    ck_assert_str_eq(heard.bytes, " 0:0 1: 2:2 3:3 4: 5:5 6:6 7: 8:8");
    lks_buffer_free(&heard);
}
END_TEST

SUITE(corpus)
{
    use_scratch_folder(tests);
    tcase_add_loop_test(tests, known_failures_and_those_that_pass_are_listed_apart, 1, 3);
    tcase_add_test(tests, junit_has_every_script);
    tcase_add_test(tests, a_bundle_joins_the_corpus_once);
    tcase_add_test(tests, an_unfixed_failure_joins_as_known);
    tcase_add_test(tests, minimize_keeps_regressions_and_what_reaches_more);
    tcase_add_test(tests, minimize_does_not_take_a_seed_for_a_copy_of_a_link_to_it);
    tcase_add_test(tests, no_smaller_choice_covers);
    tcase_add_test(tests, a_worker_that_dies_costs_one_task);
}
