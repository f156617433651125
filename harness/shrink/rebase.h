/* When shrinking drops an edit or a piece of the document, later offsets no longer mean what they
 * did. A rebase tracks where the reduced script's source differs from the original's, step by step,
 * and carries offsets across. */
#ifndef LKS_SHRINK_REBASE_H
#define LKS_SHRINK_REBASE_H

#include "script/action.h"

/* `span` of the original source is `length` bytes long in the reduced one. */
typedef struct lks_divergence {
    lks_span span;
    size_t length;
} lks_divergence;

typedef LKS_VECTOR(lks_divergence) lks_rebase;

/* Follow an edit of the original, which the reduced script either makes too or leaves out. */
void lks_rebase_follow(lks_rebase *rebase, lks_span span, size_t byte_count, bool is_kept);

void lks_rebase_action(const lks_rebase *rebase, lks_action *action);

#endif
