/* Runs on an outside editor, played here by cJSON and Expat: most edits must leave valid source,
 * without giving up the invalid states, the odd characters or the large documents. */
#include "campaign/donors.h"
#include "languages/svg/grammar/phrases.h"
#include "languages/xml/oracle.h"
#include "run/stress.h"
#include "shell.h"
#include "targets/adapter/adapted.h"

static bool is_json(const lks_buffer *source)
{
    cJSON *value = cJSON_ParseWithOpts(lks_buffer_string(source), NULL, true);
    bool is_valid = value != NULL;
    cJSON_Delete(value);
    return is_valid;
}

static bool is_xml(const lks_buffer *source)
{
    return lks_oracle_parse(lks_buffer_scan(source), NULL, NULL);
}

static bool is_never_valid(const lks_buffer *source)
{
    (void)source;
    return false;
}

static const char *const sought[] = {"\r\n", "\r", "\n", "\u00E9", "\U0001F600", "borrowed"};

/* What the editor has seen of all its runs. */
static struct {
    bool (*parses)(const lks_buffer *source);
    size_t edit_count;
    size_t valid_count;
    size_t invalid_streak;
    size_t longest_invalid_streak;
    size_t largest_valid_bytes;
    bool was_inserted[LKS_COUNT(sought)];
} seen;

static void *load(const lks_load *request)
{
    lks_buffer *source = lks_xcalloc(1, sizeof *source);
    *source = LKS_BUFFER;
    lks_buffer_append(source, request->source, request->byte_count);
    return source;
}

static void close_editor(void *source)
{
    lks_buffer_free(source);
    free(source);
}

static bool edit(void *editor, const lks_edit *change)
{
    lks_buffer *source = editor;
    lks_buffer_splice(source, *change);
    bool is_valid = seen.parses(source);
    seen.edit_count++;
    seen.valid_count += is_valid ? 1 : 0;
    seen.invalid_streak = is_valid ? 0 : seen.invalid_streak + 1;
    seen.longest_invalid_streak = lks_max(seen.longest_invalid_streak, seen.invalid_streak);
    seen.largest_valid_bytes = lks_max(seen.largest_valid_bytes, is_valid ? source->size : 0);
    lks_scan inserted = {change->bytes, change->bytes + change->byte_count};
    for (size_t i = 0; i < LKS_COUNT(sought); i++)
        seen.was_inserted[i] = seen.was_inserted[i] || lks_scan_find(inserted, sought[i]) != NULL;
    return true;
}

static void show_tree(void *source, lks_answer *answer)
{
    if (!seen.parses(source))
        return;
    lks_answer_open(answer, "document");
    lks_answer_close(answer);
}

static const lks_target *make_target(bool (*parses)(const lks_buffer *source))
{
    static const lks_adapter adapter = {.version = LKS_ADAPTER_VERSION,
                                        .name = "parser",
                                        .load = load,
                                        .close = close_editor,
                                        .edit = edit,
                                        .tree = show_tree};
    memset(&seen, 0, sizeof seen);
    seen.parses = parses;
    lks_capabilities capabilities;
    lks_buffer problem = LKS_BUFFER;
    ck_assert(lks_capabilities_of_adapter(&adapter, &capabilities, &problem));
    static lks_adapted adapted;
    adapted = (lks_adapted){0};
    return lks_adapt(&adapted, &adapter, capabilities);
}

typedef struct trial {
    const lks_language *language;
    bool (*parses)(const lks_buffer *source);
    const char *document; /* NULL for generated ones. */
    const char *donor;
    uint64_t steps;
    size_t least_percent;
} trial;

static void make_runs(const trial *plan, uint64_t run_count)
{
    const lks_campaign_document documents[] = {
        {.name = "own", .text = plan->document, .language = plan->language},
        {.name = "donor", .text = plan->donor, .language = plan->language}};
    lks_campaign campaign = {.documents = documents, .document_count = LKS_COUNT(documents)};
    lks_donor_pool pool = {&campaign, &documents[0]};
    lks_donors donors = lks_donors_of(&pool);
    const lks_target *target = make_target(plan->parses);
    for (uint64_t run = 0; run < run_count; run++) {
        lks_random random = lks_random_make(run + 1, run);
        lks_script script = lks_script_make();
        script.is_text = true;
        script.settings.language = plan->language;
        if (plan->document != NULL)
            lks_buffer_append_string(&script.document, plan->document);
        else
            lks_generate_document(&random, &script.document);
        lks_session session = {.target = target, .script = &script, .most_steps = plan->steps};
        seen.invalid_streak = 0;
        lks_stress_with_donors(&session, &script, &random, NULL, &donors);
        ck_assert_msg(session.state == LKS_SESSION_RUNNING, "run %d: %s", (int)run,
                      session.mistake.message);
        lks_session_close(&session);
        lks_script_free(&script);
    }
}

