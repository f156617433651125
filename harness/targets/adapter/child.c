#include "targets/adapter/child.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/interruption.h"
#include "support/process.h"

enum {
    LONGEST_LINE_BYTES = 64 << 20,
    KEPT_ERROR_BYTES = 16000,
    LONGEST_START_SECONDS = 15 * 60,
    TICK_MILLISECONDS = 50,
    CANNOT_EXECUTE = 127
};

static const double seconds_to_shut_down = 2;
/* A browser has a hundred threads to look at. */
static const double seconds_between_looks = 0.1;

static void close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

static _Noreturn void become_adapter(const char *command, int ends[3][2])
{
    /* Its own group: Ctrl-C is ours to act on, and everything that it starts can be stopped. */
    setpgid(0, 0);
    signal(SIGPIPE, SIG_DFL);
    dup2(ends[0][0], STDIN_FILENO);
    dup2(ends[1][1], STDOUT_FILENO);
    dup2(ends[2][1], STDERR_FILENO);
    execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    _exit(CANNOT_EXECUTE);
}

/* An adapter that is busy does not see its input end, and we may be killed before we can act. */
static void start_watchdog(lks_child *child)
{
    int ends[2] = {-1, -1};
    child->watchdog = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
    if (child->watchdog == 0) {
        dup2(ends[0], STDIN_FILENO);
        close(STDOUT_FILENO);
        close(STDERR_FILENO);
        if (setpgid(0, child->process) == 0)
            execl("/bin/sh", "sh", "-c", "read line; kill -9 0", (char *)NULL);
        _exit(CANNOT_EXECUTE);
    }
    close_end(&ends[0]);
    child->watchdog_pipe = ends[1];
}

bool lks_child_start(lks_child *child, const char *command)
{
    int ends[3][2] = {{-1, -1}, {-1, -1}, {-1, -1}};
    signal(SIGPIPE, SIG_IGN);
    bool has_pipes = pipe2(ends[0], O_CLOEXEC) == 0 && pipe2(ends[1], O_CLOEXEC) == 0 &&
                     pipe2(ends[2], O_CLOEXEC) == 0;
    pid_t process = has_pipes ? lks_fork() : -1;
    if (process == 0)
        become_adapter(command, ends);
    if (process < 0)
        lks_malfunction_raise(child->malfunction, "crash", "no-process",
                              "cannot start the target: %s", strerror(errno));
    close_end(&ends[0][0]);
    close_end(&ends[1][1]);
    close_end(&ends[2][1]);
    child->input = ends[0][1];
    child->output = ends[1][0];
    child->error_output = ends[2][0];
    lks_buffer_truncate(&child->unread, 0);
    if (process < 0) {
        close_end(&child->input);
        close_end(&child->output);
        close_end(&child->error_output);
        return false;
    }
    setpgid(process, process);
    fcntl(child->input, F_SETFL, O_NONBLOCK);
    child->process = process;
    start_watchdog(child);
    return true;
}

static void take_errors(lks_child *child)
{
    ssize_t count = lks_read_tail(child->error_output, &child->errors, KEPT_ERROR_BYTES);
    if (count <= 0)
        close_end(&child->error_output);
    size_t fresh = lks_min(count > 0 ? (size_t)count : 0, child->errors.size);
    if (child->passes_errors_on && fresh > 0)
        fwrite(child->errors.bytes + child->errors.size - fresh, 1, fresh, stderr);
}

static void take_output(lks_child *child)
{
    enum {
        CHUNK_BYTES = 1 << 16
    };
    size_t size = child->unread.size;
    ssize_t count =
        read(child->output, lks_buffer_extend(&child->unread, CHUNK_BYTES), CHUNK_BYTES);
    lks_buffer_truncate(&child->unread, size + (count > 0 ? (size_t)count : 0));
    if (count <= 0)
        close_end(&child->output);
}

/* Move whatever can be moved, waiting for at most so long. True if it wrote on standard error. */
static bool exchange(lks_child *child, lks_scan *unsent, int milliseconds)
{
    struct pollfd ends[] = {
        {unsent != NULL && !lks_scan_done(unsent) ? child->input : -1, POLLOUT, 0},
        {child->output, POLLIN, 0},
        {child->error_output, POLLIN, 0}};
    if (poll(ends, LKS_COUNT(ends), milliseconds) <= 0)
        return false;
    if (unsent != NULL && ends[0].revents != 0) {
        ssize_t count = write(child->input, unsent->at, lks_scan_length(*unsent));
        if (count < 0 && errno != EAGAIN && errno != EINTR)
            close_end(&child->input);
        unsent->at += count > 0 ? count : 0;
    }
    if (ends[1].revents != 0)
        take_output(child);
    if (ends[2].revents != 0)
        take_errors(child);
    return ends[2].revents != 0;
}

