/* `corpus add`: from a bundle to a seed. */
#include <stdio.h>
#include <unistd.h>

#include "base/json.h"
#include "cli/bundle_target.h"
#include "cli/corpus/corpus.h"
#include "run/source_name.h"
#include "shrink/shrink.h"

/* A seed guards the editor as it is. The tight limits of a search go with the fault. */
static void remove_fault(lks_script_settings *settings)
{
    if (settings->fault[0] == '\0')
        return;
    settings->fault[0] = '\0';
    settings->step_seconds = 0;
    settings->memory_megabytes = 0;
}

/* The caller frees it. NULL if there is none. */
static char *find_duplicate(const char *folder, const lks_script *script)
{
    uint64_t fingerprint = lks_seed_fingerprint(script);
    lks_strings paths = {0};
    lks_buffer ignored = LKS_BUFFER; /* `run` reports a seed that cannot be read. */
    char *duplicate = NULL;
    lks_find_files(folder, ".jsonl", &paths, &ignored);
    for (size_t i = 0; i < paths.count && duplicate == NULL; i++) {
        lks_script seed = lks_script_make();
        if (lks_script_read(paths.items[i], &seed, &ignored) &&
            lks_seed_fingerprint(&seed) == fingerprint)
            duplicate = lks_xstrdup(paths.items[i]);
        lks_script_free(&seed);
    }
    lks_buffer_free(&ignored);
    lks_strings_free(&paths);
    return duplicate;
}

static bool is_in_corpus(const char *folder, const lks_script *script)
{
    char *duplicate = find_duplicate(folder, script);
    if (duplicate == NULL)
        return false;
    printf("already in the corpus as %s\n", lks_shown(duplicate).text);
    free(duplicate);
    return true;
}

/* "render-pixels-after-edit". A bundle may come from anywhere, so only plain bytes are kept. */
static void name_after_failure(const lks_bundle *bundle, lks_buffer *name)
{
    const char *fault = bundle->shrunk.settings.fault;
    const char *text = fault[0] != '\0' ? fault : bundle->provenance.signature;
    const char *action = strrchr(text, '/');
    for (const char *at = text; *at != '\0'; at++) {
        if (at == action)
            lks_buffer_append_string(name, "-after-");
        else if (lks_is_letter(*at) || lks_is_digit(*at))
            lks_buffer_append_byte(name, lks_to_lower(*at));
        else if (name->size > 0)
            lks_buffer_append_byte(name, '-');
    }
    if (name->size == 0)
        lks_buffer_append_string(name, "failure");
}

static bool choose_name(const lks_arguments *arguments, const lks_bundle *bundle, lks_buffer *name,
                        lks_buffer *problem)
{
    const char *given = lks_option_text(arguments, "--name");
    if (given == NULL) {
        name_after_failure(bundle, name);
        return true;
    }
    const char *extension = strrchr(given, '.');
    bool has_extension = extension != NULL && strcmp(extension, ".jsonl") == 0;
    lks_buffer_append(name, given, has_extension ? (size_t)(extension - given) : strlen(given));
    if (name->size > 0 && given[0] != '.' && strchr(given, '/') == NULL)
        return true;
    lks_buffer_append_string(problem, "--name takes a file's name; --seeds chooses the folder");
    return false;
}

static bool is_taken(const char *folder, const char *name, const char *extension)
{
    char *path = lks_xformat("%s/%s%s", folder, name, extension);
    bool exists = access(path, F_OK) == 0;
    free(path);
    return exists;
}

static void number_if_taken(const char *folder, const lks_script *script, lks_buffer *name)
{
    size_t plain_size = name->size;
    for (size_t number = 2; is_taken(folder, name->bytes, ".jsonl") ||
                            is_taken(folder, lks_source_name(name->bytes, script).text, "");
         number++) {
        lks_buffer_truncate(name, plain_size);
        lks_buffer_printf(name, "-%zu", number);
    }
}

