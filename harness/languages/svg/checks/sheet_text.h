/* The harness's own reading of a <style> element. */
#ifndef LKS_LANGUAGES_SVG_CHECKS_SHEET_TEXT_H
#define LKS_LANGUAGES_SVG_CHECKS_SHEET_TEXT_H

#include "target/snapshot.h"

typedef struct lks_rule_text {
    lks_span selectors;
    lks_span declarations;
} lks_rule_text;

typedef struct lks_sheet_text {
    lks_buffer css;                  /* With spaces in place of comments. */
    LKS_VECTOR(lks_rule_text) rules; /* But for at-rules. */
} lks_sheet_text;

lks_sheet_text lks_read_sheet(const lks_snapshot *tree, size_t style);
void lks_sheet_text_free(lks_sheet_text *sheet);

/* The rule whose declarations hold an offset, or LKS_NOWHERE. */
size_t lks_rule_at(const lks_sheet_text *sheet, size_t offset);

/* Which rule of `old` a rule of `now` continues, as docs/svg.md defines that; or LKS_NOWHERE. */
size_t lks_earlier_rule(const lks_sheet_text *old, const lks_sheet_text *now, size_t rule);

#endif
