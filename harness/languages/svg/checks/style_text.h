/* The harness's own reading of a style attribute. */
#ifndef LKS_LANGUAGES_SVG_CHECKS_STYLE_TEXT_H
#define LKS_LANGUAGES_SVG_CHECKS_STYLE_TEXT_H

#include "support/files.h"

/* Pass over white space and comments. */
void lks_skip_css_blanks(lks_scan *css);

/* Whether text can be the value of one declaration, and leave the next alone. */
bool lks_is_one_value(const char *text);

/* The declarations of one property, without comments. */
lks_strings lks_list_declarations(const char *style, const char *property);

/* The same in one string, each ending in ";". NULL if there are none. The caller frees it. */
char *lks_declarations_of(const char *style, const char *property);

/* Each from the start of its value to the end of its declaration, as written. */
typedef struct lks_rewritten_value {
    lks_scan old;
    lks_scan now;
} lks_rewritten_value;

/* Whether two styles differ in one declaration of `property` at most, which may be new. `value` is
 * set only if one was rewritten. */
bool lks_differ_in_one_declaration(const char *old, const char *now, const char *property,
                                   lks_rewritten_value *value);

#endif
