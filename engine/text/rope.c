/* A rope whose leaves are chunks of at most 1 KiB, ordered by an lks_sequence with each chunk's
 * size as its weight. A splice erases chunk by chunk, and then inserts in place if the bytes fit;
 * otherwise it splits the chunk and adds new ones between the halves. A small chunk that is left at
 * the edit is merged with its neighbours.
 *
 * No chunk is ever empty, and chunk boundaries may fall inside a character. New chunks come from a
 * spare list that lks_rope_reserve fills, so a splice cannot fail halfway. */
#include "text/rope.h"

#include <assert.h>
#include <string.h>

#include "base/fault.h"
#include "base/mark.h"
#include "base/memory.h"
#include "base/span.h"

enum {
    CHUNK_CAPACITY = 1024,
    /* Bulk text leaves room, so that the first keystroke in a chunk does not split it. */
    CHUNK_FILL = CHUNK_CAPACITY * 7 / 8,
    MOST_IDLE_SPARES = 8
};

struct lks_chunk {
    lks_item item;
    lks_chunk *next_spare;
    size_t size;
    char bytes[CHUNK_CAPACITY];
};

static lks_chunk *as_chunk(lks_item *item)
{
    return (lks_chunk *)item;
}

static void keep_spare(lks_rope *rope, lks_chunk *chunk)
{
    chunk->next_spare = rope->spares;
    rope->spares = chunk;
    rope->spare_count++;
}

static lks_chunk *take_spare(lks_rope *rope)
{
    lks_chunk *chunk = rope->spares;
    assert(chunk != NULL);
    rope->spares = chunk->next_spare;
    rope->spare_count--;
    return chunk;
}

void lks_rope_free_spares(lks_rope *rope)
{
    while (rope->spares != NULL)
        lks_free(rope->chunks.allocator, take_spare(rope));
    lks_sequence_free_spares(&rope->chunks);
}

void lks_rope_free(lks_rope *rope)
{
    for (lks_item *item = lks_sequence_first(&rope->chunks); item; item = lks_item_next(item))
        keep_spare(rope, as_chunk(item));
    lks_rope_free_spares(rope);
    lks_sequence_free(&rope->chunks);
}

size_t lks_rope_size(const lks_rope *rope)
{
    return rope->chunks.total_weight;
}

void lks_rope_prefetch(const lks_rope *rope, size_t offset)
{
    size_t chunk_start = 0;
    const lks_chunk *chunk = as_chunk(lks_sequence_find(&rope->chunks, offset, &chunk_start));
    if (chunk == NULL)
        return;
    size_t skipped = offset - chunk_start;
    lks_prefetch(chunk, 1);
    lks_prefetch(chunk->bytes + skipped, CHUNK_CAPACITY - skipped);
}

bool lks_rope_write(const lks_rope *rope, lks_span span, lks_writer *writer, void *context)
{
    size_t chunk_start = 0;
    lks_item *item = lks_sequence_find(&rope->chunks, span.start_byte, &chunk_start);
    size_t skipped = span.start_byte - chunk_start;
    for (size_t left = lks_span_length(span); left > 0; skipped = 0) {
        const lks_chunk *chunk = as_chunk(item);
        size_t count = lks_min(left, chunk->size - skipped);
        if (!writer(context, chunk->bytes + skipped, count))
            return false;
        left -= count;
        if (left > 0)
            item = lks_item_next(item);
    }
    return true;
}

lks_status lks_rope_reserve(lks_rope *rope, const lks_edit *edits, size_t edit_count)
{
    /* Besides its full chunks, an edit may need a partial one and one for a split-off tail. */
    size_t needed = 0;
    for (size_t i = 0; i < edit_count; i++) {
        size_t added = edits[i].byte_count;
        if (LKS_FAULT("wrapped-growth") && added > 0)
            added -= lks_span_length(edits[i].span);
        needed += added / CHUNK_FILL + 2;
    }
    while (rope->spare_count > needed + MOST_IDLE_SPARES)
        lks_free(rope->chunks.allocator, take_spare(rope));
    while (rope->spare_count < needed) {
        lks_chunk *chunk = lks_allocate(rope->chunks.allocator, sizeof *chunk);
        if (chunk == NULL)
            return LKS_ERROR_MEMORY;
        keep_spare(rope, chunk);
    }
    return lks_sequence_reserve(&rope->chunks, needed, 2 * edit_count);
}

