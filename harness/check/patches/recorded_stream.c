/* cJSON keeps no positions, so the brackets around patches are walked here, and it reads the rest.
 */
#include "check/patches/recorded_stream.h"

#include "base/json.h"
#include "base/utf8.h"

typedef struct walk {
    lks_scan text;
    lks_scan rest;
    lks_wire_reader *reader;
    lks_buffer *problem;
    size_t cycle_count;
    size_t patch_count; /* In this cycle. */
    bool follows_bare_patch;
} walk;

typedef bool item_reader(walk *at);

static bool fail_at(const walk *at, const char *place, const char *cause)
{
    lks_position position = lks_utf8_position(at->text.at, (size_t)(place - at->text.at));
    lks_buffer_printf(at->problem, "%zu:%zu: %s", position.line, position.column, cause);
    return false;
}

static char peek(walk *at)
{
    lks_scan_spaces(&at->rest);
    return lks_scan_peek(&at->rest);
}

/* NULL after failing. */
static cJSON *parse_value(walk *at)
{
    peek(at);
    cJSON *value =
        cJSON_ParseWithLengthOpts(at->rest.at, lks_scan_length(at->rest), &at->rest.at, false);
    if (value == NULL)
        fail_at(at, at->rest.at, "not valid JSON");
    return value;
}

static bool skip_value(walk *at)
{
    cJSON *value = parse_value(at);
    bool is_ok = value != NULL;
    cJSON_Delete(value);
    return is_ok;
}

/* `brackets` is "[]" or "{}". */
static bool read_items(walk *at, const char *brackets, item_reader *read_item)
{
    if (peek(at) != brackets[0])
        return fail_at(at, at->rest.at,
                       brackets[0] == '[' ? "expected an array" : "expected an object");
    at->rest.at++;
    bool has_more = peek(at) != brackets[1];
    while (has_more) {
        if (!read_item(at))
            return false;
        has_more = peek(at) == ',' && lks_scan_byte(&at->rest, ',');
    }
    return lks_scan_byte(&at->rest, brackets[1]) || fail_at(at, at->rest.at, "not valid JSON");
}

static bool read_patch(walk *at)
{
    enum {
        SHOWN_BYTES = 160
    };
    peek(at);
    const char *start = at->rest.at;
    cJSON *patch = parse_value(at);
    if (patch == NULL)
        return false;
    at->patch_count++;
    const char *cause = lks_wire_reader_apply(at->reader, patch);
    if (cause != NULL) {
        char *shown = lks_xnonnull(cJSON_PrintUnformatted(patch));
        fail_at(at, start, "");
        lks_buffer_printf(at->problem, "patch %zu of cycle %zu: %s: ", at->patch_count,
                          at->cycle_count, cause);
        lks_buffer_append_visible(at->problem, shown, strlen(shown), SHOWN_BYTES);
        free(shown);
    }
    cJSON_Delete(patch);
    return cause == NULL;
}

static void begin_cycle(walk *at)
{
    at->cycle_count++;
    at->patch_count = 0;
    at->follows_bare_patch = false;
    lks_mirror_begin_cycle(at->reader->mirror);
}

static bool read_cycle(walk *at)
{
    begin_cycle(at);
    return read_items(at, "[]", read_patch);
}

/* Nothing shows where a cycle of patches outside any array ends, so a run of them is one. */
static bool read_bare_patch(walk *at)
{
    if (!at->follows_bare_patch)
        begin_cycle(at);
    at->follows_bare_patch = true;
    return read_patch(at);
}

/* Read one member of an object: with `read_value` if it is the one wanted. */
static bool read_member(walk *at, const char *wanted, item_reader *read_value)
{
    if (peek(at) != '"')
        return fail_at(at, at->rest.at, "not valid JSON");
    cJSON *name = parse_value(at);
    if (name == NULL)
        return false;
    bool is_wanted = strcmp(name->valuestring, wanted) == 0;
    cJSON_Delete(name);
    if (peek(at) != ':')
        return fail_at(at, at->rest.at, "not valid JSON");
    at->rest.at++;
    return is_wanted ? read_value(at) : skip_value(at);
}

static bool read_step_member(walk *at)
{
    return read_member(at, "patches", read_cycle);
}

static bool read_step(walk *at)
{
    size_t cycle_count = at->cycle_count;
    peek(at);
    const char *start = at->rest.at;
    return read_items(at, "{}", read_step_member) &&
           (at->cycle_count > cycle_count || fail_at(at, start, "a step needs \"patches\""));
}

static bool read_steps(walk *at)
{
    return read_items(at, "[]", read_step);
}

static bool read_recording_member(walk *at)
{
    return read_member(at, "steps", read_steps);
}

static bool read_object(walk *at)
{
    walk ahead = *at;
    cJSON *object = parse_value(&ahead);
    bool is_recording = lks_json_member(object, "steps") != NULL;
    bool is_step = lks_json_member(object, "patches") != NULL;
    bool is_patch = lks_json_member(object, "type") != NULL;
    bool is_json = object != NULL;
    cJSON_Delete(object);
    if (is_recording)
        return read_items(at, "{}", read_recording_member);
    if (is_step)
        return read_step(at);
    if (is_patch)
        return read_bare_patch(at);
    return is_json &&
           fail_at(
               at, at->rest.at,
               "expected a patch, an array of them, or an object with \"steps\" or \"patches\"");
}

static bool read_outermost(walk *at)
{
    if (peek(at) == '{')
        return read_object(at);
    walk inside = *at;
    bool holds_cycles = lks_scan_byte(&inside.rest, '[') && peek(&inside) == '[';
    return holds_cycles ? read_items(at, "[]", read_cycle) : read_cycle(at);
}

bool lks_follow_recorded_stream(lks_scan text, lks_wire_reader *reader, lks_buffer *problem)
{
    walk at = {.text = text, .rest = text, .reader = reader, .problem = problem};
    const char *nul = lks_json_find_nul(text);
    if (nul != NULL)
        return fail_at(&at, nul, "the character U+0000 is not allowed");
    do {
        if (!read_outermost(&at))
            return false;
    } while (peek(&at) != '\0');
    return true;
}
