#include "check/carets.h"

#include "base/utf8.h"

static lks_indices read_carets(lks_checker *checker)
{
    lks_buffer *trace = &checker->scratch;
    lks_buffer_truncate(trace, 0);
    checker->target->pane->trace_anchors(checker->editor, trace);
    lks_indices carets = {0};
    for (const char *at = strchr(lks_buffer_string(trace), '@'); at != NULL;) {
        LKS_ADD(&carets, (size_t)strtoull(at + 1, NULL, 10));
        at = strchr(at + strcspn(at, "\n"), '@');
    }
    return carets;
}

static lks_verdict check_caret(lks_checker *checker, size_t offset, lks_span allowed)
{
    if (offset >= allowed.start_byte && offset <= allowed.end_byte &&
        !lks_utf8_is_continuation(lks_buffer_string(&checker->after.source)[offset]))
        return LKS_HELD;
    lks_buffer_printf(&checker->failure.expected, "between characters, from byte %zu to %zu",
                      allowed.start_byte, allowed.end_byte);
    lks_buffer_printf(&checker->failure.actual, "at byte %zu", offset);
    return lks_violation(checker, "caret", "the caret or its mark did not follow the change");
}

lks_verdict lks_check_carets(lks_checker *checker, lks_indices *carets)
{
    lks_indices earlier = *carets;
    *carets = read_carets(checker);
    bool were_carried = checker->input != NULL && !lks_is_text_action(checker->input->kind) &&
                        carets->count == earlier.count;
    lks_verdict verdict = LKS_HELD;
    for (size_t i = 0; i < carets->count && verdict == LKS_HELD; i++) {
        lks_span allowed = were_carried ? lks_range_after_step(checker, earlier.items[i])
                                        : (lks_span){0, checker->after.source.size};
        verdict = check_caret(checker, carets->items[i], allowed);
    }
    free(earlier.items);
    return verdict;
}