#define SOME_JSON                                                                                  \
    "{\n  \"on\": true,\n  \"rows\": [{\"id\": 1, \"tags\": []}, null],\n  \"t\": \"a b\"\n}\n"
#define OTHER_JSON "[{\"borrowed\": [0.5, \"borrowed\"]}]"
#define SOME_XML "<list n='2'>\n <entry key=\"k\">some <b>words</b></entry>\n <gap/>\n</list>\n"
#define OTHER_XML "<borrowed borrowed='1'><borrowed/></borrowed>"

static const trial trials[] = {
    {&lks_text_language, is_json, SOME_JSON, OTHER_JSON, 40, 70},
    {&lks_text_language, is_json, SOME_JSON, OTHER_JSON, 200, 70},
    {&lks_text_language, is_json, "", OTHER_JSON, 200, 60},
    {&lks_xml_language, is_xml, SOME_XML, OTHER_XML, 40, 75},
    {&lks_xml_language, is_xml, SOME_XML, OTHER_XML, 200, 75},
    {&lks_xml_language, is_xml, "", OTHER_XML, 200, 70},
    {&lks_svg_language, is_xml, NULL, OTHER_XML, 40, 75},
    {&lks_svg_language, is_xml, NULL, OTHER_XML, 200, 75},
};

START_TEST(most_edits_leave_valid_source_but_not_all)
{
    const trial *plan = &trials[_i];
    make_runs(plan, plan->steps > 40 ? 12 : 30);
    size_t percent = 100 * seen.valid_count / seen.edit_count;
    ck_assert_uint_ge(percent, plan->least_percent);
    ck_assert_uint_le(percent, 92);
    ck_assert_uint_ge(seen.longest_invalid_streak, 5);
    for (size_t i = 0; i < LKS_COUNT(sought); i++)
        ck_assert_msg(seen.was_inserted[i], "sought[%zu] was never inserted", i);
}
END_TEST

static const trial growing_trials[] = {
    {&lks_text_language, is_json, SOME_JSON, NULL, 40, 0},
    {&lks_xml_language, is_xml, SOME_XML, NULL, 40, 0},
    {&lks_svg_language, is_xml, RED_SQUARE, NULL, 40, 0},
};

START_TEST(some_runs_grow_a_valid_document)
{
    make_runs(&growing_trials[_i], 20);
    ck_assert_uint_ge(seen.largest_valid_bytes, 20000);
}
END_TEST

static const char *const awkward_documents[] = {
    "",       " \r\n", "\U0001F600", ")]}(\"'\\", "([)]{,;}\r\t(\n)\n", "<a b='<'></b></a <c></>",
    "</a><a>"};

START_TEST(a_document_that_is_never_valid_is_edited_all_the_same)
{
    const lks_language *const languages[] = {&lks_text_language, &lks_xml_language};
    for (size_t i = 0; i < LKS_COUNT(languages); i++) {
        make_runs(&(trial){languages[i], is_never_valid, awkward_documents[_i], NULL, 150, 0}, 6);
        ck_assert_uint_gt(seen.edit_count, 750);
    }
}
END_TEST

static char *digest_of(const char *options)
{
    cJSON *summary =
        cJSON_Parse(run_test_editor("none", "stress p --runs 2 --steps 30 --json %s", options).out);
    char *digest = lks_xstrdup(member(summary, "digest")->valuestring);
    cJSON_Delete(summary);
    return digest;
}

START_TEST(donors_do_not_depend_on_the_jobs)
{
    lks_buffer problem = LKS_BUFFER;
    ck_assert(lks_make_folder("p", &problem));
    put_file("p/a.txt", RED_SQUARE);
    put_file("p/b.txt", "<svg><rect id='b' width='5' height='5'/></svg>");
    char *alone = digest_of("--jobs 1");
    char *together = digest_of("--jobs 3");
    ck_assert_str_eq(alone, together);
    free(alone);
    free(together);
}
END_TEST

SUITE(pace)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(most_edits_leave_valid_source_but_not_all, trials);
    ADD_TABLE_TEST(a_document_that_is_never_valid_is_edited_all_the_same, awkward_documents);
    ADD_TABLE_TEST(some_runs_grow_a_valid_document, growing_trials);
    tcase_add_test(tests, donors_do_not_depend_on_the_jobs);
}
