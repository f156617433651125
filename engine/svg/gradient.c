#include "base/status.h"
#include "svg/compile.h"
#include "svg/shared.h"

enum {
    LONGEST_CHAIN = 32
};

/* A gradient, and those that it takes missing attributes and stops from through href. */
typedef struct chain {
    const lks_element *links[LONGEST_CHAIN];
    size_t count;
} chain;

static bool can_extend(const chain *templates, const lks_element *next)
{
    if (next == NULL || templates->count == LONGEST_CHAIN ||
        (next->tag != LKS_SVG_LINEAR_GRADIENT && next->tag != LKS_SVG_RADIAL_GRADIENT))
        return false;
    for (size_t i = 0; i < templates->count; i++) {
        if (templates->links[i] == next)
            return false;
    }
    return true;
}

static lks_status follow_chain(const lks_compiler *compiler, const lks_element *first,
                               chain *templates)
{
    lks_element *next = (lks_element *)first;
    while (can_extend(templates, next)) {
        templates->links[templates->count++] = next;
        LKS_TRY(lks_compile_follow(compiler, lks_element_data(next, LKS_KEY_HREF), &next));
    }
    return LKS_OK;
}

static const lks_value *value_in(const chain *templates, lks_key key)
{
    const lks_value *value = NULL;
    for (size_t i = 0; i < templates->count && value == NULL; i++)
        value = lks_element_value(templates->links[i], key);
    return value;
}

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
    const chain *templates;
    const lks_context *context;
    bool in_unit_box;
} placement;

static double coordinate(const placement *place, lks_key key, lks_axis axis, double default_percent)
{
    return lks_context_coordinate(place->context, value_in(place->templates, key), axis,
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
    if (value_in(place->templates, LKS_KEY_FX) != NULL)
        gradient->start.x = coordinate(place, LKS_KEY_FX, LKS_AXIS_X, 0);
    if (value_in(place->templates, LKS_KEY_FY) != NULL)
        gradient->start.y = coordinate(place, LKS_KEY_FY, LKS_AXIS_Y, 0);
    gradient->start_radius = coordinate(place, LKS_KEY_FR, LKS_AXIS_DIAGONAL, 0);
    gradient->end_radius = coordinate(place, LKS_KEY_R, LKS_AXIS_DIAGONAL, 50);
    return gradient->end_radius > 0;
}

lks_status lks_compile_gradient(const lks_compiler *compiler, const lks_element *element,
                                const lks_context *context, lks_box bounds, lks_paint *paint)
{
    chain templates = {.count = 0};
    LKS_TRY(follow_chain(compiler, element, &templates));
    const lks_element *holder = NULL;
    size_t stop_count = 0;
    for (size_t i = 0; i < templates.count && stop_count == 0; i++) {
        holder = templates.links[i];
        stop_count = count_stops(holder);
    }

    const lks_value *units = value_in(&templates, LKS_KEY_GRADIENT_UNITS);
    const lks_value *transform = value_in(&templates, LKS_KEY_GRADIENT_TRANSFORM);
    const lks_value *spread = value_in(&templates, LKS_KEY_SPREAD_METHOD);
    placement place = {&templates, context,
                       units == NULL || units->keyword == LKS_UNITS_BOUNDING_BOX};
    lks_matrix to_user = place.in_unit_box ? lks_matrix_of_box(bounds) : LKS_IDENTITY;
    if (transform != NULL)
        to_user = lks_matrix_multiply(to_user, *(const lks_matrix *)transform->data);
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
