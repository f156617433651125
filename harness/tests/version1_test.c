/* Scripts, bundles and shards of format version 1 open in every release. Never change the files in
 * version1/ to make this pass. */
#include <sys/stat.h>
#include <unistd.h>

#include "shell.h"

static const char *const bundle_files[] = {"manifest.json", "script.jsonl", "original.jsonl"};

/* By copy, since the source folder's path may have spaces, and `shrink` writes. */
static void copy_bundle(void)
{
    ck_assert_int_eq(mkdir("bundle", S_IRWXU), 0);
    for (size_t i = 0; i < LKS_COUNT(bundle_files); i++) {
        char *from =
            lks_xformat(SOURCE_FOLDER "/harness/tests/version1/bundle/%s", bundle_files[i]);
        char *to = lks_xformat("bundle/%s", bundle_files[i]);
        put_file(to, get_file(from));
        free(from);
        free(to);
    }
}

START_TEST(old_scripts_still_hold)
{
    ck_assert_int_eq(symlink(SOURCE_FOLDER "/harness/tests/version1/scripts", "scripts"), 0);
    shell_result result = lockstep("run scripts/ --jobs 1");
    ck_assert_msg(result.status == 0, "%.900s%.900s", result.out, result.err);
    ASSERT_HAS(result.out, "ok scripts/actions.jsonl");
    ASSERT_HAS(result.out, "known scripts/known.jsonl");
}
END_TEST

START_TEST(an_old_bundle_replays_shrinks_and_joins_a_corpus)
{
    copy_bundle();
    ASSERT_HAS(lockstep("replay bundle").out, "Reproduced at step 1");
    ck_assert_int_eq(lockstep("replay bundle --original").status, 1);
    ck_assert_int_eq(lockstep("replay bundle --fault none").status, 0);
    ASSERT_HAS(lockstep("corpus add bundle").out, "which holds");
    ASSERT_HAS(lockstep("shrink bundle").out, "mutations/mirror-differs/edit");
}
END_TEST

START_TEST(old_shards_merge_without_the_counters_of_coverage)
{
    ck_assert_int_eq(symlink(SOURCE_FOLDER "/harness/tests/version1/shards", "shards"), 0);
    shell_result result = exits(0, lockstep("merge shards --out merged"));
    ASSERT_HAS(result.out, "Compared steps were not counted");
    ASSERT_HAS(result.out, "2 runs, 60 checked steps");
    ASSERT_HAS(get_file("merged/summary.json"), "\"uncounted_steps\":60");
}
END_TEST

START_TEST(a_newer_version_is_refused)
{
    copy_bundle();
    char *path = lks_xformat("bundle/%s", bundle_files[_i]);
    put_file(path, "{\"lockstep\":2,\"novelty\":true}\n");
    static const char *const commands[] = {"replay bundle", "shrink bundle", "corpus add bundle"};
    for (size_t i = 0; i < LKS_COUNT(commands); i++) {
        shell_result result = lockstep("%s", commands[i]);
        ck_assert_int_eq(result.status, 2);
        ASSERT_HAS(result.err, path);
        ASSERT_HAS(result.err, "version 2 is newer than this release");
    }
    free(path);
}
END_TEST

SUITE(version1)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, old_scripts_still_hold);
    tcase_add_test(tests, old_shards_merge_without_the_counters_of_coverage);
    tcase_add_test(tests, an_old_bundle_replays_shrinks_and_joins_a_corpus);
    ADD_TABLE_TEST(a_newer_version_is_refused, bundle_files);
}
