/* A form's memory and symbol table. Nearly everything comes from an arena that is freed with the
 * form, and all namespaces share one hash map. */
#include "formats/markform/form.h"

#include <stdalign.h>

#include "base/span.h"
#include "base/utf8.h"
#include "formats/markform/field.h"

enum {
    CHUNK_BYTES = 8192,
    MOST_MESSAGE_BYTES = 190
};

typedef struct lks_form_chunk {
    struct lks_form_chunk *previous;
    size_t free_bytes;
    max_align_t space[];
} lks_form_chunk;

typedef struct name_entry {
    lks_map_entry entry;
    void *named;
    char key[];
} name_entry;

lks_form *lks_form_create(const lks_allocator *allocator, lks_limits limits, lks_error *error)
{
    lks_form *form = LKS_NEW(allocator, lks_form);
    if (form != NULL)
        *form = (lks_form){.allocator = allocator,
                           .limits = limits,
                           .error = error,
                           .source.allocator = allocator,
                           .line_end = "\n",
                           .preamble.allocator = allocator,
                           .names.allocator = allocator};
    return form;
}

void lks_form_destroy(lks_form *form)
{
    if (form == NULL)
        return;
    for (lks_form_block *block = form->last_made; block != NULL; block = block->made_before) {
        lks_buffer_free(&block->prose);
        if (block->field != NULL)
            lks_free(form->allocator, block->field->items.items);
    }
    for (lks_form_chunk *chunk = form->chunks, *previous; chunk != NULL; chunk = previous) {
        previous = chunk->previous;
        lks_free(form->allocator, chunk);
    }
    /* The entries were in the chunks. */
    lks_free(form->allocator, form->names.buckets);
    lks_free(form->allocator, form->blocks.items);
    lks_buffer_free(&form->preamble);
    lks_buffer_free(&form->source);
    lks_free(form->allocator, form);
}

void *lks_form_allocate(lks_form *form, size_t byte_count)
{
    size_t rounded = (byte_count / alignof(max_align_t) + 1) * alignof(max_align_t);
    if (form->chunks == NULL || form->chunks->free_bytes < rounded) {
        size_t capacity = lks_max(rounded, CHUNK_BYTES);
        lks_form_chunk *chunk = lks_allocate_zeroed(form->allocator, 1, sizeof *chunk + capacity);
        if (chunk == NULL)
            return NULL;
        chunk->previous = form->chunks;
        chunk->free_bytes = capacity;
        form->chunks = chunk;
    }
    form->chunks->free_bytes -= rounded;
    return (char *)form->chunks->space + form->chunks->free_bytes;
}

const char *lks_form_copy(lks_form *form, lks_scan text)
{
    char *copy = lks_form_allocate(form, lks_scan_length(text) + 1);
    if (copy != NULL)
        memcpy(copy, text.at, lks_scan_length(text));
    return copy;
}

lks_status lks_form_keep(lks_form *form, lks_buffer *buffer, const char **copy)
{
    *copy = buffer->failed ? NULL : lks_form_copy(form, lks_buffer_scan(buffer));
    lks_buffer_free(buffer);
    return *copy != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

lks_status lks_form_count_part(lks_form *form)
{
    if (++form->part_count <= form->limits.nodes)
        return LKS_OK;
    return LKS_FAIL(form->error, LKS_ERROR_LIMIT,
                    "over the limit of %zu tags, attributes, options and items (nodes)",
                    form->limits.nodes);
}

lks_status lks_form_make_block(lks_form *form, lks_block_kind kind, const char *tag,
                               lks_form_block **block)
{
    LKS_TRY(lks_form_count_part(form));
    lks_form_block *made = lks_form_allocate(form, sizeof *made);
    if (made == NULL)
        return LKS_ERROR_MEMORY;
    *made = (lks_form_block){.kind = kind,
                             .tag = tag,
                             .prose.allocator = form->allocator,
                             .made_before = form->last_made};
    *block = form->last_made = made;
    return LKS_OK;
}

bool lks_form_report(const lks_form *form, const char *place, const char *format, ...)
{
    lks_buffer raw = {.allocator = form->allocator}, shown = raw;
    va_list arguments;
    va_start(arguments, format);
    lks_buffer_vprintf(&raw, format, arguments);
    va_end(arguments);
    lks_buffer_append_visible(&shown, raw.bytes, raw.size, MOST_MESSAGE_BYTES);
    lks_set_error(form->error, "%s", lks_buffer_string(&shown));
    bool ran_out = raw.failed || shown.failed;
    lks_buffer_free(&raw);
    lks_buffer_free(&shown);
    const char *source = lks_buffer_string(&form->source);
    if (place != NULL)
        form->error->position = lks_utf8_position(source, (size_t)(place - source));
    return !ran_out;
}

void **lks_form_slot(lks_form *form, lks_form_name name)
{
    uintptr_t within = (uintptr_t)name.within;
    size_t id_bytes = strlen(name.id), key_bytes = 1 + sizeof within + id_bytes;
    name_entry *made = lks_form_allocate(form, sizeof *made + key_bytes);
    if (made == NULL)
        return NULL;
    made->key[0] = (char)name.space;
    memcpy(made->key + 1, &within, sizeof within);
    memcpy(made->key + 1 + sizeof within, name.id, id_bytes);
    made->entry.key = (lks_scan){made->key, made->key + key_bytes};

    name_entry *found = (name_entry *)lks_map_find(&form->names, made->entry.key);
    if (found != NULL)
        return &found->named;
    return lks_map_add(&form->names, &made->entry) == LKS_OK ? &made->named : NULL;
}
