/* The part that each node plays in a gesture that moves some of them. */
#ifndef LKS_LANGUAGES_SVG_CHECKS_AFFECTED_H
#define LKS_LANGUAGES_SVG_CHECKS_AFFECTED_H

#include "languages/svg/checks/gestures.h"

typedef enum lks_role {
    LKS_ROLE_STAYS,
    LKS_ROLE_MOVES,
    LKS_ROLE_CHANGES_SHAPE /* Only part of what it draws moves, so its box says nothing. */
} lks_role;

/* From a `use` or a `textPath` to the element that it names. */
typedef struct lks_affected_link {
    size_t use;
    size_t target;
} lks_affected_link;

typedef struct lks_affected {
    const lks_snapshot *tree; /* After the step. */
    LKS_VECTOR(lks_affected_link) links;
    lks_role *roles;
    bool *is_dragged; /* Its own transform is rewritten. */
} lks_affected;

/* CSS can only answer a gesture that `has_written`, and not a preview. */
lks_affected lks_affected_find(lks_checker *checker, const lks_indices *dragged, bool has_written);
void lks_affected_free(lks_affected *affected);

/* Whether the node links to a dragged one. */
bool lks_shows_dragged(const lks_affected *affected, size_t node);

#endif
