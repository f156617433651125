/* All or nothing: fail the first allocation of each call, then the second, until it needs no more.
 */
#include <stdlib.h>
#include <string.h>

#include "fixtures.h"

typedef struct budget {
    long left; /* Allocations until one fails. */
    bool stays_empty;
    long live_blocks;
} budget;

static void *resize_on_budget(void *context, void *block, size_t byte_count)
{
    budget *memory = context;
    if (byte_count == 0) {
        memory->live_blocks--;
        free(block);
        return NULL;
    }
    if (memory->left == 0) {
        memory->left = memory->stays_empty ? 0 : -1;
        return NULL;
    }
    memory->left -= memory->left > 0 ? 1 : 0;
    memory->live_blocks += block == NULL ? 1 : 0;
    return realloc(block, byte_count);
}

static const char drawing[] =
    "<!DOCTYPE svg [<!ENTITY m '<g/>'><!ATTLIST rect id ID #IMPLIED>]><svg width='40' height='40'>"
    "<linearGradient id='p'><stop/><stop offset='1' stop-color='red'/></linearGradient>"
    "<clipPath id='c'><circle r='30'/></clipPath><filter id='f'><feGaussianBlur "
    "stdDeviation='2'/></filter>"
    "<g id='g' filter='url(#f)'><rect id='r' width='9' height='9' style='fill:url(#p)'/>&m;</g>"
    "<use href='#r' clip-path='url(#c)' stroke='red' stroke-dasharray='1 2'/>"
    "<style>svg rect{stroke:tan}</style><pattern id='t' width='1' height='1'><circle "
    "r='3'/></pattern>"
    "<marker id='k'><circle r='2'/></marker><mask id='a'><circle r='30' fill='white'/></mask>"
    "<svg><path d='M0 0 9 9 0 20' fill='url(#t)' marker-mid='url(#k)' mask='url(#a)'/></svg></svg>";

typedef struct rig {
    budget memory;
    lks_allocator allocator;
    lks_document *document;
    lks_scene *scene;
    lks_canvas *canvas;
} rig;

static lks_status insert_at(rig *r, const char *place, const char *text, lks_change *change)
{
    size_t offset = span_of(r->document, place).start_byte;
    return try_edit(r->document, (lks_span){offset, offset}, text, change);
}

/* LKS_ERROR_RANGE past the last one. */
static lks_status make_change(rig *r, int index, lks_change *change)
{
    lks_node_id rect = node_of(r->document, "<rect");
    lks_node_id group = node_of(r->document, "<g id");
    lks_operation batch[] = {{LKS_OPERATION_MOVE, node_of(r->document, "<path"), .parent = group},
                             {LKS_OPERATION_SET_ATTRIBUTE, rect, .name = "width", .value = "19"}};
    lks_node node;
    switch (index) {
    case 0:
        return insert_at(r, "9' h", "1", change);
    case 1:
        return insert_at(r, "<use", "<g opacity='.5'>", change);
    case 2:
        return lks_scene_translate(r->scene, &rect, 1, (lks_point){3, 4}, change);
    case 3:
        return insert_at(r, "<svg><", "</g>", change);
    case 4:
        return lks_document_write(r->document, batch, LKS_COUNT(batch), change);
    case 5:
        return insert_at(r, "<!ENTITY", "<!ENTITY n 'x'>", change);
    case 6:
    case 7:
        return lks_document_undo(r->document, change);
    case 8:
        return lks_document_redo(r->document, change);
    case 9:
        return lks_scene_transform(r->scene, &rect, 1, (lks_matrix){2, 0, 0, 2, 0, 0}, change);
    case 10:
        return lks_scene_set_property(r->scene, &rect, 1, "stroke", "red", change);
    case 11:
        return lks_scene_duplicate(r->scene, &rect, 1, change);
    case 12:
        return lks_scene_reorder(r->scene, &rect, 1, LKS_ORDER_FRONT, change);
    case 13:
        return lks_scene_group(r->scene, &rect, 1, change);
    case 14:
        lks_document_node(r->document, rect, &node);
        return lks_scene_ungroup(r->scene, &node.parent, 1, change);
    case 15:
        return lks_scene_paste(r->scene, (const char *[]){"<g id='g'/>"}, 1, change);
    case 16:
        return lks_scene_insert_shape(r->scene, LKS_SHAPE_LINE, (lks_point){1, 1},
                                      (lks_point){9, 9}, change);
    default:
        return LKS_ERROR_RANGE;
    }
}

