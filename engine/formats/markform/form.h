/* A form as it was read, which patches then change in place.
 *
 * It is a flat list of blocks. A block is a tag and the prose after it, so the preamble and the
 * blocks, one after another, are the whole source. Prose stays with its tag when that moves. */
#ifndef LKS_FORMATS_MARKFORM_FORM_H
#define LKS_FORMATS_MARKFORM_FORM_H

#include <lockstep/document.h>

#include "base/buffer.h"
#include "base/map.h"
#include "base/memory.h"

typedef enum lks_form_datum_kind {
    LKS_DATUM_STRING,
    LKS_DATUM_NUMBER,
    LKS_DATUM_WORD, /* true, false or null */
    LKS_DATUM_ARRAY,
    LKS_DATUM_OBJECT
} lks_form_datum_kind;

/* An attribute, or a part of one. */
typedef struct lks_form_datum {
    lks_form_datum_kind kind;
    const char *name; /* NULL in an array. */
    const char *text; /* A string decoded; a number or a word as written; otherwise "". */
    struct lks_form_datum *first;
    struct lks_form_datum *next;
} lks_form_datum;

typedef enum lks_block_kind {
    LKS_BLOCK_FORM,
    LKS_BLOCK_GROUP,
    LKS_BLOCK_END,   /* Of a form or a group. It is empty after one that closes itself. */
    LKS_BLOCK_FIELD, /* The implicit field is empty, and comes just after the form's tag. */
    LKS_BLOCK_TASK,  /* An option of the implicit field. */
    LKS_BLOCK_DOCUMENTATION,
    LKS_BLOCK_NOTE
} lks_block_kind;

typedef struct lks_form_field lks_form_field;
typedef struct lks_form_option lks_form_option;

typedef struct lks_form_block lks_form_block;
struct lks_form_block {
    lks_block_kind kind;
    const char *tag;
    const char *id; /* NULL for documentation. */
    lks_form_datum *attributes;
    lks_form_block *parent; /* The form or group that it is in, or that it ends. */
    lks_form_block *end;    /* Of a form or group. */
    lks_form_block *target; /* What documentation or a note refers to, or the field of that. */
    lks_form_field *field;
    lks_form_option *option; /* Of a task. */
    const char *body;        /* Of documentation or a note: all that is between its tags. */

    lks_span span; /* In the source, from the opening tag through the closing one. */
    lks_buffer prose;
    bool is_changed;   /* It must be serialized again. */
    bool is_displaced; /* It is new or has moved, so its span does not say where it goes. */
    bool is_uncovered; /* Another tag has come or gone, so other prose now comes before it. */
    bool needs_room;   /* Scratch for lks_form_make_room. */
    size_t place;      /* Scratch for sorting. */
    lks_form_block *made_before;
};

typedef struct lks_form {
    const lks_allocator *allocator;
    lks_limits limits;
    lks_error *error; /* Where the call in progress reports. */

    lks_buffer source;
    size_t front_matter_bytes;
    const char *spec; /* NULL if the front matter names none. */
    const char *line_end;
    bool uses_braces;
    lks_buffer preamble;
    LKS_VECTOR(lks_form_block *) blocks;
    lks_form_block *implicit_field;

    lks_map names;
    size_t part_count;
    lks_form_block *last_made;
    struct lks_form_chunk *chunks;
} lks_form;

/* Empty, with no source. NULL when out of memory. */
lks_form *lks_form_create(const lks_allocator *allocator, lks_limits limits, lks_error *error);
void lks_form_destroy(lks_form *form);

/* Zeroed memory that lasts as long as the form. These give NULL when out of memory. */
void *lks_form_allocate(lks_form *form, size_t byte_count);
const char *lks_form_copy(lks_form *form, lks_scan text);

/* Copy what `buffer` holds, and free it. */
lks_status lks_form_keep(lks_form *form, lks_buffer *buffer, const char **copy);

/* Count a tag, an attribute, an option or an item against the limit of nodes. */
lks_status lks_form_count_part(lks_form *form);

/* The block is not yet in the list. */
lks_status lks_form_make_block(lks_form *form, lks_block_kind kind, const char *tag,
                               lks_form_block **block);

/* Report a problem, and give its status. With `place`, which points into the source, the source is
 * malformed there; with NULL, a patch is refused. */
#define LKS_FORM_REFUSE(form, place, ...)                                                          \
    lks_form_refusal(lks_form_report((form), (place), __VA_ARGS__), (place))

/* False when out of memory. */
bool lks_form_report(const lks_form *form, const char *place, const char *format, ...)
    LKS_PRINTF(3);

static inline lks_status lks_form_refusal(bool is_reported, const char *place)
{
    if (!is_reported)
        return LKS_ERROR_MEMORY;
    return place != NULL ? LKS_ERROR_MALFORMED : LKS_ERROR_ARGUMENT;
}

/* Names must be unique within each of these. */
typedef enum lks_form_namespace {
    LKS_NAMES_STRUCTURE = 's', /* The form, its groups and its fields. */
    LKS_NAMES_NOTE = 'n',
    LKS_NAMES_PART = 'p',         /* Options and columns, within a field. */
    LKS_NAMES_DOCUMENTATION = 'd' /* A tag and a ref, within their target. */
} lks_form_namespace;

typedef struct lks_form_name {
    lks_form_namespace space;
    const char *id;
    const lks_form_block *within; /* May be NULL. */
} lks_form_name;

/* The symbol table's slot for a name: it holds NULL at first, for the caller to set or clear.
 * Returns NULL itself when out of memory. */
void **lks_form_slot(lks_form *form, lks_form_name name);

/* The first byte of a block in the source. */
static inline const char *lks_form_place_of(const lks_form *form, const lks_form_block *block)
{
    return lks_buffer_string(&form->source) + block->span.start_byte;
}

/* False if `text` is NULL. */
static inline bool lks_form_text_is(const char *text, const char *expected)
{
    return text != NULL && strcmp(text, expected) == 0;
}

#endif
