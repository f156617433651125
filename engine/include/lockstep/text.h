/* A document's source: UTF-8 bytes, a version, and anchors that follow edits. */
#ifndef LOCKSTEP_TEXT_H
#define LOCKSTEP_TEXT_H

#include <lockstep/base.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lks_text lks_text;
typedef struct lks_anchor lks_anchor;

size_t lks_text_size(const lks_text *text);

/* Starts at 1 and grows by one with each change. */
uint64_t lks_text_version(const lks_text *text);

/* Copy `span` to `bytes`, which must have room for it. */
lks_status lks_text_read(const lks_text *text, lks_span span, char *bytes);

/* Linear in `offset`, which is clamped to the text. */
lks_position lks_text_position(const lks_text *text, size_t offset);

/* Where an anchor goes when text is inserted exactly at it, or the text around it is replaced. */
typedef enum lks_bias {
    LKS_BIAS_BEFORE,
    LKS_BIAS_AFTER
} lks_bias;

/* The text owns the anchor. `label` names it in the trace, and is borrowed. */
lks_status lks_text_add_anchor(lks_text *text, size_t offset, lks_bias bias, const char *label,
                               lks_anchor **anchor);
void lks_text_remove_anchor(lks_text *text, lks_anchor *anchor);

size_t lks_anchor_offset(const lks_anchor *anchor);

/* True once a single edit has removed the bytes on both sides of the anchor. */
bool lks_anchor_is_orphaned(const lks_anchor *anchor);

/* Write one line for each anchor, for people to read: label, offset, bias and surroundings. */
lks_status lks_text_trace_anchors(const lks_text *text, lks_writer *writer, void *context);

#ifdef __cplusplus
}
#endif

#endif
