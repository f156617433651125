#include "svg/scene/shared.h"

#include <string.h>

#include "base/hash.h"
#include "base/memory.h"

typedef struct header {
    _Alignas(max_align_t) size_t references;
    size_t byte_count;
    const lks_allocator *allocator;
    void (*finalize)(void *block);
} header;

static header *header_of(const void *block)
{
    return (header *)block - 1;
}

void *lks_shared_create(const lks_allocator *allocator, size_t byte_count,
                        void (*finalize)(void *block))
{
    header *created = lks_allocate_zeroed(allocator, 1, sizeof *created + byte_count + 1);
    if (created == NULL)
        return NULL;
    *created = (header){1, byte_count, allocator, finalize};
    return created + 1;
}

void *lks_shared_copy(const lks_allocator *allocator, const void *bytes, size_t byte_count)
{
    void *block = lks_shared_create(allocator, byte_count, NULL);
    if (block != NULL && byte_count > 0)
        memcpy(block, bytes, byte_count);
    return block;
}

void *lks_retain(const void *block)
{
    if (block != NULL)
        header_of(block)->references++;
    return (void *)block;
}

void lks_release(const void *block)
{
    if (block == NULL || --header_of(block)->references > 0)
        return;
    header *dead = header_of(block);
    if (dead->finalize != NULL)
        dead->finalize(dead + 1);
    lks_free(dead->allocator, dead);
}

size_t lks_shared_size(const void *block)
{
    return block != NULL ? header_of(block)->byte_count : 0;
}

uint64_t lks_shared_hash(uint64_t hash, const void *block)
{
    return lks_hash_bytes(hash, block != NULL ? block : "", lks_shared_size(block));
}
