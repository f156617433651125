/* Sruja through its public header: what is parsed, and the exact text that each patch leaves. */
#include <lockstep/sruja.h>

#include "base/json.h"
#include "fixtures.h"
#include "sruja_cases.h"

enum {
    MOST_FILES = 2
};

static lks_sruja_file files[MOST_FILES];
static size_t file_count;
static lks_sruja_workspace *workspace;
static lks_buffer output;

/* A form feed starts a second file. */
static void open_workspace(const char *text, lks_limits limits)
{
    lks_document_options options = {.limits = limits, .is_plain_text = true};
    for (file_count = 0; text != NULL; file_count++) {
        size_t length = strcspn(text, "\f");
        files[file_count].name = file_count == 0 ? "a" : "b";
        ASSERT_OK(lks_document_open(text, length, &options, &files[file_count].document, NULL));
        text = text[length] != '\0' ? text + length + 1 : NULL;
    }
    ASSERT_OK(lks_sruja_workspace_create(NULL, files, file_count, &workspace));
}

static void close_workspace(void)
{
    lks_sruja_workspace_destroy(workspace);
    workspace = NULL;
    while (file_count > 0)
        lks_document_destroy(files[--file_count].document);
    lks_buffer_free(&output);
}

static const char *texts(void)
{
    lks_buffer_truncate(&output, 0);
    for (size_t i = 0; i < file_count; i++)
        lks_buffer_printf(&output, "%s%s", i > 0 ? "\f" : "", source_of(files[i].document));
    return output.bytes;
}

static const char *complaint(void)
{
    const lks_sruja_error *error = lks_sruja_workspace_error(workspace);
    lks_buffer_truncate(&output, 0);
    lks_buffer_printf(&output, "%s:%zu:%zu: %s", error->file != NULL ? error->file : "",
                      error->error.position.line, error->error.position.column,
                      error->error.message);
    return output.bytes;
}

/* Patches are written with backticks for their quotes. */
static lks_status make_plan(const char *patch, lks_sruja_plan **plan)
{
    lks_buffer json = {0};
    for (; *patch != '\0'; patch++)
        lks_buffer_append(&json, *patch == '`' ? "\"" : patch, 1);
    lks_status status = lks_sruja_plan_create(workspace, json.bytes, json.size, plan);
    lks_buffer_free(&json);
    return status;
}

static lks_status apply(const char *patch, lks_buffer *inverse)
{
    lks_sruja_plan *plan;
    LKS_TRY(make_plan(patch, &plan));
    lks_status status = lks_sruja_plan_commit(plan, NULL);
    if (inverse != NULL)
        ASSERT_OK(lks_sruja_plan_write_inverse(plan, lks_buffer_write, inverse));
    lks_sruja_plan_destroy(plan);
    return status;
}

START_TEST(a_patch_is_exact_idempotent_and_invertible)
{
    lks_buffer inverse = {0};
    open_workspace(accepted[_i].before, (lks_limits){0});
    ck_assert_msg(apply(accepted[_i].patch, &inverse) == LKS_OK, "%s", complaint());
    ck_assert_str_eq(texts(), accepted[_i].outcome);
    ASSERT_OK(apply(accepted[_i].patch, NULL));
    ck_assert_str_eq(texts(), accepted[_i].outcome);
    ASSERT_OK(apply(inverse.bytes, NULL));
    ck_assert_str_eq(texts(), accepted[_i].before);
    lks_buffer_free(&inverse);
}
END_TEST

START_TEST(a_second_removal_is_refused_and_harmless)
{
    const char *patch = _i == 0 ? REMOVE("C") : A_TO_B("disconnect", "");
    const char *outcome = _i == 0 ? "A = s B = s {}\nA -> B\n" : "A = s B = s {}\nC = s\n";
    open_workspace("A = s B = s {}\nC = s\nA -> B\n", (lks_limits){0});
    ASSERT_OK(apply(patch, NULL));
    ck_assert_int_eq(apply(patch, NULL), LKS_ERROR_ARGUMENT);
    ck_assert_str_eq(texts(), outcome);
}
END_TEST

START_TEST(a_refusal_names_its_place_and_cause)
{
    open_workspace(refused[_i].before, (lks_limits){0});
    ck_assert_int_ne(apply(refused[_i].patch, NULL), LKS_OK);
    ck_assert_msg(strstr(complaint(), refused[_i].outcome) != NULL, "%s", complaint());
    ck_assert_str_eq(texts(), refused[_i].before);
}
END_TEST

