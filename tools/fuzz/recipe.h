/* The input of the targets that edit: a document, a zero byte, and then steps.
 *
 * A step is five bytes and a text that ends at a zero byte. Any bytes are a recipe, a plain SVG
 * file among them, and a word that the fuzzer puts into a document or a text disturbs nothing after
 * it. */
#ifndef LKS_FUZZ_RECIPE_H
#define LKS_FUZZ_RECIPE_H

#include "script/action.h"

enum {
    RECIPE_CANVAS_WIDTH = 96,
    RECIPE_CANVAS_HEIGHT = 72
};

/* Each target gives these its own meaning, as near to the action's as it can. */
typedef struct recipe_step {
    lks_action_kind kind; /* Never a format's action or an expectation. */
    uint16_t place;       /* An offset; or a pixel, with x in the low byte. */
    uint8_t first;        /* How many bytes to replace; or across. */
    uint8_t second;       /* Down. */
    lks_scan text;        /* Any bytes but zero. */
} recipe_step;

lks_scan recipe_read_document(lks_scan *recipe);
bool recipe_read_step(lks_scan *recipe, recipe_step *step);

void recipe_write_document(lks_buffer *recipe, lks_scan document);
void recipe_write_step(lks_buffer *recipe, const recipe_step *step);

/* The bytes of `source` that a step replaces, in range and on whole characters. */
lks_span recipe_span(const recipe_step *step, const lks_buffer *source);

#endif
