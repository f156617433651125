/* Which documents a campaign runs on. */
#include "cli/files/file_jobs.h"
#include "report/summary/record.h"
#include "report/summary/summary.h"
#include "support/glob.h"
#include "support/walk.h"
#include "target/decode.h"

enum {
    GENERATED_DOCUMENTS = 12,
    /* Every step reloads the whole file, and a larger one in a folder is seldom a source. */
    LARGEST_FOUND_KIB = 256
};

static void add_bundled_documents(lks_campaign_documents *documents, bool are_svg)
{
    for (size_t i = 0; i < lks_bundled_document_count; i++) {
        const lks_bundled_document *bundled = &lks_bundled_documents[i];
        lks_campaign_document document = {.name = bundled->name,
                                          .text = bundled->text,
                                          .language = lks_language_of_path(bundled->file_name)};
        if (document.language != NULL && (document.language == &lks_svg_language) == are_svg)
            LKS_ADD(documents, document);
    }
}

static void add_svg_documents(lks_campaign_documents *documents)
{
    lks_campaign_document generated = {.name = "a generated document",
                                       .language = &lks_svg_language};
    add_bundled_documents(documents, true);
    for (size_t i = 0; i < GENERATED_DOCUMENTS; i++)
        LKS_ADD(documents, generated);
}

void lks_add_default_documents(lks_campaign_documents *documents)
{
    add_svg_documents(documents);
    add_bundled_documents(documents, false);
}

/* A lane that keeps and extends in one folder has nothing to extend on its first night. */
static bool find_scripts(const lks_arguments *arguments, lks_strings *paths, lks_buffer *problem)
{
    const char *extended = lks_option_text(arguments, "--extend");
    const char *kept = lks_option_text(arguments, "--keep");
    if (extended == NULL)
        return true;
    if (kept == NULL || strcmp(kept, extended) != 0)
        return lks_find_files(extended, ".jsonl", paths, problem);
    lks_buffer ignored = LKS_BUFFER;
    if (lks_is_folder(extended))
        lks_find_files(extended, ".jsonl", paths, &ignored);
    lks_buffer_free(&ignored);
    return true;
}

typedef struct file_choice {
    lks_strings globs;
    lks_buffer extensions; /* Empty if any text will do. */
} file_choice;

static bool matches_globs(const lks_strings *globs, const char *path, const char *below)
{
    path += strncmp(path, "./", 2) == 0 ? 2 : 0;
    for (size_t i = 0; i < globs->count; i++) {
        if (lks_glob_matches(globs->items[i], below) || lks_glob_matches(globs->items[i], path))
            return true;
    }
    return globs->count == 0;
}

/* The output folder may be the named folder itself, and an earlier campaign may have had another.
 */
static bool is_own_report(lks_scan text)
{
    return lks_scan_literal(&text, LKS_JSON_OPENING) ||
           lks_scan_literal(&text, LKS_RECORD_OPENING) ||
           lks_scan_literal(&text, LKS_MARKDOWN_OPENING) ||
           lks_scan_literal(&text, LKS_HTML_OPENING);
}

/* A binary file is left out silently, since no one expects it to be taken. */
static bool is_usable_text(const char *path)
{
    lks_buffer bytes = LKS_BUFFER;
    lks_buffer text = LKS_BUFFER;
    lks_buffer problem = LKS_BUFFER;
    lks_encoding encoding;
    lks_error error;
    bool is_text = false;
    if (!lks_read_file(path, &bytes, &problem)) {
        lks_report_error("%s; left out", problem.bytes);
    } else if (lks_decode_file(lks_buffer_scan(&bytes), &encoding, &text, &error) == LKS_OK) {
        is_text = lks_is_script_text(lks_buffer_scan(&text));
    } else if (memchr(lks_buffer_string(&bytes), '\0', bytes.size) == NULL) {
        lks_describe_error(&problem, path, &error);
        lks_report_error("%s; left out", problem.bytes);
    }
    bool is_usable = is_text && !is_own_report(lks_buffer_scan(&text));
    if (is_usable && text.size > (size_t)LARGEST_FOUND_KIB * 1024) {
        lks_report_error("%s: larger than %d KiB; left out unless it is named itself", path,
                         LARGEST_FOUND_KIB);
        is_usable = false;
    }
    lks_buffer_free(&problem);
    lks_buffer_free(&text);
    lks_buffer_free(&bytes);
    return is_usable;
}

