#include "svg/filters/filter.h"

#include "base/hash.h"
#include "svg/scene/shared.h"

static void release_all(const lks_primitive *primitives, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        lks_release(primitives[i].data);
        lks_release(primitives[i].image);
    }
}

void lks_primitives_free(const lks_allocator *allocator, lks_primitives *primitives)
{
    release_all(primitives->items, primitives->count);
    lks_free(allocator, primitives->items);
    *primitives = (lks_primitives){0};
}

static void finalize_filter(void *block)
{
    const lks_filter *filter = block;
    release_all(filter->primitives, filter->primitive_count);
}

lks_filter *lks_filter_create(const lks_allocator *allocator, lks_box region,
                              lks_primitives *primitives)
{
    lks_filter *filter = lks_shared_create(
        allocator, sizeof *filter + primitives->count * sizeof(lks_primitive), finalize_filter);
    if (filter != NULL) {
        bool draws = primitives->count > 0 && lks_box_has_area(region);
        filter->region = draws ? region : LKS_EMPTY_BOX;
        filter->hash = lks_hash_bytes(0, &filter->region, sizeof region);
        for (size_t i = 0; i < primitives->count; i++) {
            const lks_primitive *primitive = &primitives->items[i];
            uint64_t hash = lks_hash_bytes(filter->hash, primitive, offsetof(lks_primitive, data));
            hash = lks_shared_hash(hash, primitive->data);
            filter->hash = lks_hash_number(hash, primitive->image ? primitive->image->hash : 0);
            filter->primitives[filter->primitive_count++] = *primitive;
        }
        primitives->count = 0;
    }
    lks_primitives_free(allocator, primitives);
    return filter;
}
