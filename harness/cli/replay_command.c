/* `replay`. An editor with many bugs may be cured of the shrunk script and not of what was found,
 * so a bundle passes only when its original no longer shows the recorded failure either. */
#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/bundle_target.h"
#include "report/bundle/captions.h"
#include "report/bundle/description.h"
#include "window/player.h"

typedef struct play {
    /* Set these. */
    const lks_arguments *arguments;
    lks_script *script;
    const lks_bundle *bundle; /* NULL for a script on its own. */

    char *path;
    uint64_t until;
    lks_finding finding;
    lks_buffer received;
} play;

static bool is_original(const play *work)
{
    return work->bundle != NULL && work->script == &work->bundle->original;
}

/* Sends the captions, and the source if it stops early. */
static void play_job(void *context, lks_channel *channel, lks_finding *finding)
{
    const play *work = context;
    lks_session session = {.target = work->arguments->target,
                           .script = work->script,
                           .observer = lks_send_captions,
                           .context = channel};
    lks_session_play_until(&session, work->until);
    lks_session_conclude(&session, work->path, finding);
    if (session.state == LKS_SESSION_OUT_OF_STEPS) {
        const lks_buffer *source = &session.checker->after.source;
        lks_message_send(channel, (lks_message){LKS_MESSAGE_SOURCE, 0, lks_buffer_scan(source)});
    }
    lks_session_close(&session);
}

/* False after reporting a bad option. Free the play either way. */
static bool perform(play *work)
{
    const lks_arguments *arguments = work->arguments;
    const char *operand = arguments->operands[0];
    lks_script_settings *settings = &work->script->settings;
    work->path = work->bundle != NULL ? lks_xformat("%s/%s.jsonl", operand,
                                                    is_original(work) ? "original" : "script")
                                      : lks_xstrdup(operand);
    work->until = UINT64_MAX;
    work->received = LKS_BUFFER;
    if (!lks_option_number(arguments, "--until", 0, UINT32_MAX, &work->until) ||
        !lks_option_fault(arguments, settings) || !lks_option_guards(arguments, settings))
        return false;
    lks_isolate(&(lks_isolation){.job = play_job,
                                 .context = work,
                                 .settings = settings,
                                 .is_in_process = arguments->target->process.is_guarded,
                                 .passes_errors_on = true},
                &work->finding, &work->received);
    return true;
}

static void free_play(play *work)
{
    free(work->path);
    lks_buffer_free(&work->received);
}

static void describe_failure(const play *work, lks_buffer *text)
{
    enum {
        MOST_ERROR_LINES = 100
    };
    lks_strings captions = lks_read_captions(lks_buffer_scan(&work->received), work->script);
    lks_describe_failure(&work->finding, work->script, &captions, text);
    lks_strings_free(&captions);
    lks_describe_stderr(&work->finding, MOST_ERROR_LINES, text);
}

static void compare_with_record(const play *work, lks_buffer *text)
{
    const lks_provenance *from = work->bundle != NULL ? &work->bundle->provenance : NULL;
    const lks_finding *finding = &work->finding;
    if (from == NULL || (is_original(work) ? lks_is_original_failure(from, finding)
                                           : lks_is_shrunk_failure(from, finding)))
        lks_buffer_printf(text, "Reproduced at step %" PRIu64 ".\n", finding->step);
    else if (is_original(work))
        lks_buffer_printf(text,
                          "It still fails, at step %" PRIu64
                          ", but it was recorded as a failure of "
                          "%s at step %" PRIu64 ".\n",
                          finding->step, from->original_signature, from->step);
    else
        lks_buffer_printf(text, "It still fails, but it was recorded as a failure of %s.\n",
                          from->signature);
}

