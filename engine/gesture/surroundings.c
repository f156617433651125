/* Records what an element's ancestors add to its look. Transforms, inherited properties and opacity
 * can be summed up over any number of ancestors. A clip, a mask, a filter or a viewport works in
 * one ancestor's own coordinates, so each ancestor that has one gets a record. */
#include "gesture/copy.h"

static const lks_key effects[] = {LKS_KEY_CLIP_PATH,      LKS_KEY_FILTER,
                                  LKS_KEY_MASK,           LKS_KEY_ISOLATION,
                                  LKS_KEY_MIX_BLEND_MODE, LKS_KEY_TEXT_DECORATION};

static bool mentions_viewport(lks_scan text)
{
    /* Percentages may also hide in what is referred to, and in the default size of an `svg`. */
    static const char *const signs[] = {"%", "url(", "href", "svg", "&"};
    bool is_found = false;
    for (size_t i = 0; i < LKS_COUNT(signs); i++)
        is_found = is_found || lks_scan_find(text, signs[i]) != NULL;
    return is_found;
}

static bool style_mentions_viewport(const lks_style *style)
{
    bool is_found = false;
    for (lks_key key = 0; key < LKS_PROPERTY_COUNT && !is_found; key++) {
        const char *text = lks_style_find(style, key);
        is_found = text != NULL && mentions_viewport(lks_scan_string(text));
    }
    return is_found;
}

/* It errs towards true. */
static bool may_depend_on_viewport(const lks_copy *copy)
{
    bool depends = mentions_viewport(lks_buffer_scan(&copy->markup)) ||
                   style_mentions_viewport(&copy->from_parent);
    for (size_t i = 0; i < copy->elements.count && !depends; i++)
        depends = style_mentions_viewport(&copy->elements.items[i].cascaded);
    return depends;
}

static bool is_cut_off(const lks_element *element, const lks_context *viewport, lks_box area)
{
    lks_matrix from_page;
    if (element->drawing == NULL || !lks_matrix_invert(viewport->matrix, &from_page) ||
        lks_context_keyword(viewport, LKS_KEY_OVERFLOW) >= LKS_OVERFLOW_VISIBLE)
        return false;
    lks_box ink = lks_drawing_ink_in(element->drawing, from_page);
    return ink.left < area.left || ink.top < area.top || ink.right > area.right ||
           ink.bottom > area.bottom;
}

/* With single quotes, which placement.c changes if the document has the other kind. */
static void write_viewport(lks_buffer *text, const lks_element *svg, lks_box area)
{
    static const char *const names[] = {"x", "y", "width", "height"};
    static const char *const alignments[] = {"Min", "Mid", "Max"};
    const double numbers[] = {area.left, area.top, lks_box_width(area), lks_box_height(area)};
    for (size_t i = 0; i < LKS_COUNT(names); i++) {
        lks_buffer_printf(text, " %s='", names[i]);
        lks_write_number(text, numbers[i], 1e-13 * fabs(numbers[i]));
        lks_buffer_append_byte(text, '\'');
    }
    const lks_box *view = lks_element_data(svg, LKS_KEY_VIEW_BOX);
    if (view == NULL)
        return;
    const double sides[] = {view->left, view->top, lks_box_width(*view), lks_box_height(*view)};
    for (size_t i = 0; i < LKS_COUNT(sides); i++) {
        lks_buffer_append_string(text, i == 0 ? " viewBox='" : " ");
        lks_write_number(text, sides[i], 1e-13 * fabs(sides[i]));
    }
    lks_buffer_append_byte(text, '\'');
    const lks_aspect *aspect = lks_element_data(svg, LKS_KEY_PRESERVE_ASPECT_RATIO);
    if (aspect != NULL && !aspect->is_uniform)
        lks_buffer_append_string(text, " preserveAspectRatio='none'");
    else if (aspect != NULL)
        lks_buffer_printf(text, " preserveAspectRatio='x%sY%s%s'",
                          alignments[(int)(2 * aspect->align_x)],
                          alignments[(int)(2 * aspect->align_y)], aspect->slices ? " slice" : "");
}

static bool has_effect(const lks_context *context, lks_key key)
{
    const lks_value *value = lks_context_value(context, key);
    return value->form != lks_keys[key].initial.form || value->keyword != 0;
}

static bool has_any_effect(const lks_context *context)
{
    bool is_found = false;
    for (size_t i = 0; i < LKS_COUNT(effects); i++)
        is_found = is_found || has_effect(context, effects[i]);
    return is_found;
}

typedef struct descent {
    lks_scene *scene;
    const lks_element *top;
    lks_copy *copy;
    bool keeps_viewports;
    lks_context context; /* For the children of the ancestor that was reached last. */
    double opacity;      /* Not yet recorded. */
} descent;

