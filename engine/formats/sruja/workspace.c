#include "formats/sruja/workspace.h"

#include "base/fault.h"
#include "base/utf8.h"
#include "text/store.h"
#include "xml/document.h"

static bool are_usable(const lks_sruja_file *files, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (files[i].name == NULL || files[i].document == NULL || !files[i].document->is_plain_text)
            return false;
        for (size_t j = 0; j < i; j++) {
            if (files[j].document == files[i].document || strcmp(files[j].name, files[i].name) == 0)
                return false;
        }
    }
    return count > 0;
}

lks_status lks_sruja_workspace_create(const lks_allocator *allocator, const lks_sruja_file *files,
                                      size_t file_count, lks_sruja_workspace **workspace)
{
    if (!are_usable(files, file_count))
        return LKS_ERROR_ARGUMENT;
    lks_sruja_workspace *made = LKS_NEW(allocator, lks_sruja_workspace);
    if (made == NULL)
        return LKS_ERROR_MEMORY;
    made->allocator = allocator;
    made->files = lks_allocate_zeroed(allocator, file_count, sizeof *made->files);
    made->sources = lks_allocate_zeroed(allocator, file_count, sizeof *made->sources);
    made->versions = lks_allocate_zeroed(allocator, file_count, sizeof *made->versions);
    if (made->files == NULL || made->sources == NULL || made->versions == NULL) {
        lks_sruja_workspace_destroy(made);
        return LKS_ERROR_MEMORY;
    }
    made->file_count = file_count;
    memcpy(made->files, files, file_count * sizeof *files);
    *workspace = made;
    return LKS_OK;
}

void lks_sruja_workspace_destroy(lks_sruja_workspace *workspace)
{
    if (workspace == NULL)
        return;
    for (size_t i = 0; workspace->sources != NULL && i < workspace->file_count; i++)
        lks_sruja_source_destroy(workspace->sources[i]);
    lks_free(workspace->allocator, workspace->files);
    lks_free(workspace->allocator, workspace->sources);
    lks_free(workspace->allocator, workspace->versions);
    lks_free(workspace->allocator, workspace);
}

const lks_sruja_error *lks_sruja_workspace_error(const lks_sruja_workspace *workspace)
{
    return &workspace->error;
}

static lks_status refresh(lks_sruja_workspace *workspace, size_t file)
{
    const lks_text *text = lks_document_text(workspace->files[file].document);
    const lks_sruja_source *old = workspace->sources[file];
    if (old != NULL && (workspace->versions[file] == lks_text_version(text) ||
                        (LKS_FAULT("sruja-stale-parse") && old->text.size == lks_text_size(text))))
        return LKS_OK;
    lks_buffer copy = {.allocator = workspace->allocator};
    lks_text_append_to(text, (lks_span){0, lks_text_size(text)}, &copy);
    lks_sruja_source *source;
    LKS_TRY(lks_sruja_parse(&copy, &source));
    lks_sruja_source_destroy(workspace->sources[file]);
    workspace->sources[file] = source;
    workspace->versions[file] = lks_text_version(text);
    return LKS_OK;
}

lks_status lks_sruja_open_draft(lks_sruja_workspace *workspace, lks_sruja_draft *draft)
{
    *draft = (lks_sruja_draft){.allocator = workspace->allocator,
                               .files = workspace->files,
                               .file_count = workspace->file_count,
                               .originals = workspace->sources,
                               .error = &workspace->error};
    for (size_t i = 0; i < workspace->file_count; i++)
        LKS_TRY(refresh(workspace, i));
    return lks_sruja_draft_begin(draft);
}

lks_status lks_sruja_conclude(lks_sruja_workspace *workspace, lks_status status)
{
    lks_sruja_error *error = &workspace->error;
    char *message = error->error.message;
    if (status == LKS_OK)
        return status;
    if (status == LKS_ERROR_MEMORY || message[0] == '\0') {
        *error = (lks_sruja_error){0};
        lks_set_error(&error->error, "%s", lks_status_describe(status));
    }
    /* A long name may have been cut inside a character. */
    for (size_t length = strlen(message), valid;
         (valid = lks_utf8_valid_length(message, length)) < length;)
        message[valid] = '?';
    return status;
}

lks_status lks_sruja_deliver(lks_sruja_workspace *workspace, lks_buffer *json, lks_writer *writer,
                             void *context)
{
    lks_status status = lks_buffer_status(json);
    if (status == LKS_OK && !writer(context, lks_buffer_string(json), json->size))
        status = LKS_ERROR_IO;
    lks_buffer_free(json);
    if (status != LKS_OK)
        workspace->error = (lks_sruja_error){0};
    return lks_sruja_conclude(workspace, status);
}
