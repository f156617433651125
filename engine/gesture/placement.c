/* What a copy needs in order to look, at the end of the root, as it did under its old ancestors.
 *
 * Going down the recorded ancestors, each gets a wrapper that says what differs from the level
 * above. The last stands for the old parent. What it says goes on the copy itself instead, unless
 * that would look different, so most copies have no wrapper at all. */
#include "base/mark.h"
#include "gesture/copy.h"
#include "xml/format.h"

/* What is in force where the next wrapper, or the copy, goes. */
typedef struct level {
    const lks_style *inherited;
    lks_matrix matrix;
} level;

typedef struct planner {
    lks_gesture *gesture;
    const lks_element *root;
    lks_placement *placement;
    char quote;
    level around;
    lks_buffer end_tags;
} planner;

static double without_noise(double number, double noise)
{
    return fabs(number - round(number)) < noise ? round(number) : number;
}

/* The transform that leads from the current level to `matrix`. What is flat cannot be seen, and is
 * given none. */
static lks_matrix step_to(const level *around, lks_matrix matrix)
{
    lks_matrix back;
    if (!lks_matrix_invert(around->matrix, &back) || !lks_matrix_invert(matrix, NULL))
        return LKS_IDENTITY;
    lks_matrix step = lks_matrix_multiply(back, matrix);
    double noise = 1e-12 * fmin(lks_matrix_stretch(step), 1);
    double shift_noise = 1e-9 / lks_matrix_stretch(around->matrix);
    return (lks_matrix){without_noise(step.a, noise),       without_noise(step.b, noise),
                        without_noise(step.c, noise),       without_noise(step.d, noise),
                        without_noise(step.e, shift_noise), without_noise(step.f, shift_noise)};
}

static bool is_identity(lks_matrix m)
{
    return m.a == 1 && m.b == 0 && m.c == 0 && m.d == 1 && m.e == 0 && m.f == 0;
}

/* The ancestor's value, if the current level does not give it; otherwise NULL. */
static const char *missing_value(const level *around, const lks_ancestor *ancestor, lks_key key)
{
    const char *wanted = lks_style_find(&ancestor->style, key);
    const char *given = key < LKS_INHERITED_COUNT ? lks_style_find(around->inherited, key) : NULL;
    return wanted != NULL && (given == NULL || strcmp(wanted, given) != 0) ? wanted : NULL;
}

/* Takes `style`, even on failure. */
static lks_status add_wrapper(planner *plan, const char *name, lks_scan attributes, lks_style style)
{
    lks_status status = lks_buffer_status(&style.entries);
    if (status == LKS_OK)
        status = LKS_PUSH(plan->gesture->scene->allocator, &plan->placement->wrappers, style);
    if (status != LKS_OK) {
        lks_buffer_free(&style.entries);
        return status;
    }
    lks_buffer *markup = &plan->placement->markup;
    lks_buffer_append_byte(markup, '<');
    lks_gesture_name(plan->gesture, plan->root, name, markup);
    for (const char *at = attributes.at; at < attributes.end; at++)
        lks_buffer_append(markup, *at == '\'' ? &plan->quote : at, 1);
    lks_buffer_append_byte(markup, '>');

    lks_buffer *tag = &plan->gesture->text;
    lks_buffer_truncate(tag, 0);
    lks_buffer_append_string(tag, "</");
    lks_gesture_name(plan->gesture, plan->root, name, tag);
    lks_buffer_append_byte(tag, '>');
    LKS_TRY(lks_buffer_status(tag));
    lks_buffer_splice(&plan->end_tags, (lks_edit){{0, 0}, tag->bytes, tag->size});
    LKS_MARK(PASTE_WRAPPED);
    return lks_buffer_status(&plan->end_tags);
}

static lks_status wrap_in_group(planner *plan, const lks_ancestor *ancestor)
{
    lks_style style = {{.allocator = plan->gesture->scene->allocator}};
    for (lks_key key = 0; key < LKS_PROPERTY_COUNT; key++) {
        const char *value = missing_value(&plan->around, ancestor, key);
        if (value != NULL)
            lks_style_add(&style, key, value);
    }
    if (ancestor->opacity < 1)
        lks_style_add_number(&style, LKS_KEY_OPACITY, ancestor->opacity);
    lks_matrix step = step_to(&plan->around, ancestor->matrix);
    if (!is_identity(step))
        lks_style_add_value(&style, LKS_KEY_TRANSFORM,
                            &(lks_value){.form = LKS_FORM_DATA, .data = &step});
    plan->around = (level){&ancestor->style, ancestor->matrix};
    if (style.entries.size == 0)
        return lks_buffer_status(&style.entries);
    return add_wrapper(plan, "g", lks_scan_string(""), style);
}

static lks_status wrap_in_viewport(planner *plan, const lks_ancestor *ancestor)
{
    lks_style style = {{.allocator = plan->gesture->scene->allocator}};
    lks_style_add_value(&style, LKS_KEY_OVERFLOW, &ancestor->overflow);
    plan->around.matrix = ancestor->inner_matrix;
    return add_wrapper(plan, "svg", lks_buffer_scan(&ancestor->viewport), style);
}

