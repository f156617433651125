/* From a patch as anyone may have recorded it to the mirror. */
#ifndef LKS_CHECK_PATCHES_WIRE_PATCH_H
#define LKS_CHECK_PATCHES_WIRE_PATCH_H

#include <cjson/cJSON.h>

#include "check/patches/mirror.h"

typedef struct lks_wire_reader {
    lks_mirror *mirror;
    lks_map ids; /* Any string is an id on the wire. Each gets a number for the mirror. */
} lks_wire_reader;

lks_wire_reader lks_wire_reader_make(void);
void lks_wire_reader_free(lks_wire_reader *reader);

/* NULL, or what is wrong with the patch. */
const char *lks_wire_reader_apply(lks_wire_reader *reader, const cJSON *json);

#endif
