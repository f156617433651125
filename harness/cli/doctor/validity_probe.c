/* How does the editor report invalid source? The answer decides which states `stress` compares (see
 * check/fresh_load.c), so the probe says what follows from it. */
#include <stdio.h>

#include "check/language_checks.h"
#include "cli/doctor/doctor.h"

static const char *const reports[] = {
    [LKS_REJECTION_REFUSED] = "the load is refused",
    [LKS_REJECTION_NO_TREE] = "the tree is null",
    [LKS_REJECTION_DIAGNOSTIC] = "there is a diagnostic",
};

/* Without a grammar, we can only offer what few languages allow. */
static lks_strings list_invalid_sources(const lks_doctor *doctor, const lks_survey *survey)
{
    lks_strings sources = {0};
    const lks_syntax_oracle *oracle = doctor->settings.language->oracle;
    if (oracle != NULL) {
        LKS_ADD(&sources, lks_xstrdup(oracle->malformed_example));
        return sources;
    }
    const char *base = lks_buffer_string(&survey->base);
    LKS_ADD(&sources, lks_xformat("%s\n)]}<([{\"", base));
    LKS_ADD(&sources, lks_xformat(")]}<([{\"\n%s", base));
    LKS_ADD(&sources, lks_xstrdup_scan((lks_scan){base, base + survey->ascii_bytes / 2}));
    return sources;
}

static void explain(const lks_doctor *doctor, lks_rejection rejection)
{
    if (rejection == LKS_REJECTION_NONE)
        printf("  It is not reported. %s\n  To report it, answer tree with {\"tree\":null}, refuse "
               "the load, or show a diagnostic.\n",
               doctor->settings.language->oracle != NULL
                   ? "So Expat decides, and the editor is compared only on well-formed source."
                   : "So every source counts as valid, and the editor must always agree with a "
                     "fresh load.");
    else if (rejection != LKS_REJECTION_REFUSED &&
             lks_target_has(doctor->target, LKS_PROMISES_RECOVERY))
        printf("  It is reported: %s. The editor promises recovery, so it is compared on such "
               "source too.\n",
               reports[rejection]);
    else
        printf("  It is reported: %s. The tree is not compared on such source, and may be the last "
               "good one.\n",
               reports[rejection]);
}

bool lks_probe_invalid_source(lks_doctor *doctor, const lks_survey *survey)
{
    lks_strings sources = list_invalid_sources(doctor, survey);
    lks_trial trial = {.document = lks_buffer_scan(&survey->base),
                       .other_source = sources.items[0]};
    lks_trial_result *result = lks_trial_run(doctor, &trial);
    for (size_t i = 1; i < sources.count && lks_trial_has_passed(result) &&
                       result->seen.other_rejection == LKS_REJECTION_NONE;
         i++) {
        lks_trial_free(result);
        trial.other_source = sources.items[i];
        result = lks_trial_run(doctor, &trial);
    }
    lks_strings_free(&sources);

    bool has_loaded = lks_trial_has_passed(result);
    lks_rejection rejection = result->seen.other_rejection;
    if (has_loaded && rejection == LKS_REJECTION_NONE &&
        doctor->settings.language->oracle != NULL &&
        lks_target_has(doctor->target, LKS_SHOWS_DIAGNOSTICS))
        LKS_COPY_TEXT(result->seen.problem_text, "malformed source has no diagnostic");
    const char *hint = "invalid source is no error: answer tree with {\"tree\":null}, refuse the "
                       "load, or show a diagnostic";
    if (lks_doctor_report(doctor, "invalid source", result, has_loaded ? NULL : hint))
        explain(doctor, rejection);
    return has_loaded;
}
