/* Anchors in text order, each weighted by its distance from the one before. An edit then changes
 * the anchors that it touches and one more, however many follow. */
#ifndef LKS_TEXT_ANCHORS_H
#define LKS_TEXT_ANCHORS_H

#include <lockstep/text.h>

#include "base/sequence.h"

struct lks_anchor {
    lks_item item;
    const char *label;
    lks_bias bias;
    bool is_orphaned;
    bool follows_edit; /* Scratch, while an edit is applied. */
};

void lks_anchors_free(lks_sequence *anchors);
lks_status lks_anchors_add(lks_sequence *anchors, size_t offset, lks_bias bias, const char *label,
                           lks_anchor **anchor);
void lks_anchors_remove(lks_sequence *anchors, lks_anchor *anchor);
void lks_anchors_splice(lks_sequence *anchors, const lks_edit *edit);

#endif
