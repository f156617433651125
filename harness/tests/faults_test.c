/* Proof that every check can fail, and that a failure goes all the way to a bundle that replays. */
#include <stdio.h>
#include <unistd.h>

#include "check/checker.h"
#include "shell.h"
#include "targets/builtin/builtin.h"

static const char *const bundle_files[] = {"manifest.json",    "script.jsonl",
                                           "original.jsonl",   "source-before.svg",
                                           "anchors.txt",      "scopes.tsv",
                                           "settled-live.png", "settled-reference.png",
                                           "settled-diff.png", "settled-side-by-side.png"};

/* What only an editor that outlives the failing step can show. */
static const char *const after_files[] = {"source-after.svg", "pane.txt",
                                          "failing-live.png", "failing-reference.png",
                                          "failing-diff.png", "failing-side-by-side.png"};

static bool is_fatal(const lks_fault *fault)
{
    return strcmp(fault->invariant, "crash") == 0 || strcmp(fault->invariant, "hang") == 0 ||
           strcmp(fault->invariant, "memory") == 0;
}

static void assert_bundle_is_whole(const lks_fault *fault, int seed)
{
    ck_assert_int_eq(chdir("moved"), 0);
    for (size_t i = 0; i < LKS_COUNT(bundle_files); i++)
        ck_assert_msg(access(bundle_files[i], R_OK) == 0, "no %s", bundle_files[i]);
    for (size_t i = 0; i < LKS_COUNT(after_files); i++)
        ck_assert_msg((access(after_files[i], R_OK) == 0) != is_fatal(fault), "%s %s",
                      is_fatal(fault) ? "a stray" : "no", after_files[i]);
    cJSON *manifest = cJSON_Parse(get_file("manifest.json"));
    ck_assert_str_eq(member(manifest, "invariant")->valuestring, fault->invariant);
    ck_assert_int_eq(strtol(member(manifest, "seed")->valuestring, NULL, 10), seed);
    ck_assert_str_eq(member(member(manifest, "settings"), "fault")->valuestring, fault->name);
    ck_assert_int_le(member(manifest, "step")->valueint,
                     member(manifest, "original_step")->valueint);
    ck_assert_int_eq(
        lockstep("%s", member(manifest, "replay")->valuestring + strlen("lockstep ")).status, 1);
    cJSON_Delete(manifest);

    /* The document has shrunk too: every generated and bundled one is longer than this. */
    enum {
        SHORT_DOCUMENT = 450
    };
    ck_assert_uint_lt(strlen(get_file("source-before.svg")), SHORT_DOCUMENT);
    ck_assert_int_eq(chdir(".."), 0);
}

/* Every seed must find the fault. False if another invariant saw it first, as `hit-test` may see a
 * stale scene before `render` does, or if a XAML run did, which shares the writeback with SVG. */
static bool is_caught_as_listed(const lks_fault *fault, int seed)
{
    shell_result result =
        lockstep("stress --fault %s --seed %d --runs 20 --fail-fast --jobs 1 --json --out found",
                 fault->name, seed);
    ck_assert_int_eq(result.status, 1);
    cJSON *summary = cJSON_Parse(result.out);
    const cJSON *failure = member(summary, "failures")->child;
    bool is_as_listed = strcmp(member(failure, "invariant")->valuestring, fault->invariant) == 0;
    char *xaml = lks_xformat("%s/source-before.xaml", member(failure, "bundle")->valuestring);
    is_as_listed &= access(xaml, F_OK) != 0;
    free(xaml);
    ck_assert_int_le(member(failure, "actions")->valueint, 6);
    if (is_as_listed)
        ck_assert_int_eq(rename(member(failure, "bundle")->valuestring, "moved"), 0);
    cJSON_Delete(summary);
    return is_as_listed;
}

START_TEST(a_planted_fault_is_found_shrunk_and_replayed_elsewhere)
{
    enum {
        MOST_SEEDS = 3
    };
    const lks_fault *fault = lks_fault_at((size_t)_i, NULL);
    int seed = 1;
    while (!is_caught_as_listed(fault, seed))
        ck_assert_msg(seed++ < MOST_SEEDS, "%s is never first to see %s", fault->invariant,
                      fault->name);

    assert_bundle_is_whole(fault, seed);
    shell_result result = lockstep("replay moved");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.out, "Reproduced");
    ck_assert_int_eq(lockstep("replay moved --original").status, 1);
    ck_assert_int_eq(lockstep("replay moved --fault none").status, 0);
}
END_TEST

static const lks_fault *first_fault_of(const char *invariant)
{
    const lks_fault *fault;
    for (size_t i = 0; (fault = lks_fault_at(i, NULL)) != NULL; i++) {
        if (strcmp(fault->invariant, invariant) == 0)
            break;
    }
    return fault;
}

START_TEST(every_invariant_has_a_fault)
{
    ck_assert_ptr_nonnull(first_fault_of(lks_invariant_name((lks_invariant)_i)));
}
END_TEST

START_TEST(the_installed_library_has_no_faults)
{
    lks_buffer library = LKS_BUFFER;
    ck_assert(lks_read_file(ENGINE_LIBRARY, &library, &library));
    ck_assert_ptr_nonnull(lks_scan_find(lks_buffer_scan(&library), "lks_document_open"));
    ck_assert_ptr_null(lks_scan_find(lks_buffer_scan(&library), "lks_planted_fault"));
    for (size_t i = 0; lks_fault_at(i, NULL) != NULL; i++)
        ck_assert_ptr_null(lks_scan_find(lks_buffer_scan(&library), lks_fault_at(i, NULL)->name));
    lks_buffer_free(&library);
}
END_TEST

/* The sanitizers are slow, and faults of one invariant take much the same path to a bundle. */
static bool is_tested(const lks_fault *fault)
{
#ifdef __SANITIZE_ADDRESS__
    return fault == first_fault_of(fault->invariant);
#else
    (void)fault;
    return true;
#endif
}

SUITE(faults)
{
    use_scratch_folder(tests);
    const lks_fault *fault;
    const lks_language *language;
    for (int i = 0; (fault = lks_fault_at((size_t)i, &language)) != NULL; i++) {
        if (language == &lks_svg_language && is_tested(fault))
            tcase_add_loop_test(tests, a_planted_fault_is_found_shrunk_and_replayed_elsewhere, i,
                                i + 1);
    }
    tcase_add_loop_test(tests, every_invariant_has_a_fault, 0, LKS_INVARIANT_COUNT);
    tcase_add_test(tests, the_installed_library_has_no_faults);
}
