/* Ungrouping must not change the picture, so the group's transform is prefixed to each child's, and
 * its inherited properties are copied to the children that do not set them. They are written as
 * presentation attributes, which lose to any CSS just as an inherited value did. Its opacity is
 * multiplied into each child's. ungroup_check.c
 * refuses the groups for which this is not enough. */
#include "base/fault.h"
#include "base/mark.h"
#include "gesture/gesture.h"
#include "svg/scene/context.h"

static bool inherits_markers(const lks_element *group)
{
    lks_context around = lks_context_inside(group->parent);
    bool has_any = false;
    for (int key = LKS_KEY_MARKER_START; key <= LKS_KEY_MARKER_END; key++)
        has_any = has_any || lks_context_value(&around, (lks_key)key)->form != LKS_FORM_NONE ||
                  lks_settings_find(&group->settings, (lks_key)key, LKS_SOURCE_ATTRIBUTE) != NULL;
    return has_any;
}

/* Written as a presentation attribute, which has the lowest priority, as the inherited value
 * had. */
static lks_status push_down_property(lks_gesture *gesture, const lks_element *group,
                                     const lks_element *child, const lks_setting *setting)
{
    const char *name = lks_keys[setting->key].name;
    bool is_overridden = setting->source == LKS_SOURCE_ATTRIBUTE &&
                         lks_settings_find(&group->settings, setting->key, LKS_SOURCE_CSS) != NULL;
    bool is_redundant = setting->key == LKS_KEY_MARKER && setting->value.form == LKS_FORM_NONE &&
                        !inherits_markers(group);
    if (setting->key >= LKS_INHERITED_COUNT || is_overridden || is_redundant ||
        lks_gesture_attribute(gesture, child, name) != NULL ||
        lks_settings_find(&child->settings, setting->key, LKS_SOURCE_CSS) != NULL)
        return LKS_OK;
    LKS_MARK_IF(setting->source == LKS_SOURCE_ATTRIBUTE, UNGROUP_ATTRIBUTE_HANDED_DOWN);
    LKS_MARK_IF(setting->source == LKS_SOURCE_CSS, UNGROUP_STYLE_HANDED_DOWN);
    if (setting->source == LKS_SOURCE_ATTRIBUTE)
        return lks_writeback_set_attribute(&gesture->writeback, child->id, name,
                                           lks_gesture_attribute(gesture, group, name));

    const char *style = lks_gesture_attribute(gesture, group, "style");
    lks_found_declaration found;
    LKS_TRY(lks_find_declaration(gesture->scene->allocator, style, name, &found));
    if (!found.exists || lks_find_attribute(LKS_SVG_G, lks_scan_string(name)) != setting->key)
        return lks_gesture_refuse(gesture, "the group's style cannot be written as attributes");
    lks_buffer *value = &gesture->text;
    lks_buffer_truncate(value, 0);
    lks_buffer_append(value, style + found.value.start_byte,
                      found.value.end_byte - found.value.start_byte);
    LKS_TRY(lks_buffer_status(value));
    return lks_writeback_set_attribute(&gesture->writeback, child->id, name,
                                       lks_buffer_string(value));
}

static bool shares_prefix(lks_gesture *gesture, const lks_element *group, const lks_element *child)
{
    lks_buffer *prefix = &gesture->text;
    lks_buffer_truncate(prefix, 0);
    lks_gesture_name(gesture, group, "", prefix);
    lks_node node;
    lks_document_node(gesture->scene->document, child->id, &node);
    lks_scan name = lks_scan_string(node.name);
    return lks_scan_literal(&name, lks_buffer_string(prefix)) && lks_scan_find(name, ":") == NULL;
}

static lks_status push_down(lks_gesture *gesture, const lks_element *group,
                            const lks_element *child)
{
    /* A symbol takes its style from where it is used. Elements that the scene does not draw, such
     * as `foreignObject`, still get the properties, since another program may draw them. */
    bool is_undrawn = child->tag == LKS_SVG_UNKNOWN;
    if (child->tag == LKS_SVG_STYLE || child->tag == LKS_SVG_SYMBOL ||
        (is_undrawn && !shares_prefix(gesture, group, child)))
        return LKS_OK;
    for (size_t i = 0; i < group->settings.count; i++)
        LKS_TRY(push_down_property(gesture, group, child, &group->settings.items[i]));
    LKS_TRY(lks_hand_down_opacity(gesture, group, child));

    lks_context around = lks_context_inside(group->parent);
    lks_context context = lks_context_enter(&around, group);
    lks_transform_prefix prefix;
    if (LKS_FAULT("lost-transform") || !lks_may_take_transform(child) ||
        context.properties[LKS_KEY_TRANSFORM] == NULL ||
        !lks_make_prefix(group, child, lks_context_transform(&context), &prefix))
        return LKS_OK;
    LKS_MARK(UNGROUP_TRANSFORM_HANDED_DOWN);
    prefix.tolerance *= lks_matrix_stretch(context.matrix) / lks_matrix_stretch(around.matrix);
    return lks_gesture_write_prefix(gesture, child, prefix);
}

static lks_status ungroup(lks_gesture *gesture, const lks_element *group)
{
    LKS_TRY(lks_require_ungroupable(gesture, group));
    LKS_TRY(lks_writeback_unwrap(&gesture->writeback, group->id));
    for (lks_element *child = NULL; (child = lks_element_next_child(group, child)) != NULL;)
        LKS_TRY(push_down(gesture, group, child));
    return LKS_OK;
}

lks_status lks_scene_ungroup(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                             lks_change *change)
{
    lks_gesture gesture;
    const lks_drawing *page;
    lks_status status = lks_gesture_begin(&gesture, scene, elements, element_count);
    if (status == LKS_OK)
        status = lks_gesture_sort(&gesture);
    /* Compiling the drawings records which ids are referenced, which the checks need. */
    if (status == LKS_OK)
        status = lks_scene_drawing(scene, &page);
    for (size_t i = 0; i < gesture.roots.count && status == LKS_OK; i++) {
        if (gesture.roots.items[i]->local_tag == LKS_SVG_G)
            status = ungroup(&gesture, gesture.roots.items[i]);
    }
    return lks_gesture_end(&gesture, status, change);
}
