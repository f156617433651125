#include "report/bundle/bundle.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#include "report/bundle/checksums.h"
#include "report/bundle/evidence.h"
#include "report/bundle/narration.h"
#include "report/bundle/page.h"
#include "report/bundle/story.h"
#include "run/source_name.h"
#include "support/json.h"

enum {
    BUNDLE_VERSION = 1,
    MOST_TOLD_ERROR_LINES = 3
};

void lks_provenance_describe(lks_provenance *from, const lks_finding *finding)
{
    LKS_COPY_TEXT(from->invariant, finding->invariant);
    lks_finding_signature(finding, from->signature);
    from->message = lks_xstrdup(finding->message);
    from->errors = lks_xstrdup(finding->errors);
    from->step = finding->step;
    lks_finding_signature(finding, from->original_signature);
}

/* Shrinking may change the last part of a signature, and never the first two. */
static bool has_cause_of(const char *signature, const lks_finding *finding)
{
    lks_scan rest = lks_scan_string(signature);
    return finding->state == LKS_SESSION_FAILED && lks_scan_literal(&rest, finding->invariant) &&
           lks_scan_byte(&rest, '/') && lks_scan_literal(&rest, finding->cause) &&
           lks_scan_byte(&rest, '/');
}

bool lks_is_shrunk_failure(const lks_provenance *from, const lks_finding *finding)
{
    return has_cause_of(from->signature, finding);
}

bool lks_is_original_failure(const lks_provenance *from, const lks_finding *finding)
{
    /* The step at which memory runs out depends on the machine. */
    return has_cause_of(from->original_signature, finding) &&
           (finding->step == from->step || strcmp(finding->invariant, "memory") == 0);
}

typedef struct writer {
    lks_folder folder;
    lks_buffer *problem;
} writer;

static bool write_text(writer *out, const char *name, lks_scan text)
{
    return lks_write_file(lks_path_in(&out->folder, name), text, out->problem);
}

void lks_add_flaky_rate(cJSON *object, lks_repetition repetition)
{
    if (!lks_is_flaky(repetition))
        return;
    cJSON *rate = cJSON_AddObjectToObject(object, "flaky");
    lks_json_add_count(rate, "plays", repetition.plays);
    lks_json_add_count(rate, "failures", repetition.failures);
}

static unsigned small_count_in(const cJSON *object, const char *name)
{
    const cJSON *member = lks_json_member(object, name);
    return lks_json_is_count(member) ? (unsigned)member->valueint : 0;
}

lks_repetition lks_read_flaky_rate(const cJSON *object)
{
    const cJSON *rate = lks_json_member(object, "flaky");
    return (lks_repetition){small_count_in(rate, "plays"), small_count_in(rate, "failures")};
}

static void add_failure(cJSON *manifest, const lks_bundle *bundle, const lks_finding *finding)
{
    const lks_provenance *from = &bundle->provenance;
    const lks_tally *tally = &finding->tally;
    bool reproduces = finding->state == LKS_SESSION_FAILED;
    cJSON_AddStringToObject(manifest, "invariant",
                            reproduces ? finding->invariant : from->invariant);
    cJSON_AddStringToObject(manifest, "signature", from->signature);
    if (from->key[0] != '\0')
        cJSON_AddStringToObject(manifest, "key", from->key);
    lks_add_flaky_rate(manifest, from->repetition);
    cJSON_AddStringToObject(manifest, "message", reproduces ? finding->message : from->message);
    cJSON_AddStringToObject(manifest, "expected", finding->expected);
    cJSON_AddStringToObject(manifest, "actual", finding->actual);
    cJSON_AddBoolToObject(manifest, "reproduces", reproduces);
    lks_json_add_count(manifest, "step", finding->step);
    lks_json_add_count(manifest, "actions", bundle->shrunk.actions.count);
    cJSON *scopes = cJSON_AddObjectToObject(manifest, "scopes");
    for (int scope = LKS_SCOPE_ATTRIBUTE_VALUE; scope <= LKS_SCOPE_DOCUMENT; scope++)
        lks_json_add_count(scopes, lks_scope_name((lks_scope)scope), tally->scopes[scope]);
    lks_json_add_count(manifest, "fallbacks", tally->scopes[LKS_SCOPE_DOCUMENT]);
}

