/* What a format gives the built-in editor: the tool that performs its actions, as an inspector or a
 * diagram would. It edits the editor's document, whose pane and history are shared. */
#ifndef LKS_LANGUAGES_TOOL_H
#define LKS_LANGUAGES_TOOL_H

#include "target/target.h"

typedef struct lks_fault {
    const char *name;
    const char *invariant; /* The one that catches it. */
    const char *description;
} lks_fault;

typedef struct lks_language_tool {
    /* The document outlives the tool, and may be malformed. */
    void *(*open)(lks_document *document);
    void (*close)(void *tool);

    /* The fields have the types that the action's table gives, and nothing more is known of them:
     * a script may be shrunk, or written by hand. Make at most one change to the document; any
     * status but LKS_OK is a refusal. */
    lks_status (*perform)(void *tool, const char *verb, const cJSON *fields, lks_change *change);

    /* After every change to the document, the tool's own too. May be NULL. */
    void (*observe)(void *tool, const lks_change *change);

    /* Those that only this format's documents can show. */
    const lks_fault *faults;
    size_t fault_count;
} lks_language_tool;

#endif
