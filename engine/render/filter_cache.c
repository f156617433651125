/* A small cache with linear search, bounded in entries and pixels. Entries expire after going
 * unused for some frames, and a change of view clears them all. An entry that is keyed by a
 * drawing's address holds a reference to it, so that the address cannot be reused by another
 * drawing. */
#include "render/filter_cache.h"

#include "svg/scene/shared.h"

enum {
    MOST_ENTRIES = 256,
    MOST_PIXELS = 4 << 20,
    MOST_IDLE_FRAMES = 64
};

static size_t size_of(const lks_offscreen *picture)
{
    return (size_t)picture->width * (size_t)picture->height;
}

static void remove_entry(lks_filter_cache *cache, lks_cached_filter *entry)
{
    cache->pixel_count -= size_of(&entry->picture);
    lks_free(cache->allocator, entry->picture.pixels);
    if (entry->is_retained)
        lks_release(entry->group);
    *entry = cache->entries.items[--cache->entries.count];
}

static void clear(lks_filter_cache *cache)
{
    while (cache->entries.count > 0)
        remove_entry(cache, cache->entries.items);
}

void lks_filter_cache_free(lks_filter_cache *cache)
{
    clear(cache);
    lks_free(cache->allocator, cache->entries.items);
}

void lks_filter_cache_begin_frame(lks_filter_cache *cache, lks_matrix to_device,
                                  bool is_keyed_by_hash)
{
    lks_matrix old = cache->to_device;
    if (old.a != to_device.a || old.e != to_device.e || old.f != to_device.f)
        clear(cache);
    cache->to_device = to_device;
    cache->is_keyed_by_hash = is_keyed_by_hash;
}

void lks_filter_cache_end_frame(lks_filter_cache *cache)
{
    /* When the cache is nearly full, evict what this frame did not use. */
    bool is_crowded =
        cache->entries.count > MOST_ENTRIES * 3 / 4 || cache->pixel_count > MOST_PIXELS * 3 / 4;
    for (size_t i = cache->entries.count; i-- > 0;) {
        lks_cached_filter *entry = &cache->entries.items[i];
        if (!entry->is_retained)
            lks_retain(entry->group);
        entry->is_retained = true;
        if (entry->idle_frames++ > (is_crowded ? 0 : MOST_IDLE_FRAMES))
            remove_entry(cache, entry);
    }
}

static uint64_t key_of(const lks_filter_cache *cache, const lks_drawing *group)
{
    return cache->is_keyed_by_hash ? group->hash : (uintptr_t)group;
}

const lks_offscreen *lks_filter_cache_find(lks_filter_cache *cache, const lks_drawing *group)
{
    for (size_t i = 0; i < cache->entries.count; i++) {
        lks_cached_filter *entry = &cache->entries.items[i];
        if (entry->key == key_of(cache, group)) {
            entry->idle_frames = 0;
            return &entry->picture;
        }
    }
    return NULL;
}

bool lks_filter_cache_add(lks_filter_cache *cache, const lks_drawing *group,
                          const lks_offscreen *picture)
{
    lks_cached_filter entry = {.key = key_of(cache, group),
                               .group = cache->is_keyed_by_hash ? NULL : group,
                               .picture = *picture};
    if (cache->entries.count == MOST_ENTRIES ||
        cache->pixel_count + size_of(picture) > MOST_PIXELS ||
        LKS_PUSH(cache->allocator, &cache->entries, entry) != LKS_OK)
        return false;
    cache->pixel_count += size_of(picture);
    return true;
}
