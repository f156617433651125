#include "support/json.h"

#include <inttypes.h>
#include <math.h>

cJSON *lks_json_parse_start(lks_scan text, const char **stop)
{
    *stop = text.at;
    if (lks_json_find_broken_escape(text) == NULL)
        return cJSON_ParseWithLengthOpts(text.at, lks_scan_length(text), stop, false);

    lks_buffer repaired = LKS_BUFFER;
    LKS_VECTOR(size_t) added = {0};
    lks_scan rest = text;
    for (const char *escape; (escape = lks_json_find_broken_escape(rest)) != NULL;
         rest.at = escape + 1) {
        lks_buffer_add(&repaired, (lks_scan){rest.at, escape + 1});
        LKS_ADD(&added, repaired.size);
        lks_buffer_append_byte(&repaired, '\\');
    }
    lks_buffer_add(&repaired, rest);
    const char *repaired_stop = repaired.bytes;
    cJSON *value = cJSON_ParseWithLengthOpts(repaired.bytes, repaired.size, &repaired_stop, false);
    size_t length = (size_t)(repaired_stop - repaired.bytes);
    size_t added_count = 0;
    while (added_count < added.count && added.items[added_count] < length)
        added_count++;
    *stop = text.at + (length - added_count);
    free(added.items);
    lks_buffer_free(&repaired);
    return value;
}

static void make_digits_raw(cJSON *value)
{
    /* A number that has been given another value, as in shrinking, still has its old digits. */
    const char *digits = lks_json_digits(value);
    if (digits != NULL && strtod(digits, NULL) == value->valuedouble)
        value->type = cJSON_Raw;
    for (cJSON *item = value->child; item != NULL; item = item->next)
        make_digits_raw(item);
}

void lks_json_finish(cJSON *value, bool is_indented, lks_buffer *text)
{
    make_digits_raw(value);
    char *printed = lks_xnonnull(is_indented ? cJSON_Print(value) : cJSON_PrintUnformatted(value));
    lks_buffer_printf(text, "%s\n", printed);
    cJSON_free(printed);
    cJSON_Delete(value);
}

void lks_json_add_uint64(cJSON *object, const char *name, uint64_t number)
{
    char *digits = lks_xformat("%" PRIu64, number);
    cJSON_AddStringToObject(object, name, digits);
    free(digits);
}

void lks_json_add_count(cJSON *object, const char *name, uint64_t count)
{
    cJSON_AddNumberToObject(object, name, (double)count);
}

void lks_json_add_numbers(cJSON *object, const char *name, const double *numbers, size_t count)
{
    cJSON *array = cJSON_AddArrayToObject(object, name);
    for (size_t i = 0; i < count; i++) {
        /* cJSON settles for 15 digits that are merely close, and a replay must be exact. */
        char *digits = lks_xformat("%.15g", numbers[i]);
        if (strtod(digits, NULL) != numbers[i]) {
            free(digits);
            digits = lks_xformat("%.17g", numbers[i]);
        }
        cJSON_AddItemToArray(array, cJSON_CreateRaw(digits));
        free(digits);
    }
    if (count == 1)
        cJSON_ReplaceItemInObject(object, name, cJSON_DetachItemFromArray(array, 0));
}

bool lks_json_numbers(const cJSON *value, double *numbers, size_t count)
{
    if (!cJSON_IsArray(value) || (size_t)cJSON_GetArraySize(value) != count)
        return false;
    for (size_t i = 0; i < count; i++) {
        numbers[i] = cJSON_GetNumberValue(cJSON_GetArrayItem(value, (int)i));
        if (!isfinite(numbers[i]))
            return false;
    }
    return true;
}

bool lks_json_counts(const cJSON *array, size_t *counts, size_t count)
{
    const cJSON *item = cJSON_IsArray(array) ? array->child : NULL;
    size_t read = 0;
    for (; read < count && item != NULL && lks_json_is_count(item); item = item->next)
        counts[read++] = (size_t)item->valuedouble;
    return read == count && item == NULL;
}

void lks_json_add_strings(cJSON *object, const char *name, const lks_strings *strings)
{
    cJSON *list = cJSON_AddArrayToObject(object, name);
    for (size_t i = 0; i < strings->count; i++)
        cJSON_AddItemToArray(list, cJSON_CreateString(strings->items[i]));
}
