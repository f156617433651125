/* The checks whose oracle is Expat, one to a file. */
#ifndef LKS_LANGUAGES_XML_CHECKS_CHECKS_H
#define LKS_LANGUAGES_XML_CHECKS_CHECKS_H

#include "check/check.h"
#include "languages/xml/oracle.h"

extern const lks_check lks_good_text_tracker, lks_expat_tracker, lks_xml_promises_check,
    lks_scope_check, lks_identity_check, lks_remapping_check, lks_prefixes_check,
    lks_untouched_markup_check, lks_completion_check;

/* expat_tracker.c */

/* Whether the snapshot's `expected` is the tree of its source, for an editor without dirty regions.
 */
bool lks_is_read_by_expat(const lks_step_snapshot *snapshot);

/* prefixes.c */

/* Of the names of elements and attributes, in `top` and below it. */
size_t lks_count_undeclared_prefixes(const lks_snapshot *tree, size_t top);
bool lks_name_lacks_declaration(const lks_snapshot *tree, size_t element);

/* scope.c */

/* A part of the previous good text that a step had reason to reparse. */
typedef struct lks_unit_of_work {
    lks_scope scope;
    lks_span span;
    size_t node; /* Of a value, a tag or a text node. */
    bool has_edit;
    bool has_gap;
    bool is_widened; /* What came out was no longer one value, tag or text node. */
} lks_unit_of_work;

typedef struct lks_reparse_prediction {
    lks_scope scope;
    LKS_VECTOR(lks_unit_of_work) units;
} lks_reparse_prediction;

/* Of the latest step. */
static inline lks_reparse_prediction *lks_predicted_reparse(const lks_checker *checker)
{
    return lks_state_of(checker, &lks_scope_check);
}

/* A span of a tree, widened to whole siblings and the text next to them. */
lks_span lks_run_around(const lks_snapshot *tree, lks_span span);

#endif
