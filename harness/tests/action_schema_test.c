/* schemas/script-action.schema.json says what the tables of actions do, since it is made from them.
 */
#include "script/language.h"
#include "script/schema.h"
#include "shell.h"

#define NAME "script-action.schema.json"

static void add_choices(lks_field_type type, lks_buffer *json)
{
    lks_buffer_append_string(json, "{\"enum\":[");
    for (int i = 0; lks_choice_name(type, i) != NULL; i++)
        lks_buffer_printf(json, "%s\"%s\"", i > 0 ? "," : "", lks_choice_name(type, i));
    lks_buffer_append_string(json, "]}");
}

/* In the order of lks_field_type. The choices follow these. */
static const char *const types[][2] = {
    {"pixel", "\"type\":\"array\",\"minItems\":2,\"maxItems\":2,\"items\":{\"type\":\"integer\"}"},
    {"factor", "\"type\":\"number\",\"exclusiveMinimum\":0"},
    {"flag", "\"type\":\"boolean\""},
    {"string", "\"type\":\"string\""},
    {"needle", "\"type\":\"string\",\"minLength\":1"},
    {"strings", "\"type\":\"array\",\"items\":{\"type\":\"string\"}"},
    {"count", "\"type\":\"integer\",\"minimum\":0"},
    {"range",
     "\"type\":\"array\",\"minItems\":2,\"maxItems\":2,\"items\":{\"$ref\":\"#/$defs/count\"}"},
    {"box", "\"type\":\"array\",\"minItems\":4,\"maxItems\":4,\"items\":{\"type\":\"number\"}"},
    {"scope", "\"enum\":[\"None\",\"AttributeValue\",\"OpeningTag\",\"TextNode\","
              "\"ElementSubtree\",\"Document\"]"},
    {"color", "\"type\":\"string\",\"pattern\":\"^#[0-9a-fA-F]{6}([0-9a-fA-F]{2})?$\""},
    {"degrees", "\"type\":\"number\",\"minimum\":-360,\"maximum\":360"},
};

_Static_assert(LKS_COUNT(types) == LKS_FIELD_DIRECTION, "a type of field has no schema");

static void begin_line(const char *verb, const char *name, lks_buffer *json)
{
    lks_buffer_printf(json, "    {\"properties\":{\"%s\":{\"const\":\"%s\"},\"note\":{}", verb,
                      name);
}

/* Which fields go together. */
static void add_rules(const lks_field *fields, size_t count, lks_buffer *json)
{
    const char *lead = ",\"allOf\":[";
    for (size_t i = 0; i < count; i++) {
        lks_presence presence = fields[i].presence;
        if (presence == LKS_OPTIONAL || presence == LKS_REQUIRED)
            continue;
        lks_buffer_append_string(json, lead);
        lead = ",";
        if (presence == LKS_AT_MOST_ONE) {
            lks_buffer_printf(json, "{\"not\":{\"required\":[\"%s\",\"%s\"]}}", fields[i].name,
                              fields[i + 1].name);
            continue;
        }
        size_t end = presence == LKS_EITHER ? i + 2 : count;
        lks_buffer_printf(json, "{\"%s\":[", presence == LKS_EITHER ? "oneOf" : "anyOf");
        for (size_t j = i; j < end; j++)
            lks_buffer_printf(json, "{\"required\":[\"%s\"]}%s", fields[j].name,
                              j + 1 < end ? "," : "]}");
    }
    if (strcmp(lead, ",") == 0)
        lks_buffer_append_byte(json, ']');
}

static void add_action(lks_action_kind kind, lks_buffer *json)
{
    const lks_field *fields = lks_schemas[kind].fields;
    const char *verb = lks_is_expectation(kind) ? "expect" : "do";
    size_t count = 0;
    begin_line(verb, lks_schemas[kind].name, json);
    for (; count < LKS_MOST_FIELDS && fields[count].name != NULL; count++) {
        lks_buffer_printf(json, ",\"%s\":", fields[count].name);
        if (fields[count].type < LKS_COUNT(types))
            lks_buffer_printf(json, "{\"$ref\":\"#/$defs/%s\"}", types[fields[count].type][0]);
        else
            add_choices(fields[count].type, json);
    }
    lks_buffer_printf(json, "},\"required\":[\"%s\"", verb);
    for (size_t i = 0; i < count; i++) {
        if (fields[i].presence == LKS_REQUIRED)
            lks_buffer_printf(json, ",\"%s\"", fields[i].name);
    }
    lks_buffer_append_byte(json, ']');
    add_rules(fields, count, json);
    lks_buffer_append_string(json, ",\"additionalProperties\":false},\n");
}

