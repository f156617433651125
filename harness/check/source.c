/* source: pane, engine and the harness's own buffer have the same bytes, and deltas rebuild them.
 */
#include "check/check.h"
#include "languages/xml/oracle.h"

/* No editor has reason to refuse this much, unless it was given a limit. */
enum {
    LONGEST_SURE_EDIT = 1 << 20
};

static lks_verdict apply_deltas(lks_checker *checker, lks_buffer *text)
{
    const lks_change *change = &checker->outcome.change;
    size_t limit = checker->before.source.size;
    for (size_t i = 0; i < change->delta_count; i++) {
        lks_span span = change->deltas[i].span;
        if (span.start_byte > span.end_byte || span.end_byte > limit)
            return lks_violation(checker, "bad-delta",
                                 "delta %zu, [%zu, %zu), is out of range or out of order", i,
                                 span.start_byte, span.end_byte);
        limit = span.start_byte;
    }
    const lks_buffer *old = &checker->before.source;
    size_t copied = 0;
    lks_buffer_truncate(text, 0);
    for (size_t i = change->delta_count; i-- > 0;) {
        const lks_edit *delta = &change->deltas[i];
        lks_buffer_add(text, lks_buffer_part(old, (lks_span){copied, delta->span.start_byte}));
        lks_buffer_append(text, delta->bytes, delta->byte_count);
        copied = delta->span.end_byte;
    }
    lks_buffer_add(text, lks_buffer_part(old, (lks_span){copied, old->size}));
    return LKS_HELD;
}

/* An edit is rightly past a limit if it is too long, or a fresh load refuses its result. With
 * markup that is malformed somewhere, what a load makes of it says nothing. */
static bool may_pass_limit(lks_checker *checker)
{
    const lks_edit *edit = &checker->input->edit;
    size_t most_bytes = checker->script->settings.limits.edit_bytes;
    bool is_xml = checker->language->is_xml;
    if (edit->byte_count > (most_bytes != 0 ? most_bytes : LONGEST_SURE_EDIT) ||
        (is_xml && checker->before.gaps.count > 0))
        return true;
    lks_buffer text = LKS_BUFFER;
    lks_buffer_add(&text, lks_buffer_scan(&checker->before.source));
    lks_buffer_splice(&text, *edit);
    lks_editor *fresh = checker->target->load_fresh(checker->editor, lks_buffer_scan(&text));
    bool is_sound =
        fresh != NULL && (!is_xml || lks_oracle_parse(lks_buffer_scan(&text), NULL, NULL));
    checker->target->close(fresh);
    lks_buffer_free(&text);
    return !is_sound;
}

/* What typing does is known beforehand. What a gesture or undo wrote can only be taken from the
 * deltas, and is for `formatting` and `history` to judge. */
static lks_verdict advance_own_buffer(lks_checker *checker)
{
    lks_buffer *own = &checker->after.source;
    lks_buffer *rebuilt = &checker->scratch;
    if (apply_deltas(checker, rebuilt) == LKS_FAILED)
        return LKS_FAILED;
    if (!lks_is_text_action(checker->input->kind)) {
        lks_buffer_set(own, lks_buffer_scan(rebuilt));
        return LKS_HELD;
    }

    lks_status refusal = checker->outcome.refusal;
    if (refusal != LKS_OK && (refusal != LKS_ERROR_LIMIT || !may_pass_limit(checker)))
        return lks_violation(checker, "edit-refused", "the edit was refused: %s",
                             lks_status_describe(refusal));
    lks_buffer_set(own, lks_buffer_scan(&checker->before.source));
    if (refusal == LKS_OK)
        lks_buffer_splice(own, checker->input->edit);
    if (!lks_buffer_equals(own, rebuilt))
        return lks_text_violation(checker, "deltas-differ",
                                  "the deltas do not rebuild what was typed", lks_buffer_scan(own),
                                  lks_buffer_scan(rebuilt));
    return LKS_HELD;
}

static lks_verdict compare_with(lks_checker *checker, void (*read)(lks_editor *, lks_buffer *),
                                const char *cause, const char *message)
{
    lks_buffer *text = &checker->scratch;
    lks_buffer_truncate(text, 0);
    read(checker->editor, text);
    if (lks_buffer_equals(&checker->after.source, text))
        return LKS_HELD;
    return lks_text_violation(checker, cause, message, lks_buffer_scan(&checker->after.source),
                              lks_buffer_scan(text));
}

lks_verdict lks_check_source(lks_checker *checker)
{
    const lks_target *target = checker->target;
    if ((checker->input != NULL && advance_own_buffer(checker) == LKS_FAILED) ||
        compare_with(checker, target->read_source, "differs", "the engine's source differs") ==
            LKS_FAILED)
        return LKS_FAILED;
    return compare_with(checker, target->read_pane, "pane-differs", "the text pane differs");
}
