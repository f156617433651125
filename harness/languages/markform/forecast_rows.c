/* What a table's row should read back as. */
#include <math.h>

#include "languages/markform/forecast.h"

bool lks_column_is_numeric(const cJSON *field, int column)
{
    const cJSON *type = cJSON_GetArrayItem(lks_tag_attribute(field, "columnTypes"), column);
    return lks_is_one_of(cJSON_IsObject(type) ? lks_json_string(type, "type")
                                              : cJSON_GetStringValue(type),
                         "number year");
}

static cJSON *create_digits(double number)
{
    char *text = NULL;
    bool has_exponent = fabs(number) < 1e-6 || fabs(number) >= 1e21;
    for (int digits = 0; text == NULL || strtod(text, NULL) != number; digits++) {
        free(text);
        text = lks_xformat(has_exponent ? "%.*g" : "%.*f", digits, number + 0.0);
    }
    cJSON *string = cJSON_CreateString(text);
    free(text);
    return string;
}

/* A cell is only text, so it takes its type from its column. NULL if it is empty. */
static cJSON *read_back(const cJSON *cell, bool is_numeric)
{
    if (cJSON_IsNumber(cell))
        return is_numeric ? cJSON_Duplicate(cell, false) : create_digits(cell->valuedouble);
    lks_scan text =
        lks_scan_trimmed(lks_scan_string(cJSON_IsString(cell) ? cell->valuestring : ""));
    if (lks_scan_done(&text) || lks_scan_equals(text, "%SKIP%"))
        return NULL;
    char *end;
    double number = strtod(text.at, &end);
    bool is_decimal = strspn(text.at, "0123456789+-.eE") >= lks_scan_length(text);
    return is_numeric && is_decimal && end == text.end && isfinite(number)
               ? cJSON_CreateNumber(number)
               : lks_create_lines(text);
}

static bool fits(const cJSON *cell, const cJSON *ids)
{
    const cJSON *id = ids->child;
    while (id != NULL && strcmp(id->valuestring, cell->string) != 0)
        id = id->next;
    return id != NULL &&
           (cJSON_IsString(cell) || cJSON_IsNull(cell) || isfinite(cJSON_GetNumberValue(cell)));
}

bool lks_forecast_row(const cJSON *field, const cJSON *given, cJSON *rows)
{
    const cJSON *ids = lks_tag_attribute(field, "columnIds");
    if (!cJSON_IsObject(given))
        return false;
    for (const cJSON *cell = given->child; cell != NULL; cell = cell->next) {
        if (!fits(cell, ids))
            return false;
    }
    cJSON *row = lks_xnonnull(cJSON_CreateObject());
    bool is_empty = true;
    int column = 0;
    for (const cJSON *id = ids->child; id != NULL; id = id->next, column++) {
        cJSON *cell = read_back(lks_json_member(given, id->valuestring),
                                lks_column_is_numeric(field, column));
        if (cell == NULL)
            continue;
        is_empty &= cJSON_IsString(cell) &&
                    lks_reads_as_sentinel(lks_scan_string(cell->valuestring), "%SKIP%", " \t");
        cJSON_AddItemToObject(row, id->valuestring, cell);
    }
    if (is_empty)
        cJSON_Delete(row);
    else
        cJSON_AddItemToArray(rows, row);
    return true;
}
