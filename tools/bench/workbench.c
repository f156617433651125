#include <malloc.h>

#include "bench.h"

lks_workbench lks_workbench_open(const lks_specimen *specimen, lks_document_options options,
                                 bool has_scene)
{
    lks_workbench bench = {0};
    const lks_buffer *source = &specimen->source;
    options.is_utf8_text = true;
    lks_timing_require(
        lks_document_open(source->bytes, source->size, &options, &bench.document, NULL) == LKS_OK,
        "loading");
    if (has_scene) {
        lks_timing_require(lks_scene_create(bench.document, NULL, &bench.scene) == LKS_OK,
                           "making a scene");
        lks_workbench_redraw(&bench);
    }
    return bench;
}

void lks_workbench_close(lks_workbench *bench)
{
    lks_scene_destroy(bench->scene);
    lks_document_destroy(bench->document);
}

lks_change lks_workbench_edit(lks_workbench *bench, size_t offset, size_t removed, const char *text)
{
    lks_intent intent = {.edit = {{offset, offset + removed}, text, strlen(text)},
                         .version = lks_text_version(lks_document_text(bench->document))};
    lks_change change;
    lks_timing_require(lks_document_edit(bench->document, &intent, &change) == LKS_OK, "an edit");
    return change;
}

void lks_workbench_show(lks_workbench *bench, const lks_change *change)
{
    lks_timing_require(bench->scene == NULL || lks_scene_apply(bench->scene, change) == LKS_OK,
                       "updating the scene");
}

void lks_workbench_redraw(lks_workbench *bench)
{
    lks_box box;
    lks_timing_require(lks_scene_bounds(bench->scene, lks_document_top(bench->document), &box) ==
                           LKS_OK,
                       "drawing");
}

/* With the header that the C library keeps before each block. */
static size_t footprint(void *block)
{
    return block != NULL ? malloc_usable_size(block) + sizeof(size_t) : 0;
}

static void *resize_and_count(void *context, void *block, size_t byte_count)
{
    size_t *bytes = context;
    *bytes -= footprint(block);
    block = lks_xallocator.resize(NULL, block, byte_count);
    *bytes += footprint(block);
    return block;
}

lks_allocator lks_counting_allocator(size_t *bytes)
{
    return (lks_allocator){resize_and_count, bytes};
}
