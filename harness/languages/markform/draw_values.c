/* Seeded values, rich in what a fence, a table or a tag could trip over. */
#include "languages/markform/markform.h"

static const char *const words[] = {
    "plain",
    "two words",
    " ",
    "\t",
    "caf\xC3\xA9",
    "\xF0\x9F\x8C\x8A",
    "42",
    "-1.50",
    "|",
    "a | b",
    "||",
    "\\",
    "\\|",
    "\"",
    "`",
    "```",
    "~~~",
    "*a*",
    "_b_",
    "&",
    "&lt;",
    "<br>",
    "[c](d)",
    "(",
    ")",
    "-->",
    "<!--",
    "{%",
    "%}",
    "%SKIP%",
    "%ABORT% (why)",
    "%SKIP% (why)",
    "%SKIP:why%",
    "\x01",
    "- [x] ",
    "---",
};

static const char *const tags[] = {
    "<!-- /field -->", "{% /field %}",
    "<!-- /note -->",  "{% /form %}",
    "<!-- #id -->",    "{% #id %}",
    "{% callout %}",   "<!-- field kind=\"string\" id=\"inner\" label=\"Inner\" -->",
    "`{% /note %}`",
};

static const char *const breaks[] = {
    "\n",        "\n\n",        "\r\n",         "\r",          "\n```\n",
    "\n~~~\n",   "\n  ```\n",   "\n ```\n",     "\n   ````\n", "\n ~~~~\n",
    "\n`````\n", "\n    ```\n", "\n```value\n", "\n---\n",     "\n```\n{% /note %}\n```\n",
};

cJSON *lks_draw_form_text(lks_random *random, bool may_break_lines)
{
    lks_buffer text = LKS_BUFFER;
    for (int count = lks_random_between(random, 1, 4); count > 0; count--) {
        if (lks_random_percent(random, may_break_lines ? 30 : 1))
            lks_buffer_append_string(&text, LKS_PICK(random, breaks));
        else if (lks_random_percent(random, 15))
            lks_buffer_append_string(&text, LKS_PICK(random, tags));
        else
            lks_buffer_append_string(&text, LKS_PICK(random, words));
    }
    cJSON *string = cJSON_CreateString(text.bytes);
    lks_buffer_free(&text);
    return string;
}

static cJSON *draw_number(lks_random *random)
{
    static const double odd[] = {
        0, -0.5, 0.1, 1.0 / 3, 1e21, 1e-7, 2.5e-5, 1e15, 9007199254740991.0, 1.5e300};
    return cJSON_CreateNumber(lks_random_percent(random, 30)
                                  ? LKS_PICK(random, odd)
                                  : lks_random_between(random, -9, 2100));
}

static cJSON *draw_scalar(lks_random *random, const char *kind, bool may_break_lines)
{
    static const char *const dates[] = {"2024-02-29", "2023-02-29", "1999-12-31"};
    static const char *const urls[] = {"https://example.com/a_b?c=1&d=2", "http://example.org/"};
    if (lks_is_one_of(kind, "number year"))
        return draw_number(random);
    if (strcmp(kind, "date") == 0 && lks_random_percent(random, 70))
        return cJSON_CreateString(LKS_PICK(random, dates));
    if (lks_is_one_of(kind, "url url_list") && lks_random_percent(random, 70))
        return cJSON_CreateString(LKS_PICK(random, urls));
    return lks_draw_form_text(random, may_break_lines);
}

static cJSON *draw_row(lks_random *random, const cJSON *field)
{
    cJSON *row = cJSON_CreateObject();
    int column = 0;
    for (const cJSON *id = lks_tag_attribute(field, "columnIds")->child; id != NULL;
         id = id->next, column++) {
        bool is_numeric = lks_column_is_numeric(field, column) != lks_random_percent(random, 8);
        if (lks_random_percent(random, 75))
            cJSON_AddItemToObject(row, id->valuestring,
                                  draw_scalar(random, is_numeric ? "number" : "string", true));
        else if (lks_random_percent(random, 50))
            cJSON_AddNullToObject(row, id->valuestring);
        else if (lks_random_percent(random, 30))
            cJSON_AddFalseToObject(row, id->valuestring);
    }
    return row;
}