/* The elements' full names; then after a bar, each reference and its element. */
static const struct {
    const char *source;
    const char *model;
} readings[] = {
    {"A = system B = person A->B reads 'r' B -> A", "A B | A=A B=B B=B A=A"},
    {"architecture \"x\" { system\nA\n\"t\"\n{ datastore D } }", "A A.D |"},
    {"system = kind 'S' old = tag database = database", "database |"},
    {"specification { element system\nelement containerInstance\nelement x }\nmodel { x = system }",
     "x |"},
    {"A = s { B = c } C = s { B = c } B -> A.B X.A -> Z", "A A.B C C.B | B=? A.B=A.B X.A=A Z=?"},
    {"extend B { C = c } A = s { B = c } C -> A", "A.B.C A A.B | B=A.B C=A.B.C A=A"},
    {"a-b = s /* a -> b\n */ 'a \\' -> b' // a -> b", "a-b |"},
    {"A = s view A extends A of A { title 'A' include *, A.** A\n A\n autolayout A }",
     "A | A=A A=A A=A A=A"},
    {"system A deployment A { node A { containerInstance A } } \"Page\" -> A", "A | A=A A=A"},
    {"A = entity { field B \"text\"\n external }\nscenario 'S' { A -> A }", "A | A=A A=A"},
    {"Caf = s\nCaf\u00e9 -> Caf2", "Caf | Caf\u00e9=? Caf2=?"},
};

START_TEST(statements_are_read_in_both_grammars)
{
    open_workspace(readings[_i].source, (lks_limits){0});
    ASSERT_OK(lks_sruja_describe(workspace, lks_buffer_write, &output));
    cJSON *json = cJSON_Parse(output.bytes);
    const cJSON *item;
    lks_buffer_truncate(&output, 0);
    cJSON_ArrayForEach(item, lks_json_member(json, "elements"))
        lks_buffer_printf(&output, "%s ", lks_json_member(item, "id")->valuestring);
    lks_buffer_append_byte(&output, '|');
    cJSON_ArrayForEach(item, lks_json_member(json, "references"))
    {
        const char *id = lks_json_member(item, "id")->valuestring;
        lks_buffer_printf(&output, " %s=%s", lks_json_member(item, "text")->valuestring,
                          id != NULL ? id : "?");
    }
    ck_assert_str_eq(output.bytes, readings[_i].model);
    cJSON_Delete(json);
}
END_TEST

START_TEST(a_plan_changes_nothing_and_counts_columns_in_utf16)
{
    const char *source = "A = s\r\n/* \U0001F600\u00e9 */ A -> A\rA -> A";
    lks_sruja_plan *plan;
    size_t count;
    open_workspace(source, (lks_limits){0});
    ASSERT_OK(make_plan("{`type`:`rename`,`id`:`A`,`to`:`Z`}", &plan));
    ck_assert_str_eq(texts(), source);
    ck_assert_uint_eq(lks_sruja_plan_edits(plan, 0, &count)[1].span.start_byte, 20);
    ck_assert_uint_eq(count, 5);
    ASSERT_OK(lks_sruja_plan_write_edits(plan, lks_buffer_write, &output));
    ck_assert_ptr_nonnull(strstr(output.bytes, "\"start\":{\"line\":1,\"character\":10}"));
    ck_assert_ptr_nonnull(strstr(output.bytes, "\"end\":{\"line\":2,\"character\":6}"));
    lks_sruja_plan_destroy(plan);
}
END_TEST

START_TEST(a_plan_is_made_again_when_any_file_has_changed)
{
    lks_sruja_plan *plan;
    lks_change changes[MOST_FILES];
    open_workspace("A = s\fB = s", (lks_limits){0});
    ASSERT_OK(make_plan("{`type`:`rename`,`id`:`A`,`to`:`Z`}", &plan));
    edit(files[1].document, "B = s[]", " B -> A");
    ASSERT_OK(lks_sruja_plan_commit(plan, changes));
    ck_assert_str_eq(texts(), "Z = s\fB = s B -> Z");
    ck_assert_uint_eq(changes[1].delta_count, 1);
    ASSERT_OK(lks_document_undo(files[1].document, changes));
    ck_assert_str_eq(texts(), "Z = s\fB = s B -> A");
    lks_sruja_plan_destroy(plan);
}
END_TEST

START_TEST(no_document_changes_if_a_later_one_cannot)
{
    const char *source = "A = s\fA -> A A -> A";
    open_workspace(source, (lks_limits){.source_bytes = 16});
    ck_assert_int_eq(apply("{`type`:`rename`,`id`:`A`,`to`:`Longer`}", NULL), LKS_ERROR_LIMIT);
    ck_assert_str_eq(lks_sruja_workspace_error(workspace)->file, "b");
    ck_assert_str_eq(texts(), source);
}
END_TEST