/* Byte for byte, unless it could drive a terminal. */
static void show_source(lks_scan received, lks_buffer *text)
{
    lks_message source;
    if (!lks_message_take(&received, LKS_MESSAGE_SOURCE, &source))
        return;
    if (!isatty(STDOUT_FILENO)) {
        lks_buffer_add(text, source.bytes);
        return;
    }
    for (lks_scan rest = source.bytes; !lks_scan_done(&rest);) {
        const char *end = lks_scan_find(rest, "\n");
        size_t length = (size_t)((end != NULL ? end : rest.end) - rest.at);
        lks_buffer_append_visible(text, rest.at, length, SIZE_MAX);
        rest.at += length;
        if (lks_scan_byte(&rest, '\n'))
            lks_buffer_append_byte(text, '\n');
    }
}

static int judge(const play *work, lks_buffer *text, lks_buffer *problem)
{
    const lks_finding *finding = &work->finding;
    if (finding->state == LKS_SESSION_FAILED) {
        describe_failure(work, text);
        compare_with_record(work, text);
        return LKS_EXIT_FAILED;
    }
    if (!finding->has_opened || finding->is_out_of_reach ||
        (work->bundle == NULL && finding->state == LKS_SESSION_MISTAKE)) {
        lks_buffer_append_string(problem, finding->message);
        return LKS_EXIT_USAGE;
    }
    if (finding->state == LKS_SESSION_MISTAKE) {
        /* A fixed editor may write other bytes, so that the script's offsets no longer fit. */
        lks_buffer_printf(text, "Not reproduced: the script no longer applies. %s\n",
                          lks_shown(finding->message).text);
    } else if (finding->state == LKS_SESSION_OUT_OF_STEPS) {
        lks_buffer_printf(
            text, "Stopped after step %" PRIu64 ", with every invariant holding. The source is:\n",
            finding->step);
        show_source(lks_buffer_scan(&work->received), text);
        lks_buffer_append_byte(text, '\n');
    } else {
        lks_buffer_append_string(text, work->bundle != NULL
                                           ? "Not reproduced: every invariant held.\n"
                                           : "Every invariant held.\n");
        const char *caveat = lks_comparison_caveat(&finding->tally);
        if (caveat != NULL)
            lks_buffer_printf(text, "That shows little: %s.\n", caveat);
    }
    return LKS_EXIT_HELD;
}

static void describe_other_failure(const play *original, lks_buffer *text)
{
    const lks_provenance *from = &original->bundle->provenance;
    const lks_finding *finding = &original->finding;
    char signature[LKS_SIGNATURE_BYTES];
    lks_finding_signature(finding, signature);
    lks_buffer_printf(text,
                      "The original script fails in another way: %s at step %" PRIu64
                      ", where %s was recorded at step %" PRIu64 ".%s To see it:\n",
                      signature, finding->step, from->original_signature, from->step,
                      finding->step < from->step ? " That step was not reached." : "");
    lks_suggest_command(original->arguments, &lks_replay_command, "--original", text);
}

/* Only the recorded failure counts. Any other would send `git bisect` after another bug, and an
 * original that cannot be played would make it skip a commit that the shrunk script has judged. */
static int judge_original(const play *original, lks_buffer *text)
{
    const lks_finding *finding = &original->finding;
    if (lks_is_original_failure(&original->bundle->provenance, finding)) {
        /* In place of the shrunk script's "Not reproduced". */
        lks_buffer_truncate(text, 0);
        describe_failure(original, text);
        lks_buffer_printf(
            text,
            "The shrunk script no longer fails, but the original still shows the recorded "
            "failure, at step %" PRIu64 ". To shrink it again:\n",
            finding->step);
        lks_suggest_command(original->arguments, &lks_shrink_command, "--original", text);
        return LKS_EXIT_FAILED;
    }
    if (finding->state == LKS_SESSION_FAILED)
        describe_other_failure(original, text);
    else if (finding->state == LKS_SESSION_MISTAKE)
        lks_buffer_printf(text, "The original script could not be played to its end. %s\n",
                          lks_shown(finding->message).text);
    else
        lks_buffer_append_string(text, "The original script passes too.\n");
    return LKS_EXIT_HELD;
}

