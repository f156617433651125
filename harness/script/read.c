#include <lockstep/canvas.h>

#include "base/encoding.h"
#include "script/fields.h"
#include "script/limits.h"
#include "script/script.h"

static bool read_version(const lks_script_place *place, const cJSON *header)
{
    const cJSON *version = lks_json_member(header, "lockstep");
    if (version == NULL)
        return lks_script_mistake(place, "lockstep",
                                  "missing; a script starts with a header such as "
                                  "{\"lockstep\":1,\"document\":\"logo.svg\"}");
    if (cJSON_GetNumberValue(version) > LKS_SCRIPT_VERSION)
        return lks_script_mistake(place, "lockstep",
                                  "format version %g is newer than this release, which reads %d",
                                  version->valuedouble, LKS_SCRIPT_VERSION);
    return cJSON_GetNumberValue(version) == LKS_SCRIPT_VERSION ||
           lks_script_mistake(place, "lockstep", "expected the number %d", LKS_SCRIPT_VERSION);
}

static bool read_document(const lks_script_place *place, const cJSON *header, lks_script *script)
{
    const cJSON *name = lks_json_member(header, "document");
    const cJSON *source = lks_json_member(header, "source");
    if ((name == NULL) == (source == NULL))
        return lks_script_mistake(place, "document", "give either it or \"source\"");
    const cJSON *given = name != NULL ? name : source;
    if (!cJSON_IsString(given))
        return lks_script_mistake(place, given->string, "expected a string");
    script->is_text = source != NULL;
    if (script->is_text) {
        lks_buffer_append_string(&script->document, given->valuestring);
        return true;
    }
    script->document_path = lks_path_beside(place->path, given->valuestring);
    lks_buffer cause = LKS_BUFFER;
    bool is_ok = lks_read_file(script->document_path, &script->document, &cause);
    if (!is_ok) {
        lks_script_mistake(place, "document", "%s", "");
        lks_buffer_append_visible(place->problem, cause.bytes, cause.size, SIZE_MAX);
    }
    lks_buffer_free(&cause);
    return is_ok;
}

static bool read_format(const lks_script_place *place, const cJSON *header,
                        lks_script_settings *settings)
{
    const cJSON *name = lks_json_member(header, "format");
    const char *document = lks_json_string(header, "document");
    if (name == NULL) {
        settings->language = document != NULL ? lks_language_of_path(document) : &lks_svg_language;
        return true;
    }
    settings->language = cJSON_IsString(name) ? lks_language_named(name->valuestring) : NULL;
    if (settings->language != NULL)
        return true;
    lks_script_mistake(place, "format", "expected one of ");
    lks_list_language_names(place->problem);
    return false;
}

static bool read_settings(const lks_script_place *place, const cJSON *header,
                          lks_script_settings *settings)
{
    const cJSON *canvas = lks_json_member(header, "canvas");
    const cJSON *zoom = lks_json_member(header, "zoom");
    const cJSON *pan = lks_json_member(header, "pan");
    const cJSON *fault = lks_json_member(header, "fault");
    if ((canvas && !lks_field_read(place, canvas, LKS_FIELD_PIXEL, &settings->canvas)) ||
        (zoom && !lks_field_read(place, zoom, LKS_FIELD_FACTOR, &settings->view.zoom)))
        return false;
    lks_pixel size = settings->canvas;
    if (canvas != NULL &&
        (size.x < 1 || size.y < 1 || size.x > LKS_CANVAS_MAX_SIDE || size.y > LKS_CANVAS_MAX_SIDE))
        return lks_script_mistake(place, "canvas", "each side must be from 1 to %d pixels",
                                  LKS_CANVAS_MAX_SIDE);
    if (zoom != NULL && (settings->view.zoom < 1e-9 || settings->view.zoom > 1e9))
        return lks_script_mistake(place, "zoom", "expected a number from 1e-9 to 1e9");

    double offset[2] = {0, 0};
    if (pan != NULL && !lks_json_numbers(pan, offset, 2))
        return lks_script_mistake(place, "pan", "expected [x, y]");
    settings->view.pan = (lks_point){offset[0], offset[1]};

    if (fault == NULL)
        return true;
    if (!cJSON_IsString(fault) || strlen(fault->valuestring) >= sizeof settings->fault)
        return lks_script_mistake(place, "fault", "expected a name from `lockstep faults`");
    memcpy(settings->fault, fault->valuestring, strlen(fault->valuestring) + 1);
    return true;
}

