/* The answer to `hello`. */
#include "script/fields.h"
#include "targets/adapter/replies.h"

static bool reject(lks_buffer *problem, const char *text)
{
    lks_buffer_append_string(problem, text);
    return false;
}

static bool read_words(const cJSON *reply, const char *member, lks_capability first,
                       lks_capability last, lks_greeting *greeting, lks_buffer *problem)
{
    const cJSON *words = lks_json_member(reply, member);
    lks_buffer cause = LKS_BUFFER;
    if (!cJSON_IsArray(words))
        reject(&cause, "expected a list of strings");
    for (const cJSON *word = cause.size == 0 ? words->child : NULL; word != NULL && cause.size == 0;
         word = word->next) {
        if (cJSON_IsString(word))
            lks_add_capability(&greeting->capabilities, lks_scan_string(word->valuestring), first,
                               last, &cause);
        else
            reject(&cause, "expected a list of strings");
    }
    bool is_ok = cause.size == 0;
    if (!is_ok)
        lks_buffer_printf(problem, "in \"%s\", %s", member, cause.bytes);
    lks_buffer_free(&cause);
    return is_ok;
}

static bool read_unit(const cJSON *offsets, lks_offset_unit *unit, lks_buffer *problem)
{
    for (size_t i = 0; cJSON_IsString(offsets) && i < LKS_OFFSET_UNIT_COUNT; i++) {
        if (strcmp(offsets->valuestring, lks_offset_unit_name((lks_offset_unit)i)) == 0) {
            *unit = (lks_offset_unit)i;
            return true;
        }
    }
    return offsets == NULL || reject(problem, "\"offsets\" must be utf-8, utf-16 or code-points");
}

static bool read_tolerance(const cJSON *given, lks_tolerance *tolerance, lks_buffer *problem)
{
    return given == NULL || lks_read_tolerance(given, tolerance) ||
           reject(problem, "\"tolerance\" must be [levels, pixels], with levels up to 255");
}

static void copy_label(char *to, size_t capacity, const cJSON *given)
{
    lks_copy_visible(to, capacity, cJSON_IsString(given) ? given->valuestring : "");
}

bool lks_read_greeting(const cJSON *reply, lks_greeting *greeting, lks_buffer *problem)
{
    *greeting = (lks_greeting){.unit = LKS_OFFSET_UNIT_UTF8};
    double version = cJSON_GetNumberValue(lks_json_member(reply, "lockstep"));
    if (version > LKS_PROTOCOL_VERSION) {
        lks_buffer_printf(problem,
                          "protocol version %g is newer than this release, which speaks %d",
                          version, LKS_PROTOCOL_VERSION);
        return false;
    }
    if (version != LKS_PROTOCOL_VERSION)
        return reject(problem, "it needs \"lockstep\":1");
    copy_label(greeting->name, sizeof greeting->name, lks_json_member(reply, "name"));
    copy_label(greeting->version, sizeof greeting->version, lks_json_member(reply, "version"));
    if (greeting->name[0] == '\0')
        return reject(problem, "it needs a \"name\"");
    const char *role = lks_json_string(reply, "role");
    greeting->is_renderer = role != NULL && strcmp(role, "renderer") == 0;
    if (greeting->is_renderer)
        return true;
    return read_words(reply, "can", LKS_CAN_EDIT, LKS_CAN_REORDER, greeting, problem) &&
           read_words(reply, "shows", LKS_SHOWS_SOURCE, LKS_SHOWS_BOXES, greeting, problem) &&
           (lks_json_member(reply, "promises") == NULL ||
            read_words(reply, "promises", LKS_PROMISES_FORMATTING, LKS_PROMISES_DRAGS, greeting,
                       problem)) &&
           read_unit(lks_json_member(reply, "offsets"), &greeting->unit, problem) &&
           read_tolerance(lks_json_member(reply, "tolerance"), &greeting->tolerance, problem) &&
           lks_validate_capabilities(greeting->capabilities, problem);
}
