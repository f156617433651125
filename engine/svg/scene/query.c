/* Queries on the scene. Hit testing walks the drawings from front to back, skips those whose ink
 * bounds or clip exclude the point, and asks Cairo whether the fill or the stroke contains it. It
 * builds the same paths as painting does (see trace.h), so a hit agrees with the picture. */
#include "base/fault.h"
#include "base/status.h"
#include "svg/scene/context.h"
#include "svg/scene/scene.h"
#include "svg/scene/trace.h"

typedef struct hit_probe {
    cairo_t *cairo;
    lks_matrix to_device; /* Puts the point at the origin. */
    lks_point on_page;
} hit_probe;

/* An invisible paint must not intercept a click on something visible below it. */
static bool shows(const lks_paint *paint)
{
    return paint->is_painted && paint->opacity > 0 &&
           (paint->gradient != NULL || paint->texture != NULL || paint->color.alpha > 0);
}

static bool hits_shape(const hit_probe *probe, const lks_drawing *drawing)
{
    const lks_shape *shape = &drawing->shape;
    lks_matrix to_device = lks_matrix_multiply(probe->to_device, drawing->matrix);
    lks_trace_outline(probe->cairo, shape, to_device);
    if (shows(&shape->fill) && cairo_in_fill(probe->cairo, 0, 0))
        return true;
    return shows(&shape->stroke) && lks_trace_pen(probe->cairo, shape, to_device) &&
           cairo_in_stroke(probe->cairo, 0, 0);
}

/* On a hit, `*leaf` is the outermost leaf above it. */
static bool hits(const hit_probe *probe, const lks_drawing *drawing, lks_node_id *leaf)
{
    /* Most drawings are ruled out here, with one look at memory. */
    if (!lks_box_contains(drawing->ink, probe->on_page))
        return false;
    lks_node_id unused;
    const lks_drawing *clip = drawing->effects.clip;
    if (drawing->effects.opacity == 0 || (clip != NULL && !hits(probe, clip, &unused)))
        return false;
    bool is_hit = drawing->shape.path != NULL && hits_shape(probe, drawing);
    if (LKS_FAULT("buried-hit") && drawing->child_count > 1)
        is_hit = hits(probe, drawing->children[0], leaf);
    for (size_t i = drawing->child_count; i-- > 0 && !is_hit;)
        is_hit = hits(probe, drawing->children[i], leaf);
    if (is_hit && drawing->leaf != 0)
        *leaf = drawing->leaf;
    return is_hit;
}

lks_status lks_scene_hit_test(lks_scene *scene, lks_view view, lks_point point, lks_node_id *leaf)
{
    lks_matrix to_page;
    if (!lks_matrix_invert(lks_matrix_of_view(view), &to_page))
        return LKS_ERROR_ARGUMENT;
    const lks_drawing *page;
    LKS_TRY(lks_scene_drawing(scene, &page));
    *leaf = 0;
    if (page == NULL)
        return LKS_OK;

    cairo_surface_t *nowhere = cairo_image_surface_create(CAIRO_FORMAT_A8, 0, 0);
    view.pan = (lks_point){view.pan.x - point.x, view.pan.y - point.y};
    hit_probe probe = {cairo_create(nowhere), lks_matrix_of_view(view),
                       lks_matrix_point(to_page, point)};
    hits(&probe, page, leaf);
    bool ran_out = cairo_status(probe.cairo) == CAIRO_STATUS_NO_MEMORY;
    cairo_destroy(probe.cairo);
    cairo_surface_destroy(nowhere);
    return ran_out ? LKS_ERROR_MEMORY : LKS_OK;
}

lks_status lks_scene_bounds(lks_scene *scene, lks_node_id element, lks_box *bounds)
{
    const lks_drawing *page;
    LKS_TRY(lks_scene_drawing(scene, &page));
    const lks_element *found = lks_scene_element(scene, element);
    if (found == NULL)
        return LKS_ERROR_ARGUMENT;
    *bounds = found->drawing != NULL ? found->drawing->geometry : LKS_EMPTY_BOX;
    return LKS_OK;
}

lks_status lks_scene_matrix(lks_scene *scene, lks_node_id element, lks_matrix *matrix)
{
    LKS_TRY(lks_scene_catch_up(scene));
    const lks_element *found = lks_scene_element(scene, element);
    if (found == NULL || found->tag == LKS_SVG_ENTITY)
        return LKS_ERROR_ARGUMENT;
    lks_context parent = lks_context_inside(found->parent);
    *matrix = lks_context_enter(&parent, found).matrix;
    return LKS_OK;
}

lks_status lks_scene_visit_notices(lks_scene *scene, lks_notice_visitor *visitor, void *context)
{
    const lks_drawing *page;
    LKS_TRY(lks_scene_drawing(scene, &page));
    if (!scene->has_had_notice)
        return LKS_OK;
    for (const lks_element *element = scene->top; element != NULL;
         element = lks_element_following(element, scene->top)) {
        for (unsigned kind = 0; element->notices >> kind != 0; kind++) {
            if ((element->notices >> kind & 1U) != 0)
                visitor(context, element->id, (lks_notice_kind)kind);
        }
    }
    return LKS_OK;
}

lks_status lks_scene_page_size(lks_scene *scene, lks_point *size)
{
    LKS_TRY(lks_scene_catch_up(scene));
    *size = lks_context_inside(scene->top->first_child).page;
    return LKS_OK;
}

static void visit_invalid_rules(const lks_sheet_source *source, lks_invalid_value_visitor *visitor,
                                void *context)
{
    for (size_t r = 0; source->applies && source->has_invalid && r < source->rules.count; r++) {
        const lks_written_rule *rule = &source->rules.items[r];
        for (size_t i = 0; i < rule->block->settings.count; i++) {
            const lks_setting *setting = &rule->block->settings.items[i];
            if (!setting->is_invalid)
                continue;
            lks_scan text = lks_last_declaration_of(rule->declarations, setting->key);
            lks_invalid_value value = {.element = source->element,
                                       .attribute = "",
                                       .property = lks_keys[setting->key].name,
                                       .span_in_text = {(size_t)(text.at - source->text),
                                                        (size_t)(text.end - source->text)}};
            visitor(context, &value);
        }
    }
}

lks_status lks_scene_visit_invalid_values(lks_scene *scene, lks_invalid_value_visitor *visitor,
                                          void *context)
{
    LKS_TRY(lks_scene_catch_up(scene));
    if (!scene->has_had_invalid)
        return LKS_OK;
    size_t next_source = 0;
    for (const lks_element *element = scene->top; element != NULL;
         element = lks_element_following(element, scene->top)) {
        bool may_have_any = element->has_had_invalid && element->tag != LKS_SVG_UNKNOWN;
        for (size_t i = 0; may_have_any && i < element->settings.count; i++) {
            const lks_setting *setting = &element->settings.items[i];
            if (!setting->is_invalid)
                continue;
            const char *name = lks_keys[setting->key].name;
            bool is_inline = setting->source == LKS_SOURCE_CSS;
            lks_invalid_value value = {.element = element->id,
                                       .attribute = is_inline ? "style" : name,
                                       .property = is_inline ? name : NULL};
            visitor(context, &value);
        }
        const lks_sheet *sheet = &scene->sheet;
        if (next_source < sheet->sources.count &&
            sheet->sources.items[next_source].element == element->id)
            visit_invalid_rules(&sheet->sources.items[next_source++], visitor, context);
    }
    return LKS_OK;
}
