/* `describe` and `apply`, for XAML and any other XML. */
#include <errno.h>
#include <stdio.h>
#include <time.h>

#include "languages/xaml/tool.h"
#include "support/json.h"

static lks_file_verdict require_well_formed(lks_file_job *job, const lks_document *document)
{
    lks_dirty_region region;
    if (!lks_document_dirty_region(document, 0, &region))
        return LKS_FILE_FINE;
    lks_error error = {.position =
                           lks_text_position(lks_document_text(document), region.error_byte)};
    LKS_COPY_TEXT(error.message, region.message);
    return lks_job_conclude(job, job->path, LKS_ERROR_MALFORMED, &error);
}

static lks_file_verdict conclude_plainly(lks_file_job *job, lks_status status)
{
    lks_error error = {0};
    LKS_COPY_TEXT(error.message, lks_status_describe(status));
    return lks_job_conclude(job, job->path, status, &error);
}

static lks_file_verdict describe(lks_file_job *job)
{
    lks_document *document = NULL;
    lks_file_verdict verdict = lks_job_open(job, job->path, false, &document);
    if (verdict == LKS_FILE_FINE)
        verdict = require_well_formed(job, document);
    if (verdict == LKS_FILE_FINE)
        verdict =
            conclude_plainly(job, lks_document_describe(document, lks_buffer_write, &job->result));
    lks_document_destroy(document);
    return verdict;
}

typedef struct application {
    lks_file_job *job;
    lks_document *document;
    lks_mutator *mutator;
    lks_buffer telemetry;
    lks_buffer warnings; /* With "; " between. */
    cJSON *inverses;     /* An envelope for each that was applied, last first. */
} application;

static const char *given_fingerprint(void *job, const char *element_id)
{
    (void)element_id;
    return ((lks_file_job *)job)->fingerprint;
}

