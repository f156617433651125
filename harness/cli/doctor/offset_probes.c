/* Does the adapter count offsets in the unit that it declares?
 *
 * Each probe is a controlled experiment on two documents, which differ only in one run of
 * characters: ASCII in the control, and beyond ASCII in the other. If the control fails too, the
 * fault lies elsewhere. If only the other fails, it is tried again in each other unit, to name the
 * one that fits. */
#include "cli/doctor/doctor.h"
#include "support/interruption.h"
#include "targets/adapter/bridge.h"

/* Seven characters each. The wide run has 12 units of UTF-16 and 25 bytes, far enough apart that a
 * misplaced edit leaves its word. */
#define FACE "\xF0\x9F\x98\x80"
static const char wide_run[] = "\xC3\xA9\xE4\xB8\x96" FACE FACE FACE FACE FACE;
static const char ascii_run[] = "xxxxxxx";

enum {
    MOST_SITES = 48
};

typedef struct experiment {
    const lks_doctor *doctor;
    const lks_survey *survey;
    size_t site; /* Where the run goes in the base. */
    char *control;
    char *wide;
    uint64_t control_span_hash;
    bool is_controlled[2 * LKS_MOST_EDITS_OF_A_KIND]; /* The control passes this edit. */
} experiment;

/* Returns the result that decides it. */
typedef lks_trial_result *experiment_test(const experiment *setup);

static lks_trial_result *load(const experiment *setup, const char *source)
{
    return lks_trial_run(setup->doctor, &(lks_trial){.document = lks_scan_string(source)});
}

static bool is_valid(const lks_trial_result *result)
{
    return lks_trial_has_passed(result) && result->seen.is_valid;
}

static char *with_run(const lks_survey *survey, size_t site, const char *run)
{
    return lks_edited(lks_buffer_scan(&survey->base), (lks_edit){{site, site}, run, strlen(run)});
}

/* Both documents must be valid, with trees of one size. `*failed` takes a load that failed
 * outright. */
static bool try_site(experiment *setup, size_t site, lks_trial_result **failed)
{
    free(setup->control);
    free(setup->wide);
    setup->site = site;
    setup->control = with_run(setup->survey, site, ascii_run);
    setup->wide = with_run(setup->survey, site, wide_run);
    lks_trial_result *control = load(setup, setup->control);
    lks_trial_result *wide = is_valid(control) ? load(setup, setup->wide) : NULL;
    bool fits = wide != NULL && is_valid(wide) && wide->seen.node_count == control->seen.node_count;
    setup->control_span_hash = control->seen.span_hash;
    if (wide != NULL && wide->finding.state == LKS_SESSION_FAILED && *failed == NULL)
        *failed = wide;
    else
        lks_trial_free(wide);
    lks_trial_free(control);
    return fits;
}

/* After the first letter of a word: in a string, a comment or prose, any character may stand. */
static bool find_site(experiment *setup, lks_trial_result **failed)
{
    const char *text = lks_buffer_string(&setup->survey->base);
    size_t end = setup->survey->ascii_bytes;
    size_t tries = 0;
    for (size_t i = 0; i < end && tries < MOST_SITES && lks_interruption() == 0; i++) {
        if (!lks_is_letter(text[i]) || (i > 0 && lks_is_letter(text[i - 1])))
            continue;
        if (try_site(setup, i + 1, failed))
            return true;
        if (*failed != NULL && strcmp((*failed)->finding.invariant, "hang") == 0)
            return false;
        /* The later tries are spread over the whole document. */
        i += ++tries > MOST_SITES / 2 ? end / (MOST_SITES / 2) : 0;
    }
    return false;
}

static lks_trial_result *edit_after(const experiment *setup, const char *source, const char *run,
                                    size_t index)
{
    lks_edit edit = setup->survey->edits[index];
    edit.span = (lks_span){edit.span.start_byte + strlen(run), edit.span.end_byte + strlen(run)};
    return lks_trial_run(setup->doctor,
                         &(lks_trial){.document = lks_scan_string(source), .edit = &edit});
}

/* NULL if some control passes; otherwise why none did. */
static const char *run_controls(experiment *setup)
{
    const char *obstacle = "no edit was found that lies after such characters";
    for (size_t i = 0; i < setup->survey->edit_count; i++) {
        if (setup->survey->edits[i].span.start_byte < setup->site)
            continue;
        lks_trial_result *result = edit_after(setup, setup->control, ascii_run, i);
        setup->is_controlled[i] = lks_trial_has_passed(result);
        if (setup->is_controlled[i])
            obstacle = NULL;
        else if (obstacle != NULL)
            obstacle = "the same edits fail after ASCII";
        lks_trial_free(result);
    }
    return obstacle;
}

