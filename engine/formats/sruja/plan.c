/* From a patch to edits, and from edits to changed documents. Planning applies the patch to a draft
 * and turns the draft's differences into edits. Committing has two phases: every document prepares
 * its transaction before any commits, so all files change or none. A plan records each file's
 * version, and is made again if any has changed. */
#include "xml/plan.h"
#include "base/fault.h"
#include "base/mark.h"
#include "formats/sruja/workspace.h"

static bool splits_line_end(const lks_buffer *text, size_t offset)
{
    return offset > 0 && text->bytes[offset - 1] == '\r' && text->bytes[offset] == '\n';
}

/* An LSP position cannot point between a CR and its LF, so no edit or inverse edit may start or end
 * there. */
static lks_status add_edit(lks_sruja_file_plan *file, lks_sruja_difference difference)
{
    lks_span before = difference.before, after = difference.after;
    const char *old = lks_buffer_string(&file->before), *new = lks_buffer_string(&file->after);
    if (lks_scan_same((lks_scan){old + before.start_byte, old + before.end_byte},
                      (lks_scan){new + after.start_byte, new + after.end_byte}))
        return LKS_OK;
    if (splits_line_end(&file->before, before.start_byte) ||
        splits_line_end(&file->after, after.start_byte)) {
        before.start_byte--;
        after.start_byte--;
    }
    if (splits_line_end(&file->before, before.end_byte) ||
        splits_line_end(&file->after, after.end_byte)) {
        before.end_byte++;
        after.end_byte++;
    }
    lks_edit edit = {before, new + after.start_byte, lks_span_length(after)};
    size_t count = file->edits.count;
    if (count == 0 || file->edits.items[count - 1].span.end_byte < before.start_byte)
        return LKS_PUSH(file->after.allocator, &file->edits, edit);
    lks_edit *last = &file->edits.items[count - 1];
    last->span.end_byte = before.end_byte;
    last->byte_count = (size_t)(new + after.end_byte - last->bytes);
    return LKS_OK;
}

static lks_status list_edits(const lks_sruja_draft *draft, size_t index, lks_sruja_file_plan *file)
{
    const lks_document *document = draft->files[index].document;
    const lks_sruja_differences *differences = &draft->differences[index];
    lks_scan before = lks_buffer_scan(&draft->originals[index]->text);
    lks_scan after = lks_buffer_scan(&draft->sources[index]->text);
    file->version = lks_text_version(lks_document_text(document));
    file->before.allocator = file->after.allocator = draft->allocator;
    if (differences->count == 0 || lks_scan_same(before, after))
        return LKS_OK;
    lks_sruja_append(&file->before, before);
    lks_sruja_append(&file->after, after);
    if (file->before.failed || file->after.failed)
        return LKS_ERROR_MEMORY;
    for (size_t i = 0; i < differences->count; i++)
        LKS_TRY(add_edit(file, differences->items[i]));
    return LKS_OK;
}

static lks_status apply(lks_sruja_draft *draft, const cJSON *patch)
{
    if (lks_sruja_has_type(patch, "restore"))
        return lks_sruja_draft_restore(draft, patch);
    if (lks_sruja_has_type(patch, "batch"))
        return lks_sruja_draft_batch(draft, patch);
    return lks_sruja_draft_step(draft, patch);
}

static void free_file_plans(const lks_sruja_workspace *workspace, lks_sruja_file_plan *files)
{
    for (size_t i = 0; files != NULL && i < workspace->file_count; i++) {
        lks_buffer_free(&files[i].before);
        lks_buffer_free(&files[i].after);
        lks_free(workspace->allocator, files[i].edits.items);
    }
    lks_free(workspace->allocator, files);
}

/* The caller frees `files` in any case. */
static lks_status plan_files(lks_sruja_workspace *workspace, const cJSON *patch,
                             lks_sruja_file_plan **files)
{
    *files = lks_allocate_zeroed(workspace->allocator, workspace->file_count, sizeof **files);
    if (*files == NULL)
        return LKS_ERROR_MEMORY;
    lks_sruja_draft draft;
    lks_status status = lks_sruja_open_draft(workspace, &draft);
    if (status == LKS_OK)
        status = apply(&draft, patch);
    for (size_t i = 0; status == LKS_OK && i < workspace->file_count; i++)
        status = list_edits(&draft, i, &(*files)[i]);
    lks_sruja_draft_free(&draft);
    return status;
}

