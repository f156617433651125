/* Seeded attributes for new fields and groups. */
#include "languages/markform/markform.h"

#define OPTIONS                                                                                    \
    "\"options\":[{\"id\":\"a\",\"label\":\"A | `1`\"},{\"id\":\"b-2\",\"label\":\" [B] \"}]"

/* Each is allowed on some kinds of tag, or in some places, and not on others. */
static cJSON *add_extras(lks_random *random, cJSON *attributes)
{
    static const char *const extras[][2] = {
        {"placeholder", "\"Hint\""},
        {"examples", "\"12\""},
        {"examples", "[\"https://example.org/\",\"mailto:a@example.org\"]"},
        {"examples", "[1,\"twelve\"]"},
        {"required", "false"},
        {"parallel", "\"batch\""},
        {"parallel", "\"batch\""},
        {"order", "0"},
        {"order", "1"},
        {"role", "\"user\""},
        {"columnTypes", "[{\"type\":\"url\",\"pattern\":\"a\"},\"date\"]"},
        {"columnTypes", "[\"string\",{\"type\":\"year\",\"min\":1900}]"},
    };
    while (lks_random_percent(random, 35)) {
        const char *const *extra = LKS_PICK(random, extras);
        cJSON_DeleteItemFromObjectCaseSensitive(attributes, extra[0]);
        cJSON_AddItemToObject(attributes, extra[0], cJSON_Parse(extra[1]));
    }
    return attributes;
}

cJSON *lks_draw_form_field(lks_random *random)
{
    static const char *const definitions[] = {
        "{\"kind\":\"string\",\"pattern\":\"^\\\\w+$\",\"required\":false}",
        "{\"kind\":\"string\",\"role\":\"user\",\"examples\":[\"a\",\"b\"],\"maxLength\":9}",
        "{\"kind\":\"number\",\"min\":-0.5,\"integer\":true,\"required\":true}",
        "{\"kind\":\"date\",\"min\":\"2000-01-01\"}",
        "{\"kind\":\"year\",\"order\":null}",
        "{\"kind\":\"url\"}",
        "{\"kind\":\"string_list\",\"uniqueItems\":true}",
        "{\"kind\":\"url_list\",\"maxItems\":2}",
        "{\"kind\":\"single_select\"," OPTIONS "}",
        "{\"kind\":\"multi_select\",\"minSelections\":2," OPTIONS "}",
        "{\"kind\":\"checkboxes\",\"checkboxMode\":\"multi\"," OPTIONS "}",
        "{\"kind\":\"checkboxes\",\"checkboxMode\":\"simple\",\"minDone\":1," OPTIONS "}",
        "{\"kind\":\"checkboxes\",\"checkboxMode\":\"explicit\"," OPTIONS "}",
        "{\"kind\":\"table\",\"columnIds\":[\"a\",\"b\"]}",
        ("{\"kind\":\"table\",\"columnIds\":[\"a\",\"b\"],\"columnLabels\":[\"A|\",\"\"],"
         "\"columnTypes\":[{\"type\":\"string\",\"required\":true},\"number\"]}"),
    };
    cJSON *field = lks_xnonnull(cJSON_Parse(LKS_PICK(random, definitions)));
    cJSON_AddItemToObject(field, "label",
                          lks_random_percent(random, 97) ? lks_draw_form_text(random, true)
                                                         : cJSON_CreateString(""));
    return add_extras(random, field);
}

cJSON *lks_draw_form_group(lks_random *random)
{
    return add_extras(random, lks_xnonnull(cJSON_CreateObject()));
}
