/* The report for the sender, and the telemetry line. */
#include <inttypes.h>
#include <stdio.h>

#include "base/span.h"
#include "base/utf8.h"
#include "formats/xaml/attempt.h"
#include "formats/xaml/json_text.h"

enum {
    PREVIEW_CHARACTERS = 1000,
    DURATION_BYTES = 64
};

static const char *const outcome_names[] = {
    [LKS_ENVELOPE_APPLIED] = "Applied",
    [LKS_ENVELOPE_DUPLICATE] = "Duplicate",
    [LKS_ENVELOPE_GUARD_FAILURE] = "GuardFailure",
    [LKS_ENVELOPE_MUTATION_VALIDATION_ERROR] = "MutationValidationError",
    [LKS_ENVELOPE_SERIALIZATION_ERROR] = "SerializationError",
    [LKS_ENVELOPE_UNSUPPORTED_GESTURE] = "UnsupportedGesture",
};

static bool was_refused(const lks_attempt *attempt)
{
    return attempt->receipt.outcome > LKS_ENVELOPE_DUPLICATE;
}

static lks_scan first_characters(lks_scan text, size_t count)
{
    const char *end = text.at;
    for (; end < text.end && (count > 0 || lks_utf8_is_continuation(*end)); end++)
        count -= lks_utf8_is_continuation(*end) ? 0 : 1;
    return (lks_scan){text.at, end};
}

/* The text that an operation brings with it, or NULL. */
static const char *literal_of(const lks_change_request *request)
{
    static const char *const members[] = {"newValue", "serialized", "newKey"};
    for (size_t i = 0; i < LKS_COUNT(members); i++) {
        const cJSON *value = lks_json_member(request->payload, members[i]);
        if (cJSON_IsString(value))
            return value->valuestring;
    }
    return NULL;
}

static void put_cut_text(lks_buffer *json, const char *name, const char *text)
{
    if (text == NULL) {
        lks_json_put_text(json, name, NULL);
        return;
    }
    lks_json_put_name(json, name);
    lks_json_append_string(json, first_characters(lks_scan_string(text), LKS_LOGGED_CHARACTERS));
}

void lks_put_operation_id(lks_buffer *json, const lks_change_request *request)
{
    if (request != NULL && request->id == NULL)
        lks_buffer_printf(json, ",\"operationId\":\"op-%zu\"", request->number);
    else
        put_cut_text(json, "operationId", request != NULL ? request->id : NULL);
}

/* NULL if the refusal is not about one. */
static const char *blamed_id(const lks_attempt *attempt)
{
    if (attempt->request == NULL || attempt->blamed_id != NULL)
        return attempt->blamed_id;
    return attempt->guard.type != NULL ? lks_guarded_id(attempt->request)
                                       : lks_subject_id(attempt->request);
}

void lks_name_blamed_id(lks_attempt *attempt)
{
    const char *id = blamed_id(attempt);
    char *message = attempt->receipt.error.message;
    size_t used = strlen(message);
    size_t room = sizeof attempt->receipt.error.message - used;
    if (id == NULL || room <= sizeof " ()")
        return;
    size_t length = lks_min(strlen(id), room - sizeof " ()");
    while (length > 0 && lks_utf8_is_continuation(id[length]))
        length--;
    snprintf(message + used, room, " (%.*s)", (int)length, id);
}

