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
    bool is_in;
    lks_buffer bytes;
} result;

typedef struct crew {
    const lks_pool *pool;
    atomic_size_t *next_task;
    worker *workers;
    struct pollfd *pipes; /* The file is negative where there is no worker. */
    size_t worker_count;
    result *results;
    size_t reported_count;
} crew;

static _Noreturn void be_a_worker(const crew *team, int pipe)
{
    const lks_pool *pool = team->pool;
    lks_buffer bytes = LKS_BUFFER;
    bool is_heard = true;
    for (size_t task; is_heard && (task = (*team->next_task)++) < pool->task_count;) {
        lks_buffer_truncate(&bytes, 0);
        is_heard = lks_write_all(pipe, &task, sizeof task);
        pool->work(pool->context, task, &bytes);
        is_heard = is_heard && lks_write_all(pipe, &bytes.size, sizeof bytes.size) &&
                   lks_write_all(pipe, bytes.bytes, bytes.size);
    }
    if (pool->target != NULL)
        lks_target_release(pool->target);
    lks_buffer_free(&bytes);
    exit(is_heard ? EXIT_SUCCESS : EXIT_FAILURE);
}

static void start_worker(crew *team, size_t index)
{
    int ends[2];
    team->pipes[index] = (struct pollfd){.fd = -1, .events = POLLIN};
    if (pipe2(ends, O_CLOEXEC) != 0)
        return;
    pid_t process = lks_fork();
    if (process == 0)
        be_a_worker(team, ends[1]);
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        return;
    }
    team->workers[index] = (worker){.process = process};
    team->pipes[index].fd = ends[0];
    team->worker_count++;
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
static bool hear_worker(crew *team, worker *from, int pipe)
{
    if (!from->is_busy) {
        from->is_busy = read_all(pipe, &from->task, sizeof from->task);
        return from->is_busy;
    }
    result *got = &team->results[from->task];
    size_t size = 0;
    *got = (result){true, LKS_BUFFER};
    from->is_busy = !read_all(pipe, &size, sizeof size) ||
                    !read_all(pipe, lks_buffer_extend(&got->bytes, size), size);
    if (from->is_busy)
        lks_buffer_truncate(&got->bytes, 0);
    return !from->is_busy;
}

static void retire_worker(crew *team, size_t index)
{
    close(team->pipes[index].fd);
    team->pipes[index].fd = -1;
    waitpid(team->workers[index].process, NULL, 0);
    team->worker_count--;
    if (team->workers[index].is_busy)
        start_worker(team, index);
}

static void report_next(crew *team)
{
    size_t task = team->reported_count++;
    team->pool->report(team->pool->context, task, lks_buffer_scan(&team->results[task].bytes));
    lks_buffer_free(&team->results[task].bytes);
}

static void supervise(crew *team, size_t jobs)
{
    const lks_pool *pool = team->pool;
    if (pool->target != NULL)
        lks_target_release(pool->target);
    for (size_t i = 0; i < jobs; i++)
        start_worker(team, i);
    while (team->worker_count > 0) {
        bool has_news = poll(team->pipes, jobs, -1) > 0;
        for (size_t i = 0; has_news && i < jobs; i++) {
            if (team->pipes[i].revents != 0 &&
                !hear_worker(team, &team->workers[i], team->pipes[i].fd))
                retire_worker(team, i);
        }
        while (team->reported_count < pool->task_count && team->results[team->reported_count].is_in)
            report_next(team);
    }
}

void lks_pool_run(const lks_pool *pool)
{
    size_t jobs = lks_min(pool->jobs, pool->task_count);
    crew team = {.pool = pool,
                 .next_task = lks_share(sizeof(atomic_size_t)),
                 .workers = lks_xcalloc(jobs, sizeof(worker)),
                 .pipes = lks_xcalloc(jobs, sizeof(struct pollfd)),
                 .results = lks_xcalloc(pool->task_count, sizeof(result))};
    if (jobs > 1)
        supervise(&team, jobs);

    /* What no worker took, as when none could be started, is done here. */
    while (team.reported_count < pool->task_count) {
        size_t task = team.reported_count;
        if (task >= *team.next_task) {
            team.results[task].bytes = LKS_BUFFER;
            pool->work(pool->context, task, &team.results[task].bytes);
        }
        report_next(&team);
    }
    lks_unshare(team.next_task, sizeof(atomic_size_t));
    free(team.workers);
    free(team.pipes);
    free(team.results);
}
