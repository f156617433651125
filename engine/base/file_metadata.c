#include "base/file_metadata.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

typedef struct attribute_space {
    char names[XATTR_LIST_MAX];
    char wanted[XATTR_SIZE_MAX];
    char present[XATTR_SIZE_MAX];
} attribute_space;

/* The kernel derives these from each file's own bytes and inode. */
static bool is_derived(const char *name)
{
    return strcmp(name, "security.ima") == 0 || strcmp(name, "security.evm") == 0;
}

/* One that is already right is not set again, since setting a security label takes a privilege. */
static bool match_attribute(const char *from, int to, const char *name, attribute_space *space)
{
    ssize_t size = lgetxattr(from, name, space->wanted, sizeof space->wanted);
    if (size < 0)
        return errno == ENODATA && fremovexattr(to, name) == 0;
    if (fgetxattr(to, name, space->present, sizeof space->present) == size &&
        memcmp(space->wanted, space->present, (size_t)size) == 0)
        return true;
    return fsetxattr(to, name, space->wanted, (size_t)size, 0) == 0;
}

/* `list_bytes` is the result of listing names into `space`. */
static bool match_listed(const char *from, int to, ssize_t list_bytes, attribute_space *space)
{
    if (list_bytes < 0)
        return errno == ENOTSUP;
    for (const char *name = space->names; name < space->names + list_bytes;
         name += strlen(name) + 1) {
        if (!is_derived(name) && !match_attribute(from, to, name, space))
            return false;
    }
    return true;
}

/* The new file's own list matters too: it may have inherited an ACL from its folder. */
static bool copy_attributes(const char *from, int to)
{
    attribute_space *space = malloc(sizeof *space);
    bool is_copied = space != NULL &&
                     match_listed(from, to, flistxattr(to, space->names, XATTR_LIST_MAX), space) &&
                     match_listed(from, to, llistxattr(from, space->names, XATTR_LIST_MAX), space);
    free(space);
    return is_copied;
}

static bool copy_owner(const struct stat *old, int to)
{
    struct stat fresh;
    if (fstat(to, &fresh) != 0)
        return false;
    if (fresh.st_uid == old->st_uid && fresh.st_gid == old->st_gid)
        return true;
    /* A change of owner clears the set-user-ID and set-group-ID bits. */
    return fchown(to, old->st_uid, old->st_gid) == 0 && fchmod(to, old->st_mode & ALLPERMS) == 0;
}

bool lks_file_copy_metadata(const char *from, const char *to)
{
    struct stat old;
    if (lstat(from, &old) != 0)
        return false;
    int access_mode = (old.st_mode & S_IRUSR) != 0 ? O_RDONLY : O_WRONLY;
    int file = open(to, access_mode | O_NOFOLLOW | O_CLOEXEC);
    if (file < 0)
        return false;
    bool is_copied = copy_owner(&old, file) && copy_attributes(from, file);
    close(file);
    return is_copied;
}
