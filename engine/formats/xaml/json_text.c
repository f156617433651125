#include "formats/xaml/json_text.h"

#include "base/json_digits.h"

void lks_json_put_separator(lks_buffer *json)
{
    if (json->size > 0 && json->bytes[json->size - 1] != '{' && json->bytes[json->size - 1] != '[')
        lks_buffer_append_byte(json, ',');
}

void lks_json_put_name(lks_buffer *json, const char *name)
{
    lks_json_put_separator(json);
    lks_json_append_string(json, lks_scan_string(name));
    lks_buffer_append_byte(json, ':');
}

void lks_json_put_text(lks_buffer *json, const char *name, const char *text)
{
    lks_json_put_name(json, name);
    if (text != NULL)
        lks_json_append_string(json, lks_scan_string(text));
    else
        lks_buffer_append_string(json, "null");
}

void lks_json_put_flag(lks_buffer *json, const char *name, bool flag)
{
    lks_json_put_name(json, name);
    lks_buffer_append_string(json, flag ? "true" : "false");
}

/* A number with the digits that it came with, a flag or null. */
static void put_short_value(lks_buffer *json, const cJSON *value)
{
    if (cJSON_IsNumber(value))
        lks_buffer_append_string(json, lks_json_digits(value));
    else if (cJSON_IsBool(value))
        lks_buffer_append_string(json, cJSON_IsTrue(value) ? "true" : "false");
    else
        lks_buffer_append_string(json, "null");
}

void lks_json_put_value(lks_buffer *json, const cJSON *value)
{
    bool is_object = cJSON_IsObject(value);
    if (cJSON_IsString(value)) {
        lks_json_append_string(json, lks_scan_string(value->valuestring));
    } else if (is_object || cJSON_IsArray(value)) {
        lks_buffer_append_byte(json, is_object ? '{' : '[');
        for (const cJSON *item = value->child; item != NULL; item = item->next) {
            if (is_object)
                lks_json_put_name(json, item->string);
            else
                lks_json_put_separator(json);
            lks_json_put_value(json, item);
        }
        lks_buffer_append_byte(json, is_object ? '}' : ']');
    } else {
        put_short_value(json, value);
    }
}

void lks_append_scalar(lks_buffer *text, const cJSON *value)
{
    if (cJSON_IsString(value))
        lks_buffer_append_string(text, value->valuestring);
    else if (cJSON_IsBool(value))
        lks_buffer_append_string(text, cJSON_IsTrue(value) ? "True" : "False");
    else if (cJSON_IsNumber(value))
        put_short_value(text, value);
}
