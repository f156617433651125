#include "support/process.h"

#include <errno.h>
#include <fcntl.h>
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
    return lks_surely(block != MAP_FAILED ? block : NULL);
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

size_t lks_resident_megabytes(pid_t process)
{
    char text[128];
    snprintf(text, sizeof text, "/proc/%ld/statm", (long)process);
    int file = open(text, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return 0;
    ssize_t length = read(file, text, sizeof text - 1);
    close(file);
    text[length > 0 ? length : 0] = '\0';
    const char *second_field = strchr(text, ' ');
    size_t pages = second_field != NULL ? strtoull(second_field, NULL, 10) : 0;
    return pages * (size_t)sysconf(_SC_PAGESIZE) >> 20U;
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
