/* The values in statements, compared with those of a patch and written from them. */
#ifndef LKS_FORMATS_SRUJA_FIELDS_H
#define LKS_FORMATS_SRUJA_FIELDS_H

#include "formats/sruja/layout.h"

/* Whether a token, which may be none, has the value, which may be NULL. */
bool lks_sruja_token_says(const lks_sruja_source *source, size_t token, const char *value);

/* The same, but unless `is_exact`, NULL fits anything. */
bool lks_sruja_token_fits(const lks_sruja_source *source, size_t token, const char *value,
                          bool is_exact);

/* The same for a relation's label, where an empty one is the same as none. */
bool lks_sruja_label_fits(const lks_sruja_source *source, const lks_sruja_statement *relation,
                          const char *value, bool is_exact);

/* Whether an element is of that kind, as its grammar spells it. */
bool lks_sruja_is_of_kind(const lks_sruja_source *source, const lks_sruja_statement *element,
                          const char *kind);

/* A property's name, with `technology` for `tech` and `description` for none. */
lks_scan lks_sruja_property_name(const lks_sruja_source *source,
                                 const lks_sruja_statement *property);

/* An element's next property called `name` after statement `previous`, or 0. */
size_t lks_sruja_next_property(const lks_sruja_source *source, size_t element, bool is_metadata,
                               const char *name, size_t previous);

/* `value` is a string or a list of them. */
bool lks_sruja_property_says(const lks_sruja_source *source, const lks_sruja_statement *property,
                             const cJSON *value);
void lks_sruja_write_value(lks_buffer *text, const cJSON *value, char quote);
void lks_sruja_write_property(const lks_sruja_insertion *insertion, const char *name,
                              const cJSON *value);

/* The token of an element or relation that a modifier would follow. */
size_t lks_sruja_end_of_names(const lks_sruja_source *source, const lks_sruja_statement *statement);

/* An empty label for a relation, or else an empty body. A statement that ends with its names needs
 * one, or Sruja's own parser takes the next word as part of it. */
void lks_sruja_write_ending(lks_buffer *text, lks_sruja_kind kind, char quote);

/* Give a statement's `modifier` or `text` a new value, or with NULL remove it. */
void lks_sruja_set_modifier(lks_sruja_step *step, size_t file, const lks_sruja_statement *statement,
                            const char *word);
void lks_sruja_set_text(lks_sruja_step *step, size_t file, const lks_sruja_statement *statement,
                        const char *value);

#endif
