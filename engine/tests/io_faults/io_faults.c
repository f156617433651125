#include "tests/io_faults/io_faults.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

int spoiled_open(const char *path, int flags, ...) __asm__("open");
ssize_t spoiled_write(int file, const void *bytes, size_t byte_count) __asm__("write");
int spoiled_fsync(int file) __asm__("fsync");
int spoiled_fchmod(int file, mode_t mode) __asm__("fchmod");
int spoiled_ftruncate(int file, off_t size) __asm__("ftruncate");
int spoiled_close(int file) __asm__("close");
int spoiled_rename(const char *from, const char *to) __asm__("rename");

enum {
    INTERRUPTIONS = 2,
    TRICKLE_BYTES = 7
};

spoiler_plan *spoiler;

/* The latest file that this process created, which is the one that it renames next. */
static struct {
    int descriptor;
    bool is_chosen;
    int spoiled_count;
} latest = {.descriptor = -1};

__attribute__((constructor)) static void map_plan(void)
{
    const char *path = getenv(SPOILER_PLAN_VARIABLE);
    if (path == NULL)
        return;
    int file = openat(AT_FDCWD, path, O_RDWR);
    spoiler = mmap(NULL, sizeof *spoiler, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (spoiler == MAP_FAILED)
        abort();
    syscall(SYS_close, file);
}

/* If it does, errno is set too. */
static bool spoils(spoiled_call call)
{
    if (spoiler == NULL || !latest.is_chosen || spoiler->call != call ||
        (spoiler->way == SPOIL_BY_INTERRUPTING && latest.spoiled_count == INTERRUPTIONS))
        return false;
    latest.spoiled_count++;
    spoiler->spoiled_count++;
    errno = spoiler->way == SPOIL_BY_INTERRUPTING ? EINTR : ENOSPC;
    return true;
}

int spoiled_open(const char *path, int flags, ...)
{
    if ((flags & O_CREAT) == 0)
        return openat(AT_FDCWD, path, flags);
    va_list arguments;
    va_start(arguments, flags);
    mode_t mode = va_arg(arguments, mode_t);
    va_end(arguments);

    latest.is_chosen = false;
    latest.spoiled_count = 0;
    if (spoiler != NULL && path[0] != '/') {
        int number = ++spoiler->file_count;
        latest.is_chosen = number == spoiler->file || (number > spoiler->file && spoiler->lasts);
    }
    latest.descriptor = spoils(SPOIL_OPEN) ? -1 : openat(AT_FDCWD, path, flags, mode);
    return latest.descriptor;
}

ssize_t spoiled_write(int file, const void *bytes, size_t byte_count)
{
    if (file == latest.descriptor && spoils(SPOIL_WRITE)) {
        if (spoiler->way == SPOIL_BY_TRICKLING)
            byte_count = byte_count < TRICKLE_BYTES ? byte_count : TRICKLE_BYTES;
        else if (spoiler->way == SPOIL_BY_FAILING && latest.spoiled_count == 1 && byte_count > 1)
            byte_count /= 2;
        else
            return -1;
    }
    return syscall(SYS_write, file, bytes, byte_count);
}

int spoiled_fsync(int file)
{
    /* No test cuts the power, and waiting for the disk would take most of their time. */
    return file == latest.descriptor && spoils(SPOIL_FSYNC) ? -1 : 0;
}

int spoiled_fchmod(int file, mode_t mode)
{
    if (file == latest.descriptor && spoils(SPOIL_FCHMOD))
        return -1;
    return (int)syscall(SYS_fchmod, file, mode);
}

int spoiled_ftruncate(int file, off_t size)
{
    if (latest.spoiled_count == 0 && spoils(SPOIL_FTRUNCATE))
        return -1;
    return (int)syscall(SYS_ftruncate, file, size);
}

/* As on Linux, the file is closed even when this fails. */
int spoiled_close(int file)
{
    int result = (int)syscall(SYS_close, file);
    if (file != latest.descriptor)
        return result;
    latest.descriptor = -1;
    return spoils(SPOIL_CLOSE) ? -1 : result;
}

int spoiled_rename(const char *from, const char *to)
{
    return spoils(SPOIL_RENAME) ? -1 : renameat(AT_FDCWD, from, AT_FDCWD, to);
}
