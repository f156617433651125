/* The commands that take a bundle: replay and shrink. */
#include <stdio.h>

#include "cli.h"
#include "editor/builtin.h"
#include "run/shrink.h"

static int with_bundle(const lks_arguments *arguments,
                       int (*use)(const lks_arguments *, lks_bundle *, lks_buffer *))
{
    lks_bundle bundle;
    lks_buffer problem = LKS_BUFFER;
    int status = LKS_EXIT_USAGE;
    if (lks_bundle_read(arguments->operands[0], &bundle, &problem))
        status = use(arguments, &bundle, &problem);
    if (problem.size > 0)
        lks_complain("%s", problem.bytes);
    lks_buffer_free(&problem);
    lks_bundle_free(&bundle);
    return status;
}

static void print_state(const lks_checker *checker)
{
    printf("Stopped after step %llu, with every invariant holding. The source is:\n",
           (unsigned long long)checker->tally.steps);
    fwrite(lks_buffer_string(&checker->after.source), 1, checker->after.source.size, stdout);
    putchar('\n');
}

static int judge_replay(const lks_session *session, const lks_bundle *bundle, const char *path,
                        lks_buffer *problem)
{
    lks_buffer story = LKS_BUFFER;
    lks_tell_font_changes(session->target, bundle, &story);
    int status = LKS_EXIT_HELD;
    if (session->state == LKS_SESSION_FAILED) {
        status = LKS_EXIT_FAILED;
        lks_tell_failure(session, &story);
        const char *invariant = session->checker->failure.invariant;
        if (strcmp(invariant, bundle->provenance.invariant) == 0)
            lks_buffer_printf(&story, "Reproduced at step %llu.\n",
                              (unsigned long long)session->checker->tally.steps);
        else
            lks_buffer_printf(&story, "It still fails, but it was recorded as a failure of %s.\n",
                              bundle->provenance.invariant);
    } else if (session->checker == NULL) {
        status = LKS_EXIT_USAGE;
        lks_session_describe_mistake(session, path, problem);
    } else if (session->state == LKS_SESSION_MISTAKE) {
        /* A fixed editor may write other bytes, so that the script's offsets no longer fit. */
        lks_buffer_append_string(&story, "Not reproduced: the script no longer applies. ");
        lks_session_describe_mistake(session, path, &story);
        lks_buffer_append_byte(&story, '\n');
    } else if (session->state == LKS_SESSION_OUT_OF_STEPS) {
        print_state(session->checker);
    } else {
        lks_buffer_append_string(&story, "Not reproduced: every invariant held.\n");
    }
    fputs(lks_buffer_string(&story), stdout);
    lks_buffer_free(&story);
    return status;
}

static int replay_bundle(const lks_arguments *arguments, lks_bundle *bundle, lks_buffer *problem)
{
    bool is_original = lks_option_text(arguments, "--original") != NULL;
    lks_script *script = is_original ? &bundle->original : &bundle->shrunk;
    uint64_t until = UINT64_MAX;
    if (!lks_option_number(arguments, "--until", 0, UINT32_MAX, &until) ||
        !lks_option_fault(arguments, &script->settings))
        return LKS_EXIT_USAGE;

    lks_session session = {.target = &lks_builtin_target, .script = script, .most_steps = until};
    if (until > 0)
        lks_session_play(&session);
    else if (lks_session_open(&session))
        session.state = LKS_SESSION_OUT_OF_STEPS;
    char *path =
        lks_sure_format("%s/%s.jsonl", arguments->operands[0], is_original ? "original" : "script");
    int status = judge_replay(&session, bundle, path, problem);
    free(path);
    lks_session_close(&session);
    return status;
}

static int replay(const lks_arguments *arguments)
{
    return with_bundle(arguments, replay_bundle);
}

const lks_command lks_replay_command = {
    .name = "replay",
    .operands = "BUNDLE",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Play a bundle's shrunk script again",
    .details =
        "Exits 1 while it still fails and 0 once it does not, so `git bisect run` can use it.",
    .options = {{"--until", "STEP", "stop after this step and print the source"},
                {"--original", NULL, "play the script as it was before shrinking"},
                LKS_FAULT_OPTION},
    .run = replay,
};

static int shrink_bundle(const lks_arguments *arguments, lks_bundle *bundle, lks_buffer *problem)
{
    const char *folder = arguments->operands[0];
    size_t action_count = bundle->shrunk.actions.count;
    size_t byte_count = bundle->shrunk.document.size;
    if (!lks_shrink(&lks_builtin_target, &bundle->shrunk)) {
        printf("Not reproduced: there is nothing to shrink, and %s is unchanged.\n", folder);
        return LKS_EXIT_HELD;
    }
    lks_buffer story = LKS_BUFFER;
    bool is_written = lks_bundle_write(&lks_builtin_target, bundle, folder, &story, problem);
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
    .run = shrink,
};