static void put_guard(const lks_attempt *attempt, lks_buffer *json)
{
    const lks_failed_guard *guard = &attempt->guard;
    lks_json_put_text(json, "guardType", guard->type);
    lks_json_put_text(json, "expected", guard->expected);
    lks_json_put_text(json, "current", guard->current.size > 0 ? guard->current.bytes : NULL);
    lks_buffer_append_string(json, ",\"conflictingSpans\":[");
    lks_span span;
    if (!lks_document_source_span(attempt->document, guard->span, &span))
        span = (lks_span){0, lks_text_size(attempt->document->text)};
    if (lks_span_length(guard->span) > 0) {
        lks_position position = lks_text_position(attempt->document->text, span.start_byte);
        lks_buffer_printf(json, "{\"span\":[%zu,%zu],\"line\":%zu,\"column\":%zu", span.start_byte,
                          span.end_byte, position.line, position.column);
        lks_json_put_name(json, "text");
        lks_scan text = lks_catalog_text(&attempt->catalog, guard->span);
        lks_json_append_string(json, first_characters(text, LKS_LOGGED_CHARACTERS));
        lks_buffer_append_byte(json, '}');
    }
    lks_buffer_append_byte(json, ']');
}

static void append_diff_lines(lks_buffer *diff, char sign, lks_scan text)
{
    text = first_characters(text, PREVIEW_CHARACTERS);
    while (!lks_scan_done(&text)) {
        const char *end = lks_scan_find(text, "\n");
        lks_scan line = {text.at, end != NULL ? end : text.end};
        lks_buffer_printf(diff, "%c%.*s\n", sign, (int)lks_scan_length(line), line.at);
        text.at = line.end;
        lks_scan_byte(&text, '\n');
    }
}

/* The target's start tag for context, what would have gone, and what would have come. */
static void put_preview(const lks_attempt *attempt, lks_buffer *json)
{
    lks_buffer diff = {.allocator = attempt->allocator};
    if (attempt->request != NULL) {
        const lks_xml_node *target = lks_locate_subject(attempt).element;
        const char *literal = literal_of(attempt->request);
        if (target != NULL && lks_has_source(target))
            append_diff_lines(
                &diff, ' ', lks_catalog_text(&attempt->catalog, lks_piece_span(&target->opening)));
        append_diff_lines(&diff, '-', lks_scan_string(lks_buffer_string(&attempt->overwritten)));
        append_diff_lines(&diff, '+', lks_scan_string(literal != NULL ? literal : ""));
    }
    lks_json_put_text(json, "diffPreview", lks_buffer_string(&diff));
    json->failed |= diff.failed || attempt->overwritten.failed;
    lks_buffer_free(&diff);
}

static void put_diagnostic(const lks_attempt *attempt, lks_buffer *json)
{
    lks_envelope_outcome outcome = attempt->receipt.outcome;
    lks_json_put_text(json, "message", attempt->receipt.error.message);
    lks_put_operation_id(json, attempt->request);
    if (outcome == LKS_ENVELOPE_GUARD_FAILURE)
        put_guard(attempt, json);
    else if (outcome == LKS_ENVELOPE_MUTATION_VALIDATION_ERROR)
        put_preview(attempt, json);
    else if (outcome == LKS_ENVELOPE_UNSUPPORTED_GESTURE)
        lks_json_put_text(json, "gesture", attempt->batch.gesture);
    lks_json_put_text(json, "descriptorId", blamed_id(attempt));
}

static lks_status put_success(const lks_attempt *attempt, lks_buffer *json)
{
    lks_json_put_flag(json, "changed", lks_draft_has_changes(&attempt->draft));
    lks_json_put_flag(json, "coalesced", attempt->receipt.joined_latest);
    /* The draft lacks any malformed bytes, and so is not what will be saved. */
    if (attempt->document->regions.count == 0) {
        lks_fingerprint version;
        LKS_TRY(lks_version_of(attempt->document, attempt->draft.document->text, &version));
        lks_json_put_text(json, "version", version.text);
    }
    if (attempt->impact.size > 0)
        lks_buffer_printf(json, ",\"impact\":[%s]", attempt->impact.bytes);
    lks_json_put_name(json, "inverseChanges");
    lks_put_inverse(attempt, json);
    return LKS_OK;
}

