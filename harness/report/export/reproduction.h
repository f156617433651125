/* A bundle's script as concrete steps, worked out from the bundle's files alone. */
#ifndef LKS_REPORT_EXPORT_REPRODUCTION_H
#define LKS_REPORT_EXPORT_REPRODUCTION_H

#include "script/script.h"
#include "support/units.h"

/* A position in the source, in each unit that a parser may count. */
typedef struct lks_text_place {
    size_t line;                          /* From 1. */
    size_t column[LKS_OFFSET_UNIT_COUNT]; /* From 1. */
    size_t offset[LKS_OFFSET_UNIT_COUNT]; /* From 0. */
} lks_text_place;

typedef struct lks_placed_edit {
    lks_text_place start;
    lks_text_place end;
    lks_buffer removed;
    lks_buffer inserted;
} lks_placed_edit;

typedef enum lks_reproduction_kind {
    LKS_REPRODUCTION_EDIT,   /* One key, or one replacement. */
    LKS_REPRODUCTION_ACTION, /* Any other action, or an edit to a source that is not known. */
    LKS_REPRODUCTION_REWRITE /* What the editor made of the step before, or of the load. */
} lks_reproduction_kind;

typedef struct lks_reproduction_step {
    lks_reproduction_kind kind;
    const lks_action *action; /* NULL for a rewrite. */
    bool has_edit;            /* For an action: it is known to change the source so. */
    lks_placed_edit edit;
    bool is_refused;
    bool is_malformed; /* The source is known to be invalid afterwards. */
} lks_reproduction_step;

/* What a bundle has recorded of a play of its script. Each pointer may be NULL. */
typedef struct lks_recorded_play {
    const cJSON *steps; /* steps.json, which release 0.1 did not write. */
    const lks_buffer *source_before;
    const lks_buffer *source_after;
    uint64_t last_step;
} lks_recorded_play;

typedef struct lks_reproduction {
    LKS_VECTOR(lks_reproduction_step) steps;
    bool is_malformed_at_load;
} lks_reproduction;

/* `document` is the script's, in UTF-8. The result borrows the script's actions. */
lks_reproduction lks_reproduction_of(const lks_script *script, lks_scan document,
                                     const lks_recorded_play *play);
void lks_reproduction_free(lks_reproduction *reproduction);

#endif
