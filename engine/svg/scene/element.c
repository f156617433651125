/* An element's parsed values, with one setting for each key and source (attribute or CSS). Text
 * that does not parse flags the setting as invalid but keeps its last valid value, so the picture
 * holds still while a value is half typed. Also here are tree traversal that looks through entity
 * references, and invalidation of cached drawings. */
#include "svg/scene/element.h"

#include "base/fault.h"
#include "base/mark.h"
#include "svg/css/declarations.h"
#include "svg/scene/shared.h"

lks_setting *lks_settings_find(const lks_settings *settings, lks_key key, lks_source source)
{
    for (size_t i = 0; i < settings->count; i++) {
        if (settings->items[i].key == key && settings->items[i].source == source)
            return &settings->items[i];
    }
    return NULL;
}

void lks_settings_free(const lks_allocator *allocator, lks_settings *settings)
{
    for (size_t i = 0; i < settings->count; i++)
        lks_release(settings->items[i].value.data);
    lks_free(allocator, settings->items);
    *settings = (lks_settings){0};
}

static void remove_setting(lks_settings *settings, lks_setting *setting)
{
    lks_release(setting->value.data);
    *setting = settings->items[--settings->count];
}

/* Takes the setting's value, even on failure. */
static lks_status put_setting(const lks_allocator *allocator, lks_settings *settings,
                              lks_setting setting)
{
    lks_setting *old = lks_settings_find(settings, setting.key, setting.source);
    if (old != NULL) {
        lks_release(old->value.data);
        *old = setting;
        return LKS_OK;
    }
    lks_status status = LKS_PUSH(allocator, settings, setting);
    if (status != LKS_OK)
        lks_release(setting.value.data);
    return status;
}

static lks_status parse_setting(const lks_allocator *allocator, lks_key key, lks_source source,
                                lks_scan text, lks_setting *setting)
{
    *setting = (lks_setting){.key = key, .source = source, .has_valid_meaning = true};
    if (key < LKS_PROPERTY_COUNT && lks_scan_equals_any_case(lks_scan_trimmed(text), "inherit")) {
        setting->value.form = LKS_FORM_INHERIT;
        return LKS_OK;
    }
    const lks_key_info *info = &lks_keys[key];
    LKS_TRY(lks_value_parse(allocator, info->syntax, info->keywords, text, &setting->value,
                            &setting->has_valid_meaning));
    setting->is_invalid = !setting->has_valid_meaning;
    return LKS_OK;
}

bool lks_setting_keep_last_meaning(lks_setting *setting, const lks_settings *earlier)
{
    const lks_setting *old = lks_settings_find(earlier, setting->key, setting->source);
    if (!setting->is_invalid || old == NULL || !old->has_valid_meaning)
        return false;
    if (LKS_FAULT("forgotten-color") && old->value.form == LKS_FORM_COLOR)
        return false;
    lks_release(setting->value.data);
    *setting = *old;
    setting->is_invalid = !LKS_FAULT("silent-invalid");
    lks_retain(setting->value.data);
    return true;
}

/* An element outside the SVG namespace has no meaning to keep. */
static void keep_last_meaning(const lks_element *element, lks_setting *setting)
{
    if (element->tag == LKS_SVG_UNKNOWN ||
        !lks_setting_keep_last_meaning(setting, &element->settings))
        return;
    LKS_MARK_IF(setting->source == LKS_SOURCE_ATTRIBUTE, SCENE_LAST_VALUE_KEPT);
    LKS_MARK_IF(setting->source == LKS_SOURCE_CSS, SCENE_LAST_DECLARATION_KEPT);
}

lks_status lks_element_set(const lks_allocator *allocator, lks_element *element, lks_key key,
                           const char *text)
{
    if (text == NULL) {
        lks_setting *old = lks_settings_find(&element->settings, key, LKS_SOURCE_ATTRIBUTE);
        if (old != NULL && !(LKS_FAULT("stale-list") && old->value.form == LKS_FORM_DATA))
            remove_setting(&element->settings, old);
        return LKS_OK;
    }
    lks_setting setting;
    LKS_TRY(parse_setting(allocator, key, LKS_SOURCE_ATTRIBUTE, lks_scan_string(text), &setting));
    element->has_had_invalid = element->has_had_invalid || setting.is_invalid;
    keep_last_meaning(element, &setting);
    return put_setting(allocator, &element->settings, setting);
}

/* While its colon is being retyped, "fillred" is still a declaration of fill, if an invalid one. */
static lks_key key_of(const lks_declaration *declaration)
{
    enum {
        LONGEST_NAME = 32
    };
    lks_scan name = declaration->name;
    if (declaration->has_colon)
        return lks_find_property(name);
    if (lks_scan_length(name) > LONGEST_NAME)
        name.end = name.at + LONGEST_NAME;
    while (!lks_scan_done(&name) && lks_find_property(name) == LKS_KEY_COUNT)
        name.end--;
    return lks_find_property(name);
}

lks_scan lks_last_declaration_of(lks_scan text, lks_key key)
{
    lks_scan found = {text.at, text.at};
    for (lks_declaration declaration; lks_scan_declaration(&text, &declaration);) {
        if (key_of(&declaration) == key)
            found = lks_scan_trimmed((lks_scan){declaration.name.at, declaration.value.end});
    }
    return found;
}

