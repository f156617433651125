/* What holds for every language that has a tool of its own. */
#include <stdio.h>

#include "languages/parts.h"
#include "shell.h"
#include "targets/builtin/builtin.h"

START_TEST(a_format_has_faults_and_survives_stress)
{
    enum {
        FEWEST_FAULTS = 3
    };
    const lks_language *language = lks_languages[_i];
    ck_assert_uint_ge(language->tool->fault_count, FEWEST_FAULTS);
    shell_result result = lockstep("stress %s/scenarios/%s --runs 2 --steps 150 --jobs 1 --json",
                                   SOURCE_FOLDER, language->name);
    ck_assert_msg(result.status == 0, "%s", result.err);
    cJSON *summary = cJSON_Parse(result.out);
    ck_assert_int_gt(member(member(summary, "checked"), "patch")->valueint, 0);
    ck_assert_int_gt(member(member(summary, "checked"), "history")->valueint, 0);
    cJSON_Delete(summary);
}
END_TEST

START_TEST(a_fault_of_a_format_is_found_shrunk_and_replayed_elsewhere)
{
    const lks_language *language;
    const lks_fault *fault = lks_fault_at((size_t)_i, &language);
    shell_result result =
        lockstep("stress %s/scenarios/%s --fault %s --runs 40 --fail-fast --jobs 1 --json",
                 SOURCE_FOLDER, language->name, fault->name);
    ck_assert_msg(result.status == 1, "%s was not found", fault->name);
    cJSON *summary = cJSON_Parse(result.out);
    const cJSON *failure = member(summary, "failures")->child;
    ck_assert_str_eq(member(failure, "invariant")->valuestring, fault->invariant);
    ck_assert_int_le(member(failure, "actions")->valueint, 6);
    ck_assert_int_eq(rename(member(failure, "bundle")->valuestring, "moved"), 0);
    cJSON_Delete(summary);
    ck_assert_int_eq(lockstep("replay moved").status, 1);
    ck_assert_int_eq(lockstep("replay moved --original").status, 1);
    ck_assert_int_eq(lockstep("replay moved --fault none").status, 0);
}
END_TEST

START_TEST(an_unknown_format_is_refused)
{
    put_file("a.jsonl", "{\"lockstep\":1,\"format\":\"rtf\",\"source\":\"\"}\n");
    shell_result result = lockstep("run a.jsonl");
    ck_assert_int_eq(result.status, 2);
    ASSERT_HAS(result.err, "a.jsonl:1: field \"format\": expected one of svg");
    ck_assert_int_eq(lockstep("check --format rtf a.jsonl").status, 2);
}
END_TEST

/* The sanitizers are slow, and the faults of one format take much the same path to a bundle. */
static bool is_tested(const lks_fault *fault, const lks_language *language)
{
#ifdef __SANITIZE_ADDRESS__
    return fault == language->tool->faults;
#else
    (void)fault, (void)language;
    return true;
#endif
}

SUITE(formats)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, an_unknown_format_is_refused);
    for (int i = 0; lks_languages[i] != NULL; i++) {
        if (lks_languages[i]->tool != NULL)
            tcase_add_loop_test(tests, a_format_has_faults_and_survives_stress, i, i + 1);
    }
    const lks_language *language;
    const lks_fault *fault;
    for (int i = 0; (fault = lks_fault_at((size_t)i, &language)) != NULL; i++) {
        if (language != &lks_svg_language && is_tested(fault, language))
            tcase_add_loop_test(tests, a_fault_of_a_format_is_found_shrunk_and_replayed_elsewhere,
                                i, i + 1);
    }
}
