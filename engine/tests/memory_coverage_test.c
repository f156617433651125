/* Every function in the public headers either has an out-of-memory case, or is checked here not to
 * allocate. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "tests/oom_run.h"

/* One call to a line, as written. */
static lks_buffer covered = {.allocator = &reliable_allocator};

enum {
    MOST_CALLERS = 32
};

static void (*no_alloc_callers[MOST_CALLERS])(void);
static size_t no_alloc_caller_count;

void register_no_alloc_calls(void (*make)(void))
{
    if (no_alloc_caller_count == MOST_CALLERS)
        abort();
    no_alloc_callers[no_alloc_caller_count++] = make;
}

void note_no_alloc_call(const char *call)
{
    ck_assert_msg(end_injection().allocations == 0, "%s allocates, so it needs an OOM case", call);
    lks_buffer_printf(&covered, "\n%s", call);
}

static void call_on_text(lks_text *text)
{
    char bytes[4];
    lks_anchor *anchor;
    ASSERT_OK(lks_text_add_anchor(text, 1, LKS_BIAS_AFTER, NULL, &anchor));
    NO_ALLOC(lks_text_size(text));
    NO_ALLOC(lks_text_version(text));
    NO_ALLOC(lks_text_read(text, (lks_span){0, sizeof bytes}, bytes));
    NO_ALLOC(lks_text_position(text, 9));
    NO_ALLOC(lks_anchor_offset(anchor));
    NO_ALLOC(lks_anchor_is_orphaned(anchor));
    NO_ALLOC(lks_text_remove_anchor(text, anchor));
}

static void call_on_document(lks_document *document)
{
    lks_node_id rect = node_of(document, "<rect");
    size_t offset = span_of(document, "width").start_byte;
    NO_ALLOC(lks_document_text(document));
    NO_ALLOC(lks_document_top(document));
    NO_ALLOC(lks_document_error(document));
    NO_ALLOC(lks_document_is_modified(document));
    NO_ALLOC(lks_document_node(document, rect, &(lks_node){0}));
    NO_ALLOC(lks_document_attribute(document, rect, 0, &(lks_attribute){0}));
    NO_ALLOC(lks_document_spans(document, rect, &(lks_node_spans){0}));
    NO_ALLOC(lks_document_node_at(document, offset));
    NO_ALLOC(lks_document_attribute_at(document, offset, &(lks_node_id){0}, &(size_t){0}));
    NO_ALLOC(lks_document_namespace(document, rect, "n:a"));
    NO_ALLOC(lks_document_dirty_region(document, 0, &(lks_dirty_region){0}));
}

static void call_on_plain_text(const char *text)
{
    lks_tokenizer tokenizer = lks_tokenizer_start(text, strlen(text));
    lks_highlighter *highlighter;
    ASSERT_OK(lks_highlighter_create(&failing_allocator, text, strlen(text), &highlighter));
    NO_ALLOC(lks_version());
    NO_ALLOC(lks_status_describe(LKS_ERROR_MEMORY));
    NO_ALLOC(lks_tokenizer_start(text, strlen(text)));
    NO_ALLOC(lks_tokenizer_next(&tokenizer, &(lks_token){0}));
    NO_ALLOC(lks_highlighter_spans(highlighter, &(size_t){0}));
    NO_ALLOC(lks_highlighter_destroy(highlighter));
}

NO_ALLOC_CALLS()
{
    const char *source =
        "<svg xmlns:n='n'><rect id='r' width='9' height='9'/><use href='#r'/></svg>";
    oom_run r = {0};
    lks_frame *frame;
    ASSERT_OK(lks_assets_create(&(lks_asset_options){.allocator = &failing_allocator}, &r.assets));
    oom_draw(&r, source);
    edit(r.document, "<use [h]ref", "<");
    ASSERT_OK(lks_canvas_begin_frame(r.canvas, r.scene, (lks_view){.zoom = 2}, &frame));
    ASSERT_OK(lks_frame_paint(frame));

    call_on_plain_text(source);
    call_on_text(lks_document_text(r.document));
    call_on_document(r.document);
    NO_ALLOC(lks_canvas_finish_frame(r.canvas, frame));
    NO_ALLOC(lks_canvas_pixels(r.canvas));
    NO_ALLOC(lks_canvas_destroy(r.canvas));
    NO_ALLOC(lks_scene_destroy(r.scene));
    NO_ALLOC(lks_assets_destroy(r.assets));
    NO_ALLOC(lks_document_destroy(r.document));
}

/* A declaration starts in the first column, and has the function's name before its first "(". */
static size_t require_all_covered(const char *path)
{
    lks_buffer header = {0};
    ASSERT_OK(lks_file_read(path, SIZE_MAX, &header, NULL));
    size_t count = 0;
    for (char *rest = header.bytes, *line; (line = strsep(&rest, "\n")) != NULL;) {
        char *open = strchr(line, '(');
        if (open == NULL || !lks_is_letter(line[0]) || strncmp(line, "typedef ", 8) == 0)
            continue;
        char *name = open;
        while (name > line && name[-1] != ' ' && name[-1] != '*')
            name--;
        char wanted[80];
        snprintf(wanted, sizeof wanted, "\n%.*s(", (int)(open - name), name);
        ck_assert_msg(strstr(covered.bytes, wanted) != NULL, "%s) in %s needs an OOM case",
                      wanted + 1, path);
        count++;
    }
    lks_buffer_free(&header);
    return count;
}

START_TEST(every_public_function_has_an_oom_case_or_never_allocates)
{
    lks_buffer transcript = {0};
    for (size_t i = 0; oom_case_at(i) != NULL; i++)
        lks_buffer_printf(
            &covered, "\n%s",
            run_oom_case(oom_case_at(i), (failure_plan){0}, OOM_SKIP_CALL, &transcript).call);
    for (size_t i = 0; i < no_alloc_caller_count; i++)
        no_alloc_callers[i]();

    glob_t headers;
    size_t count = 0;
    ck_assert(chdir(PUBLIC_HEADERS) == 0 && glob("*.h", 0, NULL, &headers) == 0);
    for (size_t i = 0; i < headers.gl_pathc; i++)
        count += require_all_covered(headers.gl_pathv[i]);
    /* The headers only ever gain functions, so fewer means that some were not recognized. */
    ck_assert_uint_ge(count, 65);
    globfree(&headers);
    lks_buffer_free(&transcript);
    lks_buffer_free(&covered);
}
END_TEST

SUITE(memory_coverage)
{
    tcase_add_test(tests, every_public_function_has_an_oom_case_or_never_allocates);
}
