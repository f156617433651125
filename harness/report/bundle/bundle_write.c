/* Writing a bundle. The scripts go first, since all else can be made again from them, and the
 * manifest last, so that a folder which has one is whole. */
#include <unistd.h>

#include "report/bundle/bundle_folder.h"
#include "report/bundle/captions.h"
#include "report/bundle/checksums.h"
#include "report/bundle/description.h"
#include "report/bundle/evidence.h"
#include "report/bundle/manifest.h"
#include "report/bundle/page.h"
#include "run/source_name.h"

/* A play of the shrunk script, and what the bundle says of it. */
typedef struct replay {
    lks_finding finding;
    lks_buffer messages;
    lks_strings captions;
    char *caveat; /* A sentence if it was not the recorded failure, and else "". */
    lks_buffer description;
    cJSON *manifest; /* NULL until it has been played. */
} replay;

typedef struct writer {
    const lks_target *target;
    lks_bundle *bundle;
    lks_buffer *problem;
    replay latest;
    bool is_written_already;
} writer;

static void describe_replay(writer *out)
{
    enum {
        MOST_ERROR_LINES = 3
    };
    replay *play = &out->latest;
    lks_finding *finding = &play->finding;
    lks_provenance *from = &out->bundle->provenance;
    bool has_failed = finding->state == LKS_SESSION_FAILED;
    if (has_failed && strcmp(finding->invariant, from->invariant) == 0) {
        lks_finding_signature(finding, from->signature);
        lks_describe_failure(finding, &out->bundle->shrunk, &play->captions, &play->description);
        if (finding->is_fatal && out->target->process.is_guarded)
            lks_describe_stderr(finding, MOST_ERROR_LINES, &play->description);
        play->caveat = lks_xstrdup("");
    } else if (has_failed) {
        play->caveat =
            lks_xformat("When it was replayed, it failed with %s instead.", finding->invariant);
        *finding = (lks_finding){.settings = finding->settings};
    } else {
        play->caveat = lks_xstrdup(finding->state == LKS_SESSION_INTERRUPTED
                                       ? "There was no time to replay it."
                                       : "It did not fail again when it was replayed.");
    }
    if (play->caveat[0] != '\0')
        lks_buffer_printf(&play->description, "FAILED %s: %s\n  %s\n", from->invariant,
                          lks_shown(from->message).text, play->caveat);
    if (from->key[0] != '\0')
        lks_buffer_printf(&play->description, "  key       %s\n", from->key);
    if (lks_is_flaky(from->repetition))
        lks_buffer_printf(&play->description, "  flaky     it failed in %u of %u plays\n",
                          from->repetition.failures, from->repetition.plays);
}

static void free_replay(replay *play)
{
    lks_buffer_free(&play->messages);
    lks_strings_free(&play->captions);
    free(play->caveat);
    lks_buffer_free(&play->description);
    cJSON_Delete(play->manifest);
}

/* The evidence goes to `folder`, unless that is NULL. */
static bool play_script(writer *out, const char *folder)
{
    const lks_script *script = &out->bundle->shrunk;
    replay *play = &out->latest;
    free_replay(play);
    *play = (replay){.messages = LKS_BUFFER, .description = LKS_BUFFER};
    bool is_ok = lks_write_evidence(out->target, script, folder, &play->finding, &play->messages,
                                    out->problem);
    play->captions = lks_read_captions(lks_buffer_scan(&play->messages), script);
    describe_replay(out);
    play->manifest = lks_make_manifest(out->target, out->bundle, &play->finding);
    return is_ok;
}

static bool write_page(const writer *out, lks_folder *folder)
{
    const replay *play = &out->latest;
    const char *errors = play->finding.state == LKS_SESSION_FAILED ? play->finding.errors
                                                                   : out->bundle->provenance.errors;
    lks_page page = {.manifest = play->manifest,
                     .caveat = play->caveat,
                     .errors = errors != NULL ? errors : "",
                     .description = play->description.bytes,
                     .script = &out->bundle->shrunk,
                     .finding = &play->finding,
                     .captions = &play->captions,
                     .timeline = lks_buffer_scan(&play->messages)};
    lks_buffer html = LKS_BUFFER;
    lks_page_print(&page, &html);
    unlink(lks_path_in(folder, "stderr.txt"));
    bool is_ok =
        (page.errors[0] == '\0' ||
         lks_write_file(folder->last_path, lks_scan_string(page.errors), out->problem)) &&
        lks_write_file(lks_path_in(folder, "report.html"), lks_buffer_scan(&html), out->problem);
    lks_buffer_free(&html);
    return is_ok;
}

/* A bundle that is rewritten has been in somebody's hands. With checksums of its scripts alone, it
 * never again counts as untouched. */
static bool write_manifest(const writer *out, lks_folder *folder)
{
    lks_strings names = {0};
    if (out->bundle->manifest == NULL) {
        names = lks_list_bundle(folder->path);
    } else {
        LKS_ADD(&names, lks_xstrdup("original.jsonl"));
        LKS_ADD(&names, lks_xstrdup("script.jsonl"));
    }
    cJSON *manifest = cJSON_Duplicate(out->latest.manifest, true);
    lks_add_checksums(manifest, folder->path, &names);
    lks_buffer text = LKS_BUFFER;
    lks_json_finish(manifest, true, &text);
    bool is_ok =
        lks_write_file(lks_path_in(folder, "manifest.json"), lks_buffer_scan(&text), out->problem);
    lks_buffer_free(&text);
    lks_strings_free(&names);
    return is_ok;
}

