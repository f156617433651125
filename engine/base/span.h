#ifndef LKS_BASE_SPAN_H
#define LKS_BASE_SPAN_H

#include <lockstep/base.h>

static inline size_t lks_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t lks_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

static inline size_t lks_span_length(lks_span span)
{
    return span.end_byte - span.start_byte;
}

static inline bool lks_span_equals(lks_span a, lks_span b)
{
    return a.start_byte == b.start_byte && a.end_byte == b.end_byte;
}

static inline bool lks_span_contains(lks_span outer, lks_span inner)
{
    return outer.start_byte <= inner.start_byte && inner.end_byte <= outer.end_byte;
}

/* An empty span overlaps only a span that it is strictly inside. */
static inline bool lks_span_overlaps(lks_span a, lks_span b)
{
    return a.start_byte < b.end_byte && b.start_byte < a.end_byte;
}

/* Overlapping, or meeting at an end. */
static inline bool lks_span_touches(lks_span a, lks_span b)
{
    return a.start_byte <= b.end_byte && b.start_byte <= a.end_byte;
}

static inline lks_span lks_span_hull(lks_span a, lks_span b)
{
    return (lks_span){lks_min(a.start_byte, b.start_byte), lks_max(a.end_byte, b.end_byte)};
}

static inline lks_span lks_span_shift(lks_span span, size_t distance)
{
    return (lks_span){span.start_byte + distance, span.end_byte + distance};
}

#endif
