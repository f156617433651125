/* `describe` and `apply` on a Sruja file or folder. */
#include <sys/stat.h>

#include "languages/sruja/disk.h"
#include "languages/sruja/parts.h"

static lks_file_verdict describe(lks_file_job *job)
{
    lks_sruja_disk disk;
    lks_file_verdict verdict = lks_sruja_disk_open(job, &disk);
    if (verdict == LKS_FILE_FINE) {
        lks_status status = lks_sruja_describe(disk.workspace, lks_buffer_write, &job->result);
        verdict = lks_sruja_disk_conclude(job, &disk, job->path, status);
    }
    lks_sruja_disk_close(&disk);
    return verdict;
}

/* The output gets every file; in place, only those that change are written. */
static bool stage_file(lks_file_job *job, const lks_sruja_disk *disk, size_t index,
                       lks_sruja_writes *writes)
{
    const lks_sruja_file *file = &disk->files.items[index];
    lks_sruja_file_status file_status = lks_sruja_file_status_of(disk, index);
    bool is_in_place = job->output_path == NULL;
    if (file_status == LKS_SRUJA_DELETED && is_in_place)
        return lks_sruja_stage_deletion(writes, disk->paths.items[index], &job->problem);
    if (file_status == LKS_SRUJA_DELETED || file_status == LKS_SRUJA_ABSENT ||
        (file_status == LKS_SRUJA_UNCHANGED && is_in_place))
        return true;
    bool fills_folder = !is_in_place && disk->is_folder;
    const char *place =
        fills_folder || (!is_in_place && index == 0) ? job->output_path : disk->paths.items[index];
    char *path = fills_folder ? lks_xformat("%s/%s", place, file->name) : lks_xstrdup(place);
    lks_buffer bytes = LKS_BUFFER;
    lks_status status = lks_document_encode(file->document, lks_buffer_write, &bytes);
    bool is_ok =
        lks_job_conclude(job, path, status, lks_document_error(file->document)) == LKS_FILE_FINE &&
        lks_sruja_stage(writes, path, lks_buffer_scan(&bytes),
                        fills_folder || file_status == LKS_SRUJA_CREATED, &job->problem);
    lks_buffer_free(&bytes);
    free(path);
    return is_ok;
}

static bool stage_inverse(lks_file_job *job, const lks_sruja_disk *disk, const lks_sruja_plan *plan,
                          lks_sruja_writes *writes)
{
    bool is_taken = lks_is_same_file(job->inverse_path, job->change_path);
    for (size_t i = 0; i < disk->paths.count; i++)
        is_taken |= lks_is_same_file(job->inverse_path, disk->paths.items[i]);
    for (size_t i = 0; i < writes->files.count; i++) {
        const char *path = writes->files.items[i].path; /* It may not exist yet. */
        is_taken |=
            strcmp(job->inverse_path, path) == 0 || lks_is_same_file(job->inverse_path, path);
    }
    if (is_taken) {
        lks_buffer_printf(&job->problem,
                          "%s: --inverse would replace the patch or a file of the workspace",
                          job->inverse_path);
        return false;
    }
    lks_buffer inverse = LKS_BUFFER;
    lks_sruja_plan_write_inverse(plan, lks_buffer_write, &inverse);
    lks_sruja_add_deletions(disk, &inverse);
    bool is_ok =
        lks_sruja_stage(writes, job->inverse_path, lks_buffer_scan(&inverse), false, &job->problem);
    lks_buffer_free(&inverse);
    return is_ok;
}

/* Only regular files can be read a second time. */
static bool can_change(const lks_file_job *job)
{
    struct stat facts;
    return stat(job->path, &facts) != 0 || S_ISREG(facts.st_mode) || S_ISDIR(facts.st_mode);
}

static lks_file_verdict write_out(lks_file_job *job, const lks_sruja_disk *disk,
                                  const lks_sruja_plan *plan, bool *is_stale)
{
    lks_sruja_writes writes = {0};
    bool is_ok = true;
    for (size_t i = 0; is_ok && !job->prints_edits && i < disk->files.count; i++)
        is_ok = stage_file(job, disk, i, &writes);
    if (is_ok && job->inverse_path != NULL)
        is_ok = stage_inverse(job, disk, plan, &writes);
    *is_stale = is_ok && can_change(job) && lks_sruja_disk_has_changed(job, disk);
    is_ok = is_ok && !*is_stale && lks_sruja_install(&writes, &job->problem);
    lks_sruja_writes_free(&writes);
    if (is_ok && job->prints_edits) {
        lks_sruja_plan_write_edits(plan, lks_buffer_write, &job->result);
        lks_sruja_add_file_operations(disk, &job->result);
    }
    return is_ok ? LKS_FILE_FINE : LKS_FILE_UNUSABLE;
}

static bool is_modified(const lks_sruja_disk *disk)
{
    for (size_t i = 0; i < disk->files.count; i++) {
        if (lks_document_is_modified(disk->files.items[i].document))
            return true;
    }
    return false;
}

static lks_file_verdict patch_disk(lks_file_job *job, const lks_sruja_disk *disk,
                                   const lks_buffer *patch, bool *is_stale)
{
    lks_sruja_plan *plan = NULL;
    lks_status status = lks_sruja_plan_create(disk->workspace, patch->bytes, patch->size, &plan);
    if (status == LKS_OK)
        status = lks_sruja_plan_commit(plan, NULL);
    lks_file_verdict verdict = lks_sruja_disk_conclude(job, disk, job->change_path, status);
    if (verdict == LKS_FILE_FINE)
        verdict = write_out(job, disk, plan, is_stale);
    /* A misspelled patch can look like one that is applied, so it does not pass in silence. */
    if (verdict == LKS_FILE_FINE && !is_modified(disk))
        lks_buffer_printf(&job->problem,
                          "%s: nothing to change: the model is already as the patch asks",
                          job->change_path);
    lks_sruja_plan_destroy(plan);
    return verdict;
}

static lks_file_verdict apply(lks_file_job *job)
{
    enum {
        MOST_ATTEMPTS = 5
    };
    lks_buffer patch = LKS_BUFFER;
    lks_file_verdict verdict = LKS_FILE_FINE;
    bool is_stale = true;
    for (int attempt = 0; is_stale && attempt < MOST_ATTEMPTS; attempt++) {
        lks_sruja_disk disk;
        is_stale = false;
        verdict = lks_sruja_disk_open(job, &disk);
        if (verdict == LKS_FILE_FINE && attempt == 0)
            verdict = lks_job_read_change(job, &patch);
        if (verdict == LKS_FILE_FINE)
            verdict = lks_sruja_provide_files(job, &disk, lks_buffer_scan(&patch));
        if (verdict == LKS_FILE_FINE)
            verdict = patch_disk(job, &disk, &patch, &is_stale);
        lks_sruja_disk_close(&disk);
    }
    lks_buffer_free(&patch);
    if (!is_stale)
        return verdict;
    lks_buffer_printf(&job->problem, "%s: it changed during each of %d attempts to patch it",
                      job->path, MOST_ATTEMPTS);
    return LKS_FILE_REFUSED;
}

const lks_language_commands lks_sruja_commands = {.check = lks_sruja_check_files,
                                                  .describe = describe,
                                                  .apply = apply,
                                                  .apply_options = "--edits --inverse",
                                                  .takes_folders = true};
