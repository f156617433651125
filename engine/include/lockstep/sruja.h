/* Patches to a Sruja architecture model, as small edits to the files that it is written in.
 *
 * A workspace reads documents that were opened as plain text, and parses one again only when it
 * has changed. A patch is JSON; docs/sruja.md describes it. Planning works out the edits and
 * changes nothing, so an editor may take them itself instead of committing them. */
#ifndef LOCKSTEP_SRUJA_H
#define LOCKSTEP_SRUJA_H

#include <lockstep/document.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lks_sruja_workspace lks_sruja_workspace;
typedef struct lks_sruja_plan lks_sruja_plan;

/* All three must outlive the workspace. */
typedef struct lks_sruja_file {
    const char *name; /* By which patches and errors know it. */
    const char *uri;  /* For a WorkspaceEdit. NULL means the name. */
    lks_document *document;
} lks_sruja_file;

typedef struct lks_sruja_error {
    const char *file; /* The name of the file that the position is in, or NULL. */
    lks_error error;
} lks_sruja_error;

/* It needs at least one file, and no name or document twice. */
lks_status lks_sruja_workspace_create(const lks_allocator *allocator, const lks_sruja_file *files,
                                      size_t file_count, lks_sruja_workspace **workspace);
void lks_sruja_workspace_destroy(lks_sruja_workspace *workspace);

/* Why the latest failed call on this workspace failed. */
const lks_sruja_error *lks_sruja_workspace_error(const lks_sruja_workspace *workspace);

/* Write the elements, relations and references, with their places, as JSON. LKS_ERROR_DIRTY if a
 * file is malformed. */
lks_status lks_sruja_describe(lks_sruja_workspace *workspace, lks_writer *writer, void *context);

/* A patch that is already applied gives a plan without edits, but a removal that finds nothing is
 * refused unless it has `if_present`. A refusal is LKS_ERROR_DIRTY if a file is malformed,
 * LKS_ERROR_MALFORMED if the new text would be misread, LKS_ERROR_STALE for an inverse whose files
 * have changed, and otherwise LKS_ERROR_ARGUMENT or LKS_ERROR_LIMIT. The workspace must outlive the
 * plan. */
lks_status lks_sruja_plan_create(lks_sruja_workspace *workspace, const char *patch,
                                 size_t byte_count, lks_sruja_plan **plan);
void lks_sruja_plan_destroy(lks_sruja_plan *plan);

/* The edits to one file: in order and apart, with spans in the text before any of them. */
const lks_edit *lks_sruja_plan_edits(const lks_sruja_plan *plan, size_t file, size_t *edit_count);

/* The same edits as a WorkspaceEdit of the Language Server Protocol, with UTF-16 columns. */
lks_status lks_sruja_plan_write_edits(const lks_sruja_plan *plan, lks_writer *writer,
                                      void *context);

/* The patch that restores the files' original bytes after this one has been applied. */
lks_status lks_sruja_plan_write_inverse(const lks_sruja_plan *plan, lks_writer *writer,
                                        void *context);

/* Edit all the documents or none; each that changes gets one undo step. If any has changed since
 * the plan was made, the patch is planned again first, and `plan` then holds the new edits.
 * `changes` has room for one for each file, or is NULL. */
lks_status lks_sruja_plan_commit(lks_sruja_plan *plan, lks_change *changes);

#ifdef __cplusplus
}
#endif

#endif
