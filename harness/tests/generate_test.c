#include "check/oracle.h"
#include "editor/builtin.h"
#include "generate/phrases.h"
#include "run/stress.h"
#include "script/schema.h"
#include "shell.h"

START_TEST(pcg32_gives_the_published_sequence)
{
    static const uint32_t expected[] = {0xa15c02b7, 0x7b47f409, 0xba1d3330, 0x83d2f293};
    lks_random random = lks_random_make(42, 54);
    for (size_t i = 0; i < LKS_COUNT(expected); i++)
        ck_assert_uint_eq(lks_random_next(&random), expected[i]);
}
END_TEST

START_TEST(generated_documents_are_well_formed)
{
    for (uint64_t seed = 0; seed < 300; seed++) {
        lks_random random = lks_random_make(seed, 0);
        lks_buffer text = LKS_BUFFER;
        lks_generate_document(&random, &text);
        if (!lks_oracle_parse(lks_buffer_scan(&text), NULL, NULL))
            ck_abort_msg("%.1500s", text.bytes);
        lks_buffer_free(&text);
    }
}
END_TEST

/* NULL is a generated one. */
static const char *const documents[] = {
    NULL, NULL, "<svg/>", "", "<svg><g></svg>", "<not-svg a='1'/>"};

START_TEST(a_saved_script_repeats_its_run_exactly)
{
    lks_random random = lks_random_make((uint64_t)_i, 0);
    lks_script script = lks_script_make();
    script.is_text = true;
    if (documents[_i] != NULL)
        lks_buffer_append_string(&script.document, documents[_i]);
    else
        lks_generate_document(&random, &script.document);
    lks_session first = {.target = &lks_builtin_target, .script = &script, .most_steps = 400};
    lks_stress(&first, &script, &random);
    ck_assert_int_eq(first.state, LKS_SESSION_RUNNING);
    ck_assert_uint_eq(first.checker->tally.steps, 400);

    lks_script saved = lks_script_make();
    lks_buffer problem = LKS_BUFFER;
    script.settings = first.settings;
    ck_assert(lks_script_write(&script, "s.jsonl", "d.svg", &problem));
    ck_assert(lks_script_read("s.jsonl", &saved, &problem));
    lks_session second = {.target = &lks_builtin_target, .script = &saved};
    ck_assert(lks_session_play(&second));
    ck_assert(second.checker->digest == first.checker->digest);

    lks_session_close(&first);
    lks_session_close(&second);
    lks_script_free(&script);
    lks_script_free(&saved);
}
END_TEST

START_TEST(a_long_run_uses_every_action_scope_and_invariant)
{
    lks_random random = lks_random_make(1, 0);
    lks_script script = lks_script_make();
    script.is_text = true;
    lks_generate_document(&random, &script.document);
    lks_session session = {.target = &lks_builtin_target, .script = &script, .most_steps = 6000};
    lks_stress(&session, &script, &random);
    ck_assert_int_eq(session.state, LKS_SESSION_RUNNING);

    bool was_used[LKS_ACTION_KIND_COUNT] = {false};
    for (size_t i = 0; i < script.actions.count; i++)
        was_used[script.actions.items[i].kind] = true;
    for (int kind = 0; !lks_is_expectation((lks_action_kind)kind); kind++)
        ck_assert_msg(was_used[kind], "no %s", lks_schemas[kind].name);
    const lks_tally *tally = &session.checker->tally;
    for (size_t i = 0; i < LKS_COUNT(tally->scopes); i++)
        ck_assert_msg(tally->scopes[i] > 0, "no %s", lks_scope_name((lks_scope)i));
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++)
        ck_assert_msg(tally->checked[i] > 0, "no %s", lks_invariant_name((lks_invariant)i));
    lks_session_close(&session);
    lks_script_free(&script);
}
END_TEST

SUITE(generate)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, pcg32_gives_the_published_sequence);
    tcase_add_test(tests, generated_documents_are_well_formed);
    ADD_TABLE_TEST(a_saved_script_repeats_its_run_exactly, documents);
    tcase_add_test(tests, a_long_run_uses_every_action_scope_and_invariant);
}
