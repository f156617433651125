/* The commands that take a bundle: replay and shrink. */
#include <stdio.h>
#include <unistd.h>

#include "cli/bundle_target.h"
#include "report/bundle/narration.h"
#include "report/bundle/story.h"
#include "shrink/shrink.h"
#include "window/player.h"

static int with_bundle(const lks_arguments *arguments,
                       int (*use)(const lks_arguments *, lks_bundle *, lks_buffer *))
{
    lks_bundle bundle;
    lks_buffer problem = LKS_BUFFER;
    int status = LKS_EXIT_USAGE;
    if (lks_bundle_read(arguments->operands[0], &bundle, &problem) &&
        lks_require_its_target(arguments, arguments->operands[0], &bundle, &problem))
        status = use(arguments, &bundle, &problem);
    if (problem.size > 0)
        lks_complain("%s", problem.bytes);
    lks_buffer_free(&problem);
    lks_bundle_free(&bundle);
    return status;
}

typedef struct replaying {
    const lks_target *target;
    const lks_script *script;
    const char *path;
    const lks_bundle *bundle; /* NULL for a script on its own. */
    uint64_t until;
} replaying;

/* Sends the narration, and the source if it stops early. */
static void replay_job(void *context, lks_channel *channel, lks_finding *finding)
{
    const replaying *work = context;
    lks_session session = {.target = work->target,
                           .script = work->script,
                           .observer = lks_narrate_step,
                           .context = channel};
    lks_session_play_until(&session, work->until);
    lks_session_conclude(&session, work->path, finding);
    if (session.state == LKS_SESSION_OUT_OF_STEPS) {
        const lks_buffer *source = &session.checker->after.source;
        lks_message_send(channel, (lks_message){LKS_MESSAGE_SOURCE, 0, lks_buffer_scan(source)});
    }
    lks_session_close(&session);
}

static void tell_replayed_failure(const lks_finding *finding, const lks_script *script,
                                  const lks_bundle *bundle, lks_scan received, lks_buffer *story)
{
    enum {
        MOST_ERROR_LINES = 100
    };
    lks_strings narration = lks_read_narration(received, script);
    lks_tell_failure(finding, script, &narration, story);
    lks_strings_free(&narration);
    lks_tell_errors(finding, MOST_ERROR_LINES, story);
    if (bundle == NULL || strcmp(finding->invariant, bundle->provenance.invariant) == 0)
        lks_buffer_printf(story, "Reproduced at step %llu.\n", (unsigned long long)finding->step);
    else
        lks_buffer_printf(story, "It still fails, but it was recorded as a failure of %s.\n",
                          bundle->provenance.invariant);
}

/* Byte for byte, unless it could drive a terminal. */
static void show_source(lks_scan received, lks_buffer *story)
{
    lks_message source;
    if (!lks_message_take(&received, LKS_MESSAGE_SOURCE, &source))
        return;
    if (!isatty(STDOUT_FILENO)) {
        lks_buffer_add(story, source.bytes);
        return;
    }
    for (lks_scan rest = source.bytes; !lks_scan_done(&rest);) {
        const char *end = lks_scan_find(rest, "\n");
        size_t length = (size_t)((end != NULL ? end : rest.end) - rest.at);
        lks_buffer_append_visible(story, rest.at, length, SIZE_MAX);
        rest.at += length;
        if (lks_scan_byte(&rest, '\n'))
            lks_buffer_append_byte(story, '\n');
    }
}

static int judge_replay(const replaying *work, const lks_finding *finding, lks_scan received,
                        lks_buffer *problem)
{
    const lks_bundle *bundle = work->bundle;
    lks_buffer story = LKS_BUFFER;
    if (bundle != NULL)
        lks_tell_font_changes(work->target, bundle, &story);
    int status = LKS_EXIT_HELD;
    if (finding->state == LKS_SESSION_FAILED) {
        status = LKS_EXIT_FAILED;
        tell_replayed_failure(finding, work->script, bundle, received, &story);
    } else if (!finding->has_opened || finding->is_out_of_reach ||
               (bundle == NULL && finding->state == LKS_SESSION_MISTAKE)) {
        status = LKS_EXIT_USAGE;
        lks_buffer_append_string(problem, finding->message);
    } else if (finding->state == LKS_SESSION_MISTAKE) {
        /* A fixed editor may write other bytes, so that the script's offsets no longer fit. */
        lks_buffer_printf(&story, "Not reproduced: the script no longer applies. %s\n",
                          finding->message);
    } else if (finding->state == LKS_SESSION_OUT_OF_STEPS) {
        lks_buffer_printf(&story,
                          "Stopped after step %llu, with every invariant holding. The source is:\n",
                          (unsigned long long)finding->step);
        show_source(received, &story);
        lks_buffer_append_byte(&story, '\n');
    } else {
        lks_buffer_append_string(&story, bundle != NULL ? "Not reproduced: every invariant held.\n"
                                                        : "Every invariant held.\n");
        const char *caveat = lks_comparison_caveat(&finding->tally);
        if (caveat != NULL)
            lks_buffer_printf(&story, "That shows little: %s.\n", caveat);
    }
    fwrite(lks_buffer_string(&story), 1, story.size, stdout);
    lks_buffer_free(&story);
    return status;
}

