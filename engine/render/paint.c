/* Paints drawings with Cairo, from back to front, culling those whose ink misses the part being
 * painted. A group with a clip, mask, opacity or blend mode is painted to a layer and then
 * composited. Filter results and pattern tiles are rendered once for the whole picture (see
 * offscreen.c) and shared between tiles.
 *
 * Partial repaints rest on one invariant: a tile's pixels depend only on the drawings that reach
 * it, and not on which other tiles are painted or on what lies elsewhere in a group. */
#include "render/paint.h"

#include "render/filter_cache.h"
#include "render/raster.h"
#include "svg/scene/trace.h"
#include "svg/values/registry.h"

enum {
    MOST_CACHED_PIXELS = 16 << 20
};

/* One part of the picture, being painted. */
typedef struct surface {
    lks_painter *painter;
    cairo_t *cairo;
    lks_rectangle part;
    lks_matrix device_to_surface;
    lks_box surroundings; /* On the page: no ink outside it reaches the part. */
} surface;

static void paint_drawing(const surface *target, const lks_drawing *drawing);

cairo_surface_t *lks_surface_over(const uint32_t *pixels, int width, int height)
{
    return cairo_image_surface_create_for_data((unsigned char *)pixels, CAIRO_FORMAT_ARGB32, width,
                                               height, width * (int)sizeof *pixels);
}

cairo_operator_t lks_blend_operator(int blend_mode)
{
    /* After "normal", CSS and Cairo list the modes in the same order. */
    return blend_mode == 0 ? CAIRO_OPERATOR_OVER
                           : (cairo_operator_t)(CAIRO_OPERATOR_MULTIPLY + blend_mode - 1);
}

static void forget_offscreens(lks_painter *painter)
{
    while (painter->offscreens.count > 0)
        lks_free(painter->allocator, painter->offscreens.items[--painter->offscreens.count].pixels);
    painter->offscreen_pixel_count = 0;
}

void lks_painter_free(lks_painter *painter)
{
    forget_offscreens(painter);
    lks_free(painter->allocator, painter->offscreens.items);
}

/* The tile of `texture` for this drawing, or with none its filtered picture. NULL if nothing shows,
 * and on failure, which the painter remembers. */
static const lks_offscreen *offscreen_of(lks_painter *painter, const lks_drawing *drawing,
                                         const lks_texture *texture)
{
    const void *maker = texture != NULL ? (const void *)texture : drawing;
    lks_filter_cache *cache = texture == NULL ? painter->cache : NULL;
    const lks_offscreen *cached = cache != NULL ? lks_filter_cache_find(cache, drawing) : NULL;
    if (cached != NULL)
        return cached;
    for (size_t i = 0; i < painter->offscreens.count; i++) {
        const lks_offscreen *made = &painter->offscreens.items[i];
        if (made->maker == maker)
            return made->pixels != NULL ? made : NULL;
    }
    if (painter->offscreen_pixel_count > MOST_CACHED_PIXELS)
        forget_offscreens(painter);
    if (painter->status != LKS_OK || !LKS_RESERVE(painter->allocator, &painter->offscreens, 1)) {
        painter->status = LKS_ERROR_MEMORY;
        return NULL;
    }
    lks_offscreen *made = &painter->offscreens.items[painter->offscreens.count++];
    *made = (lks_offscreen){.maker = maker};
    lks_matrix user_to_device = lks_matrix_multiply(painter->to_device, drawing->matrix);
    painter->status = texture != NULL
                          ? lks_painter_make_tile(painter, texture, user_to_device, made)
                          : lks_painter_make_filtered(painter, drawing, made);
    bool is_made = painter->status == LKS_OK && made->pixels != NULL;
    if (is_made && cache != NULL && lks_filter_cache_add(cache, drawing, made)) {
        painter->offscreens.count--;
        return lks_filter_cache_find(cache, drawing);
    }
    painter->offscreen_pixel_count += (size_t)made->width * (size_t)made->height;
    return is_made ? made : NULL;
}

