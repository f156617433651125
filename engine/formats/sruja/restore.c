/* The inverse of any patch: `restore`, which puts bytes back. A model-level patch could not do
 * that, since it knows nothing of spacing or of the comments in a removed block. Each file's entry
 * has hashes of the text before and after restoring, which show whether it is ready to be restored,
 * already restored, or stale. */
#include <inttypes.h>
#include <stdio.h>
#include <xxhash.h>

#include "base/fault.h"
#include "base/mark.h"
#include "base/utf8.h"
#include "formats/sruja/workspace.h"

typedef struct text_hash {
    char digits[17];
} text_hash;

static text_hash hash_of(const lks_buffer *text)
{
    text_hash hash;
    snprintf(hash.digits, sizeof hash.digits, "%016" PRIx64,
             (uint64_t)XXH64(lks_buffer_string(text), text->size, 0));
    return hash;
}

static void write_file(lks_buffer *json, const char *name, const lks_sruja_file_plan *file)
{
    const char *old = lks_buffer_string(&file->before), *new = lks_buffer_string(&file->after);
    lks_buffer_append_string(json, "{\"file\":");
    lks_json_append_string(json, lks_scan_string(name));
    lks_buffer_printf(json, ",\"before\":\"%s\",\"after\":\"%s\",\"edits\":[",
                      hash_of(&file->after).digits, hash_of(&file->before).digits);
    for (size_t i = 0; i < file->edits.count; i++) {
        const lks_edit *edit = &file->edits.items[i];
        size_t start = LKS_FAULT("sruja-unshifted-inverse") ? edit->span.start_byte
                                                            : (size_t)(edit->bytes - new);
        lks_buffer_printf(json, "%s{\"start\":%zu,\"end\":%zu,\"text\":", i > 0 ? "," : "", start,
                          start + edit->byte_count);
        lks_json_append_string(json,
                               (lks_scan){old + edit->span.start_byte, old + edit->span.end_byte});
        lks_buffer_append_byte(json, '}');
    }
    lks_buffer_append_string(json, "]}");
}

lks_status lks_sruja_plan_write_inverse(const lks_sruja_plan *plan, lks_writer *writer,
                                        void *context)
{
    lks_sruja_workspace *workspace = plan->workspace;
    lks_buffer json = {.allocator = workspace->allocator};
    lks_buffer_append_string(&json, "{\"type\":\"restore\",\"files\":[");
    const char *separator = "";
    for (size_t i = 0; i < workspace->file_count; i++) {
        if (plan->files[i].edits.count == 0)
            continue;
        lks_buffer_append_string(&json, separator);
        write_file(&json, workspace->files[i].name, &plan->files[i]);
        separator = ",";
    }
    lks_buffer_append_string(&json, "]}\n");
    return lks_sruja_deliver(workspace, &json, writer, context);
}

static bool starts_character(const lks_buffer *text, size_t offset)
{
    return offset <= text->size && !lks_utf8_is_continuation(lks_buffer_string(text)[offset]);
}

static lks_status list_edits(lks_sruja_step *step, const lks_buffer *text, size_t file,
                             const cJSON *edits)
{
    size_t reached = 0;
    for (const cJSON *edit = edits->child; edit != NULL; edit = edit->next) {
        lks_span span = {(size_t)lks_json_member(edit, "start")->valuedouble,
                         (size_t)lks_json_member(edit, "end")->valuedouble};
        if (span.start_byte < reached || span.end_byte < span.start_byte ||
            !starts_character(text, span.start_byte) || !starts_character(text, span.end_byte))
            return LKS_SRUJA_REFUSE(step,
                                    "the edit from %zu to %zu is out of order or out of range",
                                    span.start_byte, span.end_byte);
        lks_buffer_append_string(&step->texts, lks_json_string(edit, "text"));
        lks_sruja_add_edit(step, (lks_sruja_edit){.file = file, .span = span});
        reached = span.end_byte;
    }
    return step->has_failed ? LKS_ERROR_MEMORY : lks_buffer_status(&step->texts);
}

static bool has_hash(const lks_sruja_draft *draft, size_t file, const cJSON *entry,
                     const char *member)
{
    return strcmp(hash_of(&draft->sources[file]->text).digits, lks_json_string(entry, member)) == 0;
}

static lks_status restore_file(lks_sruja_draft *draft, size_t file, const cJSON *entry)
{
    lks_error *error = &draft->error->error;
    draft->error->file = draft->files[file].name;
    if (has_hash(draft, file, entry, "after"))
        return LKS_OK;
    if (!has_hash(draft, file, entry, "before")) {
        LKS_MARK(SRUJA_REFUSED_STALE_INVERSE);
        return LKS_FAIL(error, LKS_ERROR_STALE, "it has changed since this inverse was made");
    }
    lks_sruja_step step = {
        .model = &draft->model, .error = draft->error, .texts.allocator = draft->allocator};
    lks_status status =
        list_edits(&step, &draft->sources[file]->text, file, lks_json_member(entry, "edits"));
    if (status == LKS_OK)
        status = lks_sruja_draft_splice(draft, &step);
    lks_sruja_step_free(&step);
    if (status == LKS_OK && !has_hash(draft, file, entry, "after"))
        return LKS_FAIL(error, LKS_ERROR_ARGUMENT,
                        "the edits do not lead to the hash in \"after\"");
    LKS_MARK_IF(status == LKS_OK, SRUJA_FILE_RESTORED);
    return status;
}

lks_status lks_sruja_draft_restore(lks_sruja_draft *draft, const cJSON *patch)
{
    const cJSON *entries = lks_json_member(patch, "files");
    /* A lone file may have been saved under another name. */
    bool is_lone = draft->file_count == 1 && cJSON_GetArraySize(entries) == 1;
    for (const cJSON *entry = entries->child; entry != NULL; entry = entry->next) {
        const char *name = lks_json_string(entry, "file");
        size_t file = 0;
        while (!is_lone && file < draft->file_count && strcmp(draft->files[file].name, name) != 0)
            file++;
        draft->error->file = NULL;
        if (file == draft->file_count)
            return LKS_FAIL(&draft->error->error, LKS_ERROR_ARGUMENT,
                            "the workspace has no file \"%.120s\"", name);
        if (draft->sources[file] != draft->originals[file])
            return LKS_FAIL(&draft->error->error, LKS_ERROR_ARGUMENT, "\"%.120s\" is listed twice",
                            name);
        LKS_TRY(restore_file(draft, file, entry));
    }
    return LKS_OK;
}
