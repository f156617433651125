/* Which statement starts at a token.
 *
 * Sruja has no terminators, so a statement ends where the next is seen to start. Line breaks count
 * only where the words alone leave a doubt. */
#ifndef LKS_FORMATS_SRUJA_LOOKAHEAD_H
#define LKS_FORMATS_SRUJA_LOOKAHEAD_H

#include "formats/sruja/source.h"

/* What a body may hold. */
typedef enum lks_sruja_context {
    LKS_SRUJA_AT_TOP,
    LKS_SRUJA_IN_ELEMENT,
    LKS_SRUJA_IN_METADATA,
    LKS_SRUJA_IN_VIEWS,
    LKS_SRUJA_IN_VIEW,
    LKS_SRUJA_IN_LAYOUT,
    LKS_SRUJA_IN_SPECIFICATION, /* Nothing here is a reference. */
    LKS_SRUJA_IN_OTHER
} lks_sruja_context;

typedef enum lks_sruja_form {
    LKS_SRUJA_NO_FORM,
    LKS_SRUJA_ASSIGNMENT_FORM, /* id = kind */
    LKS_SRUJA_KEYWORD_FORM,    /* kind id */
    LKS_SRUJA_RELATION_FORM,
    LKS_SRUJA_PROPERTY_FORM,
    LKS_SRUJA_SELECTORS_FORM,
    LKS_SRUJA_MENTION_FORM, /* A keyword and a reference. */
    LKS_SRUJA_BLOCK_FORM    /* Any other keyword. */
} lks_sruja_form;

lks_sruja_form lks_sruja_form_at(const lks_sruja_source *source, size_t token,
                                 lks_sruja_context context);

/* The last segment of the name that starts at a word. */
size_t lks_sruja_name_end(const lks_sruja_source *source, size_t token);

/* Whether a token that could be a verb or a sub-kind is one. */
bool lks_sruja_is_modifier(const lks_sruja_source *source, size_t token, lks_sruja_context context);

/* The last token of the selector that starts at `token`, or 0 if none does. */
size_t lks_sruja_selector_end(const lks_sruja_source *source, size_t token);

#endif
