/* Replaces several files, all or none. Whatever takes room on the disk is done first, so that only
 * renames are left, and taking those back needs only renames too. */
#include <errno.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "languages/sruja/disk.h"

/* A folder that cannot be made shows when the file is staged. */
static void make_folders_for(lks_sruja_writes *writes, const char *path)
{
    for (const char *slash = path; (slash = strchr(slash + 1, '/')) != NULL;) {
        char *folder = lks_xstrdup_scan((lks_scan){path, slash});
        if (mkdir(folder, ACCESSPERMS) == 0)
            LKS_ADD(&writes->made_folders, folder);
        else
            free(folder);
    }
}

static lks_status stage(const char *path, lks_scan bytes, char **staged, lks_error *error)
{
    char temporary[PATH_MAX];
    LKS_TRY(lks_file_stage(path, bytes.at, lks_scan_length(bytes), temporary, error));
    *staged = lks_xstrdup(temporary);
    return LKS_OK;
}

/* Back up the file, unless `status` says that staging it has failed; and list it in any case. */
static bool add_write(lks_sruja_writes *writes, lks_sruja_write file, lks_status status,
                      lks_error *error, lks_buffer *problem)
{
    lks_buffer old = LKS_BUFFER;
    if (status == LKS_OK && access(file.path, F_OK) == 0) {
        status = lks_file_read(file.path, SIZE_MAX, &old, error);
        if (status == LKS_OK)
            status = stage(file.path, lks_buffer_scan(&old), &file.backup, error);
    }
    LKS_ADD(&writes->files, file);
    lks_buffer_free(&old);
    if (status != LKS_OK)
        lks_describe_error(problem, file.path, error);
    return status == LKS_OK;
}

bool lks_sruja_stage(lks_sruja_writes *writes, const char *path, lks_scan bytes, bool makes_folders,
                     lks_buffer *problem)
{
    if (lks_is_standard_output(path)) {
        writes->printed = LKS_BUFFER;
        lks_buffer_add(&writes->printed, bytes);
        return true;
    }
    if (makes_folders)
        make_folders_for(writes, path);
    lks_sruja_write file = {.path = lks_xstrdup(path)};
    lks_error error;
    lks_status status = stage(path, bytes, &file.staged, &error);
    return add_write(writes, file, status, &error, problem);
}

bool lks_sruja_stage_deletion(lks_sruja_writes *writes, const char *path, lks_buffer *problem)
{
    return add_write(writes, (lks_sruja_write){.path = lks_xstrdup(path)}, LKS_OK, &(lks_error){0},
                     problem);
}

static lks_status install(const lks_sruja_write *file, lks_error *error)
{
    if (file->staged != NULL)
        return lks_file_install(file->staged, file->path, error);
    if (unlink(file->path) == 0)
        return LKS_OK;
    return LKS_FAIL(error, LKS_ERROR_IO, "cannot delete: %s", strerror(errno));
}

static void forget(char **path)
{
    free(*path);
    *path = NULL;
}

static void put_back(lks_sruja_write *file, lks_buffer *problem)
{
    if (file->backup == NULL)
        unlink(file->path);
    else if (!lks_file_try_install(file->backup, file->path))
        lks_buffer_printf(problem, "; %s is patched, and cannot be put back from %s: %s",
                          file->path, file->backup, strerror(errno));
    forget(&file->backup);
}

bool lks_sruja_install(lks_sruja_writes *writes, lks_buffer *problem)
{
    if (writes->printed.size > 0 &&
        !lks_write_file(LKS_STANDARD_STREAM, lks_buffer_scan(&writes->printed), problem))
        return false;
    sigset_t all, earlier;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &earlier);
    size_t count = 0;
    for (; count < writes->files.count; count++) {
        lks_sruja_write *file = &writes->files.items[count];
        lks_error error;
        lks_status status = install(file, &error);
        forget(&file->staged);
        if (status != LKS_OK) {
            lks_describe_error(problem, file->path, &error);
            break;
        }
    }
    bool has_all = count == writes->files.count;
    while (!has_all && count > 0)
        put_back(&writes->files.items[--count], problem);
    lks_sruja_writes_free(writes);
    sigprocmask(SIG_SETMASK, &earlier, NULL);
    return has_all;
}

void lks_sruja_writes_free(lks_sruja_writes *writes)
{
    for (size_t i = 0; i < writes->files.count; i++) {
        lks_sruja_write *file = &writes->files.items[i];
        if (file->staged != NULL)
            unlink(file->staged);
        if (file->backup != NULL)
            unlink(file->backup);
        free(file->path);
        free(file->staged);
        free(file->backup);
    }
    /* Those that got a file are not empty, and stay. */
    for (size_t i = writes->made_folders.count; i-- > 0;)
        rmdir(writes->made_folders.items[i]);
    free(writes->files.items);
    lks_buffer_free(&writes->printed);
    lks_strings_free(&writes->made_folders);
    *writes = (lks_sruja_writes){0};
}
