/* What every fuzz target uses. docs/fuzzing.md says how to run them. */
#ifndef LKS_FUZZ_FUZZ_H
#define LKS_FUZZ_FUZZ_H

#include "support/xalloc.h"

/* Each file in targets/ defines this, and aborts when one of its properties does not hold. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t byte_count);

static inline lks_scan fuzz_scan(const uint8_t *bytes, size_t byte_count)
{
    return (lks_scan){(const char *)bytes, (const char *)bytes + byte_count};
}

#define REQUIRE(property) ((property) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #property))

_Noreturn void fuzz_fail(const char *file, int line, const char *property);

/* A copy with no terminator, so that ASan sees a read past its end. Free it with the next. */
lks_scan fuzz_copy(lks_scan text);
void fuzz_free_copy(lks_scan copy);

/* Append `text` without the bytes that are not UTF-8. */
void fuzz_append_utf8(lks_buffer *buffer, lks_scan text);

#endif
