#include "svg/values/clip_shape.h"

static bool scan_box(lks_scan *scan, lks_reference_box *box)
{
    static const char *const names[] = {
        [LKS_FILL_BOX] = "fill-box", [LKS_STROKE_BOX] = "stroke-box", [LKS_VIEW_BOX] = "view-box"};
    for (size_t i = 0; i < LKS_COUNT(names); i++) {
        if (lks_scan_literal_any_case(scan, names[i])) {
            *box = (lks_reference_box)i;
            lks_scan_spaces(scan);
            return true;
        }
    }
    return false;
}

static size_t scan_lengths(lks_scan *scan, lks_length *lengths, size_t most)
{
    size_t count = 0;
    lks_scan_spaces(scan);
    for (; count < most && lks_scan_length_value(scan, &lengths[count]); count++)
        lks_scan_spaces(scan);
    return count;
}

bool lks_scan_clip_shape(lks_scan *scan, lks_clip_shape *shape)
{
    *shape = (lks_clip_shape){.centre = {{50, LKS_UNIT_PERCENT}, {50, LKS_UNIT_PERCENT}},
                              .box = LKS_STROKE_BOX};
    bool has_box = scan_box(scan, &shape->box);
    shape->is_circle = lks_scan_literal_any_case(scan, "circle(");
    if (!shape->is_circle && !lks_scan_literal_any_case(scan, "ellipse("))
        return false;
    shape->radius_count = scan_lengths(scan, shape->radii, shape->is_circle ? 1 : 2);
    if ((!shape->is_circle && shape->radius_count == 1) || shape->radii[0].number < 0 ||
        shape->radii[1].number < 0)
        return false;
    if (lks_scan_literal_any_case(scan, "at") && scan_lengths(scan, shape->centre, 2) == 0)
        return false;
    if (!lks_scan_byte(scan, ')'))
        return false;
    lks_scan_spaces(scan);
    if (!has_box)
        scan_box(scan, &shape->box);
    return true;
}

static lks_box reference_box(lks_reference_box kind, const lks_context *context, lks_box object)
{
    if (kind == LKS_VIEW_BOX)
        return lks_box_at(0, 0, context->viewport.x, context->viewport.y);
    if (kind == LKS_FILL_BOX || lks_context_value(context, LKS_KEY_STROKE)->form == LKS_FORM_NONE)
        return object;
    double width = lks_context_resolve(
        context, lks_context_value(context, LKS_KEY_STROKE_WIDTH)->length, LKS_AXIS_DIAGONAL);
    return lks_box_inflate(object, width / 2, width / 2);
}

void lks_outline_clip_shape(const lks_clip_shape *shape, const lks_context *context, lks_box object,
                            lks_path_builder *builder)
{
    lks_box box = reference_box(shape->box, context, object);
    if (lks_box_is_empty(box))
        return;
    lks_context inside = *context;
    inside.viewport = (lks_point){lks_box_width(box), lks_box_height(box)};
    lks_point centre = {box.left + lks_context_resolve(&inside, shape->centre[0], LKS_AXIS_X),
                        box.top + lks_context_resolve(&inside, shape->centre[1], LKS_AXIS_Y)};
    lks_point radius = {fmin(fabs(centre.x - box.left), fabs(box.right - centre.x)),
                        fmin(fabs(centre.y - box.top), fabs(box.bottom - centre.y))};
    if (shape->radius_count == 2)
        radius = (lks_point){lks_context_resolve(&inside, shape->radii[0], LKS_AXIS_X),
                             lks_context_resolve(&inside, shape->radii[1], LKS_AXIS_Y)};
    else if (shape->radius_count == 1)
        radius.x = radius.y = lks_context_resolve(&inside, shape->radii[0], LKS_AXIS_DIAGONAL);
    else if (shape->is_circle)
        radius.x = radius.y = fmin(radius.x, radius.y);
    if (radius.x > 0 && radius.y > 0)
        lks_path_ellipse(builder, centre, radius);
}
