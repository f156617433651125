/* An element in its own place keeps its drawing until that goes stale. An element reached through a
 * reference is drawn anew each time, as part of the drawing that holds the reference. */
#include "svg/compile.h"

#include "svg/shared.h"

/* How an element's children are to be drawn. */
typedef enum reuse {
    DRAW_COPIES,
    REUSE_FRESH,
    REDRAW_ALL
} reuse;

typedef LKS_VECTOR(lks_drawing *) drawing_list;

static lks_status refresh(lks_scene *scene, lks_element *element, const lks_context *parent,
                          bool must_redraw);
static lks_status draw_copy(const lks_compiler *compiler, const lks_element *element,
                            const lks_element *use, const lks_context *parent,
                            lks_drawing **drawing);

lks_status lks_compile_follow(const lks_compiler *compiler, const char *address,
                              lks_element **target)
{
    *target = NULL;
    if (address == NULL || address[0] != '#')
        return LKS_OK;
    LKS_TRY(lks_names_look_up(&compiler->scene->names, lks_scan_string(address + 1),
                              compiler->owner, target));
    for (const lks_visit *visit = compiler->visits; visit != NULL; visit = visit->outer) {
        if (visit->target == *target)
            *target = NULL;
    }
    return LKS_OK;
}

lks_status lks_compile_wrap(const lks_compiler *compiler, lks_matrix matrix,
                            const lks_effects *effects, lks_drawing **drawing)
{
    *drawing = lks_drawing_of_group(compiler->scene->allocator, matrix, effects, drawing,
                                    *drawing != NULL ? 1 : 0);
    return *drawing != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

static bool is_graphic(lks_svg_tag tag)
{
    return lks_tag_is_shape(tag) || tag == LKS_SVG_USE || tag == LKS_SVG_G || tag == LKS_SVG_A ||
           tag == LKS_SVG_SWITCH || tag == LKS_SVG_SVG;
}

/* No extension is supported. */
static bool passes_conditions(const lks_element *element)
{
    return lks_element_value(element, LKS_KEY_REQUIRED_EXTENSIONS) == NULL;
}

static lks_status collect_children(const lks_compiler *compiler, const lks_element *parent,
                                   const lks_context *context, reuse mode, drawing_list *list)
{
    const lks_allocator *allocator = compiler->scene->allocator;
    bool is_decided = false;
    for (lks_element *child = NULL; (child = lks_element_next_child(parent, child)) != NULL;) {
        if (is_decided || !is_graphic(child->tag) || !passes_conditions(child)) {
            if (mode != DRAW_COPIES)
                lks_element_drop_drawings(child);
            continue;
        }
        is_decided = parent->tag == LKS_SVG_SWITCH;
        if (!LKS_RESERVE(allocator, list, 1))
            return LKS_ERROR_MEMORY;
        lks_drawing *drawing;
        if (mode == DRAW_COPIES) {
            LKS_TRY(draw_copy(compiler, child, NULL, context, &drawing));
        } else {
            LKS_TRY(refresh(compiler->scene, child, context, mode == REDRAW_ALL));
            drawing = lks_retain(child->drawing);
        }
        if (drawing != NULL)
            list->items[list->count++] = drawing;
    }
    return LKS_OK;
}

static lks_status draw_children(const lks_compiler *compiler, const lks_element *parent,
                                const lks_context *context, reuse mode, lks_drawing **drawing)
{
    const lks_allocator *allocator = compiler->scene->allocator;
    drawing_list list = {0};
    lks_status status = collect_children(compiler, parent, context, mode, &list);
    *drawing = NULL;
    if (status != LKS_OK) {
        for (size_t i = 0; i < list.count; i++)
            lks_release(list.items[i]);
    } else if (list.count > 0) {
        *drawing = lks_drawing_of_group(allocator, context->matrix, &LKS_NO_EFFECTS, list.items,
                                        list.count);
        status = *drawing != NULL ? LKS_OK : LKS_ERROR_MEMORY;
    }
    lks_free(allocator, list.items);
    return status;
}

lks_status lks_compile_children(const lks_compiler *compiler, const lks_element *parent,
                                const lks_context *context, lks_drawing **drawing)
{
    return draw_children(compiler, parent, context, DRAW_COPIES, drawing);
}

static lks_status draw_viewport(const lks_compiler *compiler, const lks_element *element,
                                const lks_element *use, const lks_context *context, reuse mode,
                                lks_drawing **drawing)
{
    lks_context inner = *context;
    lks_box area = lks_context_viewport_area(context, element, use);
    if (!lks_context_enter_viewport(&inner, element, area))
        return LKS_OK;
    LKS_TRY(draw_children(compiler, element, &inner, mode, drawing));

    /* An editor shows what lies beside the page, so the root does not clip. */
    bool is_root = element->parent == compiler->scene->top;
    bool overflows = lks_context_value(context, LKS_KEY_OVERFLOW)->keyword >= LKS_OVERFLOW_VISIBLE;
    if (*drawing == NULL || is_root || overflows)
        return LKS_OK;
    return lks_compile_clip_to_box(compiler, context->matrix, area, drawing);
}

/* Moves `context` by the element's x and y, since its clip path and filter move with them. */
static lks_status draw_use(const lks_compiler *compiler, const lks_element *use,
                           lks_context *context, lks_drawing **drawing)
{
    lks_element *target;
    LKS_TRY(lks_compile_follow(compiler, lks_element_data(use, LKS_KEY_HREF), &target));
    if (target == NULL || lks_element_contains(target, use) || !passes_conditions(target) ||
        !(is_graphic(target->tag) || target->tag == LKS_SVG_SYMBOL))
        return LKS_OK;
    lks_matrix offset =
        lks_matrix_translation(lks_context_length(context, use, LKS_KEY_X, LKS_AXIS_X, 0),
                               lks_context_length(context, use, LKS_KEY_Y, LKS_AXIS_Y, 0));
    context->matrix = lks_matrix_multiply(context->matrix, offset);

    lks_visit visit = {target, compiler->visits};
    lks_compiler inner = *compiler;
    inner.visits = &visit;
    return draw_copy(&inner, target, use, context, drawing);
}

static lks_status draw_element(const lks_compiler *compiler, const lks_element *element,
                               const lks_element *use, const lks_context *parent, reuse mode,
                               lks_drawing **drawing)
{
    *drawing = NULL;
    lks_svg_tag tag = element->tag;
    lks_context context = lks_context_enter(parent, element);
    bool is_hidden = lks_context_value(&context, LKS_KEY_DISPLAY)->keyword == LKS_DISPLAY_NONE;
    if ((is_hidden && tag != LKS_SVG_SYMBOL) || !lks_matrix_invert(context.matrix, NULL))
        return LKS_OK;

    if (lks_tag_is_shape(tag))
        LKS_TRY(lks_compile_shape(compiler, element, &context, drawing));
    else if (tag == LKS_SVG_USE)
        LKS_TRY(draw_use(compiler, element, &context, drawing));
    else if (compiler->is_clip)
        return LKS_OK;
    else if (tag == LKS_SVG_SVG || tag == LKS_SVG_SYMBOL)
        LKS_TRY(draw_viewport(compiler, element, use, &context, mode, drawing));
    else
        LKS_TRY(draw_children(compiler, element, &context, mode, drawing));
    return *drawing != NULL ? lks_compile_effects(compiler, &context, drawing) : LKS_OK;
}

static lks_status draw_copy(const lks_compiler *compiler, const lks_element *element,
                            const lks_element *use, const lks_context *parent,
                            lks_drawing **drawing)
{
    *drawing = NULL;
    if (*compiler->copies_left == 0 || compiler->depth >= LKS_DEEPEST_COPY)
        return LKS_OK;
    --*compiler->copies_left;
    lks_compiler inner = *compiler;
    inner.depth++;
    return draw_element(&inner, element, use, parent, DRAW_COPIES, drawing);
}

static lks_status refresh(lks_scene *scene, lks_element *element, const lks_context *parent,
                          bool must_redraw)
{
    if (element->staleness == LKS_FRESH && !must_redraw)
        return LKS_OK;
    /* While it drew nothing, its children were not told what they missed. */
    if (must_redraw || element->drawing == NULL)
        element->staleness = LKS_STALE_SUBTREE;
    reuse mode = element->staleness == LKS_STALE_SUBTREE ? REDRAW_ALL : REUSE_FRESH;

    size_t copies_left = LKS_MOST_COPIES_PER_ELEMENT;
    lks_compiler compiler = {.scene = scene, .owner = element, .copies_left = &copies_left};
    lks_drawing *drawing;
    lks_names_unwatch(&scene->names, element);
    LKS_TRY(draw_element(&compiler, element, NULL, parent, mode, &drawing));

    if (drawing == NULL) {
        for (lks_element *child = NULL; (child = lks_element_next_child(element, child)) != NULL;)
            lks_element_drop_drawings(child);
    } else if (lks_tag_is_shape(element->tag) || element->tag == LKS_SVG_USE) {
        drawing->leaf = element->id;
    }
    lks_release(element->drawing);
    element->drawing = drawing;
    element->staleness = LKS_FRESH;
    return LKS_OK;
}

lks_status lks_scene_drawing(lks_scene *scene, const lks_drawing **drawing)
{
    LKS_TRY(lks_scene_catch_up(scene));
    lks_element *root = scene->top->first_child;
    *drawing = NULL;
    if (root == NULL)
        return LKS_OK;
    if (root->tag != LKS_SVG_SVG) {
        lks_element_drop_drawings(root);
        return LKS_OK;
    }
    lks_context initial = lks_context_initial();
    LKS_TRY(refresh(scene, root, &initial, false));
    *drawing = root->drawing;
    return LKS_OK;
}
