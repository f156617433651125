/* A payload's model of a binding, and the edits that it makes to the text of one. */
#ifndef LKS_FORMATS_XAML_BINDING_H
#define LKS_FORMATS_XAML_BINDING_H

#include "formats/xaml/batch.h"

typedef struct lks_binding_field {
    const char *member; /* In the JSON. */
    const char *name;   /* In the markup extension. */
} lks_binding_field;

/* In the order in which a new binding has them. The first is the path. */
extern const lks_binding_field lks_binding_fields[];
extern const size_t lks_binding_field_count;

typedef struct lks_binding_model {
    const cJSON *members; /* Or NULL. */
    const char *path;     /* NULL if none is given, and blank for a binding without one. */
    bool is_template_binding;
} lks_binding_model;

typedef enum lks_argument_change {
    LKS_ARGUMENT_KEPT,
    LKS_ARGUMENT_SET,
    LKS_ARGUMENT_REMOVED
} lks_argument_change;

lks_argument_change lks_change_of_argument(const lks_binding_model *model, size_t field);

/* Whether the model edits a binding of this name, without its prefix, or takes its place. */
bool lks_model_edits(const lks_binding_model *model, lks_scan name);

/* The same for an attribute's value, which may be NULL. Fails if the value can be neither edited
 * nor replaced without loss. */
lks_status lks_model_edits_value(const lks_binding_model *model, const char *value, bool *edits,
                                 lks_error *error);

/* Change one field's argument in `binding`, which must parse, and no other byte. */
lks_status lks_edit_argument(const lks_binding_model *model, size_t field, lks_buffer *binding,
                             lks_error *error);

/* Set the empty `binding` to a new one. */
lks_status lks_compose_binding(const lks_binding_model *model, lks_buffer *binding,
                               lks_error *error);

/* Append a field's value as an attribute of a <Binding> element has it. */
void lks_append_field_as_attribute(const lks_binding_model *model, size_t field, lks_buffer *value);

#endif
