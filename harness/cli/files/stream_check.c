#include "cli/files/stream_check.h"

#include <stdio.h>
#include <sys/stat.h>

#include "base/encoding.h"
#include "check/patches/recorded_stream.h"

static bool text_starts_with_one_of(lks_scan text, const char *bytes)
{
    lks_scan_literal(&text, "\xEF\xBB\xBF");
    lks_scan_spaces(&text);
    /* That would be a Markdoc tag, and no JSON. */
    if (lks_scan_literal(&text, "{%"))
        return false;
    return !lks_scan_done(&text) && *text.at != '\0' && strchr(bytes, *text.at) != NULL;
}

/* A named pipe can be read only once, so it is left alone. */
static bool starts_with_one_of(const char *path, const char *bytes)
{
    if (lks_is_standard_input(path))
        return text_starts_with_one_of(lks_standard_input(), bytes);
    struct stat about;
    FILE *file = stat(path, &about) == 0 && S_ISREG(about.st_mode) ? fopen(path, "rbe") : NULL;
    if (file == NULL)
        return false;
    char start[256];
    lks_scan text = {start, start + fread(start, 1, sizeof start, file)};
    fclose(file);
    return text_starts_with_one_of(text, bytes);
}

bool lks_is_patch_stream(const char *path, const char *format_name)
{
    if (format_name != NULL)
        return strcmp(format_name, "patches") == 0;
    if (lks_has_suffix(path, ".json .jsonl .ndjson"))
        return !starts_with_one_of(path, "<");
    return lks_language_of_path(path) == NULL && starts_with_one_of(path, "[{");
}

static lks_file_verdict judge_text(lks_file_job *job, lks_scan text)
{
    lks_wire_reader reader = lks_wire_reader_make();
    lks_buffer problem = LKS_BUFFER;
    bool is_valid = lks_follow_recorded_stream(text, &reader, &problem);
    if (!is_valid)
        lks_buffer_printf(&job->result, "%s:%s\n", lks_shown(job->path).text, problem.bytes);
    lks_buffer_free(&problem);
    lks_wire_reader_free(&reader);
    return is_valid ? LKS_FILE_FINE : LKS_FILE_REFUSED;
}

lks_file_verdict lks_check_patch_stream(lks_file_job *job)
{
    lks_buffer bytes = LKS_BUFFER;
    lks_buffer text = LKS_BUFFER;
    job->change_path = job->path;
    lks_file_verdict verdict = lks_job_read_change(job, &bytes);
    if (verdict == LKS_FILE_FINE) {
        lks_encoding encoding;
        lks_error error;
        lks_status status = lks_decode_xml(lks_buffer_scan(&bytes), &encoding, &text, &error);
        verdict = lks_job_conclude(job, job->path, status, &error);
    }
    if (verdict == LKS_FILE_FINE)
        verdict = judge_text(job, lks_buffer_scan(&text));
    lks_buffer_free(&bytes);
    lks_buffer_free(&text);
    return verdict;
}
