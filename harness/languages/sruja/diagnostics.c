/* `check`: the malformed files, or else the names that mean nothing or two things. */
#include "base/utf8.h"
#include "formats/sruja/workspace.h"
#include "languages/sruja/disk.h"

typedef struct reporter {
    lks_buffer *result;
    const char *path;
    const lks_sruja_source *source;
    lks_line_counter lines; /* Up to `counted`: warnings come in order. */
    size_t counted;
} reporter;

static void warn(reporter *r, size_t token, const char *name, const char *complaint)
{
    enum {
        SHOWN_BYTES = 100
    };
    size_t offset = r->source->tokens.items[token].span.start_byte;
    lks_line_counter_add(&r->lines, r->source->text.bytes + r->counted, offset - r->counted);
    r->counted = offset;
    lks_buffer_printf(r->result, "%s:%zu:%zu: warning: ", r->path, r->lines.position.line,
                      r->lines.position.column);
    lks_buffer_append_visible(r->result, name, strlen(name), SHOWN_BYTES);
    lks_buffer_printf(r->result, " %s\n", complaint);
}

static void warn_of_reference(reporter *r, const lks_sruja_model *model, size_t number)
{
    const lks_sruja_reference *reference = &r->source->references.items[number];
    lks_buffer name = LKS_BUFFER;
    lks_sruja_append_name(r->source, reference->first, reference->last, &name);
    bool is_ambiguous = lks_sruja_is_shared_id(model, lks_buffer_scan(&name));
    warn(r, reference->first, name.bytes, is_ambiguous ? "is ambiguous" : "names no element");
    lks_buffer_free(&name);
}

static void warn_of_file(lks_file_job *job, const char *path, const lks_sruja_model *model,
                         const lks_sruja_model_file *file)
{
    reporter r = {&job->result, path, file->source, .lines.position = {1, 1}};
    for (size_t i = 1; i < file->source->statements.count; i++) {
        const lks_sruja_statement *statement = &file->source->statements.items[i];
        if (statement->kind == LKS_SRUJA_ELEMENT &&
            lks_sruja_find(model, lks_scan_string(file->names[i]))->name != file->names[i])
            warn(&r, statement->key, file->names[i], "is defined more than once");
        for (size_t j = 0; j < statement->reference_count; j++) {
            if (file->targets[statement->first_reference + j] == NULL)
                warn_of_reference(&r, model, statement->first_reference + j);
        }
    }
}

static lks_file_verdict diagnose(lks_file_job *job, const lks_sruja_disk *disk)
{
    lks_sruja_draft draft;
    lks_status status = lks_sruja_open_draft(disk->workspace, &draft);
    if (status == LKS_OK)
        status = lks_sruja_draft_link(&draft);
    for (size_t i = 0; i < disk->files.count; i++) {
        if (status == LKS_OK) {
            warn_of_file(job, disk->paths.items[i], &draft.model, &draft.model.files[i]);
        } else if (status == LKS_ERROR_DIRTY && draft.sources[i]->verdict != LKS_OK) {
            lks_describe_error(&job->result, disk->paths.items[i], &draft.sources[i]->error);
            lks_buffer_append_byte(&job->result, '\n');
        }
    }
    lks_sruja_draft_free(&draft);
    return status == LKS_ERROR_DIRTY ? LKS_FILE_REFUSED
                                     : lks_sruja_disk_conclude(job, disk, job->path, status);
}

lks_file_verdict lks_sruja_check_files(lks_file_job *job)
{
    lks_sruja_disk disk;
    lks_file_verdict verdict = lks_sruja_disk_open(job, &disk);
    if (verdict == LKS_FILE_FINE)
        verdict = diagnose(job, &disk);
    lks_sruja_disk_close(&disk);
    return verdict;
}
