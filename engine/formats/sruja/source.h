/* One Sruja file, parsed. Tokens and statements only point into its text, so no byte is lost.
 *
 * Statements are in one array in source order, each before those inside it. Number 0 is the file
 * itself. Token 0 is an empty one before the text, so 0 also means "no such token". */
#ifndef LKS_FORMATS_SRUJA_SOURCE_H
#define LKS_FORMATS_SRUJA_SOURCE_H

#include "base/buffer.h"
#include "base/memory.h"
#include "base/scan.h"
#include "base/span.h"

enum {
    LKS_SRUJA_MOST_DEPTH = 256,
    LKS_SRUJA_MOST_NAME_BYTES = 1024,
    LKS_SRUJA_MOST_TOKENS = 2000000
};

typedef enum lks_sruja_token_kind {
    LKS_SRUJA_EDGE, /* Before and after the text. */
    LKS_SRUJA_WORD,
    LKS_SRUJA_STRING,
    LKS_SRUJA_TAG,
    LKS_SRUJA_SIGN /* Punctuation, "->", "**", or a number. */
} lks_sruja_token_kind;

typedef struct lks_sruja_token {
    lks_sruja_token_kind kind;
    bool starts_line; /* A line ends between the token before and this one. */
    lks_span span;
    size_t partner; /* Of an opening brace or bracket: the closing one. */
} lks_sruja_token;

typedef enum lks_sruja_kind {
    LKS_SRUJA_FILE,
    LKS_SRUJA_WRAPPER, /* `architecture` or `model`: it adds nothing to names. */
    LKS_SRUJA_ELEMENT,
    LKS_SRUJA_EXTEND,
    LKS_SRUJA_RELATION,
    LKS_SRUJA_PROPERTY,
    LKS_SRUJA_METADATA,
    LKS_SRUJA_SELECTORS, /* `include` or `exclude` */
    LKS_SRUJA_OTHER      /* Not modelled, but for its references. */
} lks_sruja_kind;

typedef struct lks_sruja_statement {
    lks_sruja_kind kind;
    size_t parent;
    size_t end; /* The first statement that is not inside this one. */
    size_t first_reference;
    size_t reference_count; /* Its own. */

    /* Tokens */
    size_t first;
    size_t last;
    size_t open;     /* The brace of its body. */
    size_t key;      /* An element's id or a property's name. A bare description has none. */
    size_t type;     /* An element's kind. */
    size_t modifier; /* A sub-kind or a verb. */
    size_t text;     /* A title, a label, or the start of a property's value. */
} lks_sruja_statement;

/* A name with dots: every second token from `first` to `last` is a segment. */
typedef struct lks_sruja_reference {
    size_t statement;
    size_t first;
    size_t last;
} lks_sruja_reference;

/* What inserted text imitates. */
typedef struct lks_sruja_style {
    const char *line_end;
    lks_scan indent; /* One level. */
    char quote;
    bool is_keyword_first;
} lks_sruja_style;

typedef struct lks_sruja_source {
    lks_buffer text;
    LKS_VECTOR(lks_sruja_token) tokens;
    LKS_VECTOR(lks_sruja_statement) statements;
    LKS_VECTOR(lks_sruja_reference) references;
    lks_sruja_style style;
    lks_status verdict; /* Unless it is LKS_OK, only `text` and `error` mean anything. */
    lks_error error;
} lks_sruja_source;

/* Takes the text, even when it fails. Only a lack of memory fails; see `verdict` for the rest. */
lks_status lks_sruja_parse(lks_buffer *text, lks_sruja_source **source);
void lks_sruja_source_destroy(lks_sruja_source *source);

/* The stages of parsing: tokens.c, statements.c and style.c. */
lks_status lks_sruja_read_tokens(lks_sruja_source *source);
lks_status lks_sruja_read_statements(lks_sruja_source *source);
lks_sruja_style lks_sruja_find_style(const lks_sruja_source *source);

/* Whether the text is words with a dot between each two, as a file could spell them. */
bool lks_sruja_is_name(lks_scan text);

/* Put the place of `offset` in the source's error, whose message is set, and return `status`. */
lks_status lks_sruja_stop_at(lks_sruja_source *source, size_t offset, lks_status status);

/* Any index past the text gives the edge there. */
static inline const lks_sruja_token *lks_sruja_token_at(const lks_sruja_source *source, size_t i)
{
    return &source->tokens.items[lks_min(i, source->tokens.count - 1)];
}

static inline lks_scan lks_sruja_part(const lks_sruja_source *source, lks_span span)
{
    const char *text = lks_buffer_string(&source->text);
    return (lks_scan){text + span.start_byte, text + span.end_byte};
}

static inline lks_span lks_sruja_span(const lks_sruja_source *source, size_t first, size_t last)
{
    return (lks_span){lks_sruja_token_at(source, first)->span.start_byte,
                      lks_sruja_token_at(source, last)->span.end_byte};
}

static inline lks_span lks_sruja_extent(const lks_sruja_source *source,
                                        const lks_sruja_statement *statement)
{
    return lks_sruja_span(source, statement->first, statement->last);
}

static inline lks_scan lks_sruja_spelling(const lks_sruja_source *source, size_t token)
{
    return lks_sruja_part(source, lks_sruja_token_at(source, token)->span);
}

static inline bool lks_sruja_is(const lks_sruja_source *source, size_t token, const char *spelling)
{
    return lks_scan_equals(lks_sruja_spelling(source, token), spelling);
}

static inline bool lks_sruja_has_kind(const lks_sruja_source *source, size_t token,
                                      lks_sruja_token_kind kind)
{
    return lks_sruja_token_at(source, token)->kind == kind;
}

/* Whether a relation is written with `step`. */
static inline bool lks_sruja_is_flow_step(const lks_sruja_source *source,
                                          const lks_sruja_statement *relation)
{
    return source->references.items[relation->first_reference].first > relation->first;
}

/* Loop over the numbers of the statements directly inside statement `parent`. */
#define LKS_SRUJA_EACH_CHILD(child, source, parent)                                                \
    for (size_t child = (parent) + 1; (child) < (source)->statements.items[parent].end;            \
         (child) = (source)->statements.items[child].end)

/* The indentation of the line that contains `offset`. */
lks_scan lks_sruja_indent_at(const lks_sruja_source *source, size_t offset);

/* Whether only blanks precede `offset` on its line. */
bool lks_sruja_leads_line(const lks_sruja_source *source, size_t offset);

/* Append the segments from token `first` to `last`, joined by dots. */
void lks_sruja_append_name(const lks_sruja_source *source, size_t first, size_t last,
                           lks_buffer *name);

#endif
