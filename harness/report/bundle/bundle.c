#include "report/bundle/bundle.h"

#include <unistd.h>

#include "report/bundle/checksums.h"
#include "report/bundle/manifest.h"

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
    /* The step at which memory runs out depends on the machine, and a flaky failure's on chance. */
    bool may_move = strcmp(finding->invariant, "memory") == 0 || lks_is_flaky(from->repetition);
    return has_cause_of(from->original_signature, finding) &&
           (finding->step == from->step || may_move);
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
    lks_folder in = {.path = folder};
    lks_buffer text = LKS_BUFFER;
    bool is_ok = lks_read_file(lks_path_in(&in, "manifest.json"), &text, problem);
    if (!is_ok && access(lks_path_in(&in, "script.jsonl"), F_OK) == 0)
        lks_buffer_printf(problem, "; the bundle is not whole, but `lockstep replay` can play %s",
                          in.last_path);
    cJSON *manifest = cJSON_Parse(lks_buffer_string(&text));
    is_ok = is_ok && lks_read_provenance(in.last_path, manifest, &bundle->provenance, problem) &&
            lks_script_read(lks_path_in(&in, "script.jsonl"), &bundle->shrunk, problem) &&
            lks_script_read(lks_path_in(&in, "original.jsonl"), &bundle->original, problem);
    bundle->manifest = manifest;
    bundle->is_script_edited = is_ok && is_script_edited(folder, bundle);
    const cJSON *settings = lks_json_member(manifest, "settings");
    if (cJSON_IsTrue(lks_json_member(settings, "outside")))
        bundle->outside_name = lks_xstrdup(lks_manifest_text(settings, "target"));
    lks_buffer_free(&text);
    free(in.last_path);
    return is_ok;
}

void lks_bundle_free(lks_bundle *bundle)
{
    free(bundle->folder);
    free(bundle->outside_name);
    free(bundle->provenance.origin);
    free(bundle->provenance.message);
    free(bundle->provenance.errors);
    cJSON_Delete(bundle->manifest);
    lks_script_free(&bundle->original);
    lks_script_free(&bundle->shrunk);
}