static bool read_engine_settings(const lks_script_place *place, const cJSON *header,
                                 lks_script_settings *settings)
{
    const cJSON *full = lks_json_member(header, "full_reparse");
    const cJSON *limits = lks_json_member(header, "limits");
    if (full != NULL && !lks_field_read(place, full, LKS_FIELD_FLAG, &settings->reparses_fully))
        return false;
    if (limits != NULL && !cJSON_IsObject(limits))
        return lks_script_mistake(place, "limits", "expected an object such as {\"depth\":1000}");
    for (const cJSON *item = limits != NULL ? limits->child : NULL; item; item = item->next) {
        size_t *limit = lks_limit_named(&settings->limits, lks_scan_string(item->string));
        if (limit == NULL) {
            lks_script_mistake(place, item->string, "not a limit; those are ");
            lks_list_limit_names(place->problem);
            return false;
        }
        double value = cJSON_GetNumberValue(item);
        if (!(value >= 1 && value <= INT32_MAX) || (double)(size_t)value != value)
            return lks_script_mistake(place, item->string, "expected a whole number from 1 to %d",
                                      INT32_MAX);
        *limit = (size_t)value;
    }
    return true;
}

static bool read_run_settings(const lks_script_place *place, const cJSON *header,
                              lks_script_settings *settings)
{
    const cJSON *free_render = lks_json_member(header, "free_render");
    const cJSON *twice = lks_json_member(header, "twice");
    const cJSON *seconds = lks_json_member(header, "step_seconds");
    const cJSON *memory = lks_json_member(header, "memory_mb");
    lks_count megabytes = {0};
    bool is_ok =
        (!free_render ||
         lks_field_read(place, free_render, LKS_FIELD_FLAG, &settings->renders_freely)) &&
        (!twice || lks_field_read(place, twice, LKS_FIELD_FLAG, &settings->plays_twice)) &&
        (!seconds || lks_field_read(place, seconds, LKS_FIELD_FACTOR, &settings->step_seconds)) &&
        (!memory || lks_field_read(place, memory, LKS_FIELD_COUNT, &megabytes));
    settings->memory_megabytes = megabytes.value;
    const cJSON *tolerance = lks_json_member(header, "tolerance");
    return is_ok && (tolerance == NULL || lks_read_tolerance(tolerance, &settings->tolerance) ||
                     lks_script_mistake(place, "tolerance",
                                        "expected [levels, pixels], with levels up to 255"));
}

static bool read_key(const lks_script_place *place, const cJSON *header, lks_script *script)
{
    const cJSON *key = lks_json_member(header, "key");
    if (key == NULL)
        return true;
    if (!cJSON_IsString(key) || strlen(key->valuestring) >= sizeof script->key)
        return lks_script_mistake(place, "key", "expected a key such as tree:stale-text+cr");
    lks_copy_visible(script->key, sizeof script->key, key->valuestring);
    return true;
}

static bool read_known(const lks_script_place *place, const cJSON *header, lks_script *script)
{
    const cJSON *known = lks_json_member(header, "known");
    if (known == NULL)
        return true;
    const char *text = cJSON_IsString(known) ? known->valuestring : "";
    if (strchr(text, '/') == strrchr(text, '/') || strlen(text) >= sizeof script->known)
        return lks_script_mistake(place, "known",
                                  "expected a signature such as render/pixels/edit");
    lks_copy_visible(script->known, sizeof script->known, text);
    return true;
}

