/* Gives each tile a key: a hash of the view and, in paint order, of every drawing whose ink reaches
 * the tile. Equal keys mean equal pixels, so a canvas can show one freshly loaded scene after
 * another and still skip unchanged tiles. The keys do not depend on mutations, invalidation or
 * damage tracking, so such a canvas can be the oracle for one that does. */
#include "base/hash.h"
#include "render/grid.h"

typedef struct keying {
    const lks_grid *grid;
    lks_matrix to_device;
    uint64_t *keys;
} keying;

static void mix_in(const keying *state, lks_rectangle tiles, uint64_t hash)
{
    for (int row = tiles.top; row < tiles.bottom; row++) {
        for (int column = tiles.left; column < tiles.right; column++) {
            uint64_t *key = &state->keys[row * state->grid->columns + column];
            *key = lks_hash_number(*key, hash);
        }
    }
}

static void add_drawing(const keying *state, const lks_drawing *drawing)
{
    lks_rectangle tiles = lks_grid_tiles_under(state->grid, drawing->ink, state->to_device);
    if (lks_rectangle_is_empty(tiles))
        return;
    if (drawing->shape.path != NULL || drawing->effects.filter != NULL) {
        mix_in(state, tiles, drawing->hash);
        return;
    }
    bool has_layer = lks_effects_need_layer(&drawing->effects);
    if (has_layer)
        mix_in(state, tiles, lks_effects_hash(&drawing->effects));
    for (size_t i = 0; i < drawing->child_count; i++)
        add_drawing(state, drawing->children[i]);
    if (has_layer)
        mix_in(state, tiles, 0);
}

void lks_grid_make_keys(const lks_grid *grid, lks_matrix to_device, const lks_drawing *drawing,
                        uint64_t *keys)
{
    uint64_t view_key = lks_hash_bytes(0, &to_device, sizeof to_device);
    for (size_t i = 0; i < lks_grid_tile_count(grid); i++)
        keys[i] = view_key;
    if (drawing != NULL)
        add_drawing(&(keying){grid, to_device, keys}, drawing);
}
