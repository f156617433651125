#include "base/json.h"

#include <errno.h>

#include "base/encoding.h"
#include "base/utf8.h"

static bool starts_with_code_unit(lks_scan text)
{
    enum {
        DIGITS = 4
    };
    for (int i = 0; i < DIGITS; i++, text.at++) {
        if (lks_hex_value(lks_scan_peek(&text)) < 0)
            return false;
    }
    return true;
}

const char *lks_json_find_broken_escape(lks_scan text)
{
    while (!lks_scan_done(&text)) {
        const char *start = text.at++;
        if (*start == '\\' && !lks_scan_byte(&text, '\\') && lks_scan_byte(&text, 'u') &&
            !starts_with_code_unit(text))
            return start;
    }
    return NULL;
}

const char *lks_json_find_nul(lks_scan text)
{
    while (!lks_scan_done(&text)) {
        const char *start = text.at;
        if (*text.at == '\0' || lks_scan_literal(&text, "\\u0000"))
            return start;
        if (!lks_scan_literal(&text, "\\\\"))
            text.at++;
    }
    return NULL;
}

static lks_status refuse(lks_scan text, const char *place, const char *cause, lks_error *error)
{
    lks_set_error(error, "%s", cause);
    if (error != NULL)
        error->position = lks_utf8_position(text.at, (size_t)(place - text.at));
    return LKS_ERROR_MALFORMED;
}

static lks_status parse_text(lks_scan text, cJSON **value, lks_error *error)
{
    const char *nul = lks_json_find_nul(text);
    if (nul != NULL)
        return refuse(text, nul, "the character U+0000 is not allowed", error);
    const char *escape = lks_json_find_broken_escape(text);
    if (escape != NULL)
        return refuse(text, escape, "expected four hexadecimal digits after \\u", error);
    lks_scan rest = text;
    errno = 0;
    cJSON *parsed = cJSON_ParseWithLengthOpts(text.at, lks_scan_length(text), &rest.at, false);
    if (parsed == NULL && errno == ENOMEM)
        return LKS_ERROR_MEMORY;
    if (parsed == NULL)
        return refuse(text, rest.at, "not valid JSON", error);
    lks_scan_spaces(&rest);
    if (!lks_scan_done(&rest)) {
        cJSON_Delete(parsed);
        return refuse(text, rest.at, "more follows the JSON value", error);
    }
    *value = parsed;
    return LKS_OK;
}

lks_status lks_json_parse(const lks_allocator *allocator, lks_scan file, cJSON **value,
                          lks_error *error)
{
    /* JSON declares no encoding, so this only honours a byte order mark. */
    lks_buffer decoded = {.allocator = allocator};
    lks_encoding encoding;
    lks_status status = lks_decode_xml(file, &encoding, &decoded, error);
    if (status == LKS_OK)
        status = parse_text(lks_buffer_scan(&decoded), value, error);
    lks_buffer_free(&decoded);
    if (status == LKS_ERROR_MEMORY)
        lks_set_error(error, "%s", lks_status_describe(status));
    return status;
}

const cJSON *lks_json_member(const cJSON *object, const char *name)
{
    return name != NULL && cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, name)
                                                  : NULL;
}

const char *lks_json_string(const cJSON *object, const char *name)
{
    return cJSON_GetStringValue(lks_json_member(object, name));
}

bool lks_json_is_count(const cJSON *value)
{
    double number = cJSON_GetNumberValue(value);
    return number >= 0 && number <= INT32_MAX && number == (double)(size_t)number;
}

void lks_json_append_string(lks_buffer *json, lks_scan text)
{
    static const char escaped[] = "\"\\\n\r\t";
    static const char letters[] = "\"\\nrt";
    lks_buffer_append_byte(json, '"');
    for (; !lks_scan_done(&text); text.at++) {
        const char *found = memchr(escaped, *text.at, sizeof escaped - 1);
        if (found != NULL)
            lks_buffer_printf(json, "\\%c", letters[found - escaped]);
        else if ((unsigned char)*text.at < ' ')
            lks_buffer_printf(json, "\\u%04x", (unsigned)*text.at);
        else
            lks_buffer_append_byte(json, *text.at);
    }
    lks_buffer_append_byte(json, '"');
}
