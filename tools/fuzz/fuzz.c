#include "fuzz.h"

#include <stdio.h>

#include "base/utf8.h"

void fuzz_fail(const char *file, int line, const char *property)
{
    fprintf(stderr, "%s:%d: does not hold: %s\n", file, line, property);
    abort();
}

lks_scan fuzz_copy(lks_scan text)
{
    size_t length = lks_scan_length(text);
    char *bytes = lks_xnonnull(malloc(lks_max(length, 1)));
    lks_copy_bytes(bytes, text.at, length);
    return (lks_scan){bytes, bytes + length};
}

void fuzz_free_copy(lks_scan copy)
{
    free((char *)copy.at);
}

void fuzz_append_utf8(lks_buffer *buffer, lks_scan text)
{
    while (!lks_scan_done(&text)) {
        size_t length = lks_utf8_valid_length(text.at, lks_scan_length(text));
        lks_buffer_append(buffer, text.at, length);
        text.at += lks_min(length + 1, lks_scan_length(text));
    }
}
