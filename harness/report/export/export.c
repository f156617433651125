#include "report/export/export.h"

#include "report/bundle/words.h"
#include "report/export/markdown.h"
#include "report/export/steps.h"
#include "run/source_name.h"
#include "support/quote.h"

typedef struct exporter {
    const lks_bundle *bundle;
    const cJSON *manifest;
    lks_folder folder;
    lks_buffer *report;
    char language[16]; /* For highlighting. */
    bool has_explained_names;
} exporter;

static const char *text_of(const exporter *out, const char *name)
{
    return lks_manifest_text(out->manifest, name);
}

static const char *setting_of(const exporter *out, const char *name)
{
    return lks_manifest_text(lks_json_member(out->manifest, "settings"), name);
}

/* False if the bundle has no such file, or it is of a script that has since been edited. */
static bool read_evidence(exporter *out, const char *name, lks_buffer *contents)
{
    lks_buffer ignored = LKS_BUFFER;
    bool is_read = !out->bundle->is_script_edited &&
                   lks_read_file(lks_path_in(&out->folder, name), contents, &ignored);
    lks_buffer_free(&ignored);
    return is_read;
}

/* Plain text is any language that Lockstep does not know, so there the file's name says more. */
static void choose_language(exporter *out)
{
    const lks_language *language = lks_language_of(&out->bundle->shrunk.settings);
    const char *dot = strrchr(lks_path_name(text_of(out, "origin")), '.');
    const char *extension = dot != NULL ? dot + 1 : "";
    bool names_a_language = extension[0] != '\0' && strcmp(extension, "jsonl") != 0;
    for (const char *at = extension; *at != '\0'; at++)
        names_a_language = names_a_language && (lks_is_letter(*at) || lks_is_digit(*at));
    const char *name = language == &lks_text_language && names_a_language ? extension : "text";
    LKS_COPY_TEXT(out->language, language->is_xml ? "xml" : name);
}

static void print_block(exporter *out, const char *language, lks_scan text)
{
    if (!lks_markdown_block(out->report, language, text) || out->has_explained_names)
        return;
    out->has_explained_names = true;
    lks_buffer_append_string(out->report,
                             "A name in angle brackets, such as ⟨TAB⟩ or ⟨U+00A0⟩, stands "
                             "for one character that would not show.\n\n");
}

/* What was required of the editor, where the message takes that for granted. */
static const char *requirement_of(const char *invariant)
{
    static const struct {
        const char *invariant;
        const char *requirement;
    } rows[] = {
        {"source", "The editor's text should be exactly what was loaded and typed."},
        {"tree",
         "After any edit, the editor's own (live) tree and diagnostics should be those that "
         "parsing the same text from scratch gives."},
        {"anchors", "After any edit, each node's position in the text should be the one that "
                    "parsing the same text from scratch gives."},
        {"formatting", "A change should leave the rest of the text as it was, byte for byte."},
        {"gesture",
         "A gesture should move what it grabs by as much as the pointer moved, and nothing else."},
        {"selection", "The selection should hold only nodes that are in the tree."},
        {"hit-test", "A point should hit what it hits when the same text is loaded from scratch."},
        {"render", "The picture should be the one that loading the same text from scratch gives."},
        {"history",
         "Undo should lead back to an earlier state, and redo should take back the undo."},
        {"save", "A saved file should open as the document that was saved."},
        {"determinism", "The same steps should give the same result every time."},
        {"crash", "No document or edit should crash the editor, or make it throw."},
        {"hang", "Every step should finish."},
        {"memory", "No step should take memory without bound."},
    };
    for (size_t i = 0; i < LKS_COUNT(rows); i++) {
        if (strcmp(rows[i].invariant, invariant) == 0)
            return rows[i].requirement;
    }
    return NULL;
}

static void print_caveats(exporter *out)
{
    lks_buffer *report = out->report;
    if (out->bundle->is_script_edited)
        lks_buffer_append_string(report, "> The document or the steps were edited after the result "
                                         "below was recorded, and may now give another.\n\n");
    lks_repetition repetition = out->bundle->provenance.repetition;
    if (lks_is_flaky(repetition))
        lks_buffer_printf(report,
                          "> This is flaky: it happened in %u of %u repeats of the steps.\n\n",
                          repetition.failures, repetition.plays);
    else if (cJSON_IsFalse(lks_json_member(out->manifest, "reproduces")))
        lks_buffer_append_string(report, "> This was seen, but did not happen again when the steps "
                                         "were last repeated.\n\n");
}

