#include "cli.h"
#include "editor/builtin.h"
#include "run/shrink.h"

const char *lks_output_folder(const lks_arguments *arguments)
{
    const char *folder = lks_option_text(arguments, "--out");
    return folder != NULL ? folder : "artifacts";
}

void lks_tell_bundle(const lks_arguments *arguments, const char *folder, lks_buffer *story)
{
    lks_buffer_append_string(story, "  replay    ");
    lks_append_shell_word(story, arguments->program);
    lks_buffer_append_string(story, " replay ");
    lks_append_shell_word(story, folder);
    lks_buffer_append_byte(story, '\n');
}

bool lks_file_failure(const lks_arguments *arguments, lks_bundle *bundle, const char *folder,
                      lks_buffer *story, lks_buffer *problem)
{
    bundle->shrunk = lks_script_copy(&bundle->original, bundle->original.actions.count);
    lks_shrink(&lks_builtin_target, &bundle->shrunk);
    if (!lks_bundle_write(&lks_builtin_target, bundle, folder, story, problem))
        return false;
    lks_buffer_printf(story, "  found in  %s, at step %llu\n", bundle->provenance.origin,
                      (unsigned long long)bundle->provenance.step);
    lks_tell_bundle(arguments, folder, story);
    return true;
}
