/* Compiles elements into drawings (the retained display list), lazily and from the root down.
 *
 * An element caches the drawing that it has at its own place in the tree. Invalidating it also
 * marks all its ancestors, so a fresh element has nothing stale to draw below it and the walk can
 * stop there. An element that is reached through a reference, such as `use`, inherits from the
 * referrer and so is compiled again each time, as part of the referrer's drawing. Those copies
 * count against a limit, since nested references can multiply exponentially. */
#include "svg/scene/compile.h"

#include "base/fault.h"
#include "base/mark.h"
#include "svg/scene/shared.h"
#include "xml/document.h"

/* How an element's children are to be drawn. */
typedef enum reuse {
    DRAW_COPIES,
    REUSE_FRESH,
    REDRAW_ALL
} reuse;

static lks_status refresh(lks_scene *scene, lks_element *element, const lks_context *parent,
                          bool must_redraw);

/* The picture must not depend on the machine, so the language is always English. */
static bool lists_english(const char *languages)
{
    for (lks_scan rest = lks_scan_string(languages); !lks_scan_done(&rest);) {
        lks_scan_spaces(&rest);
        if (lks_scan_literal_any_case(&rest, "en") && !lks_is_letter(lks_scan_peek(&rest)))
            return true;
        rest.at += strcspn(rest.at, ",");
        lks_scan_byte(&rest, ',');
    }
    return false;
}

bool lks_passes_conditions(const lks_element *element)
{
    const char *languages = lks_element_data(element, LKS_KEY_SYSTEM_LANGUAGE);
    return lks_element_value(element, LKS_KEY_REQUIRED_EXTENSIONS) == NULL &&
           (languages == NULL || lists_english(languages));
}

static bool is_over_limit(const lks_scene *scene, const lks_element *element)
{
    return element->copy_count > scene->document->limits.copies;
}

static lks_status collect_children(const lks_compiler *compiler, const lks_element *parent,
                                   const lks_context *context, reuse mode, lks_drawings *list)
{
    bool is_decided = false;
    for (lks_element *child = NULL; (child = lks_element_next_child(parent, child)) != NULL;) {
        if (is_over_limit(compiler->scene, compiler->owner))
            break;
        if (is_decided || !lks_tag_is_graphic(child->tag) || !lks_passes_conditions(child)) {
            if (mode != DRAW_COPIES)
                lks_element_drop_drawings(child);
            continue;
        }
        LKS_MARK_IF(parent->tag == LKS_SVG_SWITCH, DRAW_SWITCH);
        is_decided = parent->tag == LKS_SVG_SWITCH;
        lks_drawing *drawing;
        if (mode == DRAW_COPIES) {
            LKS_TRY(lks_compile_copy(compiler, child, NULL, context, &drawing));
        } else {
            LKS_TRY(refresh(compiler->scene, child, context, mode == REDRAW_ALL));
            compiler->owner->copy_count += child->copy_count;
            drawing = lks_retain(child->drawing);
        }
        LKS_TRY(lks_compile_add(compiler, list, drawing));
    }
    return LKS_OK;
}

static lks_status draw_children(const lks_compiler *compiler, const lks_element *parent,
                                const lks_context *context, reuse mode, lks_drawing **drawing)
{
    lks_drawings list = {0};
    lks_status status = collect_children(compiler, parent, context, mode, &list);
    if (mode != DRAW_COPIES)
        compiler->owner->shows_children = true;
    return lks_compile_group(compiler, status, context->matrix, &list, drawing);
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
    bool overflows = lks_context_keyword(context, LKS_KEY_OVERFLOW) >= LKS_OVERFLOW_VISIBLE;
    LKS_MARK_IF(!is_root && element->tag == LKS_SVG_SVG, DRAW_NESTED_SVG);
    LKS_MARK_IF(element->tag == LKS_SVG_SYMBOL, DRAW_SYMBOL);
    if (*drawing == NULL || is_root || overflows)
        return LKS_OK;
    return lks_compile_clip_to_box(compiler, context->matrix, area, drawing);
}

/* Moves `context` by the element's x and y, since its clip path and filter move with them. */
static lks_status draw_use(const lks_compiler *compiler, const lks_element *use,
                           lks_context *context, lks_drawing **drawing)
{
    const char *address = lks_element_data(use, LKS_KEY_HREF);
    lks_element *target;
    LKS_TRY(lks_compile_follow(compiler, lks_scan_string(address != NULL ? address : ""), &target));
    if (target != NULL && lks_element_contains(target, use)) {
        lks_compile_notice(compiler, LKS_NOTICE_CYCLE);
        return LKS_OK;
    }
    if (target == NULL || !lks_passes_conditions(target) ||
        !(lks_tag_is_graphic(target->tag) || target->tag == LKS_SVG_SYMBOL))
        return LKS_OK;
    lks_matrix offset =
        lks_matrix_translation(lks_context_length(context, use, LKS_KEY_X, LKS_AXIS_X, 0),
                               lks_context_length(context, use, LKS_KEY_Y, LKS_AXIS_Y, 0));
    context->matrix = lks_matrix_multiply(context->matrix, offset);

    lks_visit visit;
    lks_compiler inner = lks_compile_visit(compiler, target, &visit);
    LKS_MARK(DRAW_USE);
    lks_context inside = *context;
    lks_context_element context_element = {.context = context, .bounds = LKS_EMPTY_BOX};
    inside.context_element = &context_element;
    LKS_TRY(lks_compile_copy(&inner, target, use, &inside, drawing));

    /* A gradient used through context-fill or context-stroke spans the whole copy, whose bounds are
     * known only once it has been compiled. So it is compiled a second time. */
    lks_matrix page_to_user;
    if (!context_element.was_measured || *drawing == NULL ||
        !lks_matrix_invert(context->matrix, &page_to_user))
        return LKS_OK;
    context_element.bounds = lks_drawing_box_in(*drawing, page_to_user);
    lks_release(*drawing);
    return lks_compile_copy(&inner, target, use, &inside, drawing);
}

