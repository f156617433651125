#include <assert.h>

#include "languages/sruja/attempt.h"
#include "text/store.h"

void lks_sruja_receipt_free(lks_sruja_receipt *receipt)
{
    lks_buffer_free(&receipt->inverse);
    lks_buffer_free(&receipt->workspace_edit);
}

void lks_sruja_commit_plan(lks_sruja_workspace *workspace, lks_status status, lks_sruja_plan *plan,
                           lks_change *changes, lks_sruja_receipt *receipt)
{
    lks_sruja_receipt_free(receipt);
    *receipt = (lks_sruja_receipt){.inverse = LKS_BUFFER, .workspace_edit = LKS_BUFFER};
    if (status == LKS_OK)
        status = lks_sruja_plan_commit(plan, changes);
    if (status == LKS_OK)
        status = lks_sruja_plan_write_inverse(plan, lks_buffer_write, &receipt->inverse);
    if (status == LKS_OK)
        status = lks_sruja_plan_write_edits(plan, lks_buffer_write, &receipt->workspace_edit);
    receipt->status = status;
    receipt->error = lks_sruja_workspace_error(workspace)->error;
    lks_sruja_plan_destroy(plan);
}

static void read_back(lks_sruja_sandbox *sandbox)
{
    for (size_t i = 0; i < sandbox->file_count; i++) {
        const lks_text *text = lks_document_text(sandbox->files[i].document);
        lks_buffer_truncate(&sandbox->sources[i], 0);
        lks_text_append_to(text, (lks_span){0, lks_text_size(text)}, &sandbox->sources[i]);
        sandbox->texts[i] =
            (lks_sruja_text){sandbox->files[i].name, lks_buffer_scan(&sandbox->sources[i])};
    }
}

void lks_sruja_sandbox_open(lks_sruja_sandbox *sandbox, const lks_sruja_text *texts, size_t count)
{
    assert(count <= LKS_SRUJA_MOST_TRIED_FILES);
    *sandbox = (lks_sruja_sandbox){.file_count = count};
    lks_document_options options = {
        .allocator = &lks_xallocator, .is_utf8_text = true, .is_plain_text = true};
    for (size_t i = 0; i < count; i++) {
        sandbox->files[i].name = texts[i].name;
        sandbox->sources[i] = LKS_BUFFER;
        lks_document_open(texts[i].text.at, lks_scan_length(texts[i].text), &options,
                          &sandbox->files[i].document, NULL);
    }
    lks_sruja_workspace_create(&lks_xallocator, sandbox->files, count, &sandbox->workspace);
    assert(sandbox->workspace != NULL);
    read_back(sandbox);
}

lks_status lks_sruja_sandbox_apply(lks_sruja_sandbox *sandbox, const char *patch)
{
    lks_sruja_plan *plan = NULL;
    lks_status status = lks_sruja_plan_create(sandbox->workspace, patch, strlen(patch), &plan);
    memset(sandbox->changes, 0, sizeof sandbox->changes);
    lks_sruja_commit_plan(sandbox->workspace, status, plan, sandbox->changes, &sandbox->receipt);
    read_back(sandbox);
    return sandbox->receipt.status;
}

void lks_sruja_sandbox_close(lks_sruja_sandbox *sandbox)
{
    lks_sruja_workspace_destroy(sandbox->workspace);
    for (size_t i = 0; i < sandbox->file_count; i++) {
        lks_document_destroy(sandbox->files[i].document);
        lks_buffer_free(&sandbox->sources[i]);
    }
    lks_sruja_receipt_free(&sandbox->receipt);
}
