/* The shape of a patch. Once it is checked, the planners read its members without further care. */
#ifndef LKS_FORMATS_SRUJA_SCHEMA_H
#define LKS_FORMATS_SRUJA_SCHEMA_H

#include "base/json.h"

enum {
    LKS_SRUJA_MOST_PATCHES = 1000, /* In a batch, nested ones included. */
    LKS_SRUJA_MOST_SIBLINGS = 1000 /* New elements, or entries of metadata, in one list. */
};

lks_status lks_sruja_check_patch(const cJSON *patch, lks_error *error);

static inline bool lks_sruja_has_flag(const cJSON *patch, const char *name)
{
    return cJSON_IsTrue(lks_json_member(patch, name));
}

static inline bool lks_sruja_has_type(const cJSON *patch, const char *type)
{
    return strcmp(lks_json_string(patch, "type"), type) == 0;
}

#endif
