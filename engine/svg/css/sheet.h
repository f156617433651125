/* All of a document's <style> elements, as one list of rules in cascade order. */
#ifndef LKS_SVG_CSS_SHEET_H
#define LKS_SVG_CSS_SHEET_H

#include "svg/css/selector.h"

typedef struct lks_rule {
    size_t first_test;
    size_t test_count;
    uint32_t specificity;
    uint64_t traits;
    const lks_rule_block *block;
} lks_rule;

/* A rule as it is written, whether or not its selectors are understood. */
typedef struct lks_written_rule {
    lks_scan selectors;
    lks_scan declarations;
    lks_rule_block *block;
} lks_written_rule;

/* One <style> element. */
typedef struct lks_sheet_source {
    lks_node_id element;
    char *text; /* With its comments blanked. */
    LKS_VECTOR(lks_written_rule) rules;
    bool applies; /* It is SVG's, and holds CSS. */
    bool has_invalid;
} lks_sheet_source;

/* Zero it and set the allocator. */
typedef struct lks_sheet {
    const lks_allocator *allocator;
    LKS_VECTOR(lks_sheet_source) sources; /* In document order. */
    lks_selector_tests tests;
    LKS_VECTOR(lks_rule) rules;
    bool looks_at_siblings;
} lks_sheet;

/* Leaves it empty and ready for use. */
void lks_sheet_clear(lks_sheet *sheet);

/* Add one element's CSS; then finish, once. At-rules, and rules with a selector that is not
 * understood, are passed over. */
lks_status lks_sheet_add(lks_sheet *sheet, lks_node_id element, lks_scan css, bool applies);
void lks_sheet_finish(lks_sheet *sheet);

/* NULL if there is none. The search goes on from `*place`, which starts at 0, so that elements in
 * document order take one pass. */
const lks_sheet_source *lks_sheet_find_source(const lks_sheet *sheet, lks_node_id element,
                                              size_t *place);

bool lks_sheet_looks_at(const lks_sheet *sheet, const char *attribute);

/* Whether a selector reaches other elements by way of this one, as "#layer rect" does. */
bool lks_sheet_leads_through(const lks_sheet *sheet, const lks_document *document,
                             const lks_element *element);

/* Bring the element's matched blocks up to date. */
lks_status lks_sheet_match(const lks_sheet *sheet, const lks_document *document,
                           lks_element *element, bool *has_changed);

#endif
