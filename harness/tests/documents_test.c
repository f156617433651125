/* Which files `stress` and `run` take from a folder. */
#include <sys/stat.h>
#include <unistd.h>

#include "shell.h"
#include "support/glob.h"
#include "support/walk.h"

static const struct {
    const char *glob;
    const char *path;
    bool matches;
} globs[] = {
    {"*.json", "a/b/c.json", true},
    {"*.json", "a.json/c", false},
    {"a/*.c", "a/b.c", true},
    {"a/*.c", "a/b/c.c", false},
    {"a/**/*.c", "a/b.c", true},
    {"a/**/*.c", "a/b/c/d.c", true},
    {"./a/**", "a/b/c", true},
    {"**/b/*", "a/c/d", false},
    {"*.{y{a,}ml,toml}", "a.yml", true},
    {"*.c,src/*.h", "src/a.h", true},
    {"*.c,*.h", "a.cc", false},
    {"a{b", "a{b", true},
    {"a\\,b", "a,b", true},
    {"", "a", false},
};

START_TEST(globs_match_as_documented)
{
    ck_assert(lks_glob_matches(globs[_i].glob, globs[_i].path) == globs[_i].matches);
}
END_TEST

static void put_below(const char *folder, const char *name, const char *text)
{
    lks_buffer problem = LKS_BUFFER;
    ck_assert(lks_make_folder(folder, &problem));
    char *path = lks_xformat("%s/%s", folder, name);
    put_file(path, text);
    free(path);
}

static bool accepts_all(void *context, const char *path, const char *below)
{
    (void)context;
    (void)path;
    (void)below;
    return true;
}

static void assert_walk(char *const *operands, size_t count, const char *expected)
{
    lks_walk walk = {.output_folder = "p/out", .accepts = accepts_all, .wanted = "files"};
    lks_strings paths = {0};
    lks_buffer found = LKS_BUFFER;
    lks_walk_operands(&walk, operands, count, &paths, &found);
    for (size_t i = 0; i < paths.count; i++)
        lks_buffer_printf(&found, "%s ", paths.items[i]);
    ck_assert_str_eq(lks_buffer_string(&found), expected);
    lks_buffer_free(&found);
    lks_strings_free(&paths);
}

START_TEST(a_walk_follows_links_once_and_leaves_out_results)
{
    put_below("p/src", "a", "");
    put_below("p/.git", "b", "");
    put_below("p/node_modules", "c", "");
    put_below("p/out", "d", "");
    put_below("p/old/bundle", "manifest.json", "{\"lockstep\": 1}");
    put_below("p/web", "manifest.json", "{\"name\": \"app\"}");
    put_below("elsewhere", "e", "");
    ck_assert_int_eq(symlink("src", "p/alias"), 0);
    ck_assert_int_eq(symlink("..", "p/src/up"), 0);
    ck_assert_int_eq(symlink("../elsewhere", "p/linked"), 0);
    ck_assert_int_eq(mkfifo("p/pipe", 0600), 0);

    assert_walk((char *[]){"p", "elsewhere"}, 2, "p/linked/e p/src/a p/web/manifest.json ");
    assert_walk((char *[]){"p/old/bundle/"}, 1, "p/old/bundle/manifest.json ");
    assert_walk((char *[]){"p/old"}, 1,
                "p/old: the folder holds no files; a bundle counts only when it is named itself");
}
END_TEST

static int count_runs(shell_result result)
{
    cJSON *summary = cJSON_Parse(result.out);
    int count = member(summary, "runs")->valueint;
    cJSON_Delete(summary);
    return count;
}

#define ONCE " --runs 1 --steps 5 --jobs 1 --json"

START_TEST(an_outside_editor_gets_the_text_files_of_a_folder)
{
    lks_buffer large = LKS_BUFFER;
    memset(lks_buffer_extend(&large, 300000), ' ', 300000);
    put_below("p", "a.svg", RED_SQUARE);
    put_below("p/sub", "b.icon", RED_SQUARE);
    put_below("p", "large.txt", large.bytes);
    put_below("p", "latin.txt", "caf\xE9");
    ck_assert(lks_write_file("p/c.bin", (lks_scan){"a\0b", &"a\0b"[3]}, &large));
    lks_buffer_free(&large);

    shell_result result = run_test_editor("none", "stress p --out p" ONCE);
    ck_assert_int_eq(count_runs(result), 2);
    ASSERT_HAS(result.err, "p/large.txt: larger than 256 KiB");
    ASSERT_HAS(result.err, "p/latin.txt:1:4");
    ck_assert_int_eq(count_runs(run_test_editor("none", "stress p --out p" ONCE)), 2);
    ck_assert_int_eq(count_runs(run_test_editor("none", "stress p --files sub/*" ONCE)), 1);
    ck_assert_int_eq(
        count_runs(run_test_editor("none", "stress p --files *.svg --files *.icon" ONCE)), 2);
    ck_assert_int_eq(count_runs(lockstep("stress p" ONCE)), 1);

    ASSERT_HAS(exits(2, run_test_editor("none", "stress p --files *.css")).err,
               "p: the folder holds no text files that match --files \"*.css\"");
    ASSERT_HAS(exits(2, lockstep("stress p --format cobol")).err, "--format takes one of");
    ASSERT_HAS(exits(2, lockstep("stress --format xml")).err, "none is named");
    ASSERT_HAS(exits(2, lockstep("stress p/a.svg --files *.svg")).err, "no folder is named");
}
END_TEST

SUITE(documents)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(globs_match_as_documented, globs);
    tcase_add_test(tests, a_walk_follows_links_once_and_leaves_out_results);
    tcase_add_test(tests, an_outside_editor_gets_the_text_files_of_a_folder);
}
