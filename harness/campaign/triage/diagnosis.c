/* The script is shrunk, and then played several times: if any play passes, the failure is flaky.
 *
 * The traits that outlast shrinking are those that the bug seems to need. Shrinking keeps the kind
 * of action on purpose, though, so two experiments ask whether that matters, as Hypothesis's
 * explain phase does. Their scripts are thrown away; only the key learns from them. */
#include "campaign/triage/diagnosis.h"

#include "base/utf8.h"
#include "shrink/shrink.h"
#include "support/interruption.h"

enum {
    CONFIRMING_PLAYS = 6,
    MEASURING_PLAYS = 20,
    MOST_SHRINKING_STARTS = 5
};

lks_age lks_age_of_failure(const lks_target *baseline, const lks_script *script,
                           const lks_finding *failure)
{
    lks_finding earlier = lks_try_on_baseline(baseline, script, failure);
    if (lks_is_shared_failure(failure, &earlier))
        return LKS_AGE_OLD;
    return earlier.state == LKS_SESSION_RUNNING ? LKS_AGE_NEW : LKS_AGE_UNKNOWN;
}

/* Plays on until there have been so many in all. `repeated` gets a play that failed as it should.
 */
static void count_repeats(lks_diagnosis *diagnosis, const lks_finding *failure,
                          const lks_script *script, unsigned plays, lks_finding *repeated)
{
    /* Each play of a hang takes the whole limit. */
    if (lks_is_overrun(failure))
        plays = plays / MEASURING_PLAYS + 1;
    lks_repetition *repetition = &diagnosis->repetition;
    while (repetition->plays < plays && lks_interruption() == 0) {
        lks_finding finding = lks_try_once(diagnosis->target, script);
        if (finding.state == LKS_SESSION_INTERRUPTED)
            return;
        diagnosis->steps += finding.step + 2;
        repetition->plays++;
        if (lks_has_same_identity(&finding, failure)) {
            repetition->failures++;
            *repeated = finding;
        }
    }
}

/* Whether it fails with the key's kind and tags. */
static bool fails_alike(lks_diagnosis *diagnosis, const lks_script *variant, lks_finding *finding)
{
    *finding = lks_try_once(diagnosis->target, variant);
    diagnosis->steps += finding->step + 2;
    lks_key key = lks_key_of(finding);
    return finding->state == LKS_SESSION_FAILED && lks_key_is_alike(&diagnosis->key, &key);
}

/* The script of one edit, from the source before an action to the source at the end. With
 * `is_widened` the edit also rewrites a character beside it, and so both removes and inserts. */
static lks_script direct_edit(const lks_script *script, const lks_trace *trace, size_t action,
                              bool is_widened)
{
    lks_script variant = lks_script_make();
    variant.is_text = true;
    variant.settings = script->settings;
    variant.settings.view = trace->states.items[action].view;
    lks_buffer *before = &variant.document;
    lks_buffer after = LKS_BUFFER;
    lks_trace_source_before(trace, action, before);
    lks_trace_source_at(trace, trace->deltas.count, &after);

    lks_deltas deltas = lks_deltas_of(trace, action);
    bool is_one_edit = deltas.count == 1 && action + 1 == trace->states.count;
    lks_span range =
        is_one_edit
            ? deltas.items[0].span
            : lks_character_difference(lks_buffer_scan(before), lks_buffer_scan(&after)).span;
    if (is_widened && range.end_byte < before->size) {
        do
            range.end_byte++;
        while (lks_utf8_is_continuation(before->bytes[range.end_byte]));
    } else if (is_widened && range.start_byte > 0) {
        do
            range.start_byte--;
        while (lks_utf8_is_continuation(before->bytes[range.start_byte]));
    }
    lks_span written = {range.start_byte, after.size - (before->size - range.end_byte)};
    LKS_ADD(&variant.actions,
            ((lks_action){.kind = LKS_DO_REPLACE,
                          .range = range,
                          .text = lks_xstrdup_scan(lks_buffer_part(&after, written))}));
    lks_buffer_free(&after);
    return variant;
}

/* Sets `variant` to one edit from the last valid source. False if there is none. */
static bool make_direct_edit(const lks_target *target, const lks_script *script, bool is_widened,
                             lks_script *variant)
{
    lks_finding finding;
    lks_trace trace = lks_try_script(target, script, !target->process.is_guarded, &finding);
    size_t start = trace.states.count;
    while (start > 0 && !trace.states.items[start - 1].is_valid)
        start--;
    bool is_possible = start > 0 && trace.deltas.count > 0 && lks_target_has(target, LKS_CAN_EDIT);
    *variant = is_possible ? direct_edit(script, &trace, start - 1, is_widened) : lks_script_make();
    lks_trace_free(&trace);
    return is_possible;
}

/* An edit shrinks further than the action that it stands for, and then has the traits that the
 * failures of edits have. */
static void take_traits_of_edit(lks_diagnosis *diagnosis, lks_script *edit, lks_finding *failure)
{
    lks_shrinking task = {.target = diagnosis->target, .failure = failure};
    lks_finding shrunk;
    if (lks_shrink(&task, edit) && fails_alike(diagnosis, edit, &shrunk))
        *failure = shrunk;
    diagnosis->steps += task.steps;
    diagnosis->key.traits = lks_finding_traits(failure);
}

