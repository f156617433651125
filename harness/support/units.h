/* Positions in UTF-8 text, as other languages count them. */
#ifndef LKS_SUPPORT_UNITS_H
#define LKS_SUPPORT_UNITS_H

#include "support/xalloc.h"

typedef enum lks_offset_unit {
    LKS_OFFSET_UNIT_UTF8,
    LKS_OFFSET_UNIT_UTF16,
    LKS_OFFSET_UNIT_CODE_POINT,
    LKS_OFFSET_UNIT_COUNT
} lks_offset_unit;

/* As "offsets" gives it in the answer to `hello`. */
const char *lks_offset_unit_name(lks_offset_unit unit);

size_t lks_units_before(lks_scan text, size_t byte_offset, lks_offset_unit unit);

/* The byte offset of each position. It is empty where the two are the same. */
typedef struct lks_unit_table {
    LKS_VECTOR(size_t) offsets;
    size_t byte_count;
} lks_unit_table;

/* Free `offsets.items`. */
lks_unit_table lks_unit_table_make(lks_scan text, lks_offset_unit unit);

/* A position past the end stays as far past it: a stale span is for the checks to report. */
size_t lks_unit_table_bytes(const lks_unit_table *table, size_t position);

#endif
