#include "io_faults.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

int intercept_open(const char *path, int flags, ...) __asm__("open");
ssize_t intercept_write(int file, const void *bytes, size_t byte_count) __asm__("write");
int intercept_fsync(int file) __asm__("fsync");
int intercept_fchmod(int file, mode_t mode) __asm__("fchmod");
int intercept_ftruncate(int file, off_t size) __asm__("ftruncate");
int intercept_close(int file) __asm__("close");
int intercept_rename(const char *from, const char *to) __asm__("rename");

enum {
    INTERRUPTIONS = 2,
    TRICKLE_BYTES = 7
};

io_fault_plan *io_faults;

/* The latest file that this process created, which is the one that it renames next. */
static struct {
    int descriptor;
    bool is_chosen;
    int injected_count;
} latest = {.descriptor = -1};

__attribute__((constructor)) static void map_plan(void)
{
    const char *path = getenv(IO_FAULT_PLAN_VARIABLE);
    if (path == NULL)
        return;
    int file = openat(AT_FDCWD, path, O_RDWR);
    io_faults = mmap(NULL, sizeof *io_faults, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (io_faults == MAP_FAILED)
        abort();
    syscall(SYS_close, file);
}

/* If it does, errno is set too. */
static bool injects_fault(io_call call)
{
    if (io_faults == NULL || !latest.is_chosen || io_faults->call != call ||
        (io_faults->way == IO_FAULT_INTERRUPTED && latest.injected_count == INTERRUPTIONS))
        return false;
    latest.injected_count++;
    io_faults->injected_count++;
    errno = io_faults->way == IO_FAULT_INTERRUPTED ? EINTR : ENOSPC;
    return true;
}

int intercept_open(const char *path, int flags, ...)
{
    if ((flags & O_CREAT) == 0)
        return openat(AT_FDCWD, path, flags);
    va_list arguments;
    va_start(arguments, flags);
    mode_t mode = va_arg(arguments, mode_t);
    va_end(arguments);

    latest.is_chosen = false;
    latest.injected_count = 0;
    if (io_faults != NULL && path[0] != '/') {
        int number = ++io_faults->file_count;
        latest.is_chosen =
            number == io_faults->file || (number > io_faults->file && io_faults->lasts);
    }
    latest.descriptor = injects_fault(IO_OPEN) ? -1 : openat(AT_FDCWD, path, flags, mode);
    return latest.descriptor;
}

ssize_t intercept_write(int file, const void *bytes, size_t byte_count)
{
    if (file == latest.descriptor && injects_fault(IO_WRITE)) {
        if (io_faults->way == IO_FAULT_SHORT_WRITE)
            byte_count = byte_count < TRICKLE_BYTES ? byte_count : TRICKLE_BYTES;
        else if (io_faults->way == IO_FAULT_NO_SPACE && latest.injected_count == 1 &&
                 byte_count > 1)
            byte_count /= 2;
        else
            return -1;
    }
    return syscall(SYS_write, file, bytes, byte_count);
}

int intercept_fsync(int file)
{
    /* No test cuts the power, and waiting for the disk would take most of their time. */
    return file == latest.descriptor && injects_fault(IO_FSYNC) ? -1 : 0;
}

int intercept_fchmod(int file, mode_t mode)
{
    if (file == latest.descriptor && injects_fault(IO_FCHMOD))
        return -1;
    return (int)syscall(SYS_fchmod, file, mode);
}

int intercept_ftruncate(int file, off_t size)
{
    if (latest.injected_count == 0 && injects_fault(IO_FTRUNCATE))
        return -1;
    return (int)syscall(SYS_ftruncate, file, size);
}

/* As on Linux, the file is closed even when this fails. */
int intercept_close(int file)
{
    int result = (int)syscall(SYS_close, file);
    if (file != latest.descriptor)
        return result;
    latest.descriptor = -1;
    return injects_fault(IO_CLOSE) ? -1 : result;
}

int intercept_rename(const char *from, const char *to)
{
    return injects_fault(IO_RENAME) ? -1 : renameat(AT_FDCWD, from, AT_FDCWD, to);
}
