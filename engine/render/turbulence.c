/* feTurbulence: Perlin noise. The specification fixes the random numbers and the order in which
 * they are used, so that a seed gives the same picture in every renderer. */
#include "render/raster.h"

enum {
    CELLS = 256,
    /* Keeps coordinates near the origin positive. */
    COORDINATE_BIAS = 4096,
    MODULUS = INT32_MAX
};

typedef struct lattice {
    uint8_t permutation[CELLS];
    lks_point gradients[CELLS][4];
} lattice;

/* Where stitched noise wraps round, and by how many cells. */
typedef struct period {
    int64_t limit;
    int64_t length;
} period;

/* The minimal standard generator of Park and Miller. */
static int64_t next_random(int64_t *state)
{
    *state = *state * 16807 % MODULUS;
    return *state;
}

static void make_lattice(int32_t seed, lattice *cells)
{
    int64_t state = seed <= 0 ? -(seed % (MODULUS - 1)) + 1 : seed;
    state = state < MODULUS ? state : MODULUS - 1;
    for (size_t channel = 0; channel < 4; channel++) {
        for (size_t i = 0; i < CELLS; i++) {
            double x = (double)(next_random(&state) % (CELLS + CELLS) - CELLS);
            double y = (double)(next_random(&state) % (CELLS + CELLS) - CELLS);
            double length = fmax(hypot(x, y), 1);
            cells->gradients[i][channel] = (lks_point){x / length, y / length};
            cells->permutation[i] = (uint8_t)i;
        }
    }
    for (size_t i = CELLS - 1; i > 0; i--) {
        uint8_t *other = &cells->permutation[next_random(&state) % CELLS];
        uint8_t swapped = *other;
        *other = cells->permutation[i];
        cells->permutation[i] = swapped;
    }
}

static uint8_t cell_index(int64_t cell, period wrapping)
{
    return (uint8_t)(cell >= wrapping.limit ? cell - wrapping.length : cell);
}

/* Add one octave at a point, for all four channels. */
static void add_octave(const lattice *cells, lks_point at, const period wrapping[2], double weight,
                       bool is_fractal, double sums[4])
{
    const double farthest = 1e15;
    at = (lks_point){lks_clamp(at.x + COORDINATE_BIAS, -farthest, farthest),
                     lks_clamp(at.y + COORDINATE_BIAS, -farthest, farthest)};
    int64_t column = (int64_t)floor(at.x);
    int64_t row = (int64_t)floor(at.y);
    lks_point inside = {at.x - (double)column, at.y - (double)row};
    lks_point eased = {inside.x * inside.x * (3 - 2 * inside.x),
                       inside.y * inside.y * (3 - 2 * inside.y)};
    double noise[4] = {0};
    for (int corner = 0; corner < 4; corner++) {
        int right = corner % 2;
        int below = corner / 2;
        uint8_t index = cells->permutation[cell_index(column + right, wrapping[0])];
        index = cells->permutation[(uint8_t)(index + cell_index(row + below, wrapping[1]))];
        double share = (right ? eased.x : 1 - eased.x) * (below ? eased.y : 1 - eased.y);
        for (size_t c = 0; c < 4; c++) {
            lks_point gradient = cells->gradients[index][c];
            noise[c] += share * (gradient.x * (inside.x - right) + gradient.y * (inside.y - below));
        }
    }
    for (size_t c = 0; c < 4; c++)
        sums[c] += weight * (is_fractal ? noise[c] : fabs(noise[c]));
}

/* Nudge the frequency to the nearest that fits the tile a whole number of times. */
static period stitch(double *frequency, double start, double length)
{
    const double most = 1e12;
    if (*frequency > 0) {
        double fewer = floor(length * *frequency) / length;
        double more = ceil(length * *frequency) / length;
        *frequency = fewer > 0 && *frequency / fewer < more / *frequency ? fewer : more;
    }
    int64_t cells = llround(lks_clamp(length * *frequency, 0, most));
    return (period){(int64_t)lks_clamp(start * *frequency, -most, most) + COORDINATE_BIAS + cells,
                    cells};
}

static uint32_t noise_at(const lattice *cells, const lks_noise *noise, const period first[2],
                         lks_point at)
{
    double sums[4] = {0};
    period wrapping[2] = {first[0], first[1]};
    at = (lks_point){at.x * noise->frequency.x, at.y * noise->frequency.y};
    for (int octave = 0; octave < noise->octaves; octave++) {
        add_octave(cells, at, wrapping, 1.0 / (1U << (unsigned)octave), noise->is_fractal, sums);
        at = (lks_point){2 * at.x, 2 * at.y};
        for (size_t axis = 0; axis < 2; axis++)
            wrapping[axis] =
                (period){2 * wrapping[axis].limit - COORDINATE_BIAS, 2 * wrapping[axis].length};
    }
    lks_rgba color;
    for (size_t c = 0; c < 4; c++)
        color.channels[c] = (float)lks_clamp(noise->is_fractal ? (sums[c] + 1) / 2 : sums[c], 0, 1);
    return lks_pixel_of_straight(color);
}

lks_status lks_run_turbulence(lks_filter_step *step)
{
    lks_noise noise = *(const lks_noise *)step->primitive->data;
    lks_box tile = step->primitive->region;
    period wrapping[2] = {{0, 0}, {0, 0}};
    if (noise.stitches && lks_box_has_area(tile)) {
        wrapping[0] = stitch(&noise.frequency.x, tile.left, lks_box_width(tile));
        wrapping[1] = stitch(&noise.frequency.y, tile.top, lks_box_height(tile));
    }
    lattice cells;
    make_lattice(noise.seed, &cells);
    lks_matrix to_user = LKS_IDENTITY;
    lks_matrix_invert(step->to_buffer, &to_user);
    for (int y = step->area.top; y < step->area.bottom; y++) {
        for (int x = step->area.left; x < step->area.right; x++)
            *lks_raster_at(&step->output, x, y) =
                noise_at(&cells, &noise, wrapping, lks_matrix_point(to_user, (lks_point){x, y}));
    }
    return LKS_OK;
}
