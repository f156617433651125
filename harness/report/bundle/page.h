/* report.html: a failure as one file that needs no server and no network. */
#ifndef LKS_REPORT_BUNDLE_PAGE_H
#define LKS_REPORT_BUNDLE_PAGE_H

#include "run/finding.h"
#include "support/json.h"

/* From page/, by page.cmake. */
extern const char lks_page_markup[], lks_page_style[], lks_page_script[];

typedef struct lks_page {
    const cJSON *manifest;
    const char *caveat; /* If the failure did not come back; or else "". */
    const char *errors;
    const char *description; /* For a browser that runs no scripts. */

    /* The play of the shrunk script. */
    const lks_script *script;
    const lks_finding *finding;
    const lks_strings *captions;
    lks_scan timeline; /* Its messages. */
} lks_page;

void lks_page_print(const lks_page *page, lks_buffer *html);

/* page_steps.c: add the members `steps`, `pictures`, `comparison` and `trees`. */
void lks_page_add_steps(const lks_page *page, cJSON *report);

#endif
