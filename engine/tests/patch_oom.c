/* Out-of-memory cases for patches.h. A case's `text` replaces its `place`. */
#include "tests/oom_run.h"

#define LIST                                                                                       \
    "<?pi x?><a>\n <b id='1' k='v'>one</b>\n <b id='2'><c/></b>\n <!--note--><b id='3'/>\n</a>"

static void describe_cycle(rig *r, const lks_patch_stream *stream)
{
    MUST(lks_patch_cycle_write(&unbudgeted_allocator, lks_patch_stream_cycle(stream),
                               lks_buffer_write, &r->answers));
}

static void creating(rig *r, const trial *t)
{
    lks_patch_stream *stream = NULL;
    rig_open(r, t->source);
    STARVE(r, lks_patch_stream_create(r->document, 0, &stream));
    if (stream != NULL)
        describe_cycle(r, stream);
    lks_patch_stream_destroy(stream);
}

/* The stream's internal state is observed through its later cycles. */
static void starve_and_go_on(rig *r, lks_patch_stream *stream)
{
    lks_error error = {0};
    STARVE(r, lks_patch_stream_apply(stream, &r->change, &error));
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

static lks_patch_stream *open_and_edit(rig *r, const trial *t)
{
    lks_patch_stream *stream = NULL;
    rig_open(r, t->source);
    MUST(lks_patch_stream_create(r->document, 1, &stream));
    lks_intent intent = intent_for(r, t->place, t->text);
    MUST(lks_document_edit(r->document, &intent, &r->change));
    return stream;
}

static void following_an_edit(rig *r, const trial *t)
{
    starve_and_go_on(r, open_and_edit(r, t));
}

static void following_an_undo(rig *r, const trial *t)
{
    lks_patch_stream *stream = open_and_edit(r, t);
    MUST(lks_patch_stream_apply(stream, &r->change, NULL));
    MUST(lks_document_undo(r->document, &r->change));
    starve_and_go_on(r, stream);
}

static void following_a_move(rig *r, const trial *t)
{
    lks_patch_stream *stream = NULL;
    rig_open(r, t->source);
    MUST(lks_patch_stream_create(r->document, 0, &stream));
    lks_operation move = {.kind = LKS_OPERATION_MOVE,
                          .node = node_of(r->document, t->place),
                          .parent = node_of(r->document, t->text)};
    MUST(lks_document_write(r->document, &move, 1, &r->change));
    starve_and_go_on(r, stream);
}

static void writing(rig *r, const trial *t)
{
    lks_patch_stream *stream = NULL;
    rig_open(r, t->source);
    MUST(lks_patch_stream_create(r->document, 0, &stream));
    lks_patch_cycle cycle = lks_patch_stream_cycle(stream);
    STARVE(r, lks_patch_cycle_write(&budgeted_allocator, cycle, lks_buffer_write, &r->answers));
    lks_patch_stream_destroy(stream);
}

static const trial rows[] = {
    {creating, .source = "<a k='v'><b/>text</a>"},
    {following_an_edit, LIST, "<b id='1' [k='v']", .text = "m='w' n='x'"},
    {following_an_edit, LIST, "[<b id='1' k='v'>one</b>\n <b id='2'><c/></b>]",
     .text = "<b id='2'><d/></b><b id='1'>uno</b>"},
    {following_an_edit, LIST, "[<b id='1' k='v'>one</b>\n <b id='2'><c/></b>]", .text = ""},
    {following_an_undo, LIST, "[<b id='2'><c/></b>]", .text = ""},
    {following_a_move, LIST, "<b id='1'", .text = "<b id='2'"},
    {writing, .source = LIST},
};

TRIALS(rows)

FRUGAL_CALLS()
{
    rig r = {0};
    lks_patch_stream *stream = NULL;
    rig_open(&r, LIST);
    MUST(lks_patch_stream_create(r.document, 0, &stream));
    FRUGAL(lks_patch_stream_cycle(stream));
    FRUGAL(lks_patch_stream_id(stream, lks_document_top(r.document)));
    FRUGAL(lks_patch_stream_destroy(stream));
    lks_document_destroy(r.document);
}
