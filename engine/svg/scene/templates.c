/* Follows the `href` chain through which gradients, patterns and filters inherit attributes and
 * children. The first element in the chain that has a value wins. */
#include "base/mark.h"
#include "svg/scene/compile.h"

static bool is_gradient(lks_svg_tag tag)
{
    return tag == LKS_SVG_LINEAR_GRADIENT || tag == LKS_SVG_RADIAL_GRADIENT;
}

static bool can_extend(const lks_compiler *compiler, const lks_templates *templates,
                       const lks_element *next)
{
    lks_svg_tag tag = templates->links[0]->tag;
    if (next == NULL || templates->count == LKS_LONGEST_TEMPLATE_CHAIN ||
        (next->tag != tag && !(is_gradient(tag) && is_gradient(next->tag))))
        return false;
    for (size_t i = 0; i < templates->count; i++) {
        if (templates->links[i] == next) {
            lks_compile_notice(compiler, LKS_NOTICE_CYCLE);
            return false;
        }
    }
    return true;
}

lks_status lks_templates_follow(const lks_compiler *compiler, const lks_element *first,
                                lks_templates *templates)
{
    lks_element *next = (lks_element *)first;
    templates->count = 0;
    do {
        templates->links[templates->count++] = next;
        const char *address = lks_element_data(next, LKS_KEY_HREF);
        LKS_TRY(
            lks_compile_follow(compiler, lks_scan_string(address != NULL ? address : ""), &next));
    } while (can_extend(compiler, templates, next));
    LKS_MARK_IF(templates->count > 1, DRAW_TEMPLATE);
    return LKS_OK;
}

const lks_value *lks_templates_value(const lks_templates *templates, lks_key key)
{
    const lks_value *value = NULL;
    for (size_t i = 0; i < templates->count && value == NULL; i++)
        value = lks_element_value(templates->links[i], key);
    return value;
}

const void *lks_templates_data(const lks_templates *templates, lks_key key)
{
    const lks_value *value = lks_templates_value(templates, key);
    return value != NULL ? value->data : NULL;
}

bool lks_templates_use_unit_box(const lks_templates *templates, lks_key units, bool by_default)
{
    const lks_value *value = lks_templates_value(templates, units);
    return value != NULL ? value->keyword == LKS_UNITS_BOUNDING_BOX : by_default;
}

const lks_element *lks_templates_parent(const lks_templates *templates)
{
    for (size_t i = 0; i < templates->count; i++) {
        if (lks_element_next_child(templates->links[i], NULL) != NULL)
            return templates->links[i];
    }
    return NULL;
}

lks_box lks_templates_area(const lks_templates *templates, const lks_context *context,
                           const lks_box *object, const double default_percents[4])
{
    bool is_region = lks_tag_takes(templates->links[0]->tag, LKS_KEY_REGION_WIDTH);
    const lks_key keys[] = {LKS_KEY_X, LKS_KEY_Y, is_region ? LKS_KEY_REGION_WIDTH : LKS_KEY_WIDTH,
                            is_region ? LKS_KEY_REGION_HEIGHT : LKS_KEY_HEIGHT};
    double v[LKS_COUNT(keys)];
    for (size_t i = 0; i < LKS_COUNT(keys); i++)
        v[i] = lks_context_coordinate(context, lks_templates_value(templates, keys[i]),
                                      i % 2 == 0 ? LKS_AXIS_X : LKS_AXIS_Y, default_percents[i],
                                      object != NULL);
    lks_box area = lks_box_at(v[0], v[1], v[2], v[3]);
    if (object == NULL)
        return area;
    return lks_box_has_area(*object) && lks_box_has_area(area)
               ? lks_matrix_box(lks_matrix_of_box(*object), area)
               : LKS_EMPTY_BOX;
}
