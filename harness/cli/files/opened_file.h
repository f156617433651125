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

/* file_warnings.c: each adds to the warnings. */
void lks_warn_of_invalid_values(lks_opened_file *file);
void lks_warn_of_undeclared_prefixes(lks_opened_file *file);

/* Append "path:line:column: " for an offset in the source. */
void lks_begin_line(const lks_opened_file *file, size_t offset, lks_buffer *text);

/* An element from an entity has no place of its own, so for that this gives the reference's. */
size_t lks_offset_in_file(const lks_opened_file *file, lks_node_id element, size_t offset_in_tag);

#endif
