/* From a failure to a shrunk script, a bundle, and what to tell the user. */
#include "campaign/known.h"
#include "cli/cli.h"
#include "shrink/shrink.h"

const char *lks_given_output_folder(const lks_arguments *arguments)
{
    const char *folder = lks_option_text(arguments, "--out");
    /* An empty name, as from an unset variable, would put files in the root folder. */
    if (folder != NULL && folder[0] != '\0')
        return folder;
    /* Bazel keeps what a test writes there, and nothing else. */
    const char *outputs = getenv("TEST_UNDECLARED_OUTPUTS_DIR");
    return outputs != NULL && outputs[0] != '\0' ? outputs : NULL;
}

const char *lks_output_folder(const lks_arguments *arguments)
{
    const char *folder = lks_given_output_folder(arguments);
    return folder != NULL ? folder : "artifacts";
}

void lks_tell_bundle(const lks_arguments *arguments, const char *folder, lks_buffer *story)
{
    lks_buffer_append_string(story, "  replay    ");
    lks_append_shell_word(story, arguments->program);
    lks_buffer_append_string(story, " replay ");
    lks_append_shell_word(story, folder);
    const char *command = lks_option_text(arguments, "--target");
    if (command != NULL) {
        lks_buffer_append_string(story, " --target ");
        lks_append_shell_word(story, command);
    }
    lks_buffer_append_byte(story, '\n');
}

/* A failure may only show what it is once it is small. */
static bool is_known_when_shrunk(const lks_arguments *arguments, const lks_script *shrunk,
                                 lks_provenance *from)
{
    if (arguments->known.count == 0)
        return false;
    lks_finding finding = lks_try_once(arguments->target, shrunk);
    if (finding.state == LKS_SESSION_FAILED && strcmp(finding.invariant, from->invariant) == 0)
        lks_finding_signature(&finding, from->signature);
    return lks_is_known(&arguments->known, from->signature);
}

lks_filing lks_file_failure(const lks_arguments *arguments, const lks_finding *finding,
                            lks_bundle *bundle, const char *folder, lks_buffer *story,
                            lks_buffer *problem)
{
    lks_provenance *from = &bundle->provenance;
    lks_provenance_describe(from, finding);
    if (lks_is_known(&arguments->known, from->signature))
        return LKS_FILING_KNOWN;
    bundle->shrunk = lks_script_copy(&bundle->original, bundle->original.actions.count);
    if (lks_shrink(arguments->target, &bundle->shrunk, finding) &&
        is_known_when_shrunk(arguments, &bundle->shrunk, from))
        return LKS_FILING_KNOWN;
    if (!lks_bundle_write(arguments->target, bundle, folder, story, problem))
        return LKS_FILING_FAILED;
    lks_buffer_printf(story, "  found in  %s, at step %llu\n", from->origin,
                      (unsigned long long)from->step);
    lks_tell_bundle(arguments, folder, story);
    return LKS_FILING_WRITTEN;
}
