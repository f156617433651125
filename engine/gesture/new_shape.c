/* Drawing a new shape. */
#include "gesture/gesture.h"
#include "svg/scene/context.h"
#include "xml/format.h"

static void write_shape(lks_buffer *text, lks_shape_kind kind, lks_point from, lks_point to,
                        char quote, double tolerance)
{
    static const char *const names[][4] = {[LKS_SHAPE_RECT] = {"x", "y", "width", "height"},
                                           [LKS_SHAPE_ELLIPSE] = {"cx", "cy", "rx", "ry"},
                                           [LKS_SHAPE_LINE] = {"x1", "y1", "x2", "y2"}};
    lks_point size = {fabs(to.x - from.x), fabs(to.y - from.y)};
    const double values[][4] = {
        [LKS_SHAPE_RECT] = {fmin(from.x, to.x), fmin(from.y, to.y), size.x, size.y},
        [LKS_SHAPE_ELLIPSE] = {(from.x + to.x) / 2, (from.y + to.y) / 2, size.x / 2, size.y / 2},
        [LKS_SHAPE_LINE] = {from.x, from.y, to.x, to.y}};
    for (size_t i = 0; i < LKS_COUNT(names[kind]); i++) {
        lks_buffer_printf(text, " %s=%c", names[kind][i], quote);
        lks_write_number(text, values[kind][i], tolerance);
        lks_buffer_append_byte(text, quote);
    }
}

static lks_status insert_shape(lks_gesture *gesture, lks_shape_kind kind, lks_point from,
                               lks_point to)
{
    static const char *const names[] = {
        [LKS_SHAPE_RECT] = "rect", [LKS_SHAPE_ELLIPSE] = "ellipse", [LKS_SHAPE_LINE] = "line"};
    const lks_element *root;
    lks_writable target;
    lks_attribute_format format;
    lks_matrix from_page;
    lks_transform_prefix space;
    LKS_TRY(lks_gesture_root(gesture, &root));
    if ((size_t)kind >= LKS_COUNT(names) || !isfinite(from.x + from.y + to.x + to.y))
        return lks_gesture_refuse(gesture, "the shape is unknown, or its corners are not finite");
    if (!lks_make_prefix(root, root, LKS_IDENTITY, &space) ||
        !lks_matrix_invert(lks_context_inside(root).matrix, &from_page))
        return lks_gesture_refuse(gesture, "the root's transform is flat");
    LKS_TRY(lks_writeback_target(&gesture->writeback, root->id, &target));
    LKS_TRY(lks_format_attribute(&gesture->writeback, &target, &format));

    lks_buffer *text = &gesture->text;
    lks_buffer_append_byte(text, '<');
    lks_gesture_name(gesture, root, names[kind], text);
    write_shape(text, kind, lks_matrix_point(from_page, from), lks_matrix_point(from_page, to),
                format.quote, space.tolerance);
    lks_context context = lks_context_inside(root);
    lks_key paint = kind == LKS_SHAPE_LINE ? LKS_KEY_STROKE : LKS_KEY_FILL;
    if (lks_context_value(&context, paint)->form == LKS_FORM_NONE)
        lks_buffer_printf(text, " %s=%cblack%c", lks_keys[paint].name, format.quote, format.quote);
    lks_buffer_append_string(text, "/>");
    LKS_TRY(lks_buffer_status(text));
    return lks_writeback_append(&gesture->writeback, root->id, text->bytes, true, true);
}

lks_status lks_scene_insert_shape(lks_scene *scene, lks_shape_kind kind, lks_point from,
                                  lks_point to, lks_change *change)
{
    lks_gesture gesture;
    lks_status status = lks_gesture_begin(&gesture, scene, NULL, 0);
    if (status == LKS_OK)
        status = insert_shape(&gesture, kind, from, to);
    return lks_gesture_end(&gesture, status, change);
}