/* An empty chunk leaves the rope. */
static void resize_chunk(lks_rope *rope, lks_chunk *chunk, size_t size)
{
    chunk->size = size;
    if (size > 0) {
        lks_sequence_set_weight(&rope->chunks, &chunk->item, size);
    } else {
        lks_sequence_remove(&rope->chunks, &chunk->item);
        keep_spare(rope, chunk);
    }
}

static lks_chunk *add_chunk(lks_rope *rope, lks_chunk *previous, const char *bytes, size_t size)
{
    lks_chunk *chunk = take_spare(rope);
    memcpy(chunk->bytes, bytes, size);
    chunk->size = size;
    lks_sequence_insert(&rope->chunks, (lks_item *)previous, &chunk->item, size);
    return chunk;
}

static void erase(lks_rope *rope, lks_span span)
{
    for (size_t left = lks_span_length(span); left > 0;) {
        size_t chunk_start;
        lks_chunk *chunk =
            as_chunk(lks_sequence_find(&rope->chunks, span.start_byte, &chunk_start));
        size_t from = span.start_byte - chunk_start;
        size_t count = lks_min(left, chunk->size - from);
        memmove(chunk->bytes + from, chunk->bytes + from + count, chunk->size - from - count);
        resize_chunk(rope, chunk, chunk->size - count);
        LKS_MARK_IF(count < left, ROPE_ERASED_ACROSS_CHUNKS);
        left -= count;
    }
}

/* The chunk that holds the byte before `offset`, or the first chunk. NULL if there are none. */
static lks_chunk *chunk_before(const lks_rope *rope, size_t offset, size_t *offset_in_chunk)
{
    size_t chunk_start = 0;
    lks_item *item = lks_sequence_find(&rope->chunks, offset > 0 ? offset - 1 : 0, &chunk_start);
    *offset_in_chunk = offset - chunk_start;
    return as_chunk(item);
}

static void insert(lks_rope *rope, size_t offset, const char *bytes, size_t byte_count)
{
    size_t at;
    lks_chunk *chunk = chunk_before(rope, offset, &at);
    if (chunk != NULL && chunk->size + byte_count <= CHUNK_CAPACITY) {
        memmove(chunk->bytes + at + byte_count, chunk->bytes + at, chunk->size - at);
        memcpy(chunk->bytes + at, bytes, byte_count);
        resize_chunk(rope, chunk, chunk->size + byte_count);
        return;
    }

    /* Cut the chunk at the insertion, and put new chunks in the cut. */
    if (offset == 0) {
        chunk = NULL;
    } else if (chunk != NULL && at < chunk->size) {
        LKS_MARK(ROPE_CHUNK_SPLIT);
        add_chunk(rope, chunk, chunk->bytes + at, chunk->size - at);
        resize_chunk(rope, chunk, at);
    }
    LKS_MARK_IF(byte_count > CHUNK_FILL && lks_rope_size(rope) > 0, ROPE_LONG_INSERTION);
    for (size_t done = 0; done < byte_count; done += chunk->size)
        chunk = add_chunk(rope, chunk, bytes + done, lks_min(byte_count - done, CHUNK_FILL));
}

/* Without this, long editing would fragment the text into tiny chunks. */
static void absorb_next_if_small(lks_rope *rope, lks_chunk *chunk)
{
    lks_chunk *next = chunk != NULL ? as_chunk(lks_item_next(&chunk->item)) : NULL;
    if (next == NULL || chunk->size + next->size > CHUNK_FILL)
        return;
    LKS_MARK(ROPE_CHUNKS_MERGED);
    memcpy(chunk->bytes + chunk->size, next->bytes, next->size);
    resize_chunk(rope, chunk, chunk->size + next->size);
    resize_chunk(rope, next, 0);
}

void lks_rope_splice(lks_rope *rope, const lks_edit *edit)
{
    erase(rope, edit->span);
    if (edit->byte_count > 0)
        insert(rope, edit->span.start_byte, edit->bytes, edit->byte_count);

    size_t unused;
    lks_chunk *chunk = chunk_before(rope, edit->span.start_byte + edit->byte_count, &unused);
    if (chunk != NULL && chunk->size < CHUNK_CAPACITY / 2) {
        absorb_next_if_small(rope, chunk);
        absorb_next_if_small(rope, as_chunk(lks_item_previous(&chunk->item)));
    }
}