static uint64_t microseconds(void *job)
{
    (void)job;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

static void keep_inverse(application *a, const char *report_line)
{
    cJSON *report = lks_xnonnull(cJSON_Parse(report_line));
    lks_json_keep_digits(report, lks_scan_string(report_line));
    cJSON *envelope = cJSON_CreateObject();
    cJSON_AddStringToObject(envelope, "schemaVersion", "1.0.0");
    cJSON_AddStringToObject(cJSON_AddObjectToObject(envelope, "source"), "gesture", "Undo");
    cJSON_AddItemToObject(cJSON_AddObjectToObject(envelope, "guards"), "documentVersion",
                          cJSON_DetachItemFromObject(report, "version"));
    cJSON_AddItemToObject(envelope, "changes",
                          cJSON_DetachItemFromObject(report, "inverseChanges"));
    cJSON_InsertItemInArray(a->inverses, 0, envelope);
    cJSON_Delete(report);
}

static void keep_warnings(application *a, const char *report_line)
{
    enum {
        SHOWN_BYTES = 400
    };
    cJSON *report = lks_xnonnull(cJSON_Parse(report_line));
    const cJSON *warnings = lks_json_member(report, "warnings");
    for (const cJSON *item = warnings != NULL ? warnings->child : NULL; item != NULL;
         item = item->next) {
        const char *message = lks_json_string(item, "message");
        lks_buffer_printf(&a->warnings, "%s%s: warning: ", a->warnings.size > 0 ? "; " : "",
                          a->job->change_path);
        lks_buffer_append_visible(&a->warnings, message, strlen(message), SHOWN_BYTES);
    }
    cJSON_Delete(report);
}

static lks_file_verdict apply_one(application *a, lks_scan json)
{
    lks_receipt receipt;
    lks_status status =
        lks_mutator_apply(a->mutator, json.at, lks_scan_length(json), &receipt, &(lks_change){0});
    if (status == LKS_ERROR_MEMORY)
        return conclude_plainly(a->job, status);
    lks_buffer_append_string(&a->telemetry, receipt.telemetry);
    keep_warnings(a, receipt.report);
    if (status == LKS_OK) {
        lks_buffer_append_string(&a->job->result, receipt.report);
        if (receipt.outcome == LKS_ENVELOPE_APPLIED && a->job->inverse_path != NULL)
            keep_inverse(a, receipt.report);
        return LKS_FILE_FINE;
    }

    /* The envelopes before it will not be written, so their reports no longer hold. */
    lks_buffer_set(&a->job->result, lks_scan_string(receipt.report));
    cJSON *report = lks_xnonnull(cJSON_Parse(receipt.report));
    const char *operation = lks_json_string(report, "operationId");
    char *message = lks_xformat("%s%s%s: %s", lks_json_member(report, "outcome")->valuestring,
                                operation != NULL ? " in " : "", operation != NULL ? operation : "",
                                receipt.error.message);
    lks_error error = {.position = receipt.error.position};
    lks_copy_visible(error.message, sizeof error.message, message);
    free(message);
    cJSON_Delete(report);
    lks_file_verdict verdict = lks_job_conclude(a->job, a->job->change_path, status, &error);
    return error.position.line > 0 ? LKS_FILE_UNUSABLE : verdict;
}

/* The file holds one envelope, or an array of them. The engine words the refusal of bad JSON. */
static lks_file_verdict apply_all(application *a, lks_scan file)
{
    cJSON *json = NULL;
    lks_json_parse_with_digits(&lks_xallocator, file, &json, NULL);
    bool is_list = cJSON_IsArray(json) && json->child != NULL;
    lks_file_verdict verdict = is_list ? LKS_FILE_FINE : apply_one(a, file);
    for (const cJSON *item = is_list ? json->child : NULL; item != NULL && verdict == LKS_FILE_FINE;
         item = item->next) {
        lks_buffer text = LKS_BUFFER;
        lks_json_finish(lks_xnonnull(cJSON_Duplicate(item, true)), false, &text);
        verdict = apply_one(a, lks_buffer_scan(&text));
        lks_buffer_free(&text);
    }
    cJSON_Delete(json);
    return verdict;
}

static bool add_telemetry(const application *a)
{
    const char *path = a->job->telemetry_path;
    if (path == NULL || a->telemetry.size == 0)
        return true;
    if (lks_is_standard_output(path))
        return lks_write_file(path, lks_buffer_scan(&a->telemetry), &a->job->problem);
    FILE *log = fopen(path, "ae");
    bool is_written = log != NULL && fputs(a->telemetry.bytes, log) != EOF;
    if ((log == NULL || fclose(log) == 0) && is_written)
        return true;
    lks_buffer *problem = &a->job->problem;
    lks_buffer_printf(problem, "%s%s: %s", problem->size > 0 ? "; " : "", path, strerror(errno));
    return false;
}

static bool write_inverse(const application *a)
{
    if (a->job->inverse_path == NULL)
        return true;
    const cJSON *inverse = cJSON_GetArraySize(a->inverses) == 1 ? a->inverses->child : a->inverses;
    lks_buffer text = LKS_BUFFER;
    lks_json_finish(cJSON_Duplicate(inverse, true), true, &text);
    bool is_written =
        lks_write_file(a->job->inverse_path, lks_buffer_scan(&text), &a->job->problem);
    lks_buffer_free(&text);
    return is_written;
}

/* The document is written last, so that any failure leaves it alone. */
static lks_file_verdict apply_and_save(application *a, lks_scan change)
{
    lks_mutator_options options = {
        .context = a->job, .runtime_fingerprint = given_fingerprint, .microseconds = microseconds};
    lks_status status = lks_mutator_create(a->document, &options, &a->mutator);
    if (status != LKS_OK)
        return conclude_plainly(a->job, status);
    lks_file_verdict verdict = apply_all(a, change);
    bool was_accepted = verdict == LKS_FILE_FINE;
    if (!add_telemetry(a) || (was_accepted && !write_inverse(a)))
        verdict = LKS_FILE_UNUSABLE;
    if (verdict == LKS_FILE_FINE)
        verdict = lks_job_save(a->job, a->document);
    if (was_accepted && verdict != LKS_FILE_FINE)
        lks_buffer_truncate(&a->job->result, 0);
    return verdict;
}

/* Whether the file that an option names is none of the job's own. */
static bool is_apart(lks_file_job *job, const char *option, const char *path)
{
    const char *taken[] = {job->path, job->change_path, job->output_path};
    for (size_t i = 0; path != NULL && !lks_is_standard_output(path) && i < LKS_COUNT(taken); i++) {
        if (taken[i] != NULL && (strcmp(path, taken[i]) == 0 || lks_is_same_file(path, taken[i]))) {
            lks_buffer_printf(&job->problem, "%s: %s needs a file of its own", path, option);
            return false;
        }
    }
    return true;
}

static lks_file_verdict apply(lks_file_job *job)
{
    if (!is_apart(job, "--inverse", job->inverse_path) ||
        !is_apart(job, "--telemetry", job->telemetry_path))
        return LKS_FILE_UNUSABLE;
    application a = {.job = job,
                     .telemetry = LKS_BUFFER,
                     .warnings = LKS_BUFFER,
                     .inverses = cJSON_CreateArray()};
    lks_buffer change = LKS_BUFFER;
    lks_file_verdict verdict = lks_job_open(job, job->path, false, &a.document);
    if (verdict == LKS_FILE_FINE)
        verdict = lks_job_read_change(job, &change);
    if (verdict == LKS_FILE_FINE)
        verdict = require_well_formed(job, a.document);
    if (verdict == LKS_FILE_FINE)
        verdict = apply_and_save(&a, lks_buffer_scan(&change));
    if (a.warnings.size > 0)
        lks_buffer_printf(&job->problem, "%s%s", job->problem.size > 0 ? "; " : "",
                          a.warnings.bytes);
    lks_buffer_free(&a.warnings);
    lks_mutator_destroy(a.mutator);
    lks_document_destroy(a.document);
    lks_buffer_free(&a.telemetry);
    lks_buffer_free(&change);
    cJSON_Delete(a.inverses);
    return verdict;
}

const lks_language_commands lks_xaml_commands = {
    .describe = describe,
    .apply = apply,
    .apply_options = "--inverse --telemetry --fingerprint",
};
