/* The fields of each kind of line. Reading and writing both follow this one table. */
#ifndef LKS_SCRIPT_SCHEMA_H
#define LKS_SCRIPT_SCHEMA_H

#include "script/action.h"

enum {
    LKS_SCRIPT_VERSION = 1,
    LKS_MOST_FIELDS = 4,
    LKS_FARTHEST_PIXEL = 1000000
};

typedef enum lks_field_type {
    LKS_FIELD_PIXEL,
    LKS_FIELD_FACTOR,
    LKS_FIELD_FLAG,
    LKS_FIELD_STRING,
    LKS_FIELD_NEEDLE, /* A string that is searched for, and so cannot be empty. */
    LKS_FIELD_STRINGS,
    LKS_FIELD_COUNT,
    LKS_FIELD_RANGE,
    LKS_FIELD_BOX,
    LKS_FIELD_SCOPE,
    LKS_FIELD_COLOR,
    LKS_FIELD_DEGREES,
    LKS_FIELD_DIRECTION,
    LKS_FIELD_ORDER,
    LKS_FIELD_SHAPE
} lks_field_type;

typedef enum lks_presence {
    LKS_OPTIONAL,
    LKS_REQUIRED,
    LKS_EITHER,      /* Exactly one of this field and the next. */
    LKS_AT_MOST_ONE, /* Of this field and the next. */
    LKS_AT_LEAST_ONE /* Of all the kind's fields. */
} lks_presence;

typedef struct lks_field {
    const char *name; /* NULL ends the list. */
    lks_field_type type;
    lks_presence presence;
    size_t offset; /* In lks_action. */
} lks_field;

typedef struct lks_schema {
    const char *name;
    lks_field fields[LKS_MOST_FIELDS];
} lks_schema;

extern const lks_schema lks_schemas[LKS_ACTION_KIND_COUNT];

/* The word for a direction, an order or a shape; NULL for the choice after the last. */
const char *lks_choice_name(lks_field_type type, int choice);

#endif