static void describe(const rig *r, lks_buffer *state)
{
    lks_buffer_truncate(state, 0);
    lks_buffer_printf(state, "%s %zu %d", source_of(r->document), dirty_count(r->document),
                      (int)lks_text_version(lks_document_text(r->document)));
    dump_tree(r->document, true, state);
}

static lks_status open_rig(rig *r)
{
    lks_document_options options = {.allocator = &r->allocator};
    if (r->document == NULL)
        LKS_TRY(lks_document_open(drawing, strlen(drawing), &options, &r->document, NULL));
    if (r->scene == NULL)
        LKS_TRY(lks_scene_create(r->document, NULL, &r->scene));
    return lks_canvas_create(&r->allocator, NULL, 40, 40, &r->canvas);
}

static lks_status render(rig *r)
{
    return lks_canvas_render(r->canvas, r->scene, (lks_view){.zoom = 1});
}

static void retry_until_done(rig *r, lks_status (*call)(rig *))
{
    lks_status status = LKS_ERROR_MEMORY;
    for (long allowed = 0; status == LKS_ERROR_MEMORY; allowed++) {
        r->memory.left = allowed;
        status = call(r);
    }
    ASSERT_OK(status);
}

/* With `is_starved`, the scene also runs out at a different point of each change. */
static void play(bool is_starved, bool stays_empty, lks_buffer *result)
{
    rig r = {.memory = {-1, stays_empty, 0}};
    r.allocator = (lks_allocator){resize_on_budget, &r.memory};
    lks_buffer before = {0};
    retry_until_done(&r, open_rig);
    lks_status status = LKS_OK;
    for (int index = 0; status != LKS_ERROR_RANGE; index++) {
        lks_change change;
        describe(&r, &before);
        for (long allowed = is_starved ? 0 : -1;; allowed++) {
            r.memory.left = allowed;
            if ((status = make_change(&r, index, &change)) != LKS_ERROR_MEMORY)
                break;
            describe(&r, result);
            ck_assert_str_eq(result->bytes, before.bytes);
        }
        r.memory.left = is_starved ? index : -1;
        if (status != LKS_ERROR_RANGE) {
            ASSERT_OK(status);
            lks_scene_apply(r.scene, &change);
        }
        retry_until_done(&r, render);
    }
    describe(&r, result);
    lks_buffer_append(result, (const char *)lks_canvas_pixels(r.canvas),
                      sizeof(uint32_t) * 40 * 40);

    lks_canvas_destroy(r.canvas);
    lks_scene_destroy(r.scene);
    lks_document_destroy(r.document);
    lks_buffer_free(&before);
    ck_assert_int_eq(r.memory.live_blocks, 0);
}

START_TEST(running_out_of_memory_changes_nothing)
{
    lks_buffer plain = {0};
    lks_buffer starved = {0};
    play(false, false, &plain);
    play(true, _i == 1, &starved);
    ck_assert_uint_eq(starved.size, plain.size);
    ck_assert(memcmp(starved.bytes, plain.bytes, plain.size) == 0);
    lks_buffer_free(&plain);
    lks_buffer_free(&starved);
}
END_TEST

SUITE(memory)
{
    tcase_add_loop_test(tests, running_out_of_memory_changes_nothing, 0, 2);
}
