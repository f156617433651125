/* `shrink`: carry on from a bundle's shrunk script, or start again from its original. */
#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#include "campaign/triage/diagnosis.h"
#include "cli/bundle_target.h"
#include "run/source_name.h"
#include "shrink/trial.h"

/* The script that is replaced may be hand work, and is the test of whatever made it pass. */
static bool set_script_aside(const char *folder, const lks_script *script, lks_buffer *text,
                             lks_buffer *problem)
{
    char stem[32];
    char *path = NULL;
    for (unsigned number = 1; path == NULL || access(path, F_OK) == 0; number++) {
        free(path);
        snprintf(stem, sizeof stem, "earlier-%u", number);
        path = lks_xformat("%s/%s.jsonl", folder, stem);
    }
    bool is_ok = lks_script_write(script, path, lks_source_name(stem, script).text, problem);
    lks_buffer_printf(text, "The script that this replaces is kept as %s.jsonl.\n", stem);
    free(path);
    return is_ok;
}

static void explain_no_failure(const lks_arguments *arguments, const lks_finding *finding)
{
    const char *folder = arguments->operands[0];
    bool is_original = lks_option_text(arguments, "--original") != NULL;
    lks_buffer text = LKS_BUFFER;
    lks_buffer_printf(&text, "Not reproduced: there is nothing to shrink, and %s is unchanged.\n",
                      lks_shown(folder).text);
    if (!is_original) {
        lks_buffer_append_string(&text, "To start again from the original script:\n");
        lks_suggest_command(arguments, &lks_shrink_command, "--original", &text);
    } else if (finding->state == LKS_SESSION_FAILED) {
        char signature[LKS_SIGNATURE_BYTES];
        lks_finding_signature(finding, signature);
        lks_buffer_printf(&text,
                          "The original script fails in another way: %s at step %" PRIu64
                          ". `lockstep run` on it writes a bundle for that.\n",
                          signature, finding->step);
    }
    fputs(text.bytes, stdout);
    lks_buffer_free(&text);
}

/* The bundle takes `shrunk`, and leaves its earlier script there. */
static int rewrite(const lks_arguments *arguments, lks_bundle *bundle, lks_script *shrunk,
                   lks_buffer *problem)
{
    const char *folder = arguments->operands[0];
    bool is_original = lks_option_text(arguments, "--original") != NULL;
    lks_script earlier = bundle->shrunk;
    const lks_script *start = is_original ? &bundle->original : &earlier;
    bundle->shrunk = *shrunk;
    *shrunk = earlier;
    lks_buffer description = LKS_BUFFER;
    lks_buffer note = LKS_BUFFER;
    bool is_written = (!is_original || set_script_aside(folder, &earlier, &note, problem)) &&
                      lks_bundle_rewrite(arguments->target, bundle, folder, &description, problem);
    lks_print_replay_command(arguments, folder, &description);
    if (is_written)
        printf("%sShrunk from %zu actions and %zu bytes to %zu and %zu.\n%s", description.bytes,
               start->actions.count, start->document.size, bundle->shrunk.actions.count,
               bundle->shrunk.document.size, lks_buffer_string(&note));
    lks_buffer_free(&note);
    lks_buffer_free(&description);
    return is_written ? LKS_EXIT_HELD : LKS_EXIT_USAGE;
}

/* The shrunk script may have been edited into another failure, and the bundle then follows. */
static bool is_worth_shrinking(const lks_bundle *bundle, bool is_original,
                               const lks_finding *finding)
{
    return is_original ? lks_is_original_failure(&bundle->provenance, finding)
                       : finding->state == LKS_SESSION_FAILED;
}

/* A flaky failure gets as many plays as its rate was measured on. */
static lks_finding find_failure(const lks_target *target, const lks_bundle *bundle,
                                const lks_script *script)
{
    lks_repetition repetition = bundle->provenance.repetition;
    lks_finding finding = lks_try_once(target, script);
    for (unsigned play = 1; lks_is_flaky(repetition) && play < repetition.plays &&
                            finding.state == LKS_SESSION_RUNNING;
         play++)
        finding = lks_try_once(target, script);
    return finding;
}

static int shrink_bundle(const lks_arguments *arguments, lks_bundle *bundle, lks_buffer *problem)
{
    bool is_original = lks_option_text(arguments, "--original") != NULL;
    lks_script *start = is_original ? &bundle->original : &bundle->shrunk;
    if (!lks_option_fault(arguments, &start->settings) ||
        !lks_option_guards(arguments, &start->settings))
        return LKS_EXIT_USAGE;
    lks_finding failure = find_failure(arguments->target, bundle, start);
    if (failure.is_out_of_reach) {
        lks_buffer_printf(problem, "%s/%s.jsonl%s", arguments->operands[0],
                          is_original ? "original" : "script", failure.message);
        return LKS_EXIT_USAGE;
    }
    if (!is_worth_shrinking(bundle, is_original, &failure)) {
        explain_no_failure(arguments, &failure);
        return LKS_EXIT_HELD;
    }
    lks_script shrunk = lks_script_copy(start, start->actions.count);
    lks_diagnosis diagnosis = {.target = arguments->target};
    if (arguments->baseline != NULL &&
        lks_age_of_failure(arguments->baseline, start, &failure) == LKS_AGE_NEW) {
        diagnosis.baseline = arguments->baseline;
        diagnosis.age = LKS_AGE_NEW;
    }
    lks_diagnose(&diagnosis, &failure, &shrunk);
    lks_provenance *from = &bundle->provenance;
    LKS_COPY_TEXT(from->invariant, failure.invariant);
    LKS_COPY_TEXT(from->signature, diagnosis.signature);
    lks_key_print(&diagnosis.key, from->key);
    from->repetition = diagnosis.repetition;
    free(from->message);
    from->message = lks_xstrdup(failure.message);
    int status = rewrite(arguments, bundle, &shrunk, problem);
    lks_script_free(&shrunk);
    return status;
}

static int shrink(const lks_arguments *arguments)
{
    return lks_with_bundle(arguments, shrink_bundle);
}

const lks_command lks_shrink_command = {
    .name = "shrink",
    .operands = "BUNDLE",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Minimize a bundle's script again",
    .details =
        "It carries on from script.jsonl, which may have been edited, and rewrites the bundle.",
    .options = {{"--original", NULL,
                 "start from the script as it was found, and keep the one that it replaces"},
                {"--baseline", "COMMAND",
                 "an adapter for an earlier build, which must go on passing"},
                LKS_FAULT_OPTION,
                LKS_TARGET_OPTIONS},
    .run = shrink,
};
