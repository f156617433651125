/* The lock is a set of POSIX record locks on an empty file. They need no room on the disk, work
 * over NFS, are not inherited by workers, and end with their process however it dies.
 *
 * Byte 0 is held while a process joins or leaves. Each shard then holds a byte of its own alone,
 * and shares one that its plan's hash chooses. So a lock on any other plan's byte is another
 * campaign. */
#include "cli/stress/folder_lock.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/hash.h"
#include "cli/cli.h"

static const off_t mutex_byte = 0;
static const off_t first_shard_byte = 1;
static const off_t first_plan_byte = INT64_C(1) << 33U;

/* A length of 0 has no end. */
static struct flock region(short type, off_t start, off_t length)
{
    return (struct flock){.l_type = type, .l_whence = SEEK_SET, .l_start = start, .l_len = length};
}

static bool set_lock(int file, int command, short type, off_t byte)
{
    struct flock wanted = region(type, byte, 1);
    return fcntl(file, command, &wanted) == 0;
}

static bool is_held_by_another(int file, off_t start, off_t length)
{
    struct flock probe = region(F_WRLCK, start, length);
    return fcntl(file, F_GETLK, &probe) == 0 && probe.l_type != F_UNLCK;
}

static off_t byte_of_plan(const cJSON *plan)
{
    enum {
        DROPPED_BITS = 4 /* So that the sum stays a valid offset. */
    };
    lks_buffer text = LKS_BUFFER;
    lks_json_finish(cJSON_Duplicate(plan, true), false, &text);
    uint64_t hash = lks_hash_bytes(0, text.bytes, text.size);
    lks_buffer_free(&text);
    return first_plan_byte + 1 + (off_t)(hash >> DROPPED_BITS);
}

static bool is_still_at(int file, const char *path)
{
    struct stat opened;
    struct stat named;
    return fstat(file, &opened) == 0 && lstat(path, &named) == 0 && opened.st_dev == named.st_dev &&
           opened.st_ino == named.st_ino;
}

/* The file with its mutex byte held, or -1. The last process to leave removes the file, and perhaps
 * the folder, so either may go at any point. */
static int open_with_mutex(const char *folder, const char *path)
{
    enum {
        MOST_ATTEMPTS = 8
    };
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        lks_buffer ignored = LKS_BUFFER;
        lks_make_folder(folder, &ignored);
        lks_buffer_free(&ignored);
        int file = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
        if (file < 0)
            continue;
        bool can_lock = set_lock(file, F_SETLKW, F_WRLCK, mutex_byte);
        if (!can_lock || is_still_at(file, path))
            return file;
        close(file);
    }
    return -1;
}

bool lks_lock_folder(lks_folder_lock *lock, const char *folder, const cJSON *plan, uint64_t shard)
{
    char *path = lks_xformat("%s/.lockstep-lock", folder);
    int file = open_with_mutex(folder, path);
    if (file < 0) {
        free(path);
        return true;
    }
    *lock = (lks_folder_lock){path, file};
    off_t plan_byte = byte_of_plan(plan);
    off_t shard_byte = first_shard_byte + (off_t)shard;
    const char *occupant = NULL;
    if (is_held_by_another(file, first_plan_byte, plan_byte - first_plan_byte) ||
        is_held_by_another(file, plan_byte + 1, 0))
        occupant = "another campaign";
    else if (is_held_by_another(file, shard_byte, 1))
        occupant =
            shard == LKS_MERGING ? "another merge" : "the same campaign, or the same shard of it,";
    if (occupant != NULL) {
        lks_unlock_folder(lock);
        return !lks_report_error(
            "%s: %s is already running in this folder; wait for it, or give another --out", folder,
            occupant);
    }
    set_lock(file, F_SETLK, F_WRLCK, shard_byte);
    set_lock(file, F_SETLK, F_RDLCK, plan_byte);
    set_lock(file, F_SETLK, F_UNLCK, mutex_byte);
    return true;
}

void lks_unlock_folder(lks_folder_lock *lock)
{
    if (lock->path == NULL)
        return;
    set_lock(lock->file, F_SETLKW, F_WRLCK, mutex_byte);
    if (!is_held_by_another(lock->file, first_shard_byte, 0) && is_still_at(lock->file, lock->path))
        unlink(lock->path);
    close(lock->file);
    free(lock->path);
    *lock = (lks_folder_lock){0};
}
