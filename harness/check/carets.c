/* Part of `anchors`: the places that the editor holds in the text, such as its caret, stay with
 * their bytes through changes that are not made at the caret. */
#include "base/utf8.h"
#include "check/check.h"

/* A trace has a line for each anchor, in order, with its offset after the first "@". */
static void read_carets(lks_checker *checker)
{
    lks_buffer *trace = &checker->scratch;
    lks_buffer_truncate(trace, 0);
    checker->target->trace_anchors(checker->editor, trace);
    checker->after.carets.count = 0;
    for (const char *at = strchr(lks_buffer_string(trace), '@'); at != NULL;) {
        LKS_ADD(&checker->after.carets, (size_t)strtoull(at + 1, NULL, 10));
        at = strchr(at + strcspn(at, "\n"), '@');
    }
}

lks_verdict lks_check_carets(lks_checker *checker)
{
    if (checker->target->trace_anchors == NULL)
        return LKS_HELD;
    read_carets(checker);
    const lks_step_snapshot *now = &checker->after;
    bool were_carried = checker->input != NULL && !lks_is_text_action(checker->input->kind) &&
                        now->carets.count == checker->before.carets.count;
    for (size_t i = 0; i < now->carets.count; i++) {
        size_t offset = now->carets.items[i];
        lks_span allowed = were_carried
                               ? lks_range_after_step(checker, checker->before.carets.items[i])
                               : (lks_span){0, now->source.size};
        if (offset >= allowed.start_byte && offset <= allowed.end_byte &&
            !lks_utf8_is_continuation(lks_buffer_string(&now->source)[offset]))
            continue;
        lks_buffer_printf(&checker->failure.expected, "between characters, from byte %zu to %zu",
                          allowed.start_byte, allowed.end_byte);
        lks_buffer_printf(&checker->failure.actual, "at byte %zu", offset);
        return lks_violation(checker, "caret", "the caret or its mark did not follow the change");
    }
    return LKS_HELD;
}
