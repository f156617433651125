#include "support/xalloc.h"

#include <stdio.h>

#include "base/utf8.h"

void *lks_xnonnull(void *block)
{
    if (block == NULL) {
        fputs("lockstep: out of memory\n", stderr);
        exit(2);
    }
    return block;
}

static void *resize_or_exit(void *context, void *block, size_t byte_count)
{
    (void)context;
    if (byte_count > 0)
        return lks_xnonnull(realloc(block, byte_count));
    free(block);
    return NULL;
}

const lks_allocator lks_xallocator = {resize_or_exit, NULL};

void *lks_xcalloc(size_t count, size_t item_size)
{
    return lks_xnonnull(calloc(lks_max(count, 1), item_size));
}

char *lks_xstrdup_scan(lks_scan text)
{
    return lks_xnonnull(lks_copy_string(NULL, text.at, lks_scan_length(text)));
}

char *lks_xstrdup(const char *string)
{
    return string != NULL ? lks_xstrdup_scan(lks_scan_string(string)) : NULL;
}

char *lks_xformat(const char *format, ...)
{
    lks_buffer text = LKS_BUFFER;
    va_list arguments;
    va_start(arguments, format);
    lks_buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return lks_xnonnull(text.bytes);
}

bool lks_are_same_strings(const char *a, const char *b)
{
    return a == NULL || b == NULL ? a == b : strcmp(a, b) == 0;
}

void lks_copy_bytes(void *to, const void *from, size_t byte_count)
{
    if (byte_count > 0)
        memcpy(to, from, byte_count);
}

lks_scan lks_buffer_part(const lks_buffer *buffer, lks_span span)
{
    const char *bytes = lks_buffer_string(buffer);
    return (lks_scan){bytes + span.start_byte, bytes + span.end_byte};
}

void lks_buffer_add(lks_buffer *buffer, lks_scan text)
{
    lks_buffer_append(buffer, text.at, lks_scan_length(text));
}

void lks_buffer_set(lks_buffer *buffer, lks_scan text)
{
    lks_buffer_truncate(buffer, 0);
    lks_buffer_add(buffer, text);
}

bool lks_buffer_equals(const lks_buffer *a, const lks_buffer *b)
{
    return lks_scan_same(lks_buffer_scan(a), lks_buffer_scan(b));
}

lks_edit lks_difference(lks_scan old, lks_scan fresh)
{
    enum {
        BLOCK = 256
    };
    const char *start = old.at;
    while (lks_min(lks_scan_length(old), lks_scan_length(fresh)) >= BLOCK &&
           memcmp(old.at, fresh.at, BLOCK) == 0) {
        old.at += BLOCK;
        fresh.at += BLOCK;
    }
    while (old.at < old.end && fresh.at < fresh.end && *old.at == *fresh.at) {
        old.at++;
        fresh.at++;
    }
    while (lks_min(lks_scan_length(old), lks_scan_length(fresh)) >= BLOCK &&
           memcmp(old.end - BLOCK, fresh.end - BLOCK, BLOCK) == 0) {
        old.end -= BLOCK;
        fresh.end -= BLOCK;
    }
    while (old.at < old.end && fresh.at < fresh.end && old.end[-1] == fresh.end[-1]) {
        old.end--;
        fresh.end--;
    }
    return (lks_edit){
        {(size_t)(old.at - start), (size_t)(old.end - start)}, fresh.at, lks_scan_length(fresh)};
}

lks_edit lks_character_difference(lks_scan old, lks_scan fresh)
{
    lks_edit edit = lks_difference(old, fresh);
    size_t tail = lks_scan_length(old) - edit.span.end_byte;
    while (edit.span.start_byte > 0 && edit.span.start_byte < lks_scan_length(old) &&
           lks_utf8_is_continuation(old.at[edit.span.start_byte])) {
        edit.span.start_byte--;
        edit.bytes--;
        edit.byte_count++;
    }
    for (; tail > 0 && lks_utf8_is_continuation(old.at[edit.span.end_byte]); tail--) {
        edit.span.end_byte++;
        edit.byte_count++;
    }
    return edit;
}

void lks_copy_text(char *to, size_t capacity, const char *text)
{
    size_t length = strnlen(text, capacity - 1);
    while (length > 0 && lks_utf8_is_continuation(text[length]))
        length--;
    memcpy(to, text, length);
    to[length] = '\0';
}

void lks_copy_visible(char *to, size_t capacity, const char *text)
{
    lks_buffer visible = LKS_BUFFER;
    lks_buffer_append_visible(&visible, text, strlen(text), capacity);
    lks_copy_text(to, capacity, lks_buffer_string(&visible));
    lks_buffer_free(&visible);
}