static void set_source(const surface *target, const lks_drawing *drawing, const lks_paint *paint,
                       lks_matrix to_surface)
{
    cairo_t *cairo = target->cairo;
    const lks_texture *texture = paint->texture;
    if (texture == NULL) {
        lks_set_plain_source(cairo, paint, to_surface);
    } else if (texture->bitmap != NULL) {
        const lks_bitmap *bitmap = texture->bitmap;
        lks_offscreen image = {
            .pixels = (uint32_t *)bitmap->pixels, .width = bitmap->width, .height = bitmap->height};
        lks_set_image_source(cairo, &image, lks_matrix_multiply(to_surface, texture->to_user),
                             CAIRO_EXTEND_PAD,
                             texture->is_crisp ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_GOOD);
    } else {
        const lks_offscreen *tile = offscreen_of(target->painter, drawing, texture);
        cairo_set_source_rgba(cairo, 0, 0, 0, 0);
        if (tile != NULL)
            lks_set_image_source(cairo, tile,
                                 lks_matrix_multiply(target->device_to_surface, tile->to_device),
                                 CAIRO_EXTEND_REPEAT, CAIRO_FILTER_BILINEAR);
    }
}

/* Cairo leaves out the square cap of a subpath with no length, for want of a direction. SVG's is
 * the x axis, which a sliver of a line along it supplies. Call this with the pen set. */
static void add_square_dots(cairo_t *cairo, const lks_path *path, lks_matrix to_surface)
{
    const double sliver_pixels = 0.125;
    const double farthest_pixel = 100000;
    double half = sliver_pixels / 2 / hypot(to_surface.a, to_surface.b);
    for (size_t start = 0, end = 1; start < path->step_count; start = end++) {
        lks_point dot = path->steps[start].point;
        bool has_length = false;
        for (; end < path->step_count && path->steps[end].verb != LKS_VERB_MOVE; end++) {
            if (path->steps[end].point.x != dot.x || path->steps[end].point.y != dot.y)
                has_length = true;
        }
        dot = lks_matrix_point(to_surface, dot);
        if (has_length || end == start + 1 || !(hypot(dot.x, dot.y) < farthest_pixel))
            continue;
        cairo_device_to_user(cairo, &dot.x, &dot.y);
        cairo_move_to(cairo, dot.x - half, dot.y);
        cairo_line_to(cairo, dot.x + half, dot.y);
    }
}

static void stroke_shape(cairo_t *cairo, const lks_shape *shape, lks_matrix to_surface)
{
    if (!lks_trace_pen(cairo, shape, to_surface))
        return;
    if (shape->pen.cap == LKS_CAP_SQUARE)
        add_square_dots(cairo, shape->path, to_surface);
    cairo_stroke_preserve(cairo);
}

static void apply_paint(const surface *target, const lks_drawing *drawing, bool strokes,
                        lks_matrix to_surface)
{
    cairo_t *cairo = target->cairo;
    const lks_paint *paint = strokes ? &drawing->shape.stroke : &drawing->shape.fill;
    /* Colours and gradients carry their opacity with them; an image cannot. */
    bool needs_group = paint->texture != NULL && paint->opacity < 1;
    if (needs_group)
        cairo_push_group(cairo);
    set_source(target, drawing, paint, to_surface);
    if (strokes)
        stroke_shape(cairo, &drawing->shape, to_surface);
    else
        cairo_fill_preserve(cairo);
    cairo_identity_matrix(cairo);
    if (needs_group) {
        cairo_pop_group_to_source(cairo);
        cairo_paint_with_alpha(cairo, paint->opacity);
    }
}

