/* Out-of-memory cases for sruja.h, on a workspace of two files. A case's `text` is a patch. */
#include <lockstep/sruja.h>

#include "tests/oom_run.h"

#define FIRST "A = system 'a' {\n  B = queue { tags ['t'] }\n  C = person\n  B -> C 'x'\n}\n"
#define SECOND "system D \"d\"\nextend A { system E }\nD -> A.B\nview v { include B, D }\n"
#define RENAME "{\"type\":\"rename\",\"id\":\"A.B\",\"to\":\"Gate\"}"
#define MOVE "{\"type\":\"move\",\"id\":\"A.B\",\"parent\":\"D\"}"

typedef struct pair {
    lks_sruja_file files[2];
    lks_sruja_workspace *workspace;
    lks_sruja_plan *plan;
} pair;

static pair open_files(const oom_case *t)
{
    const char *sources[] = {t->source != NULL ? t->source : FIRST, SECOND};
    lks_document_options options = {.allocator = &failing_allocator, .is_plain_text = true};
    pair p = {.files = {{.name = "a"}, {.name = "b"}}};
    for (size_t i = 0; i < LKS_COUNT(sources); i++)
        MUST(lks_document_open(sources[i], strlen(sources[i]), &options, &p.files[i].document,
                               NULL));
    return p;
}

static pair open_workspace(const oom_case *t)
{
    pair p = open_files(t);
    MUST(lks_sruja_workspace_create(&failing_allocator, p.files, 2, &p.workspace));
    return p;
}

static pair open_plan(const oom_case *t)
{
    pair p = open_workspace(t);
    MUST(lks_sruja_plan_create(p.workspace, t->text, strlen(t->text), &p.plan));
    return p;
}

/* The plan, the model and both documents with their histories are added to `outputs`. */
static void conclude(oom_run *r, pair *p)
{
    if (p->workspace != NULL) {
        check_error(r, &lks_sruja_workspace_error(p->workspace)->error);
        lks_sruja_describe(p->workspace, lks_buffer_write, &r->outputs);
    }
    if (p->plan != NULL)
        MUST(lks_sruja_plan_write_edits(p->plan, lks_buffer_write, &r->outputs));
    lks_sruja_plan_destroy(p->plan);
    lks_sruja_workspace_destroy(p->workspace);
    for (size_t i = 0; i < LKS_COUNT(p->files); i++) {
        lks_document *document = p->files[i].document;
        MUST(lks_document_encode(document, lks_buffer_write, &r->outputs));
        MUST(lks_document_undo(document, &(lks_change){0}));
        MUST(lks_document_encode(document, lks_buffer_write, &r->outputs));
        lks_document_destroy(document);
    }
}

static void creating(oom_run *r, const oom_case *t)
{
    pair p = open_files(t);
    CALL_WITH_OOM(r, lks_sruja_workspace_create(&failing_allocator, p.files, 2, &p.workspace));
    conclude(r, &p);
}

static void describing(oom_run *r, const oom_case *t)
{
    pair p = open_workspace(t);
    CALL_WITH_OOM(r, lks_sruja_describe(p.workspace, lks_buffer_write, &r->outputs));
    conclude(r, &p);
}

static void planning(oom_run *r, const oom_case *t)
{
    pair p = open_workspace(t);
    CALL_WITH_OOM(r, lks_sruja_plan_create(p.workspace, t->text, strlen(t->text), &p.plan));
    conclude(r, &p);
}

static void writing_edits(oom_run *r, const oom_case *t)
{
    pair p = open_plan(t);
    CALL_WITH_OOM(r, lks_sruja_plan_write_edits(p.plan, lks_buffer_write, &r->outputs));
    conclude(r, &p);
}

static void writing_the_inverse(oom_run *r, const oom_case *t)
{
    pair p = open_plan(t);
    CALL_WITH_OOM(r, lks_sruja_plan_write_inverse(p.plan, lks_buffer_write, &r->outputs));
    conclude(r, &p);
}

/* The case's `place`, if it has one, is typed at the start of the second file meanwhile. */
static void committing(oom_run *r, const oom_case *t)
{
    pair p = open_plan(t);
    if (t->place != NULL)
        MUST(try_edit(p.files[1].document, (lks_span){0, 0}, t->place, &(lks_change){0}));
    CALL_WITH_OOM(r, lks_sruja_plan_commit(p.plan, NULL));
    conclude(r, &p);
}

static void restoring(oom_run *r, const oom_case *t)
{
    pair p = open_plan(t);
    lks_buffer inverse = {.allocator = &reliable_allocator};
    MUST(lks_sruja_plan_commit(p.plan, NULL));
    MUST(lks_sruja_plan_write_inverse(p.plan, lks_buffer_write, &inverse));
    lks_sruja_plan_destroy(p.plan);
    p.plan = NULL;
    CALL_WITH_OOM(r, lks_sruja_plan_create(p.workspace, inverse.bytes, inverse.size, &p.plan));
    lks_buffer_free(&inverse);
    conclude(r, &p);
}

static const oom_case rows[] = {
    {.play = creating},
    {.play = describing},
    {describing, "A = system {", .status = LKS_ERROR_DIRTY},
    {planning, .text = RENAME},
    {planning, .text = MOVE},
    {planning, .text = "{\"type\":\"remove\",\"id\":\"A.B\"}", .status = LKS_ERROR_ARGUMENT},
    {planning, .text = "{\"type\":\"remove\",\"id\":\"A.B\",\"cascade\":true}"},
    {planning, .text = "{\"type\":\"replace\",\"id\":\"A.B\",\"redirect\":\"A.F\","
                       "\"with\":[{\"id\":\"F\",\"kind\":\"queue\",\"tech\":\"t\"}]}"},
    {planning, .text =
                   "{\"type\":\"batch\",\"patches\":["
                   "{\"type\":\"add\",\"element\":{\"id\":\"F\",\"kind\":\"queue\"}},"
                   "{\"type\":\"connect\",\"from\":\"F\",\"to\":\"D\"},"
                   "{\"type\":\"update\",\"id\":\"D\",\"field\":\"metadata.k\",\"value\":\"v\"},"
                   "{\"type\":\"disconnect\",\"from\":\"A.B\",\"to\":\"A.C\"}]}"},
    {planning, "A = system\n",
     .text = "{\"type\":\"add\",\"element\":{\"id\":\"F\",\"kind\":\"queue\"}}"},
    {writing_edits, .text = RENAME},
    {writing_the_inverse, .text = MOVE},
    {committing, .text = MOVE},
    {committing, .place = "B -> D\n", .text = RENAME},
    {restoring, .text = MOVE},
};

OOM_CASES(rows)

NO_ALLOC_CALLS()
{
    pair p = open_plan(&(oom_case){.text = RENAME});
    NO_ALLOC(lks_sruja_workspace_error(p.workspace));
    NO_ALLOC(lks_sruja_plan_edits(p.plan, 0, &(size_t){0}));
    NO_ALLOC(lks_sruja_plan_destroy(p.plan));
    NO_ALLOC(lks_sruja_workspace_destroy(p.workspace));
    lks_document_destroy(p.files[0].document);
    lks_document_destroy(p.files[1].document);
}
