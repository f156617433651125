/* CSS selectors: types, ids, classes, attributes, structural pseudo-classes, :not() of one of
 * those, and all four combinators. */
#ifndef LKS_SVG_CSS_SELECTOR_H
#define LKS_SVG_CSS_SELECTOR_H

#include "svg/scene/element.h"

typedef enum lks_test_kind {
    LKS_TEST_ANY,
    LKS_TEST_TYPE,
    LKS_TEST_ATTRIBUTE, /* Ids and classes too. */
    LKS_TEST_POSITION,
    LKS_TEST_ONLY_CHILD,
    LKS_TEST_ROOT,
    LKS_TEST_NEVER /* States such as :hover, which a static picture is never in. */
} lks_test_kind;

/* Its text is borrowed from the sheet. */
typedef struct lks_selector_test {
    lks_test_kind kind;
    char
        combinator; /* Between this test and the one before: ' ', '>', '+', '~', or NUL for none. */
    char comparison; /* '=', '~', '|', '^', '$', '*', or NUL for mere presence. */
    bool is_negated;
    bool counts_from_end;
    bool counts_own_type;
    int step; /* The position must be step * n + first. */
    int first;
    lks_scan name;
    lks_scan value;
} lks_selector_test;

typedef LKS_VECTOR(lks_selector_test) lks_selector_tests;

/* Append one selector's tests. `*specificity` is 0 for a selector that is not understood. */
lks_status lks_selector_parse(const lks_allocator *allocator, lks_scan text,
                              lks_selector_tests *tests, uint32_t *specificity);

bool lks_selector_matches(const lks_document *document, const lks_selector_test *tests,
                          size_t count, const lks_element *element);

/* Bloom filters with a bit for the type, the id and each class: those that a selector requires of
 * its subject, and those that an element has. A selector can match only if the element has all of
 * its bits. */
uint64_t lks_selector_traits(const lks_selector_test *tests, size_t count);
uint64_t lks_element_traits(const lks_document *document, const lks_element *element);

#endif
