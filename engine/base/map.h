/* A hash map from byte strings to entries that the caller embeds and owns. */
#ifndef LKS_BASE_MAP_H
#define LKS_BASE_MAP_H

#include "base/scan.h"

typedef struct lks_map_entry {
    struct lks_map_entry *next;
    lks_scan key; /* Must live as long as the entry. */
} lks_map_entry;

/* Zero it and set the allocator. */
typedef struct lks_map {
    const lks_allocator *allocator;
    lks_map_entry **buckets;
    size_t bucket_count;
    size_t count;
} lks_map;

lks_map_entry *lks_map_find(const lks_map *map, lks_scan key);

/* The key must not be present. */
lks_status lks_map_add(lks_map *map, lks_map_entry *entry);
void lks_map_remove(lks_map *map, lks_map_entry *entry);

/* Also frees the remaining entries, each of which must start its own allocation. */
void lks_map_free(lks_map *map);

#endif
