/* Compiles a <pattern> into a texture: the drawing of one tile, and the matrix from the tile to
 * user space. */
#include "svg/scene/compile.h"
#include "svg/scene/shared.h"

/* From the content's own coordinates to the tile's. False if it has no extent. */
static bool place_content(const lks_templates *templates, lks_box tile, lks_box bounds,
                          lks_context *content)
{
    const lks_box *view_box = lks_templates_data(templates, LKS_KEY_VIEW_BOX);
    content->matrix = LKS_IDENTITY;
    if (view_box != NULL) {
        content->matrix =
            lks_fit(*view_box, lks_box_at(0, 0, lks_box_width(tile), lks_box_height(tile)),
                    lks_templates_data(templates, LKS_KEY_PRESERVE_ASPECT_RATIO));
    } else if (lks_templates_use_unit_box(templates, LKS_KEY_PATTERN_CONTENT_UNITS, false)) {
        content->matrix = lks_matrix_scaling(lks_box_width(bounds), lks_box_height(bounds));
    }
    return lks_matrix_invert(content->matrix, NULL);
}

lks_status lks_compile_pattern(const lks_compiler *compiler, const lks_element *element,
                               const lks_context *context, lks_box bounds, lks_paint *paint)
{
    static const double default_percents[] = {0, 0, 0, 0};
    lks_templates templates;
    LKS_TRY(lks_templates_follow(compiler, element, &templates));
    bool in_unit_box = lks_templates_use_unit_box(&templates, LKS_KEY_PATTERN_UNITS, true);
    lks_box tile =
        lks_templates_area(&templates, context, in_unit_box ? &bounds : NULL, default_percents);
    const lks_element *parent = lks_templates_parent(&templates);
    if (parent == NULL || !lks_box_has_area(tile))
        return LKS_OK;

    lks_texture texture = {.to_user = lks_matrix_translation(tile.left, tile.top),
                           .size = {lks_box_width(tile), lks_box_height(tile)}};
    const lks_matrix *transform = lks_templates_data(&templates, LKS_KEY_PATTERN_TRANSFORM);
    if (transform != NULL) {
        lks_context own = lks_context_of_definition(element, context);
        texture.to_user = lks_matrix_multiply(
            lks_matrix_about(*transform, lks_context_origin(&own)), texture.to_user);
    }
    lks_context content = lks_context_of_definition(parent, context);
    if (!place_content(&templates, tile, bounds, &content) ||
        !lks_matrix_invert(texture.to_user, NULL))
        return LKS_OK;

    lks_visit visit;
    lks_compiler inner = lks_compile_visit(compiler, element, &visit);
    LKS_TRY(lks_compile_children(&inner, parent, &content, &texture.tile));
    if (texture.tile == NULL)
        return LKS_OK;
    paint->texture = lks_texture_create(compiler->scene->allocator, &texture);
    paint->is_painted = true;
    return paint->texture != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}
