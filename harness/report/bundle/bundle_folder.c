#include "report/bundle/bundle_folder.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static const char manifest[] = "manifest.json";

/* Adds the names of its regular files, and returns their room. */
static uint64_t list_files(const char *folder, lks_strings *names)
{
    enum {
        BLOCK_BYTES = 512
    };
    struct stat facts;
    DIR *listing = lstat(folder, &facts) == 0 && S_ISDIR(facts.st_mode) ? opendir(folder) : NULL;
    if (listing == NULL)
        return 0;
    uint64_t bytes = (uint64_t)facts.st_blocks * BLOCK_BYTES;
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        if (fstatat(dirfd(listing), entry->d_name, &facts, AT_SYMLINK_NOFOLLOW) != 0 ||
            !S_ISREG(facts.st_mode))
            continue;
        LKS_ADD(names, lks_xstrdup(entry->d_name));
        /* Some file systems count a file's blocks only some time after it is written. */
        bytes += lks_max((size_t)facts.st_blocks * BLOCK_BYTES, (size_t)facts.st_size);
    }
    closedir(listing);
    return bytes;
}

uint64_t lks_bundle_disk_bytes(const char *folder)
{
    lks_strings names = {0};
    uint64_t bytes = list_files(folder, &names);
    bool is_whole = false;
    for (size_t i = 0; i < names.count; i++)
        is_whole = is_whole || strcmp(names.items[i], manifest) == 0;
    lks_strings_free(&names);
    return is_whole ? bytes : 0;
}

static bool copy_file(lks_folder *from, lks_folder *to, const char *name, lks_buffer *problem)
{
    lks_buffer bytes = LKS_BUFFER;
    bool is_ok = lks_read_file(lks_path_in(from, name), &bytes, problem) &&
                 lks_write_file(lks_path_in(to, name), lks_buffer_scan(&bytes), problem);
    lks_buffer_free(&bytes);
    return is_ok;
}

bool lks_bundle_copy(const char *from, const char *to, lks_buffer *problem)
{
    if (lks_is_same_file(from, to))
        return true;
    lks_folder source = {.path = from};
    lks_folder copy = {.path = to};
    lks_strings names = {0};
    list_files(from, &names);
    unlink(lks_path_in(&copy, manifest));
    bool is_ok = lks_make_folder(to, problem);
    for (size_t i = 0; is_ok && i < names.count; i++)
        is_ok = strcmp(names.items[i], manifest) == 0 ||
                copy_file(&source, &copy, names.items[i], problem);
    is_ok = is_ok && copy_file(&source, &copy, manifest, problem);
    lks_strings_free(&names);
    free(source.last_path);
    free(copy.last_path);
    return is_ok;
}
