/* Which documents a campaign runs on. */
#include "cli/cli.h"

enum {
    GENERATED_DOCUMENTS = 12
};

static void add_bundled_documents(lks_campaign_documents *documents, bool are_svg)
{
    for (size_t i = 0; i < lks_bundled_document_count; i++) {
        const lks_bundled_document *bundled = &lks_bundled_documents[i];
        lks_campaign_document document = {.name = bundled->name,
                                          .text = bundled->text,
                                          .language = lks_language_of_path(bundled->file_name)};
        if ((document.language == &lks_svg_language) == are_svg)
            LKS_ADD(documents, document);
    }
}

static void add_svg_documents(lks_campaign_documents *documents)
{
    add_bundled_documents(documents, true);
    for (size_t i = 0; i < GENERATED_DOCUMENTS; i++)
        LKS_ADD(documents, ((lks_campaign_document){.name = "a generated document"}));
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

bool lks_list_documents(const lks_arguments *arguments, lks_strings *paths,
                        lks_campaign_documents *documents, lks_buffer *problem)
{
    /* An outside editor takes every document as SVG. */
    bool knows_formats = lks_target_has(arguments->target, LKS_HAS_TOOL);
    lks_buffer extensions = LKS_BUFFER;
    if (knows_formats)
        lks_list_language_extensions(&extensions);
    else
        lks_buffer_append_string(&extensions, lks_svg_language.extensions);
    bool is_ok = true;
    for (size_t i = 0; is_ok && i < arguments->operand_count; i++)
        is_ok = lks_find_files(arguments->operands[i], extensions.bytes, paths, problem);
    lks_buffer_free(&extensions);
    if (!is_ok)
        return false;
    size_t file_count = paths->count;
    if (file_count == 0 && knows_formats)
        lks_add_default_documents(documents);
    else if (file_count == 0)
        add_svg_documents(documents);
    if (!find_scripts(arguments, paths, problem))
        return false;
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        LKS_ADD(documents, ((lks_campaign_document){.name = path,
                                                    .path = path,
                                                    .language = lks_language_of_path(path),
                                                    .is_script = i >= file_count}));
    }
    return true;
}
