/* Dragging: from a distance on the page to a leading translate() on each element. */
#include "base/fault.h"
#include "base/span.h"
#include "svg/context.h"
#include "svg/scene.h"
#include "xml/writeback.h"

/* How far from the true distance the written numbers may land, on the page. */
static const double page_tolerance = 1e-4;

enum {
    LONGEST_USE_CHAIN = 256
};

typedef struct shift {
    lks_element *element;
    lks_point local; /* In its parent's user space. */
    double tolerance;
} shift;

typedef LKS_VECTOR(shift) shifts;

static bool is_movable(const lks_element *element)
{
    return element != NULL && element->tag != LKS_SVG_ENTITY && element->parent->parent != NULL;
}

static bool has_marked_ancestor(const lks_element *element)
{
    do
        element = element->parent;
    while (element != NULL && !element->is_marked);
    return element != NULL;
}

/* An element inside another that moves is carried along by it. */
static bool moves_itself(const lks_element *element)
{
    return element->is_marked && !has_marked_ancestor(element);
}

static bool to_parent_space(const lks_element *element, lks_point distance, shift *result)
{
    lks_matrix parent = lks_context_inside(element->parent).matrix;
    lks_matrix inverse;
    if (!lks_matrix_invert(parent, &inverse))
        return false;
    result->local = LKS_FAULT("unscaled-drag") ? distance : lks_matrix_vector(inverse, distance);
    result->tolerance = page_tolerance / lks_matrix_stretch(parent);
    return true;
}

/* How far a `use` would go without being told to, because what it shows is moving too. */
static lks_point carried_distance(lks_scene *scene, const lks_element *element, lks_point distance)
{
    lks_matrix through = LKS_IDENTITY;
    for (int hop = 0; hop < LONGEST_USE_CHAIN && element->tag == LKS_SVG_USE; hop++) {
        const char *address = lks_element_data(element, LKS_KEY_HREF);
        const lks_matrix *transform = lks_element_data(element, LKS_KEY_TRANSFORM);
        lks_element *target = NULL;
        if (address != NULL && address[0] == '#')
            lks_names_look_up(&scene->names, lks_scan_string(address + 1), NULL, &target);
        if (target == NULL || lks_element_contains(target, element))
            break;
        if (transform != NULL)
            through = lks_matrix_multiply(through, *transform);
        shift of_target;
        if (moves_itself(target) && to_parent_space(target, distance, &of_target))
            return lks_matrix_vector(through, of_target.local);
        element = target;
    }
    return (lks_point){0, 0};
}

static void mark(lks_scene *scene, const lks_node_id *ids, size_t count, bool is_marked)
{
    for (size_t i = 0; i < count; i++) {
        lks_element *element = lks_scene_element(scene, ids[i]);
        if (is_movable(element))
            element->is_marked = is_marked;
    }
}

/* Elements that cannot move are left out, and `*refusal` says why. */
static lks_status plan_shifts(lks_scene *scene, const lks_node_id *ids, size_t count,
                              lks_point distance, shifts *plan, lks_status *refusal)
{
    LKS_TRY(lks_scene_catch_up(scene));
    if (!LKS_RESERVE(scene->allocator, plan, count))
        return LKS_ERROR_MEMORY;
    mark(scene, ids, count, true);
    for (size_t i = 0; i < count; i++) {
        shift next = {.element = lks_scene_element(scene, ids[i])};
        if (!is_movable(next.element)) {
            *refusal = next.element != NULL ? LKS_ERROR_READ_ONLY : LKS_ERROR_ARGUMENT;
        } else if (moves_itself(next.element) && to_parent_space(next.element, distance, &next)) {
            lks_point carried = carried_distance(scene, next.element, distance);
            next.local = (lks_point){next.local.x - carried.x, next.local.y - carried.y};
            plan->items[plan->count++] = next;
        }
    }

    /* Clearing the marks also drops an element that was listed twice. */
    size_t kept = 0;
    for (size_t i = 0; i < plan->count; i++) {
        if (plan->items[i].element->is_marked)
            plan->items[kept++] = plan->items[i];
        plan->items[i].element->is_marked = false;
    }
    plan->count = kept;
    mark(scene, ids, count, false);
    return LKS_OK;
}

static void set_preview(lks_element *element, lks_point local)
{
    if (element != NULL) {
        element->preview = local;
        lks_scene_touch(element);
    }
}

lks_status lks_scene_preview_translation(lks_scene *scene, const lks_node_id *elements,
                                         size_t element_count, lks_point distance)
{
    shifts plan = {0};
    lks_status ignored;
    lks_status status = plan_shifts(scene, elements, element_count, distance, &plan, &ignored);
    if (status == LKS_OK && !LKS_RESERVE(scene->allocator, &scene->previewed, plan.count))
        status = LKS_ERROR_MEMORY;
    if (status == LKS_OK) {
        for (size_t i = 0; i < scene->previewed.count; i++)
            set_preview(lks_scene_element(scene, scene->previewed.items[i]), (lks_point){0, 0});
        scene->previewed.count = plan.count;
        for (size_t i = 0; i < plan.count; i++) {
            scene->previewed.items[i] = plan.items[i].element->id;
            set_preview(plan.items[i].element, plan.items[i].local);
        }
    }
    lks_free(scene->allocator, plan.items);
    return status;
}

