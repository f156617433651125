/* A file opened with the engine alone, for `check` and `render`. */
#ifndef LKS_CLI_FILES_OPENED_FILE_H
#define LKS_CLI_FILES_OPENED_FILE_H

#include <lockstep/lockstep.h>

#include "cli/cli.h"

#define LKS_RESOURCES_OPTION                                                                       \
    {                                                                                              \
        "--resources", "DIR", "files may be read below it (default: the document's folder)"        \
    }

typedef struct lks_opened_file {
    /* Set these, zero the rest, and open. */
    const char *path;
    lks_limits limits;
    const char *resource_folder;
    lks_strings fonts;

    lks_document *document;
    lks_assets *assets;
    lks_scene *scene;
    lks_buffer problem;  /* Why it did not open. */
    lks_buffer warnings; /* A line each. */
} lks_opened_file;

/* LKS_EXIT_FAILED for malformed XML; LKS_EXIT_USAGE for a file that is unreadable or past a limit.
 */
int lks_open_file(lks_opened_file *file);
void lks_close_file(lks_opened_file *file);

/* Add its invalid values to the warnings. */
void lks_warn_of_invalid_values(lks_opened_file *file);

#endif
