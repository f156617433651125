/* Help for a text pane: highlighting and completion. Both work on plain text, well-formed or not,
 * and need no document. */
#ifndef LOCKSTEP_ASSIST_H
#define LOCKSTEP_ASSIST_H

#include <lockstep/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Highlighting */

/* An unknown name is one that the scene does not understand there. */
typedef enum lks_style {
    LKS_STYLE_TEXT,
    LKS_STYLE_PUNCTUATION,
    LKS_STYLE_ELEMENT,
    LKS_STYLE_UNKNOWN_ELEMENT,
    LKS_STYLE_ATTRIBUTE,
    LKS_STYLE_UNKNOWN_ATTRIBUTE,
    LKS_STYLE_VALUE, /* With its quotes. */
    LKS_STYLE_REFERENCE,
    LKS_STYLE_COMMENT, /* Of XML or CSS. */
    LKS_STYLE_PROLOG,  /* The declaration, the DOCTYPE or a processing instruction. */
    LKS_STYLE_ERROR,
    LKS_STYLE_CSS_SELECTOR,
    LKS_STYLE_CSS_PROPERTY,
    LKS_STYLE_CSS_UNKNOWN_PROPERTY,
    LKS_STYLE_CSS_VALUE
} lks_style;

typedef struct lks_styled_span {
    lks_span span;
    lks_style style;
} lks_styled_span;

typedef struct lks_highlighter lks_highlighter;

/* The text is not kept. */
lks_status lks_highlighter_create(const lks_allocator *allocator, const char *text,
                                  size_t byte_count, lks_highlighter **highlighter);
void lks_highlighter_destroy(lks_highlighter *highlighter);

/* `text` is the whole text after one edit, which replaced `replaced` (old offsets) with
 * `inserted_bytes` bytes. Rescans from a safe point before the edit, and stops as soon as the
 * lexer's state matches the old scan's again. LKS_ERROR_RANGE if the sizes do not add up. */
lks_status lks_highlighter_update(lks_highlighter *highlighter, const char *text, size_t byte_count,
                                  lks_span replaced, size_t inserted_bytes);

/* Non-empty spans that cover the text in order without gaps; borrowed until the next update. */
const lks_styled_span *lks_highlighter_spans(const lks_highlighter *highlighter, size_t *count);

/* Completion */

typedef struct lks_completion {
    lks_span span; /* The word to replace, on both sides of the caret. */
    const char *label;
    const char *text; /* What to insert. */
} lks_completion;

/* The strings are valid during the call. */
typedef void lks_completion_visitor(void *context, const lks_completion *completion);

/* Visit what may be typed at `offset`, in byte order of the labels and without duplicates.
 * LKS_ERROR_RANGE for an offset past the end or inside a character. Scratch memory comes from the
 * C library; a call that fails has visited nothing. */
lks_status lks_complete(const char *text, size_t byte_count, size_t offset,
                        lks_completion_visitor *visitor, void *context);

#ifdef __cplusplus
}
#endif

#endif
