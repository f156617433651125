#ifndef LKS_BASE_UTF8_H
#define LKS_BASE_UTF8_H

#include <lockstep/base.h>

enum {
    LKS_UTF8_MAX_BYTES = 4
};

static inline bool lks_utf8_is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

/* The length of the first character; 0 if it is truncated, overlong, a surrogate or too large. */
size_t lks_utf8_decode(const char *bytes, size_t byte_count, uint32_t *character);
size_t lks_utf8_encode(uint32_t character, char bytes[LKS_UTF8_MAX_BYTES]);

/* The length of the longest prefix that is valid UTF-8. */
size_t lks_utf8_valid_length(const char *bytes, size_t byte_count);

/* Counts lines and columns over text that arrives in pieces. */
typedef struct lks_line_counter {
    lks_position position;
    bool after_carriage_return;
} lks_line_counter;

void lks_line_counter_add(lks_line_counter *counter, const char *bytes, size_t byte_count);

/* The position just after `bytes`. */
lks_position lks_utf8_position(const char *bytes, size_t byte_count);

#endif