static int replay_script(const lks_arguments *arguments, lks_script *script, const char *path,
                         const lks_bundle *bundle, lks_buffer *problem)
{
    replaying work = {arguments->target, script, path, bundle, UINT64_MAX};
    if (!lks_option_number(arguments, "--until", 0, UINT32_MAX, &work.until) ||
        !lks_option_fault(arguments, &script->settings) ||
        !lks_option_guards(arguments, &script->settings))
        return LKS_EXIT_USAGE;
    lks_buffer received = LKS_BUFFER;
    lks_finding finding;
    lks_isolate(&(lks_isolation){.job = replay_job,
                                 .context = &work,
                                 .settings = &script->settings,
                                 .is_in_process = work.target->process.is_guarded,
                                 .passes_errors_on = true},
                &finding, &received);
    int status = judge_replay(&work, &finding, lks_buffer_scan(&received), problem);
    lks_buffer_free(&received);
    if (status == LKS_EXIT_USAGE || lks_option_text(arguments, "--show") == NULL)
        return status;
    fflush(stdout);
    return lks_show_script(work.target, script, &finding, problem) ? status : LKS_EXIT_USAGE;
}

static int replay_bundle(const lks_arguments *arguments, lks_bundle *bundle, lks_buffer *problem)
{
    bool is_original = lks_option_text(arguments, "--original") != NULL;
    char *path =
        lks_xformat("%s/%s.jsonl", arguments->operands[0], is_original ? "original" : "script");
    int status = replay_script(arguments, is_original ? &bundle->original : &bundle->shrunk, path,
                               bundle, problem);
    free(path);
    return status;
}

static int replay(const lks_arguments *arguments)
{
    const char *path = arguments->operands[0];
    if (lks_is_folder(path) || lks_option_text(arguments, "--original") != NULL)
        return with_bundle(arguments, replay_bundle);
    lks_script script = lks_script_make();
    lks_buffer problem = LKS_BUFFER;
    int status = lks_script_read(path, &script, &problem)
                     ? replay_script(arguments, &script, path, NULL, &problem)
                     : LKS_EXIT_USAGE;
    if (problem.size > 0)
        lks_complain("%s", problem.bytes);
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
        "Exits 1 while it still fails and 0 once it does not, so `git bisect run` can use it.",
    .options = {{"--until", "STEP", "stop after this step and print the source"},
                {"--original", NULL, "play the script as it was before shrinking"},
                {"--show", NULL, "play it in a window too, where keys step through it"},
                LKS_FAULT_OPTION,
                LKS_TARGET_OPTIONS},
    .run = replay,
};

static int shrink_bundle(const lks_arguments *arguments, lks_bundle *bundle, lks_buffer *problem)
{
    const char *folder = arguments->operands[0];
    size_t action_count = bundle->shrunk.actions.count;
    size_t byte_count = bundle->shrunk.document.size;
    if (!lks_option_guards(arguments, &bundle->shrunk.settings))
        return LKS_EXIT_USAGE;
    /* The script may have been edited into another failure. */
    lks_finding failure = lks_try_once(arguments->target, &bundle->shrunk);
    if (failure.is_out_of_reach) {
        lks_buffer_printf(problem, "%s/script.jsonl%s", folder, failure.message);
        return LKS_EXIT_USAGE;
    }
    if (failure.state != LKS_SESSION_FAILED ||
        !lks_shrink(arguments->target, &bundle->shrunk, &failure)) {
        printf("Not reproduced: there is nothing to shrink, and %s is unchanged.\n", folder);
        return LKS_EXIT_HELD;
    }
    LKS_COPY_TEXT(bundle->provenance.invariant, failure.invariant);
    lks_buffer story = LKS_BUFFER;
    bool is_written = lks_bundle_write(arguments->target, bundle, folder, &story, problem);
    lks_tell_bundle(arguments, folder, &story);
    if (is_written)
        printf("%sShrunk from %zu actions and %zu bytes to %zu and %zu.\n", story.bytes,
               action_count, byte_count, bundle->shrunk.actions.count,
               bundle->shrunk.document.size);
    lks_buffer_free(&story);
    return is_written ? LKS_EXIT_HELD : LKS_EXIT_USAGE;
}

static int shrink(const lks_arguments *arguments)
{
    return with_bundle(arguments, shrink_bundle);
}

const lks_command lks_shrink_command = {
    .name = "shrink",
    .operands = "BUNDLE",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Minimize a bundle's script again",
    .details =
        "It carries on from script.jsonl, which may have been edited, and rewrites the bundle.",
    .options = {LKS_TARGET_OPTIONS},
    .run = shrink,
};
