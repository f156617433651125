/* What can be seen of any text without its grammar: tokens, balanced brackets and quotes, lists,
 * lines and indentation. It is a guess, and only the target can say whether an edit was sound. */
#ifndef LKS_LANGUAGES_TEXT_EDITS_LAYOUT_H
#define LKS_LANGUAGES_TEXT_EDITS_LAYOUT_H

#include "support/xalloc.h"

/* A token's shape is one of these, or else the punctuation mark that it is. */
enum {
    LKS_SHAPE_OF_NOTHING = '\0', /* Before the first token, and after the last. */
    LKS_SHAPE_OF_WORD = 'a',
    LKS_SHAPE_OF_NUMBER = '0',
    LKS_SHAPE_OF_STRING = 's'
};

typedef struct lks_text_token {
    lks_span span;
    size_t parent;  /* The opening bracket around it, or SIZE_MAX. */
    size_t partner; /* The other bracket of its pair; for any other token, itself. */
    char shape;
    char separator; /* Of an opening bracket: between its items. NUL if it has fewer than two. */
    bool starts_line;
} lks_text_token;

/* White space is what lies between the tokens. */
typedef struct lks_layout {
    lks_scan text; /* Borrowed. */
    LKS_VECTOR(lks_text_token) tokens;
} lks_layout;

/* Consecutive tokens, both ends included, that cut no pair of brackets. */
typedef struct lks_text_piece {
    const lks_layout *layout;
    size_t first;
    size_t last;
} lks_text_piece;

/* Replaces what the layout held. */
void lks_layout_scan(lks_layout *layout, lks_scan text);
void lks_layout_free(lks_layout *layout);

/* Any index will do, SIZE_MAX included. */
char lks_shape_at(const lks_layout *layout, size_t index);

/* The first token that ends after the offset, or else the last. There must be one. */
size_t lks_token_near(const lks_layout *layout, size_t offset);

/* Find the piece of some kind at or around a token. False if there is none. */
typedef bool lks_piece_finder(const lks_layout *layout, size_t index, lks_text_piece *piece);

/* A word, a number, a string, or a pair of brackets with all that they hold. */
lks_piece_finder lks_find_term;

/* What lies between two separators in brackets, or between one and a bracket. */
lks_piece_finder lks_find_item;

/* A line, with those indented under it and those that its brackets reach. */
lks_piece_finder lks_find_block;

lks_span lks_span_of_piece(lks_text_piece piece);
lks_scan lks_text_of_piece(lks_text_piece piece);

/* The white space before a token; before one past the last, that at the end of the text. */
lks_span lks_gap_before(const lks_layout *layout, size_t index);

/* Of a token that starts a line. */
lks_scan lks_indentation_of(const lks_layout *layout, size_t index);

#endif
