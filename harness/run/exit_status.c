/* Classifies how an editor's process ended. If we killed it, the reason is the failure. Otherwise
 * its standard error is searched for the most specific evidence: undefined behaviour, then a
 * sanitizer's summary, then a failed assertion. Only without those does the signal or exit code
 * name the cause. */
#include "run/exit_status.h"

#include <execinfo.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "support/process.h"

enum {
    MOST_FRAMES = 48,
    SHOWN_BYTES = 300
};

static void write_stack(int number)
{
    void *frames[MOST_FRAMES];
    backtrace_symbols_fd(frames, backtrace(frames, MOST_FRAMES), STDERR_FILENO);
    raise(number);
}

void lks_trace_crashes(void)
{
    static const int fatal_signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    /* The usual stack may be what has run out. */
    static char spare_stack[1 << 16];
    struct sigaction action;
    if (sigaction(SIGSEGV, NULL, &action) != 0 || action.sa_handler != SIG_DFL)
        return;
    /* The first backtrace loads a library, which is not safe in a handler. */
    void *frame;
    backtrace(&frame, 1);
    sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    action =
        (struct sigaction){.sa_handler = write_stack, .sa_flags = (int)(SA_ONSTACK | SA_RESETHAND)};
    for (size_t i = 0; i < LKS_COUNT(fatal_signals); i++)
        sigaction(fatal_signals[i], &action, NULL);
}

static lks_scan line_around(const char *text, const char *at)
{
    const char *start = memrchr(text, '\n', (size_t)(at - text));
    return (lks_scan){start != NULL ? start + 1 : text, at + strcspn(at, "\n")};
}

/* Both ends are NULL if there is none. */
static lks_scan line_with(const char *text, const char *part)
{
    const char *found = strstr(text, part);
    return found != NULL ? line_around(text, found) : (lks_scan){NULL, NULL};
}

static lks_scan sanitizer_summary(const char *errors)
{
    lks_scan line = line_with(errors, "SUMMARY: ");
    const char *tool_end = line.at != NULL ? lks_scan_find(line, "Sanitizer: ") : NULL;
    return tool_end != NULL ? (lks_scan){tool_end + strlen("Sanitizer: "), line.end}
                            : (lks_scan){NULL, NULL};
}

/* It follows a line and a column, unlike the same words in an editor's own log. */
static lks_scan undefined_behaviour(const char *errors)
{
    const char *words = ": runtime error: ";
    for (const char *at = errors; (at = strstr(at, words)) != NULL; at++) {
        const char *column = at;
        while (column > errors && lks_is_digit(column[-1]))
            column--;
        if (column < at && column - errors > 1 && column[-1] == ':' && lks_is_digit(column[-2]))
            return line_around(errors, at);
    }
    return (lks_scan){NULL, NULL};
}

bool lks_has_sanitizer_report(const char *errors)
{
    return sanitizer_summary(errors).at != NULL || undefined_behaviour(errors).at != NULL;
}

/* Letters and digits, with a dash for each run of anything else. */
static void add_words(lks_buffer *cause, lks_scan text)
{
    for (; text.at < text.end; text.at++) {
        if (lks_is_letter(*text.at) || lks_is_digit(*text.at) || *text.at == '_')
            lks_buffer_append_byte(cause, *text.at);
        else if (cause->size > 0 && cause->bytes[cause->size - 1] != '-')
            lks_buffer_append_byte(cause, '-');
    }
}

/* The part after the last `separator`. */
static lks_scan last_part(lks_scan text, const char *separator)
{
    for (const char *found; (found = lks_scan_find(text, separator)) != NULL;)
        text.at = found + strlen(separator);
    return text;
}

static lks_scan part_before(lks_scan text, const char *separator)
{
    const char *found = lks_scan_find(text, separator);
    return (lks_scan){text.at, found != NULL ? found : text.end};
}

/* Causes leave out line numbers and addresses, which the next build changes. */
static void explain_crash(const char *errors, int status, lks_buffer *cause, lks_buffer *message)
{
    lks_scan undefined = undefined_behaviour(errors);
    lks_scan summary = sanitizer_summary(errors);
    lks_scan assertion = line_with(errors, ": Assertion `");
    lks_scan quoted = assertion;
    if (undefined.at != NULL) {
        lks_buffer_append_string(cause, "undefined-in-");
        add_words(cause, last_part(part_before(undefined, ":"), "/"));
        lks_buffer_append_string(message, "a sanitizer reports ");
        quoted = last_part(undefined, ": runtime error: ");
    } else if (summary.at != NULL) {
        bool is_leak = lks_scan_find(summary, " leaked in ") != NULL;
        add_words(cause, is_leak ? lks_scan_string("leak") : part_before(summary, " "));
        if (!is_leak && lks_scan_find(summary, " in ") != NULL) {
            lks_buffer_append_string(cause, "-in-");
            add_words(cause, last_part(summary, " in "));
        }
        lks_buffer_append_string(message, "a sanitizer reports ");
        quoted = summary;
    } else if (assertion.at != NULL) {
        lks_buffer_append_string(cause, "assertion-in-");
        add_words(cause, last_part(part_before(assertion, ": Assertion `"), ": "));
    } else {
        lks_name_ending(status, cause);
        lks_buffer_append_string(message, "the editor ");
        lks_describe_ending(status, message);
        return;
    }
    lks_buffer_append_visible(message, quoted.at, lks_scan_length(quoted), SHOWN_BYTES);
}

void lks_classify_exit(lks_stop stop, int status, const lks_script_settings *settings,
                       lks_finding *finding)
{
    if (stop == LKS_STOP_INTERRUPTED) {
        finding->state = LKS_SESSION_INTERRUPTED;
        return;
    }
    lks_buffer cause = LKS_BUFFER;
    lks_buffer message = LKS_BUFFER;
    if (stop == LKS_STOP_HANG) {
        LKS_COPY_TEXT(finding->invariant, "hang");
        lks_buffer_append_string(&cause, "step-time");
        lks_buffer_printf(&message, "a step did not end within %g s", lks_step_limit(settings));
    } else if (stop == LKS_STOP_MEMORY) {
        LKS_COPY_TEXT(finding->invariant, "memory");
        lks_buffer_append_string(&cause, "limit");
        lks_buffer_printf(&message, "the run took more than %zu MB", lks_memory_limit(settings));
    } else {
        LKS_COPY_TEXT(finding->invariant, "crash");
        explain_crash(finding->errors, status, &cause, &message);
    }
    finding->state = LKS_SESSION_FAILED;
    finding->is_fatal = true;
    LKS_COPY_TEXT(finding->cause, lks_buffer_string(&cause));
    LKS_COPY_TEXT(finding->message, lks_buffer_string(&message));
    lks_buffer_free(&cause);
    lks_buffer_free(&message);
}
