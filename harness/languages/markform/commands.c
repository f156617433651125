/* `check`, `describe` and `apply` on a form. */
#include "base/utf8.h"
#include "languages/markform/markform.h"
#include "text/store.h"

typedef struct opened_form {
    lks_document *document;
    lks_markform *form;
} opened_form;

typedef lks_file_verdict form_command(lks_file_job *job, const opened_form *opened);

static lks_file_verdict with_form(lks_file_job *job, form_command *command)
{
    opened_form opened = {0};
    lks_file_verdict verdict = lks_job_open(job, job->path, true, &opened.document);
    if (verdict == LKS_FILE_FINE) {
        lks_markform_create(opened.document, &opened.form);
        lks_xnonnull(opened.form);
        verdict = command(job, &opened);
    }
    lks_markform_destroy(opened.form);
    lks_document_destroy(opened.document);
    return verdict;
}

static lks_file_verdict describe_into(lks_file_job *job, const opened_form *opened,
                                      lks_buffer *json)
{
    lks_error error;
    lks_status status = lks_markform_describe(opened->form, lks_buffer_write, json, &error);
    return lks_job_conclude(job, job->path, status, &error);
}

static void add_warning(lks_file_job *job, const char *path, lks_position position,
                        const cJSON *issue)
{
    lks_error warning = {.position = position};
    char *message = lks_xformat("warning: %s: %s", lks_json_string(issue, "id"),
                                lks_json_string(issue, "message"));
    lks_copy_visible(warning.message, sizeof warning.message, message);
    free(message);
    lks_describe_error(&job->result, path, &warning);
    lks_buffer_append_byte(&job->result, '\n');
}

/* A form that is not filled in yet is not wrong, so what is merely required is left out. */
static lks_file_verdict warn_of_issues(lks_file_job *job, const opened_form *opened,
                                       const char *path)
{
    lks_form_reading reading = {.text = LKS_BUFFER};
    lks_file_verdict verdict = describe_into(job, opened, &reading.text);
    reading.json = cJSON_Parse(lks_buffer_string(&reading.text));
    lks_buffer source = LKS_BUFFER;
    const lks_text *text = lks_document_text(opened->document);
    lks_text_append_to(text, (lks_span){0, lks_text_size(text)}, &source);

    /* Issues come in the order of their tags. */
    const cJSON *issue, *tag = lks_first_tag(&reading);
    lks_line_counter lines = {.position = {1, 1}};
    size_t counted = 0;
    cJSON_ArrayForEach(issue, lks_json_member(reading.json, "issues"))
    {
        while (!lks_member_is(tag, "id", lks_json_string(issue, "id")) ||
               !lks_is_one_of(lks_json_string(tag, "tag"), "form field"))
            tag = tag->next;
        size_t start = lks_span_member(tag, "span").start_byte;
        lks_line_counter_add(&lines, source.bytes + counted, start - counted);
        counted = start;
        if (!lks_member_is(issue, "rule", "required"))
            add_warning(job, path, lines.position, issue);
    }
    lks_buffer_free(&source);
    lks_form_reading_free(&reading);
    return verdict;
}

static lks_file_verdict check_form(lks_file_job *job, const opened_form *opened)
{
    return warn_of_issues(job, opened, job->path);
}

static lks_file_verdict describe_form(lks_file_job *job, const opened_form *opened)
{
    return describe_into(job, opened, &job->result);
}

static lks_markform_layout layout_of(const lks_file_job *job)
{
    if (job->normalizes)
        return LKS_MARKFORM_NORMALIZE;
    return job->is_canonical ? LKS_MARKFORM_CANONICAL : LKS_MARKFORM_PRESERVE;
}

static lks_file_verdict patch_form(lks_file_job *job, const opened_form *opened)
{
    lks_buffer patches = LKS_BUFFER;
    lks_file_verdict verdict = lks_job_read_change(job, &patches);
    if (verdict == LKS_FILE_FINE) {
        lks_error error;
        lks_status status =
            lks_markform_apply(opened->form, lks_buffer_string(&patches), patches.size,
                               layout_of(job), &(lks_change){0}, &error);
        bool blames_form = status == LKS_ERROR_DIRTY || status == LKS_ERROR_LIMIT;
        verdict = lks_job_conclude(job, blames_form ? job->path : job->change_path, status, &error);
    }
    lks_buffer_free(&patches);
    if (verdict == LKS_FILE_FINE)
        verdict = lks_job_save(job, opened->document);
    if (verdict != LKS_FILE_FINE)
        return verdict;
    return warn_of_issues(job, opened, job->output_path != NULL ? job->output_path : job->path);
}

static lks_file_verdict check(lks_file_job *job)
{
    lks_file_verdict verdict = with_form(job, check_form);
    /* That a form is malformed is what was asked, so it is a result. */
    if (verdict == LKS_FILE_REFUSED) {
        lks_buffer_printf(&job->result, "%s\n", job->problem.bytes);
        lks_buffer_truncate(&job->problem, 0);
    }
    return verdict;
}

static lks_file_verdict describe(lks_file_job *job)
{
    return with_form(job, describe_form);
}

static lks_file_verdict apply(lks_file_job *job)
{
    return with_form(job, patch_form);
}

const lks_language_commands lks_markform_commands = {.check = check,
                                                     .describe = describe,
                                                     .apply = apply,
                                                     .apply_options = "--normalize --canonical"};
