/* A watchdog over a forked child. They share a page, in which the child counts a heartbeat for each
 * step and notes its progress. The parent drains the child's pipes, and kills it when a step takes
 * too long or memory grows too far. The page outlives the child, so it shows where that died. */
#include "run/isolation.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "run/exit_status.h"
#include "support/interruption.h"
#include "support/process.h"

enum {
    TICK_MICROSECONDS = 20000,
    FIRST_NAP_MICROSECONDS = 50,
    /* A step that waits, and uses no processor time, is given this many times as long. */
    WAITING_TIME_FACTOR = 4,
    SECONDS_TO_SHUT_DOWN = 2
};

typedef struct shared_page {
    _Atomic uint64_t beats;
    atomic_bool has_returned;
    lks_finding finding;
} shared_page;

static shared_page *own_page;

lks_finding *lks_heartbeat(void)
{
    if (own_page == NULL)
        return NULL;
    own_page->beats++;
    return &own_page->finding;
}

void lks_channel_send(lks_channel *channel, const void *bytes, size_t byte_count)
{
    if (channel->file < 0)
        lks_buffer_append(channel->received, bytes, byte_count);
    else if (!lks_write_all(channel->file, bytes, byte_count))
        abort();
}

bool lks_channel_take(lks_scan *received, void *bytes, size_t byte_count)
{
    if (lks_scan_length(*received) < byte_count)
        return false;
    memcpy(bytes, received->at, byte_count);
    received->at += byte_count;
    return true;
}

typedef struct watch {
    const lks_isolation *isolation;
    shared_page *page;
    pid_t child;
    int channel_ends[2];
    int error_ends[2];
    lks_buffer *received;
    lks_buffer errors;

    size_t first_megabytes;
    double latest_check;
    double processor_seconds;
    uint64_t beats;
    double step_seconds;
    double interruption_time;
    lks_stop stop;
} watch;

static _Noreturn void run_child(watch *seen)
{
    own_page = seen->page;
    dup2(seen->error_ends[1], STDERR_FILENO);
    lks_trace_crashes();
    lks_channel channel = {seen->channel_ends[1], NULL};
    seen->isolation->job(seen->isolation->context, &channel, &own_page->finding);
    lks_heartbeat();
    own_page->has_returned = true;
    /* Not _exit(): this is when LeakSanitizer looks, and coverage is written. */
    exit(EXIT_SUCCESS);
}

/* Processor time, so that a busy or suspended machine does not pass for a hang. */
static lks_stop reason_to_stop(watch *seen)
{
    const lks_script_settings *settings = seen->isolation->settings;
    const double tick = TICK_MICROSECONDS / 1e6;
    double now = lks_now_in_seconds();
    if (now - seen->latest_check < tick)
        return LKS_STOP_NONE;
    seen->latest_check = now;

    double used = lks_processor_seconds(seen->child);
    seen->step_seconds += fmax(used - seen->processor_seconds, tick / WAITING_TIME_FACTOR);
    seen->processor_seconds = used;
    uint64_t beats = seen->page->beats;
    if (beats != seen->beats)
        seen->step_seconds = 0;
    seen->beats = beats;

    if (lks_interruption() != 0 && seen->interruption_time == 0) {
        seen->interruption_time = now;
        kill(seen->child, lks_interruption());
    }
    if (lks_interruption() != 0 && now - seen->interruption_time > SECONDS_TO_SHUT_DOWN)
        return LKS_STOP_INTERRUPTED;
    if (lks_resident_megabytes(seen->child) > seen->first_megabytes + lks_memory_limit(settings))
        return LKS_STOP_MEMORY;
    return seen->step_seconds > lks_step_limit(settings) ? LKS_STOP_HANG : LKS_STOP_NONE;
}

static void close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

