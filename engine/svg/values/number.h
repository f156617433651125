/* Numbers and lengths, read and written the same way in every locale. */
#ifndef LKS_SVG_VALUES_NUMBER_H
#define LKS_SVG_VALUES_NUMBER_H

#include "base/buffer.h"
#include "base/scan.h"

typedef enum lks_unit {
    LKS_UNIT_NONE,
    LKS_UNIT_PERCENT,
    LKS_UNIT_PX,
    LKS_UNIT_PT,
    LKS_UNIT_PC,
    LKS_UNIT_MM,
    LKS_UNIT_CM,
    LKS_UNIT_IN,
    LKS_UNIT_Q,
    LKS_UNIT_EM,
    LKS_UNIT_EX,
    LKS_UNIT_CH,
    LKS_UNIT_REM,
    LKS_UNIT_VW,
    LKS_UNIT_VH,
    LKS_UNIT_VMIN,
    LKS_UNIT_VMAX,
    LKS_UNIT_VI,
    LKS_UNIT_VB,
    LKS_UNIT_CAP,
    LKS_UNIT_IC,
    LKS_UNIT_LH,
    LKS_UNIT_RLH,
    LKS_UNIT_COUNT
} lks_unit;

typedef struct lks_length {
    double number;
    lks_unit unit;
} lks_length;

/* A number too large for a 32-bit float does not match, which keeps later products finite. */
bool lks_scan_number(lks_scan *scan, double *number);
bool lks_scan_length_value(lks_scan *scan, lks_length *length);

/* A number with an optional deg, grad, rad or turn. */
bool lks_scan_angle(lks_scan *scan, double *degrees);

/* Spaces with at most one comma among them. True if there was a comma. */
bool lks_scan_separator(lks_scan *scan);

/* The fewest decimals that come within `tolerance`; 0 asks for full precision. */
void lks_write_number(lks_buffer *text, double number, double tolerance);
void lks_write_length(lks_buffer *text, lks_length length);

#endif
