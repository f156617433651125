/* highlight: the pane's colouring covers the source without gaps, and equals a fresh scan. */
#include "check/check.h"

static lks_verdict check_cover(lks_checker *checker, const lks_styled_span *spans, size_t count)
{
    size_t covered = 0;
    size_t index = 0;
    for (; index < count && spans[index].span.start_byte == covered &&
           spans[index].span.end_byte > covered;
         index++)
        covered = spans[index].span.end_byte;
    if (index == count && covered == checker->after.source.size)
        return LKS_HELD;
    return lks_violation(checker, "gap", "the colouring does not cover the source, from byte %zu",
                         covered);
}

static void describe(const lks_styled_span *span, lks_buffer *text)
{
    lks_buffer_printf(text, "style %d on [%zu, %zu)", (int)span->style, span->span.start_byte,
                      span->span.end_byte);
}

static lks_verdict check_highlight(lks_checker *checker)
{
    const lks_input *input = checker->input;
    if (input != NULL && checker->outcome.change.delta_count == 0)
        return LKS_NOT_APPLICABLE;
    size_t count;
    const lks_styled_span *live =
        checker->target->assist->highlights(checker->editor, false, &count);
    size_t fresh_count;
    const lks_styled_span *fresh =
        checker->target->assist->highlights(checker->editor, true, &fresh_count);
    if (check_cover(checker, live, count) == LKS_FAILED)
        return LKS_FAILED;
    for (size_t i = 0; i < lks_min(count, fresh_count); i++) {
        if (live[i].style == fresh[i].style && lks_span_equals(live[i].span, fresh[i].span))
            continue;
        describe(&fresh[i], &checker->failure.expected);
        describe(&live[i], &checker->failure.actual);
        return lks_violation(checker, "differs", "the colouring differs from a fresh scan");
    }
    /* The same spans as the pane's cover what those do. */
    return count == fresh_count ? LKS_HELD : check_cover(checker, fresh, fresh_count);
}

const lks_check lks_highlight_check = {
    .invariant = LKS_INVARIANT_HIGHLIGHT,
    .needs = LKS_BIT(HAS_ASSIST),
    .run = check_highlight,
};
