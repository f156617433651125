/* A hash of every state of a run. */
#ifdef LKS_HAS_XXH_DISPATCH
#include <xxh_x86dispatch.h>
#endif

#include "base/hash.h"
#include "check/step_record.h"

uint64_t lks_hash_selection(uint64_t hash, const lks_step_snapshot *snapshot)
{
    size_t place = 0;
    for (size_t i = 0; i < snapshot->selection.count; i++)
        hash = lks_hash_number(
            hash, lks_snapshot_next_ordinal(&snapshot->live, snapshot->selection.items[i], &place));
    return hash;
}

/* False at the first band that differs from `expected`, which may be NULL. */
static bool hash_bands(lks_pixel canvas, const uint32_t *pixels, const uint32_t *expected,
                       uint64_t *hash)
{
    enum {
        BAND_PIXELS = 16 << 10
    };
    size_t count = (size_t)canvas.x * (size_t)canvas.y;
    *hash = 0;
    for (size_t start = 0; start < count; start += BAND_PIXELS) {
        size_t byte_count = lks_min(count - start, BAND_PIXELS) * sizeof *pixels;
        if (expected != NULL && memcmp(pixels + start, expected + start, byte_count) != 0)
            return false;
        *hash = lks_hash_bytes(*hash, pixels + start, byte_count);
    }
    return true;
}

bool lks_hash_if_same(lks_checker *checker, const uint32_t *expected, const uint32_t *actual)
{
    checker->digest.has_picture =
        hash_bands(checker->canvas, actual, expected, &checker->digest.of_picture);
    return checker->digest.has_picture;
}

uint64_t lks_hash_picture(uint64_t hash, const lks_checker *checker)
{
    bool is_exact = checker->tolerance.levels == 0 && checker->tolerance.pixels == 0;
    if (!checker->is_settled || !lks_has(checker, LKS_SHOWS_PIXELS) || !is_exact)
        return hash;
    uint64_t picture_hash = checker->digest.of_picture;
    if (!checker->digest.has_picture)
        hash_bands(checker->canvas, checker->target->canvas->pixels(checker->editor), NULL,
                   &picture_hash);
    return lks_hash_number(hash, picture_hash);
}

void lks_extend_digest(lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    uint64_t hash =
        lks_hash_bytes(checker->digest.of_run, lks_buffer_string(&now->source), now->source.size);
    hash = lks_hash_bytes(hash, lks_buffer_string(&now->good), now->good.size);
    hash = lks_hash_bytes(hash, &now->view, sizeof now->view);
    hash = lks_hash_number(hash, checker->outcome.change.scope);
    /* With dirty regions, the tree follows from the good text, or has failed a check. */
    if (lks_has(checker, LKS_SHOWS_TREE) && !lks_has(checker, LKS_PROMISES_DIRTY_REGIONS))
        hash = lks_hash_bytes(hash, now->live.strings.bytes, now->live.strings.size);
    checker->digest.of_run = lks_hash_picture(lks_hash_selection(hash, now), checker);
}