static void merge_into_copy(planner *plan, const lks_ancestor *parent)
{
    lks_placement *placement = plan->placement;
    const lks_copy *copy = placement->copy;
    for (lks_key key = 0; key < LKS_INHERITED_COUNT; key++) {
        const char *value = lks_style_find(&copy->from_parent, key);
        if (value != NULL && missing_value(&plan->around, parent, key) != NULL)
            lks_style_add(&placement->overrides, key, value);
    }
    LKS_MARK_IF(placement->overrides.entries.size > 0, PASTE_STYLE_CARRIED);
    if (parent->opacity < 1)
        lks_style_add_number(&placement->overrides, LKS_KEY_OPACITY,
                             parent->opacity * copy->opacity);
    if (copy->is_graphic)
        placement->prefix = step_to(&plan->around, parent->matrix);
}

/* Whatever shows the copy by its id would also show what was merged into it. Only a copy whose id
 * is free keeps the references from outside. */
static bool may_be_shown_elsewhere(lks_scene *scene, const lks_copy *copy, bool is_alone)
{
    lks_element *original = NULL;
    if (copy->referenced_id.size == 0)
        return false;
    lks_id_index_look_up(&scene->names, lks_buffer_scan(&copy->referenced_id), NULL, &original);
    return !is_alone || original == NULL;
}

static lks_status plan_levels(planner *plan, bool is_alone)
{
    lks_scene *scene = plan->gesture->scene;
    lks_placement *placement = plan->placement;
    const lks_copy *copy = placement->copy;
    const lks_ancestor *parent = &copy->ancestors.items[copy->ancestors.count - 1];
    for (const lks_ancestor *ancestor = copy->ancestors.items; ancestor < parent; ancestor++) {
        LKS_TRY(wrap_in_group(plan, ancestor));
        if (ancestor->viewport.size > 0)
            LKS_TRY(wrap_in_viewport(plan, ancestor));
    }
    /* A prefix is written last, so no selector may answer to it. */
    bool is_prefix_seen = !is_identity(step_to(&plan->around, parent->matrix)) &&
                          (lks_sheet_looks_at(&scene->sheet, "transform") ||
                           lks_sheet_looks_at(&scene->sheet, "style") || lks_may_hold_sheet(copy));
    if (copy->is_graphic &&
        (copy->needs_group || is_prefix_seen || may_be_shown_elsewhere(scene, copy, is_alone)))
        LKS_TRY(wrap_in_group(plan, parent));
    else
        merge_into_copy(plan, parent);

    /* An explicit "inherit" would now take another element's value. */
    for (lks_key key = LKS_INHERITED_COUNT; key < LKS_PROPERTY_COUNT; key++) {
        const char *value = lks_style_find(&copy->from_parent, key);
        if (value != NULL && lks_style_find(&placement->overrides, key) == NULL)
            lks_style_add(&placement->overrides, key, value);
    }
    return lks_buffer_status(&placement->overrides.entries);
}

lks_status lks_place_in_root(lks_gesture *gesture, const lks_element *root, bool is_alone,
                             lks_placement *placement)
{
    lks_writable target;
    lks_attribute_format format;
    LKS_TRY(lks_writeback_target(&gesture->writeback, root->id, &target));
    LKS_TRY(lks_format_attribute(&gesture->writeback, &target, &format));
    placement->offset = target.spans.closing.start_byte;

    const lks_allocator *allocator = gesture->scene->allocator;
    const lks_copy *copy = placement->copy;
    lks_context context = lks_context_inside(root);
    lks_style inherited = {{.allocator = allocator}};
    lks_style_add_inherited(&inherited, &context);
    planner plan = {.gesture = gesture,
                    .root = root,
                    .placement = placement,
                    .quote = format.quote,
                    .around = {&inherited, context.matrix},
                    .end_tags.allocator = allocator};
    lks_status status = lks_buffer_status(&inherited.entries);
    if (status == LKS_OK && copy->ancestors.count > 0 && root->tag == LKS_SVG_SVG)
        status = plan_levels(&plan, is_alone);
    lks_buffer_append(&placement->markup, lks_buffer_string(&copy->markup), copy->markup.size);
    lks_buffer_append_string(&placement->markup, lks_buffer_string(&plan.end_tags));
    lks_buffer_free(&plan.end_tags);
    lks_buffer_free(&inherited.entries);
    return status != LKS_OK ? status : lks_buffer_status(&placement->markup);
}

const lks_element *lks_placed_element(const lks_scene *draft, const lks_placement *placement)
{
    const lks_element *element = lks_scene_element(draft, placement->node);
    for (size_t i = 0; i < placement->wrappers.count; i++)
        element = element->first_child;
    return element;
}

void lks_placement_free(const lks_allocator *allocator, lks_placement *placement)
{
    for (size_t i = 0; i < placement->wrappers.count; i++)
        lks_buffer_free(&placement->wrappers.items[i].entries);
    lks_free(allocator, placement->wrappers.items);
    lks_buffer_free(&placement->overrides.entries);
    lks_buffer_free(&placement->markup);
}
