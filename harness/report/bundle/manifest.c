#include "report/bundle/manifest.h"

#include <inttypes.h>

enum {
    BUNDLE_VERSION = 1
};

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

cJSON *lks_make_manifest(const lks_target *target, const lks_bundle *bundle,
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

const char *lks_manifest_text(const cJSON *manifest, const char *name)
{
    const char *string = lks_json_string(manifest, name);
    return string != NULL ? string : "";
}

bool lks_read_provenance(const char *path, const cJSON *manifest, lks_provenance *from,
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

void lks_describe_font_changes(const lks_target *target, const lks_bundle *bundle,
                               lks_buffer *description)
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
        lks_buffer_append_string(description, "The font ");
        lks_buffer_append_visible(description, name, strlen(name), SHOWN_BYTES);
        lks_buffer_append_string(
            description,
            " differs from the one this was recorded with, so text may not replay the same.\n");
    }
    cJSON_Delete(present);
}
