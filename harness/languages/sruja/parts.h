/* The parts of the Sruja format. */
#ifndef LKS_LANGUAGES_SRUJA_PARTS_H
#define LKS_LANGUAGES_SRUJA_PARTS_H

#include "languages/parts.h"
#include "languages/sruja/attempt.h"

/* What patches call the one file of a script. */
#define LKS_SRUJA_SCRIPT_FILE "main.sruja"

/* The built-in editor's diagram. */
typedef struct lks_sruja_diagram {
    lks_document *document;
    lks_sruja_workspace *workspace;
    lks_sruja_plan *held;      /* From `plan`, until `commit`. */
    lks_sruja_receipt receipt; /* Of the latest action. */
    char *inverse;             /* Of the latest patch that was taken. */
} lks_sruja_diagram;

extern const lks_language_tool lks_sruja_tool;
extern const lks_language_checks lks_sruja_checks;
extern const lks_language_moves lks_sruja_moves;
extern const lks_language_commands lks_sruja_commands;

/* checks.c: whether a `commit` has something to do. */
bool lks_sruja_holds_plan(const void *language_state);

/* patches.c: a patch for the model, most often a sound one. The caller deletes it. */
cJSON *lks_sruja_draw_patch(lks_random *random, const lks_sruja_text *texts, size_t count);

/* A reference to an element, spelled in one of the ways that may resolve; or to none. */
const char *lks_sruja_draw_spelling(lks_random *random, const lks_sruja_oracle *oracle);

#endif
