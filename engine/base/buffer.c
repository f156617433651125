#include "base/buffer.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/span.h"
#include "base/utf8.h"

void lks_buffer_free(lks_buffer *buffer)
{
    lks_free(buffer->allocator, buffer->bytes);
    *buffer = (lks_buffer){.allocator = buffer->allocator};
}

void lks_buffer_truncate(lks_buffer *buffer, size_t size)
{
    assert(size <= buffer->size);
    buffer->size = size;
    if (buffer->bytes != NULL)
        buffer->bytes[size] = '\0';
}

const char *lks_buffer_string(const lks_buffer *buffer)
{
    return buffer->bytes != NULL ? buffer->bytes : "";
}

lks_status lks_buffer_status(const lks_buffer *buffer)
{
    return buffer->failed ? LKS_ERROR_MEMORY : LKS_OK;
}

char *lks_buffer_extend(lks_buffer *buffer, size_t byte_count)
{
    enum {
        FIRST_CAPACITY = 64
    };
    size_t needed = buffer->size + byte_count + 1;
    if (!buffer->failed && needed > buffer->capacity) {
        buffer->bytes = lks_grow(buffer->allocator, buffer->bytes, &buffer->capacity,
                                 lks_max(needed, FIRST_CAPACITY), 1);
    }
    if (buffer->failed || needed > buffer->capacity) {
        buffer->failed = true;
        return NULL;
    }
    char *room = buffer->bytes + buffer->size;
    buffer->size += byte_count;
    buffer->bytes[buffer->size] = '\0';
    return room;
}

void lks_buffer_append(lks_buffer *buffer, const char *bytes, size_t byte_count)
{
    char *room = lks_buffer_extend(buffer, byte_count);
    if (room != NULL && byte_count > 0)
        memcpy(room, bytes, byte_count);
}

void lks_buffer_append_string(lks_buffer *buffer, const char *string)
{
    lks_buffer_append(buffer, string, strlen(string));
}

void lks_buffer_append_byte(lks_buffer *buffer, char byte)
{
    lks_buffer_append(buffer, &byte, 1);
}

void lks_buffer_vprintf(lks_buffer *buffer, const char *format, va_list arguments)
{
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    assert(length >= 0);
    char *room = lks_buffer_extend(buffer, (size_t)length);
    if (room != NULL)
        vsnprintf(room, (size_t)length + 1, format, arguments);
}

void lks_buffer_printf(lks_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    lks_buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void lks_buffer_splice(lks_buffer *buffer, lks_edit edit)
{
    /* After a failed append the span may lie beyond the buffer's contents. */
    if (buffer->failed)
        return;
    assert(edit.span.start_byte <= edit.span.end_byte && edit.span.end_byte <= buffer->size);
    size_t tail_size = buffer->size - edit.span.end_byte;
    if (lks_buffer_extend(buffer, edit.byte_count) == NULL)
        return;
    char *hole = buffer->bytes + edit.span.start_byte;
    memmove(hole + edit.byte_count, buffer->bytes + edit.span.end_byte, tail_size);
    if (edit.byte_count > 0)
        memcpy(hole, edit.bytes, edit.byte_count);
    lks_buffer_truncate(buffer, edit.span.start_byte + edit.byte_count + tail_size);
}

static bool is_invisible(uint32_t character)
{
    bool is_control = character < 0x20 || (character >= 0x7F && character <= 0x9F);
    bool is_direction_mark = character == 0x061C || character == 0x200E || character == 0x200F;
    bool reorders = (character >= 0x202A && character <= 0x202E) ||
                    (character >= 0x2066 && character <= 0x2069);
    return is_control || is_direction_mark || reorders;
}

void lks_buffer_append_visible(lks_buffer *buffer, const char *bytes, size_t byte_count,
                               size_t most_bytes)
{
    size_t offset = 0;
    while (offset < byte_count && offset < most_bytes) {
        uint32_t character;
        size_t length = lks_utf8_decode(bytes + offset, byte_count - offset, &character);
        if (length == 0)
            lks_buffer_printf(buffer, "\\x%02x", (unsigned char)bytes[offset]);
        else if (character == '\n')
            lks_buffer_append_string(buffer, "\\n");
        else if (character == '\r')
            lks_buffer_append_string(buffer, "\\r");
        else if (character == '\t')
            lks_buffer_append_string(buffer, "\\t");
        else if (is_invisible(character))
            lks_buffer_printf(buffer, "\\u%04x", character);
        else
            lks_buffer_append(buffer, bytes + offset, length);
        offset += lks_max(length, 1);
    }
    if (offset < byte_count)
        lks_buffer_append_string(buffer, "...");
}

bool lks_buffer_write(void *buffer, const char *bytes, size_t byte_count)
{
    lks_buffer_append(buffer, bytes, byte_count);
    return lks_buffer_status(buffer) == LKS_OK;
}
