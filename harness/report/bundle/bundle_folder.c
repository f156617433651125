#include "report/bundle/bundle_folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "report/bundle/checksums.h"

static const char manifest_name[] = "manifest.json";

static bool is_plain_folder(const char *path)
{
    struct stat facts;
    return lstat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

static bool is_plain_file(const char *path)
{
    struct stat facts;
    return lstat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

lks_strings lks_list_bundle(const char *folder)
{
    lks_strings names = {0};
    DIR *listing = is_plain_folder(folder) ? opendir(folder) : NULL;
    if (listing == NULL)
        return names;
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            LKS_ADD(&names, lks_xstrdup(entry->d_name));
    }
    closedir(listing);
    if (names.count > 1)
        qsort(names.items, names.count, sizeof *names.items, compare_names);
    return names;
}

static uint64_t disk_bytes_of(const char *path)
{
    enum {
        BLOCK_BYTES = 512
    };
    struct stat facts;
    if (lstat(path, &facts) != 0)
        return 0;
    /* Some file systems count a file's blocks only some time after it is written. */
    return lks_max((size_t)facts.st_blocks * BLOCK_BYTES,
                   S_ISREG(facts.st_mode) ? (size_t)facts.st_size : 0);
}

uint64_t lks_bundle_disk_bytes(const char *folder)
{
    lks_folder in = {.path = folder};
    lks_strings names = lks_list_bundle(folder);
    bool is_whole = names.count > 0 && is_plain_file(lks_path_in(&in, manifest_name));
    uint64_t bytes = disk_bytes_of(folder);
    for (size_t i = 0; i < names.count; i++)
        bytes += disk_bytes_of(lks_path_in(&in, names.items[i]));
    lks_strings_free(&names);
    free(in.last_path);
    return is_whole ? bytes : 0;
}

static bool is_bundle_file(const char *name)
{
    static const char *const patterns[] = {
        "script.jsonl",   "original.*",    "document.*",        "source-before.*",
        "source-after.*", "steps.json",    "anchors.txt",       "scopes.tsv",
        "pane.txt",       "tree.diff",     "tree-expected.txt", "tree-actual.txt",
        "failing-*.png",  "settled-*.png", "stderr.txt",        "report.html",
        ".lockstep-*~"};
    for (size_t i = 0; i < LKS_COUNT(patterns); i++) {
        if (fnmatch(patterns[i], name, 0) == 0)
            return true;
    }
    return false;
}

bool lks_has_only_bundle_files(const char *folder)
{
    lks_strings names = lks_list_bundle(folder);
    bool are_all_ours = true;
    for (size_t i = 0; i < names.count; i++)
        are_all_ours = are_all_ours && is_bundle_file(names.items[i]);
    lks_strings_free(&names);
    return are_all_ours;
}

cJSON *lks_read_untouched_manifest(const char *folder)
{
    lks_folder in = {.path = folder};
    lks_strings names = lks_list_bundle(folder);
    lks_buffer text = LKS_BUFFER;
    lks_buffer ignored = LKS_BUFFER;
    cJSON *manifest = NULL;
    if (is_plain_file(lks_path_in(&in, manifest_name)) &&
        lks_read_file(in.last_path, &text, &ignored))
        manifest = cJSON_Parse(lks_buffer_string(&text));
    bool is_untouched = names.count > 0 && names.count == (size_t)cJSON_GetArraySize(
                                                              lks_json_member(manifest, "files"));
    for (size_t i = 0; is_untouched && i < names.count; i++)
        is_untouched = is_plain_file(lks_path_in(&in, names.items[i])) &&
                       lks_matches_checksum(manifest, folder, names.items[i]);
    if (!is_untouched)
        cJSON_Delete(manifest);
    lks_buffer_free(&ignored);
    lks_buffer_free(&text);
    lks_strings_free(&names);
    free(in.last_path);
    return is_untouched ? manifest : NULL;
}

bool lks_bundle_remove(const char *folder)
{
    cJSON *manifest = lks_read_untouched_manifest(folder);
    if (manifest == NULL)
        return access(folder, F_OK) != 0;
    lks_folder in = {.path = folder};
    lks_strings names = lks_list_bundle(folder);
    unlink(lks_path_in(&in, manifest_name));
    for (size_t i = 0; i < names.count; i++) {
        if (lks_has_checksum(manifest, names.items[i]))
            unlink(lks_path_in(&in, names.items[i]));
    }
    rmdir(folder);
    lks_strings_free(&names);
    free(in.last_path);
    cJSON_Delete(manifest);
    return true;
}

static void unlock(lks_claim *claim)
{
    if (claim->file >= 0) {
        /* A child that was forked meanwhile would otherwise keep the lock. */
        flock(claim->file, LOCK_UN);
        close(claim->file);
    }
    free(claim->path);
    *claim = (lks_claim){.file = -1};
}

static bool is_empty(const char *folder)
{
    lks_strings names = lks_list_bundle(folder);
    size_t count = names.count;
    lks_strings_free(&names);
    return count == 0;
}

bool lks_claim_folder(lks_claim *claim, const char *wanted, lks_folder_test *fits, void *context,
                      lks_buffer *problem)
{
    *claim = (lks_claim){.file = -1};
    for (uint64_t number = 1;; number++) {
        unlock(claim);
        char *path = number == 1 ? lks_xstrdup(wanted)
                                 : lks_xformat("%s-%llu", wanted, (unsigned long long)number);
        claim->path = path;
        struct stat facts;
        bool is_new = lstat(path, &facts) != 0;
        if (is_new && !lks_make_folder(path, problem))
            return false;
        claim->file = open(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
        if (claim->file < 0 && is_new) {
            lks_buffer_printf(problem, "%s: cannot read: %s", path, strerror(errno));
            return false;
        }
        /* On a file system without such locks, the folder's contents alone decide. */
        bool is_taken =
            claim->file < 0 || (flock(claim->file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK);
        if (!is_taken && (is_empty(path) || fits(context, path)))
            return true;
    }
}

void lks_release_claim(lks_claim *claim)
{
    if (claim->file >= 0)
        rmdir(claim->path);
    unlock(claim);
}

static bool have_same_bytes(const char *a, const char *b)
{
    lks_buffer first = LKS_BUFFER;
    lks_buffer second = LKS_BUFFER;
    lks_buffer ignored = LKS_BUFFER;
    bool are_same = is_plain_file(a) && is_plain_file(b) && lks_read_file(a, &first, &ignored) &&
                    lks_read_file(b, &second, &ignored) && lks_buffer_equals(&first, &second);
    lks_buffer_free(&ignored);
    lks_buffer_free(&second);
    lks_buffer_free(&first);
    return are_same;
}

/* Whether it holds nothing but files of `source`, as after an earlier copy, whole or not. */
static bool is_copy_of(void *source, const char *folder)
{
    lks_folder copy = {.path = folder};
    lks_strings names = lks_list_bundle(folder);
    bool is_copy = true;
    for (size_t i = 0; is_copy && i < names.count; i++)
        is_copy = have_same_bytes(lks_path_in(source, names.items[i]),
                                  lks_path_in(&copy, names.items[i]));
    lks_strings_free(&names);
    free(copy.last_path);
    return is_copy;
}

static bool copy_if_missing(lks_folder *from, lks_folder *to, const char *name, lks_buffer *problem)
{
    if (!is_plain_file(lks_path_in(from, name)) || is_plain_file(lks_path_in(to, name)))
        return true;
    lks_buffer bytes = LKS_BUFFER;
    bool is_ok = lks_read_file(from->last_path, &bytes, problem) &&
                 lks_write_file(to->last_path, lks_buffer_scan(&bytes), problem);
    lks_buffer_free(&bytes);
    return is_ok;
}

/* The script first and the manifest last, as when it was written. */
static bool copy_files(lks_folder *from, lks_folder *to, lks_buffer *problem)
{
    lks_strings names = lks_list_bundle(from->path);
    bool is_ok = copy_if_missing(from, to, "script.jsonl", problem);
    for (size_t i = 0; is_ok && i < names.count; i++)
        is_ok = strcmp(names.items[i], manifest_name) == 0 ||
                copy_if_missing(from, to, names.items[i], problem);
    lks_strings_free(&names);
    return is_ok && copy_if_missing(from, to, manifest_name, problem);
}

char *lks_bundle_copy(const char *from, const char *wanted, lks_buffer *problem)
{
    if (lks_is_same_file(from, wanted))
        return lks_xstrdup(wanted);
    lks_folder source = {.path = from};
    lks_claim claim;
    bool is_claimed = lks_claim_folder(&claim, wanted, is_copy_of, &source, problem);
    lks_folder copy = {.path = claim.path};
    char *path = is_claimed && copy_files(&source, &copy, problem) ? lks_xstrdup(claim.path) : NULL;
    lks_release_claim(&claim);
    free(source.last_path);
    free(copy.last_path);
    return path;
}