static void paint_shape(const surface *target, const lks_drawing *drawing)
{
    lks_matrix to_device = lks_matrix_multiply(target->painter->to_device, drawing->matrix);
    lks_matrix to_surface = lks_matrix_multiply(target->device_to_surface, to_device);
    lks_trace_outline(target->cairo, &drawing->shape, to_surface);
    if (drawing->shape.fill.is_painted)
        apply_paint(target, drawing, false, to_surface);
    if (drawing->shape.stroke.is_painted)
        apply_paint(target, drawing, true, to_surface);
    cairo_new_path(target->cairo);
}

static void paint_content(const surface *target, const lks_drawing *group)
{
    if (group->effects.filter == NULL) {
        for (size_t i = 0; i < group->child_count; i++)
            paint_drawing(target, group->children[i]);
        return;
    }
    const lks_offscreen *result = offscreen_of(target->painter, group, NULL);
    if (result == NULL)
        return;
    lks_set_image_source(target->cairo, result,
                         lks_matrix_multiply(target->device_to_surface, result->to_device),
                         CAIRO_EXTEND_NONE, CAIRO_FILTER_BILINEAR);
    cairo_paint(target->cairo);
}

static void turn_luminance_into_alpha(cairo_surface_t *image, lks_rectangle area,
                                      bool in_linear_rgb)
{
    cairo_surface_flush(image);
    /* Rows of whole 32-bit pixels need no padding. */
    lks_raster raster = {(uint32_t *)(void *)cairo_image_surface_get_data(image),
                         cairo_image_surface_get_width(image), area.bottom - area.top, false};
    if (raster.pixels == NULL)
        return;
    raster.pixels += (size_t)area.top * (size_t)raster.width;
    lks_raster_convert(&raster, in_linear_rgb);
    /* The weights are 0.2125, 0.7154 and 0.0721, in 65536ths. */
    for (size_t i = lks_raster_size(&raster); i-- > 0;) {
        uint32_t pixel = raster.pixels[i];
        uint32_t sum = (pixel >> 16U & UINT8_MAX) * 13926 + (pixel >> 8U & UINT8_MAX) * 46885 +
                       (pixel & UINT8_MAX) * 4725;
        raster.pixels[i] = (sum + (1U << 15U)) >> 16U << 24U;
    }
    cairo_surface_mark_dirty(image);
}

/* Paint the source over whole pixels of the surface. */
static void paint_within(cairo_t *cairo, lks_rectangle area, cairo_operator_t operator,
                         double opacity)
{
    cairo_save(cairo);
    cairo_rectangle(cairo, area.left, area.top, area.right - area.left, area.bottom - area.top);
    cairo_clip(cairo);
    cairo_set_operator(cairo, operator);
    cairo_paint_with_alpha(cairo, opacity);
    cairo_restore(cairo);
}

static void apply_mask(const surface *target, const lks_drawing *mask, lks_rectangle area,
                       bool by_alpha, bool in_linear_rgb)
{
    cairo_t *cairo = target->cairo;
    cairo_push_group(cairo);
    paint_drawing(target, mask);
    if (!by_alpha)
        turn_luminance_into_alpha(cairo_get_group_target(cairo), area, in_linear_rgb);
    cairo_pop_group_to_source(cairo);
    paint_within(cairo, area, CAIRO_OPERATOR_DEST_IN, 1);
}

static lks_rectangle pixels_under(const surface *target, const lks_drawing *drawing)
{
    return lks_pixels_under(drawing->ink, target->painter->to_device, target->part);
}

/* A layer is always as large as the part: cropping it to the group's ink would make each child's
 * pixels depend on where its siblings are. Compositing works pixel by pixel, so that step can be
 * cropped. */
static void paint_layer(const surface *target, const lks_drawing *group)
{
    cairo_t *cairo = target->cairo;
    const lks_effects *effects = &group->effects;
    lks_rectangle inked = pixels_under(target, group);
    lks_rectangle area = {inked.left - target->part.left, inked.top - target->part.top,
                          inked.right - target->part.left, inked.bottom - target->part.top};
    cairo_push_group(cairo);
    paint_content(target, group);
    if (effects->clip != NULL)
        apply_mask(target, effects->clip, area, true, false);
    if (effects->mask != NULL)
        apply_mask(target, effects->mask, area, effects->masks_by_alpha,
                   effects->masks_in_linear_rgb);
    cairo_pop_group_to_source(cairo);
    paint_within(cairo, area, lks_blend_operator(effects->blend_mode), effects->opacity);
}

