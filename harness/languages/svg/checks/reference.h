/* The reference for an editor with a scene: a fresh load of the good text, in which each invalid
 * value has its last valid meaning. */
#ifndef LKS_LANGUAGES_SVG_CHECKS_REFERENCE_H
#define LKS_LANGUAGES_SVG_CHECKS_REFERENCE_H

#include "check/check.h"

/* An invalid SVG value, and the text of its last valid meaning. */
typedef struct lks_kept_value {
    lks_node_id element;
    size_t ordinal;
    char attribute[32]; /* Empty in the text of a <style> element. */
    char property[32];
    size_t offset_in_text;
    char *last_valid; /* NULL if it never had one. */
} lks_kept_value;

typedef LKS_VECTOR(lks_kept_value) lks_kept_values;

/* What a snapshot's fresh load was given besides the good text. */
typedef struct lks_scene_reference {
    lks_kept_values invalid_values;
    bool shows_drag;
} lks_scene_reference;

extern const lks_check lks_scene_reference_tracker;

/* Another load like the snapshot's own, but with no drag. Its elements go in `elements`. */
lks_editor *lks_load_as_meant(const lks_checker *checker, const lks_step_snapshot *snapshot,
                              lks_snapshot *elements);

/* An attribute with its last valid text put back, for the caller to free. NULL if there is none. */
char *lks_meant_text(const lks_step_snapshot *snapshot, size_t ordinal, const char *attribute);

/* Sorted, with no last valid text. Ids are carried from `own_tree` to `live_tree` by ordinal. */
lks_kept_values lks_list_invalid_values(const lks_checker *checker, lks_editor *editor,
                                        const lks_snapshot *own_tree,
                                        const lks_snapshot *live_tree);
int lks_compare_kept_values(const void *a, const void *b);
bool lks_kept_values_mean_same(const lks_kept_values *a, const lks_kept_values *b);
void lks_kept_values_copy(lks_kept_values *to, const lks_kept_values *from);
void lks_kept_values_free(lks_kept_values *values);

#endif
