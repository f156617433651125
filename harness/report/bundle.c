#include "report/bundle.h"

#include <inttypes.h>
#include <stdio.h>

#include "report/recording.h"
#include "support/json.h"

enum {
    BUNDLE_VERSION = 1,
    MOST_TOLD_ACTIONS = 8,
    MOST_TOLD_BYTES = 140,
    MOST_TOLD_SOURCE_BYTES = 300
};

static void tell_line(lks_buffer *story, const char *label, const lks_buffer *text)
{
    if (text->size > 0)
        lks_buffer_printf(story, "  %-9s %s\n", label, text->bytes);
}

void lks_tell_failure(const lks_session *session, lks_buffer *story)
{
    const lks_failure *failure = &session->checker->failure;
    const lks_script *script = session->script;
    lks_buffer_printf(story, "FAILED %s: %s\n", failure->invariant,
                      lks_buffer_string(&failure->message));
    tell_line(story, "expected", &failure->expected);
    tell_line(story, "actual", &failure->actual);

    lks_buffer line = LKS_BUFFER;
    if (script->is_text && script->document.size <= MOST_TOLD_SOURCE_BYTES)
        lks_buffer_append_visible(&line, script->document.bytes, script->document.size, SIZE_MAX);
    tell_line(story, "document", &line);
    size_t first = session->action_count - lks_min(session->action_count, MOST_TOLD_ACTIONS);
    for (size_t i = first; i < session->action_count; i++) {
        lks_buffer_truncate(&line, 0);
        lks_action_print(&script->actions.items[i], &line);
        lks_buffer_printf(story, "  action %-2zu ", i + 1);
        lks_buffer_append_visible(story, line.bytes, line.size - 1, MOST_TOLD_BYTES);
        lks_buffer_append_byte(story, '\n');
    }
    lks_buffer_free(&line);
}

typedef struct writer {
    const char *folder;
    lks_buffer *problem;
    char *path;
} writer;

/* Valid until the next call. */
static const char *path_of(writer *out, const char *name)
{
    free(out->path);
    out->path = lks_sure_format("%s/%s", out->folder, name);
    return out->path;
}

static bool write_text(writer *out, const char *name, const lks_buffer *text)
{
    return lks_write_file(path_of(out, name), lks_buffer_scan(text), out->problem);
}

static bool write_read_out(writer *out, const char *name, const lks_checker *checker,
                           void (*read)(lks_editor *, lks_buffer *))
{
    lks_buffer text = LKS_BUFFER;
    read(checker->editor, &text);
    bool is_ok = write_text(out, name, &text);
    lks_buffer_free(&text);
    return is_ok;
}

static bool write_evidence(writer *out, const lks_recording *recording)
{
    const lks_checker *checker = recording->session.checker;
    const lks_frame_pair *failing = &recording->failing;
    const lks_frame_pair *settled = &recording->last_settled;
    const lks_moment *before = checker->input != NULL ? &checker->before : &checker->after;
    return write_text(out, "source-before.svg", &before->source) &&
           write_read_out(out, "source-after.svg", checker, checker->target->read_source) &&
           write_read_out(out, "pane.txt", checker, checker->target->read_pane) &&
           write_text(out, "anchors.txt", &recording->anchor_trace) &&
           write_text(out, "scopes.tsv", &recording->scope_log) &&
           lks_write_comparison(path_of(out, "failing"), &failing->live, &failing->reference,
                                out->problem) &&
           lks_write_comparison(path_of(out, "settled"), &settled->live, &settled->reference,
                                out->problem);
}

