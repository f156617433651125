/* What `doctor` prints for each probe. */
#include <stdio.h>

#include "cli/doctor/doctor.h"
#include "report/bundle/description.h"
#include "targets/adapter/bridge.h"

enum {
    MOST_ERROR_LINES = 20
};

static void print_problem(const lks_trial_result *result, const char *hint)
{
    const lks_finding *finding = &result->finding;
    lks_buffer text = LKS_BUFFER;
    if (finding->state == LKS_SESSION_FAILED)
        lks_buffer_printf(&text, "  %s: %s\n", finding->invariant, finding->message);
    else
        lks_buffer_printf(&text, "  %s\n",
                          finding->state == LKS_SESSION_MISTAKE ? finding->message
                                                                : result->seen.problem_text);
    if (finding->expected[0] != '\0' || finding->actual[0] != '\0')
        lks_buffer_printf(&text, "  expected  %s\n  actual    %s\n", finding->expected,
                          finding->actual);
    lks_describe_stderr(finding, MOST_ERROR_LINES, &text);
    if (hint != NULL)
        lks_buffer_printf(&text, "  hint      %s\n", hint);
    fputs(text.bytes, stdout);
    lks_buffer_free(&text);
}

bool lks_doctor_report(lks_doctor *doctor, const char *title, lks_trial_result *result,
                       const char *hint)
{
    bool has_passed = lks_trial_has_passed(result);
    if (result->finding.state != LKS_SESSION_INTERRUPTED) {
        printf("%-8s %s\n", has_passed ? "ok" : "PROBLEM",
               lks_bridge_is_greeted(doctor->target) ? title : "hello");
        lks_transcript_print(doctor, &result->transcript, !has_passed);
        if (!has_passed)
            print_problem(result, hint);
    }
    doctor->problem_count += has_passed ? 0 : 1;
    fflush(stdout);
    lks_trial_free(result);
    return has_passed;
}

void lks_doctor_skip(lks_doctor *doctor, const char *title, const char *reason)
{
    printf("%-8s %s: not tried, since %s\n", "--", title, reason);
    doctor->untried_count++;
}

bool lks_doctor_probe(lks_doctor *doctor, const char *title, const lks_trial *trial,
                      const char *hint)
{
    lks_trial_result *result = lks_trial_run(doctor, trial);
    /* A hint is about a wrong answer, and would mislead after a crash. */
    return lks_doctor_report(doctor, title, result, result->finding.is_fatal ? NULL : hint);
}
