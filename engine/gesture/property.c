/* Sets one declaration in a style attribute and keeps the rest of its text. If the property is
 * declared several times, the declaration that wins the cascade gets the new value. Otherwise a new
 * one is appended in the attribute's own formatting. It is marked "!important" only where another
 * important declaration would beat it. */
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

/* Whether declaring `shorthand` also declares `longhand`. */
static bool covers(lks_key shorthand, lks_key longhand)
{
    if (shorthand == LKS_KEY_FONT)
        return longhand >= LKS_KEY_FONT_FAMILY && longhand <= LKS_KEY_FONT_WEIGHT;
    return shorthand == LKS_KEY_MARKER && longhand >= LKS_KEY_MARKER_START &&
           longhand <= LKS_KEY_MARKER_END;
}

static bool declares(const lks_settings *settings, lks_key key, bool must_be_important)
{
    for (size_t i = 0; i < settings->count; i++) {
        const lks_setting *other = &settings->items[i];
        if (other->source == LKS_SOURCE_CSS && other->value.form != LKS_FORM_UNSET &&
            (other->is_important || !must_be_important) &&
            (other->key == key || covers(other->key, key) || covers(key, other->key)))
            return true;
    }
    return false;
}

static bool is_set_by_css(const lks_element *element, lks_key key, bool must_be_important)
{
    bool is_set = declares(&element->settings, key, must_be_important);
    for (size_t i = 0; i < element->blocks.count && !is_set; i++)
        is_set = declares(&element->blocks.items[i]->settings, key, must_be_important);
    return is_set;
}

static bool needs_priority(const lks_sheet *sheet, const lks_element *element, lks_key key)
{
    bool is_needed = is_set_by_css(element, key, true);
    /* A rule that tests the style attribute may match only once that is written. */
    for (size_t i = 0; i < sheet->rules.count && !is_needed; i++) {
        const lks_rule *rule = &sheet->rules.items[i];
        for (size_t t = 0; t < rule->test_count && !is_needed; t++) {
            const lks_selector_test *test = &sheet->tests.items[rule->first_test + t];
            is_needed = test->kind == LKS_TEST_ATTRIBUTE && lks_scan_equals(test->name, "style") &&
                        declares(&rule->block->settings, key, true);
        }
    }
    return is_needed;
}

/* The value as it is to be written. An important declaration that it replaces stays so. */
static lks_status spell_value(const lks_gesture *gesture, const char *property, const char *value,
                              lks_buffer *spelled)
{
    const lks_allocator *allocator = gesture->scene->allocator;
    lks_found_declaration old;
    lks_found_declaration own;
    lks_buffer_printf(spelled, "%s:%s", property, value);
    LKS_TRY(lks_buffer_status(spelled));
    LKS_TRY(lks_find_declaration(allocator, spelled->bytes, property, &own));
    LKS_TRY(lks_find_declaration(allocator, lks_buffer_string(&gesture->style), property, &old));
    lks_buffer_truncate(spelled, 0);
    lks_buffer_append_string(spelled, value);
    lks_key key = lks_find_property(lks_scan_string(property));
    if (!own.is_important && !(old.is_important && strchr(value, '!') == NULL) &&
        needs_priority(&gesture->scene->sheet, gesture->styled, key)) {
        LKS_MARK(STYLE_MADE_IMPORTANT);
        lks_buffer_append_string(spelled, " !important");
    }
    return lks_buffer_status(spelled);
}

lks_status lks_gesture_flush_style(lks_gesture *gesture)
{
    const lks_element *element = gesture->styled;
    gesture->styled = NULL;
    if (element == NULL)
        return LKS_OK;
    return lks_writeback_set_attribute(&gesture->writeback, element->id, "style",
                                       lks_buffer_string(&gesture->style));
}

lks_status lks_gesture_set_property(lks_gesture *gesture, const lks_element *element,
                                    const char *property, const char *value)
{
    if (gesture->styled != element) {
        LKS_TRY(lks_gesture_flush_style(gesture));
        const char *old = lks_gesture_attribute(gesture, element, "style");
        gesture->styled = element;
        lks_buffer_truncate(&gesture->style, 0);
        lks_buffer_append_string(&gesture->style,
                                 old != NULL && !LKS_FAULT("clobbered-style") ? old : "");
        LKS_TRY(lks_buffer_status(&gesture->style));
    }
    lks_buffer spelled = {.allocator = gesture->scene->allocator};
    lks_buffer style = {.allocator = gesture->scene->allocator};
    lks_status status = spell_value(gesture, property, value, &spelled);
    if (status == LKS_OK)
        status = write_style(lks_buffer_string(&gesture->style), property,
                             lks_buffer_string(&spelled), &style);
    lks_buffer_free(&spelled);
    lks_buffer_free(&gesture->style);
    gesture->style = style;
    return status;
}

/* Whether the value stays within its own declaration. */
static lks_status check_one_value(const lks_allocator *allocator, const char *value, bool *is_one)
{
    lks_buffer text = {.allocator = allocator};
    lks_buffer_printf(&text, "%s;", value);
    lks_status status = lks_buffer_status(&text);
    if (status == LKS_OK)
        lks_css_blank_comments(text.bytes, text.size);
    lks_scan rest = lks_buffer_scan(&text);
    lks_css_scan_until(&rest, LKS_FAULT("wary-style") ? ";," : ";");
    *is_one = lks_scan_length(rest) == 1;
    lks_buffer_free(&text);
    return status;
}

lks_status lks_gesture_give_value(lks_gesture *gesture, const lks_element *element,
                                  lks_key property, const char *value)
{
    const char *name = lks_keys[property].name;
    if (lks_tag_takes(element->tag, property) && !is_set_by_css(element, property, false))
        return lks_writeback_set_attribute(&gesture->writeback, element->id, name, value);
    /* A half-typed font name may be one that only an attribute can hold. */
    bool is_one_value;
    LKS_TRY(check_one_value(gesture->scene->allocator, value, &is_one_value));
    return is_one_value ? lks_gesture_set_property(gesture, element, name, value) : LKS_OK;
}

static lks_status require_one_declaration(lks_gesture *gesture, const char *property,
                                          const char *value)
{
    size_t name_length = 0;
    while (lks_is_letter(property[name_length]) || lks_is_digit(property[name_length]) ||
           property[name_length] == '-' || property[name_length] == '_')
        name_length++;
    bool is_one_value;
    LKS_TRY(check_one_value(gesture->scene->allocator, value, &is_one_value));
    if (name_length == 0 || property[name_length] != '\0' || !is_one_value)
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
