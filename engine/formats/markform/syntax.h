/* Whether text has the form that a type or a pattern asks for. */
#ifndef LKS_FORMATS_MARKFORM_SYNTAX_H
#define LKS_FORMATS_MARKFORM_SYNTAX_H

#include <lockstep/base.h>

/* YYYY-MM-DD, and a day that the calendar has. */
bool lks_form_is_date(const char *text);

/* An http or https address with a host. */
bool lks_form_is_url(const char *text);

typedef enum lks_pattern_verdict {
    LKS_PATTERN_MATCHES,
    LKS_PATTERN_DIFFERS,
    LKS_PATTERN_UNUSABLE, /* It is no regular expression, or takes too many steps. */
    LKS_PATTERN_NO_MEMORY
} lks_pattern_verdict;

/* Search `text` for a JavaScript regular expression. */
lks_pattern_verdict lks_form_match(const lks_allocator *allocator, const char *pattern,
                                   const char *text);

#endif
