/* Running a batch's operations, in order, on the draft. */
#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "formats/xaml/attempt.h"

typedef lks_status operation(lks_attempt *attempt);

static operation *const operations[LKS_REQUEST_TYPE_COUNT] = {
    [LKS_SET_ATTRIBUTE] = lks_run_set_attribute,
    [LKS_UPSERT_ELEMENT] = lks_run_upsert_element,
    [LKS_REMOVE_NODE] = lks_run_remove_node,
    [LKS_REORDER_NODE] = lks_run_reorder_node,
    [LKS_RENAME_RESOURCE] = lks_run_rename_resource,
    [LKS_SET_NAMESPACE] = lks_run_set_namespace,
    [LKS_RENAME_ELEMENT] = lks_run_rename_element,
    [LKS_SET_CONTENT_TEXT] = lks_run_set_content_text,
};

void lks_note_overwritten(lks_attempt *attempt, lks_span span)
{
    lks_buffer_truncate(&attempt->overwritten, 0);
    lks_text_append_to(attempt->draft.document->text, span, &attempt->overwritten);
}

bool lks_discards(const lks_attempt *attempt)
{
    return attempt->request->merge == LKS_MERGE_DISCARD_IF_EXISTS;
}

lks_status lks_require_only_text(lks_attempt *attempt, const lks_xml_node *element)
{
    for (const lks_xml_node *child = element->first_child; child != NULL; child = child->next) {
        if (child->kind != LKS_NODE_TEXT && child->kind != LKS_NODE_CDATA)
            return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the element holds more than text");
    }
    return LKS_OK;
}

/* Checked after each operation, so that the error names the right one. */
static lks_status require_clean(lks_attempt *attempt)
{
    const lks_draft *draft = &attempt->draft;
    for (size_t i = 0; attempt->document->regions.count > 0 && i < draft->revisions.count; i++) {
        lks_span source;
        if (!lks_document_source_span(attempt->document, draft->revisions.items[i].original,
                                      &source)) {
            LKS_MARK(XAML_REFUSED_DIRTY);
            return LKS_REFUSE(attempt, LKS_ERROR_DIRTY, "it would write over malformed source");
        }
    }
    return LKS_OK;
}

lks_status lks_run_operations(lks_attempt *attempt)
{
    LKS_TRY(lks_draft_open(&attempt->catalog, &attempt->receipt.error, &attempt->draft));
    attempt->has_plain_inverse = true;
    for (size_t i = 0; i < attempt->batch.requests.count; i++) {
        const lks_change_request *request = &attempt->batch.requests.items[i];
        attempt->request = request;
        attempt->has_plain_inverse &= request->type == LKS_SET_ATTRIBUTE;
        lks_buffer_truncate(&attempt->overwritten, 0);
        LKS_TRY(LKS_PUSH(attempt->allocator, &attempt->made, (lks_element_mark){0}));
        lks_status status = operations[request->type](attempt);
        if (status != LKS_OK && i > 0 && LKS_FAULT("half-batch"))
            break;
        LKS_MARK_IF(status != LKS_OK && attempt->draft.log.count > 0, XAML_BATCH_ROLLED_BACK);
        LKS_TRY(status);
        LKS_TRY(require_clean(attempt));
        LKS_MARK_IF(request->type == LKS_SET_ATTRIBUTE, XAML_ATTRIBUTE_SET);
    }
    attempt->request = NULL;
    bool has_run_out =
        attempt->overwritten.failed || attempt->plain_inverse.failed || attempt->impact.failed;
    return has_run_out ? LKS_ERROR_MEMORY : LKS_OK;
}
