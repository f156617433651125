#include "script/fields.h"

#include <math.h>

enum {
    LARGEST_COUNT = 1 << 30,
    SHOWN_NAME_BYTES = 40
};

bool lks_script_mistake(const lks_script_place *place, const char *field, const char *format, ...)
{
    lks_buffer_printf(place->problem, "%s:%zu: ", place->path, place->line);
    if (field != NULL) {
        lks_buffer_append_string(place->problem, "field \"");
        lks_buffer_append_visible(place->problem, field, strlen(field), SHOWN_NAME_BYTES);
        lks_buffer_append_string(place->problem, "\": ");
    }
    va_list arguments;
    va_start(arguments, format);
    lks_buffer_vprintf(place->problem, format, arguments);
    va_end(arguments);
    return false;
}

static bool is_whole(double number, double low, double high)
{
    return number >= low && number <= high && floor(number) == number;
}

static bool read_pixel(const cJSON *value, lks_pixel *pixel)
{
    double xy[2];
    if (!lks_json_numbers(value, xy, 2) ||
        !is_whole(xy[0], -LKS_FARTHEST_PIXEL, LKS_FARTHEST_PIXEL) ||
        !is_whole(xy[1], -LKS_FARTHEST_PIXEL, LKS_FARTHEST_PIXEL))
        return false;
    *pixel = (lks_pixel){(int)xy[0], (int)xy[1]};
    return true;
}

static bool read_range(const cJSON *value, lks_span *range)
{
    double ends[2];
    if (!lks_json_numbers(value, ends, 2) || !is_whole(ends[0], 0, LARGEST_COUNT) ||
        !is_whole(ends[1], ends[0], LARGEST_COUNT))
        return false;
    *range = (lks_span){(size_t)ends[0], (size_t)ends[1]};
    return true;
}

static bool read_count(const cJSON *value, lks_count *count)
{
    if (!is_whole(cJSON_GetNumberValue(value), 0, LARGEST_COUNT))
        return false;
    *count = (lks_count){true, (size_t)value->valuedouble};
    return true;
}

static bool read_box(const cJSON *value, lks_box *box)
{
    double sides[4];
    if (!lks_json_numbers(value, sides, 4))
        return false;
    *box = (lks_box){sides[0], sides[1], sides[2], sides[3]};
    return true;
}

static bool read_strings(const cJSON *value, lks_strings *strings)
{
    if (!cJSON_IsArray(value))
        return false;
    for (const cJSON *item = value->child; item != NULL; item = item->next) {
        if (!cJSON_IsString(item))
            return false;
        LKS_ADD(strings, lks_xstrdup(item->valuestring));
    }
    return true;
}

static bool is_scope_name(const char *name)
{
    for (int scope = LKS_SCOPE_NONE; scope <= LKS_SCOPE_DOCUMENT; scope++) {
        if (strcmp(name, lks_scope_name((lks_scope)scope)) == 0)
            return true;
    }
    return false;
}

static bool is_hex_color(const char *text)
{
    size_t length = strlen(text);
    return text[0] == '#' && (length == strlen("#rrggbb") || length == strlen("#rrggbbaa")) &&
           strspn(text + 1, "0123456789abcdefABCDEF") == length - 1;
}

static bool read_string(const cJSON *value, lks_field_type type, char **string)
{
    const char *text = cJSON_GetStringValue(value);
    if (text == NULL || (type == LKS_FIELD_NEEDLE && text[0] == '\0') ||
        (type == LKS_FIELD_SCOPE && !is_scope_name(text)) ||
        (type == LKS_FIELD_COLOR && !is_hex_color(text)))
        return false;
    *string = lks_xstrdup(text);
    return true;
}

static bool read_choice(const cJSON *value, lks_field_type type, int *choice)
{
    for (*choice = 0; cJSON_IsString(value) && lks_choice_name(type, *choice) != NULL; ++*choice) {
        if (strcmp(value->valuestring, lks_choice_name(type, *choice)) == 0)
            return true;
    }
    return false;
}

static bool read_value(const cJSON *value, lks_field_type type, void *member)
{
    switch (type) {
    case LKS_FIELD_PIXEL:
        return read_pixel(value, member);
    case LKS_FIELD_FACTOR:
        *(double *)member = cJSON_GetNumberValue(value);
        return *(double *)member > 0 && isfinite(*(double *)member);
    case LKS_FIELD_DEGREES:
        *(double *)member = cJSON_GetNumberValue(value);
        return fabs(*(double *)member) <= 360;
    case LKS_FIELD_DIRECTION:
    case LKS_FIELD_ORDER:
    case LKS_FIELD_SHAPE:
        return read_choice(value, type, member);
    case LKS_FIELD_FLAG:
        *(bool *)member = cJSON_IsTrue(value);
        return cJSON_IsBool(value);
    case LKS_FIELD_STRINGS:
        return read_strings(value, member);
    case LKS_FIELD_COUNT:
        return read_count(value, member);
    case LKS_FIELD_RANGE:
        return read_range(value, member);
    case LKS_FIELD_BOX:
        return read_box(value, member);
    default:
        return read_string(value, type, member);
    }
}

bool lks_field_read(const lks_script_place *place, const cJSON *value, lks_field_type type,
                    void *member)
{
    static const char *const expected[] = {
        [LKS_FIELD_PIXEL] = "[x, y] in whole pixels, each within a million of 0",
        [LKS_FIELD_FACTOR] = "a number above 0",
        [LKS_FIELD_DEGREES] = "a number from -360 to 360",
        [LKS_FIELD_DIRECTION] = "left, right, up or down",
        [LKS_FIELD_ORDER] = "back, backward, forward or front",
        [LKS_FIELD_SHAPE] = "rect, ellipse or line",
        [LKS_FIELD_FLAG] = "true or false",
        [LKS_FIELD_STRING] = "a string",
        [LKS_FIELD_NEEDLE] = "a string that is not empty",
        [LKS_FIELD_STRINGS] = "a list of strings",
        [LKS_FIELD_COUNT] = "a whole number, 0 or more",
        [LKS_FIELD_RANGE] = "[start, end] in bytes, with start not after end",
        [LKS_FIELD_BOX] = "[left, top, right, bottom]",
        [LKS_FIELD_SCOPE] =
            "None, AttributeValue, OpeningTag, TextNode, ElementSubtree or Document",
        [LKS_FIELD_COLOR] = "\"#rrggbb\" or \"#rrggbbaa\"",
    };
    return read_value(value, type, member) ||
           lks_script_mistake(place, value->string, "expected %s", expected[type]);
}

bool lks_read_tolerance(const cJSON *value, lks_tolerance *tolerance)
{
    size_t numbers[2];
    if (!lks_json_counts(value, numbers, 2) || numbers[0] > UINT8_MAX)
        return false;
    *tolerance = (lks_tolerance){true, numbers[0], numbers[1]};
    return true;
}

bool lks_require_known_fields(const lks_script_place *place, const cJSON *object,
                              const char *const *names, size_t name_count)
{
    for (const cJSON *item = object->child; item != NULL; item = item->next) {
        size_t known = 0;
        while (known < name_count && strcmp(names[known], item->string) != 0)
            known++;
        if (lks_json_member(object, item->string) != item)
            return lks_script_mistake(place, item->string, "given twice");
        if (known < name_count)
            continue;
        lks_script_mistake(place, item->string, "unknown here; this line takes");
        for (size_t i = 0; i < name_count; i++)
            lks_buffer_printf(place->problem, "%s \"%s\"", i > 0 ? "," : "", names[i]);
        return false;
    }
    return true;
}
