/* Sets one declaration in a style attribute and keeps the rest of its text. If the property is
 * declared several times, the declaration that wins the cascade gets the new value. Otherwise a new
 * one is appended in the attribute's own formatting. */
#include "base/fault.h"
#include "base/mark.h"
#include "gesture/gesture.h"
#include "svg/css/declarations.h"

/* Properties that the scene does not know count as valid. */
static lks_status check_declaration(const lks_allocator *allocator, lks_scan declaration,
                                    bool *is_valid)
{
    lks_settings settings = {0};
    lks_status status = lks_settings_parse(allocator, declaration, &settings);
    *is_valid = settings.count == 0 || !settings.items[0].is_invalid;
    lks_settings_free(allocator, &settings);
    return status;
}

static lks_status find_winner(const lks_allocator *allocator, lks_scan style, const char *property,
                              lks_found_declaration *found)
{
    const char *start = style.at;
    int best_rank = 0;
    for (lks_declaration next; lks_scan_declaration(&style, &next);) {
        if (!next.has_colon || !lks_scan_equals_any_case(next.name, property))
            continue;
        bool is_valid;
        LKS_TRY(check_declaration(allocator, (lks_scan){next.name.at, style.at}, &is_valid));
        int rank = (is_valid ? 2 : 0) + (next.is_important ? 1 : 0);
        if (LKS_FAULT("meek-style") && found->exists)
            break;
        if (rank >= best_rank) {
            best_rank = rank;
            lks_span value = {(size_t)(next.value.at - start), (size_t)(next.value.end - start)};
            *found = (lks_found_declaration){true, next.is_important, value};
        }
    }
    return LKS_OK;
}

lks_status lks_find_declaration(const lks_allocator *allocator, const char *style,
                                const char *property, lks_found_declaration *found)
{
    *found = (lks_found_declaration){0};
    size_t length = strlen(style);
    char *copy = lks_copy_string(allocator, style, length);
    if (copy == NULL)
        return LKS_ERROR_MEMORY;
    lks_css_blank_comments(copy, length);
    lks_status status = find_winner(allocator, (lks_scan){copy, copy + length}, property, found);
    lks_free(allocator, copy);
    return status;
}

const char *lks_gesture_attribute(const lks_gesture *gesture, const lks_element *element,
                                  const char *name)
{
    const lks_xml_node *node = lks_tree_node(&gesture->scene->document->tree, element->id);
    const lks_xml_attribute *attribute = lks_markup_find(node->markup, name);
    return attribute != NULL ? attribute->value : NULL;
}

/* Spaced like the others, and with a closing semicolon if they have one. */
static void append_declaration(lks_buffer *style, const char *property, const char *value)
{
    const char *old = lks_buffer_string(style);
    lks_scan content = lks_scan_trimmed(lks_scan_string(old));
    bool is_closed = !lks_scan_done(&content) && content.end[-1] == ';';
    const char *gap = lks_scan_find(content, "; ") != NULL ? " " : "";
    const char *colon = strstr(old, ": ") != NULL ? ": " : ":";
    bool needs_semicolon = !lks_scan_done(&content) && !is_closed;
    lks_buffer_printf(style, "%s%s%s%s%s%s", needs_semicolon ? ";" : "", gap, property, colon,
                      value, is_closed ? ";" : "");
}

static lks_status write_style(const char *old, const char *property, const char *value,
                              lks_buffer *style)
{
    lks_found_declaration found;
    LKS_TRY(lks_find_declaration(style->allocator, old, property, &found));
    lks_buffer_append_string(style, old);
    if (found.exists) {
        LKS_MARK(STYLE_DECLARATION_REPLACED);
        /* Replace the old "!important" too, or it would appear twice. */
        if (found.is_important && strchr(value, '!') != NULL)
            found.value.end_byte += strcspn(old + found.value.end_byte, ";");
        lks_buffer_splice(style, (lks_edit){found.value, value, strlen(value)});
        return lks_buffer_status(style);
    }
    append_declaration(style, property, value);
    LKS_MARK_IF(old[0] != '\0', STYLE_DECLARATION_APPENDED);
    LKS_TRY(lks_find_declaration(style->allocator, lks_buffer_string(style), property, &found));
    /* A string, bracket or comment that is still open has swallowed it. */
    if (!found.exists) {
        LKS_MARK(STYLE_SWALLOWED_BY_OPEN_TEXT);
        lks_buffer_truncate(style, 0);
        lks_buffer_printf(style, "%s:%s;%s", property, value, old);
    }
    return lks_buffer_status(style);
}

lks_status lks_gesture_set_property(lks_gesture *gesture, const lks_element *element,
                                    const char *property, const char *value)
{
    const char *old = lks_gesture_attribute(gesture, element, "style");
    lks_buffer style = {.allocator = gesture->scene->allocator};
    lks_status status = write_style(old != NULL && !LKS_FAULT("clobbered-style") ? old : "",
                                    property, value, &style);
    if (status == LKS_OK)
        status =
            lks_writeback_set_attribute(&gesture->writeback, element->id, "style", style.bytes);
    lks_buffer_free(&style);
    return status;
}

/* The value must not reach beyond its own declaration. */
static lks_status require_one_declaration(lks_gesture *gesture, const char *property,
                                          const char *value)
{
    size_t name_length = 0;
    while (lks_is_letter(property[name_length]) || lks_is_digit(property[name_length]) ||
           property[name_length] == '-' || property[name_length] == '_')
        name_length++;
    lks_buffer *text = &gesture->text;
    lks_buffer_printf(text, "%s;", value);
    LKS_TRY(lks_buffer_status(text));
    lks_css_blank_comments(text->bytes, text->size);
    lks_scan rest = lks_scan_string(text->bytes);
    lks_css_scan_until(&rest, LKS_FAULT("wary-style") ? ";," : ";");
    if (name_length == 0 || property[name_length] != '\0' || lks_scan_length(rest) != 1)
        return lks_gesture_refuse(gesture, "the property and value are not one declaration");
    return LKS_OK;
}

lks_status lks_scene_set_property(lks_scene *scene, const lks_node_id *elements,
                                  size_t element_count, const char *property, const char *value,
                                  lks_change *change)
{
    lks_gesture gesture;
    lks_status status = lks_gesture_begin(&gesture, scene, elements, element_count);
    if (status == LKS_OK)
        status = require_one_declaration(&gesture, property, value);
    for (size_t i = 0; i < gesture.roots.count && status == LKS_OK; i++)
        status = lks_gesture_set_property(&gesture, gesture.roots.items[i], property, value);
    return lks_gesture_end(&gesture, status, change);
}
