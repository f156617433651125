/* Whole-file reads, and atomic replacement: the bytes go to a temporary file in the same folder,
 * which is synced and then renamed over the target. A reader sees the old file or the new one, and
 * a failure removes the temporary file.
 *
 * A rename makes a new inode, so the temporary file first takes the target's owner and extended
 * attributes. Where it may not, or the target has other hard links, the target is overwritten
 * instead. That is not atomic: a failure writes the old bytes back, and after a crash the new ones
 * are still in the temporary file. */
#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file_metadata.h"

static lks_status fail_with_errno(lks_error *error, const char *verb)
{
    return LKS_FAIL(error, LKS_ERROR_IO, "cannot %s: %s", verb, strerror(errno));
}

lks_status lks_file_read_descriptor(int file, size_t most_bytes, lks_buffer *contents,
                                    lks_error *error)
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
    lks_status status = lks_file_read_descriptor(file, most_bytes, contents, error);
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

static bool set_contents(int file, const lks_buffer *contents)
{
    return lseek(file, 0, SEEK_SET) == 0 && write_all(file, contents->bytes, contents->size) &&
           TEMP_FAILURE_RETRY(ftruncate(file, (off_t)contents->size)) == 0 &&
           TEMP_FAILURE_RETRY(fsync(file)) == 0;
}

typedef enum replacement {
    REPLACED,
    LEFT_AS_IT_WAS,
    LEFT_DAMAGED
} replacement;

/* Signals wait, so that Ctrl-C cannot leave half of each version. Sets errno if it fails. */
static replacement exchange_contents(int file, const lks_buffer *old, const lks_buffer *fresh)
{
    sigset_t all, earlier;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &earlier);
    replacement result = REPLACED;
    if (!set_contents(file, fresh)) {
        int cause = errno;
        result = set_contents(file, old) ? LEFT_AS_IT_WAS : LEFT_DAMAGED;
        errno = cause;
    }
    pthread_sigmask(SIG_SETMASK, &earlier, NULL);
    return result;
}

static replacement overwrite(const char *temporary, const char *path)
{
    int file = open(path, O_RDWR | O_NOFOLLOW | O_CLOEXEC);
    if (file < 0)
        return LEFT_AS_IT_WAS;
    lks_buffer old = {0}, fresh = {0};
    replacement result = LEFT_AS_IT_WAS;
    if (lks_file_read_descriptor(file, SIZE_MAX, &old, NULL) == LKS_OK &&
        lks_file_read(temporary, SIZE_MAX, &fresh, NULL) == LKS_OK)
        result = exchange_contents(file, &old, &fresh);
    int cause = errno;
    if (result == REPLACED)
        unlink(temporary);
    close(file);
    lks_buffer_free(&old);
    lks_buffer_free(&fresh);
    errno = cause;
    return result;
}

static replacement replace_with(const char *temporary, const char *path)
{
    struct stat old;
    if (lstat(path, &old) == 0 && S_ISREG(old.st_mode) &&
        (old.st_nlink > 1 || !lks_file_copy_metadata(path, temporary)))
        return overwrite(temporary, path);
    return rename(temporary, path) == 0 ? REPLACED : LEFT_AS_IT_WAS;
}

bool lks_file_try_install(const char *temporary, const char *path)
{
    return replace_with(temporary, path) == REPLACED;
}

lks_status lks_file_install(const char *temporary, const char *path, lks_error *error)
{
    replacement result = replace_with(temporary, path);
    if (result != LEFT_DAMAGED)
        return result == REPLACED ? LKS_OK : abandon(temporary, error);
    const char *slash = strrchr(temporary, '/');
    return LKS_FAIL(error, LKS_ERROR_IO,
                    "cannot write: %s; it may be damaged, and %s beside it has the new bytes",
                    strerror(errno), slash != NULL ? slash + 1 : temporary);
}

lks_status lks_file_replace(const char *path, const char *bytes, size_t byte_count,
                            lks_error *error)
{
    char temporary[PATH_MAX];
    LKS_TRY(lks_file_stage(path, bytes, byte_count, temporary, error));
    return lks_file_install(temporary, path, error);
}
