/* Resolves a gradient's attributes and stops along its `href` chain. One with a single stop or no
 * extent becomes a solid colour. */
#include "base/status.h"
#include "svg/scene/compile.h"
#include "svg/scene/shared.h"

static size_t count_stops(const lks_element *gradient)
{
    size_t count = 0;
    for (const lks_element *child = NULL; (child = lks_element_next_child(gradient, child));)
        count += child->tag == LKS_SVG_STOP ? 1 : 0;
    return count;
}

static void read_stops(const lks_element *holder, lks_stop *stop)
{
    lks_context inherited = lks_context_inside(holder);
    double offset = 0;
    for (const lks_element *child = NULL; (child = lks_element_next_child(holder, child));) {
        if (child->tag != LKS_SVG_STOP)
            continue;
        lks_context context = lks_context_enter(&inherited, child);
        const lks_value *color = lks_context_value(&context, LKS_KEY_STOP_COLOR);
        const lks_value *position = lks_element_value(child, LKS_KEY_OFFSET);
        offset = lks_clamp(position != NULL ? position->length.number : 0, offset, 1);
        *stop++ = (lks_stop){.offset = offset,
                             .opacity = lks_context_fraction(&context, LKS_KEY_STOP_OPACITY),
                             .color = lks_context_color(&context, color->form, color->color)};
    }
}

typedef struct placement {
    const lks_templates *templates;
    const lks_context *context;
    bool in_unit_box;
} placement;

static double coordinate(const placement *place, lks_key key, lks_axis axis, double default_percent)
{
    return lks_context_coordinate(place->context, lks_templates_value(place->templates, key), axis,
                                  default_percent, place->in_unit_box);
}

/* False if the gradient has no extent, and so shows only its last stop. */
static bool read_geometry(const placement *place, bool is_radial, lks_gradient *gradient)
{
    if (!is_radial) {
        gradient->start = (lks_point){coordinate(place, LKS_KEY_X1, LKS_AXIS_X, 0),
                                      coordinate(place, LKS_KEY_Y1, LKS_AXIS_Y, 0)};
        gradient->end = (lks_point){coordinate(place, LKS_KEY_X2, LKS_AXIS_X, 100),
                                    coordinate(place, LKS_KEY_Y2, LKS_AXIS_Y, 0)};
        return gradient->start.x != gradient->end.x || gradient->start.y != gradient->end.y;
    }
    gradient->end = (lks_point){coordinate(place, LKS_KEY_CX, LKS_AXIS_X, 50),
                                coordinate(place, LKS_KEY_CY, LKS_AXIS_Y, 50)};
    gradient->start = gradient->end;
    if (lks_templates_value(place->templates, LKS_KEY_FX) != NULL)
        gradient->start.x = coordinate(place, LKS_KEY_FX, LKS_AXIS_X, 0);
    if (lks_templates_value(place->templates, LKS_KEY_FY) != NULL)
        gradient->start.y = coordinate(place, LKS_KEY_FY, LKS_AXIS_Y, 0);
    gradient->start_radius = coordinate(place, LKS_KEY_FR, LKS_AXIS_DIAGONAL, 0);
    gradient->end_radius = coordinate(place, LKS_KEY_R, LKS_AXIS_DIAGONAL, 50);
    return gradient->end_radius > 0;
}

lks_status lks_compile_gradient(const lks_compiler *compiler, const lks_element *element,
                                const lks_context *context, lks_box bounds, lks_paint *paint)
{
    lks_templates templates;
    LKS_TRY(lks_templates_follow(compiler, element, &templates));
    const lks_element *holder = NULL;
    size_t stop_count = 0;
    for (size_t i = 0; i < templates.count && stop_count == 0; i++) {
        holder = templates.links[i];
        stop_count = count_stops(holder);
    }

    const lks_matrix *transform = lks_templates_data(&templates, LKS_KEY_GRADIENT_TRANSFORM);
    const lks_value *spread = lks_templates_value(&templates, LKS_KEY_SPREAD_METHOD);
    placement place = {&templates, context,
                       lks_templates_use_unit_box(&templates, LKS_KEY_GRADIENT_UNITS, true)};
    lks_matrix to_user = place.in_unit_box ? lks_matrix_of_box(bounds) : LKS_IDENTITY;
    if (transform != NULL) {
        lks_context own = lks_context_of_definition(element, context);
        to_user =
            lks_matrix_multiply(to_user, lks_matrix_about(*transform, lks_context_origin(&own)));
    }
    if (stop_count == 0 || !lks_matrix_invert(to_user, NULL))
        return LKS_OK;

    lks_gradient *gradient = lks_shared_create(
        compiler->scene->allocator, sizeof *gradient + stop_count * sizeof(lks_stop), NULL);
    if (gradient == NULL)
        return LKS_ERROR_MEMORY;
    gradient->to_user = to_user;
    gradient->spread = spread != NULL ? (uint64_t)spread->keyword : LKS_SPREAD_PAD;
    gradient->stop_count = stop_count;
    read_stops(holder, gradient->stops);

    paint->is_painted = true;
    if (read_geometry(&place, element->tag == LKS_SVG_RADIAL_GRADIENT, gradient) &&
        stop_count > 1) {
        paint->gradient = gradient;
        return LKS_OK;
    }
    paint->color = gradient->stops[stop_count - 1].color;
    paint->opacity *= gradient->stops[stop_count - 1].opacity;
    lks_release(gradient);
    return LKS_OK;
}
