/* Actions and nodes as a person would say them. Whatever a document or a script supplies is cut
 * short, and cannot drive a terminal. */
#ifndef LKS_REPORT_BUNDLE_WORDS_H
#define LKS_REPORT_BUNDLE_WORDS_H

#include "check/checker.h"

/* Such as: replace `red` with `blue` at byte 50, in fill of <rect>.
 * `state` may be NULL. It is the one before the action, unless the action picks its own subject. */
void lks_describe_action(const lks_action *action, const lks_step_snapshot *state,
                         lks_buffer *words);

/* Whether it takes hold of what is under the pointer, which only shows afterwards. */
bool lks_picks_its_subject(const lks_action *action);

/* The load, or the settling after a script's last action. */
const char *lks_describe_unscripted_step(uint64_t step);

/* Such as: <rect id="a">. */
void lks_describe_node(const lks_snapshot *tree, size_t node, lks_buffer *words);

/* In backquotes, which documents use less than the other quotes. */
void lks_describe_text(lks_scan text, lks_buffer *words);

static inline const char *lks_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
