/* Constructors for drawings. Each computes, from its parts alone, the geometric bounds, the ink
 * bounds and a Merkle hash of everything that affects pixels. The ink bounds may be too large but
 * never too small, since culling, damage tracking and hit testing all skip what lies outside
 * them. */
#include "svg/scene/drawing.h"

#include "base/fault.h"
#include "base/hash.h"
#include "svg/filters/filter.h"
#include "svg/scene/shared.h"

static void finalize_texture(void *block)
{
    const lks_texture *texture = block;
    lks_release(texture->tile);
    lks_release(texture->bitmap);
}

lks_texture *lks_texture_create(const lks_allocator *allocator, const lks_texture *texture)
{
    lks_texture *created = lks_shared_create(allocator, sizeof *created, finalize_texture);
    if (created != NULL)
        *created = *texture;
    else
        finalize_texture((void *)texture);
    return created;
}

static void release_paint(const lks_paint *paint)
{
    lks_release(paint->gradient);
    lks_release(paint->texture);
}

void lks_shape_release(const lks_shape *shape)
{
    lks_release(shape->path);
    release_paint(&shape->fill);
    release_paint(&shape->stroke);
    lks_release(shape->dashes);
}

void lks_effects_release(const lks_effects *effects)
{
    lks_release(effects->filter);
    lks_release(effects->clip);
    lks_release(effects->mask);
}

static void finalize_drawing(void *block)
{
    const lks_drawing *drawing = block;
    lks_shape_release(&drawing->shape);
    lks_effects_release(&drawing->effects);
    for (size_t i = 0; i < drawing->child_count; i++)
        lks_release(drawing->children[i]);
}

static uint64_t hash_paint(uint64_t hash, const lks_paint *paint)
{
    if (!paint->is_painted)
        return lks_hash_number(hash, 0);
    lks_stop flat = {.opacity = paint->opacity, .color = paint->color};
    hash = lks_hash_bytes(hash, &flat, sizeof flat);
    const lks_texture *texture = paint->texture;
    if (texture != NULL) {
        hash = lks_hash_bytes(hash + texture->is_crisp, texture, offsetof(lks_texture, tile));
        return lks_hash_number(hash,
                               texture->tile != NULL ? texture->tile->hash : texture->bitmap->hash);
    }
    return paint->gradient != NULL ? lks_shared_hash(hash, paint->gradient) : hash;
}

static uint64_t hash_shape(const lks_shape *shape, const lks_matrix *matrix)
{
    uint64_t hash = lks_hash_number(shape->path->hash,
                                    (shape->is_even_odd ? 1U : 0U) | (shape->is_crisp ? 2U : 0U));
    hash = lks_hash_bytes(hash, matrix, sizeof *matrix);
    hash = hash_paint(hash_paint(hash, &shape->fill), &shape->stroke);
    if (!shape->stroke.is_painted)
        return hash;
    return lks_shared_hash(lks_hash_bytes(hash, &shape->pen, sizeof shape->pen), shape->dashes);
}

static lks_box ink_of_shape(const lks_shape *shape, lks_matrix matrix)
{
    if (!shape->stroke.is_painted)
        return shape->fill.is_painted ? lks_matrix_box(matrix, shape->path->bounds) : LKS_EMPTY_BOX;
    /* A square cap's corner is sqrt 2 half-widths out, and a mitre's tip up to its limit. */
    double half_widths = M_SQRT2;
    if (shape->pen.join == LKS_JOIN_MITER)
        half_widths = fmax(half_widths, shape->pen.miter_limit);
    double reach = LKS_FAULT("thin-ink") ? 0 : half_widths * shape->pen.width / 2;
    if (shape->pen.join != LKS_JOIN_MITER)
        return lks_matrix_box(matrix, lks_box_inflate(shape->path->bounds, reach, reach));
    /* Cairo applies the mitre limit to the angle on the device, so under an uneven scale a tip may
     * reach as far in any direction as it could in the most stretched one. */
    reach *= lks_matrix_stretch(matrix);
    return lks_box_inflate(lks_matrix_box(matrix, shape->path->bounds), reach, reach);
}