static void add_settings(cJSON *manifest, const lks_target *target, const lks_script_settings *used)
{
    cJSON *settings = cJSON_AddObjectToObject(manifest, "settings");
    cJSON_AddStringToObject(settings, "target", target->name);
    if (target->version != NULL && target->version[0] != '\0')
        cJSON_AddStringToObject(settings, "target_version", target->version);
    if (target->is_external)
        cJSON_AddTrueToObject(settings, "outside");
    cJSON_AddStringToObject(settings, "format", lks_language_of(used)->name);
    lks_json_add_numbers(settings, "canvas", (double[]){used->canvas.x, used->canvas.y}, 2);
    lks_json_add_numbers(settings, "zoom", &used->view.zoom, 1);
    lks_json_add_numbers(settings, "pan", (double[]){used->view.pan.x, used->view.pan.y}, 2);
    if (used->fault[0] != '\0')
        cJSON_AddStringToObject(settings, "fault", used->fault);
}

static void add_font(void *fonts, const char *name, uint64_t hash)
{
    char *text = lks_xformat("xxh3:%016" PRIx64, hash);
    cJSON_AddStringToObject(fonts, name, text);
    free(text);
}

static cJSON *fonts_of(const lks_target *target)
{
    cJSON *fonts = cJSON_CreateObject();
    if (target->scene != NULL)
        target->scene->visit_fonts(add_font, fonts);
    return fonts;
}

static cJSON *make_manifest(const lks_target *target, const lks_bundle *bundle,
                            const lks_finding *finding)
{
    const lks_provenance *from = &bundle->provenance;
    cJSON *manifest = cJSON_CreateObject();
    cJSON_AddNumberToObject(manifest, "lockstep", BUNDLE_VERSION);
    cJSON_AddStringToObject(manifest, "version", lks_version());
    add_failure(manifest, bundle, finding);
    cJSON_AddStringToObject(manifest, "origin", from->origin);
    if (from->is_seeded) {
        lks_json_add_uint64(manifest, "seed", from->seed);
        lks_json_add_uint64(manifest, "run", from->run);
        lks_json_add_count(manifest, "part", from->part);
    }
    cJSON_AddStringToObject(manifest, "original_signature", from->original_signature);
    lks_json_add_count(manifest, "original_step", from->step);
    lks_json_add_count(manifest, "original_actions", bundle->original.actions.count);
    add_settings(manifest, target, &finding->settings);
    cJSON_AddItemToObject(manifest, "fonts", fonts_of(target));
    /* From inside the folder, so that it stays true wherever that is moved. */
    cJSON_AddStringToObject(manifest, "replay",
                            target->process.is_guarded ? "lockstep replay . --target COMMAND"
                                                       : "lockstep replay .");
    return manifest;
}

/* Tell of the play in `story`. Returns a sentence if it was not the recorded failure, and else "".
 */
static char *tell_play(const lks_target *target, lks_bundle *bundle, lks_finding *finding,
                       const lks_strings *narration, lks_buffer *story)
{
    lks_provenance *from = &bundle->provenance;
    if (finding->state == LKS_SESSION_FAILED && strcmp(finding->invariant, from->invariant) == 0) {
        lks_finding_signature(finding, from->signature);
        lks_tell_failure(finding, &bundle->shrunk, narration, story);
        if (finding->is_fatal && target->process.is_guarded)
            lks_tell_errors(finding, MOST_TOLD_ERROR_LINES, story);
        return lks_xstrdup("");
    }
    char *caveat;
    if (finding->state == LKS_SESSION_FAILED) {
        caveat =
            lks_xformat("When it was replayed, it failed with %s instead.", finding->invariant);
        *finding = (lks_finding){.settings = finding->settings};
    } else {
        caveat = lks_xstrdup(finding->state == LKS_SESSION_INTERRUPTED
                                 ? "There was no time to replay it."
                                 : "It did not fail again when it was replayed.");
    }
    lks_buffer_printf(story, "FAILED %s: %s\n  %s\n", from->invariant, from->message, caveat);
    return caveat;
}

