/* Writing JSON straight into a buffer, so that it takes the document's allocator. */
#ifndef LKS_FORMATS_XAML_JSON_TEXT_H
#define LKS_FORMATS_XAML_JSON_TEXT_H

#include "base/json.h"

/* A comma, unless an object or an array has only just been opened. */
void lks_json_put_separator(lks_buffer *json);

/* Each starts a member of the object that is open. */
void lks_json_put_name(lks_buffer *json, const char *name);
void lks_json_put_text(lks_buffer *json, const char *name, const char *text); /* NULL is null. */
void lks_json_put_flag(lks_buffer *json, const char *name, bool flag);

/* Here and below, `value` is part of a batch, whose numbers have kept their digits. */
void lks_json_put_value(lks_buffer *json, const cJSON *value);

/* A string as it is, a flag as XAML spells it, or a number. Anything else appends nothing. */
void lks_append_scalar(lks_buffer *text, const cJSON *value);

#endif