lks_status lks_write_batch_report(const lks_attempt *attempt, lks_buffer *json)
{
    lks_buffer_append_byte(json, '{');
    lks_json_put_text(json, "outcome", outcome_names[attempt->receipt.outcome]);
    lks_json_put_text(json, "batchId", attempt->batch.id);
    if (was_refused(attempt))
        put_diagnostic(attempt, json);
    else if (attempt->receipt.outcome == LKS_ENVELOPE_APPLIED)
        LKS_TRY(put_success(attempt, json));
    if (attempt->warnings.size > 0)
        lks_buffer_printf(json, ",\"warnings\":[%s]", attempt->warnings.bytes);
    lks_buffer_append_string(json, "}\n");
    return lks_buffer_status(json);
}

static void put_change_types(const lks_batch *batch, lks_buffer *json)
{
    bool is_present[LKS_REQUEST_TYPE_COUNT + 1] = {false};
    for (size_t i = 0; i < batch->requests.count; i++)
        is_present[batch->requests.items[i].type] = true;
    lks_buffer_append_string(json, ",\"changeTypes\":[");
    for (size_t type = 0; type < LKS_REQUEST_TYPE_COUNT; type++) {
        if (is_present[type]) {
            lks_json_put_separator(json);
            lks_buffer_printf(json, "\"%s\"", lks_request_type_names[type]);
        }
    }
    lks_buffer_append_byte(json, ']');
}

/* Of the first operation that has one. */
static const char *payload_text(const lks_batch *batch, const char *name)
{
    const char *text = NULL;
    for (size_t i = 0; text == NULL && i < batch->requests.count; i++)
        text = lks_member_text(batch->requests.items[i].payload, name);
    return text;
}

static void put_literal(const lks_batch *batch, lks_buffer *json)
{
    const char *literal = NULL;
    for (size_t i = 0; literal == NULL && i < batch->requests.count; i++)
        literal = literal_of(&batch->requests.items[i]);
    lks_scan text = lks_scan_string(literal != NULL ? literal : "");
    put_cut_text(json, "literal", literal);
    lks_json_put_flag(json, "literalCut",
                      first_characters(text, LKS_LOGGED_CHARACTERS).end != text.end);
}

static const char *guard_outcome(const lks_attempt *attempt)
{
    if (attempt->guard.type != NULL)
        return "Failed";
    return attempt->has_checked_guard ? "Passed" : "Unchecked";
}

lks_status lks_begin_telemetry(const lks_attempt *attempt, lks_buffer *json)
{
    const lks_batch *batch = &attempt->batch;
    const char *outcome = outcome_names[attempt->receipt.outcome];
    lks_buffer_append_byte(json, '{');
    put_cut_text(json, "batchId", batch->id);
    lks_json_put_text(json, "outcome", outcome);
    put_cut_text(json, "gesture", batch->gesture);
    put_cut_text(json, "valueKind", payload_text(batch, "valueKind"));
    put_cut_text(json, "previousValueKind", payload_text(batch, "previousValueKind"));
    put_cut_text(json, "frame", lks_member_text(batch->context, "frame"));
    put_change_types(batch, json);
    lks_json_put_text(json, "guardOutcome", guard_outcome(attempt));
    lks_buffer_printf(json, ",\"documentSize\":%zu", lks_text_size(attempt->document->text));
    put_literal(batch, json);
    if (was_refused(attempt)) {
        lks_json_put_text(json, "failureType", outcome);
        lks_put_operation_id(json, attempt->request);
        lks_json_put_text(json, "guardType", attempt->guard.type);
    }
    size_t size = json->size;
    if (lks_buffer_extend(json, DURATION_BYTES) != NULL)
        lks_buffer_truncate(json, size);
    return lks_buffer_status(json);
}

void lks_end_telemetry(uint64_t microseconds, lks_buffer *json)
{
    lks_buffer_printf(json, ",\"durationMs\":%" PRIu64 ".%03" PRIu64 "}\n", microseconds / 1000,
                      microseconds % 1000);
}
