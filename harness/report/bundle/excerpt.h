#ifndef LKS_REPORT_BUNDLE_EXCERPT_H
#define LKS_REPORT_BUNDLE_EXCERPT_H

#include "report/bundle/annotations.h"
#include "support/json.h"

/* The source after a step, as the page's list of pieces: kept, removed and inserted, dirty or not.
 * Of a large source, only the ends of each piece are given. */
cJSON *lks_excerpt_source(const lks_checker *checker, const lks_annotations *annotations);

/* The same for a document that no editor has loaded. */
cJSON *lks_excerpt_document(lks_scan document);

#endif
