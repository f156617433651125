/* Ungrouping must not change the picture, so what the group gave its children is handed down. */
#include "base/fault.h"
#include "gesture/gesture.h"
#include "svg/context.h"

/* What a child's value is relative to must stay as it is. */
static bool depends_on_parent(const lks_element *child, const lks_element *group)
{
    for (size_t i = 0; i < child->settings.count; i++) {
        const lks_setting *setting = &child->settings.items[i];
        bool may_be_relative =
            setting->key == LKS_KEY_FONT_SIZE || setting->key == LKS_KEY_FONT_WEIGHT;
        if ((setting->value.form == LKS_FORM_INHERIT || setting->is_invalid || may_be_relative) &&
            (lks_settings_find(&group->settings, setting->key, LKS_SOURCE_ATTRIBUTE) != NULL ||
             lks_settings_find(&group->settings, setting->key, LKS_SOURCE_CSS) != NULL))
            return true;
    }
    return false;
}

static bool has_effect(const lks_setting *setting)
{
    if (setting->key == LKS_KEY_OPACITY)
        return setting->value.form != LKS_FORM_LENGTH || setting->value.length.number != 1;
    if (setting->key == LKS_KEY_DISPLAY)
        return setting->value.keyword == LKS_DISPLAY_NONE;
    return setting->key >= LKS_INHERITED_COUNT && setting->key != LKS_KEY_TRANSFORM &&
           setting->key != LKS_KEY_TRANSFORM_ORIGIN && setting->key != LKS_KEY_OVERFLOW;
}

static lks_status require_dissolvable(lks_gesture *gesture, const lks_element *group)
{
    if (group->blocks.count > 0)
        return lks_gesture_refuse(gesture, "a style sheet styles the group");
    if (lks_names_is_watched(group))
        return lks_gesture_refuse(gesture, "something refers to the group");
    if (group->parent->tag == LKS_SVG_SWITCH || group->parent->tag == LKS_SVG_CLIP_PATH)
        return lks_gesture_refuse(gesture, "the group's parent would treat its children otherwise");
    for (size_t i = 0; i < group->settings.count; i++) {
        if (group->settings.items[i].is_invalid)
            return LKS_ERROR_DIRTY;
        if (has_effect(&group->settings.items[i]))
            return lks_gesture_refuse(gesture, "the group has an effect that works on it whole");
    }
    const lks_xml_node *node = lks_tree_node(&gesture->scene->document->tree, group->id);
    if (node->markup->declares_namespaces)
        return lks_gesture_refuse(gesture, "the group declares a namespace");
    for (lks_element *child = NULL; (child = lks_element_next_child(group, child)) != NULL;) {
        if (depends_on_parent(child, group))
            return lks_gesture_refuse(gesture, "a child's style is relative to the group's");
        if (group->settings.count > 0 && lks_names_is_watched(child) &&
            lks_tag_is_graphic(child->tag))
            return lks_gesture_refuse(gesture, "a child is also shown outside the group");
    }
    return LKS_OK;
}

/* As an attribute, the weakest way to set a property, just as inheriting it was. */
static lks_status hand_down_property(lks_gesture *gesture, const lks_element *group,
                                     const lks_element *child, const lks_setting *setting)
{
    const char *name = lks_keys[setting->key].name;
    bool is_overridden = setting->source == LKS_SOURCE_ATTRIBUTE &&
                         lks_settings_find(&group->settings, setting->key, LKS_SOURCE_CSS) != NULL;
    if (setting->key >= LKS_INHERITED_COUNT || is_overridden ||
        lks_gesture_attribute(gesture, child, name) != NULL ||
        lks_settings_find(&child->settings, setting->key, LKS_SOURCE_CSS) != NULL)
        return LKS_OK;
    if (setting->source == LKS_SOURCE_ATTRIBUTE)
        return lks_writeback_set_attribute(&gesture->writeback, child->id, name,
                                           lks_gesture_attribute(gesture, group, name));

    const char *style = lks_gesture_attribute(gesture, group, "style");
    lks_found_declaration found;
    LKS_TRY(lks_find_declaration(gesture->scene->allocator, style, name, &found));
    if (!found.exists || lks_find_attribute(child->local_tag, name) != setting->key)
        return lks_gesture_refuse(gesture, "the group's style cannot be written as attributes");
    lks_buffer *value = &gesture->text;
    lks_buffer_truncate(value, 0);
    lks_buffer_append(value, style + found.value.start_byte,
                      found.value.end_byte - found.value.start_byte);
    LKS_TRY(lks_buffer_status(value));
    return lks_writeback_set_attribute(&gesture->writeback, child->id, name,
                                       lks_buffer_string(value));
}

static lks_status hand_down(lks_gesture *gesture, const lks_element *group,
                            const lks_element *child)
{
    if (child->tag == LKS_SVG_UNKNOWN || child->tag == LKS_SVG_STYLE)
        return LKS_OK;
    for (size_t i = 0; i < group->settings.count; i++)
        LKS_TRY(hand_down_property(gesture, group, child, &group->settings.items[i]));

    lks_context around = lks_context_inside(group->parent);
    lks_context context = lks_context_enter(&around, group);
    lks_lead lead;
    if (LKS_FAULT("lost-transform") || !lks_tag_is_graphic(child->tag) ||
        context.properties[LKS_KEY_TRANSFORM] == NULL ||
        !lks_lead_in(group, child, lks_context_transform(&context), &lead))
        return LKS_OK;
    lead.tolerance *= lks_matrix_stretch(context.matrix) / lks_matrix_stretch(around.matrix);
    return lks_gesture_write_lead(gesture, child, lead);
}

static lks_status dissolve(lks_gesture *gesture, const lks_element *group)
{
    LKS_TRY(require_dissolvable(gesture, group));
    LKS_TRY(lks_writeback_unwrap(&gesture->writeback, group->id));
    for (lks_element *child = NULL; (child = lks_element_next_child(group, child)) != NULL;)
        LKS_TRY(hand_down(gesture, group, child));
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
    /* Drawing is what finds out who refers to what. */
    if (status == LKS_OK)
        status = lks_scene_drawing(scene, &page);
    for (size_t i = 0; i < gesture.roots.count && status == LKS_OK; i++) {
        if (gesture.roots.items[i]->local_tag == LKS_SVG_G)
            status = dissolve(&gesture, gesture.roots.items[i]);
    }
    return lks_gesture_end(&gesture, status, change);
}
