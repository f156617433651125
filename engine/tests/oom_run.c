#include "tests/oom_run.h"

#include <stdlib.h>

#include "tests/transcript.h"

enum {
    MOST_CASES = 1024
};

static const oom_case *cases[MOST_CASES];
static size_t case_count;

void register_oom_cases(const oom_case *rows, size_t count)
{
    if (count > MOST_CASES - case_count)
        abort();
    for (size_t i = 0; i < count; i++)
        cases[case_count++] = &rows[i];
}

const oom_case *oom_case_at(size_t index)
{
    return index < case_count ? cases[index] : NULL;
}

bool begin_attempt(oom_run *r, const char *call)
{
    r->call = call;
    if (r->attempts > 0)
        return r->attempts == 1 && r->status == LKS_ERROR_MEMORY && r->policy == OOM_RETRY;
    if (r->policy == OOM_SKIP_CALL)
        return false;
    begin_injection(r->plan);
    return true;
}

void end_attempt(oom_run *r, lks_status status)
{
    r->status = status;
    if (++r->attempts == 1)
        r->counts = end_injection();
}

void fail_call(const char *call)
{
    ck_abort_msg("%s failed with enough memory", call);
}

void check_error(oom_run *r, const lks_error *error)
{
    if (r->status == LKS_ERROR_MEMORY &&
        strcmp(error->message, lks_status_describe(r->status)) != 0)
        ck_abort_msg("%s ran out of memory, but says \"%s\"", r->call, error->message);
    if (r->status != LKS_ERROR_MEMORY && r->status != LKS_OK)
        lks_buffer_printf(&r->outputs, "%zu:%zu: %s\n", error->position.line,
                          error->position.column, error->message);
}

void check_document_error(oom_run *r)
{
    check_error(r, lks_document_error(r->document));
}

void oom_open(oom_run *r, const char *source)
{
    lks_document_options options = {.allocator = &failing_allocator};
    MUST(lks_document_open(source, strlen(source), &options, &r->document, NULL));
    lks_text *text = lks_document_text(r->document);
    for (size_t offset = 0; offset < lks_text_size(text); offset += 1 + lks_text_size(text) / 5) {
        /* One that would split a character is refused, and not missed. */
        lks_anchor *anchor;
        lks_text_add_anchor(text, offset, (lks_bias)(offset % 2), NULL, &anchor);
    }
}

static lks_assets *shared_assets;

static void release_shared_fonts(void)
{
    lks_assets_destroy(shared_assets);
}

/* Opening a font takes far longer than any case. */
static lks_assets *shared_fonts(void)
{
    static const char *const files[] = {DEJAVU_FOLDER "/DejaVuSans.ttf",
                                        DEJAVU_FOLDER "/DejaVuSerif.ttf"};
    lks_asset_options options = {&reliable_allocator, files, LKS_COUNT(files), NULL, NULL};
    if (shared_assets == NULL) {
        MUST(lks_assets_create(&options, &shared_assets));
        atexit(release_shared_fonts);
    }
    return shared_assets;
}

void oom_load_scene(oom_run *r, const char *source)
{
    oom_open(r, source);
    MUST(lks_scene_create(r->document, r->assets != NULL ? r->assets : shared_fonts(), &r->scene));
}

void oom_draw(oom_run *r, const char *source)
{
    oom_load_scene(r, source);
    MUST(lks_canvas_create(&failing_allocator, NULL, OOM_CANVAS_SIDE, OOM_CANVAS_SIDE, &r->canvas));
    MUST(lks_canvas_render(r->canvas, r->scene, (lks_view){.zoom = 1}));
}

lks_intent intent_for(const oom_run *r, const char *marked, const char *text)
{
    return (lks_intent){{marked_span(r->document, marked), text, strlen(text)},
                        lks_text_version(lks_document_text(r->document)),
                        false};
}

oom_run run_oom_case(const oom_case *t, failure_plan plan, oom_policy policy,
                     lks_buffer *transcript)
{
    oom_run r = {.plan = plan, .policy = policy, .outputs.allocator = &reliable_allocator};
    t->play(&r, t);
    lks_buffer_truncate(transcript, 0);
    describe_run(&r, transcript);

    lks_buffer_free(&r.outputs);
    lks_highlighter_destroy(r.highlighter);
    lks_canvas_destroy(r.canvas);
    lks_scene_destroy(r.scene);
    lks_assets_destroy(r.assets);
    lks_document_destroy(r.document);
    if (live_block_count() != 0)
        ck_abort_msg("%s leaks %ld blocks when allocation %zu fails", r.call, live_block_count(),
                     plan.failing_allocation);
    return r;
}
