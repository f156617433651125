/* Out-of-memory cases for patches.h. A case's `text` replaces its `place`. */
#include "tests/oom_run.h"

#define LIST                                                                                       \
    "<?pi x?><a>\n <b id='1' k='v'>one</b>\n <b id='2'><c/></b>\n <!--note--><b id='3'/>\n</a>"

static void describe_cycle(oom_run *r, const lks_patch_stream *stream)
{
    MUST(lks_patch_cycle_write(&reliable_allocator, lks_patch_stream_cycle(stream),
                               lks_buffer_write, &r->outputs));
}

static void creating(oom_run *r, const oom_case *t)
{
    lks_patch_stream *stream = NULL;
    oom_open(r, t->source);
    CALL_WITH_OOM(r, lks_patch_stream_create(r->document, 0, &stream));
    if (stream != NULL)
        describe_cycle(r, stream);
    lks_patch_stream_destroy(stream);
}

/* The stream's internal state is observed through its later cycles. */
static void apply_with_oom(oom_run *r, lks_patch_stream *stream)
{
    lks_error error = {0};
    CALL_WITH_OOM(r, lks_patch_stream_apply(stream, &r->change, &error));
    check_error(r, &error);
    describe_cycle(r, stream);
    if (r->attempts == 0 || r->status != LKS_OK)
        MUST(lks_patch_stream_apply(stream, &r->change, NULL));
    describe_cycle(r, stream);
    MUST(lks_document_undo(r->document, &r->change));
    MUST(lks_patch_stream_apply(stream, &r->change, NULL));
    describe_cycle(r, stream);
    lks_patch_stream_destroy(stream);
}

static lks_patch_stream *open_and_edit(oom_run *r, const oom_case *t)
{
    lks_patch_stream *stream = NULL;
    oom_open(r, t->source);
    MUST(lks_patch_stream_create(r->document, 1, &stream));
    lks_intent intent = intent_for(r, t->place, t->text);
    MUST(lks_document_edit(r->document, &intent, &r->change));
    return stream;
}

static void following_an_edit(oom_run *r, const oom_case *t)
{
    apply_with_oom(r, open_and_edit(r, t));
}

static void following_an_undo(oom_run *r, const oom_case *t)
{
    lks_patch_stream *stream = open_and_edit(r, t);
    MUST(lks_patch_stream_apply(stream, &r->change, NULL));
    MUST(lks_document_undo(r->document, &r->change));
    apply_with_oom(r, stream);
}

static void following_a_move(oom_run *r, const oom_case *t)
{
    lks_patch_stream *stream = NULL;
    oom_open(r, t->source);
    MUST(lks_patch_stream_create(r->document, 0, &stream));
    lks_operation move = {.kind = LKS_OPERATION_MOVE,
                          .node = node_of(r->document, t->place),
                          .parent = node_of(r->document, t->text)};
    MUST(lks_document_write(r->document, &move, 1, &r->change));
    apply_with_oom(r, stream);
}

static void writing(oom_run *r, const oom_case *t)
{
    lks_patch_stream *stream = NULL;
    oom_open(r, t->source);
    MUST(lks_patch_stream_create(r->document, 0, &stream));
    lks_patch_cycle cycle = lks_patch_stream_cycle(stream);
    CALL_WITH_OOM(r,
                  lks_patch_cycle_write(&failing_allocator, cycle, lks_buffer_write, &r->outputs));
    lks_patch_stream_destroy(stream);
}

static const oom_case rows[] = {
    {creating, .source = "<a k='v'><b/>text</a>"},
    {following_an_edit, LIST, "<b id='1' [k='v']", .text = "m='w' n='x'"},
    {following_an_edit, LIST, "[<b id='1' k='v'>one</b>\n <b id='2'><c/></b>]",
     .text = "<b id='2'><d/></b><b id='1'>uno</b>"},
    {following_an_edit, LIST, "[<b id='1' k='v'>one</b>\n <b id='2'><c/></b>]", .text = ""},
    {following_an_undo, LIST, "[<b id='2'><c/></b>]", .text = ""},
    {following_a_move, LIST, "<b id='1'", .text = "<b id='2'"},
    {writing, .source = LIST},
};

OOM_CASES(rows)

NO_ALLOC_CALLS()
{
    oom_run r = {0};
    lks_patch_stream *stream = NULL;
    oom_open(&r, LIST);
    MUST(lks_patch_stream_create(r.document, 0, &stream));
    NO_ALLOC(lks_patch_stream_cycle(stream));
    NO_ALLOC(lks_patch_stream_id(stream, lks_document_top(r.document)));
    NO_ALLOC(lks_patch_stream_destroy(stream));
    lks_document_destroy(r.document);
}
