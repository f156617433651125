/* The harness's own clipboard: the whole document as it was when elements were copied. */
#include "languages/svg/checks/gestures.h"

void lks_originals_take(lks_originals *originals, const lks_step_snapshot *snapshot,
                        const lks_indices *nodes)
{
    lks_originals_free(originals);
    originals->source = LKS_BUFFER;
    originals->good = LKS_BUFFER;
    lks_buffer_set(&originals->source, lks_buffer_scan(&snapshot->source));
    lks_buffer_set(&originals->good, lks_buffer_scan(&snapshot->good));
    lks_snapshot_copy(&originals->tree, &snapshot->live);
    LKS_ASSIGN(&originals->nodes, nodes);
    originals->has_kept_meanings = lks_has_kept_meanings(snapshot);
    originals->is_well_formed = snapshot->gaps.count == 0;
    if (nodes->count > 0) {
        const lks_snapshot *tree = &snapshot->expected;
        originals->root_tag = tree->nodes.items[tree->elements.items[0]].spans.opening;
    }
}

void lks_originals_free(lks_originals *originals)
{
    lks_buffer_free(&originals->source);
    lks_buffer_free(&originals->good);
    lks_snapshot_free(&originals->tree);
    free(originals->nodes.items);
    *originals = (lks_originals){0};
}

lks_scan lks_original_markup(const lks_originals *originals, size_t index)
{
    return lks_buffer_part(&originals->source,
                           originals->tree.nodes.items[originals->nodes.items[index]].spans.whole);
}

bool lks_has_kept_meanings(const lks_step_snapshot *snapshot)
{
    const lks_kept_values *values = &snapshot->scene->invalid_values;
    bool is_found = false;
    for (size_t i = 0; i < values->count; i++)
        is_found = is_found || values->items[i].last_valid != NULL;
    return is_found;
}

static bool starts_alike(const lks_checker *checker, const lks_originals *originals, size_t length)
{
    const lks_buffer *now = &checker->before.good;
    return length <= now->size && memcmp(now->bytes, originals->good.bytes, length) == 0;
}

bool lks_has_same_prolog(const lks_checker *checker, const lks_originals *originals)
{
    const lks_snapshot *tree = &checker->before.expected;
    size_t length = originals->root_tag.start_byte;
    return tree->nodes.items[tree->elements.items[0]].spans.opening.start_byte == length &&
           starts_alike(checker, originals, length);
}

bool lks_has_same_root(const lks_checker *checker, const lks_originals *originals)
{
    return starts_alike(checker, originals, originals->root_tag.end_byte);
}
