/* A growable string. Running out of memory is remembered, so that a series of appends needs one
 * check at its end. */
#ifndef LKS_BASE_BUFFER_H
#define LKS_BASE_BUFFER_H

#include <stdarg.h>

#include "base/scan.h"
#include "base/status.h"

typedef struct lks_buffer {
    const lks_allocator *allocator;
    char *bytes; /* NUL-terminated, or NULL while nothing was ever added. */
    size_t size;
    size_t capacity;
    bool failed;
} lks_buffer;

void lks_buffer_free(lks_buffer *buffer);
void lks_buffer_truncate(lks_buffer *buffer, size_t size);

/* Never NULL. */
const char *lks_buffer_string(const lks_buffer *buffer);
lks_status lks_buffer_status(const lks_buffer *buffer);

static inline lks_scan lks_buffer_scan(const lks_buffer *buffer)
{
    const char *bytes = lks_buffer_string(buffer);
    return (lks_scan){bytes, bytes + buffer->size};
}

/* Add `byte_count` bytes for the caller to fill. NULL when out of memory. */
char *lks_buffer_extend(lks_buffer *buffer, size_t byte_count);

/* Added bytes may not come from the buffer itself. */
void lks_buffer_append(lks_buffer *buffer, const char *bytes, size_t byte_count);
void lks_buffer_append_string(lks_buffer *buffer, const char *string);
void lks_buffer_append_byte(lks_buffer *buffer, char byte);
void lks_buffer_printf(lks_buffer *buffer, const char *format, ...) LKS_PRINTF(2);
void lks_buffer_vprintf(lks_buffer *buffer, const char *format, va_list arguments);
void lks_buffer_splice(lks_buffer *buffer, lks_edit edit);

/* Append text for a person to read: cut after `most_bytes`, with control and bidirectional
 * characters and invalid bytes spelled out, so that a document cannot drive a terminal. */
void lks_buffer_append_visible(lks_buffer *buffer, const char *bytes, size_t byte_count,
                               size_t most_bytes);

/* An lks_writer whose context is a buffer. */
bool lks_buffer_write(void *buffer, const char *bytes, size_t byte_count);

#endif