static void print_heading(exporter *out)
{
    lks_buffer *report = out->report;
    lks_buffer_append_string(report, "# ");
    lks_markdown_text(report, setting_of(out, "target"));
    if (setting_of(out, "target_version")[0] != '\0') {
        lks_buffer_append_byte(report, ' ');
        lks_markdown_text(report, setting_of(out, "target_version"));
    }
    lks_buffer_append_string(report, ": ");
    lks_markdown_text(report, text_of(out, "message"));
    lks_buffer_append_string(report, "\n\n");
    const char *requirement = requirement_of(text_of(out, "invariant"));
    if (requirement != NULL)
        lks_buffer_printf(report, "%s\n\n", requirement);
    print_caveats(out);
}

/* In UTF-8, as the editor was given it; or as it is, if it does not decode. */
static void decode_document(const lks_script *script, lks_buffer *text, lks_encoding *encoding)
{
    lks_error error;
    lks_scan file = lks_buffer_scan(&script->document);
    if (script->is_text || lks_decode_file(file, encoding, text, &error) != LKS_OK)
        lks_buffer_set(text, file);
}

static void print_document(exporter *out, const lks_buffer *text, const lks_encoding *encoding)
{
    lks_buffer *report = out->report;
    lks_buffer_append_string(report, "## Document\n\n");
    if (text->size == 0) {
        lks_buffer_append_string(report, "It is empty.\n\n");
        return;
    }
    print_block(out, out->language, lks_buffer_scan(text));
    lks_buffer_printf(report, "It is %zu byte%s of UTF-8, and %s.", text->size,
                      lks_plural(text->size),
                      text->bytes[text->size - 1] == '\n' ? "ends with a line break"
                                                          : "has no line break at its end");
    if (encoding->name[0] != '\0' || encoding->has_byte_order_mark) {
        lks_buffer_append_string(report, " It was decoded from a file in ");
        lks_markdown_text(report, encoding->name[0] != '\0' ? encoding->name : "UTF-8");
        lks_buffer_append_string(report,
                                 encoding->has_byte_order_mark
                                     ? " with a byte order mark, which offsets do not count."
                                     : ".");
    }
    lks_buffer_append_string(report, "\n\n");
}

static void print_canvas(exporter *out)
{
    const lks_script *script = &out->bundle->shrunk;
    const lks_script_settings *settings = &script->settings;
    bool matters = strcmp(text_of(out, "invariant"), "render") == 0 ||
                   strcmp(text_of(out, "invariant"), "hit-test") == 0;
    const uint64_t without_canvas = LKS_TEXT_KINDS | LKS_KIND_BIT(LKS_DO_LANGUAGE);
    for (size_t i = 0; i < script->actions.count; i++)
        matters = matters || (LKS_KIND_BIT(script->actions.items[i].kind) & without_canvas) == 0;
    if (matters && settings->canvas.x > 0 && settings->view.zoom > 0)
        lks_buffer_printf(
            out->report,
            "Points and distances are in pixels, from the top left of a %d × %d canvas "
            "with a zoom of %g and a pan of %g, %g.\n\n",
            settings->canvas.x, settings->canvas.y, settings->view.zoom, settings->view.pan.x,
            settings->view.pan.y);
}

static void print_value(exporter *out, const char *label, const char *name)
{
    if (text_of(out, name)[0] == '\0')
        return;
    lks_buffer_printf(out->report, "- %s: ", label);
    lks_markdown_code(out->report, text_of(out, name));
    lks_buffer_append_byte(out->report, '\n');
}

static void print_evidence(exporter *out, const char *name, const char *lead, const char *language)
{
    lks_buffer contents = LKS_BUFFER;
    if (read_evidence(out, name, &contents)) {
        lks_buffer_printf(out->report, "%s\n\n", lead);
        print_block(out, language, lks_buffer_scan(&contents));
    }
    lks_buffer_free(&contents);
}

static void print_result(exporter *out)
{
    lks_buffer *report = out->report;
    lks_buffer_append_string(report, "## Expected and actual\n\n");
    if (text_of(out, "expected")[0] != '\0' || text_of(out, "actual")[0] != '\0') {
        lks_buffer_append_string(report, "After the last step, at the first difference:\n\n");
        print_value(out, "Expected", "expected");
        print_value(out, "Actual", "actual");
    } else {
        lks_buffer_append_string(report, "- Expected: the last step passes its checks.\n");
        print_value(out, "Actual", "message");
    }
    lks_buffer_append_byte(report, '\n');
    print_evidence(out, "tree.diff",
                   "The two trees, with a node to a line and children indented:", "diff");
    print_evidence(out, "stderr.txt", "The editor's standard error ends with:", "text");
}

