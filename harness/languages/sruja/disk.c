#include "languages/sruja/disk.h"

#include "base/file.h"

/* NULL for something like a pipe, which has no path. */
static char *uri_of(const char *path)
{
    char *absolute = realpath(path, NULL);
    if (absolute == NULL)
        return NULL;
    lks_buffer uri = LKS_BUFFER;
    lks_buffer_append_string(&uri, "file://");
    for (const char *at = absolute; *at != '\0'; at++) {
        if (lks_is_letter(*at) || lks_is_digit(*at) || strchr("/-._~", *at) != NULL)
            lks_buffer_append_byte(&uri, *at);
        else
            lks_buffer_printf(&uri, "%%%02X", (unsigned char)*at);
    }
    free(absolute);
    return uri.bytes;
}

static lks_file_verdict open_file(lks_file_job *job, lks_sruja_disk *disk, const char *path)
{
    const char *name = lks_path_name(path);
    if (disk->is_folder)
        name = path + strlen(job->path) + strspn(path + strlen(job->path), "/");
    lks_sruja_file file = {.name = name};
    lks_file_verdict verdict = lks_job_open(job, path, true, &file.document);
    if (verdict != LKS_FILE_FINE)
        return verdict;
    LKS_ADD(&disk->uris, uri_of(path));
    file.uri = disk->uris.items[disk->uris.count - 1];
    LKS_ADD(&disk->files, file);

    /* A document gives back the very bytes that it was opened from. */
    lks_buffer bytes = LKS_BUFFER;
    lks_status status = lks_document_encode(file.document, lks_buffer_write, &bytes);
    LKS_ADD(&disk->bytes, bytes);
    return lks_job_conclude(job, path, status, lks_document_error(file.document));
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
        lks_file_verdict verdict = open_file(job, disk, disk->paths.items[i]);
        if (verdict != LKS_FILE_FINE)
            return verdict;
    }
    lks_sruja_workspace_create(&lks_xallocator, disk->files.items, disk->files.count,
                               &disk->workspace);
    return LKS_FILE_FINE;
}

void lks_sruja_disk_close(lks_sruja_disk *disk)
{
    lks_sruja_workspace_destroy(disk->workspace);
    for (size_t i = 0; i < disk->files.count; i++) {
        lks_document_destroy(disk->files.items[i].document);
        lks_buffer_free(&disk->bytes.items[i]);
    }
    free(disk->files.items);
    free(disk->bytes.items);
    lks_strings_free(&disk->paths);
    lks_strings_free(&disk->uris);
}

bool lks_sruja_disk_has_changed(const lks_file_job *job, const lks_sruja_disk *disk)
{
    lks_strings paths = {0};
    lks_buffer bytes = LKS_BUFFER;
    bool is_same =
        lks_find_files(job->path, ".sruja", &paths, &bytes) && paths.count == disk->paths.count;
    for (size_t i = 0; is_same && i < paths.count; i++) {
        const lks_buffer *old = &disk->bytes.items[i];
        lks_buffer_truncate(&bytes, 0);
        is_same = strcmp(paths.items[i], disk->paths.items[i]) == 0 &&
                  lks_file_read(paths.items[i], old->size, &bytes, NULL) == LKS_OK &&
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