static bool is_chosen(void *context, const char *path, const char *below)
{
    const file_choice *choice = context;
    if (!matches_globs(&choice->globs, path, below))
        return false;
    return choice->extensions.size > 0 ? lks_has_suffix(path, choice->extensions.bytes)
                                       : is_usable_text(path);
}

static void describe_choice(const file_choice *choice, lks_buffer *text)
{
    const char *extensions = lks_buffer_string(&choice->extensions);
    int first_length = (int)strcspn(extensions, " ");
    if (first_length == 0)
        lks_buffer_append_string(text, "text files");
    else
        lks_buffer_printf(text, "%.*s files, nor any of%s", first_length, extensions,
                          extensions + first_length);
    for (size_t i = 0; i < choice->globs.count; i++)
        lks_buffer_printf(text, " %s \"%s\"", i == 0 ? "that match --files" : "or",
                          choice->globs.items[i]);
}

static bool find_documents(const lks_arguments *arguments, lks_strings *paths, lks_buffer *problem)
{
    file_choice choice = {.globs = lks_option_texts(arguments, "--files"),
                          .extensions = LKS_BUFFER};
    /* An editor that has the languages' tools knows those languages, and no others. */
    if (lks_target_has(arguments->target, LKS_HAS_TOOL))
        lks_list_language_extensions(&choice.extensions);
    lks_buffer wanted = LKS_BUFFER;
    describe_choice(&choice, &wanted);
    lks_walk walk = {lks_output_folder(arguments), is_chosen, &choice, wanted.bytes};
    bool is_ok =
        lks_walk_operands(&walk, arguments->operands, arguments->operand_count, paths, problem);
    lks_buffer_free(&wanted);
    lks_buffer_free(&choice.extensions);
    lks_strings_free(&choice.globs);
    return is_ok;
}

/* They would be ignored otherwise. */
static bool require_operands(const lks_arguments *arguments, lks_buffer *problem)
{
    bool has_folder = false;
    for (size_t i = 0; i < arguments->operand_count; i++)
        has_folder = has_folder || lks_is_folder(arguments->operands[i]);
    if (!has_folder && lks_option_text(arguments, "--files") != NULL)
        lks_buffer_append_string(problem, "--files chooses among the files below a folder, but "
                                          "no folder is named");
    else if (arguments->operand_count == 0 && lks_option_text(arguments, "--format") != NULL)
        lks_buffer_append_string(problem, "--format is for your own documents, but none is named");
    else
        return true;
    return false;
}

bool lks_list_documents(const lks_arguments *arguments, lks_strings *paths,
                        lks_campaign_documents *documents, lks_buffer *problem)
{
    const lks_language *forced = NULL;
    if (lks_option_text(arguments, "--format") != NULL &&
        (forced = lks_option_language(arguments, "")) == NULL)
        return false;
    if (!require_operands(arguments, problem) || !find_documents(arguments, paths, problem))
        return false;
    size_t file_count = paths->count;
    if (file_count == 0 && lks_target_has(arguments->target, LKS_HAS_TOOL))
        lks_add_default_documents(documents);
    else if (file_count == 0)
        add_svg_documents(documents);
    if (!find_scripts(arguments, paths, problem))
        return false;
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        lks_campaign_document document = {.name = path, .path = path, .is_script = i >= file_count};
        if (!document.is_script) {
            const lks_language *named = forced != NULL ? forced : lks_language_of_path(path);
            document.language = named != NULL ? named : arguments->target->default_language;
        }
        LKS_ADD(documents, document);
    }
    return true;
}
