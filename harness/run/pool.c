/* Workers take task numbers from a shared counter. Each has a pipe of its own, on which it names a
 * task as it begins and sends the result as it ends, so that its death costs that task alone. */
#include "run/pool.h"

#include <fcntl.h>
#include <poll.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/process.h"

typedef struct worker {
    pid_t process;
    bool is_busy;
    size_t task;
} worker;

typedef struct result {
    bool is_received;
    lks_buffer bytes;
} result;

typedef struct supervisor {
    const lks_pool *pool;
    atomic_size_t *next_task;
    worker *workers;
    struct pollfd *pipes; /* The file is negative where there is no worker. */
    size_t worker_count;
    result *results;
    size_t reported_count;
} supervisor;

static _Noreturn void run_worker(const supervisor *state, int pipe)
{
    const lks_pool *pool = state->pool;
    lks_buffer bytes = LKS_BUFFER;
    bool is_connected = true;
    for (size_t task; is_connected && (task = (*state->next_task)++) < pool->task_count;) {
        lks_buffer_truncate(&bytes, 0);
        is_connected = lks_write_all(pipe, &task, sizeof task);
        pool->work(pool->context, task, &bytes);
        is_connected = is_connected && lks_write_all(pipe, &bytes.size, sizeof bytes.size) &&
                       lks_write_all(pipe, bytes.bytes, bytes.size);
    }
    if (pool->target != NULL)
        lks_target_release(pool->target);
    lks_buffer_free(&bytes);
    exit(is_connected ? EXIT_SUCCESS : EXIT_FAILURE);
}

static void start_worker(supervisor *state, size_t index)
{
    int ends[2];
    state->pipes[index] = (struct pollfd){.fd = -1, .events = POLLIN};
    if (pipe2(ends, O_CLOEXEC) != 0)
        return;
    pid_t process = lks_fork();
    if (process == 0)
        run_worker(state, ends[1]);
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        return;
    }
    state->workers[index] = (worker){.process = process};
    state->pipes[index].fd = ends[0];
    state->worker_count++;
}

static bool read_all(int file, void *bytes, size_t byte_count)
{
    for (size_t done = 0; done < byte_count;) {
        ssize_t count = read(file, (char *)bytes + done, byte_count - done);
        if (count <= 0)
            return false;
        done += (size_t)count;
    }
    return true;
}

/* False once the worker has gone. */
static bool read_from_worker(supervisor *state, worker *from, int pipe)
{
    if (!from->is_busy) {
        from->is_busy = read_all(pipe, &from->task, sizeof from->task);
        return from->is_busy;
    }
    result *got = &state->results[from->task];
    size_t size = 0;
    *got = (result){true, LKS_BUFFER};
    from->is_busy = !read_all(pipe, &size, sizeof size) ||
                    !read_all(pipe, lks_buffer_extend(&got->bytes, size), size);
    if (from->is_busy)
        lks_buffer_truncate(&got->bytes, 0);
    return !from->is_busy;
}

static void reap_worker(supervisor *state, size_t index)
{
    close(state->pipes[index].fd);
    state->pipes[index].fd = -1;
    waitpid(state->workers[index].process, NULL, 0);
    state->worker_count--;
    if (state->workers[index].is_busy)
        start_worker(state, index);
}

static void report_next(supervisor *state)
{
    size_t task = state->reported_count++;
    state->pool->report(state->pool->context, task, lks_buffer_scan(&state->results[task].bytes));
    lks_buffer_free(&state->results[task].bytes);
}

static void supervise(supervisor *state, size_t jobs)
{
    const lks_pool *pool = state->pool;
    if (pool->target != NULL)
        lks_target_release(pool->target);
    for (size_t i = 0; i < jobs; i++)
        start_worker(state, i);
    while (state->worker_count > 0) {
        bool is_readable = poll(state->pipes, jobs, -1) > 0;
        for (size_t i = 0; is_readable && i < jobs; i++) {
            if (state->pipes[i].revents != 0 &&
                !read_from_worker(state, &state->workers[i], state->pipes[i].fd))
                reap_worker(state, i);
        }
        while (state->reported_count < pool->task_count &&
               state->results[state->reported_count].is_received)
            report_next(state);
    }
}

void lks_pool_run(const lks_pool *pool)
{
    size_t jobs = lks_min(pool->jobs, pool->task_count);
    supervisor state = {.pool = pool,
                        .next_task = lks_share(sizeof(atomic_size_t)),
                        .workers = lks_xcalloc(jobs, sizeof(worker)),
                        .pipes = lks_xcalloc(jobs, sizeof(struct pollfd)),
                        .results = lks_xcalloc(pool->task_count, sizeof(result))};
    if (jobs > 1)
        supervise(&state, jobs);

    /* What no worker took, as when none could be started, is done here. */
    while (state.reported_count < pool->task_count) {
        size_t task = state.reported_count;
        if (task >= *state.next_task) {
            state.results[task].bytes = LKS_BUFFER;
            pool->work(pool->context, task, &state.results[task].bytes);
        }
        report_next(&state);
    }
    lks_unshare(state.next_task, sizeof(atomic_size_t));
    free(state.workers);
    free(state.pipes);
    free(state.results);
}
