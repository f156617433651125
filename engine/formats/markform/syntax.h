/* Whether text has the form that a type or a pattern asks for. Markform's own tools are written in
 * JavaScript, so URLs and patterns mean what they do there. */
#ifndef LKS_FORMATS_MARKFORM_SYNTAX_H
#define LKS_FORMATS_MARKFORM_SYNTAX_H

#include <lockstep/base.h>

/* YYYY-MM-DD, and a day that the calendar has. */
bool lks_form_is_date(const char *text);

typedef enum lks_url_verdict {
    LKS_URL_WEB, /* With the scheme http or https. */
    LKS_URL_OTHER,
    LKS_URL_INVALID,
    LKS_URL_NO_MEMORY
} lks_url_verdict;

/* What `new URL(text)` makes of it. */
lks_url_verdict lks_form_classify_url(const lks_allocator *allocator, const char *text);

typedef enum lks_pattern_verdict {
    LKS_PATTERN_MATCHES,
    LKS_PATTERN_DIFFERS,
    LKS_PATTERN_UNUSABLE, /* It is no regular expression, or takes too many steps. */
    LKS_PATTERN_NO_MEMORY
} lks_pattern_verdict;

/* What `new RegExp(pattern).test(text)` gives. */
lks_pattern_verdict lks_form_match(const lks_allocator *allocator, const char *pattern,
                                   const char *text);

#endif