static bool read_header(const lks_script_place *place, const cJSON *header, lks_script *script)
{
    static const char *const names[] = {
        "lockstep",  "document",  "source",       "canvas",      "zoom",  "pan",
        "fault",     "limits",    "full_reparse", "free_render", "twice", "step_seconds",
        "memory_mb", "tolerance", "format",       "known",       "key",   "note"};
    return read_version(place, header) &&
           lks_require_known_fields(place, header, names, LKS_COUNT(names)) &&
           read_format(place, header, &script->settings) &&
           read_settings(place, header, &script->settings) &&
           read_engine_settings(place, header, &script->settings) &&
           read_run_settings(place, header, &script->settings) &&
           read_known(place, header, script) && read_key(place, header, script) &&
           read_document(place, header, script);
}

static cJSON *parse_object(const lks_script_place *place, lks_scan line)
{
    if (lks_json_find_nul(line) != NULL) {
        lks_script_mistake(place, NULL, "a script cannot hold the character U+0000");
        return NULL;
    }
    const char *stop = line.at;
    cJSON *value = lks_json_parse_start(line, &stop);
    /* A number in a language's action is passed on as it is written. */
    if (value != NULL && stop == line.end && cJSON_IsObject(value))
        return lks_xnonnull(lks_json_keep_digits(value, line) == LKS_OK ? value : NULL);
    if (value == NULL || stop != line.end)
        lks_script_mistake(place, NULL, "not valid JSON, at byte %zu of the line",
                           (size_t)(stop - line.at) + 1);
    else
        lks_script_mistake(place, NULL, "expected one JSON object on the line");
    cJSON_Delete(value);
    return NULL;
}

static bool read_line(const lks_script_place *place, lks_scan line, bool is_header,
                      lks_script *script)
{
    cJSON *object = parse_object(place, line);
    if (object == NULL)
        return false;
    if (!is_header)
        LKS_ADD(&script->actions, (lks_action){.line = place->line});
    bool is_ok = is_header ? read_header(place, object, script)
                           : lks_action_read(place, object, lks_language_of(&script->settings),
                                             &script->actions.items[script->actions.count - 1]);
    cJSON_Delete(object);
    return is_ok;
}

static bool read_lines(const char *path, lks_scan text, lks_script *script, lks_buffer *problem)
{
    lks_script_place place = {path, 0, problem};
    bool has_header = false;
    while (!lks_scan_done(&text)) {
        lks_scan line = {text.at, text.at};
        while (line.end < text.end && *line.end != '\n' && *line.end != '\r')
            line.end++;
        text.at = line.end;
        lks_scan_byte(&text, '\r');
        lks_scan_byte(&text, '\n');
        place.line++;

        line = lks_scan_trimmed(line);
        if (lks_scan_done(&line))
            continue;
        if (!read_line(&place, line, !has_header, script))
            return false;
        has_header = true;
    }
    place.line = 1;
    return has_header || lks_script_mistake(&place, NULL, "the script is empty");
}

bool lks_script_parse(const char *path, lks_scan text, lks_script *script, lks_buffer *problem)
{
    /* A script declares no encoding, so this only honours a byte order mark. */
    lks_buffer decoded = LKS_BUFFER;
    lks_encoding encoding;
    lks_error error;
    bool is_ok = lks_decode_xml(text, &encoding, &decoded, &error) == LKS_OK;
    if (is_ok)
        is_ok = read_lines(path, lks_buffer_scan(&decoded), script, problem);
    else
        lks_describe_error(problem, path, &error);
    lks_buffer_free(&decoded);
    return is_ok;
}

bool lks_script_read(const char *path, lks_script *script, lks_buffer *problem)
{
    lks_buffer text = LKS_BUFFER;
    bool is_ok = lks_read_file(path, &text, problem) &&
                 lks_script_parse(path, lks_buffer_scan(&text), script, problem);
    lks_buffer_free(&text);
    return is_ok;
}
