/* A bump allocator over slabs that later arenas reuse. Each block has a header with its size.
 * Freeing gives room back only for the latest block; large blocks come from the C library and are
 * listed, so that closing can free them. */
#include "targets/builtin/arena.h"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define IS_SANITIZED true
#endif
#endif
#ifdef __SANITIZE_ADDRESS__
#undef IS_SANITIZED
#define IS_SANITIZED true
#endif
#ifndef IS_SANITIZED
#define IS_SANITIZED false
#endif

enum {
    SLAB_BYTES = 256 << 10,
    LARGEST_SHARED_BYTES = SLAB_BYTES / 8,
    /* Only the latest block is ever reused, so past this the work is left to the C library. */
    MOST_SLABS = 512,
    MOST_SPARE_SLABS = 128
};

typedef struct header {
    _Alignas(max_align_t) size_t byte_count;
    size_t place_apart; /* For a block from the C library, its place in `apart` plus one. */
} header;

typedef struct slab {
    struct slab *next;
    header room[SLAB_BYTES / sizeof(header)];
} slab;

typedef struct arena {
    lks_allocator allocator;
    slab *slabs;
    size_t slab_count;
    header *cursor;
    header *end;
    LKS_VECTOR(header *) apart;
} arena;

static slab *spares;
static size_t spare_count;

static bool add_slab(arena *pool)
{
    slab *added = spares;
    if (pool->slab_count == MOST_SLABS)
        return false;
    if (added != NULL) {
        spares = added->next;
        spare_count--;
    } else if ((added = malloc(sizeof *added)) == NULL) {
        return false;
    }
    added->next = pool->slabs;
    pool->slabs = added;
    pool->slab_count++;
    pool->cursor = added->room;
    pool->end = added->room + LKS_COUNT(added->room);
    return true;
}

/* With its header. */
static size_t units_for(size_t byte_count)
{
    return 1 + (byte_count + sizeof(header) - 1) / sizeof(header);
}

__attribute__((noinline)) static header *allocate_apart(arena *pool, size_t byte_count)
{
    header *block = malloc(sizeof(header) + byte_count);
    if (block == NULL)
        return NULL;
    LKS_ADD(&pool->apart, block);
    *block = (header){byte_count, pool->apart.count};
    return block;
}

static void *allocate(arena *pool, size_t byte_count)
{
    size_t units = units_for(byte_count);
    if (byte_count > LARGEST_SHARED_BYTES ||
        ((pool->slabs == NULL || units > (size_t)(pool->end - pool->cursor)) && !add_slab(pool))) {
        header *apart = allocate_apart(pool, byte_count);
        return apart != NULL ? apart + 1 : NULL;
    }
    header *block = pool->cursor;
    pool->cursor += units;
    *block = (header){byte_count, 0};
    return block + 1;
}

static bool is_latest(const arena *pool, const header *block)
{
    return block->place_apart == 0 && block + units_for(block->byte_count) == pool->cursor;
}

static void give_back(arena *pool, header *block)
{
    if (is_latest(pool, block)) {
        pool->cursor = block;
    } else if (block->place_apart != 0) {
        header *last = pool->apart.items[--pool->apart.count];
        last->place_apart = block->place_apart;
        pool->apart.items[last->place_apart - 1] = last;
        free(block);
    }
}

/* A vector that grows is mostly the latest block, and copies would spread a load over twice the
 * memory. */
static bool resize_in_place(arena *pool, header *block, size_t byte_count)
{
    if (!is_latest(pool, block) || byte_count > LARGEST_SHARED_BYTES ||
        units_for(byte_count) > (size_t)(pool->end - block))
        return false;
    pool->cursor = block + units_for(byte_count);
    block->byte_count = byte_count;
    return true;
}

static void *resize(void *context, void *block, size_t byte_count)
{
    arena *pool = context;
    if (block == NULL)
        return byte_count > 0 ? allocate(pool, byte_count) : NULL;
    header *old = (header *)block - 1;
    if (byte_count == 0) {
        give_back(pool, old);
        return NULL;
    }
    if (resize_in_place(pool, old, byte_count))
        return block;
    void *moved = allocate(pool, byte_count);
    if (moved != NULL) {
        memcpy(moved, block, lks_min(old->byte_count, byte_count));
        give_back(pool, old);
    }
    return moved;
}

void lks_prepare_heap(void)
{
    enum {
        RESERVE_BYTES = 24 << 20
    };
    static pid_t prepared_process;
    if (IS_SANITIZED || prepared_process == getpid())
        return;
    prepared_process = getpid();
    /* Each step frees what the next will ask for again, so the C library had better keep it. */
    mallopt(M_MMAP_THRESHOLD, RESERVE_BYTES + (1 << 20));
    mallopt(M_TRIM_THRESHOLD, 2 * RESERVE_BYTES);
    /* Never touched here: it only stretches the heap over the pages that are to be huge. */
    char *reserve = malloc(RESERVE_BYTES);
    size_t page_bytes = (size_t)sysconf(_SC_PAGESIZE);
    if (reserve != NULL)
        madvise(reserve + page_bytes - (uintptr_t)reserve % page_bytes, RESERVE_BYTES - page_bytes,
                MADV_HUGEPAGE);
    free(reserve);
}

const lks_allocator *lks_arena_open(void)
{
    if (IS_SANITIZED)
        return NULL;
    arena *pool = lks_xcalloc(1, sizeof *pool);
    *pool = (arena){.allocator = {resize, pool}};
    return &pool->allocator;
}

void lks_arena_close(const lks_allocator *allocator)
{
    if (allocator == NULL)
        return;
    arena *pool = allocator->context;
    while (pool->slabs != NULL) {
        slab *done = pool->slabs;
        pool->slabs = done->next;
        if (spare_count == MOST_SPARE_SLABS) {
            free(done);
            continue;
        }
        done->next = spares;
        spares = done;
        spare_count++;
    }
    for (size_t i = 0; i < pool->apart.count; i++)
        free(pool->apart.items[i]);
    free(pool->apart.items);
    free(pool);
}
