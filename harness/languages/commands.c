#include "languages/commands.h"

#include "xml/document.h"

lks_file_verdict lks_job_conclude(lks_file_job *job, const char *path, lks_status status,
                                  const lks_error *error)
{
    if (status == LKS_OK)
        return LKS_FILE_FINE;
    lks_describe_error(&job->problem, path, error);
    bool is_unusable =
        status == LKS_ERROR_IO || status == LKS_ERROR_LIMIT || status == LKS_ERROR_MEMORY;
    return is_unusable ? LKS_FILE_UNUSABLE : LKS_FILE_REFUSED;
}

static lks_file_verdict read_within_limit(lks_file_job *job, const char *path, lks_buffer *bytes)
{
    lks_error error;
    lks_status status =
        lks_read_input(path, lks_limits_with_defaults(job->limits).source_bytes, bytes, &error);
    lks_file_verdict verdict = lks_job_conclude(job, path, status, &error);
    if (status == LKS_ERROR_LIMIT)
        lks_buffer_append_string(&job->problem, " (source_bytes)");
    return verdict;
}

lks_file_verdict lks_job_open(lks_file_job *job, const char *path, bool is_plain_text,
                              lks_document **document)
{
    lks_buffer bytes = LKS_BUFFER;
    lks_file_verdict verdict = read_within_limit(job, path, &bytes);
    if (verdict == LKS_FILE_FINE) {
        lks_document_options options = {.limits = job->limits, .is_plain_text = is_plain_text};
        lks_error error;
        lks_status status = lks_document_open(bytes.bytes, bytes.size, &options, document, &error);
        verdict = lks_job_conclude(job, path, status, &error);
    }
    lks_buffer_free(&bytes);
    return verdict;
}

lks_file_verdict lks_job_read_change(lks_file_job *job, lks_buffer *change)
{
    return read_within_limit(job, job->change_path, change);
}

static lks_file_verdict print_document(lks_file_job *job, lks_document *document)
{
    lks_buffer bytes = LKS_BUFFER;
    lks_status status = lks_document_encode(document, lks_buffer_write, &bytes);
    lks_file_verdict verdict =
        lks_job_conclude(job, job->path, status, lks_document_error(document));
    if (verdict == LKS_FILE_FINE &&
        !lks_write_file(LKS_STANDARD_STREAM, lks_buffer_scan(&bytes), &job->problem))
        verdict = LKS_FILE_UNUSABLE;
    lks_buffer_free(&bytes);
    return verdict;
}

lks_file_verdict lks_job_save(lks_file_job *job, lks_document *document)
{
    const char *path = job->output_path != NULL ? job->output_path : job->path;
    if (lks_is_standard_output(path))
        return print_document(job, document);
    lks_status status = lks_document_save(document, path);
    if (status == LKS_ERROR_ENCODING)
        return lks_job_conclude(job, job->path, status, lks_document_error(document));
    if (status == LKS_OK)
        return LKS_FILE_FINE;
    /* This message names the file itself. */
    lks_buffer_append_string(&job->problem, lks_document_error(document)->message);
    return LKS_FILE_UNUSABLE;
}
