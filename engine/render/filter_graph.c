/* Evaluates a filter graph. A primitive's inputs always precede it, so one pass in order is enough,
 * and each result is freed after its last use. All rasters have the size of the source graphic, and
 * each result is cleared outside its primitive's subregion. A raster records its colour space, and
 * is converted only when a consumer needs the other one. */
#include "base/mark.h"
#include "render/paint.h"
#include "render/raster.h"

enum {
    /* Inputs are numbered from LKS_INPUT_NOTHING, which is the lowest. */
    SLOT_COUNT = LKS_MOST_PRIMITIVES + 8 - LKS_INPUT_NOTHING
};

typedef struct graph {
    const lks_painter *painter;
    const lks_filter *filter;
    lks_matrix to_buffer;
    lks_raster slots[SLOT_COUNT];
    size_t last_uses[SLOT_COUNT];
} graph;

static lks_raster *slot_of(graph *state, int32_t input)
{
    return &state->slots[input - LKS_INPUT_NOTHING];
}

static lks_status make_blank(graph *state, lks_raster *raster, bool is_linear_rgb)
{
    const lks_raster *source = slot_of(state, LKS_INPUT_SOURCE);
    *raster = (lks_raster){
        lks_allocate_zeroed(state->painter->allocator, lks_raster_size(source), sizeof(uint32_t)),
        source->width, source->height, is_linear_rgb};
    return raster->pixels != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

static lks_rectangle area_of(graph *state, int32_t input)
{
    const lks_raster *source = slot_of(state, LKS_INPUT_SOURCE);
    if (input < 0)
        return (lks_rectangle){0, 0, source->width, source->height};
    const double slack = 1e-6;
    lks_box box = lks_matrix_box(state->to_buffer, state->filter->primitives[input].region);
    if (!lks_box_has_area(box))
        return (lks_rectangle){0, 0, 0, 0};
    return (lks_rectangle){(int)lks_clamp(floor(box.left + slack), 0, source->width),
                           (int)lks_clamp(floor(box.top + slack), 0, source->height),
                           (int)lks_clamp(ceil(box.right - slack), 0, source->width),
                           (int)lks_clamp(ceil(box.bottom - slack), 0, source->height)};
}

/* Those that only move pixels, and the blur, look after colour spaces themselves. */
static bool needs_own_space(int32_t tag)
{
    return tag != LKS_SVG_FE_OFFSET && tag != LKS_SVG_FE_TILE && tag != LKS_SVG_FE_GAUSSIAN_BLUR;
}

/* Converting is lossy, so it is done on a copy, which `*copy` then holds for freeing. */
static lks_status prepare_input(graph *state, const lks_primitive *primitive, int32_t input,
                                lks_raster *raster, uint32_t **copy)
{
    lks_raster *slot = slot_of(state, input);
    if (slot->pixels == NULL) {
        const uint32_t *source = slot_of(state, LKS_INPUT_SOURCE)->pixels;
        LKS_TRY(make_blank(state, slot, false));
        for (size_t i = 0; input == LKS_INPUT_SOURCE_ALPHA && i < lks_raster_size(slot); i++)
            slot->pixels[i] = source[i] & 0xFF000000U;
    }
    *raster = *slot;
    bool is_colorless = input == LKS_INPUT_SOURCE_ALPHA || input == LKS_INPUT_NOTHING;
    if (is_colorless || !needs_own_space(primitive->tag) ||
        slot->is_linear_rgb == primitive->is_linear_rgb)
        return LKS_OK;
    LKS_TRY(make_blank(state, raster, slot->is_linear_rgb));
    *copy = raster->pixels;
    memcpy(raster->pixels, slot->pixels, lks_raster_size(slot) * sizeof(uint32_t));
    lks_raster_convert(raster, primitive->is_linear_rgb);
    return LKS_OK;
}

static lks_status run_step(const graph *state, lks_filter_step *step)
{
    static lks_primitive_runner *const runners[LKS_SVG_TAG_COUNT] = {
        [LKS_SVG_FE_BLEND] = lks_run_blend,
        [LKS_SVG_FE_COLOR_MATRIX] = lks_run_color_matrix,
        [LKS_SVG_FE_COMPONENT_TRANSFER] = lks_run_transfer,
        [LKS_SVG_FE_COMPOSITE] = lks_run_composite,
        [LKS_SVG_FE_CONVOLVE_MATRIX] = lks_run_convolve,
        [LKS_SVG_FE_DIFFUSE_LIGHTING] = lks_run_lighting,
        [LKS_SVG_FE_DISPLACEMENT_MAP] = lks_run_displacement,
        [LKS_SVG_FE_FLOOD] = lks_run_flood,
        [LKS_SVG_FE_GAUSSIAN_BLUR] = lks_run_blur,
        [LKS_SVG_FE_MORPHOLOGY] = lks_run_morphology,
        [LKS_SVG_FE_OFFSET] = lks_run_offset,
        [LKS_SVG_FE_SPECULAR_LIGHTING] = lks_run_lighting,
        [LKS_SVG_FE_TILE] = lks_run_tile,
        [LKS_SVG_FE_TURBULENCE] = lks_run_turbulence};
    const lks_primitive *primitive = step->primitive;
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_BLEND, FILTER_BLEND);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_COLOR_MATRIX, FILTER_COLOR_MATRIX);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_COMPONENT_TRANSFER, FILTER_TRANSFER);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_COMPOSITE, FILTER_COMPOSITE);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_CONVOLVE_MATRIX, FILTER_CONVOLVE);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_DIFFUSE_LIGHTING, FILTER_DIFFUSE_LIGHTING);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_DISPLACEMENT_MAP, FILTER_DISPLACEMENT);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_FLOOD, FILTER_FLOOD);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_GAUSSIAN_BLUR, FILTER_BLUR);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_IMAGE, FILTER_IMAGE);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_MORPHOLOGY, FILTER_MORPHOLOGY);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_OFFSET, FILTER_OFFSET);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_SPECULAR_LIGHTING, FILTER_SPECULAR_LIGHTING);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_TILE, FILTER_TILE);
    LKS_MARK_IF(primitive->tag == LKS_SVG_FE_TURBULENCE, FILTER_TURBULENCE);
    if (primitive->tag != LKS_SVG_FE_IMAGE)
        return runners[primitive->tag](step);
    step->output.is_linear_rgb = false;
    return lks_painter_paint_offscreen(
        state->painter, &primitive->image, primitive->image != NULL ? 1 : 0, state->to_buffer,
        step->output.width, step->output.height, step->output.pixels);
}