/* True if anything arrived. */
static bool listen_to_child(watch *seen, long microseconds)
{
    struct pollfd ends[] = {{seen->channel_ends[0], POLLIN, 0}, {seen->error_ends[0], POLLIN, 0}};
    if (ppoll(ends, LKS_COUNT(ends), &(struct timespec){0, microseconds * 1000}, NULL) <= 0)
        return false;
    if (ends[0].revents != 0) {
        char chunk[16384];
        ssize_t count = read(ends[0].fd, chunk, sizeof chunk);
        if (count > 0)
            lks_buffer_append(seen->received, chunk, (size_t)count);
        else
            close_end(&seen->channel_ends[0]);
    }
    if (ends[1].revents != 0 &&
        lks_read_tail(ends[1].fd, &seen->errors, sizeof seen->page->finding.errors - 1) <= 0)
        close_end(&seen->error_ends[0]);
    return true;
}

static int await_child(watch *seen)
{
    enum {
        MOST_LAST_READS = 64
    };
    int status = 0;
    long nap = FIRST_NAP_MICROSECONDS;
    while (waitpid(seen->child, &status, WNOHANG) == 0) {
        /* Once its pipes have closed it is about to end, and nothing would wake us then. */
        bool is_ending = seen->channel_ends[0] < 0 && seen->error_ends[0] < 0;
        listen_to_child(seen, is_ending ? nap : TICK_MICROSECONDS);
        if (is_ending && nap < TICK_MICROSECONDS)
            nap *= 2;
        if (seen->stop == LKS_STOP_NONE && (seen->stop = reason_to_stop(seen)) != LKS_STOP_NONE)
            kill(seen->child, SIGKILL);
    }
    for (int i = 0; i < MOST_LAST_READS && listen_to_child(seen, 0); i++)
        continue;
    return status;
}

static bool conclude(watch *seen, int status, lks_finding *finding)
{
    *finding = seen->page->finding;
    LKS_COPY_TEXT(finding->errors, lks_buffer_string(&seen->errors));
    if (seen->page->has_returned && status == 0 && !lks_has_sanitizer_report(finding->errors)) {
        if (seen->isolation->passes_errors_on && finding->state != LKS_SESSION_FAILED)
            fputs(finding->errors, stderr);
        return true;
    }
    if (finding->save_folder[0] != '\0')
        lks_remove_flat_folder(finding->save_folder);
    if (finding->state != LKS_SESSION_FAILED)
        lks_classify_exit(seen->stop, status, seen->isolation->settings, finding);
    return false;
}

bool lks_isolate(const lks_isolation *isolation, lks_finding *finding, lks_buffer *received)
{
    *finding = (lks_finding){.settings = *isolation->settings};
    if (isolation->is_in_process) {
        isolation->job(isolation->context, &(lks_channel){-1, received}, finding);
        return true;
    }
    watch seen = {.isolation = isolation,
                  .page = lks_share(sizeof(shared_page)),
                  .channel_ends = {-1, -1},
                  .error_ends = {-1, -1},
                  .received = received,
                  .errors = LKS_BUFFER,
                  .first_megabytes = lks_resident_megabytes(getpid()),
                  .latest_check = lks_now_in_seconds()};
    seen.page->finding = *finding;
    bool has_started = pipe2(seen.channel_ends, O_CLOEXEC) == 0 &&
                       pipe2(seen.error_ends, O_CLOEXEC) == 0 && (seen.child = lks_fork()) >= 0;
    if (has_started && seen.child == 0)
        run_child(&seen);
    if (!has_started) {
        finding->state = LKS_SESSION_MISTAKE;
        snprintf(finding->message, sizeof finding->message, "cannot start a process: %s",
                 strerror(errno));
    }
    close_end(&seen.channel_ends[1]);
    close_end(&seen.error_ends[1]);
    bool has_returned = has_started && conclude(&seen, await_child(&seen), finding);
    close_end(&seen.channel_ends[0]);
    close_end(&seen.error_ends[0]);
    lks_buffer_free(&seen.errors);
    lks_unshare(seen.page, sizeof(shared_page));
    return has_returned;
}
