#include "support/process.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

pid_t lks_fork(void)
{
    fflush(NULL);
    pid_t parent = getpid();
    pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        if (getppid() != parent)
            _exit(EXIT_FAILURE);
    }
    return child;
}

void *lks_share(size_t byte_count)
{
    void *block = mmap(NULL, byte_count, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    return lks_xnonnull(block != MAP_FAILED ? block : NULL);
}

void lks_unshare(void *block, size_t byte_count)
{
    munmap(block, byte_count);
}

double lks_processor_seconds(pid_t process)
{
    clockid_t clock;
    struct timespec used;
    if (clock_getcpuclockid(process, &clock) != 0 || clock_gettime(clock, &used) != 0)
        return 0;
    return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

/* The start of a file under /proc; empty if it cannot be read. */
static void read_facts(const char *path, char *text, size_t capacity)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = file >= 0 ? read(file, text, capacity - 1) : 0;
    if (file >= 0)
        close(file);
    text[length > 0 ? length : 0] = '\0';
}

size_t lks_resident_megabytes(pid_t process)
{
    char path[64];
    char text[128];
    snprintf(path, sizeof path, "/proc/%ld/statm", (long)process);
    read_facts(path, text, sizeof text);
    const char *second_field = strchr(text, ' ');
    size_t pages = second_field != NULL ? strtoull(second_field, NULL, 10) : 0;
    return pages * (size_t)sysconf(_SC_PAGESIZE) >> 20U;
}

size_t lks_family_megabytes(pid_t process)
{
    char pattern[64];
    snprintf(pattern, sizeof pattern, "/proc/%ld/task/*/children", (long)process);
    size_t megabytes = lks_resident_megabytes(process);
    glob_t threads;
    size_t thread_count = glob(pattern, GLOB_NOSORT, NULL, &threads) == 0 ? threads.gl_pathc : 0;
    for (size_t i = 0; i < thread_count; i++) {
        char children[1024];
        read_facts(threads.gl_pathv[i], children, sizeof children);
        char *rest = children;
        for (long child; (child = strtol(rest, &rest, 10)) > 0 && *rest == ' ';)
            megabytes += lks_family_megabytes((pid_t)child);
    }
    globfree(&threads);
    return megabytes;
}

void lks_name_ending(int status, lks_buffer *name)
{
    if (!WIFSIGNALED(status))
        lks_buffer_printf(name, "status-%d", WEXITSTATUS(status));
    else if (sigabbrev_np(WTERMSIG(status)) != NULL)
        lks_buffer_printf(name, "SIG%s", sigabbrev_np(WTERMSIG(status)));
    else
        lks_buffer_printf(name, "signal-%d", WTERMSIG(status));
}

void lks_describe_ending(int status, lks_buffer *text)
{
    if (!WIFSIGNALED(status)) {
        lks_buffer_printf(text, "exited with status %d", WEXITSTATUS(status));
        return;
    }
    lks_buffer_append_string(text, "was killed by ");
    lks_name_ending(status, text);
    lks_buffer_printf(text, " (%s)", strsignal(WTERMSIG(status)));
}

ssize_t lks_read_tail(int file, lks_buffer *tail, size_t most_bytes)
{
    char chunk[16384];
    ssize_t count = read(file, chunk, sizeof chunk);
    /* The tail is used as a string. */
    for (ssize_t i = 0; i < count; i++) {
        if (chunk[i] == '\0')
            chunk[i] = ' ';
    }
    if (count > 0)
        lks_buffer_append(tail, chunk, (size_t)count);
    if (tail->size > most_bytes)
        lks_buffer_splice(tail, (lks_edit){{0, tail->size - most_bytes}, "", 0});
    return count;
}

bool lks_write_all(int file, const void *bytes, size_t byte_count)
{
    for (size_t written = 0; written < byte_count;) {
        ssize_t count = write(file, (const char *)bytes + written, byte_count - written);
        if (count < 0 && errno != EINTR)
            return false;
        written += count > 0 ? (size_t)count : 0;
    }
    return true;
}
