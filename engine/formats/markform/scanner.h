/* Splits Markdown into tags, code fences and the text between.
 *
 * Whether something is a tag never depends on what follows the tag, so rewriting one cannot change
 * how anything before it reads. That is why a backtick makes code of the rest of its line even if
 * nothing closes it, and why an ordinary comment does not hide the tags after its `<!--`. */
#ifndef LKS_FORMATS_MARKFORM_SCANNER_H
#define LKS_FORMATS_MARKFORM_SCANNER_H

#include "formats/markform/form.h"
#include "formats/markform/lines.h"

typedef struct lks_form_scanner {
    lks_form *form;
    lks_scan rest;
    bool is_mid_line;
    bool is_in_form; /* Outside the form, only a form's own tag is a tag. */
} lks_form_scanner;

typedef enum lks_form_token_kind {
    LKS_FORM_TOKEN_END,
    LKS_FORM_TOKEN_TEXT, /* A line without its end, or the part of one before or after a tag. */
    LKS_FORM_TOKEN_FENCE,
    LKS_FORM_TOKEN_OPENING,
    LKS_FORM_TOKEN_CLOSING
} lks_form_token_kind;

typedef struct lks_form_token {
    lks_form_token_kind kind;
    lks_scan text;
    bool starts_line;
    lks_fence fence;

    const char *tag;
    const char *successor; /* Of a retired tag, which is refused. */
    lks_block_kind block_kind;
    lks_form_datum *attributes;
    bool uses_braces;
    bool closes_itself;
} lks_form_token;

/* Whether the next token is a tag. */
bool lks_form_is_at_tag(const lks_form_scanner *scanner);

lks_status lks_form_next_token(lks_form_scanner *scanner, lks_form_token *token);

#endif
