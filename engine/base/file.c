/* Whole-file reads, and atomic replacement: the bytes go to a temporary file in the same folder,
 * which is synced and then renamed over the target. A reader sees the old file or the new one, and
 * a failure removes the temporary file. */
#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static lks_status fail_with_errno(lks_error *error, const char *verb)
{
    return LKS_FAIL(error, LKS_ERROR_IO, "cannot %s: %s", verb, strerror(errno));
}

static lks_status read_all(int file, size_t most_bytes, lks_buffer *contents, lks_error *error)
{
    /* The file's size lets a large one be refused at once. Pipes have no size, so the bytes are
     * counted too. */
    struct stat facts;
    bool too_large = fstat(file, &facts) == 0 && (size_t)facts.st_size > most_bytes;
    for (size_t total = 0; !too_large; too_large = total > most_bytes) {
        char chunk[16384];
        ssize_t count = read(file, chunk, sizeof chunk);
        if (count == 0)
            return lks_buffer_status(contents);
        if (count < 0 && errno != EINTR)
            return fail_with_errno(error, "read");
        if (count > 0) {
            lks_buffer_append(contents, chunk, (size_t)count);
            total += (size_t)count;
        }
    }
    return LKS_FAIL(error, LKS_ERROR_LIMIT, "the file is over the limit of %zu bytes", most_bytes);
}

lks_status lks_file_read(const char *path, size_t most_bytes, lks_buffer *contents,
                         lks_error *error)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return fail_with_errno(error, "read");
    lks_status status = read_all(file, most_bytes, contents, error);
    close(file);
    return status;
}

static bool write_all(int file, const char *bytes, size_t byte_count)
{
    /* Writing past this limit would end the process with SIGXFSZ, and leave the file behind. */
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && byte_count > limit.rlim_cur) {
        errno = EFBIG;
        return false;
    }
    size_t written = 0;
    while (written < byte_count) {
        ssize_t count = write(file, bytes + written, byte_count - written);
        if (count < 0 && errno != EINTR)
            return false;
        if (count > 0)
            written += (size_t)count;
    }
    return true;
}

static int create_beside(const char *path, char temporary[PATH_MAX])
{
    enum {
        MOST_ATTEMPTS = 100
    };
    /* A process-wide counter avoids retrying the names of files that are already staged. */
    static atomic_uint serial;
    /* Not named after the file, whose own name may be as long as a name can be. */
    const char *slash = strrchr(path, '/');
    int folder_length = slash != NULL ? (int)(slash + 1 - path) : 0;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        int length = snprintf(temporary, PATH_MAX, "%.*s.lockstep-%ld-%u~", folder_length, path,
                              (long)getpid(), serial++);
        if (length >= PATH_MAX) {
            errno = ENAMETOOLONG;
            return -1;
        }
        int file = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0 || (errno != EEXIST && errno != EINTR))
            return file;
    }
    return -1;
}

static lks_status abandon(const char *temporary, lks_error *error)
{
    lks_status status = fail_with_errno(error, "write");
    unlink(temporary);
    return status;
}

lks_status lks_file_stage(const char *path, const char *bytes, size_t byte_count,
                          char temporary[PATH_MAX], lks_error *error)
{
    /* A link that appears after this look is replaced by rename(), never followed. */
    struct stat old;
    bool exists = lstat(path, &old) == 0;
    if (exists && S_ISLNK(old.st_mode))
        return LKS_FAIL(error, LKS_ERROR_IO, "cannot write: it is a symbolic link");
    if (exists && !S_ISREG(old.st_mode))
        return LKS_FAIL(error, LKS_ERROR_IO, "cannot write: it is not a regular file");
    if (exists && access(path, W_OK) != 0)
        return fail_with_errno(error, "write");

    int file = create_beside(path, temporary);
    if (file < 0)
        return fail_with_errno(error, "write");
    bool written = (!exists || fchmod(file, old.st_mode & ALLPERMS) == 0) &&
                   write_all(file, bytes, byte_count) && TEMP_FAILURE_RETRY(fsync(file)) == 0;
    /* An interrupted close has still closed the file, and fsync has already flushed its bytes. */
    written = (close(file) == 0 || errno == EINTR) && written;
    return written ? LKS_OK : abandon(temporary, error);
}

lks_status lks_file_install(const char *temporary, const char *path, lks_error *error)
{
    return rename(temporary, path) == 0 ? LKS_OK : abandon(temporary, error);
}

lks_status lks_file_replace(const char *path, const char *bytes, size_t byte_count,
                            lks_error *error)
{
    char temporary[PATH_MAX];
    LKS_TRY(lks_file_stage(path, bytes, byte_count, temporary, error));
    return lks_file_install(temporary, path, error);
}
