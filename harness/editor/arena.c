#include "editor/arena.h"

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
    /* Nothing is reused within an arena, so past this it leaves the work to the C library. */
    MOST_SLABS = 512,
    MOST_SPARE_SLABS = 128
};

typedef struct header {
    _Alignas(max_align_t) size_t byte_count;
    bool is_apart; /* From the C library. */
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
    size_t holds; /* Its blocks, and one until it is closed. */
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

static void let_go(arena *pool)
{
    if (--pool->holds > 0)
        return;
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
    free(pool);
}

/* With its header. */
static size_t units_for(size_t byte_count)
{
    return 1 + (byte_count + sizeof(header) - 1) / sizeof(header);
}

static void *allocate(arena *pool, size_t byte_count)
{
    size_t units = units_for(byte_count);
    bool is_apart =
        byte_count > LARGEST_SHARED_BYTES ||
        ((pool->slabs == NULL || units > (size_t)(pool->end - pool->cursor)) && !add_slab(pool));
    header *block = is_apart ? malloc(sizeof(header) + byte_count) : pool->cursor;
    if (block == NULL)
        return NULL;
    if (!is_apart)
        pool->cursor += units;
    *block = (header){byte_count, is_apart};
    pool->holds++;
    return block + 1;
}

/* A vector that grows is mostly the latest block, and copies would spread a load over twice the
 * memory. */
static bool resize_in_place(arena *pool, header *block, size_t byte_count)
{
    if (block->is_apart || block + units_for(block->byte_count) != pool->cursor ||
        byte_count > LARGEST_SHARED_BYTES || units_for(byte_count) > (size_t)(pool->end - block))
        return false;
    pool->cursor = block + units_for(byte_count);
    block->byte_count = byte_count;
    return true;
}

static void *resize(void *context, void *block, size_t byte_count)
{
    arena *pool = context;
    if (block != NULL && byte_count > 0 && resize_in_place(pool, (header *)block - 1, byte_count))
        return block;
    void *fresh = byte_count > 0 ? allocate(pool, byte_count) : NULL;
    if (block == NULL || (fresh == NULL && byte_count > 0))
        return fresh;
    header *old = (header *)block - 1;
    lks_copy_bytes(fresh, block, lks_min(old->byte_count, byte_count));
    if (old->is_apart)
        free(old);
    let_go(pool);
    return fresh;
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
    arena *pool = lks_sure_zeroed(1, sizeof *pool);
    *pool = (arena){.allocator = {resize, pool}, .holds = 1};
    return &pool->allocator;
}

void lks_arena_close(const lks_allocator *allocator)
{
    if (allocator != NULL)
        let_go(allocator->context);
}