static void add_holdings(unsigned holds, lks_buffer *json)
{
    /* In the order of the bits. */
    static const char *const names[] = {"string", "integer", "number", "boolean",
                                        "array",  "object",  "null"};
    const char *separator = "{\"type\":[";
    for (unsigned bit = 0; bit < LKS_COUNT(names); bit++) {
        if ((holds >> bit & 1U) == 0)
            continue;
        lks_buffer_printf(json, "%s\"%s\"", separator, names[bit]);
        separator = ",";
    }
    bool is_count = (holds & (unsigned)(LKS_HOLDS_COUNT | LKS_HOLDS_NUMBER)) == LKS_HOLDS_COUNT;
    lks_buffer_append_string(json, is_count ? "],\"minimum\":0}" : "]}");
}

static void add_format_action(const lks_language *language, const lks_language_action *action,
                              lks_buffer *json)
{
    const lks_language_field *fields = action->fields;
    size_t count = 0;
    begin_line("do", action->name, json);
    for (; count < LKS_MOST_LANGUAGE_FIELDS && fields[count].name != NULL; count++) {
        lks_buffer_printf(json, ",\"%s\":", fields[count].name);
        add_holdings(fields[count].holds, json);
    }
    lks_buffer_append_string(json, "},\"required\":[\"do\"");
    for (size_t i = 0; i < count; i++) {
        if (fields[i].is_required)
            lks_buffer_printf(json, ",\"%s\"", fields[i].name);
    }
    lks_buffer_printf(json, "],\"additionalProperties\":false,\"description\":\"For %s.\"},\n",
                      language->name);
}

static void write_schema(lks_buffer *json)
{
    lks_buffer_append_string(
        json, "{\n  \"$schema\": \"https://json-schema.org/draft/2020-12/schema\",\n"
              "  \"title\": \"A line of a Lockstep script after its header\",\n"
              "  \"description\": \"See docs/scripts.md. harness/tests/action_schema_test.c makes "
              "this file.\",\n  \"type\": \"object\",\n  \"$defs\": {\n");
    for (size_t i = 0; i < LKS_COUNT(types); i++)
        lks_buffer_printf(json, "    \"%s\": {%s}%s\n", types[i][0], types[i][1],
                          i + 1 < LKS_COUNT(types) ? "," : "");
    lks_buffer_append_string(json, "  },\n  \"anyOf\": [\n");
    for (int kind = 0; kind < LKS_ACTION_KIND_COUNT; kind++) {
        if (kind != LKS_DO_LANGUAGE)
            add_action((lks_action_kind)kind, json);
    }
    for (size_t i = 0; lks_languages[i] != NULL; i++) {
        for (size_t j = 0; j < lks_languages[i]->action_count; j++)
            add_format_action(lks_languages[i], &lks_languages[i]->actions[j], json);
    }
    lks_buffer_truncate(json, json->size - strlen(",\n"));
    lks_buffer_append_string(json, "\n  ]\n}\n");
}

START_TEST(the_schema_has_every_action)
{
    const char *path = SOURCE_FOLDER "/schemas/" NAME;
    lks_buffer json = LKS_BUFFER;
    write_schema(&json);
    if (getenv("LOCKSTEP_UPDATE_SCHEMA") != NULL)
        put_file(path, json.bytes);
    ck_assert_msg(strcmp(get_file(path), json.bytes) == 0,
                  NAME " is out of date; run this test with LOCKSTEP_UPDATE_SCHEMA=1");
    lks_buffer_free(&json);
}
END_TEST

SUITE(action_schema)
{
    tcase_add_test(tests, the_schema_has_every_action);
}