static lks_status draw_image(const lks_compiler *compiler, const lks_element *image,
                             const lks_context *context, lks_drawing **drawing)
{
    lks_box area = lks_box_at(lks_context_length(context, image, LKS_KEY_X, LKS_AXIS_X, 0),
                              lks_context_length(context, image, LKS_KEY_Y, LKS_AXIS_Y, 0),
                              lks_context_length(context, image, LKS_KEY_WIDTH, LKS_AXIS_X, -1),
                              lks_context_length(context, image, LKS_KEY_HEIGHT, LKS_AXIS_Y, -1));
    if (lks_context_keyword(context, LKS_KEY_VISIBILITY) != LKS_VISIBILITY_VISIBLE)
        return LKS_OK;
    LKS_MARK(DRAW_IMAGE);
    return lks_compile_image(compiler, image, context, area, drawing);
}

static lks_status draw_element(const lks_compiler *compiler, const lks_element *element,
                               const lks_element *use, const lks_context *parent, reuse mode,
                               lks_drawing **drawing)
{
    *drawing = NULL;
    lks_svg_tag tag = element->tag;
    lks_context context = lks_context_enter(parent, element);
    bool is_hidden = lks_context_keyword(&context, LKS_KEY_DISPLAY) == LKS_DISPLAY_NONE;
    if ((is_hidden && tag != LKS_SVG_SYMBOL) || !lks_matrix_invert(context.matrix, NULL))
        return LKS_OK;

    if (lks_tag_is_shape(tag))
        LKS_TRY(lks_compile_font_units(compiler, element, &context));

    if (lks_tag_is_shape(tag))
        LKS_TRY(lks_compile_shape(compiler, element, &context, drawing));
    else if (tag == LKS_SVG_USE)
        LKS_TRY(draw_use(compiler, element, &context, drawing));
    else if (tag == LKS_SVG_TEXT)
        LKS_TRY(lks_compile_text(compiler, element, &context, drawing));
    else if (compiler->is_clip)
        return LKS_OK;
    else if (tag == LKS_SVG_IMAGE)
        LKS_TRY(draw_image(compiler, element, &context, drawing));
    else if (tag == LKS_SVG_SVG || tag == LKS_SVG_SYMBOL)
        LKS_TRY(draw_viewport(compiler, element, use, &context, mode, drawing));
    else
        LKS_TRY(draw_children(compiler, element, &context, mode, drawing));
    /* A filter can paint an empty group. */
    return *drawing != NULL || tag == LKS_SVG_G ? lks_compile_effects(compiler, &context, drawing)
                                                : LKS_OK;
}

lks_status lks_compile_copy(const lks_compiler *compiler, const lks_element *element,
                            const lks_element *use, const lks_context *parent,
                            lks_drawing **drawing)
{
    *drawing = NULL;
    if (!lks_compile_may_copy(compiler))
        return LKS_OK;
    lks_compiler inner = *compiler;
    inner.depth++;
    return draw_element(&inner, element, use, parent, DRAW_COPIES, drawing);
}

static lks_status refresh(lks_scene *scene, lks_element *element, const lks_context *parent,
                          bool must_redraw)
{
    if (element->staleness == LKS_FRESH && !must_redraw)
        return LKS_OK;
    if (must_redraw)
        element->staleness = LKS_STALE_SUBTREE;
    reuse mode = element->staleness == LKS_STALE_SUBTREE ? REDRAW_ALL : REUSE_FRESH;

    lks_compiler compiler = {.scene = scene, .owner = element};
    lks_drawing *drawing;
    lks_id_index_unwatch(&scene->names, element);
    element->copy_count = 0;
    element->notices = 0;
    element->shows_children = false;
    lks_status status = draw_element(&compiler, element, NULL, parent, mode, &drawing);
    if (status != LKS_OK) {
        element->shows_children = true;
        return status;
    }

    if (is_over_limit(scene, element)) {
        lks_release(drawing);
        drawing = NULL;
        element->shows_children = false;
        element->notices = 1U << LKS_NOTICE_COPY_LIMIT;
    }
    scene->has_had_notice = scene->has_had_notice || element->notices != 0;
    /* Children that were skipped have missed changes to inherited values, so their caches are
     * dropped. */
    for (lks_element *child = NULL;
         !element->shows_children && (child = lks_element_next_child(element, child)) != NULL;)
        lks_element_drop_drawings(child);
    if (drawing != NULL && lks_tag_is_leaf(element->tag))
        drawing->leaf = element->id;
    if (LKS_FAULT("hidden-hit") && drawing == NULL)
        drawing = lks_retain(element->drawing);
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
        LKS_MARK(DRAW_ROOT_NOT_SVG);
        lks_element_drop_drawings(root);
        return LKS_OK;
    }
    if (root->staleness != LKS_FRESH) {
        lks_context initial = lks_context_initial();
        initial.window_width = scene->window_width;
        LKS_TRY(refresh(scene, root, &initial, false));
    }
    *drawing = root->drawing;
    return LKS_OK;
}
