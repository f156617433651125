/* A mark that no line sets would be reported as unreached for ever, and one that two lines set
 * would hide that either was missed. */
#include <glob.h>

#include "base/mark.h"
#include "shell.h"
#include "support/files.h"

static const char *const symbols[] = {
#define LKS_DEFINE_MARK(symbol, name) #symbol,
#include "base/marks.def"
#undef LKS_DEFINE_MARK
};

static bool is_in_symbol(char byte)
{
    return lks_is_letter(byte) || lks_is_digit(byte) || byte == '_';
}

/* The symbol is the last argument, so it comes just before the end of the statement. */
static void count_uses(const char *source, size_t uses[LKS_MARK_COUNT])
{
    for (const char *at = source; (at = strstr(at, " LKS_MARK")) != NULL; at++) {
        if (strncmp(at, " LKS_MARK_COUNT", strlen(" LKS_MARK_COUNT")) == 0)
            continue;
        const char *end = strstr(at, ");");
        ck_assert_ptr_nonnull(end);
        lks_scan symbol = {end, end};
        while (is_in_symbol(symbol.at[-1]))
            symbol.at--;
        for (size_t i = 0; i < LKS_MARK_COUNT; i++)
            uses[i] += lks_scan_equals(symbol, symbols[i]) ? 1 : 0;
    }
}

START_TEST(each_mark_is_set_in_one_place)
{
    glob_t files;
    const char *pattern = SOURCE_FOLDER "/{engine/*,engine/*/*,harness/targets/builtin}/*.c";
    ck_assert_int_eq(glob(pattern, GLOB_BRACE, NULL, &files), 0);
    size_t uses[LKS_MARK_COUNT] = {0};
    for (size_t i = 0; i < files.gl_pathc; i++) {
        lks_buffer source = LKS_BUFFER;
        ck_assert(lks_read_file(files.gl_pathv[i], &source, &source));
        count_uses(lks_buffer_string(&source), uses);
        lks_buffer_free(&source);
    }
    globfree(&files);
    for (size_t i = 0; i < LKS_MARK_COUNT; i++)
        ck_assert_msg(uses[i] == 1, "%s is set in %zu places", symbols[i], uses[i]);
}
END_TEST

START_TEST(names_are_unique)
{
    for (size_t i = 0; i < LKS_MARK_COUNT; i++) {
        size_t first = 0;
        while (strcmp(lks_mark_names[first], lks_mark_names[i]) != 0)
            first++;
        ck_assert_msg(first == i, "two marks are named %s", lks_mark_names[i]);
    }
}
END_TEST

START_TEST(the_installed_library_has_no_marks)
{
    lks_buffer library = LKS_BUFFER;
    ck_assert(lks_read_file(ENGINE_LIBRARY, &library, &library));
    ck_assert_ptr_nonnull(lks_scan_find(lks_buffer_scan(&library), "lks_document_open"));
    ck_assert_ptr_null(lks_scan_find(lks_buffer_scan(&library), "lks_marks_reached"));
    ck_assert_ptr_null(lks_scan_find(lks_buffer_scan(&library), "lks_mark_names"));
    lks_buffer_free(&library);
}
END_TEST

/* In the scenarios a field seldom stands where removing it would join prose, or open a fence. */
static const char tight_form[] =
    "{% form id=\"f\" %}\nAbove.\n"
    "{% field kind=\"string\" id=\"a\" label=\"A\" %}{% /field %}\nBetween.\n"
    "{% field kind=\"string\" id=\"b\" label=\"B\" %}{% /field %}\nBelow.\n\n"
    "~~{% field kind=\"string\" id=\"c\" label=\"C\" %}{% /field %}~\n"
    "{% /form %}\n";

static const struct {
    const char *prefix;
    const char *documents;
} families[] = {{"patch.", SOURCE_FOLDER "/scenarios/badge.svg"},
                {"xaml.", SOURCE_FOLDER "/scenarios/xaml"},
                {"markform.", SOURCE_FOLDER "/scenarios/markform tight.form.md"},
                {"sruja.", SOURCE_FOLDER "/scenarios/sruja"}};

/* NULL once all with the prefix are reached. */
static const char *first_missed(const char *prefix, const bool is_reached[LKS_MARK_COUNT])
{
    for (size_t i = 0; i < LKS_MARK_COUNT; i++) {
        if (!is_reached[i] && strncmp(lks_mark_names[i], prefix, strlen(prefix)) == 0)
            return lks_mark_names[i];
    }
    return NULL;
}

static void note_reached(const char *documents, int seed, bool is_reached[LKS_MARK_COUNT])
{
    shell_result result = lockstep("stress %s --seed %d --runs 4 --jobs 1 --json", documents, seed);
    cJSON *summary = cJSON_Parse(exits(0, result).out);
    const cJSON *names = member(member(summary, "marks"), "reached");
    for (const cJSON *name = names->child; name != NULL; name = name->next) {
        for (size_t i = 0; i < LKS_MARK_COUNT; i++)
            is_reached[i] |= strcmp(lks_mark_names[i], name->valuestring) == 0;
    }
    cJSON_Delete(summary);
}

/* No one seed is relied on, since any change to the generator changes what each reaches. */
START_TEST(short_campaigns_reach_every_mark_of_a_family)
{
    enum {
        MOST_SEEDS = 40
    };
    put_file("tight.form.md", tight_form);
    const char *prefix = families[_i].prefix;
    bool is_reached[LKS_MARK_COUNT] = {false};
    const char *missed = first_missed(prefix, is_reached);
    ck_assert_msg(missed != NULL, "no mark starts with %s", prefix);
    for (int seed = 1; missed != NULL && seed <= MOST_SEEDS; seed++) {
        note_reached(families[_i].documents, seed, is_reached);
        missed = first_missed(prefix, is_reached);
    }
    ck_assert_msg(missed == NULL, "%s was never reached", missed);
}
END_TEST

SUITE(marks)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, each_mark_is_set_in_one_place);
    tcase_add_test(tests, names_are_unique);
    tcase_add_test(tests, the_installed_library_has_no_marks);
    ADD_TABLE_TEST(short_campaigns_reach_every_mark_of_a_family, families);
}
