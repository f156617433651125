/* save: saving writes the source's bytes, which reload to an equal document. What would be written
 * is checked after every step, as is the dirty flag, and the file itself after a `save` action. */
#include "base/gzip.h"
#include "check/check.h"

/* The document that the editor opens from the saved file must be the one that it had. */
static lks_verdict check_reload(lks_checker *checker, const lks_buffer *file)
{
    const lks_target *target = checker->target;
    const lks_step_snapshot *now = &checker->after;
    lks_script saved = {.document = *file, .settings = checker->script->settings};
    lks_error error;
    lks_editor *editor = target->editing->open(target, &saved, &error);
    if (editor == NULL)
        return lks_violation(checker, "reload-refused", "the saved file does not open: %s",
                             error.message);

    lks_buffer source = LKS_BUFFER;
    target->editing->read_source(editor, &source);
    size_t node = LKS_NOWHERE;
    if (lks_has(checker, LKS_SHOWS_TREE)) {
        target->tree->read(editor, &checker->scratch_tree);
        node = lks_snapshot_first_difference(&now->live, &checker->scratch_tree);
    }
    lks_verdict verdict = LKS_HELD;
    if (!lks_buffer_equals(&source, &now->source))
        verdict =
            lks_text_violation(checker, "reload-source", "the saved file opens as another source",
                               lks_buffer_scan(&now->source), lks_buffer_scan(&source));
    else if (now->gaps.count == 0 && node != LKS_NOWHERE)
        verdict = lks_tree_violation(checker, "reload-tree", "the saved file opens as another tree",
                                     &now->live, &checker->scratch_tree, node);
    lks_buffer_free(&source);
    target->editing->close(editor);
    return verdict;
}

/* False when the declared encoding has been edited into a lie, which no reader can see through. */
static bool can_be_read_back(const lks_checker *checker, const lks_buffer *file)
{
    lks_buffer text = LKS_BUFFER;
    lks_encoding encoding;
    bool is_faithful = lks_decode_file(lks_buffer_scan(file), &encoding, &text, NULL) == LKS_OK &&
                       lks_buffer_equals(&text, &checker->after.source);
    lks_buffer_free(&text);
    return is_faithful;
}

static lks_verdict compare_files(lks_checker *checker, const lks_buffer *expected,
                                 const lks_buffer *actual)
{
    /* There are many ways to compress, so only the untouched file is compared as it is packed. */
    lks_scan bytes = lks_buffer_scan(actual);
    lks_buffer plain = LKS_BUFFER;
    if (checker->input != NULL && lks_is_gzip(lks_buffer_scan(&checker->script->document))) {
        if (!lks_is_gzip(bytes))
            return lks_violation(checker, "uncompressed",
                                 "a compressed file is saved uncompressed");
        lks_unpack_file(bytes, &plain);
        bytes = lks_buffer_scan(&plain);
    }
    lks_verdict verdict = LKS_HELD;
    if (!lks_scan_same(lks_buffer_scan(expected), bytes))
        verdict = lks_text_violation(checker, "bytes-differ",
                                     "saving writes other bytes than the source's",
                                     lks_buffer_scan(expected), bytes);
    lks_buffer_free(&plain);
    return verdict;
}

static lks_verdict check_file(lks_checker *checker, const lks_buffer *expected)
{
    if (checker->outcome.refusal != LKS_OK)
        return lks_violation(checker, "refused", "saving failed: %s",
                             lks_status_describe(checker->outcome.refusal));
    lks_buffer *file = &checker->scratch;
    lks_buffer_truncate(file, 0);
    if (!lks_read_file(checker->input->path, file, &checker->failure.actual))
        return lks_violation(checker, "no-file", "saving left no file");
    if (compare_files(checker, expected, file) == LKS_FAILED)
        return LKS_FAILED;
    return can_be_read_back(checker, file) ? check_reload(checker, file) : LKS_SKIPPED;
}

static lks_verdict check_dirty_flag(lks_checker *checker)
{
    const lks_input *input = checker->input;
    lks_buffer *saved_source = lks_state_of(checker, &lks_save_check);
    if (input == NULL || (input->kind == LKS_DO_SAVE && checker->outcome.refusal == LKS_OK))
        lks_buffer_set(saved_source, lks_buffer_scan(&checker->after.source));
    bool is_modified = !lks_buffer_equals(saved_source, &checker->after.source);
    if (checker->state.is_modified == is_modified)
        return LKS_HELD;
    return lks_violation(checker, "modified-flag",
                         is_modified ? "unsaved changes are not flagged"
                                     : "the saved source is flagged as modified");
}

static lks_verdict check_save(lks_checker *checker)
{
    if (check_dirty_flag(checker) == LKS_FAILED)
        return LKS_FAILED;
    lks_buffer expected = LKS_BUFFER;
    lks_status wanted = LKS_OK;
    if (checker->input == NULL)
        lks_buffer_add(&expected, lks_buffer_scan(&checker->script->document));
    else
        wanted = lks_encode(lks_buffer_scan(&checker->after.source), &checker->encoding, &expected,
                            NULL);

    /* Text that the file's encoding cannot hold must be refused, not mangled. */
    lks_buffer_truncate(&checker->scratch, 0);
    lks_status status = checker->target->files->encode(checker->editor, &checker->scratch);
    lks_verdict verdict = LKS_HELD;
    if (status != wanted)
        verdict = lks_violation(checker, "encoding", "encoding the source gave \"%s\", not \"%s\"",
                                lks_status_describe(status), lks_status_describe(wanted));
    else if (status == LKS_OK)
        verdict = compare_files(checker, &expected, &checker->scratch);
    if (verdict == LKS_HELD && status == LKS_OK && checker->input != NULL &&
        checker->input->kind == LKS_DO_SAVE)
        verdict = check_file(checker, &expected);
    lks_buffer_free(&expected);
    return verdict;
}

const lks_check lks_save_check = {
    .invariant = LKS_INVARIANT_SAVE,
    .needs = LKS_BIT(HAS_FILES),
    .state_bytes = sizeof(lks_buffer),
    .open = lks_open_buffer_state,
    .close = lks_close_buffer_state,
    .run = check_save,
};