static lks_status add_ancestor(descent *walk, const lks_context *context, lks_ancestor **added)
{
    const lks_allocator *allocator = walk->scene->allocator;
    lks_ancestor record = {.style.entries.allocator = allocator,
                           .opacity = walk->opacity,
                           .matrix = context->matrix,
                           .viewport.allocator = allocator};
    LKS_TRY(LKS_PUSH(allocator, &walk->copy->ancestors, record));
    *added = &walk->copy->ancestors.items[walk->copy->ancestors.count - 1];
    walk->opacity = 1;
    lks_style_add_inherited(&(*added)->style, context);
    return lks_buffer_status(&(*added)->style.entries);
}

/* From the root down to `ancestor`. The root's own effects will apply to the copy as it is. */
static lks_status descend_to(descent *walk, const lks_element *ancestor)
{
    const lks_element *parent = lks_element_parent(ancestor);
    if (parent == NULL) {
        walk->context = lks_context_inside(ancestor);
        return LKS_OK;
    }
    LKS_TRY(descend_to(walk, parent));
    lks_context own = lks_context_enter(&walk->context, ancestor);
    lks_box area = lks_context_viewport_area(&own, ancestor, NULL);
    walk->context = own;
    bool has_viewport = ancestor->tag == LKS_SVG_SVG &&
                        lks_context_enter_viewport(&walk->context, ancestor, area) &&
                        (walk->keeps_viewports || is_cut_off(walk->top, &own, area));
    if (!walk->copy->is_graphic || !lks_tag_is_graphic(ancestor->tag))
        return LKS_OK;
    walk->opacity *= lks_context_fraction(&own, LKS_KEY_OPACITY);
    if (!has_viewport && !has_any_effect(&own))
        return LKS_OK;

    lks_ancestor *added;
    LKS_TRY(add_ancestor(walk, &own, &added));
    for (size_t i = 0; i < LKS_COUNT(effects); i++) {
        if (has_effect(&own, effects[i]))
            lks_style_add_computed(&added->style, effects[i], &own);
    }
    if (has_viewport) {
        write_viewport(&added->viewport, ancestor, area);
        added->inner_matrix = walk->context.matrix;
        added->overflow = *lks_context_value(&own, LKS_KEY_OVERFLOW);
    }
    LKS_TRY(lks_buffer_status(&added->viewport));
    return lks_buffer_status(&added->style.entries);
}

/* Their regions may be percentages, and a filter paints beyond the element's own ink. */
static bool has_ancestor_with_effect(const lks_element *element)
{
    bool is_found = false;
    while (!is_found && (element = lks_element_parent(element)) != NULL) {
        lks_context context = lks_context_cascaded(element);
        is_found = element->parent->parent != NULL && has_any_effect(&context);
    }
    return is_found;
}

static bool has_invalid_transform(const lks_element *element)
{
    bool is_found = false;
    for (size_t i = 0; i < element->settings.count; i++) {
        const lks_setting *setting = &element->settings.items[i];
        is_found = is_found || (setting->key == LKS_KEY_TRANSFORM && setting->is_invalid);
    }
    return is_found;
}

lks_status lks_record_surroundings(lks_scene *scene, const lks_element *top, lks_copy *copy)
{
    /* The scene does not draw this one, but other programs do. */
    const char *name = lks_tree_node(&scene->document->tree, top->id)->markup->name;
    bool is_foreign_object = strcmp(lks_local_part(name), "foreignObject") == 0;
    /* These are drawn, if at all, with the style of some other place. */
    if ((top->tag == LKS_SVG_UNKNOWN && !is_foreign_object) || top->tag == LKS_SVG_SYMBOL ||
        top->tag == LKS_SVG_STYLE || top->tag == LKS_SVG_TITLE || top->tag == LKS_SVG_DESC)
        return LKS_OK;
    lks_context parent = lks_context_inside(top->parent);
    lks_context own = lks_context_enter(&parent, top);
    lks_context cascaded = lks_context_cascaded(top);
    for (lks_key key = 0; key < LKS_PROPERTY_COUNT; key++) {
        if (key != LKS_KEY_FONT && lks_is_relative_value(key, lks_context_value(&cascaded, key)))
            lks_style_add_computed(&copy->from_parent, key, &own);
    }
    LKS_TRY(lks_buffer_status(&copy->from_parent.entries));
    copy->opacity = lks_context_fraction(&own, LKS_KEY_OPACITY);
    copy->is_graphic = lks_tag_is_graphic(top->tag) || is_foreign_object;
    copy->needs_group = is_foreign_object || has_invalid_transform(top) ||
                        has_effect(&own, LKS_KEY_MIX_BLEND_MODE) ||
                        lks_content_inherits(scene, top, LKS_KEY_TRANSFORM) ||
                        lks_content_inherits(scene, top, LKS_KEY_OPACITY);

    descent walk = {.scene = scene, .top = top, .copy = copy, .opacity = 1};
    walk.keeps_viewports = may_depend_on_viewport(copy) || has_ancestor_with_effect(top);
    lks_ancestor *unused;
    LKS_TRY(descend_to(&walk, lks_element_parent(top)));
    return add_ancestor(&walk, &parent, &unused);
}
