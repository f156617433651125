/* A guided conversation with an adapter. Each examination is a short script whose outcome is known
 * for any editor, so that what goes wrong is likely to be the adapter's doing. */
#include <stdio.h>

#include "cli/cli.h"
#include "cli/doctor/examinations.h"
#include "report/bundle/story.h"
#include "report/bundle/words.h"
#include "run/isolation.h"

enum {
    SHOWN_BYTES = 150,
    VERBOSE_BYTES = 2000,
    MOST_ERROR_LINES = 20,
    MOST_TOLD_LINES = 14
};

/* The latest lines to and from the adapter, as they are to be shown. */
static lks_strings transcript;
static size_t shown_bytes = SHOWN_BYTES;

static void note_line(bool is_sent, lks_scan line)
{
    line = lks_scan_trimmed(line);
    lks_buffer shown = LKS_BUFFER;
    lks_buffer_append_string(&shown, is_sent ? "  -> " : "  <- ");
    lks_buffer_append_visible(&shown, line.at, lks_scan_length(line), shown_bytes);
    LKS_ADD(&transcript, shown.bytes);
}

static void print_transcript(const lks_arguments *arguments, bool has_failed)
{
    size_t count = has_failed ? lks_min(transcript.count, MOST_TOLD_LINES) : 0;
    if (lks_option_text(arguments, "--verbose") != NULL)
        count = transcript.count;
    if (count > 0 && count < transcript.count)
        printf("  (%zu earlier lines, which --verbose shows)\n", transcript.count - count);
    for (size_t i = transcript.count - count; i < transcript.count; i++)
        puts(transcript.items[i]);
    lks_strings_free(&transcript);
}

static void print_abilities(const lks_target *target)
{
    static const struct {
        const char *heading;
        lks_capability first;
        lks_capability last;
    } groups[] = {{"can", LKS_CAN_EDIT, LKS_CAN_REORDER},
                  {"shows", LKS_SHOWS_SOURCE, LKS_SHOWS_BOXES},
                  {"promises", LKS_PROMISES_FORMATTING, LKS_PROMISES_DRAGS}};
    printf("ok       hello: %s", target->name);
    if (lks_target_renderer(target) != NULL)
        fputs("; a renderer", stdout);
    for (size_t g = 0; lks_target_renderer(target) == NULL && g < LKS_COUNT(groups); g++) {
        size_t told = 0;
        for (unsigned i = groups[g].first; i <= groups[g].last; i++) {
            if (!lks_target_has(target, (lks_capability)i))
                continue;
            if (told++ == 0)
                printf("; %s", groups[g].heading);
            printf("%s %s", told > 1 ? "," : "", lks_capability_name((lks_capability)i));
        }
    }
    putchar('\n');
}

typedef struct visit {
    const lks_target *target;
    const lks_examination *examination;
    const lks_script *script;
} visit;

static void examine_job(void *context, lks_channel *channel, lks_finding *finding)
{
    const visit *work = context;
    lks_session session = {.target = work->target, .script = work->script};
    const char *complaint = NULL;
    if (lks_session_play(&session) && work->examination->judge != NULL)
        complaint = work->examination->judge(session.checker);
    /* The judge's own questions may have got the adapter into trouble. */
    if (session.state == LKS_SESSION_RUNNING && lks_checker_has_malfunctioned(session.checker))
        session.state = LKS_SESSION_FAILED;
    lks_session_conclude(&session, "the sample", finding);
    if (complaint != NULL)
        lks_channel_send(channel, complaint, strlen(complaint));
    lks_session_close(&session);
}