lks_drawing *lks_drawing_of_shape(const lks_allocator *allocator, lks_matrix matrix,
                                  const lks_shape *shape)
{
    lks_drawing *drawing = lks_shared_create(allocator, sizeof *drawing, finalize_drawing);
    if (drawing == NULL) {
        lks_shape_release(shape);
        return NULL;
    }
    drawing->matrix = matrix;
    drawing->shape = *shape;
    drawing->effects = LKS_NO_EFFECTS;
    drawing->geometry = lks_matrix_box(matrix, shape->path->bounds);
    drawing->ink = ink_of_shape(shape, matrix);
    drawing->hash = hash_shape(shape, &matrix);
    return drawing;
}

uint64_t lks_effects_hash(const lks_effects *effects)
{
    const uint64_t parts[] = {effects->filter != NULL ? effects->filter->hash : 0,
                              effects->clip != NULL ? effects->clip->hash : 0,
                              effects->mask != NULL ? effects->mask->hash : 0,
                              (uint64_t)effects->blend_mode,
                              effects->masks_by_alpha,
                              effects->masks_in_linear_rgb,
                              effects->isolates};
    return lks_hash_bytes(lks_hash_bytes(0, parts, sizeof parts), &effects->opacity,
                          sizeof effects->opacity);
}

lks_drawing *lks_drawing_of_group(const lks_allocator *allocator, lks_matrix matrix,
                                  const lks_effects *effects, lks_drawing *const *children,
                                  size_t child_count)
{
    lks_drawing *group = lks_shared_create(
        allocator, sizeof *group + child_count * sizeof(lks_drawing *), finalize_drawing);
    if (group == NULL) {
        lks_effects_release(effects);
        for (size_t i = 0; i < child_count; i++)
            lks_release(children[i]);
        return NULL;
    }
    group->matrix = matrix;
    group->effects = *effects;
    group->geometry = LKS_EMPTY_BOX;
    group->ink = LKS_EMPTY_BOX;
    group->hash = lks_hash_bytes(lks_effects_hash(effects), &matrix, sizeof matrix);
    group->child_count = child_count;
    for (size_t i = 0; i < child_count; i++) {
        group->children[i] = children[i];
        if (!children[i]->is_outside_bbox)
            group->geometry = lks_box_union(group->geometry, children[i]->geometry);
        group->ink = lks_box_union(group->ink, children[i]->ink);
        group->hash = lks_hash_number(group->hash, children[i]->hash);
    }
    if (effects->filter != NULL)
        group->ink = lks_matrix_box(matrix, effects->filter->region);
    return group;
}

lks_box lks_drawing_box_in(const lks_drawing *drawing, lks_matrix page_to_space)
{
    if (drawing->shape.path != NULL)
        return lks_matrix_box(lks_matrix_multiply(page_to_space, drawing->matrix),
                              drawing->shape.path->bounds);
    lks_box box = LKS_EMPTY_BOX;
    for (size_t i = 0; i < drawing->child_count; i++) {
        if (!drawing->children[i]->is_outside_bbox)
            box = lks_box_union(box, lks_drawing_box_in(drawing->children[i], page_to_space));
    }
    return box;
}

lks_box lks_drawing_ink_in(const lks_drawing *drawing, lks_matrix page_to_space)
{
    lks_matrix matrix = lks_matrix_multiply(page_to_space, drawing->matrix);
    if (drawing->shape.path != NULL)
        return ink_of_shape(&drawing->shape, matrix);
    if (drawing->effects.filter != NULL)
        return lks_matrix_box(matrix, drawing->effects.filter->region);
    lks_box box = LKS_EMPTY_BOX;
    for (size_t i = 0; i < drawing->child_count; i++)
        box = lks_box_union(box, lks_drawing_ink_in(drawing->children[i], page_to_space));
    return box;
}
