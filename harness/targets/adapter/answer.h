/* What an adapter's answers are collected in. */
#ifndef LKS_TARGETS_ADAPTER_ANSWER_H
#define LKS_TARGETS_ADAPTER_ANSWER_H

#include <lockstep/harness.h>

#include "target/target.h"

typedef LKS_VECTOR(lks_box) lks_boxes;
typedef LKS_VECTOR(lks_dirty_region) lks_diagnostics;

/* Only the members that the question is about are set; anything else that is said is a mistake. */
struct lks_answer {
    lks_buffer *text;

    lks_snapshot *tree; /* A node's id is its number plus one. */
    lks_boxes *boxes;   /* By number. */

    lks_diagnostics *diagnostics;
    lks_strings *messages; /* Which the diagnostics point into. */

    lks_node_ids *nodes;

    uint32_t *pixels;
    lks_pixel canvas;
    bool has_pixels;

    lks_buffer mistake; /* The first. */
};

/* For a node that is not in the tree. */
#define LKS_STRAY_NODE UINT64_MAX

/* Returns `condition`, and notes the mistake if that is false. */
static inline bool lks_answer_require(lks_answer *answer, bool condition, const char *mistake)
{
    if (!condition && answer->mistake.size == 0)
        lks_buffer_append_string(&answer->mistake, mistake);
    return condition;
}

void lks_answer_begin_tree(lks_answer *answer);
void lks_answer_end_tree(lks_answer *answer);

#endif
