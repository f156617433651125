#ifndef LKS_BASE_HASH_H
#define LKS_BASE_HASH_H

#include <xxhash.h>

#include <lockstep/base.h>

/* Extend `hash`, which starts at 0, with more bytes. Order matters. */
static inline uint64_t lks_hash_bytes(uint64_t hash, const void *bytes, size_t byte_count)
{
    return XXH3_64bits_withSeed(bytes, byte_count, hash);
}

static inline uint64_t lks_hash_number(uint64_t hash, uint64_t number)
{
    return lks_hash_bytes(hash, &number, sizeof number);
}

#endif