/* `seed` is a script as printed, whose first line ends in "}". */
static void add_to_header(lks_buffer *seed, const char *field, const char *value)
{
    lks_buffer member = LKS_BUFFER;
    lks_buffer_printf(&member, ",\"%s\":", field);
    lks_json_append_string(&member, lks_scan_string(value));
    size_t end = strcspn(seed->bytes, "\n") - 1;
    lks_buffer_splice(seed, (lks_edit){{end, end}, member.bytes, member.size});
    lks_buffer_free(&member);
}

/* `known` is empty if the script holds. */
static bool write_seed(const lks_bundle *bundle, const char *known, const char *folder,
                       lks_buffer *name, lks_buffer *problem)
{
    const lks_script *script = &bundle->shrunk;
    number_if_taken(folder, script, name);
    lks_file_name document = lks_source_name(name->bytes, script);
    char *document_path = lks_xformat("%s/%s", folder, document.text);
    char *path = lks_xformat("%s/%s.jsonl", folder, name->bytes);
    char *note =
        lks_xformat("Found as %s: %s", bundle->provenance.signature, bundle->provenance.message);
    lks_buffer text = LKS_BUFFER;
    lks_script_print(script, document.text, &text);
    if (known[0] != '\0')
        add_to_header(&text, "known", known);
    if (strcmp(known, bundle->provenance.signature) == 0 && bundle->provenance.key[0] != '\0')
        add_to_header(&text, "key", bundle->provenance.key);
    add_to_header(&text, "note", note);
    bool is_ok = lks_make_folder(folder, problem) &&
                 (script->is_text ||
                  lks_write_file(document_path, lks_buffer_scan(&script->document), problem)) &&
                 lks_write_file(path, lks_buffer_scan(&text), problem);
    if (is_ok && known[0] != '\0')
        printf("added %s, which still fails, as the known failure %s\n", lks_shown(path).text,
               known);
    else if (is_ok)
        printf("added %s, which holds\n", lks_shown(path).text);
    lks_buffer_free(&text);
    free(note);
    free(path);
    free(document_path);
    return is_ok;
}

bool lks_add_known_seed(const lks_bundle *bundle, const char *folder, lks_buffer *problem)
{
    if (is_in_corpus(folder, &bundle->shrunk))
        return true;
    lks_buffer name = LKS_BUFFER;
    name_after_failure(bundle, &name);
    bool is_ok = write_seed(bundle, bundle->provenance.signature, folder, &name, problem);
    lks_buffer_free(&name);
    return is_ok;
}

static bool add_bundle(const lks_arguments *arguments, const char *bundle_path, lks_bundle *bundle,
                       const char *folder, lks_buffer *name, lks_buffer *problem)
{
    remove_fault(&bundle->shrunk.settings);
    if (!lks_option_settings(arguments, &bundle->shrunk.settings))
        return false;
    if (is_in_corpus(folder, &bundle->shrunk))
        return true;
    lks_finding finding = lks_try_once(arguments->target, &bundle->shrunk);
    char known[LKS_SIGNATURE_BYTES] = "";
    if (finding.state == LKS_SESSION_FAILED)
        lks_finding_signature(&finding, known);
    if (finding.state != LKS_SESSION_MISTAKE)
        return write_seed(bundle, known, folder, name, problem);
    lks_buffer_printf(problem, "%s: its script cannot be played: %s", bundle_path, finding.message);
    return false;
}

int lks_corpus_add(const lks_arguments *arguments, const char *bundle_path, const char *folder)
{
    lks_bundle bundle;
    lks_buffer name = LKS_BUFFER;
    lks_buffer problem = LKS_BUFFER;
    bool is_ok = lks_open_bundle(bundle_path, &bundle, &problem) &&
                 lks_require_its_target(arguments, bundle_path, &bundle, &problem) &&
                 choose_name(arguments, &bundle, &name, &problem) &&
                 add_bundle(arguments, bundle_path, &bundle, folder, &name, &problem);
    if (problem.size > 0)
        lks_report_error("%s", problem.bytes);
    lks_buffer_free(&problem);
    lks_buffer_free(&name);
    lks_bundle_free(&bundle);
    return is_ok ? LKS_EXIT_HELD : LKS_EXIT_USAGE;
}
