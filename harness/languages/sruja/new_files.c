/* Files that a patch creates, and that its inverse deletes.
 *
 * The engine only edits the documents that it is given. So a file that a `move` or a `restore`
 * names and that does not exist joins the workspace as an empty document, and is written only if it
 * gets some text. Its entry in the inverse is marked `delete`. */
#include <sys/stat.h>

#include "formats/sruja/schema.h"
#include "languages/sruja/disk.h"
#include "support/json.h"

/* SIZE_MAX if there is none. */
static size_t find_file(const lks_sruja_disk *disk, const char *name)
{
    for (size_t i = 0; i < disk->files.count; i++) {
        if (lks_are_same_strings(disk->files.items[i].name, name))
            return i;
    }
    return SIZE_MAX;
}

/* Why a file of that name would not be part of the workspace; or NULL. */
static const char *find_obstacle(const lks_file_job *job, const lks_sruja_disk *disk,
                                 const char *name, const char *path)
{
    struct stat facts;
    if (!lks_has_suffix(name, ".sruja"))
        return "its name does not end in .sruja";
    if (name[0] == '/' || name[0] == '.' || strstr(name, "/.") != NULL ||
        strstr(name, "//") != NULL)
        return "it is not a plain path below the folder";
    if (lstat(path, &facts) == 0 || lks_are_same_strings(path, job->output_path))
        return disk->is_folder ? "something else has that name"
                               : "it exists; pass the folder to patch both";
    if (!disk->is_folder && (stat(job->path, &facts) != 0 || !S_ISREG(facts.st_mode) ||
                             lks_are_same_strings(job->output_path, "-")))
        return "a stream holds only one file; pass a folder";
    bool follows_link = false;
    for (const char *slash = path + strlen(path) - strlen(name);
         (slash = strchr(slash + 1, '/')) != NULL;) {
        char *folder = lks_xstrdup_scan((lks_scan){path, slash});
        follows_link |= lstat(folder, &facts) == 0 && S_ISLNK(facts.st_mode);
        free(folder);
    }
    return follows_link ? "its path leads through a symbolic link" : NULL;
}

static lks_file_verdict provide(lks_file_job *job, lks_sruja_disk *disk, const char *name)
{
    if (name == NULL || find_file(disk, name) != SIZE_MAX)
        return LKS_FILE_FINE;
    const char *neighbour = job->output_path != NULL ? job->output_path : job->path;
    char *path =
        disk->is_folder ? lks_xformat("%s/%s", job->path, name) : lks_path_beside(neighbour, name);
    const char *obstacle = find_obstacle(job, disk, name, path);
    if (obstacle == NULL) {
        lks_sruja_disk_add_new(job, disk, path, name);
    } else {
        char shown[128];
        lks_copy_visible(shown, sizeof shown, name);
        lks_buffer_printf(&job->problem,
                          "%s: the workspace has no file \"%s\", and cannot create it: %s",
                          job->change_path, shown, obstacle);
    }
    free(path);
    return obstacle == NULL ? LKS_FILE_FINE : LKS_FILE_REFUSED;
}

static lks_file_verdict provide_for_moves(lks_file_job *job, lks_sruja_disk *disk,
                                          const cJSON *patch)
{
    if (lks_sruja_has_type(patch, "move"))
        return provide(job, disk, lks_json_string(patch, "file"));
    lks_file_verdict verdict = LKS_FILE_FINE;
    const cJSON *parts = lks_json_member(patch, "patches");
    for (const cJSON *part = parts != NULL ? parts->child : NULL;
         part != NULL && verdict == LKS_FILE_FINE; part = part->next)
        verdict = provide_for_moves(job, disk, part);
    return verdict;
}

static lks_file_verdict provide_for_restore(lks_file_job *job, lks_sruja_disk *disk,
                                            const cJSON *entries)
{
    /* A lone file may have been saved under another name. */
    if (disk->files.count == 1 && cJSON_GetArraySize(entries) == 1)
        return LKS_FILE_FINE;
    for (const cJSON *entry = entries->child; entry != NULL; entry = entry->next) {
        const char *name = lks_json_string(entry, "file");
        lks_file_verdict verdict = provide(job, disk, name);
        if (verdict != LKS_FILE_FINE)
            return verdict;
        disk->states.items[find_file(disk, name)].is_deleted_if_empty =
            lks_sruja_has_flag(entry, "delete");
    }
    return LKS_FILE_FINE;
}

