/* The preconditions of ungrouping. Removing a group keeps the picture only if all that the group
 * contributes can be moved to its children, which is true of its transform and its inherited
 * properties. The check is conservative: it refuses a group that has a group-level effect such as
 * a clip path, that a selector or a reference depends on, that has attributes the scene does not
 * understand, or whose children have values relative to its own. */
#include "base/mark.h"
#include "gesture/gesture.h"
#include "gesture/style.h"
#include "svg/css/declarations.h"

static bool depends_on(const lks_settings *settings, const lks_element *group)
{
    for (size_t i = 0; i < settings->count; i++) {
        lks_key key = settings->items[i].key;
        /* An explicit "inherit" takes the group's value, even the initial one, and would take the
         * new parent's instead. */
        if (key >= LKS_INHERITED_COUNT && settings->items[i].value.form == LKS_FORM_INHERIT)
            return true;
        if ((settings->items[i].is_invalid ||
             lks_is_relative_value(key, &settings->items[i].value)) &&
            (lks_settings_find(&group->settings, key, LKS_SOURCE_ATTRIBUTE) != NULL ||
             lks_settings_find(&group->settings, key, LKS_SOURCE_CSS) != NULL))
            return true;
    }
    return false;
}

/* Whether it applies to the group as a whole, and would look different if applied to each child. */
static bool is_effect(const lks_setting *setting)
{
    const lks_value *value = &setting->value;
    switch (setting->key) {
    case LKS_KEY_DISPLAY:
        return value->keyword == LKS_DISPLAY_NONE;
    case LKS_KEY_CLIP_PATH:
    case LKS_KEY_FILTER:
    case LKS_KEY_MASK:
        return value->form != LKS_FORM_NONE;
    case LKS_KEY_ISOLATION:
    case LKS_KEY_MIX_BLEND_MODE:
    case LKS_KEY_TEXT_DECORATION:
        return value->form != LKS_FORM_KEYWORD ||
               value->keyword != lks_keys[setting->key].initial.keyword;
    default:
        return false;
    }
}

static bool is_one_of(lks_scan word, const char *const *words)
{
    while (*words != NULL && !lks_scan_equals(word, *words))
        words++;
    return *words != NULL;
}

/* Drawing programs spell out many properties at their defaults, and add their own. */
static bool has_unknown_declaration(const char *style)
{
    static const char *const defaults[] = {"none",       "normal", "auto", "new",
                                           "accumulate", "0",      NULL};
    lks_scan rest = lks_scan_string(style);
    for (lks_declaration next; lks_scan_declaration(&rest, &next);) {
        if (lks_find_property(next.name) == LKS_KEY_COUNT && lks_scan_peek(&next.name) != '-' &&
            !is_one_of(next.value, defaults))
            return true;
    }
    return false;
}

/* Attributes that only label the group, such as an id or those of another namespace, can be dropped
 * with it. */
static bool has_unknown_meaning(const lks_markup *markup)
{
    static const char *const labels[] = {"id", "class", "style", NULL};
    for (size_t i = 0; i < markup->attribute_count; i++) {
        const char *name = markup->attributes[i].name;
        lks_scan rest = lks_scan_string(name);
        if (strcmp(name, "style") == 0 && has_unknown_declaration(markup->attributes[i].value))
            return true;
        if (!is_one_of(rest, labels) && strchr(name, ':') == NULL &&
            !lks_scan_literal(&rest, "data-") &&
            lks_find_attribute(LKS_SVG_G, lks_scan_string(name)) >= LKS_PROPERTY_COUNT)
            return true;
    }
    return false;
}

static bool is_transformed(const lks_element *group)
{
    lks_context context = lks_context_inside(group);
    return lks_context_value(&context, LKS_KEY_TRANSFORM)->data != NULL;
}

bool lks_may_take_transform(const lks_element *child)
{
    return lks_tag_is_graphic(child->tag) || child->tag == LKS_SVG_UNKNOWN;
}

