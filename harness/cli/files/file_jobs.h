/* Handing a file to its format, for `check`, `describe` and `apply`. */
#ifndef LKS_CLI_FILES_FILE_JOBS_H
#define LKS_CLI_FILES_FILE_JOBS_H

#include "cli/cli.h"
#include "languages/commands.h"

#define LKS_FORMAT_OPTION                                                                          \
    {                                                                                              \
        "--format", "NAME", "read files as this format, whatever their names"                      \
    }

/* The one that --format names, or else the path's. NULL after reporting an error. */
const lks_language *lks_option_language(const lks_arguments *arguments, const char *path);

/* Print what comes of it, and return the exit status. */
int lks_do_file_job(lks_file_command *command, lks_file_job job);

#endif