static void print_problem(const lks_examination *examination, const lks_finding *finding,
                          const lks_buffer *complaint)
{
    lks_buffer text = LKS_BUFFER;
    if (finding->state == LKS_SESSION_FAILED)
        lks_buffer_printf(&text, "  %s: %s\n", finding->invariant, finding->message);
    else if (finding->state == LKS_SESSION_MISTAKE)
        lks_buffer_printf(&text, "  %s\n", finding->message);
    else
        lks_buffer_printf(&text, "  %s\n", lks_buffer_string(complaint));
    if (finding->expected[0] != '\0' || finding->actual[0] != '\0')
        lks_buffer_printf(&text, "  expected  %s\n  actual    %s\n", finding->expected,
                          finding->actual);
    lks_tell_errors(finding, MOST_ERROR_LINES, &text);
    if (examination->hint != NULL && !finding->is_fatal)
        lks_buffer_printf(&text, "  hint      %s\n", examination->hint);
    fputs(text.bytes, stdout);
    lks_buffer_free(&text);
}

static bool examine(const lks_arguments *arguments, const lks_examination *examination,
                    const lks_script_settings *settings)
{
    lks_script script = lks_examination_script(examination);
    script.settings = *settings;
    lks_buffer complaint = LKS_BUFFER;
    lks_finding finding;
    lks_isolate(&(lks_isolation){.job = examine_job,
                                 .context = &(visit){arguments->target, examination, &script},
                                 .settings = settings,
                                 .is_in_process = arguments->target->process.is_guarded},
                &finding, &complaint);
    bool is_healthy = finding.state == LKS_SESSION_RUNNING && complaint.size == 0;
    printf("%-8s %s\n", is_healthy ? "ok" : "PROBLEM",
           lks_bridge_is_greeted(arguments->target) ? examination->title : "hello");
    print_transcript(arguments, !is_healthy);
    if (!is_healthy)
        print_problem(examination, &finding, &complaint);
    fflush(stdout);
    lks_buffer_free(&complaint);
    lks_script_free(&script);
    return is_healthy;
}

static void print_applicable(const lks_target *target)
{
    fputs("No problem found. `stress` will check", stdout);
    const char *separator = " ";
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        if (lks_target_renderer(target) != NULL ? i != LKS_INVARIANT_MUTATIONS
                                                : !lks_invariant_applies(target, (lks_invariant)i))
            continue;
        printf("%s%s", separator, lks_invariant_name((lks_invariant)i));
        separator = ", ";
    }
    puts(".");
}

static int doctor(const lks_arguments *arguments)
{
    const lks_target *target = arguments->target;
    lks_script_settings settings = {0};
    bool is_renderer = lks_target_renderer(target) != NULL;
    if (!target->is_external)
        return lks_complain("doctor needs --target COMMAND");
    lks_option_guards(arguments, &settings);
    if (lks_option_text(arguments, "--verbose") != NULL)
        shown_bytes = VERBOSE_BYTES;
    if (lks_bridge_is_greeted(arguments->target)) {
        print_abilities(target);
        print_transcript(arguments, false);
    }
    size_t problems = 0;
    size_t count = is_renderer ? lks_renderer_examination_count : lks_examination_count;
    for (size_t i = 0; i < count; i++) {
        const lks_examination *examination =
            is_renderer ? &lks_renderer_examinations[i] : &lks_examinations[i];
        if ((examination->needs & ~lks_target_capabilities(target)) != 0 ||
            examine(arguments, examination, &settings))
            continue;
        problems++;
        /* Everything else starts with a load. */
        if (i == 0)
            return LKS_EXIT_FAILED;
    }
    if (target->process.is_guarded && !lks_bridge_stop(target)) {
        puts("PROBLEM  the end of input\n  the adapter did not exit, and was killed");
        problems++;
    }
    if (problems == 0)
        print_applicable(target);
    else
        printf("%zu problem%s.\n", problems, lks_plural(problems));
    return problems == 0 ? LKS_EXIT_HELD : LKS_EXIT_FAILED;
}

const lks_command lks_doctor_command = {
    .name = "doctor",
    .operands = "",
    .summary = "Try an adapter, and say what is wrong with it",
    .details =
        "It tries each ability on a small drawing, and shows the messages where one goes wrong.",
    .options = {LKS_TARGET_OPTIONS, {"--verbose", NULL, "show every message"}},
    .tap = note_line,
    .run = doctor,
};