/* One setting for each property: its winning declaration, which is invalid only if all are. */
lks_status lks_settings_parse(const lks_allocator *allocator, lks_scan text, lks_settings *declared)
{
    for (lks_declaration declaration; lks_scan_declaration(&text, &declaration);) {
        lks_key key = key_of(&declaration);
        if (key == LKS_KEY_COUNT)
            continue;
        /* Without a colon it has no value, though an empty one may be valid, as for a transform. */
        lks_setting setting = {.key = key, .source = LKS_SOURCE_CSS, .is_invalid = true};
        if (declaration.has_colon)
            LKS_TRY(parse_setting(allocator, key, LKS_SOURCE_CSS, declaration.value, &setting));
        setting.is_important = declaration.is_important;
        const lks_setting *rival = lks_settings_find(declared, key, LKS_SOURCE_CSS);
        bool loses = rival != NULL && !rival->is_invalid &&
                     (setting.is_invalid || (rival->is_important && !setting.is_important));
        if (loses)
            lks_release(setting.value.data);
        else
            LKS_TRY(put_setting(allocator, declared, setting));
    }
    return LKS_OK;
}

static lks_status replace_inline_style(const lks_allocator *allocator, lks_element *element,
                                       lks_settings *declared)
{
    lks_settings *settings = &element->settings;
    if (!LKS_RESERVE(allocator, settings, declared->count))
        return LKS_ERROR_MEMORY;
    for (size_t i = 0; i < declared->count; i++) {
        element->has_had_invalid = element->has_had_invalid || declared->items[i].is_invalid;
        keep_last_meaning(element, &declared->items[i]);
    }
    for (size_t i = settings->count; i-- > 0;) {
        bool stays = LKS_FAULT("stale-declaration") &&
                     lks_settings_find(declared, settings->items[i].key, LKS_SOURCE_CSS) == NULL;
        if (settings->items[i].source == LKS_SOURCE_CSS && !stays)
            remove_setting(settings, &settings->items[i]);
    }
    for (size_t i = 0; i < declared->count; i++)
        settings->items[settings->count++] = declared->items[i];
    declared->count = 0;
    return LKS_OK;
}

lks_status lks_element_set_style(const lks_allocator *allocator, lks_element *element,
                                 const char *text)
{
    size_t length = text != NULL ? strlen(text) : 0;
    char *copy = lks_copy_string(allocator, text, length);
    if (copy == NULL)
        return LKS_ERROR_MEMORY;
    element->has_had_style = true;
    lks_css_blank_comments(copy, length);
    lks_settings declared = {0};
    lks_status status = lks_settings_parse(allocator, (lks_scan){copy, copy + length}, &declared);
    if (status == LKS_OK)
        status = replace_inline_style(allocator, element, &declared);
    lks_settings_free(allocator, &declared);
    lks_free(allocator, copy);
    return status;
}

const lks_value *lks_element_value(const lks_element *element, lks_key key)
{
    const lks_setting *setting = lks_settings_find(&element->settings, key, LKS_SOURCE_ATTRIBUTE);
    return setting != NULL && setting->value.form != LKS_FORM_UNSET ? &setting->value : NULL;
}

const void *lks_element_data(const lks_element *element, lks_key key)
{
    const lks_value *value = lks_element_value(element, key);
    return value != NULL ? value->data : NULL;
}

double lks_element_number(const lks_element *element, lks_key key, double fallback)
{
    const lks_value *value = lks_element_value(element, key);
    return value != NULL && value->form == LKS_FORM_LENGTH ? value->length.number : fallback;
}

int lks_element_keyword(const lks_element *element, lks_key key, int fallback)
{
    const lks_value *value = lks_element_value(element, key);
    return value != NULL ? value->keyword : fallback;
}

static lks_element *after_subtree(const lks_element *element, const lks_element *top)
{
    while (element != top && element->next == NULL)
        element = element->parent;
    return element != top ? element->next : NULL;
}

lks_element *lks_element_following(const lks_element *element, const lks_element *top)
{
    return element->first_child != NULL ? element->first_child : after_subtree(element, top);
}

lks_element *lks_element_next_child(const lks_element *parent, const lks_element *child)
{
    lks_element *next = child != NULL ? after_subtree(child, parent) : parent->first_child;
    while (next != NULL && next->tag == LKS_SVG_ENTITY)
        next = lks_element_following(next, parent);
    return next;
}

lks_element *lks_element_parent(const lks_element *element)
{
    lks_element *parent = element->parent;
    while (parent != NULL && parent->tag == LKS_SVG_ENTITY)
        parent = parent->parent;
    return parent;
}

lks_element *lks_element_sibling(const lks_element *element, bool forwards)
{
    const lks_element *parent = lks_element_parent(element);
    if (parent == NULL)
        return NULL;
    if (forwards)
        return lks_element_next_child(parent, element);
    if (element->parent == parent &&
        (element->previous == NULL || element->previous->tag != LKS_SVG_ENTITY))
        return element->previous;
    lks_element *previous = NULL;
    for (lks_element *next; (next = lks_element_next_child(parent, previous)) != element;)
        previous = next;
    return previous;
}

bool lks_element_contains(const lks_element *outer, const lks_element *inner)
{
    while (inner != NULL && inner != outer)
        inner = inner->parent;
    return inner != NULL;
}

void lks_element_invalidate(lks_element *element, lks_staleness staleness)
{
    for (; element != NULL; element = element->parent, staleness = LKS_STALE_SELF) {
        if (element->staleness < staleness)
            element->staleness = staleness;
    }
}

void lks_element_drop_drawings(lks_element *element)
{
    element->staleness = LKS_STALE_SUBTREE;
    element->notices = 0;
    lks_release(element->drawing);
    element->drawing = NULL;
    /* An entity reference has no drawing of its own: its children show through it. */
    if (!element->shows_children && element->tag != LKS_SVG_ENTITY)
        return;
    element->shows_children = false;
    for (lks_element *child = NULL; (child = lks_element_next_child(element, child)) != NULL;)
        lks_element_drop_drawings(child);
}