static void add_failure(cJSON *manifest, const lks_provenance *from, const lks_session *session)
{
    const lks_checker *checker = session->checker;
    const lks_failure *failure = &checker->failure;
    bool reproduces = failure->invariant != NULL;
    cJSON_AddStringToObject(manifest, "invariant",
                            reproduces ? failure->invariant : from->invariant);
    cJSON_AddStringToObject(manifest, "message",
                            reproduces ? lks_buffer_string(&failure->message) : from->message);
    cJSON_AddStringToObject(manifest, "expected", lks_buffer_string(&failure->expected));
    cJSON_AddStringToObject(manifest, "actual", lks_buffer_string(&failure->actual));
    cJSON_AddBoolToObject(manifest, "reproduces", reproduces);
    lks_json_add_count(manifest, "step", checker->tally.steps);
    lks_json_add_count(manifest, "actions", session->script->actions.count);
    cJSON *scopes = cJSON_AddObjectToObject(manifest, "scopes");
    for (int scope = LKS_SCOPE_ATTRIBUTE_VALUE; scope <= LKS_SCOPE_DOCUMENT; scope++)
        lks_json_add_count(scopes, lks_scope_name((lks_scope)scope), checker->tally.scopes[scope]);
    lks_json_add_count(manifest, "fallbacks", checker->tally.scopes[LKS_SCOPE_DOCUMENT]);
}

static void add_settings(cJSON *manifest, const lks_session *session)
{
    const lks_script_settings *used = &session->settings;
    cJSON *settings = cJSON_AddObjectToObject(manifest, "settings");
    cJSON_AddStringToObject(settings, "target", session->target->name);
    lks_json_add_numbers(settings, "canvas", (double[]){used->canvas.x, used->canvas.y}, 2);
    lks_json_add_numbers(settings, "zoom", &used->view.zoom, 1);
    lks_json_add_numbers(settings, "pan", (double[]){used->view.pan.x, used->view.pan.y}, 2);
    if (used->fault[0] != '\0')
        cJSON_AddStringToObject(settings, "fault", used->fault);
}

static void add_font(void *fonts, const char *name, uint64_t hash)
{
    char *text = lks_sure_format("xxh3:%016" PRIx64, hash);
    cJSON_AddStringToObject(fonts, name, text);
    free(text);
}

static bool write_manifest(writer *out, const lks_bundle *bundle, const lks_session *session)
{
    const lks_provenance *from = &bundle->provenance;
    cJSON *manifest = cJSON_CreateObject();
    cJSON_AddNumberToObject(manifest, "lockstep", BUNDLE_VERSION);
    cJSON_AddStringToObject(manifest, "version", lks_version());
    add_failure(manifest, from, session);
    cJSON_AddStringToObject(manifest, "origin", from->origin);
    if (from->is_seeded) {
        lks_json_add_uint64(manifest, "seed", from->seed);
        lks_json_add_uint64(manifest, "run", from->run);
    }
    lks_json_add_count(manifest, "original_step", from->step);
    lks_json_add_count(manifest, "original_actions", bundle->original.actions.count);
    add_settings(manifest, session);
    session->target->visit_fonts(add_font, cJSON_AddObjectToObject(manifest, "fonts"));
    /* From inside the folder, so that it stays true wherever that is moved. */
    cJSON_AddStringToObject(manifest, "replay", "lockstep replay .");

    lks_buffer text = LKS_BUFFER;
    lks_json_finish(manifest, true, &text);
    bool is_ok = write_text(out, "manifest.json", &text);
    lks_buffer_free(&text);
    return is_ok;
}

bool lks_bundle_write(const lks_target *target, const lks_bundle *bundle, const char *folder,
                      lks_buffer *story, lks_buffer *problem)
{
    lks_recording recording;
    lks_record(target, &bundle->shrunk, &recording);
    const lks_session *session = &recording.session;
    if (session->state == LKS_SESSION_FAILED)
        lks_tell_failure(session, story);
    else
        lks_buffer_printf(story, "FAILED %s: %s\n  It did not fail again when it was replayed.\n",
                          bundle->provenance.invariant, bundle->provenance.message);

    /* The scripts come first and the manifest last: a folder that has one is complete. */
    writer out = {folder, problem, NULL};
    if (session->checker == NULL)
        lks_session_describe_mistake(session, folder, problem);
    bool is_ok =
        session->checker != NULL && lks_make_folder(folder, problem) &&
        lks_script_write(&bundle->original, path_of(&out, "original.jsonl"), "original.svg",
                         problem) &&
        lks_script_write(&bundle->shrunk, path_of(&out, "script.jsonl"), "document.svg", problem) &&
        write_evidence(&out, &recording) && write_manifest(&out, bundle, session);
    free(out.path);
    lks_recording_free(&recording);
    return is_ok;
}

