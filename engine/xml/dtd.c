#include "xml/dtd.h"

#include "base/buffer.h"
#include "base/memory.h"

typedef struct attribute_type {
    lks_map_entry entry;
    bool is_tokenized;
} attribute_type;

lks_dtd lks_dtd_make(const lks_allocator *allocator)
{
    return (lks_dtd){.entities.allocator = allocator, .attribute_types.allocator = allocator};
}

void lks_dtd_free(lks_dtd *dtd)
{
    lks_map_free(&dtd->entities);
    lks_map_free(&dtd->attribute_types);
}

/* One allocation holds the entry, its key and then `extra_size` more bytes. */
static lks_map_entry *add_entry(lks_map *map, size_t entry_size, lks_scan key, size_t extra_size)
{
    size_t key_size = lks_scan_length(key);
    lks_map_entry *entry = lks_allocate(map->allocator, entry_size + key_size + extra_size);
    if (entry == NULL)
        return NULL;
    char *key_copy = (char *)entry + entry_size;
    memcpy(key_copy, key.at, key_size);
    entry->key = (lks_scan){key_copy, key_copy + key_size};
    if (lks_map_add(map, entry) == LKS_OK)
        return entry;
    lks_free(map->allocator, entry);
    return NULL;
}

const lks_entity *lks_dtd_entity(const lks_dtd *dtd, lks_scan name)
{
    return (const lks_entity *)lks_map_find(&dtd->entities, name);
}

lks_status lks_dtd_declare_entity(lks_dtd *dtd, lks_scan name, lks_entity_kind kind,
                                  lks_scan replacement)
{
    if (lks_dtd_entity(dtd, name) != NULL)
        return LKS_OK;
    size_t size = lks_scan_length(replacement);
    lks_entity *entity = (lks_entity *)add_entry(&dtd->entities, sizeof *entity, name, size);
    if (entity == NULL)
        return LKS_ERROR_MEMORY;
    char *copy = (char *)entity->entry.key.end;
    memcpy(copy, replacement.at, size);
    entity->kind = kind;
    entity->replacement = (lks_scan){copy, copy + size};
    return LKS_OK;
}

static lks_scan make_key(lks_buffer *key, lks_scan element, lks_scan attribute)
{
    lks_buffer_append(key, element.at, lks_scan_length(element));
    lks_buffer_append_byte(key, ' ');
    lks_buffer_append(key, attribute.at, lks_scan_length(attribute));
    return lks_scan_string(lks_buffer_string(key));
}

lks_status lks_dtd_declare_attribute(lks_dtd *dtd, lks_scan element, lks_scan attribute,
                                     bool is_tokenized)
{
    lks_map *types = &dtd->attribute_types;
    lks_buffer buffer = {.allocator = types->allocator};
    lks_scan key = make_key(&buffer, element, attribute);
    lks_status status = lks_buffer_status(&buffer);
    if (status == LKS_OK && lks_map_find(types, key) == NULL) {
        attribute_type *type = (attribute_type *)add_entry(types, sizeof *type, key, 0);
        if (type != NULL)
            type->is_tokenized = is_tokenized;
        else
            status = LKS_ERROR_MEMORY;
    }
    lks_buffer_free(&buffer);
    return status;
}

lks_status lks_dtd_is_tokenized(const lks_dtd *dtd, lks_scan element, lks_scan attribute,
                                bool *is_tokenized)
{
    *is_tokenized = false;
    if (dtd->attribute_types.count == 0)
        return LKS_OK;
    lks_buffer buffer = {.allocator = dtd->attribute_types.allocator};
    lks_scan key = make_key(&buffer, element, attribute);
    const attribute_type *type = (const attribute_type *)lks_map_find(&dtd->attribute_types, key);
    *is_tokenized = type != NULL && type->is_tokenized;
    lks_status status = lks_buffer_status(&buffer);
    lks_buffer_free(&buffer);
    return status;
}
