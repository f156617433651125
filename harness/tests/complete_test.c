/* `lockstep complete`. tools/test-install tries the shells' own scripts. */
#include "shell.h"
#include "support/files.h"

/* Each indented line of the help starts with a command or an option. */
static lks_strings names_in(const char *help)
{
    lks_strings names = {0};
    for (const char *at = help; (at = strstr(at, "\n  ")) != NULL;) {
        at += strlen("\n  ");
        if (*at != ' ')
            LKS_ADD(&names, lks_xstrdup_scan((lks_scan){at, at + strcspn(at, " ")}));
    }
    return names;
}

static void assert_offers(const char *answer, const char *word)
{
    char *lines = lks_xformat("\n%s", answer);
    char *start = lks_xformat("\n%s\t", word);
    ASSERT_HAS(lines, start);
    free(start);
    free(lines);
}

START_TEST(all_that_the_help_names_is_offered)
{
    lks_strings commands = names_in(lockstep("--help").out);
    size_t option_count = 0;
    for (size_t i = 0; i < commands.count; i++) {
        assert_offers(lockstep("complete -- %.1s", commands.items[i]).out, commands.items[i]);
        lks_strings options = names_in(lockstep("%s --help", commands.items[i]).out);
        const char *answer = lockstep("complete -- %s -", commands.items[i]).out;
        for (size_t k = 0; k < options.count; k++) {
            if (options.items[k][0] == '-')
                assert_offers(answer, options.items[k]);
        }
        option_count += options.count;
        lks_strings_free(&options);
    }
    ck_assert_uint_gt(option_count, commands.count);
    lks_strings_free(&commands);
}
END_TEST

static const struct {
    const char *words;
    const char *first_word; /* Of the answer, which has one line at most. */
} lines[] = {
    {"mer", "merge"},
    {"stress --sha", "--shard"},
    {"stress --fault silent-rem", "silent-removal"},
    {"stress --fault=silent-rem", "silent-removal"},
    {"stress --limit nodes=5,dep", "nodes=5,depth="},
    {"check --format sv", "svg"},
    {"stress --out x", ":folders"},
    {"stress --known=x", ":files"},
    {"stress --seed 1", ""},
    {"stress --seed 1 x", ":files"},
    {"stress --json x", ":files"},
    {"stress -- --sha", ":files"},
    {"shrink --memory 9 x", ":folders"},
    {"corpus mini", "minimize"},
    {"shrink bundle x", ""},
    {"nonsense x", ""},
};

START_TEST(a_word_is_finished_by_its_place)
{
    shell_result result = lockstep("complete -- %s", lines[_i].words);
    ck_assert_int_eq(result.status, 0);
    char *word = lks_xstrdup_scan((lks_scan){result.out, result.out + strcspn(result.out, "\t\n")});
    ck_assert_str_eq(word, lines[_i].first_word);
    ck_assert_ptr_eq(strchr(result.out, '\n'), strrchr(result.out, '\n'));
    free(word);
}
END_TEST

SUITE(complete)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, all_that_the_help_names_is_offered);
    ADD_TABLE_TEST(a_word_is_finished_by_its_place, lines);
}