static bool shows(const surface *target, const lks_drawing *drawing)
{
    lks_box ink = drawing->ink;
    lks_box near = target->surroundings;
    if (ink.right < near.left || ink.left > near.right || ink.bottom < near.top ||
        ink.top > near.bottom)
        return false;
    return !lks_rectangle_is_empty(pixels_under(target, drawing));
}

/* Bounds for a quick first culling test. Its margin is wider than that of lks_pixels_under, which
 * makes the final decision. */
static lks_box surroundings_of(lks_rectangle part, lks_matrix to_device)
{
    const double margin_pixels = 4;
    lks_matrix to_page;
    if (to_device.b != 0 || to_device.c != 0 || !lks_matrix_invert(to_device, &to_page))
        return (lks_box){-INFINITY, -INFINITY, INFINITY, INFINITY};
    lks_box pixels = {part.left, part.top, part.right, part.bottom};
    return lks_matrix_box(to_page, lks_box_inflate(pixels, margin_pixels, margin_pixels));
}

static bool is_in_view(const surface *target, const lks_drawing *drawing)
{
    const lks_drawing *clip = drawing->effects.clip;
    return shows(target, drawing) && (clip == NULL || shows(target, clip));
}

/* A group's ink also covers the gaps between its children. Even an empty layer must not be
 * composited there: Cairo rounds differently on a surface that nothing has been painted on, and
 * damage tracking considers only the children. */
static bool has_content_in_view(const surface *target, const lks_drawing *drawing)
{
    bool has_any = drawing->shape.path != NULL || drawing->effects.filter != NULL;
    for (size_t i = 0; i < drawing->child_count && !has_any; i++)
        has_any = is_in_view(target, drawing->children[i]) &&
                  has_content_in_view(target, drawing->children[i]);
    return has_any;
}

static void paint_drawing(const surface *target, const lks_drawing *drawing)
{
    if (target->painter->status != LKS_OK || !is_in_view(target, drawing))
        return;
    if (drawing->shape.path != NULL)
        paint_shape(target, drawing);
    else if (!lks_effects_need_layer(&drawing->effects))
        paint_content(target, drawing);
    else if (has_content_in_view(target, drawing))
        paint_layer(target, drawing);
}

lks_status lks_painter_paint(lks_painter *painter, lks_drawing *const *drawings, size_t count,
                             lks_rectangle part, uint32_t *pixels)
{
    cairo_surface_t *image =
        lks_surface_over(pixels, part.right - part.left, part.bottom - part.top);
    surface target = {painter, cairo_create(image), part,
                      lks_matrix_translation(-part.left, -part.top),
                      surroundings_of(part, painter->to_device)};
    for (size_t i = 0; i < count; i++)
        paint_drawing(&target, drawings[i]);
    /* Every input that Cairo would reject has been filtered out, so an error means a lack of
     * memory. */
    if (cairo_status(target.cairo) != CAIRO_STATUS_SUCCESS)
        painter->status = LKS_ERROR_MEMORY;
    cairo_destroy(target.cairo);
    cairo_surface_destroy(image);
    return painter->status;
}

lks_status lks_painter_paint_offscreen(const lks_painter *outer, lks_drawing *const *drawings,
                                       size_t count, lks_matrix to_device, int width, int height,
                                       uint32_t *pixels)
{
    lks_painter inner = {.allocator = outer->allocator,
                         .most_offscreen_pixels = outer->most_offscreen_pixels,
                         .to_device = to_device,
                         .picture = {0, 0, width, height}};
    lks_status status = lks_painter_paint(&inner, drawings, count, inner.picture, pixels);
    lks_painter_free(&inner);
    return status;
}
