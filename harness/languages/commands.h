/* What a format gives the command line: `check`, `describe` and `apply` on its files. */
#ifndef LKS_LANGUAGES_COMMANDS_H
#define LKS_LANGUAGES_COMMANDS_H

#include <lockstep/document.h>

#include "script/language.h"
#include "support/files.h"

/* In the order of the exit statuses 0, 1 and 2. */
typedef enum lks_file_verdict {
    LKS_FILE_FINE,
    LKS_FILE_REFUSED, /* The file is malformed, or the change is bad. Nothing was written. */
    LKS_FILE_UNUSABLE /* Something could not be read or written, or is past a limit. */
} lks_file_verdict;

typedef struct lks_file_job {
    /* Any of a job's paths may be a standard stream; see support/standard_streams.h. */
    const char *path; /* A folder only for a format that `takes_folders`. */
    lks_limits limits;

    /* For `apply`. Each option is NULL or false unless the format lists it. */
    const char *change_path;
    const char *output_path;    /* -o, which every format takes; NULL to write in place. */
    const char *inverse_path;   /* --inverse */
    const char *telemetry_path; /* --telemetry */
    const char *fingerprint;    /* --fingerprint */
    bool prints_edits;          /* --edits */
    bool normalizes;            /* --normalize */
    bool is_canonical;          /* --canonical */

    lks_buffer result;  /* For standard output: whole lines. */
    lks_buffer problem; /* For standard error: "file:line:column: cause", without a line end. */
} lks_file_job;

typedef lks_file_verdict lks_file_command(lks_file_job *job);

typedef struct lks_language_commands {
    /* Diagnostics are its result. NULL for an XML format that has none beyond XML's. */
    lks_file_command *check;

    /* For an XML format, these two serve every XML file that no other claims. */
    lks_file_command *describe;
    lks_file_command *apply;

    const char *apply_options; /* Those that it takes, with their dashes and spaces between. */
    bool takes_folders;
} lks_language_commands;

/* Helpers for the above. When one fails, it has set the job's problem. */

/* Malformed XML opens; bytes that are not in their encoding are refused. */
lks_file_verdict lks_job_open(lks_file_job *job, const char *path, bool is_plain_text,
                              lks_document **document);

/* The bytes of the change. */
lks_file_verdict lks_job_read_change(lks_file_job *job, lks_buffer *change);

/* To the output path, or else in place. */
lks_file_verdict lks_job_save(lks_file_job *job, lks_document *document);

/* The verdict for a status of the engine, with "path:line:column: message" as the problem. */
lks_file_verdict lks_job_conclude(lks_file_job *job, const char *path, lks_status status,
                                  const lks_error *error);

#endif