lks_file_verdict lks_sruja_provide_files(lks_file_job *job, lks_sruja_disk *disk, lks_scan json)
{
    cJSON *patch = NULL;
    lks_file_verdict verdict = LKS_FILE_FINE;
    /* Planning reports a patch of the wrong shape. */
    if (lks_json_parse(&lks_xallocator, json, &patch, NULL) == LKS_OK &&
        lks_sruja_check_patch(patch, NULL) == LKS_OK)
        verdict = lks_sruja_has_type(patch, "restore")
                      ? provide_for_restore(job, disk, lks_json_member(patch, "files"))
                      : provide_for_moves(job, disk, patch);
    cJSON_Delete(patch);
    lks_sruja_disk_regroup(disk);
    return verdict;
}

lks_sruja_file_status lks_sruja_file_status_of(const lks_sruja_disk *disk, size_t file)
{
    const lks_sruja_file_state *state = &disk->states.items[file];
    const lks_document *document = disk->files.items[file].document;
    bool is_empty = lks_text_size(lks_document_text(document)) == 0;
    if (state->is_new)
        return is_empty ? LKS_SRUJA_ABSENT : LKS_SRUJA_CREATED;
    if (!lks_document_is_modified(document))
        return LKS_SRUJA_UNCHANGED;
    return is_empty && state->is_deleted_if_empty ? LKS_SRUJA_DELETED : LKS_SRUJA_EDITED;
}

static bool any_has_status(const lks_sruja_disk *disk, lks_sruja_file_status file_status)
{
    for (size_t i = 0; i < disk->files.count; i++) {
        if (lks_sruja_file_status_of(disk, i) == file_status)
            return true;
    }
    return false;
}

/* Parse what the engine wrote, and empty the buffer. */
static cJSON *take_json(lks_buffer *text)
{
    cJSON *json = lks_xnonnull(cJSON_Parse(text->bytes));
    lks_buffer_truncate(text, 0);
    return json;
}

void lks_sruja_add_deletions(const lks_sruja_disk *disk, lks_buffer *inverse)
{
    if (!any_has_status(disk, LKS_SRUJA_CREATED))
        return;
    cJSON *json = take_json(inverse);
    for (cJSON *entry = lks_json_member(json, "files")->child; entry != NULL; entry = entry->next) {
        if (disk->states.items[find_file(disk, lks_json_string(entry, "file"))].is_new)
            cJSON_AddTrueToObject(entry, "delete");
    }
    lks_json_finish(json, false, inverse);
}

static cJSON *append_object(cJSON *list)
{
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(list, object);
    return object;
}

static void add_operation(cJSON *operations, const char *kind, const char *uri)
{
    cJSON *operation = append_object(operations);
    cJSON_AddStringToObject(operation, "kind", kind);
    cJSON_AddStringToObject(operation, "uri", uri);
}

void lks_sruja_add_file_operations(const lks_sruja_disk *disk, lks_buffer *workspace_edit)
{
    if (!any_has_status(disk, LKS_SRUJA_CREATED) && !any_has_status(disk, LKS_SRUJA_DELETED))
        return;
    cJSON *plain = take_json(workspace_edit), *json = cJSON_CreateObject();
    cJSON *operations = cJSON_AddArrayToObject(json, "documentChanges");
    for (size_t i = 0; i < disk->files.count; i++) {
        const lks_sruja_file *file = &disk->files.items[i];
        const char *uri = file->uri != NULL ? file->uri : file->name;
        lks_sruja_file_status file_status = lks_sruja_file_status_of(disk, i);
        if (file_status == LKS_SRUJA_CREATED || file_status == LKS_SRUJA_DELETED)
            add_operation(operations, file_status == LKS_SRUJA_CREATED ? "create" : "delete", uri);
        if (file_status != LKS_SRUJA_CREATED && file_status != LKS_SRUJA_EDITED)
            continue;
        cJSON *change = append_object(operations);
        cJSON *document = cJSON_AddObjectToObject(change, "textDocument");
        cJSON_AddStringToObject(document, "uri", uri);
        cJSON_AddNullToObject(document, "version");
        const cJSON *edits = lks_json_member(lks_json_member(plain, "changes"), uri);
        cJSON_AddItemToObject(change, "edits", cJSON_Duplicate(edits, true));
    }
    cJSON_Delete(plain);
    lks_json_finish(json, false, workspace_edit);
}
