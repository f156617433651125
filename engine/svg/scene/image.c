/* <image> and feImage: a bitmap, or another SVG document. */
#include "base/gzip.h"
#include "svg/scene/assets.h"
#include "svg/scene/compile.h"
#include "svg/scene/shared.h"
#include "xml/document.h"

enum {
    DEEPEST_NESTING = 4
};

/* A missing side follows from the other by the image's own proportions. */
static lks_box complete_area(lks_box area, lks_point own_size)
{
    lks_point size = {lks_box_width(area), lks_box_height(area)};
    if (size.x < 0)
        size.x = size.y < 0 ? own_size.x : size.y * own_size.x / own_size.y;
    if (size.y < 0)
        size.y = size.x * own_size.y / own_size.x;
    return lks_box_at(area.left, area.top, size.x, size.y);
}

/* Takes the bitmap. */
static lks_status draw_bitmap(const lks_compiler *compiler, const lks_aspect *aspect,
                              const lks_context *context, lks_box area, const lks_bitmap *bitmap,
                              lks_drawing **drawing)
{
    const lks_allocator *allocator = compiler->scene->allocator;
    lks_box whole = lks_box_at(0, 0, bitmap->width, bitmap->height);
    lks_texture texture = {.size = {bitmap->width, bitmap->height},
                           .bitmap = bitmap,
                           .is_crisp = lks_context_keyword(context, LKS_KEY_IMAGE_RENDERING) >=
                                       LKS_FIRST_CRISP_IMAGE_RENDERING};
    area = complete_area(area, texture.size);
    texture.to_user = lks_fit(whole, area, aspect);
    lks_box shown = lks_box_intersection(area, lks_matrix_box(texture.to_user, whole));
    if (!lks_box_has_area(shown)) {
        lks_release(bitmap);
        return LKS_OK;
    }
    lks_shape shape = {.path = lks_path_of_box(allocator, shown), .fill = LKS_OPAQUE_PAINT};
    shape.fill.texture = lks_texture_create(allocator, &texture);
    if (shape.path == NULL || shape.fill.texture == NULL) {
        lks_shape_release(&shape);
        return LKS_ERROR_MEMORY;
    }
    *drawing = lks_drawing_of_shape(allocator, context->matrix, &shape);
    return *drawing != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

static lks_status draw_scene(const lks_compiler *compiler, const lks_aspect *aspect,
                             const lks_context *context, lks_box area, lks_scene *scene,
                             lks_drawing **drawing)
{
    lks_element *root = scene->top->first_child;
    if (root == NULL || root->tag != LKS_SVG_SVG)
        return LKS_ERROR_ENCODING;
    lks_point size = lks_context_inside(root).page;
    area = complete_area(area, size);
    if (!lks_box_has_area(area))
        return LKS_OK;

    /* Its copies are charged to the element that shows it. */
    lks_compiler inner = {.scene = scene, .owner = root, .depth = compiler->depth};
    lks_context outside = lks_context_initial();
    outside.matrix = lks_matrix_multiply(context->matrix,
                                         lks_fit(lks_box_at(0, 0, size.x, size.y), area, aspect));
    scene->nesting = compiler->scene->nesting + 1;
    root->copy_count = compiler->owner->copy_count;
    LKS_TRY(lks_compile_copy(&inner, root, NULL, &outside, drawing));
    compiler->owner->copy_count = root->copy_count;
    compiler->owner->notices |= root->notices;
    return *drawing != NULL ? lks_compile_clip_to_box(compiler, context->matrix, area, drawing)
                            : LKS_OK;
}

static lks_status draw_document(const lks_compiler *compiler, const lks_aspect *aspect,
                                const lks_context *context, lks_box area, lks_scan file,
                                lks_drawing **drawing)
{
    const lks_scene *outer = compiler->scene;
    if (outer->nesting == DEEPEST_NESTING)
        return LKS_ERROR_LIMIT;
    lks_document_options options = {.allocator = outer->allocator,
                                    .limits = outer->document->limits};
    lks_document *document = NULL;
    lks_scene *scene = NULL;
    lks_status status =
        lks_document_open(file.at, lks_scan_length(file), &options, &document, NULL);
    if (status == LKS_OK)
        status = lks_scene_create(document, outer->assets, &scene);
    if (status == LKS_OK)
        status = draw_scene(compiler, aspect, context, area, scene, drawing);
    lks_scene_destroy(scene);
    lks_document_destroy(document);
    return status;
}

static lks_status unpack(lks_buffer *bytes, size_t most_bytes)
{
    lks_scan file = {lks_buffer_string(bytes), lks_buffer_string(bytes) + bytes->size};
    if (!lks_is_gzip(file))
        return LKS_OK;
    lks_buffer plain = {.allocator = bytes->allocator};
    lks_status status = lks_gunzip(file, most_bytes, &plain, NULL);
    lks_buffer_free(bytes);
    *bytes = plain;
    return status;
}

lks_status lks_compile_image(const lks_compiler *compiler, const lks_element *element,
                             const lks_context *context, lks_box area, lks_drawing **drawing)
{
    lks_scene *scene = compiler->scene;
    const lks_limits *limits = &scene->document->limits;
    const char *address = lks_element_data(element, LKS_KEY_HREF);
    const lks_aspect *aspect = lks_element_data(element, LKS_KEY_PRESERVE_ASPECT_RATIO);
    if (address == NULL || lks_box_width(area) == 0 || lks_box_height(area) == 0)
        return LKS_OK;

    scene->has_drawn_image = true;
    /* As in a browser, a document that is itself an image reads no files. */
    lks_buffer bytes = {.allocator = scene->allocator};
    lks_status status = lks_assets_fetch(scene->nesting == 0 ? scene->assets : NULL, address,
                                         limits->source_bytes, &bytes);
    if (status == LKS_OK)
        status = unpack(&bytes, limits->source_bytes);
    if (status == LKS_OK) {
        lks_scan file = {lks_buffer_string(&bytes), lks_buffer_string(&bytes) + bytes.size};
        const lks_bitmap *bitmap;
        status =
            lks_assets_bitmap(scene->assets, scene->allocator, file, limits->image_pixels, &bitmap);
        if (status == LKS_OK)
            status = draw_bitmap(compiler, aspect, context, area, bitmap, drawing);
        else if (status == LKS_ERROR_ENCODING)
            status = draw_document(compiler, aspect, context, area, file, drawing);
    }
    lks_buffer_free(&bytes);
    if (status == LKS_OK || status == LKS_ERROR_MEMORY)
        return status;
    lks_compile_notice(compiler,
                       status == LKS_ERROR_LIMIT ? LKS_NOTICE_IMAGE_LIMIT : LKS_NOTICE_NO_IMAGE);
    return LKS_OK;
}