lks_status lks_sruja_plan_create(lks_sruja_workspace *workspace, const char *patch,
                                 size_t byte_count, lks_sruja_plan **plan)
{
    workspace->error = (lks_sruja_error){0};
    lks_error *error = &workspace->error.error;
    lks_sruja_plan *made = LKS_NEW(workspace->allocator, lks_sruja_plan);
    if (made == NULL)
        return lks_sruja_conclude(workspace, LKS_ERROR_MEMORY);
    made->workspace = workspace;
    patch = byte_count > 0 ? patch : "";
    lks_status status = lks_json_parse(workspace->allocator, (lks_scan){patch, patch + byte_count},
                                       &made->patch, error);
    if (status == LKS_OK)
        status = lks_sruja_check_patch(made->patch, error);
    else if (status != LKS_ERROR_MEMORY)
        status = LKS_ERROR_ARGUMENT;
    if (status == LKS_OK)
        status = plan_files(workspace, made->patch, &made->files);
    if (status == LKS_OK)
        *plan = made;
    else
        lks_sruja_plan_destroy(made);
    return lks_sruja_conclude(workspace, status);
}

void lks_sruja_plan_destroy(lks_sruja_plan *plan)
{
    if (plan == NULL)
        return;
    cJSON_Delete(plan->patch);
    free_file_plans(plan->workspace, plan->files);
    lks_free(plan->workspace->allocator, plan);
}

const lks_edit *lks_sruja_plan_edits(const lks_sruja_plan *plan, size_t file, size_t *edit_count)
{
    bool exists = file < plan->workspace->file_count;
    *edit_count = exists ? plan->files[file].edits.count : 0;
    return exists ? plan->files[file].edits.items : NULL;
}

/* Two-phase commit: every document is prepared before any is changed. */
static lks_status change_documents(lks_sruja_workspace *workspace, const lks_sruja_file_plan *files,
                                   lks_change *changes)
{
    size_t count = workspace->file_count;
    lks_plan **prepared = lks_allocate_zeroed(workspace->allocator, count, sizeof *prepared);
    if (prepared == NULL)
        return LKS_ERROR_MEMORY;
    lks_status status = LKS_OK;
    for (size_t i = 0; status == LKS_OK && i < count; i++) {
        lks_document *document = workspace->files[i].document;
        lks_request request = {.origin = LKS_ORIGIN_DOM,
                               .edits = files[i].edits.items,
                               .edit_count = files[i].edits.count};
        document->error.message[0] = '\0';
        status =
            lks_document_conclude(document, lks_plan_prepare(document, &request, &prepared[i]));
        if (status != LKS_OK)
            workspace->error = (lks_sruja_error){workspace->files[i].name, document->error};
    }
    for (size_t i = 0; i < count; i++) {
        if (status != LKS_OK) {
            lks_plan_destroy(prepared[i]);
            continue;
        }
        lks_change change = lks_plan_commit(workspace->files[i].document, prepared[i]);
        if (changes != NULL)
            changes[i] = change;
    }
    lks_free(workspace->allocator, prepared);
    return status;
}

static bool is_stale(const lks_sruja_plan *plan)
{
    for (size_t i = 0; i < plan->workspace->file_count && !LKS_FAULT("sruja-no-retry"); i++) {
        const lks_text *text = lks_document_text(plan->workspace->files[i].document);
        if (plan->files[i].version != lks_text_version(text))
            return true;
    }
    return false;
}

lks_status lks_sruja_plan_commit(lks_sruja_plan *plan, lks_change *changes)
{
    lks_sruja_workspace *workspace = plan->workspace;
    workspace->error = (lks_sruja_error){0};
    if (!is_stale(plan))
        return lks_sruja_conclude(workspace, change_documents(workspace, plan->files, changes));

    LKS_MARK(SRUJA_STALE_PLAN_REDONE);
    lks_sruja_file_plan *fresh;
    lks_status status = plan_files(workspace, plan->patch, &fresh);
    if (status == LKS_OK)
        status = change_documents(workspace, fresh, changes);
    free_file_plans(workspace, status == LKS_OK ? plan->files : fresh);
    if (status == LKS_OK)
        plan->files = fresh;
    return lks_sruja_conclude(workspace, status);
}
