/* A hash of every state of a run. */
#ifdef LKS_HAS_XXH_DISPATCH
#include <xxh_x86dispatch.h>
#endif

#include "base/hash.h"
#include "check/invariants.h"

uint64_t lks_hash_selection(uint64_t hash, const lks_moment *moment)
{
    for (size_t i = 0; i < moment->selection.count; i++)
        hash =
            lks_hash_number(hash, lks_snapshot_ordinal(&moment->live, moment->selection.items[i]));
    return hash;
}

uint64_t lks_hash_picture(uint64_t hash, const lks_checker *checker)
{
    bool is_exact = checker->tolerance.levels == 0 && checker->tolerance.pixels == 0;
    if (!checker->is_settled || checker->target->pixels == NULL || !is_exact ||
        !checker->format->is_xml)
        return hash;
    size_t pixel_count = (size_t)checker->canvas.x * (size_t)checker->canvas.y;
    return lks_hash_bytes(hash, checker->target->pixels(checker->editor),
                          pixel_count * sizeof(uint32_t));
}

void lks_extend_digest(lks_checker *checker)
{
    const lks_moment *now = &checker->after;
    uint64_t hash =
        lks_hash_bytes(checker->digest, lks_buffer_string(&now->source), now->source.size);
    hash = lks_hash_bytes(hash, lks_buffer_string(&now->good), now->good.size);
    hash = lks_hash_bytes(hash, &now->view, sizeof now->view);
    hash = lks_hash_number(hash, checker->outcome.change.scope);
    /* The built-in editor's tree follows from its good text, or has failed a check. */
    if (checker->target->outside != NULL)
        hash = lks_hash_bytes(hash, now->live.strings.bytes, now->live.strings.size);
    checker->digest = lks_hash_picture(lks_hash_selection(hash, now), checker);
}
