#ifndef LKS_TESTS_FIXTURES_H
#define LKS_TESTS_FIXTURES_H

#include <lockstep/lockstep.h>

#include "base/buffer.h"
#include "suites.h"

/* A pointer and a size, for a literal that may hold NUL. */
#define BYTES(literal) literal, sizeof(literal) - 1

lks_document *open_text(const char *source);
lks_document *open_plain_text(const char *source);

void assert_file_holds(const char *path, const char *expected);

/* Valid until the next call. */
const char *source_of(const lks_document *document);

/* Of the first occurrence, which must exist. */
lks_span span_of(const lks_document *document, const char *text);

/* The node that holds the first byte of `text`. */
lks_node_id node_of(const lks_document *document, const char *text);

lks_status try_edit(lks_document *document, lks_span span, const char *text, lks_change *change);

/* `marked` is text to find, with the part to replace in [brackets]: "fill=\"[red]\"". */
lks_span marked_span(const lks_document *document, const char *marked);
lks_change edit(lks_document *document, const char *marked, const char *text);

size_t dirty_count(const lks_document *document);
const char *attribute_of(const lks_document *document, lks_node_id element, const char *name);

/* Append the tree as text: with ids and spans, or only what a fresh parse would agree on. */
void dump_tree(const lks_document *document, bool with_ids, lks_buffer *dump);
void assert_equals_fresh_parse(const lks_document *document);

#endif