/* Does one plain edit from the last valid source do it too? And one of another shape? */
static void drop_needless_traits(lks_diagnosis *diagnosis, const lks_script *script)
{
    const lks_traits of_route = LKS_ACTION_TRAITS | LKS_TRAIT_BIT(AFTER_INVALID);
    const lks_traits of_shape = LKS_TRAIT_BIT(INSERT) | LKS_TRAIT_BIT(DELETE);
    lks_traits *traits = &diagnosis->key.traits;
    if ((*traits & (of_route | of_shape)) == 0)
        return;
    lks_script edit;
    lks_finding finding;
    if (make_direct_edit(diagnosis->target, script, false, &edit) &&
        fails_alike(diagnosis, &edit, &finding)) {
        lks_finding_signature(&finding, diagnosis->edit_signature);
        if ((*traits & of_route) != 0)
            take_traits_of_edit(diagnosis, &edit, &finding);
        lks_script widened = lks_script_make();
        if ((*traits & of_shape) != 0 &&
            make_direct_edit(diagnosis->target, &edit, true, &widened) &&
            fails_alike(diagnosis, &widened, &finding))
            *traits &= lks_finding_traits(&finding) | ~of_shape;
        lks_script_free(&widened);
    } else {
        /* Shrinking cannot always move what another action aims at, so its depth shows nothing. */
        *traits &= ~((*traits & LKS_ACTION_TRAITS) != 0 ? LKS_TRAIT_BIT(DEEP) : of_shape);
    }
    lks_script_free(&edit);
}

static void make_key(lks_diagnosis *diagnosis, const lks_finding *shrunk, const lks_script *script,
                     const lks_marks *held_marks)
{
    lks_key *key = &diagnosis->key;
    *key = lks_key_of(shrunk);
    size_t tags_mark = lks_mark_of_tags(key->tags, (key->traits & LKS_TRAIT_BIT(INVALID)) == 0);
    if (lks_is_flaky(diagnosis->repetition)) {
        *key = (lks_key){.kind = LKS_FLAKY_KIND};
        LKS_COPY_TEXT(key->invariant, shrunk->invariant);
    } else if (key->tags[0] != '\0' && !lks_marks_have(held_marks, tags_mark)) {
        /* No step with these tags was ever seen to pass, so they name the faulty path by
         * themselves. */
        LKS_COPY_TEXT(key->kind, "*");
        key->traits = 0;
    } else if (!lks_is_overrun(shrunk)) {
        drop_needless_traits(diagnosis, script);
    }
    diagnosis->needed_traits = key->traits & ~LKS_ACTION_TRAITS;
}

static lks_age age_with_less_history(lks_diagnosis *diagnosis, const lks_finding *failure,
                                     bool may_start_invalid, lks_script *script)
{
    lks_shrinking task = {.target = diagnosis->target,
                          .failure = failure,
                          .keeps_last_action = true,
                          .may_start_invalid = may_start_invalid};
    bool fails = lks_shrink(&task, script);
    diagnosis->steps += task.steps;
    if (!fails)
        return LKS_AGE_UNKNOWN;
    lks_finding finding = lks_try_once(diagnosis->target, script);
    return lks_age_of_failure(diagnosis->baseline, script, &finding);
}

/* The baseline may have failed earlier, of a bug that has since been fixed. So ask it about the
 * last action alone. Shrinking any further could turn a new failure into an old one. */
static void settle_age(lks_diagnosis *diagnosis, const lks_finding *failure, lks_script *script)
{
    diagnosis->age = age_with_less_history(diagnosis, failure, false, script);
    if (diagnosis->age != LKS_AGE_UNKNOWN)
        return;
    lks_script shortest = lks_script_copy(script, script->actions.count);
    if (age_with_less_history(diagnosis, failure, true, &shortest) == LKS_AGE_OLD)
        diagnosis->age = LKS_AGE_OLD;
    lks_script_free(&shortest);
}

void lks_diagnose(lks_diagnosis *diagnosis, const lks_finding *failure, lks_script *script)
{
    if (diagnosis->baseline != NULL && diagnosis->age == LKS_AGE_UNKNOWN)
        settle_age(diagnosis, failure, script);
    if (diagnosis->age == LKS_AGE_OLD) {
        diagnosis->key = lks_key_of(failure);
        lks_finding_signature(failure, diagnosis->signature);
        return;
    }
    lks_shrinking task = {.target = diagnosis->target,
                          .failure = failure,
                          .baseline = diagnosis->baseline,
                          .may_baseline_fail = diagnosis->age == LKS_AGE_UNKNOWN,
                          .marks = failure->tally.marks};
    lks_finding shrunk = *failure;
    bool has_repeated = lks_shrink(&task, script);
    if (!has_repeated) {
        diagnosis->repetition.plays = lks_interruption() == 0 ? 1 : 0;
        count_repeats(diagnosis, failure, script, MEASURING_PLAYS, &shrunk);
    }
    for (unsigned i = 0;
         !has_repeated && i < MOST_SHRINKING_STARTS && diagnosis->repetition.failures > 0; i++)
        has_repeated = lks_shrink(&task, script);

    if (has_repeated) {
        lks_repetition of_original = diagnosis->repetition;
        diagnosis->repetition = (lks_repetition){0};
        count_repeats(diagnosis, failure, script, CONFIRMING_PLAYS, &shrunk);
        if (lks_is_flaky(diagnosis->repetition) || lks_is_flaky(of_original))
            count_repeats(diagnosis, failure, script, MEASURING_PLAYS, &shrunk);
    }

    diagnosis->steps += task.steps;
    lks_finding_signature(&shrunk, diagnosis->signature);
    make_key(diagnosis, &shrunk, script, &task.marks);
}
