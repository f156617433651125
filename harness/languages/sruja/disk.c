#include "languages/sruja/disk.h"

#include <unistd.h>

static void append_uri_path(lks_buffer *uri, const char *path)
{
    for (const char *at = path; *at != '\0'; at++) {
        if (lks_is_letter(*at) || lks_is_digit(*at) || strchr("/-._~", *at) != NULL)
            lks_buffer_append_byte(uri, *at);
        else
            lks_buffer_printf(uri, "%%%02X", (unsigned char)*at);
    }
}

/* Of `path`, or of `below` in that folder. NULL for something like a pipe, which has no path. */
static char *uri_of(const char *path, const char *below)
{
    char *absolute = realpath(path, NULL);
    if (absolute == NULL)
        return NULL;
    lks_buffer uri = LKS_BUFFER;
    lks_buffer_append_string(&uri, "file://");
    append_uri_path(&uri, absolute);
    if (below != NULL) {
        lks_buffer_append_string(&uri, strcmp(absolute, "/") != 0 ? "/" : "");
        append_uri_path(&uri, below);
    }
    free(absolute);
    return uri.bytes;
}

static lks_file_verdict open_file(lks_file_job *job, lks_sruja_disk *disk, const char *path,
                                  const char *name)
{
    lks_sruja_file file = {.name = name};
    lks_file_verdict verdict = lks_job_open(job, path, true, &file.document);
    if (verdict != LKS_FILE_FINE)
        return verdict;
    LKS_ADD(&disk->uris, uri_of(path, NULL));
    file.uri = disk->uris.items[disk->uris.count - 1];
    LKS_ADD(&disk->files, file);

    /* A document gives back the very bytes that it was opened from. */
    lks_sruja_file_state state = {.bytes = LKS_BUFFER};
    lks_status status = lks_document_encode(file.document, lks_buffer_write, &state.bytes);
    LKS_ADD(&disk->states, state);
    return lks_job_conclude(job, path, status, lks_document_error(file.document));
}

lks_file_verdict lks_sruja_disk_add_imported(lks_file_job *job, lks_sruja_disk *disk,
                                             const char *path)
{
    /* Its name must differ from every name in the folder, and none of those starts with a dot. */
    char *name = lks_xformat("./%s", path);
    LKS_ADD(&disk->imported_names, name);
    LKS_ADD(&disk->paths, lks_xstrdup(path));
    return open_file(job, disk, path, name);
}

void lks_sruja_disk_add_new(const lks_file_job *job, lks_sruja_disk *disk, const char *path,
                            const char *name)
{
    char *own_path = lks_xstrdup(path);
    const char *own_name = own_path + strlen(path) - strlen(name);
    char *folder = lks_xformat("%.*s.", (int)(own_name - own_path), path);
    lks_sruja_file file = {.name = own_name};
    LKS_ADD(&disk->paths, own_path);
    LKS_ADD(&disk->uris, uri_of(folder, name));
    file.uri = disk->uris.items[disk->uris.count - 1];
    free(folder);
    lks_document_options options = {
        .allocator = &lks_xallocator, .limits = job->limits, .is_plain_text = true};
    lks_document_open("", 0, &options, &file.document, NULL);
    LKS_ADD(&disk->files, file);
    lks_sruja_file_state state = {.bytes = LKS_BUFFER, .is_new = true};
    LKS_ADD(&disk->states, state);
}

void lks_sruja_disk_regroup(lks_sruja_disk *disk)
{
    lks_sruja_workspace_destroy(disk->workspace);
    disk->workspace = NULL;
    lks_sruja_workspace_create(&lks_xallocator, disk->files.items, disk->files.count,
                               &disk->workspace);
}

lks_file_verdict lks_sruja_disk_open(lks_file_job *job, lks_sruja_disk *disk)
{
    *disk = (lks_sruja_disk){.is_folder = lks_is_folder(job->path)};
    if (!lks_find_files(job->path, ".sruja", &disk->paths, &job->problem)) {
        if (disk->is_folder)
            lks_buffer_append_string(
                &job->problem,
                "; a folder is read as one Sruja workspace, so name other files one by one");
        return LKS_FILE_UNUSABLE;
    }
    for (size_t i = 0; i < disk->paths.count; i++) {
        const char *path = disk->paths.items[i], *name = lks_path_name(path);
        if (disk->is_folder)
            name = path + strlen(job->path) + strspn(path + strlen(job->path), "/");
        lks_file_verdict verdict = open_file(job, disk, path, name);
        if (verdict != LKS_FILE_FINE)
            return verdict;
    }
    lks_sruja_disk_regroup(disk);
    return LKS_FILE_FINE;
}

void lks_sruja_disk_close(lks_sruja_disk *disk)
{
    lks_sruja_workspace_destroy(disk->workspace);
    for (size_t i = 0; i < disk->files.count; i++) {
        lks_document_destroy(disk->files.items[i].document);
        lks_buffer_free(&disk->states.items[i].bytes);
    }
    free(disk->files.items);
    free(disk->states.items);
    lks_strings_free(&disk->paths);
    lks_strings_free(&disk->uris);
    lks_strings_free(&disk->imported_names);
}

bool lks_sruja_disk_has_file(const lks_sruja_disk *disk, const char *path)
{
    for (size_t i = 0; i < disk->paths.count; i++) {
        if (lks_is_same_file(disk->paths.items[i], path))
            return true;
    }
    return false;
}

bool lks_sruja_disk_has_changed(const lks_file_job *job, const lks_sruja_disk *disk)
{
    size_t old_count = disk->files.count;
    for (; disk->states.items[old_count - 1].is_new; old_count--) {
        if (access(disk->paths.items[old_count - 1], F_OK) == 0)
            return true;
    }
    lks_strings paths = {0};
    lks_buffer bytes = LKS_BUFFER;
    bool is_same = lks_find_files(job->path, ".sruja", &paths, &bytes) && paths.count == old_count;
    for (size_t i = 0; is_same && i < paths.count; i++) {
        const lks_buffer *old = &disk->states.items[i].bytes;
        lks_buffer_truncate(&bytes, 0);
        is_same = strcmp(paths.items[i], disk->paths.items[i]) == 0 &&
                  lks_read_input(paths.items[i], old->size, &bytes, NULL) == LKS_OK &&
                  lks_buffer_equals(&bytes, old);
    }
    lks_buffer_free(&bytes);
    lks_strings_free(&paths);
    return !is_same;
}

lks_file_verdict lks_sruja_disk_conclude(lks_file_job *job, const lks_sruja_disk *disk,
                                         const char *path, lks_status status)
{
    const lks_sruja_error *cause = lks_sruja_workspace_error(disk->workspace);
    for (size_t i = 0; i < disk->files.count; i++) {
        if (disk->files.items[i].name == cause->file)
            path = disk->paths.items[i];
    }
    lks_error error = {.position = cause->error.position};
    lks_copy_visible(error.message, sizeof error.message, cause->error.message);
    return lks_job_conclude(job, path, status, &error);
}
