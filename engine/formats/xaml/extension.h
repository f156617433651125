/* Markup extensions, such as {Binding Total, Converter={StaticResource Money}}, in decoded values.
 */
#ifndef LKS_FORMATS_XAML_EXTENSION_H
#define LKS_FORMATS_XAML_EXTENSION_H

#include "base/buffer.h"
#include "base/scan.h"

/* It starts with a brace, and not with the "{}" that marks a literal. */
bool lks_starts_extension(lks_scan value);

/* It also parses, to its very end. */
bool lks_is_extension(lks_scan value);

typedef struct lks_extension {
    lks_scan name; /* Without its prefix. */
    lks_scan rest; /* The arguments that have not been read. */
} lks_extension;

typedef struct lks_argument {
    lks_scan name;  /* Where the argument starts; empty for a positional one. */
    lks_scan value; /* As written, with any quotes. */
} lks_argument;

/* False unless lks_is_extension holds. */
bool lks_extension_open(lks_scan value, lks_extension *extension);
bool lks_extension_next(lks_extension *extension, lks_argument *argument);

/* Whether an extension or an element of this name, without its prefix, is some sort of binding, or
 * looks a resource up. */
bool lks_is_binding(lks_scan name);
bool lks_is_resource_lookup(lks_scan name);

/* The quote around an argument's value, or NUL. */
char lks_quote_of(lks_scan value);

/* Whether an argument's value stands for `text`, once quotes and escapes are read. */
bool lks_argument_spells(lks_scan value, lks_scan text);

/* Whether `text` reads back whole as a binding's path, without quotes. */
bool lks_is_bare_path(lks_scan text);

/* Append `text` as an argument's value, in quotes if it needs them. An extension stays one. */
void lks_append_argument(lks_buffer *extension, lks_scan text);
void lks_append_quoted_argument(lks_buffer *extension, lks_scan text, char quote);

/* The first resource reference in `value`, from offset `from` on, whose whole key is `key`. */
bool lks_find_reference(lks_scan value, size_t from, const char *key, lks_scan *reference);

#endif
