/* The inspector inside the built-in editor, and what the checks may ask of it. */
#ifndef LKS_LANGUAGES_XAML_TOOL_H
#define LKS_LANGUAGES_XAML_TOOL_H

#include <lockstep/envelope.h>

#include "languages/parts.h"

typedef struct lks_xaml_tool {
    lks_document *document;
    lks_mutator *mutator;
    size_t envelope_count;
    cJSON *held; /* Made, but not sent yet. */

    cJSON *sent;          /* The latest one. */
    bool was_handwritten; /* It came from the script as JSON, and not from a gesture. */
    bool has_just_sent;   /* In the latest action of the format, and then: */
    lks_receipt receipt;
} lks_xaml_tool;

extern const lks_language_tool lks_xaml_language_tool;
extern const lks_language_checks lks_xaml_checks;
extern const lks_language_moves lks_xaml_moves;
extern const lks_language_commands lks_xaml_commands;

/* Apply operations to a fresh load of `source`, and set `result` to the source afterwards. */
lks_status lks_xaml_apply_to_fresh_load(lks_scan source, const cJSON *changes, lks_buffer *result);

/* What `describe` says of the editor's document. */
cJSON *lks_xaml_describe(const lks_xaml_tool *tool);

#endif
