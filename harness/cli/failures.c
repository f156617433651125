/* Triage of one failure: is it known, is it old, does it belong to a group that has examples
 * enough? Only if not is it shrunk and written as a bundle. Each question costs more than the one
 * before. */
#include "cli/failures.h"

#include "campaign/triage/known.h"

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

void lks_print_replay_command(const lks_arguments *arguments, const char *folder, lks_buffer *text)
{
    lks_buffer_append_string(text, "  replay    ");
    lks_append_shown_shell_word(text, arguments->program);
    lks_buffer_append_string(text, " replay ");
    lks_append_shown_shell_word(text, folder);
    if (arguments->target_option != NULL) {
        lks_buffer_printf(text, " %s ", arguments->target_option);
        lks_append_shown_shell_word(text, lks_option_text(arguments, arguments->target_option));
    }
    lks_buffer_append_byte(text, '\n');
}

/* If so, it is counted under its signature, or under the key that is listed. */
static bool is_known(const lks_arguments *arguments, const lks_key *key, lks_filing *filing)
{
    lks_provenance *from = &filing->bundle->provenance;
    const char *pattern = lks_find_known(&arguments->known, from->signature, key);
    if (pattern == NULL)
        return false;
    LKS_COPY_TEXT(from->key, lks_is_signature(pattern) ? from->signature : pattern);
    filing->status = LKS_FAILURE_KNOWN;
    return true;
}

/* Nothing says which of its traits it needs, so only those of its action are kept. */
static void count_as_old(lks_key key, lks_filing *filing)
{
    key.traits &= LKS_ACTION_TRAITS;
    lks_key_print(&key, filing->bundle->provenance.key);
    filing->status = LKS_FAILURE_OLD;
}

/* False if it needs no bundle after all. */
static bool diagnose(const lks_arguments *arguments, const lks_finding *finding, lks_age age,
                     lks_filing *filing)
{
    lks_bundle *bundle = filing->bundle;
    lks_provenance *from = &bundle->provenance;
    lks_diagnosis diagnosis = {
        .target = arguments->target, .baseline = arguments->baseline, .age = age};
    bundle->shrunk = lks_script_copy(&bundle->original, bundle->original.actions.count);
    lks_diagnose(&diagnosis, finding, &bundle->shrunk);
    LKS_COPY_TEXT(from->signature, diagnosis.signature);
    lks_key_print(&diagnosis.key, from->key);
    from->repetition = diagnosis.repetition;
    if (diagnosis.age == LKS_AGE_OLD) {
        count_as_old(diagnosis.key, filing);
        return false;
    }
    /* Lists of version 1 hold the signature of an edit wherever an edit could do the same. */
    if (diagnosis.edit_signature[0] != '\0' &&
        lks_find_known(&arguments->known, diagnosis.edit_signature, &(lks_key){0}) != NULL)
        LKS_COPY_TEXT(from->signature, diagnosis.edit_signature);
    /* A failure may only show what it is once it is small. One that is then known by its signature
     * says nothing of others in its group, whose signatures may differ. */
    bool is_listed = is_known(arguments, &diagnosis.key, filing);
    if (filing->exemplars == NULL || (is_listed && lks_is_signature(from->key)))
        return !is_listed;
    return lks_exemplars_add(filing->exemplars, finding, &diagnosis) && !is_listed;
}

void lks_file_failure(const lks_arguments *arguments, const lks_finding *finding,
                      lks_filing *filing)
{
    lks_bundle *bundle = filing->bundle;
    lks_provenance *from = &bundle->provenance;
    lks_provenance_describe(from, finding);
    /* Until it is shrunk, its other traits may be there by chance. */
    lks_key key = lks_key_of(finding);
    key.traits &= LKS_ACTION_TRAITS | LKS_CHANGE_TRAITS;
    if (is_known(arguments, &key, filing))
        return;
    lks_age age = LKS_AGE_UNKNOWN;
    if (arguments->baseline != NULL)
        age = lks_age_of_failure(arguments->baseline, &bundle->original, finding);
    if (age == LKS_AGE_OLD) {
        count_as_old(key, filing);
        return;
    }
    /* One that may yet turn out to be old cannot be counted as new. */
    bool is_age_settled = arguments->baseline == NULL || age == LKS_AGE_NEW;
    if (filing->exemplars != NULL && is_age_settled &&
        lks_exemplars_explain(filing->exemplars, finding, &key)) {
        if (!is_known(arguments, &key, filing))
            lks_key_print(&key, from->key);
        return;
    }
    if (!diagnose(arguments, finding, age, filing))
        return;
    filing->has_bundle = lks_bundle_create(arguments->target, bundle, filing->folder,
                                           filing->description, filing->problem);
    lks_buffer_printf(filing->description, "  found in  %s, at step %llu\n",
                      lks_shown(from->origin).text, (unsigned long long)from->step);
    if (bundle->folder == NULL)
        return;
    char *replayable =
        lks_xformat("%s%s", bundle->folder, filing->has_bundle ? "" : "/script.jsonl");
    lks_print_replay_command(arguments, replayable, filing->description);
    free(replayable);
}
