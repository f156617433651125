/* Computes which tiles may differ between two drawings. Drawings are immutable and share structure,
 * so a subtree that an edit did not reach is the same pointer in both and is skipped. Two groups
 * with equal effects and no filter are compared child by child. Any other difference damages the
 * tiles under the ink of both the old and the new drawing. The result may include too many tiles,
 * but never too few. */
#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "render/grid.h"

typedef struct damage {
    const lks_grid *grid;
    lks_matrix to_device;
    bool *is_damaged;
} damage;

static void mark_ink(const damage *marks, const lks_drawing *drawing)
{
    if (drawing == NULL)
        return;
    LKS_MARK_IF(drawing->effects.filter != NULL, RENDER_FILTER_DAMAGED);
    bool forgets_blur = drawing->effects.filter != NULL && LKS_FAULT("blur-damage");
    lks_rectangle tiles = lks_grid_tiles_under(
        marks->grid, forgets_blur ? drawing->geometry : drawing->ink, marks->to_device);
    for (int row = tiles.top; row < tiles.bottom; row++) {
        for (int column = tiles.left; column < tiles.right; column++)
            marks->is_damaged[row * marks->grid->columns + column] = true;
    }
}

/* Whether a change to one child stays within that child's ink. A filter spreads it everywhere. */
static bool are_same_kind_of_group(const lks_drawing *a, const lks_drawing *b)
{
    return a->shape.path == NULL && b->shape.path == NULL && a->effects.filter == NULL &&
           b->effects.filter == NULL &&
           lks_effects_hash(&a->effects) == lks_effects_hash(&b->effects);
}

static void compare(const damage *marks, const lks_drawing *old, const lks_drawing *fresh)
{
    if (old == fresh)
        return;
    if (old == NULL || fresh == NULL || !are_same_kind_of_group(old, fresh)) {
        mark_ink(marks, old);
        mark_ink(marks, fresh);
        return;
    }

    /* Aligning the ends pairs up the rest well enough after one insertion or removal. */
    size_t old_count = old->child_count;
    size_t fresh_count = fresh->child_count;
    while (lks_min(old_count, fresh_count) > 0 &&
           old->children[old_count - 1] == fresh->children[fresh_count - 1]) {
        old_count--;
        fresh_count--;
    }
    if (LKS_FAULT("ghost-pixels"))
        old_count = lks_min(old_count, fresh_count);
    for (size_t i = 0; i < lks_max(old_count, fresh_count); i++)
        compare(marks, i < old_count ? old->children[i] : NULL,
                i < fresh_count ? fresh->children[i] : NULL);
}

void lks_grid_mark_damage(const lks_grid *grid, lks_matrix to_device, const lks_drawing *old,
                          const lks_drawing *fresh, bool *is_damaged)
{
    damage marks = {.grid = grid, .to_device = to_device};
    marks.is_damaged = is_damaged;
    compare(&marks, old, fresh);
}
