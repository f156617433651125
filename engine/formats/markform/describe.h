/* A form as JSON. */
#ifndef LKS_FORMATS_MARKFORM_DESCRIBE_H
#define LKS_FORMATS_MARKFORM_DESCRIBE_H

#include "formats/markform/form.h"

/* The whole description. The form must be as it was read, since it gives spans. */
void lks_form_describe(const lks_form *form, lks_buffer *json);

/* The content of the tags, without their positions. */
void lks_form_describe_meaning(const lks_form *form, lks_buffer *json);

/* The constraints that are not met, as the members of an array. */
void lks_form_describe_issues(const lks_form *form, lks_buffer *json);

#endif
