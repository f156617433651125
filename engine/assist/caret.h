/* What kind of word is being typed at a place in the text. */
#ifndef LKS_ASSIST_CARET_H
#define LKS_ASSIST_CARET_H

#include "assist/walk.h"

typedef enum lks_caret_kind {
    LKS_CARET_NOTHING,
    LKS_CARET_ELEMENT,
    LKS_CARET_END_TAG,
    LKS_CARET_ATTRIBUTE,
    LKS_CARET_PROPERTY,
    LKS_CARET_KEYWORD,
    LKS_CARET_ID
} lks_caret_kind;

typedef struct lks_caret {
    lks_caret_kind kind;
    lks_scan word; /* The part before the caret. */
    lks_key key;   /* Whose keyword it is. */
    lks_walk tag;  /* Of an attribute: a walk that has just passed the element's name. */
    size_t depth;  /* How many elements are open. */
} lks_caret;

lks_caret lks_caret_find(const char *text, size_t byte_count, size_t offset);

/* The number of open elements after the walk's token, given the number before it. */
size_t lks_depth_after(const lks_walk *walk, size_t depth);

#endif
