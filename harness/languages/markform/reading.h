/* A fresh parse of a form, as the JSON that describes it. */
#ifndef LKS_LANGUAGES_MARKFORM_READING_H
#define LKS_LANGUAGES_MARKFORM_READING_H

#include <lockstep/markform.h>

#include "support/json.h"

typedef struct lks_form_reading {
    lks_buffer text; /* The description, or the error and its place. */
    cJSON *json;     /* NULL if the source is malformed. */
} lks_form_reading;

/* What a form says of itself, as the `text` above. True if it is well-formed. */
bool lks_describe_form_or_error(lks_markform *form, lks_buffer *text);

/* The caller frees the reading. */
lks_form_reading lks_read_form(lks_scan source, lks_limits limits);
void lks_form_reading_free(lks_form_reading *reading);

/* Apply patches to a fresh load of `source`. `patched` gets the result, or the refusal's message.
 */
lks_status lks_patch_fresh_load(lks_scan source, const cJSON *patches, lks_markform_layout layout,
                                lks_buffer *patched);

/* The same, to a form that is open. */
lks_status lks_patch_form(lks_markform *form, const cJSON *patches, lks_markform_layout layout,
                          lks_change *change, lks_error *error);

/* The one that a `patch` action asks for. */
lks_markform_layout lks_layout_of_action(const cJSON *fields);

/* The first of the tags, which are linked by `next`. NULL if the source is malformed. */
const cJSON *lks_first_tag(const lks_form_reading *reading);

bool lks_member_is(const cJSON *object, const char *name, const char *text);

/* A member that is [start, end]. */
lks_span lks_span_member(const cJSON *object, const char *name);

const cJSON *lks_tag_attribute(const cJSON *tag, const char *name);

/* Whether `word` is among `words`, which have spaces between. False for NULL. */
bool lks_is_one_of(const char *word, const char *words);

#endif
