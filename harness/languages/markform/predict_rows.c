/* What a table's row should read back as. */
#include <math.h>

#include "languages/markform/prediction.h"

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
    bool has_exponent = (number != 0 && fabs(number) < 1e-6) || fabs(number) >= 1e21;
    for (int digits = 0; text == NULL || strtod(text, NULL) != number; digits++) {
        free(text);
        text = lks_xformat(has_exponent ? "%.*g" : "%.*f", digits, number + 0.0);
    }
    cJSON *string = cJSON_CreateString(text);
    free(text);
    return string;
}

cJSON *lks_create_text(const cJSON *value)
{
    if (cJSON_IsBool(value))
        return cJSON_CreateString(cJSON_IsTrue(value) ? "true" : "false");
    if (cJSON_IsString(value))
        return cJSON_CreateString(value->valuestring);
    return isfinite(cJSON_GetNumberValue(value)) ? create_digits(value->valuedouble) : NULL;
}

/* `%SKIP% (why)` is stored as `%SKIP:why%`. NULL if the text is no such sentinel. */
static cJSON *create_sentinel(lks_scan text)
{
    const char *word = lks_scan_length(text) > 1 && text.at[1] == 'S' ? "%SKIP%" : "%ABORT%";
    if (!lks_reads_as_sentinel(text, word, " \t\r\n"))
        return NULL;
    const char *open = lks_scan_find(text, "(");
    lks_scan reason =
        open != NULL ? lks_scan_trimmed((lks_scan){open + 1, text.end - 1}) : lks_scan_string("");
    char *stored =
        lks_xformat("%.*s%s%.*s%%", (int)strlen(word) - 1, word, lks_scan_done(&reason) ? "" : ":",
                    (int)lks_scan_length(reason), reason.at);
    cJSON *cell = lks_create_lines(lks_scan_string(stored));
    free(stored);
    return cell;
}

static bool is_skipped(const cJSON *cell)
{
    const char *text = cJSON_GetStringValue(cell);
    return text != NULL && strncmp(text, "%SKIP", strlen("%SKIP")) == 0 &&
           (strcmp(text, "%SKIP%") == 0 ||
            (text[strlen("%SKIP")] == ':' && text[strlen(text) - 1] == '%'));
}

/* A cell is only text, so it takes its type from its column. NULL if it is empty. */
static cJSON *read_back(const cJSON *cell, bool is_numeric)
{
    if (cJSON_IsNumber(cell))
        return is_numeric ? cJSON_Duplicate(cell, false) : create_digits(cell->valuedouble);
    if (cJSON_IsBool(cell))
        return lks_create_text(cell);
    lks_scan text =
        lks_scan_trimmed(lks_scan_string(cJSON_IsString(cell) ? cell->valuestring : ""));
    if (lks_scan_done(&text))
        return NULL;
    cJSON *sentinel = create_sentinel(text);
    if (sentinel != NULL && strcmp(sentinel->valuestring, "%SKIP%") == 0) {
        cJSON_Delete(sentinel);
        return NULL;
    }
    if (sentinel != NULL)
        return sentinel;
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
    return id != NULL && (cJSON_IsString(cell) || cJSON_IsNull(cell) || cJSON_IsBool(cell) ||
                          isfinite(cJSON_GetNumberValue(cell)));
}

bool lks_form_predict_row(const cJSON *field, const cJSON *given, cJSON *rows)
{
    const cJSON *ids = lks_tag_attribute(field, "columnIds");
    if (!cJSON_IsObject(given))
        return cJSON_IsNull(given);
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
        is_empty &= is_skipped(cell);
        cJSON_AddItemToObject(row, id->valuestring, cell);
    }
    if (is_empty)
        cJSON_Delete(row);
    else
        cJSON_AddItemToArray(rows, row);
    return true;
}
