/* The workers take run numbers from a shared counter, and send their results down one socket. Each
 * isolates its runs; should a worker die all the same, another takes its place. */
#include "campaign/campaign.h"

#include <errno.h>
#include <inttypes.h>
#include <malloc.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/interruption.h"
#include "support/process.h"

enum {
    POLL_MILLISECONDS = 200,
    LAST_POLL_MILLISECONDS = 1
};

typedef enum task_kind {
    TASK_NONE,
    TASK_RUN,
    TASK_RECOVER,
    TASK_END
} task_kind;

typedef struct task {
    _Atomic task_kind kind;
    _Atomic uint64_t run;
} task;

typedef struct shared_state {
    _Atomic uint64_t taken_count;
    atomic_bool must_stop;
    task tasks[LKS_MOST_JOBS]; /* What each worker is doing. */
} shared_state;

typedef struct worker_pool {
    const lks_campaign *campaign;
    lks_campaign_summary *summary;
    shared_state *shared;
    lks_ranges done_earlier; /* Those that were done before it went on. */
    int socket_ends[2];
    double start;
    pid_t workers[LKS_MOST_JOBS]; /* Not positive where there is none. */

    /* They are counted with their run, so that resuming counts nothing twice. */
    LKS_VECTOR(lks_failure_result) waiting_failures;
} worker_pool;

static uint64_t planned_runs(const lks_campaign *campaign)
{
    uint64_t all = campaign->runs_per_document * campaign->document_count;
    return (all + campaign->shard_count - 1 - campaign->shard) / campaign->shard_count;
}

static bool take_run(const worker_pool *pool, task *own)
{
    const lks_campaign *campaign = pool->campaign;
    uint64_t position = lks_ranges_nth_absent(&pool->done_earlier, pool->shared->taken_count++);
    bool is_late = campaign->seconds > 0 && lks_now_in_seconds() - pool->start >= campaign->seconds;
    if (pool->shared->must_stop || lks_interruption() != 0 || (is_late && position > 0) ||
        (campaign->runs_per_document > 0 && position >= planned_runs(campaign)))
        return false;
    own->run = position * campaign->shard_count + campaign->shard;
    own->kind = TASK_RUN;
    return true;
}

static void send_failure(const void *context, const lks_failure_result *result)
{
    const worker_pool *pool = context;
    if (pool->campaign->fails_fast && result->failure.status == LKS_FAILURE_NEW)
        pool->shared->must_stop = true;
    if (!lks_write_all(pool->socket_ends[1], result, sizeof *result))
        exit(EXIT_FAILURE);
}

static void send_result(const worker_pool *pool, task *own, lks_run_result result)
{
    if (!result.is_unfinished && !lks_write_all(pool->socket_ends[1], &result, sizeof result))
        exit(EXIT_FAILURE);
    own->kind = TASK_NONE;
}

/* `status` is that of the worker whose place it takes. */
static void start_worker(worker_pool *pool, unsigned index, int status)
{
    task *own = &pool->shared->tasks[index];
    pool->workers[index] = lks_fork();
    if (pool->workers[index] != 0)
        return;
    close(pool->socket_ends[0]);
    lks_failure_sink sink = {send_failure, pool};
    if (own->kind == TASK_RECOVER)
        send_result(pool, own, lks_campaign_recover(pool->campaign, own->run, status, sink));
    while (take_run(pool, own)) {
        uint64_t counted_parts = lks_campaign_counted_parts(pool->summary, own->run);
        send_result(pool, own, lks_campaign_run_one(pool->campaign, own->run, counted_parts, sink));
        /* Or it would keep, all night, every page that a document or a failure once took. */
        malloc_trim(0);
    }
    lks_target_release(pool->campaign->target);
    if (pool->campaign->baseline != NULL)
        lks_target_release(pool->campaign->baseline);
    own->kind = TASK_END;
    /* An empty result, only to wake the parent. */
    lks_run_result last = {.is_unfinished = true};
    exit(lks_write_all(pool->socket_ends[1], &last, sizeof last) ? EXIT_SUCCESS : EXIT_FAILURE);
}

static void count_failures_of(const worker_pool *pool, uint64_t run)
{
    for (size_t i = 0; i < pool->waiting_failures.count; i++) {
        const lks_failure_result *result = &pool->waiting_failures.items[i];
        if (result->failure.run == run)
            lks_campaign_count_failure(pool->summary, result,
                                       lks_campaign_document_of(pool->campaign, run)->name);
    }
}

/* They then wait no more. */
static void announce_failures_of(worker_pool *pool, uint64_t run)
{
    size_t kept = 0;
    for (size_t i = 0; i < pool->waiting_failures.count; i++) {
        const lks_failure_result *result = &pool->waiting_failures.items[i];
        if (result->failure.run != run)
            pool->waiting_failures.items[kept++] = *result;
        else if (pool->campaign->on_failure_counted != NULL)
            pool->campaign->on_failure_counted(pool->campaign, result);
    }
    pool->waiting_failures.count = kept;
}

static void count_result(worker_pool *pool, const lks_run_result *result)
{
    pool->summary->seconds = lks_now_in_seconds() - pool->start;
    if (result != NULL) {
        count_failures_of(pool, result->run);
        lks_campaign_count(pool->summary, result,
                           lks_campaign_document_of(pool->campaign, result->run)->name);
        if (result->cut_after_parts == 0)
            lks_ranges_add(&pool->summary->done_runs, result->run / pool->campaign->shard_count);
    }
    if (pool->campaign->on_progress != NULL)
        pool->campaign->on_progress(pool->campaign, pool->summary, result);
    if (result != NULL)
        announce_failures_of(pool, result->run);
}