static const char *obstacle_in_child(lks_scene *scene, const lks_element *group,
                                     const lks_element *child)
{
    static const char *const about_parent[] = {
        "title", "desc", "metadata", "set", "animate", "animateMotion", "animateTransform", NULL};
    const char *name = lks_tree_node(&scene->document->tree, child->id)->markup->name;
    if (is_one_of(lks_scan_string(lks_local_part(name)), about_parent))
        return "the group has a title, a description or an animation of its own";
    bool depends = depends_on(&child->settings, group);
    for (size_t i = 0; i < child->blocks.count; i++)
        depends = depends || depends_on(&child->blocks.items[i]->settings, group);
    if (depends)
        return "a child's style is relative to the group's";
    if (lks_may_take_transform(child) && lks_content_inherits(scene, child, LKS_KEY_TRANSFORM) &&
        is_transformed(group))
        return "something inherits the transform that a child would be given";
    if (group->settings.count + group->blocks.count > 0 && lks_id_index_is_watched(child) &&
        lks_tag_is_graphic(child->tag))
        return "a child is also shown outside the group";
    return NULL;
}

/* Opacity is handed down as the cascade gives it, but the rest only from the group's own tag. */
static bool has_rule_beyond_opacity(const lks_element *group)
{
    bool is_found = false;
    for (size_t i = 0; i < group->blocks.count; i++) {
        const lks_settings *declared = &group->blocks.items[i]->settings;
        for (size_t j = 0; j < declared->count; j++)
            is_found = is_found || declared->items[j].key != LKS_KEY_OPACITY;
    }
    return is_found;
}

/* An element of another namespace is not drawn, and nor is anything in it. */
static bool hides_svg_child(const lks_element *group)
{
    if (group->tag != LKS_SVG_UNKNOWN)
        return false;
    for (lks_element *child = NULL; (child = lks_element_next_child(group, child)) != NULL;) {
        if (child->tag != LKS_SVG_UNKNOWN)
            return true;
    }
    return false;
}

static const char *obstacle_in_group(const lks_scene *scene, const lks_element *group)
{
    const lks_markup *markup = lks_tree_node(&scene->document->tree, group->id)->markup;
    if (has_rule_beyond_opacity(group) ||
        lks_sheet_leads_through(&scene->sheet, scene->document, group))
        return "a style sheet names the group";
    if (hides_svg_child(group))
        return "the group is of another namespace, and hides what it holds";
    if (lks_id_index_is_watched(group))
        return "something refers to the group";
    if (!lks_may_hold_groups(group->parent))
        return "the group's parent would treat its children otherwise";
    if (markup->declares_namespaces || has_unknown_meaning(markup))
        return "the group has an attribute or a property that cannot be handed down";
    return NULL;
}

lks_status lks_require_ungroupable(lks_gesture *gesture, const lks_element *group)
{
    lks_error *error = &gesture->scene->document->error;
    /* Outside the SVG namespace no value is invalid, since none has a meaning. */
    for (size_t i = 0; group->tag != LKS_SVG_UNKNOWN && i < group->settings.count; i++) {
        const lks_setting *setting = &group->settings.items[i];
        if (setting->is_invalid)
            return LKS_FAIL(error, LKS_ERROR_DIRTY, "the group's %s is invalid",
                            lks_keys[setting->key].name);
    }
    for (size_t i = 0; i < group->settings.count; i++) {
        if (is_effect(&group->settings.items[i]))
            return LKS_FAIL(error, LKS_ERROR_ARGUMENT,
                            "the group's %s works on it whole, and cannot be handed down",
                            lks_keys[group->settings.items[i].key].name);
    }
    const char *obstacle = obstacle_in_group(gesture->scene, group);
    for (lks_element *child = NULL;
         obstacle == NULL && (child = lks_element_next_child(group, child)) != NULL;)
        obstacle = obstacle_in_child(gesture->scene, group, child);
    LKS_MARK_IF(obstacle != NULL, REFUSAL_GROUP_NOT_PLAIN);
    return obstacle != NULL ? lks_gesture_refuse(gesture, obstacle)
                            : lks_require_opacity_divisible(gesture, group);
}