static void print_test_case(exporter *out, const lks_reproduction *reproduction, lks_scan document)
{
    lks_buffer json = LKS_BUFFER;
    if (lks_export_test_case(reproduction, document, &json)) {
        lks_buffer_append_string(out->report,
                                 "## As test data\n\nEach edit replaces a range, which is "
                                 "given in each unit, with `text`.\n\n");
    } else {
        lks_buffer_append_string(out->report,
                                 "## As test data\n\nThe document, as a JSON string:\n\n");
        lks_append_quoted(&json, document);
    }
    print_block(out, "json", lks_buffer_scan(&json));
    lks_buffer_free(&json);
}

static void print_fact(exporter *out, const char *label, const char *fact)
{
    if (fact[0] == '\0')
        return;
    lks_buffer_printf(out->report, "; %s ", label);
    lks_markdown_code(out->report, fact);
}

/* Only the document's name: its path may be the reporter's own business. */
static void print_provenance(exporter *out)
{
    lks_buffer_append_string(out->report, "---\n\nFound by Lockstep ");
    lks_markdown_text(out->report, text_of(out, "version"));
    print_fact(out, "in", lks_path_name(text_of(out, "origin")));
    print_fact(out, "seed", text_of(out, "seed"));
    print_fact(out, "run", text_of(out, "run"));
    print_fact(out, "signature", text_of(out, "signature"));
    print_fact(out, "key", text_of(out, "key"));
    print_fact(out, "planted fault", setting_of(out, "fault"));
    lks_buffer_append_string(out->report, ".\n");
}

static lks_reproduction read_reproduction(exporter *out, lks_scan document)
{
    const lks_script *script = &out->bundle->shrunk;
    lks_buffer log = LKS_BUFFER;
    lks_buffer before = LKS_BUFFER;
    lks_buffer after = LKS_BUFFER;
    cJSON *steps =
        read_evidence(out, "steps.json", &log) ? cJSON_Parse(lks_buffer_string(&log)) : NULL;
    const cJSON *step = lks_json_member(out->manifest, "step");
    bool has_last_step = !out->bundle->is_script_edited && lks_json_is_count(step) &&
                         cJSON_IsTrue(lks_json_member(out->manifest, "reproduces"));
    lks_recorded_play play = {.steps = steps,
                              .last_step = has_last_step ? (uint64_t)step->valueint : UINT64_MAX};
    if (read_evidence(out, lks_source_name("source-before", script).text, &before))
        play.source_before = &before;
    if (read_evidence(out, lks_source_name("source-after", script).text, &after))
        play.source_after = &after;
    lks_reproduction reproduction = lks_reproduction_of(script, document, &play);
    cJSON_Delete(steps);
    lks_buffer_free(&log);
    lks_buffer_free(&before);
    lks_buffer_free(&after);
    return reproduction;
}

void lks_export_bundle(const lks_bundle *bundle, const char *folder, lks_buffer *report)
{
    enum {
        LARGEST_REPEATED_BYTES = 4000
    };
    exporter out = {.bundle = bundle,
                    .manifest = bundle->manifest,
                    .folder = {.path = folder},
                    .report = report};
    lks_buffer document = LKS_BUFFER;
    lks_encoding encoding = {0};
    decode_document(&bundle->shrunk, &document, &encoding);
    lks_reproduction reproduction = read_reproduction(&out, lks_buffer_scan(&document));
    choose_language(&out);

    print_heading(&out);
    print_document(&out, &document, &encoding);
    lks_buffer_append_string(report, "## Steps\n\n");
    lks_export_steps(&reproduction, report);
    print_canvas(&out);
    if (reproduction.steps.count > 0 && document.size <= LARGEST_REPEATED_BYTES)
        print_evidence(&out, lks_source_name("source-after", &bundle->shrunk).text,
                       "The editor's text is then:", out.language);
    print_result(&out);
    print_test_case(&out, &reproduction, lks_buffer_scan(&document));
    print_provenance(&out);

    lks_reproduction_free(&reproduction);
    lks_buffer_free(&document);
    free(out.folder.last_path);
}