/* False if there was none. Its size says which kind it is. */
static bool receive_result(worker_pool *pool, int milliseconds)
{
    struct pollfd waiting = {.fd = pool->socket_ends[0], .events = POLLIN};
    union {
        lks_run_result run;
        lks_failure_result failure;
    } packet;
    _Static_assert(sizeof packet.run != sizeof packet.failure, "the kinds must differ in size");
    ssize_t size =
        poll(&waiting, 1, milliseconds) > 0 ? read(waiting.fd, &packet, sizeof packet) : 0;
    if (size == (ssize_t)sizeof packet.failure)
        LKS_ADD(&pool->waiting_failures, packet.failure);
    bool has_run = size == (ssize_t)sizeof packet.run && !packet.run.is_unfinished;
    count_result(pool, has_run ? &packet.run : NULL);
    return size > 0;
}

/* A worker that dies must not pass for one that found nothing. */
static void report_loss(worker_pool *pool, uint64_t run, int status)
{
    lks_failure_result result = {.failure = {.run = run,
                                             .part = LKS_UNKNOWN_PART,
                                             .invariant = "crash",
                                             .signature = "crash/worker/none",
                                             .key = "crash:worker"}};
    lks_buffer text = LKS_BUFFER;
    lks_buffer_append_string(&text, "FAILED crash: a worker ");
    lks_describe_ending(status, &text);
    lks_buffer_printf(&text, " in or after run %" PRIu64 ", and left no bundle\n", run);
    LKS_COPY_TEXT(result.description, text.bytes);
    lks_buffer_free(&text);
    LKS_ADD(&pool->waiting_failures, result);
    count_result(pool, &(lks_run_result){.run = run});
}

static void check_on_worker(worker_pool *pool, unsigned index)
{
    int status = 0;
    if (pool->workers[index] <= 0 || waitpid(pool->workers[index], &status, WNOHANG) == 0)
        return;
    pool->workers[index] = 0;
    if (status == 0)
        return;
    task *own = &pool->shared->tasks[index];
    task_kind kind = own->kind;
    own->kind = kind == TASK_RUN ? TASK_RECOVER : TASK_NONE;
    if (kind == TASK_RUN || kind == TASK_RECOVER)
        start_worker(pool, index, status);
    if (kind != TASK_RUN || pool->workers[index] < 0)
        report_loss(pool, own->run, status);
}

static void collect(worker_pool *pool)
{
    for (bool has_worker = true; has_worker;) {
        bool must_signal = lks_interruption() != 0 && !pool->summary->was_interrupted;
        pool->summary->was_interrupted = pool->summary->was_interrupted || must_signal;
        bool is_one_ending = false;
        has_worker = false;
        for (unsigned i = 0; i < pool->campaign->jobs; i++) {
            check_on_worker(pool, i);
            if (pool->workers[i] <= 0)
                continue;
            has_worker = true;
            is_one_ending = is_one_ending || pool->shared->tasks[i].kind == TASK_END;
            if (must_signal)
                kill(pool->workers[i], lks_interruption());
        }
        if (has_worker)
            receive_result(pool, is_one_ending ? LAST_POLL_MILLISECONDS : POLL_MILLISECONDS);
    }
    while (receive_result(pool, 0))
        continue;
    /* Of runs that never ended. They may be counted again after resuming, but are not lost. */
    while (pool->waiting_failures.count > 0) {
        uint64_t run = pool->waiting_failures.items[0].failure.run;
        count_failures_of(pool, run);
        announce_failures_of(pool, run);
    }
    pool->summary->was_interrupted = lks_interruption() != 0;
}

bool lks_campaign_run(const lks_campaign *campaign, lks_campaign_summary *summary,
                      lks_buffer *problem)
{
    *summary = (lks_campaign_summary){0};
    return lks_campaign_continue(campaign, summary, problem);
}

bool lks_campaign_continue(const lks_campaign *campaign, lks_campaign_summary *summary,
                           lks_buffer *problem)
{
    summary->planned_runs = planned_runs(campaign);
    worker_pool pool = {.campaign = campaign,
                        .summary = summary,
                        .shared = lks_share(sizeof(shared_state)),
                        .start = lks_now_in_seconds() - summary->seconds};
    LKS_ASSIGN(&pool.done_earlier, &summary->done_runs);
    pool.shared->must_stop = campaign->fails_fast && summary->groups.count > 0;
    /* Each worker starts a process of its own. */
    lks_target_release(campaign->target);
    /* Packets, so that results from two workers cannot interleave, however large. */
    bool has_socket = socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, pool.socket_ends) == 0;
    for (unsigned i = 0; has_socket && i < campaign->jobs; i++)
        start_worker(&pool, i, 0);
    bool has_started = pool.workers[0] > 0;
    if (!has_started)
        lks_buffer_printf(problem, "cannot start workers: %s", strerror(errno));
    if (has_socket) {
        collect(&pool);
        close(pool.socket_ends[0]);
        close(pool.socket_ends[1]);
    }
    lks_unshare(pool.shared, sizeof(shared_state));
    free(pool.done_earlier.items);
    free(pool.waiting_failures.items);
    lks_campaign_sort(summary);
    return has_started;
}
