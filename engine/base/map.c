/* Separate chaining over a power-of-two table, which doubles when the load factor reaches 1. The
 * entries are intrusive, so the table is the only allocation. */
#include "base/map.h"

#include "base/hash.h"
#include "base/memory.h"

static lks_map_entry **bucket_of(const lks_map *map, lks_scan key)
{
    uint64_t hash = lks_hash_bytes(0, key.at, lks_scan_length(key));
    return &map->buckets[hash & (map->bucket_count - 1)];
}

lks_map_entry *lks_map_find(const lks_map *map, lks_scan key)
{
    if (map->count == 0)
        return NULL;
    lks_map_entry *entry = *bucket_of(map, key);
    while (entry != NULL && !lks_scan_same(entry->key, key))
        entry = entry->next;
    return entry;
}

static void link_entry(lks_map *map, lks_map_entry *entry)
{
    lks_map_entry **bucket = bucket_of(map, entry->key);
    entry->next = *bucket;
    *bucket = entry;
}

static lks_status double_buckets(lks_map *map)
{
    enum {
        FIRST_BUCKET_COUNT = 16
    };
    lks_map old = *map;
    size_t bucket_count = old.bucket_count == 0 ? FIRST_BUCKET_COUNT : old.bucket_count * 2;
    lks_map_entry **buckets =
        lks_allocate_zeroed(map->allocator, bucket_count, sizeof(lks_map_entry *));
    if (buckets == NULL)
        return LKS_ERROR_MEMORY;
    map->buckets = buckets;
    map->bucket_count = bucket_count;
    for (size_t i = 0; i < old.bucket_count; i++) {
        for (lks_map_entry *entry = old.buckets[i], *next; entry != NULL; entry = next) {
            next = entry->next;
            link_entry(map, entry);
        }
    }
    lks_free(map->allocator, old.buckets);
    return LKS_OK;
}

lks_status lks_map_add(lks_map *map, lks_map_entry *entry)
{
    if (map->count == map->bucket_count && double_buckets(map) != LKS_OK)
        return LKS_ERROR_MEMORY;
    link_entry(map, entry);
    map->count++;
    return LKS_OK;
}

void lks_map_remove(lks_map *map, lks_map_entry *entry)
{
    lks_map_entry **link = bucket_of(map, entry->key);
    while (*link != entry)
        link = &(*link)->next;
    *link = entry->next;
    map->count--;
}

void lks_map_free(lks_map *map)
{
    for (size_t i = 0; i < map->bucket_count; i++) {
        for (lks_map_entry *entry = map->buckets[i], *next; entry != NULL; entry = next) {
            next = entry->next;
            lks_free(map->allocator, entry);
        }
    }
    lks_free(map->allocator, map->buckets);
    *map = (lks_map){.allocator = map->allocator};
}
