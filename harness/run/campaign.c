/* The workers take run numbers from a shared counter, and send their results down one pipe. */
#include "run/campaign.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

_Static_assert(sizeof(lks_run_result) <= PIPE_BUF, "results from two workers must not interleave");

enum {
    PROGRESS_MILLISECONDS = 200
};

typedef struct shared_state {
    _Atomic uint64_t next_turn;
    atomic_bool must_stop;
    _Atomic uint64_t current_runs[]; /* One for each worker. */
} shared_state;

static double now_in_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static uint64_t planned_runs(const lks_campaign *campaign)
{
    uint64_t all = campaign->runs_per_document * campaign->document_count;
    return (all + campaign->shard_count - 1 - campaign->shard) / campaign->shard_count;
}

static void work(const lks_campaign *campaign, shared_state *shared, unsigned worker, int pipe_end,
                 double start)
{
    for (;;) {
        uint64_t turn = shared->next_turn++;
        bool is_late = campaign->seconds > 0 && now_in_seconds() - start >= campaign->seconds;
        if (shared->must_stop || (is_late && turn > 0) ||
            (campaign->runs_per_document > 0 && turn >= planned_runs(campaign)))
            return;
        uint64_t run = turn * campaign->shard_count + campaign->shard;
        shared->current_runs[worker] = run;
        lks_run_result result = lks_campaign_run_one(campaign, run);
        if (campaign->fails_fast && result.invariant[0] != '\0')
            shared->must_stop = true;
        if (write(pipe_end, &result, sizeof result) != (ssize_t)sizeof result)
            return;
    }
}

static void count_result(const lks_campaign *campaign, lks_campaign_summary *summary,
                         const lks_run_result *result)
{
    summary->runs++;
    summary->digest += result->digest;
    summary->unusable_count += result->is_unusable ? 1 : 0;
    lks_tally_add(&summary->tally, &result->tally);
    if (result->invariant[0] != '\0')
        LKS_ADD(&summary->failures, *result);
    if (campaign->on_progress != NULL)
        campaign->on_progress(campaign, summary, result);
}

static void collect(const lks_campaign *campaign, int pipe_end, double start,
                    lks_campaign_summary *summary)
{
    for (;;) {
        struct pollfd waiting = {.fd = pipe_end, .events = POLLIN};
        bool is_ready = poll(&waiting, 1, PROGRESS_MILLISECONDS) > 0;
        summary->seconds = now_in_seconds() - start;
        lks_run_result result;
        if (!is_ready && campaign->on_progress != NULL)
            campaign->on_progress(campaign, summary, NULL);
        if (is_ready && read(pipe_end, &result, sizeof result) != (ssize_t)sizeof result)
            return;
        if (is_ready)
            count_result(campaign, summary, &result);
    }
}

/* A worker that dies must not pass for one that found nothing. */
static void await_worker(const lks_campaign *campaign, pid_t worker, uint64_t run,
                         lks_campaign_summary *summary)
{
    int status = 0;
    while (waitpid(worker, &status, 0) < 0 && errno == EINTR)
        continue;
    if (WIFEXITED(status) && WEXITSTATUS(status) == 0)
        return;
    lks_run_result result = {.run = run, .invariant = "crash"};
    snprintf(result.text, sizeof result.text,
             "FAILED crash: a worker ended with %s %d in run %llu, on %s\n",
             WIFSIGNALED(status) ? "signal" : "status",
             WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status), (unsigned long long)run,
             lks_campaign_document_of(campaign, run)->name);
    count_result(campaign, summary, &result);
}

static int compare_runs(const void *a, const void *b)
{
    uint64_t left = ((const lks_run_result *)a)->run;
    uint64_t right = ((const lks_run_result *)b)->run;
    return (left > right) - (left < right);
}

static bool run_workers(const lks_campaign *campaign, shared_state *shared, const int pipe_ends[2],
                        lks_campaign_summary *summary)
{
    double start = now_in_seconds();
    pid_t workers[LKS_MOST_JOBS];
    unsigned started = 0;
    fflush(NULL);
    for (; started < campaign->jobs && (workers[started] = fork()) >= 0; started++) {
        if (workers[started] == 0) {
            close(pipe_ends[0]);
            work(campaign, shared, started, pipe_ends[1], start);
            exit(0);
        }
    }
    close(pipe_ends[1]);
    collect(campaign, pipe_ends[0], start, summary);
    close(pipe_ends[0]);
    for (unsigned i = 0; i < started; i++)
        await_worker(campaign, workers[i], shared->current_runs[i], summary);
    return started > 0;
}

bool lks_campaign_run(const lks_campaign *campaign, lks_campaign_summary *summary,
                      lks_buffer *problem)
{
    *summary = (lks_campaign_summary){.planned_runs = planned_runs(campaign)};
    size_t size = sizeof(shared_state) + campaign->jobs * sizeof(uint64_t);
    shared_state *shared =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    int pipe_ends[2];
    bool has_run = shared != MAP_FAILED && pipe(pipe_ends) == 0 &&
                   run_workers(campaign, shared, pipe_ends, summary);
    if (!has_run)
        lks_buffer_printf(problem, "cannot start workers: %s", strerror(errno));
    if (shared != MAP_FAILED)
        munmap(shared, size);
    if (summary->failures.count > 1)
        qsort(summary->failures.items, summary->failures.count, sizeof(lks_run_result),
              compare_runs);
    return has_run;
}
