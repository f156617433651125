/* Markup extensions, such as {Binding Total, Converter={StaticResource Money}}, in decoded values.
 */
#ifndef LKS_FORMATS_XAML_EXTENSION_H
#define LKS_FORMATS_XAML_EXTENSION_H

#include "base/buffer.h"
#include "base/scan.h"

/* It starts with a brace, and not with the "{}" that marks a literal. */
bool lks_starts_extension(lks_scan value);

/* It also has a name, and its first brace closes at its very end. */
bool lks_is_extension(lks_scan value);

typedef struct lks_extension {
    lks_scan name; /* Without its prefix. */
    lks_scan rest; /* The arguments that have not been read. */
} lks_extension;

typedef struct lks_argument {
    lks_scan name;  /* Empty for a positional one. */
    lks_scan value; /* As written, with any quotes. */
} lks_argument;

/* False unless lks_is_extension holds. */
bool lks_extension_open(lks_scan value, lks_extension *extension);
bool lks_extension_next(lks_extension *extension, lks_argument *argument);

/* Append `text` as an argument's value, in quotes if it needs them. An extension stays one. */
void lks_append_argument(lks_buffer *extension, lks_scan text);

/* Append `value`, with `new_key` in each resource reference whose whole key is `old_key`. Returns
 * how many there were. */
size_t lks_rename_references(lks_scan value, const char *old_key, const char *new_key,
                             lks_buffer *renamed);

/* Whether an extension or an element of this name, without its prefix, looks a resource up. */
bool lks_is_resource_lookup(lks_scan name);

#endif
