#include "languages/parts.h"
#include "languages/svg/grammar/phrases.h"
#include "run/stress.h"
#include "script/schema.h"
#include "shell.h"
#include "targets/builtin/builtin.h"

START_TEST(pcg32_gives_the_published_sequence)
{
    static const uint32_t expected[] = {0xa15c02b7, 0x7b47f409, 0xba1d3330, 0x83d2f293};
    lks_random random = lks_random_make(42, 54);
    for (size_t i = 0; i < LKS_COUNT(expected); i++)
        ck_assert_uint_eq(lks_random_next(&random), expected[i]);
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
    ck_assert(second.checker->digest.of_run == first.checker->digest.of_run);

    lks_session_close(&first);
    lks_session_close(&second);
    lks_script_free(&script);
    lks_script_free(&saved);
}
END_TEST

START_TEST(a_few_runs_use_every_action_scope_and_invariant)
{
    bool was_used[LKS_ACTION_KIND_COUNT] = {false};
    lks_tally total = {0};
    for (uint64_t run = 0; run < 20; run++) {
        lks_random random = lks_random_make(1, run);
        lks_script script = lks_script_make();
        script.is_text = true;
        lks_generate_document(&random, &script.document);
        lks_session session = {.target = &lks_builtin_target, .script = &script, .most_steps = 200};
        lks_stress(&session, &script, &random);
        ck_assert_int_eq(session.state, LKS_SESSION_RUNNING);
        for (size_t i = 0; i < script.actions.count; i++)
            was_used[script.actions.items[i].kind] = true;
        for (size_t i = 0; i < LKS_COUNT(total.scopes); i++)
            total.scopes[i] += session.checker->tally.scopes[i];
        for (int i = 0; i < LKS_INVARIANT_COUNT; i++)
            total.checked[i] += session.checker->tally.checked[i];
        lks_session_close(&session);
        lks_script_free(&script);
    }
    for (int kind = 0; kind < LKS_DO_LANGUAGE; kind++)
        ck_assert_msg(was_used[kind], "no %s", lks_schemas[kind].name);
    for (size_t i = 0; i < LKS_COUNT(total.scopes); i++)
        ck_assert_msg(total.scopes[i] > 0, "no %s", lks_scope_name((lks_scope)i));
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        bool is_of_other_formats = i == LKS_INVARIANT_MODEL || i == LKS_INVARIANT_PATCH ||
                                   i == LKS_INVARIANT_INVERSE || i == LKS_INVARIANT_ROUND_TRIP;
        ck_assert_msg(total.checked[i] > 0 || is_of_other_formats, "no %s",
                      lks_invariant_name((lks_invariant)i));
    }
}
END_TEST

START_TEST(each_move_is_left_out_of_some_mixes_and_boosted_in_others)
{
    enum {
        MIXES = 200
    };
    lks_random random = lks_random_make(1, 0);
    lks_move_table table = {0};
    lks_add_moves(&table, &lks_common_moves);
    lks_add_moves(&table, lks_svg_repertoire.edits);
    lks_mix usual = lks_default_mix(&table);
    bool was_left_out[LKS_MOST_MOVES] = {false};
    bool was_boosted[LKS_MOST_MOVES] = {false};
    size_t usual_count = 0;
    for (int i = 0; i < MIXES; i++) {
        lks_mix mix = lks_draw_mix(&table, &random);
        usual_count += memcmp(&mix, &usual, sizeof mix) == 0 ? 1 : 0;
        for (size_t move = 0; move < table.count; move++) {
            was_left_out[move] = was_left_out[move] || mix.weights[move] == 0;
            was_boosted[move] = was_boosted[move] || mix.weights[move] > usual.weights[move];
        }
    }
    ck_assert(usual_count > 0 && usual_count < MIXES / 2);
    for (size_t move = 0; move < table.count; move++)
        ck_assert(was_left_out[move] && was_boosted[move]);
}
END_TEST

/* An editor that shows nothing of its picture. */

static const char *no_id(void *context, size_t ordinal)
{
    (void)context;
    (void)ordinal;
    return NULL;
}

static lks_box no_box(void *context, size_t ordinal)
{
    (void)context;
    (void)ordinal;
    return (lks_box){0};
}

