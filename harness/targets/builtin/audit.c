/* Facts that tie a picture to its drawing, found without the painter. A fresh load paints and culls
 * by the same code as the editor, so comparing the two cannot show a slip in that code. */
#include <math.h>

#include "svg/scene/scene.h"
#include "svg/scene/trace.h"
#include "targets/builtin/editor.h"

enum {
    SAMPLES_ON_A_SIDE = 12
};

/* For anti-aliasing, and for Cairo's rounding. */
static const double slack_pixels = 1.5;
static const double slack_alpha = 2.0 / UINT8_MAX;

/* Far beyond this, outlines are bent to fit Cairo's numbers. */
static const double farthest_pixel = 5000;

typedef struct audit {
    cairo_t *cairo;
    lks_matrix to_canvas;
    lks_buffer *problem;
} audit;

static bool box_holds(lks_box outer, lks_box inner)
{
    return inner.left >= outer.left && inner.top >= outer.top && inner.right <= outer.right &&
           inner.bottom <= outer.bottom;
}

static lks_box ink_on_canvas(const audit *state, const lks_drawing *drawing)
{
    return lks_box_inflate(lks_matrix_box(state->to_canvas, drawing->ink), slack_pixels,
                           slack_pixels);
}

/* What Cairo would cover in painting a shape. */
static lks_box measure(const audit *state, const lks_drawing *drawing)
{
    const lks_shape *shape = &drawing->shape;
    lks_matrix to_canvas = lks_matrix_multiply(state->to_canvas, drawing->matrix);
    lks_box box = {0};
    lks_trace_outline(state->cairo, shape, to_canvas);
    if (shape->fill.is_painted)
        cairo_path_extents(state->cairo, &box.left, &box.top, &box.right, &box.bottom);
    /* Cairo boxes a stroke in the pen's space, which must be upright to say much of the canvas. */
    bool is_upright = to_canvas.b == 0 && to_canvas.c == 0;
    if (!shape->stroke.is_painted || !is_upright || !lks_trace_pen(state->cairo, shape, to_canvas))
        return box;
    cairo_set_dash(state->cairo, NULL, 0, 0);
    cairo_stroke_extents(state->cairo, &box.left, &box.top, &box.right, &box.bottom);
    return lks_matrix_box(lks_matrix_scaling(to_canvas.a, to_canvas.d), box);
}

static bool keeps_to_its_ink(const audit *state, const lks_drawing *drawing)
{
    const lks_box nearby = {-farthest_pixel, -farthest_pixel, farthest_pixel, farthest_pixel};
    lks_box ink = ink_on_canvas(state, drawing);
    bool is_kept = true;
    for (size_t i = 0; i < drawing->child_count && is_kept; i++)
        is_kept = keeps_to_its_ink(state, drawing->children[i]);
    if (drawing->shape.path == NULL || !box_holds(nearby, ink))
        return is_kept;
    lks_box covered = measure(state, drawing);
    if (!lks_box_has_area(covered) || box_holds(ink, covered))
        return true;
    lks_buffer_printf(state->problem,
                      "a shape covers [%g, %g, %g, %g], but is repainted in [%g, %g, %g, %g]",
                      covered.left, covered.top, covered.right, covered.bottom, ink.left, ink.top,
                      ink.right, ink.bottom);
    return false;
}

static double over(double below, double above)
{
    return above > 0 ? fmin(below + above - below * above + slack_alpha, 1) : below;
}

static double highest_alpha_of(const lks_paint *paint)
{
    if (!paint->is_painted)
        return 0;
    bool is_flat = paint->gradient == NULL && paint->texture == NULL;
    return paint->opacity * (is_flat ? paint->color.alpha / (double)UINT8_MAX : 1);
}

/* Clips and masks only take away, and every blend mode adds up alpha in the same way. */
static double highest_alpha(const audit *state, const lks_drawing *drawing, lks_point at)
{
    if (drawing->shape.path != NULL) {
        if (!lks_box_contains(ink_on_canvas(state, drawing), at))
            return 0;
        return over(highest_alpha_of(&drawing->shape.fill),
                    highest_alpha_of(&drawing->shape.stroke));
    }
    double alpha = drawing->effects.filter != NULL ? 1 : 0;
    for (size_t i = drawing->child_count; i-- > 0 && alpha < 1;)
        alpha = over(alpha, highest_alpha(state, drawing->children[i], at));
    return alpha * drawing->effects.opacity;
}

static bool is_faint_enough(const audit *state, const lks_editor *editor, const lks_drawing *page)
{
    const int side = SAMPLES_ON_A_SIDE;
    const uint32_t *pixels = lks_canvas_pixels(editor->canvas);
    for (int i = 0; i < side * side; i++) {
        int x = editor->size.x * (2 * (i % side) + 1) / (2 * side);
        int y = editor->size.y * (2 * (i / side) + 1) / (2 * side);
        uint32_t pixel = pixels[(size_t)y * (size_t)editor->size.x + (size_t)x];
        double alpha = (pixel >> 24U) / (double)UINT8_MAX;
        double highest = alpha > 0 ? highest_alpha(state, page, (lks_point){x + 0.5, y + 0.5}) : 0;
        if (alpha <= highest + slack_alpha)
            continue;
        lks_buffer_printf(state->problem,
                          "pixel %d, %d has an opacity of %.2f, but what is there adds up to %.2f",
                          x, y, alpha, highest);
        return false;
    }
    return true;
}

const char *lks_audit_picture(lks_editor *editor, lks_buffer *problem)
{
    const lks_drawing *page;
    if (lks_scene_drawing(editor->scene, &page) != LKS_OK || page == NULL)
        return NULL;
    cairo_surface_t *nowhere = cairo_image_surface_create(CAIRO_FORMAT_A8, 0, 0);
    audit state = {cairo_create(nowhere), lks_matrix_of_view(editor->view), problem};
    bool is_kept = keeps_to_its_ink(&state, page);
    cairo_destroy(state.cairo);
    cairo_surface_destroy(nowhere);
    if (!is_kept)
        return "stray-ink";
    return is_faint_enough(&state, editor, page) ? NULL : "too-opaque";
}
