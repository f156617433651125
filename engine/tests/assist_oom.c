/* Out-of-memory cases for assist.h. A case's `place` is the text before the caret. */
#include "tests/oom_run.h"

#define MARKUP                                                                                     \
    "<svg><style>g{fill:red}</style><g id='a'><rect id='b' style='stroke:url(#' fill='r' />&amp;<"

static size_t caret_of(const oom_case *t)
{
    return (size_t)(strstr(t->source, t->place) - t->source) + strlen(t->place);
}

static void highlighting(oom_run *r, const oom_case *t)
{
    size_t size = strlen(t->source);
    CALL_WITH_OOM(r, lks_highlighter_create(&failing_allocator, t->source, size, &r->highlighter));
}

static void highlighting_an_edit(oom_run *r, const oom_case *t)
{
    lks_buffer text = {.allocator = &reliable_allocator};
    lks_edit edit = {{caret_of(t), caret_of(t)}, t->text, strlen(t->text)};
    lks_buffer_append_string(&text, t->source);
    MUST(lks_highlighter_create(&failing_allocator, text.bytes, text.size, &r->highlighter));
    lks_buffer_splice(&text, edit);
    CALL_WITH_OOM(r, lks_highlighter_update(r->highlighter, text.bytes, text.size, edit.span,
                                            edit.byte_count));
    lks_buffer_free(&text);
}

static void describe_offer(void *context, const lks_completion *offer)
{
    lks_buffer_printf(context, "%zu-%zu %s %s\n", offer->span.start_byte, offer->span.end_byte,
                      offer->label, offer->text);
}

static void completing(oom_run *r, const oom_case *t)
{
    size_t size = strlen(t->source), caret = caret_of(t);
    CALL_WITH_OOM(r, lks_complete(t->source, size, caret, describe_offer, &r->outputs));
}

static const oom_case rows[] = {
    {highlighting, .source = MARKUP},
    {highlighting_an_edit, MARKUP, "<svg>", .text = MARKUP},
    {highlighting_an_edit, MARKUP, "<g id=", .text = "'"},
    {completing, MARKUP, .place = "&amp;<"},
    {completing, MARKUP, .place = "fill='r' "},
    {completing, MARKUP, .place = "fill='r"},
    {completing, MARKUP, .place = "url(#"},
    {completing, MARKUP, .place = "g{fi"},
    {completing, "<a><b></", .place = "</"},
};

OOM_CASES(rows)
