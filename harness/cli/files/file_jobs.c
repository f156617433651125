#include "cli/files/file_jobs.h"

#include <stdio.h>

static bool takes_folders(const lks_language *language)
{
    return language->commands != NULL && language->commands->takes_folders;
}

/* "a.md" is XML by its name, which will surprise whoever meant a form. */
static void warn_of_near_miss(const char *path)
{
    for (size_t i = 0; lks_languages[i] != NULL; i++) {
        const lks_language *language = lks_languages[i];
        const char *last_part = strrchr(language->extensions, '.');
        if (last_part != NULL && lks_has_suffix(path, last_part) &&
            !lks_has_suffix(path, language->extensions))
            lks_complain("%s: read as XML; for %s, name it *%s or give --format %s", path,
                         language->name, language->extensions, language->name);
    }
}

static const lks_language *format_of(const char *path)
{
    for (size_t i = 0; lks_is_folder(path) && lks_languages[i] != NULL; i++) {
        if (takes_folders(lks_languages[i]))
            return lks_languages[i];
    }
    warn_of_near_miss(path);
    const lks_language *claimant = lks_language_of_path(path);
    return claimant != NULL ? claimant : &lks_svg_language;
}

const lks_language *lks_option_language(const lks_arguments *arguments, const char *path)
{
    const char *name = lks_option_text(arguments, "--format");
    const lks_language *language = name != NULL ? lks_language_named(name) : format_of(path);
    if (language == NULL) {
        lks_buffer names = LKS_BUFFER;
        lks_list_language_names(&names);
        lks_complain("--format takes one of %s, not \"%s\"", names.bytes, name);
        lks_buffer_free(&names);
    }
    return language;
}

int lks_do_file_job(lks_file_command *command, lks_file_job job)
{
    static const int statuses[] = {[LKS_FILE_FINE] = LKS_EXIT_HELD,
                                   [LKS_FILE_REFUSED] = LKS_EXIT_FAILED,
                                   [LKS_FILE_UNUSABLE] = LKS_EXIT_USAGE};
    job.result = LKS_BUFFER;
    job.problem = LKS_BUFFER;
    lks_file_verdict verdict = command(&job);
    fputs(lks_buffer_string(&job.result), stdout);
    if (job.problem.size > 0)
        lks_complain("%s", job.problem.bytes);
    lks_buffer_free(&job.result);
    lks_buffer_free(&job.problem);
    return statuses[verdict];
}
