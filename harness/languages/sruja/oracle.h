/* The harness's own Sruja model: a tree of plain values that patches are played on.
 *
 * It takes statements from a fresh parse. Names, resolution, the meaning of each patch and the
 * reasons to refuse one are worked out here, with none of the engine's code for them. */
#ifndef LKS_LANGUAGES_SRUJA_ORACLE_H
#define LKS_LANGUAGES_SRUJA_ORACLE_H

#include "formats/sruja/source.h"
#include "support/files.h"
#include "support/json.h"

typedef struct lks_sruja_node lks_sruja_node;
typedef LKS_VECTOR(lks_sruja_node *) lks_sruja_nodes;

typedef struct lks_sruja_link {
    const char *written;
    lks_sruja_node *target;
    size_t first_token; /* This and the next are 0 unless it stands as it was read. */
    size_t last_token;
    bool was_read;
    lks_span span;
} lks_sruja_link;

/* A statement; or a selector, which is a child of its statement. Its strings are the oracle's. */
struct lks_sruja_node {
    lks_sruja_kind kind;
    size_t file;
    lks_sruja_node *parent;
    lks_sruja_nodes children;
    LKS_VECTOR(lks_sruja_link) links;

    const char *name; /* An element's full name, or the one that an `extend` adds to. */
    const char *key;
    const char *type;
    const char *modifier;
    const char *text; /* For a list, its items as JSON strings. For no label, "". */
    const char *rest; /* Any other tokens before its body, likewise. */
    bool is_list;
    bool is_step;
    bool is_keyword_first;
    bool is_in_header;

    const lks_sruja_statement *statement; /* NULL if it was not read as one. */
    size_t home;                          /* The file that it was read from. */
    lks_span span;
    bool is_fragile; /* Text put next to it, or taken away, might be read as part of it. */
    bool is_placed;  /* A patch put it here. */
    bool is_dead;
};

typedef struct lks_sruja_text {
    const char *name;
    lks_scan text;
} lks_sruja_text;

typedef struct lks_sruja_oracle_file {
    const char *name;
    lks_sruja_source *source;
    lks_sruja_node *root;
    LKS_VECTOR(lks_span) touched; /* What the patches so far had reason to rewrite. */
} lks_sruja_oracle_file;

typedef struct lks_sruja_oracle {
    LKS_VECTOR(lks_sruja_oracle_file) files;
    bool is_malformed;
    lks_sruja_nodes all;      /* Those that are alive, in order. */
    lks_sruja_nodes elements; /* Likewise. */
    bool may_be_misread;      /* A patch worked beside a fragile statement, or wrote a keyword. */
    bool has_removed;
    lks_sruja_nodes owned_nodes;
    lks_strings owned_strings;
} lks_sruja_oracle;

/* reading.c */
lks_sruja_oracle lks_sruja_oracle_read(const lks_sruja_text *texts, size_t count);
void lks_sruja_oracle_free(lks_sruja_oracle *oracle);
lks_sruja_node *lks_sruja_new_node(lks_sruja_oracle *oracle, lks_sruja_kind kind);

/* The oracle takes the string. */
const char *lks_sruja_keep(lks_sruja_oracle *oracle, char *string);
bool lks_sruja_is_keyword(const char *word);

/* names.c */

/* Bring `all`, `elements` and the names up to date; and then the links' targets. */
void lks_sruja_name_all(lks_sruja_oracle *oracle);
void lks_sruja_link_all(lks_sruja_oracle *oracle);

size_t lks_sruja_count_named(const lks_sruja_oracle *oracle, const char *name);
lks_sruja_node *lks_sruja_first_named(const lks_sruja_oracle *oracle, const char *name);
lks_sruja_node *lks_sruja_meaning(const lks_sruja_oracle *oracle, const char *written);

/* "" at the top. */
const char *lks_sruja_name_around(const lks_sruja_node *node);
const char *lks_sruja_last_segment(const char *name);
const char *lks_sruja_qualifier(lks_sruja_oracle *oracle, const char *name);
const char *lks_sruja_join(lks_sruja_oracle *oracle, const char *qualifier, const char *id);
bool lks_sruja_is_under(const char *name, const char *outer);

/* Append the tree, one node to a line. */
void lks_sruja_list(const lks_sruja_oracle *oracle, lks_buffer *text);
uint64_t lks_sruja_summary(const lks_sruja_oracle *oracle, bool counts_order);

/* predict.c */

typedef enum lks_sruja_prediction {
    LKS_SRUJA_CHANGES,
    LKS_SRUJA_CHANGES_NOTHING,
    LKS_SRUJA_IS_REFUSED
} lks_sruja_prediction;

/* Whether the patch is a removal that has to find something, and so is refused the second time. */
bool lks_sruja_is_strict_removal(const cJSON *patch);

/* Play a patch of the right shape, other than `restore`, on an oracle as it was read. Only if it
 * changes something does the oracle then hold the result. */
lks_sruja_prediction lks_sruja_predict(lks_sruja_oracle *oracle, const cJSON *patch);

/* The same without asking what a second application would do, on an oracle in any state. */
lks_sruja_prediction lks_sruja_play(lks_sruja_oracle *oracle, const cJSON *patch);

#endif