/* The numbers of a leading translate(), as written. `y` is empty if there is only one. */
typedef struct leading_translate {
    lks_scan x;
    lks_scan y;
    lks_point value;
} leading_translate;

/* It reads the raw value, so a translate() that comes from an entity is not found, and is kept. */
static bool scan_leading_translate(lks_scan raw, leading_translate *found)
{
    lks_scan_spaces(&raw);
    if (!lks_scan_literal(&raw, "translate"))
        return false;
    lks_scan_spaces(&raw);
    if (!lks_scan_byte(&raw, '('))
        return false;
    lks_scan_spaces(&raw);
    found->x.at = raw.at;
    if (!lks_scan_number(&raw, &found->value.x))
        return false;
    found->x.end = raw.at;
    found->y = (lks_scan){raw.at, raw.at};
    found->value.y = 0;
    lks_scan_separator(&raw);
    const char *y_start = raw.at;
    if (lks_scan_number(&raw, &found->value.y))
        found->y = (lks_scan){y_start, raw.at};
    lks_scan_spaces(&raw);
    return lks_scan_byte(&raw, ')');
}

static void write_translate(lks_buffer *text, const shift *step)
{
    lks_buffer_append_string(text, "translate(");
    lks_write_number(text, step->local.x, step->tolerance);
    lks_buffer_append_byte(text, ' ');
    lks_write_number(text, step->local.y, step->tolerance);
    lks_buffer_append_byte(text, ')');
}

static lks_status update_transform(lks_writeback *writeback, lks_span value, const shift *step)
{
    lks_buffer *bytes = &writeback->bytes;
    lks_scan raw;
    leading_translate old;
    LKS_TRY(lks_writeback_read(writeback, value, &raw));
    if (!scan_leading_translate(raw, &old)) {
        write_translate(bytes, step);
        if (!lks_scan_done(&raw) && !lks_is_space(*raw.at))
            lks_buffer_append_byte(bytes, ' ');
        return lks_writeback_replace(writeback, (lks_span){value.start_byte, value.start_byte});
    }

    /* A number that stays keeps its spelling. One that changes is set off from its neighbour, which
     * may have relied on a sign or a decimal point. */
    bool moves_x = fabs(step->local.x) > step->tolerance;
    bool moves_y = fabs(step->local.y) > step->tolerance;
    lks_scan replaced = {moves_x ? old.x.at : old.y.at, moves_y ? old.y.end : old.x.end};
    bool needs_space = old.x.end == old.y.at && (moves_y || !lks_scan_done(&old.y));
    if (moves_x)
        lks_write_number(bytes, old.value.x + step->local.x, step->tolerance);
    if (moves_x && moves_y)
        lks_buffer_append(bytes, old.x.end, (size_t)(old.y.at - old.x.end));
    if (needs_space)
        lks_buffer_append_byte(bytes, ' ');
    if (moves_y)
        lks_write_number(bytes, old.value.y + step->local.y, step->tolerance);
    lks_span span = {(size_t)(replaced.at - raw.at), (size_t)(replaced.end - raw.at)};
    return lks_writeback_replace(writeback, lks_span_shift(span, value.start_byte));
}

static lks_status write_shift(lks_writeback *writeback, const shift *step)
{
    const lks_element *element = step->element;
    lks_writable target;
    LKS_TRY(lks_writeback_target(writeback, element->id, &target));
    const lks_setting *setting =
        lks_settings_find(&element->settings, LKS_KEY_TRANSFORM, LKS_SOURCE_ATTRIBUTE);
    if (setting != NULL && setting->is_invalid && element->tag != LKS_SVG_UNKNOWN)
        return LKS_ERROR_DIRTY;
    if (fabs(step->local.x) <= step->tolerance && fabs(step->local.y) <= step->tolerance)
        return LKS_OK;

    const lks_xml_attribute *attribute = lks_markup_find(target.node->markup, "transform");
    if (attribute != NULL) {
        lks_span value = {attribute->value_start, attribute->value_end};
        return update_transform(writeback, lks_span_shift(value, target.spans.opening.start_byte),
                                step);
    }
    lks_buffer text = {.allocator = writeback->document->allocator};
    write_translate(&text, step);
    lks_status status = lks_buffer_status(&text);
    if (status == LKS_OK)
        status = lks_writeback_set_attribute(writeback, element->id, "transform", text.bytes);
    lks_buffer_free(&text);
    return status;
}

lks_status lks_scene_translate(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                               lks_point distance, lks_change *change)
{
    lks_writeback writeback = lks_writeback_begin(scene->document);
    shifts plan = {0};
    lks_status refusal = isfinite(distance.x + distance.y) ? LKS_OK : LKS_ERROR_ARGUMENT;
    lks_status status = plan_shifts(scene, elements, element_count, distance, &plan, &refusal);
    if (status == LKS_OK)
        status = refusal;
    for (size_t i = 0; i < plan.count && status == LKS_OK; i++)
        status = write_shift(&writeback, &plan.items[i]);
    lks_free(scene->allocator, plan.items);
    return lks_writeback_end(&writeback, status, change);
}