/* Print the verdict, and with --show open the window. Frees `text`. */
static int conclude(const play *work, int status, lks_buffer *text, lks_buffer *problem)
{
    const lks_target *target = work->arguments->target;
    lks_buffer fonts = LKS_BUFFER;
    if (work->bundle != NULL)
        lks_describe_font_changes(target, work->bundle, &fonts);
    fputs(lks_buffer_string(&fonts), stdout);
    fwrite(lks_buffer_string(text), 1, text->size, stdout);
    lks_buffer_free(&fonts);
    lks_buffer_free(text);
    if (status == LKS_EXIT_USAGE || lks_option_text(work->arguments, "--show") == NULL)
        return status;
    fflush(stdout);
    return lks_show_script(target, work->script, &work->finding, problem) ? status : LKS_EXIT_USAGE;
}

static int replay_script(const lks_arguments *arguments, lks_script *script, lks_buffer *problem)
{
    play work = {.arguments = arguments, .script = script};
    lks_buffer text = LKS_BUFFER;
    int status = LKS_EXIT_USAGE;
    if (perform(&work))
        status = conclude(&work, judge(&work, &text, problem), &text, problem);
    free_play(&work);
    return status;
}

static int replay_bundle(const lks_arguments *arguments, lks_bundle *bundle, lks_buffer *problem)
{
    play shrunk = {.arguments = arguments, .script = &bundle->shrunk, .bundle = bundle};
    play original = {.arguments = arguments, .script = &bundle->original, .bundle = bundle};
    play *shown = lks_option_text(arguments, "--original") != NULL ? &original : &shrunk;
    lks_buffer text = LKS_BUFFER;
    int status = perform(shown) ? judge(shown, &text, problem) : LKS_EXIT_USAGE;
    if (status == LKS_EXIT_HELD && shown == &shrunk &&
        lks_option_text(arguments, "--until") == NULL) {
        /* In a new process, as the first play was. */
        lks_target_release(arguments->target);
        status = perform(&original) ? judge_original(&original, &text) : LKS_EXIT_USAGE;
        shown = status == LKS_EXIT_FAILED ? &original : &shrunk;
    }
    lks_repetition repetition = bundle->provenance.repetition;
    if (status == LKS_EXIT_HELD && lks_is_flaky(repetition))
        lks_buffer_printf(&text,
                          "It is flaky, and failed in %u of %u plays, so one pass shows little.\n",
                          repetition.failures, repetition.plays);
    status = conclude(shown, status, &text, problem);
    free_play(&shrunk);
    free_play(&original);
    return status;
}

static int replay(const lks_arguments *arguments)
{
    const char *path = arguments->operands[0];
    if (lks_is_folder(path) || lks_option_text(arguments, "--original") != NULL)
        return lks_with_bundle(arguments, replay_bundle);
    lks_script script = lks_script_make();
    lks_buffer problem = LKS_BUFFER;
    int status = lks_script_read(path, &script, &problem)
                     ? replay_script(arguments, &script, &problem)
                     : LKS_EXIT_USAGE;
    if (problem.size > 0)
        lks_report_error("%s", problem.bytes);
    lks_buffer_free(&problem);
    lks_script_free(&script);
    return status;
}

const lks_command lks_replay_command = {
    .name = "replay",
    .operands = "BUNDLE|SCRIPT",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Play a bundle's shrunk script again, or any other",
    .details =
        "Exits 1 while it still fails and 0 once it does not, so `git bisect run` can use it.\n"
        "Once a bundle's shrunk script passes, its original is played too, and must no longer\n"
        "show the recorded failure. A script that is named itself is played alone.",
    .options = {{"--until", "STEP", "stop after this step and print the source"},
                {"--original", NULL, "play only the script as it was before shrinking"},
                {"--show", NULL, "play it in a window too, where keys step through it"},
                LKS_FAULT_OPTION,
                LKS_TARGET_OPTIONS},
    .run = replay,
};