static bool write_files(writer *out, const char *path)
{
    lks_bundle *bundle = out->bundle;
    lks_folder folder = {.path = path};
    bool is_ok = lks_script_write(&bundle->shrunk, lks_path_in(&folder, "script.jsonl"),
                                  lks_source_name("document", &bundle->shrunk).text, out->problem);
    bundle->folder = is_ok ? lks_xstrdup(path) : NULL;
    is_ok = is_ok &&
            lks_script_write(&bundle->original, lks_path_in(&folder, "original.jsonl"),
                             lks_source_name("original", &bundle->original).text, out->problem) &&
            play_script(out, path) && write_page(out, &folder) && write_manifest(out, &folder);
    free(folder.last_path);
    return is_ok;
}

/* The failure is described even if nothing could be written. Frees the writer. */
static bool conclude(writer *out, bool is_whole, lks_buffer *description)
{
    if (out->latest.manifest == NULL)
        play_script(out, NULL);
    lks_buffer_add(description, lks_buffer_scan(&out->latest.description));
    if (is_whole)
        lks_buffer_printf(description, "  report    %s/report.html\n",
                          lks_shown(out->bundle->folder).text);
    free_replay(&out->latest);
    return is_whole;
}

bool lks_bundle_rewrite(const lks_target *target, lks_bundle *bundle, const char *folder,
                        lks_buffer *description, lks_buffer *problem)
{
    writer out = {.target = target, .bundle = bundle, .problem = problem};
    return conclude(&out, write_files(&out, folder), description);
}

typedef enum comparison {
    FILE_MISSING,
    FILE_SAME,
    FILE_DIFFERENT
} comparison;

static comparison compare_file(const char *path, const lks_buffer *contents)
{
    if (access(path, F_OK) != 0)
        return FILE_MISSING;
    lks_buffer found = LKS_BUFFER;
    lks_buffer ignored = LKS_BUFFER;
    bool is_same = lks_read_file(path, &found, &ignored) && lks_buffer_equals(&found, contents);
    lks_buffer_free(&ignored);
    lks_buffer_free(&found);
    return is_same ? FILE_SAME : FILE_DIFFERENT;
}

static comparison compare_script(lks_folder *folder, const char *name, const char *document_stem,
                                 const lks_script *script)
{
    lks_file_name document = lks_source_name(document_stem, script);
    if (compare_file(lks_path_in(folder, document.text), &script->document) == FILE_DIFFERENT)
        return FILE_DIFFERENT;
    lks_buffer text = LKS_BUFFER;
    lks_script_print(script, document.text, &text);
    comparison result = compare_file(lks_path_in(folder, name), &text);
    lks_buffer_free(&text);
    return result;
}

/* The same script may well end otherwise on another build of the editor. */
static bool records_same_result(writer *out, const char *path)
{
    cJSON *recorded = lks_read_untouched_manifest(path);
    if (recorded == NULL)
        return false;
    if (out->latest.manifest == NULL)
        play_script(out, NULL);
    /* Exact numbers are held as text, and compare only once they have been read back. */
    char *printed = lks_xnonnull(cJSON_PrintUnformatted(out->latest.manifest));
    cJSON *present = cJSON_Parse(printed);
    cJSON_DeleteItemFromObjectCaseSensitive(recorded, "files");
    bool is_same = cJSON_Compare(recorded, present, true);
    cJSON_Delete(present);
    cJSON_free(printed);
    cJSON_Delete(recorded);
    return is_same;
}

/* Whether the folder holds this very bundle, or the start of it that a kill or a full disk left. */
static bool holds_same_bundle(void *context, const char *path)
{
    writer *out = context;
    lks_folder folder = {.path = path};
    bool has_same_scripts =
        compare_script(&folder, "script.jsonl", "document", &out->bundle->shrunk) == FILE_SAME &&
        compare_script(&folder, "original.jsonl", "original", &out->bundle->original) !=
            FILE_DIFFERENT;
    bool is_whole = access(lks_path_in(&folder, "manifest.json"), F_OK) == 0;
    free(folder.last_path);
    out->is_written_already = has_same_scripts && is_whole && records_same_result(out, path);
    return out->is_written_already ||
           (has_same_scripts && !is_whole && lks_has_only_bundle_files(path));
}

bool lks_bundle_create(const lks_target *target, lks_bundle *bundle, const char *wanted,
                       lks_buffer *description, lks_buffer *problem)
{
    writer out = {.target = target, .bundle = bundle, .problem = problem};
    lks_claim claim;
    bool is_ok = lks_claim_folder(&claim, wanted, holds_same_bundle, &out, problem);
    if (out.is_written_already)
        bundle->folder = lks_xstrdup(claim.path);
    else
        is_ok = is_ok && write_files(&out, claim.path);
    lks_release_claim(&claim);
    return conclude(&out, is_ok, description);
}