static lks_status run_primitive(graph *state, int32_t index)
{
    const lks_allocator *allocator = state->painter->allocator;
    const lks_primitive *primitive = &state->filter->primitives[index];
    lks_filter_step step = {.allocator = allocator,
                            .primitive = primitive,
                            .to_buffer = state->to_buffer,
                            .area = area_of(state, index),
                            .input_area = area_of(state, primitive->inputs[0])};
    uint32_t *copies[2] = {NULL, NULL};
    lks_status status = make_blank(state, &step.output, primitive->is_linear_rgb);
    if (status == LKS_OK)
        status = prepare_input(state, primitive, primitive->inputs[0], &step.inputs[0], &copies[0]);
    step.inputs[1] = step.inputs[0];
    if (status == LKS_OK && primitive->inputs[1] != primitive->inputs[0])
        status = prepare_input(state, primitive, primitive->inputs[1], &step.inputs[1], &copies[1]);
    if (status == LKS_OK)
        status = run_step(state, &step);
    if (status == LKS_OK)
        lks_raster_keep_only(&step.output, step.area);
    *slot_of(state, index) = step.output;
    lks_free(allocator, copies[0]);
    lks_free(allocator, copies[1]);
    return status;
}

static void free_results_done_by(graph *state, size_t index)
{
    for (size_t i = 0; i <= index; i++) {
        lks_raster *result = slot_of(state, (int32_t)i);
        if (state->last_uses[i] <= index) {
            lks_free(state->painter->allocator, result->pixels);
            result->pixels = NULL;
        }
    }
}

lks_status lks_run_filter(const lks_painter *painter, const lks_filter *filter,
                          lks_matrix to_buffer, lks_offscreen *picture)
{
    graph *state = LKS_NEW(painter->allocator, graph);
    if (state == NULL)
        return LKS_ERROR_MEMORY;
    state->painter = painter;
    state->filter = filter;
    state->to_buffer = to_buffer;
    *slot_of(state, LKS_INPUT_SOURCE) =
        (lks_raster){picture->pixels, picture->width, picture->height, false};
    size_t last = filter->primitive_count - 1;
    for (size_t i = 0; i <= last; i++) {
        for (size_t side = 0; side < 2; side++) {
            if (filter->primitives[i].inputs[side] >= 0)
                state->last_uses[filter->primitives[i].inputs[side]] = i;
        }
    }
    state->last_uses[last] = SIZE_MAX;

    lks_status status = LKS_OK;
    for (size_t i = 0; i <= last && status == LKS_OK; i++) {
        status = run_primitive(state, (int32_t)i);
        free_results_done_by(state, i);
    }
    lks_raster *result = slot_of(state, status == LKS_OK ? (int32_t)last : LKS_INPUT_SOURCE);
    lks_raster_convert(result, false);
    picture->pixels = result->pixels;
    result->pixels = NULL;
    for (size_t i = 0; i < SLOT_COUNT; i++)
        lks_free(painter->allocator, state->slots[i].pixels);
    lks_free(painter->allocator, state);
    return status;
}
