/* Files and folders are known by device and inode, which cuts cycles and drops repeats. Links wait
 * until all that can be reached without them has been, and names are taken in byte order. So a file
 * goes by its own path where it has one, whatever order the file system lists it in. */
#include "support/walk.h"

#include <dirent.h>
#include <errno.h>
#include <search.h>
#include <sys/stat.h>

#include "support/json.h"

typedef struct identity {
    uint64_t device;
    uint64_t inode;
} identity;

typedef struct walker {
    const lks_walk *walk;
    size_t root_length; /* With its slash. */
    void *entered;      /* Folders, as a tree for tsearch. */
    void **added;       /* Files, likewise, for all operands. */
    bool has_accepted;
    bool has_bundles;
    lks_strings links;
    lks_strings *paths;
    lks_buffer *problem;
} walker;

static int compare_identities(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(identity));
}

/* False if the set had it already. */
static bool add_to_set(void **set, const struct stat *facts)
{
    identity *key = lks_xcalloc(1, sizeof *key);
    *key = (identity){facts->st_dev, facts->st_ino};
    bool is_new = *(identity **)lks_xnonnull(tsearch(key, set, compare_identities)) == key;
    if (!is_new)
        free(key);
    return is_new;
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static void sort_from(lks_strings *paths, size_t first)
{
    if (paths->count > first)
        qsort(paths->items + first, paths->count - first, sizeof *paths->items, compare_paths);
}

/* Web apps and browser extensions have a manifest.json too. */
static bool is_bundle(const char *folder)
{
    char *path = lks_xformat("%s/manifest.json", folder);
    lks_buffer text = LKS_BUFFER;
    lks_buffer ignored = LKS_BUFFER;
    cJSON *manifest =
        lks_read_file(path, &text, &ignored) ? cJSON_Parse(lks_buffer_string(&text)) : NULL;
    bool is_ours = cJSON_IsNumber(lks_json_member(manifest, "lockstep"));
    cJSON_Delete(manifest);
    lks_buffer_free(&ignored);
    lks_buffer_free(&text);
    free(path);
    return is_ours;
}

static bool list_folder(const char *folder, lks_strings *entries, lks_buffer *problem)
{
    DIR *listing = opendir(folder);
    if (listing == NULL) {
        lks_buffer_printf(problem, "%s: cannot read: %s", folder, strerror(errno));
        return false;
    }
    const char *slash = lks_has_suffix(folder, "/") ? "" : "/";
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        if (entry->d_name[0] != '.' && strcmp(entry->d_name, "node_modules") != 0)
            LKS_ADD(entries, lks_xformat("%s%s%s", folder, slash, entry->d_name));
    }
    closedir(listing);
    sort_from(entries, 0);
    return true;
}

/* A broken link has no facts. It is offered all the same, so that whoever wants it can report it.
 */
static void offer_file(walker *state, const char *path, const struct stat *facts)
{
    const lks_walk *walk = state->walk;
    if (!walk->accepts(walk->context, path, path + state->root_length))
        return;
    state->has_accepted = true;
    if (facts == NULL || add_to_set(state->added, facts))
        LKS_ADD(state->paths, lks_xstrdup(path));
}

static bool enter(walker *state, const char *folder);

static bool visit(walker *state, const char *path)
{
    struct stat facts;
    if (stat(path, &facts) != 0)
        offer_file(state, path, NULL);
    else if (S_ISREG(facts.st_mode))
        offer_file(state, path, &facts);
    else if (S_ISDIR(facts.st_mode) && is_bundle(path))
        state->has_bundles = true;
    else if (S_ISDIR(facts.st_mode) && !lks_is_same_file(path, state->walk->output_folder))
        return enter(state, path);
    return true;
}

static bool enter(walker *state, const char *folder)
{
    struct stat facts;
    if (stat(folder, &facts) == 0 && !add_to_set(&state->entered, &facts))
        return true;
    lks_strings entries = {0};
    bool is_ok = list_folder(folder, &entries, state->problem);
    for (size_t i = 0; is_ok && i < entries.count; i++) {
        if (lstat(entries.items[i], &facts) == 0 && S_ISLNK(facts.st_mode))
            LKS_ADD(&state->links, lks_xstrdup(entries.items[i]));
        else
            is_ok = visit(state, entries.items[i]);
    }
    lks_strings_free(&entries);
    return is_ok;
}

static bool walk_folder(walker *state, const char *folder)
{
    size_t first = state->paths->count;
    state->root_length = strlen(folder) + (lks_has_suffix(folder, "/") ? 0 : 1);
    bool is_ok = enter(state, folder);
    for (size_t i = 0; is_ok && i < state->links.count; i++)
        is_ok = visit(state, state->links.items[i]);
    sort_from(state->paths, first);
    lks_strings_free(&state->links);
    tdestroy(state->entered, free);
    if (!is_ok || state->has_accepted)
        return is_ok;
    lks_buffer_printf(state->problem, "%s: the folder holds no %s%s", folder, state->walk->wanted,
                      state->has_bundles ? "; a bundle counts only when it is named itself" : "");
    return false;
}

bool lks_walk_operands(const lks_walk *walk, char *const *operands, size_t count,
                       lks_strings *paths, lks_buffer *problem)
{
    void *added = NULL;
    struct stat facts;
    for (size_t i = 0; i < count; i++) {
        if (stat(operands[i], &facts) == 0)
            add_to_set(&added, &facts);
    }
    bool is_ok = true;
    for (size_t i = 0; is_ok && i < count; i++) {
        walker state = {.walk = walk, .added = &added, .paths = paths, .problem = problem};
        if (lks_is_folder(operands[i]))
            is_ok = walk_folder(&state, operands[i]);
        else
            LKS_ADD(paths, lks_xstrdup(operands[i]));
    }
    tdestroy(added, free);
    return is_ok;
}