/* It stays a zombie, so that its number still names its group. */
static bool has_exited(const lks_child *child)
{
    siginfo_t facts = {0};
    return waitid(P_PID, (id_t)child->process, &facts, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           facts.si_pid != 0;
}

bool lks_child_stop(lks_child *child, double seconds)
{
    enum {
        MOST_LAST_READS = 16
    };
    if (child->process == 0)
        return true;
    close_end(&child->input);
    double deadline = lks_now_in_seconds() + seconds;
    while (!has_exited(child) && lks_now_in_seconds() < deadline) {
        exchange(child, NULL, 1);
        lks_buffer_truncate(&child->unread, 0);
    }
    bool has_left = has_exited(child);
    kill(-child->process, SIGKILL);
    kill(child->process, SIGKILL);
    while (waitpid(child->process, &child->ending, 0) < 0 && errno == EINTR)
        continue;
    close_end(&child->watchdog_pipe);
    while (child->watchdog > 0 && waitpid(child->watchdog, NULL, 0) < 0 && errno == EINTR)
        continue;
    close_end(&child->output);
    for (int i = 0; i < MOST_LAST_READS && exchange(child, NULL, 0); i++)
        continue;
    close_end(&child->error_output);
    child->process = 0;
    return has_left;
}

static void raise_exit(lks_child *child, const char *topic)
{
    if (!lks_child_stop(child, seconds_to_shut_down)) {
        lks_malfunction_raise(child->malfunction, "protocol", "closed",
                              "the target closed its output before it answered %s", topic);
        return;
    }
    lks_buffer cause = LKS_BUFFER;
    lks_buffer ending = LKS_BUFFER;
    lks_name_ending(child->ending, &cause);
    lks_describe_ending(child->ending, &ending);
    lks_malfunction_raise(child->malfunction, "crash", cause.bytes,
                          "the target %s before it answered %s", ending.bytes, topic);
    lks_buffer_free(&cause);
    lks_buffer_free(&ending);
}

typedef struct waiting {
    const char *topic;
    double first_time;
    double latest_time;
    double seconds; /* Without progress. */
    double seconds_interrupted;
} waiting;

static bool is_within_memory(lks_child *child)
{
    double now = lks_now_in_seconds();
    if (now - child->latest_memory_check < seconds_between_looks)
        return true;
    child->latest_memory_check = now;
    if (lks_family_megabytes(child->process) <= child->megabytes)
        return true;
    lks_malfunction_raise(child->malfunction, "memory", "limit", "the target took more than %zu MB",
                          child->megabytes);
    return false;
}

/* False once it has raised a malfunction. */
static bool may_wait_on(lks_child *child, waiting *wait, bool has_progressed)
{
    const double tick = TICK_MILLISECONDS / 1e3;
    double now = lks_now_in_seconds();
    /* A gap far longer than a tick means that we were suspended ourselves. */
    double passed = fmin(now - wait->latest_time, 10 * tick);
    wait->latest_time = now;
    wait->seconds = has_progressed && now - wait->first_time < LONGEST_START_SECONDS
                        ? 0
                        : wait->seconds + passed;
    wait->seconds_interrupted += lks_interruption() != 0 ? passed : 0;

    if (child->output < 0 || (passed >= tick && has_exited(child)))
        raise_exit(child, wait->topic);
    else if (child->unread.size > LONGEST_LINE_BYTES)
        lks_malfunction_raise(child->malfunction, "protocol", "flood",
                              "the answer to %s is longer than %d MB", wait->topic,
                              LONGEST_LINE_BYTES >> 20);
    else if (wait->seconds_interrupted > seconds_to_shut_down)
        lks_malfunction_raise(child->malfunction, LKS_MALFUNCTION_INTERRUPTED, "", "interrupted");
    else if (wait->seconds > child->seconds)
        lks_malfunction_raise(child->malfunction, "hang", "step-time",
                              "the target did not answer %s within %g s%s", wait->topic,
                              child->seconds,
                              child->unread.size > 0 ? "; what it wrote has no line end"
                              : child->is_starting   ? "; does it flush its output?"
                                                     : "");
    return !lks_malfunction_is_raised(child->malfunction) && is_within_memory(child);
}

/* `searched` bytes of the unread output are known to hold no line end. */
static bool take_line(lks_child *child, size_t *searched, lks_buffer *line)
{
    const char *bytes = lks_buffer_string(&child->unread);
    const char *end = memchr(bytes + *searched, '\n', child->unread.size - *searched);
    *searched = end != NULL ? 0 : child->unread.size;
    if (end == NULL)
        return false;
    lks_buffer_set(line, (lks_scan){bytes, end});
    lks_buffer_splice(&child->unread, (lks_edit){{0, (size_t)(end + 1 - bytes)}, "", 0});
    return true;
}

bool lks_child_ask(lks_child *child, const char *topic, lks_scan line, lks_buffer *answer)
{
    double now = lks_now_in_seconds();
    waiting wait = {.topic = topic, .first_time = now, .latest_time = now};
    for (size_t searched = 0;;) {
        bool has_logged = exchange(child, &line, TICK_MILLISECONDS);
        /* A stray line may be there already, and must not cut the request short. */
        bool is_sent = lks_scan_done(&line) || child->input < 0 || child->output < 0;
        bool has_answer = is_sent && take_line(child, &searched, answer);
        if (has_answer && is_within_memory(child))
            return true;
        if (has_answer || !may_wait_on(child, &wait, has_logged && child->is_starting)) {
            lks_child_stop(child, 0);
            return false;
        }
    }
}

bool lks_child_drain_line(lks_child *child, double start_time, lks_buffer *line)
{
    /* Some adapters exit as soon as their input ends, with an answer still to give. */
    const double seconds_before_closing = 0.1;
    for (size_t searched = 0; !take_line(child, &searched, line);) {
        double seconds = lks_now_in_seconds() - start_time;
        if (child->output < 0 || seconds > seconds_to_shut_down ||
            child->unread.size > LONGEST_LINE_BYTES)
            return false;
        if (seconds > seconds_before_closing)
            close_end(&child->input);
        exchange(child, NULL, TICK_MILLISECONDS);
    }
    return true;
}