static cJSON *draw_word(lks_random *random, const char *list)
{
    lks_scan rest = lks_scan_string(list), word, chosen = rest;
    for (size_t seen = 1; lks_scan_list_word(&rest, &word); seen++)
        chosen = lks_random_below(random, seen) == 0 ? word : chosen;
    return lks_create_lines(chosen);
}

static cJSON *draw_options(lks_random *random, const cJSON *field, const char *kind)
{
    bool is_checkboxes = strcmp(kind, "checkboxes") == 0;
    cJSON *chosen = is_checkboxes ? cJSON_CreateObject() : cJSON_CreateArray();
    for (const cJSON *option = lks_json_member(field, "options")->child; option != NULL;
         option = option->next) {
        const char *id = lks_json_string(option, "id");
        if (!lks_random_percent(random, 45))
            continue;
        const char *states =
            lks_random_percent(random, 3) ? "na yes unfilled maybe" : lks_checkbox_states(field);
        if (is_checkboxes)
            cJSON_AddItemToObject(chosen, id, draw_word(random, states));
        else
            cJSON_InsertItemInArray(chosen, 0, cJSON_CreateString(id));
    }
    if (strcmp(kind, "single_select") != 0)
        return chosen;
    cJSON *one = chosen->child != NULL ? cJSON_DetachItemFromArray(chosen, 0) : cJSON_CreateNull();
    cJSON_Delete(chosen);
    return one;
}

cJSON *lks_draw_form_value(lks_random *random, const cJSON *field)
{
    const char *kind = cJSON_GetStringValue(lks_tag_attribute(field, "kind"));
    if (lks_is_one_of(kind, LKS_OPTION_KINDS))
        return draw_options(random, field, kind);
    if (!lks_is_one_of(kind, "string_list url_list table"))
        return draw_scalar(random, kind, true);
    cJSON *items = cJSON_CreateArray();
    for (int count = lks_random_between(random, 0, 3); count > 0; count--)
        cJSON_AddItemToArray(items, strcmp(kind, "table") == 0 ? draw_row(random, field)
                                                               : draw_scalar(random, kind, false));
    return items;
}

static cJSON *create_numeral(lks_random *random, const cJSON *number)
{
    static const char *const odd[] = {" 12 ", "1.50", "+7", ".5",   "5.",  "1e3",
                                      "0x1F", "0b11", "",   "12px", "1,5", "Infinity"};
    return lks_random_percent(random, 50) ? lks_create_text(number)
                                          : cJSON_CreateString(LKS_PICK(random, odd));
}

static cJSON *list_keys(const cJSON *object)
{
    cJSON *keys = cJSON_CreateArray();
    for (const cJSON *member = object->child; member != NULL; member = member->next)
        cJSON_AddItemToArray(keys, cJSON_CreateString(member->string));
    return keys;
}

static cJSON *draw_booleans(lks_random *random, const cJSON *states)
{
    cJSON *booleans = cJSON_CreateObject();
    for (const cJSON *state = states->child; state != NULL; state = state->next)
        cJSON_AddBoolToObject(booleans, state->string, lks_random_percent(random, 60));
    return booleans;
}

cJSON *lks_loosen_form_value(lks_random *random, cJSON *value)
{
    if (!lks_random_percent(random, 20))
        return value;
    cJSON *loose;
    if (cJSON_IsNumber(value))
        loose = create_numeral(random, value);
    else if (cJSON_IsObject(value))
        loose = lks_random_percent(random, 60) ? draw_booleans(random, value) : list_keys(value);
    else if (value->child != NULL)
        loose = cJSON_DetachItemFromArray(value, 0);
    else
        loose = lks_random_percent(random, 60) ? draw_number(random) : cJSON_CreateTrue();
    cJSON_Delete(value);
    return loose;
}