/* The manifest comes last: a folder that has one is complete. */
static bool write_files(writer *out, const lks_bundle *bundle, const lks_page *page)
{
    lks_buffer html = LKS_BUFFER;
    lks_buffer manifest = LKS_BUFFER;
    lks_page_print(page, &html);
    bool is_ok =
        lks_make_folder(out->folder.path, out->problem) &&
        lks_script_write(&bundle->original, lks_path_in(&out->folder, "original.jsonl"),
                         lks_source_name("original", &bundle->original).text, out->problem) &&
        lks_script_write(&bundle->shrunk, lks_path_in(&out->folder, "script.jsonl"),
                         lks_source_name("document", &bundle->shrunk).text, out->problem) &&
        (page->errors[0] == '\0' || write_text(out, "stderr.txt", lks_scan_string(page->errors))) &&
        write_text(out, "report.html", lks_buffer_scan(&html));
    cJSON *complete = cJSON_Duplicate(page->manifest, true);
    lks_strings names = {0};
    LKS_ADD(&names, lks_xstrdup("script.jsonl"));
    LKS_ADD(&names, lks_xstrdup("original.jsonl"));
    lks_add_checksums(complete, out->folder.path, &names);
    lks_strings_free(&names);
    lks_json_finish(complete, true, &manifest);
    is_ok = is_ok && write_text(out, "manifest.json", lks_buffer_scan(&manifest));
    lks_buffer_free(&manifest);
    lks_buffer_free(&html);
    return is_ok;
}

bool lks_bundle_write(const lks_target *target, lks_bundle *bundle, const char *folder,
                      lks_buffer *story, lks_buffer *problem)
{
    writer out = {.folder = {.path = folder}, .problem = problem};
    /* An earlier bundle's manifest must not vouch for a mix of its files and these. */
    if (bundle->manifest == NULL)
        unlink(lks_path_in(&out.folder, "manifest.json"));
    unlink(lks_path_in(&out.folder, "stderr.txt"));
    lks_finding finding;
    lks_buffer messages = LKS_BUFFER;
    bool is_ok = lks_write_evidence(target, &bundle->shrunk, folder, &finding, &messages, problem);
    lks_strings narration = lks_read_narration(lks_buffer_scan(&messages), &bundle->shrunk);
    size_t story_start = story->size;
    char *caveat = tell_play(target, bundle, &finding, &narration, story);

    const lks_provenance *from = &bundle->provenance;
    if (from->key[0] != '\0')
        lks_buffer_printf(story, "  key       %s\n", from->key);
    if (lks_is_flaky(from->repetition))
        lks_buffer_printf(story, "  flaky     it failed in %u of %u plays\n",
                          from->repetition.failures, from->repetition.plays);
    cJSON *manifest = make_manifest(target, bundle, &finding);
    const char *errors =
        finding.state == LKS_SESSION_FAILED ? finding.errors : bundle->provenance.errors;
    lks_page page = {.manifest = manifest,
                     .caveat = caveat,
                     .errors = errors != NULL ? errors : "",
                     .story = story->bytes + story_start,
                     .script = &bundle->shrunk,
                     .finding = &finding,
                     .narration = &narration,
                     .timeline = lks_buffer_scan(&messages)};
    is_ok = is_ok && write_files(&out, bundle, &page);
    if (is_ok) {
        const char *path = lks_path_in(&out.folder, "report.html");
        lks_buffer_append_string(story, "  report    ");
        lks_buffer_append_visible(story, path, strlen(path), SIZE_MAX);
        lks_buffer_append_byte(story, '\n');
    }
    cJSON_Delete(manifest);
    free(caveat);
    lks_strings_free(&narration);
    lks_buffer_free(&messages);
    free(out.folder.last_path);
    return is_ok;
}

const char *lks_manifest_text(const cJSON *manifest, const char *name)
{
    const char *string = lks_json_string(manifest, name);
    return string != NULL ? string : "";
}

