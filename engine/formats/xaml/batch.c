/* Reads an envelope's JSON into a batch of requests, and validates each against schema.c. */
#include "formats/xaml/batch.h"

#include "base/json_digits.h"
#include "formats/xaml/schema.h"

const char *const lks_request_type_names[LKS_REQUEST_TYPE_COUNT] = {
    "SetAttribute",   "UpsertElement", "RemoveNode",    "ReorderNode",
    "RenameResource", "SetNamespace",  "RenameElement", "SetContentText"};

static const char *const merge_names[] = {"Replace", "Append", "MergeWithExistingBatch",
                                          "DiscardIfExists"};

/* The contract's, and then those that only the real inspector has. */
static const char gestures[] =
    "SetLocalValue SetAttachedProperty ClearLocalValue ResetToTemplateValue UpdateContentTextBlock "
    "EditBinding ConvertBindingToLocalValue ConvertLocalValueToBinding ToggleBindingTwoWay "
    "ClearBinding AssignStyle ClearStyle AddSetter UpdateSetterValue RemoveSetter ReorderSetter "
    "ReassignResource UpdateResourceValue LinkToThemeResource ToggleCheckBox "
    "SliderDrag Undo Redo "
    "DeleteNode PasteSubtreeChild PasteSubtreeSibling PickColor OpenBindingEditor "
    "RenameAndSetContent";

bool lks_is_known_gesture(const char *gesture)
{
    /* An operation's own name is a gesture too, for senders that are not inspectors. */
    for (size_t i = 0; i < LKS_REQUEST_TYPE_COUNT; i++) {
        if (strcmp(gesture, lks_request_type_names[i]) == 0)
            return true;
    }
    lks_scan list = lks_scan_string(gestures);
    for (lks_scan word; lks_scan_list_word(&list, &word);) {
        if (lks_scan_equals(word, gesture))
            return true;
    }
    return false;
}

static const char *text_of(const cJSON *value)
{
    if (!cJSON_IsString(value))
        return NULL;
    lks_scan content = lks_scan_trimmed(lks_scan_string(value->valuestring));
    return lks_scan_done(&content) ? NULL : value->valuestring;
}

const char *lks_member_text(const cJSON *object, const char *name)
{
    return text_of(lks_json_member(object, name));
}

static bool says(const cJSON *value, const char *word)
{
    return cJSON_IsString(value) &&
           lks_scan_equals_any_case(lks_scan_string(value->valuestring), word);
}

bool lks_member_says(const cJSON *object, const char *name, const char *word)
{
    const cJSON *member = lks_json_member(object, name);
    for (const cJSON *item = cJSON_IsArray(member) ? member->child : NULL; item != NULL;
         item = item->next) {
        if (says(item, word))
            return true;
    }
    return says(member, word);
}

static const char *payload_id(const lks_change_request *request)
{
    return lks_member_text(request->payload, "descriptorId");
}

const char *lks_guarded_id(const lks_change_request *request)
{
    const char *id = lks_member_text(request->target, "descriptorId");
    if (id == NULL)
        id = payload_id(request);
    const cJSON *listed = lks_json_member(request->payload, "descriptorIds");
    return id == NULL && cJSON_IsArray(listed) ? text_of(listed->child) : id;
}

const char *lks_subject_id(const lks_change_request *request)
{
    return payload_id(request) != NULL ? payload_id(request) : lks_guarded_id(request);
}

static lks_merge merge_of(const cJSON *object, lks_merge fallback)
{
    for (size_t i = 0; i < LKS_COUNT(merge_names); i++) {
        if (lks_member_says(object, "mergeBehavior", merge_names[i]))
            return (lks_merge)i;
    }
    return fallback;
}

static lks_status read_request(const cJSON *json, lks_change_request *request, lks_error *error)
{
    request->id = lks_member_text(json, "id");
    request->merge = merge_of(json, LKS_MERGE_REPLACE);
    request->target = lks_json_member(json, "target");
    request->payload = lks_json_member(json, "payload");
    request->guard = lks_json_member(json, "guard");
    request->type = LKS_REQUEST_TYPE_COUNT;
    for (int type = 0; type < LKS_REQUEST_TYPE_COUNT; type++) {
        if (lks_member_says(json, "type", lks_request_type_names[type]))
            request->type = (lks_request_type)type;
    }
    return lks_check_request_shape(json, request, error);
}

static lks_status read_requests(const lks_allocator *allocator, lks_batch *batch,
                                bool *is_request_to_blame, lks_error *error)
{
    const cJSON *changes = lks_json_member(batch->json, "changes");
    if (cJSON_GetArraySize(changes) > LKS_MOST_BATCH_OPERATIONS)
        return LKS_FAIL(error, LKS_ERROR_LIMIT, "over the limit of %d operations in a batch",
                        LKS_MOST_BATCH_OPERATIONS);
    for (const cJSON *item = changes->child; item != NULL; item = item->next) {
        lks_change_request request = {.number = batch->requests.count + 1};
        lks_status status = read_request(item, &request, error);
        LKS_TRY(LKS_PUSH(allocator, &batch->requests, request));
        *is_request_to_blame = status != LKS_OK;
        LKS_TRY(status);
    }
    return LKS_OK;
}

static lks_status check_inverse(const cJSON *inverse, lks_error *error)
{
    size_t number = 1;
    for (const cJSON *item = inverse->child; item != NULL; item = item->next, number++) {
        lks_change_request request = {0};
        lks_error cause;
        if (read_request(item, &request, &cause) != LKS_OK)
            return LKS_FAIL(error, LKS_ERROR_ARGUMENT, "inverse change %zu: %s", number,
                            cause.message);
    }
    return LKS_OK;
}

/* A batch that does not say how it merges goes by what all of its operations say. */
static lks_merge common_merge(const lks_batch *batch)
{
    for (size_t i = 1; i < batch->requests.count; i++) {
        if (batch->requests.items[i].merge != batch->requests.items[0].merge)
            return LKS_MERGE_REPLACE;
    }
    return batch->requests.count > 0 ? batch->requests.items[0].merge : LKS_MERGE_REPLACE;
}

lks_status lks_batch_read(const lks_allocator *allocator, lks_scan json, lks_batch *batch,
                          bool *is_request_to_blame, lks_error *error)
{
    LKS_TRY(lks_json_parse_with_digits(allocator, json, &batch->json, error));
    batch->id = lks_member_text(batch->json, "batchId");
    batch->gesture = lks_member_text(lks_json_member(batch->json, "source"), "gesture");
    batch->document = lks_json_member(batch->json, "document");
    batch->context = lks_json_member(batch->json, "context");
    batch->guards = lks_json_member(batch->json, "guards");
    LKS_TRY(lks_check_envelope_shape(batch->json, error));
    LKS_TRY(read_requests(allocator, batch, is_request_to_blame, error));
    batch->merge = merge_of(batch->json, common_merge(batch));

    const cJSON *inverse = lks_json_member(batch->json, "inverseChanges");
    if (cJSON_GetArraySize(inverse) == 0)
        return LKS_OK;
    batch->inverse = inverse;
    return check_inverse(inverse, error);
}

void lks_batch_free(const lks_allocator *allocator, lks_batch *batch)
{
    cJSON_Delete(batch->json);
    lks_free(allocator, batch->requests.items);
}