/* A misplaced edit can give the right tree by luck, so all are made. */
static lks_trial_result *test_edits(const experiment *setup)
{
    lks_trial_result *result = NULL;
    for (size_t i = 0; i < setup->survey->edit_count; i++) {
        if (!setup->is_controlled[i] || (result != NULL && !lks_trial_has_passed(result)))
            continue;
        lks_trial_free(result);
        result = edit_after(setup, setup->wide, wide_run, i);
    }
    return lks_xnonnull(result);
}

static lks_trial_result *test_spans(const experiment *setup)
{
    lks_trial_result *result = load(setup, setup->wide);
    if (lks_trial_has_passed(result) && result->seen.span_hash != setup->control_span_hash)
        LKS_COPY_TEXT(
            result->seen.problem_text,
            "the spans cover other characters than they do in the same document in ASCII");
    return result;
}

static char *explain_failure(const experiment *setup, experiment_test *test)
{
    lks_offset_unit *unit = lks_bridge_unit(setup->doctor->target);
    if (unit == NULL)
        return lks_xstrdup("it passes in ASCII; the offsets of an lks_adapter are bytes of UTF-8");
    const lks_offset_unit declared = *unit;
    const char *fitting = NULL;
    size_t fitting_count = 0;
    for (unsigned i = 0; i < LKS_OFFSET_UNIT_COUNT; i++) {
        if (i == declared)
            continue;
        *unit = (lks_offset_unit)i;
        lks_trial_result *result = test(setup);
        if (lks_trial_has_passed(result)) {
            fitting = lks_offset_unit_name(*unit);
            fitting_count++;
        }
        lks_trial_free(result);
    }
    *unit = declared;
    if (fitting_count == 1)
        return lks_xformat(
            "it passes in ASCII, and with \"offsets\":\"%s\" in hello, in place of %s", fitting,
            lks_offset_unit_name(declared));
    if (fitting_count > 1)
        return lks_xformat(
            "it passes in ASCII, and in either other unit: \"offsets\" in hello is not %s",
            lks_offset_unit_name(declared));
    return lks_xstrdup("it passes in ASCII, but in no unit beyond ASCII: the editor may mix units, "
                       "or its input and output may not be UTF-8");
}

static void run_test(lks_doctor *doctor, const char *title, const experiment *setup,
                     experiment_test *test)
{
    lks_trial_result *result = test(setup);
    char *hint = lks_trial_has_passed(result) ? NULL : explain_failure(setup, test);
    lks_doctor_report(doctor, title, result, hint);
    free(hint);
}

/* NULL if the wide document can be used; otherwise why not. */
static const char *prepare(lks_doctor *doctor, experiment *setup)
{
    lks_trial_result *failed = NULL;
    if (find_site(setup, &failed)) {
        lks_trial_free(failed);
        failed = load(setup, setup->wide);
        bool is_rewritten = failed->seen.is_rewritten;
        lks_scan shown = lks_buffer_scan(&failed->source);
        /* To write them as references is formatting; to write other characters is not. */
        if (!is_rewritten || lks_is_ascii(shown) || lks_scan_find(shown, wide_run) != NULL) {
            lks_trial_free(failed);
            return is_rewritten ? "the editor rewrites the source as it loads it" : NULL;
        }
        LKS_COPY_TEXT(failed->seen.problem_text, "the source comes back with other characters");
    }
    if (failed == NULL)
        return "no place was found where the editor accepts such characters";
    lks_doctor_report(doctor, "load of characters outside ASCII", failed,
                      "it passes in ASCII; the adapter's input and output must be UTF-8");
    return "loading such characters failed";
}

void lks_probe_offsets(lks_doctor *doctor, const lks_survey *survey)
{
    bool can_edit = lks_target_has(doctor->target, LKS_CAN_EDIT);
    bool shows_spans = lks_target_has(doctor->target, LKS_SHOWS_SPANS);
    if (!can_edit && !shows_spans)
        return;
    experiment setup = {.doctor = doctor, .survey = survey};
    const char *obstacle = prepare(doctor, &setup);
    if (can_edit) {
        const char *title = "edit after characters outside ASCII";
        const char *reason = obstacle != NULL ? obstacle : run_controls(&setup);
        if (reason != NULL)
            lks_doctor_skip(doctor, title, reason);
        else
            run_test(doctor, title, &setup, test_edits);
    }
    const char *title = "spans after characters outside ASCII";
    if (shows_spans && obstacle == NULL && setup.control_span_hash == 0)
        obstacle = "no node has a span";
    if (shows_spans && obstacle != NULL)
        lks_doctor_skip(doctor, title, obstacle);
    else if (shows_spans)
        run_test(doctor, title, &setup, test_spans);
    free(setup.control);
    free(setup.wide);
}