static bool never_painted(void *context, lks_pixel at)
{
    (void)context;
    (void)at;
    return false;
}

static lks_situation blind_situation(const char *source, uint64_t usable_actions)
{
    return (lks_situation){.language = &lks_svg_language,
                           .source = lks_scan_string(source),
                           .canvas = {100, 100},
                           .zoom = 1,
                           .unusable_actions = ~usable_actions,
                           .revert = {.bytes = ""},
                           .element_count = source[0] != '\0' ? 3 : 0,
                           .element_id = no_id,
                           .element_box = no_box,
                           .is_painted = never_painted};
}

#define KIND(name) LKS_KIND_BIT(LKS_DO_##name)

static const uint64_t abilities[] = {KIND(TYPE) | KIND(BACKSPACE) | KIND(REPLACE),
                                     KIND(CLICK) | KIND(PRESS) | KIND(MOVE) | KIND(RELEASE) |
                                         KIND(DRAG) | KIND(DELETE) | KIND(UNDO) | KIND(REDO),
                                     KIND(GROUP) | KIND(COPY) | KIND(HOLD_RENDER), KIND(SAVE)};

START_TEST(an_editor_is_asked_for_all_that_it_can_do_and_nothing_else)
{
    uint64_t used = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        lks_random random = lks_random_make(seed, 0);
        lks_situation situation =
            blind_situation("<svg><g id='a'><rect x='1'/></g></svg>", abilities[_i]);
        lks_generator generator = lks_generator_make(&random, &situation, NULL);
        for (int step = 0; step < 100; step++) {
            /* Whatever is under way, its follow-up must be usable too. */
            situation.is_pressed = lks_random_percent(&random, 30);
            situation.is_render_held = lks_random_percent(&random, 30);
            situation.has_selection = lks_random_percent(&random, 50);
            situation.dirty_count = lks_random_below(&random, 2);
            lks_action action = lks_generator_next(&generator, &situation);
            used |= LKS_KIND_BIT(action.kind);
            lks_action_free(&action);
        }
        lks_generator_free(&generator);
    }
    ck_assert_uint_eq(used, abilities[_i]);
}
END_TEST

START_TEST(clicks_spread_over_a_canvas_that_shows_nothing)
{
    lks_random random = lks_random_make(1, 0);
    lks_situation situation = blind_situation("<svg><g/><g/></svg>", KIND(CLICK));
    lks_generator generator = lks_generator_make(&random, &situation, NULL);
    int counts[2][2] = {{0}};
    for (int i = 0; i < 400; i++) {
        lks_pixel at = lks_generator_next(&generator, &situation).at;
        ck_assert(at.x >= 0 && at.x < 100 && at.y >= 0 && at.y < 100);
        counts[at.y / 50][at.x / 50]++;
    }
    for (int i = 0; i < 4; i++)
        ck_assert_int_gt(counts[i / 2][i % 2], 60);
    lks_generator_free(&generator);
}
END_TEST

/* An empty source offers no place for a completion. */
static const uint64_t useless_abilities[] = {0, KIND(COMPLETE)};

START_TEST(with_nothing_possible_the_action_is_settle)
{
    lks_random random = lks_random_make(1, 0);
    lks_situation situation = blind_situation("", useless_abilities[_i]);
    lks_generator generator = lks_generator_make(&random, &situation, NULL);
    ck_assert_int_eq(lks_generator_next(&generator, &situation).kind, LKS_DO_SETTLE);
    lks_generator_free(&generator);
}
END_TEST

SUITE(generate)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, pcg32_gives_the_published_sequence);
    ADD_TABLE_TEST(a_saved_script_repeats_its_run_exactly, documents);
    tcase_add_test(tests, a_few_runs_use_every_action_scope_and_invariant);
    tcase_add_test(tests, each_move_is_left_out_of_some_mixes_and_boosted_in_others);
    ADD_TABLE_TEST(an_editor_is_asked_for_all_that_it_can_do_and_nothing_else, abilities);
    tcase_add_test(tests, clicks_spread_over_a_canvas_that_shows_nothing);
    ADD_TABLE_TEST(with_nothing_possible_the_action_is_settle, useless_abilities);
}