static const char *string_in(const cJSON *manifest, const char *name)
{
    const char *string = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(manifest, name));
    return string != NULL ? string : "";
}

static bool read_provenance(const char *path, const cJSON *manifest, lks_provenance *from,
                            lks_buffer *problem)
{
    double version = cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(manifest, "lockstep"));
    if (version > BUNDLE_VERSION) {
        lks_buffer_printf(problem,
                          "%s: format version %g is newer than this release, which reads %d", path,
                          version, BUNDLE_VERSION);
        return false;
    }
    if (version != BUNDLE_VERSION || string_in(manifest, "invariant")[0] == '\0') {
        lks_buffer_printf(problem, "%s: not a bundle's manifest: %s", path,
                          manifest == NULL ? "it is not valid JSON"
                                           : "it needs \"lockstep\" and \"invariant\"");
        return false;
    }
    double step = cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(manifest, "original_step"));
    *from = (lks_provenance){.origin = lks_sure_string(string_in(manifest, "origin")),
                             .message = lks_sure_string(string_in(manifest, "message")),
                             .step = step >= 0 && step <= UINT32_MAX ? (uint64_t)step : 0,
                             .is_seeded = string_in(manifest, "seed")[0] != '\0',
                             .seed = strtoull(string_in(manifest, "seed"), NULL, 10),
                             .run = strtoull(string_in(manifest, "run"), NULL, 10)};
    snprintf(from->invariant, sizeof from->invariant, "%s", string_in(manifest, "invariant"));
    return true;
}

static void read_fonts(const cJSON *manifest, lks_bundle *bundle)
{
    const cJSON *fonts = cJSON_GetObjectItemCaseSensitive(manifest, "fonts");
    for (const cJSON *font = cJSON_IsObject(fonts) ? fonts->child : NULL; font; font = font->next) {
        LKS_ADD(&bundle->font_names, lks_sure_string(font->string));
        LKS_ADD(&bundle->font_hashes, lks_sure_string(string_in(fonts, font->string)));
    }
}

void lks_tell_font_changes(const lks_target *target, const lks_bundle *bundle, lks_buffer *story)
{
    enum {
        SHOWN_BYTES = 60
    };
    cJSON *present = cJSON_CreateObject();
    target->visit_fonts(add_font, present);
    for (size_t i = 0; i < bundle->font_names.count; i++) {
        const char *name = bundle->font_names.items[i];
        if (strcmp(string_in(present, name), bundle->font_hashes.items[i]) == 0)
            continue;
        lks_buffer_append_string(story, "The font ");
        lks_buffer_append_visible(story, name, strlen(name), SHOWN_BYTES);
        lks_buffer_append_string(
            story,
            " differs from the one this was recorded with, so text may not replay the same.\n");
    }
    cJSON_Delete(present);
}

bool lks_bundle_read(const char *folder, lks_bundle *bundle, lks_buffer *problem)
{
    *bundle = (lks_bundle){.original = lks_script_make(), .shrunk = lks_script_make()};
    if (!lks_is_folder(folder)) {
        lks_buffer_printf(problem, "%s: not a folder; a bundle is one, and `run` takes a script",
                          folder);
        return false;
    }
    writer in = {folder, problem, NULL};
    lks_buffer text = LKS_BUFFER;
    bool is_ok = lks_read_file(path_of(&in, "manifest.json"), &text, problem);
    cJSON *manifest = cJSON_Parse(lks_buffer_string(&text));
    is_ok = is_ok && read_provenance(in.path, manifest, &bundle->provenance, problem) &&
            lks_script_read(path_of(&in, "script.jsonl"), &bundle->shrunk, problem) &&
            lks_script_read(path_of(&in, "original.jsonl"), &bundle->original, problem);
    read_fonts(manifest, bundle);
    cJSON_Delete(manifest);
    lks_buffer_free(&text);
    free(in.path);
    return is_ok;
}

void lks_bundle_free(lks_bundle *bundle)
{
    free(bundle->provenance.origin);
    free(bundle->provenance.message);
    lks_strings_free(&bundle->font_names);
    lks_strings_free(&bundle->font_hashes);
    lks_script_free(&bundle->original);
    lks_script_free(&bundle->shrunk);
}
