/* The basic shapes and paths. */
#include "base/mark.h"
#include "base/status.h"
#include "svg/scene/compile.h"
#include "svg/scene/shared.h"

static lks_point point_of(const lks_element *element, const lks_context *context, lks_key x,
                          lks_key y, double fallback)
{
    return (lks_point){lks_context_length(context, element, x, LKS_AXIS_X, fallback),
                       lks_context_length(context, element, y, LKS_AXIS_Y, fallback)};
}

/* A radius that is not given copies the other. */
static lks_point radii_of(const lks_element *element, const lks_context *context)
{
    lks_point radius = point_of(element, context, LKS_KEY_RX, LKS_KEY_RY, -1);
    return (lks_point){radius.x >= 0 ? radius.x : radius.y, radius.y >= 0 ? radius.y : radius.x};
}

static void outline_rect(const lks_element *element, const lks_context *context,
                         lks_path_builder *builder)
{
    lks_point corner = point_of(element, context, LKS_KEY_X, LKS_KEY_Y, 0);
    lks_point size = point_of(element, context, LKS_KEY_WIDTH, LKS_KEY_HEIGHT, 0);
    lks_point radius = radii_of(element, context);
    if (size.x > 0 && size.y > 0)
        lks_path_rectangle(builder, lks_box_at(corner.x, corner.y, size.x, size.y),
                           (lks_point){fmin(radius.x, size.x / 2), fmin(radius.y, size.y / 2)});
}

static void outline_round(const lks_element *element, const lks_context *context,
                          lks_path_builder *builder)
{
    lks_point radius = radii_of(element, context);
    if (element->tag == LKS_SVG_CIRCLE)
        radius.x = radius.y = lks_context_length(context, element, LKS_KEY_R, LKS_AXIS_DIAGONAL, 0);
    if (radius.x > 0 && radius.y > 0)
        lks_path_ellipse(builder, point_of(element, context, LKS_KEY_CX, LKS_KEY_CY, 0), radius);
}

static void outline_polygon(const lks_path *points, lks_path_builder *builder)
{
    if (points == NULL || points->step_count < 2)
        return;
    lks_path_move(builder, points->steps[0].point);
    for (size_t i = 1; i < points->step_count; i++)
        lks_path_line(builder, points->steps[i].point);
    lks_path_close(builder);
}

lks_status lks_compile_outline(const lks_allocator *allocator, const lks_element *element,
                               const lks_context *context, const lks_path **path)
{
    lks_svg_tag tag = element->tag;
    *path = NULL;
    if (tag == LKS_SVG_PATH || tag == LKS_SVG_POLYLINE) {
        const lks_path *parsed =
            lks_element_data(element, tag == LKS_SVG_PATH ? LKS_KEY_D : LKS_KEY_POINTS);
        if (parsed != NULL && !lks_box_is_empty(parsed->bounds))
            *path = lks_retain(parsed);
        return LKS_OK;
    }

    lks_path_builder builder = {.allocator = allocator};
    if (tag == LKS_SVG_RECT) {
        outline_rect(element, context, &builder);
    } else if (tag == LKS_SVG_POLYGON) {
        outline_polygon(lks_element_data(element, LKS_KEY_POINTS), &builder);
    } else if (tag == LKS_SVG_LINE) {
        lks_path_move(&builder, point_of(element, context, LKS_KEY_X1, LKS_KEY_Y1, 0));
        lks_path_line(&builder, point_of(element, context, LKS_KEY_X2, LKS_KEY_Y2, 0));
    } else {
        outline_round(element, context, &builder);
    }
    if (builder.steps.count == 0 && !builder.failed)
        return LKS_OK;
    *path = lks_path_finish(&builder);
    return *path != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

lks_status lks_compile_shape(const lks_compiler *compiler, const lks_element *element,
                             const lks_context *context, lks_drawing **drawing)
{
    const lks_path *path;
    lks_drawing *markers = NULL;
    *drawing = NULL;
    LKS_TRY(lks_compile_outline(compiler->scene->allocator, element, context, &path));
    if (path == NULL)
        return LKS_OK;
    LKS_MARK_IF(element->tag == LKS_SVG_RECT, DRAW_RECT);
    LKS_MARK_IF(element->tag == LKS_SVG_CIRCLE, DRAW_CIRCLE);
    LKS_MARK_IF(element->tag == LKS_SVG_ELLIPSE, DRAW_ELLIPSE);
    LKS_MARK_IF(element->tag == LKS_SVG_LINE, DRAW_LINE);
    LKS_MARK_IF(element->tag == LKS_SVG_POLYLINE, DRAW_POLYLINE);
    LKS_MARK_IF(element->tag == LKS_SVG_POLYGON, DRAW_POLYGON);
    LKS_MARK_IF(element->tag == LKS_SVG_PATH, DRAW_PATH);
    bool is_visible = lks_context_keyword(context, LKS_KEY_VISIBILITY) == LKS_VISIBILITY_VISIBLE;
    lks_status status = is_visible && !compiler->is_clip
                            ? lks_compile_markers(compiler, context, path, &markers)
                            : LKS_OK;
    if (status == LKS_OK)
        return lks_compile_painted(compiler, context, path, path->bounds, markers, drawing);
    lks_release(path);
    return status;
}
