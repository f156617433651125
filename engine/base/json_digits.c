/* cJSON keeps members in the order of the text, so the nth number of a walk is the nth in the text.
 */
#include "base/json_digits.h"

#include "base/encoding.h"

static void skip_string(lks_scan *text)
{
    while (!lks_scan_done(text) && !lks_scan_byte(text, '"')) {
        if (*text->at++ == '\\' && !lks_scan_done(text))
            text->at++;
    }
}

static lks_scan next_number(lks_scan *text)
{
    while (!lks_scan_done(text) && *text->at != '-' && !lks_is_digit(*text->at)) {
        if (*text->at++ == '"')
            skip_string(text);
    }
    const char *start = text->at;
    while (!lks_scan_done(text) && strchr("0123456789+-.eE", *text->at) != NULL)
        text->at++;
    return (lks_scan){start, text->at};
}

static lks_status keep_digits(cJSON *value, lks_scan *text)
{
    for (cJSON *item = value->child; item != NULL; item = item->next)
        LKS_TRY(keep_digits(item, text));
    if (!cJSON_IsNumber(value))
        return LKS_OK;
    lks_scan digits = next_number(text);
    size_t length = lks_scan_length(digits);
    value->valuestring = cJSON_malloc(length + 1);
    if (value->valuestring == NULL)
        return LKS_ERROR_MEMORY;
    memcpy(value->valuestring, digits.at, length);
    value->valuestring[length] = '\0';
    return LKS_OK;
}

lks_status lks_json_keep_digits(cJSON *value, lks_scan text)
{
    return keep_digits(value, &text);
}

const char *lks_json_digits(const cJSON *value)
{
    return cJSON_IsNumber(value) ? value->valuestring : NULL;
}

lks_status lks_json_parse_with_digits(const lks_allocator *allocator, lks_scan file, cJSON **value,
                                      lks_error *error)
{
    LKS_TRY(lks_json_parse(allocator, file, value, error));
    lks_buffer text = {.allocator = allocator};
    lks_encoding encoding;
    lks_status status = lks_decode_xml(file, &encoding, &text, error);
    if (status == LKS_OK)
        status = lks_json_keep_digits(*value, lks_buffer_scan(&text));
    lks_buffer_free(&text);
    if (status != LKS_OK) {
        cJSON_Delete(*value);
        *value = NULL;
    }
    return status;
}