START_TEST(an_inverse_is_refused_once_its_file_has_changed)
{
    lks_buffer inverse = {0};
    open_workspace("A = s\fA -> A", (lks_limits){0});
    ASSERT_OK(apply("{`type`:`rename`,`id`:`A`,`to`:`Z`}", &inverse));
    edit(files[1].document, "[]Z", " ");
    ck_assert_int_eq(apply(inverse.bytes, NULL), LKS_ERROR_STALE);
    ck_assert_str_eq(texts(), "Z = s\f Z -> Z");
    lks_buffer_free(&inverse);
}
END_TEST

static const struct {
    const char *start;
    const char *repeated;
    int count;
    const char *end;
    const char *message;
} excesses[] = {
    {"", "{", 257, "", "256 nested blocks"},
    {"A -> ", "B.", 512, "B", "1024 bytes in a name"},
    {"A = s { ", "B", 1023, " = s }", "1024 bytes in a full name"},
};

START_TEST(input_past_a_limit_is_refused)
{
    lks_buffer text = {0};
    lks_buffer_append_string(&text, excesses[_i].start);
    for (int i = 0; i < excesses[_i].count; i++)
        lks_buffer_append_string(&text, excesses[_i].repeated);
    lks_buffer_append_string(&text, excesses[_i].end);
    open_workspace(text.bytes, (lks_limits){0});
    ck_assert_int_eq(lks_sruja_describe(workspace, lks_buffer_write, &output), LKS_ERROR_LIMIT);
    ck_assert_ptr_nonnull(strstr(complaint(), excesses[_i].message));
    lks_buffer_free(&text);
}
END_TEST

START_TEST(a_patch_past_a_limit_is_refused)
{
    static const char *const shapes[][2] = {{"{`type`:`batch`,`patches`:[", REMOVE("B")},
                                            {"{`type`:`replace`,`id`:`A`,`with`:[", "{" QUEUE "}"}};
    lks_buffer patch = {0};
    for (int i = 0; i <= 1000; i++)
        lks_buffer_printf(&patch, "%s%s", i == 0 ? shapes[_i][0] : ",", shapes[_i][1]);
    lks_buffer_append_string(&patch, "]}");
    open_workspace("A = s", (lks_limits){0});
    ck_assert_int_eq(apply(patch.bytes, NULL), LKS_ERROR_LIMIT);
    ck_assert_ptr_nonnull(strstr(complaint(), "over the limit of 1000"));
    lks_buffer_free(&patch);
}
END_TEST

START_TEST(a_workspace_takes_only_distinct_plain_documents)
{
    lks_sruja_workspace *other;
    open_workspace("", (lks_limits){0});
    lks_sruja_file pair[] = {files[0], {"xml", NULL, open_text("<a/>")}};
    ck_assert_int_eq(lks_sruja_workspace_create(NULL, pair, 2, &other), LKS_ERROR_ARGUMENT);
    lks_document_destroy(pair[1].document);
    pair[1].document = files[0].document;
    ck_assert_int_eq(lks_sruja_workspace_create(NULL, pair, 2, &other), LKS_ERROR_ARGUMENT);
    ck_assert_int_eq(lks_sruja_workspace_create(NULL, pair, 0, &other), LKS_ERROR_ARGUMENT);
}
END_TEST

SUITE(sruja)
{
    tcase_add_checked_fixture(tests, NULL, close_workspace);
    ADD_TABLE_TEST(statements_are_read_in_both_grammars, readings);
    ADD_TABLE_TEST(a_patch_is_exact_idempotent_and_invertible, accepted);
    ADD_TABLE_TEST(a_refusal_names_its_place_and_cause, refused);
    tcase_add_loop_test(tests, a_second_removal_is_refused_and_harmless, 0, 2);
    ADD_TABLE_TEST(input_past_a_limit_is_refused, excesses);
    tcase_add_loop_test(tests, a_patch_past_a_limit_is_refused, 0, 2);
    tcase_add_test(tests, a_plan_changes_nothing_and_counts_columns_in_utf16);
    tcase_add_test(tests, a_plan_is_made_again_when_any_file_has_changed);
    tcase_add_test(tests, no_document_changes_if_a_later_one_cannot);
    tcase_add_test(tests, an_inverse_is_refused_once_its_file_has_changed);
    tcase_add_test(tests, a_workspace_takes_only_distinct_plain_documents);
}