static bool read_provenance(const char *path, const cJSON *manifest, lks_provenance *from,
                            lks_buffer *problem)
{
    double version = cJSON_GetNumberValue(lks_json_member(manifest, "lockstep"));
    if (version > BUNDLE_VERSION) {
        lks_buffer_printf(problem,
                          "%s: format version %g is newer than this release, which reads %d", path,
                          version, BUNDLE_VERSION);
        return false;
    }
    if (version != BUNDLE_VERSION || lks_manifest_text(manifest, "invariant")[0] == '\0') {
        lks_buffer_printf(problem, "%s: not a bundle's manifest: %s", path,
                          manifest == NULL ? "it is not valid JSON"
                                           : "it needs \"lockstep\" and \"invariant\"");
        return false;
    }
    double step = cJSON_GetNumberValue(lks_json_member(manifest, "original_step"));
    *from = (lks_provenance){.origin = lks_xstrdup(lks_manifest_text(manifest, "origin")),
                             .message = lks_xstrdup(lks_manifest_text(manifest, "message")),
                             .step = step >= 0 && step <= UINT32_MAX ? (uint64_t)step : 0,
                             .is_seeded = lks_manifest_text(manifest, "seed")[0] != '\0',
                             .seed = strtoull(lks_manifest_text(manifest, "seed"), NULL, 10),
                             .run = strtoull(lks_manifest_text(manifest, "run"), NULL, 10)};
    /* They are shown on a terminal. */
    lks_copy_visible(from->invariant, sizeof from->invariant,
                     lks_manifest_text(manifest, "invariant"));
    lks_copy_visible(from->signature, sizeof from->signature,
                     lks_manifest_text(manifest, "signature"));
    const char *original = lks_json_string(manifest, "original_signature");
    lks_copy_visible(from->original_signature, sizeof from->original_signature,
                     original != NULL ? original : from->signature);
    lks_copy_visible(from->key, sizeof from->key, lks_manifest_text(manifest, "key"));
    from->repetition = lks_read_flaky_rate(manifest);
    from->part = small_count_in(manifest, "part");
    return true;
}

void lks_tell_font_changes(const lks_target *target, const lks_bundle *bundle, lks_buffer *story)
{
    enum {
        SHOWN_BYTES = 60
    };
    cJSON *present = fonts_of(target);
    const cJSON *fonts = lks_json_member(bundle->manifest, "fonts");
    const cJSON *font = target->scene != NULL && cJSON_IsObject(fonts) ? fonts->child : NULL;
    for (; font != NULL; font = font->next) {
        const char *name = font->string;
        if (strcmp(lks_manifest_text(present, name), lks_manifest_text(fonts, name)) == 0)
            continue;
        lks_buffer_append_string(story, "The font ");
        lks_buffer_append_visible(story, name, strlen(name), SHOWN_BYTES);
        lks_buffer_append_string(
            story,
            " differs from the one this was recorded with, so text may not replay the same.\n");
    }
    cJSON_Delete(present);
}

/* Release 0.1 wrote no checksums, so there only the number of actions shows it. */
static bool is_script_edited(const char *folder, const lks_bundle *bundle)
{
    if (lks_has_checksum(bundle->manifest, "script.jsonl"))
        return !lks_matches_checksum(bundle->manifest, folder, "script.jsonl");
    const cJSON *count = lks_json_member(bundle->manifest, "actions");
    return lks_json_is_count(count) && (size_t)count->valueint != bundle->shrunk.actions.count;
}

bool lks_bundle_read(const char *folder, lks_bundle *bundle, lks_buffer *problem)
{
    *bundle = (lks_bundle){.original = lks_script_make(), .shrunk = lks_script_make()};
    if (!lks_is_folder(folder)) {
        lks_buffer_printf(problem, "%s: not a folder; a bundle is one", folder);
        return false;
    }
    writer in = {.folder = {.path = folder}, .problem = problem};
    lks_buffer text = LKS_BUFFER;
    bool is_ok = lks_read_file(lks_path_in(&in.folder, "manifest.json"), &text, problem);
    cJSON *manifest = cJSON_Parse(lks_buffer_string(&text));
    is_ok = is_ok && read_provenance(in.folder.last_path, manifest, &bundle->provenance, problem) &&
            lks_script_read(lks_path_in(&in.folder, "script.jsonl"), &bundle->shrunk, problem) &&
            lks_script_read(lks_path_in(&in.folder, "original.jsonl"), &bundle->original, problem);
    bundle->manifest = manifest;
    bundle->is_script_edited = is_ok && is_script_edited(folder, bundle);
    const cJSON *settings = lks_json_member(manifest, "settings");
    if (cJSON_IsTrue(lks_json_member(settings, "outside")))
        bundle->outside_name = lks_xstrdup(lks_manifest_text(settings, "target"));
    lks_buffer_free(&text);
    free(in.folder.last_path);
    return is_ok;
}

void lks_bundle_free(lks_bundle *bundle)
{
    free(bundle->outside_name);
    free(bundle->provenance.origin);
    free(bundle->provenance.message);
    free(bundle->provenance.errors);
    cJSON_Delete(bundle->manifest);
    lks_script_free(&bundle->original);
    lks_script_free(&bundle->shrunk);
}
