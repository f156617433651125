/* The public calls, on a document that is not XML. */
#include <string.h>

#include "fixtures.h"

/* As XML it would have an element, an attribute and a picture. */
static const char lookalike[] = "<svg><rect width='9' height='9'/></svg>";

START_TEST(every_byte_belongs_to_the_top_node)
{
    lks_document *document = open_plain_text(lookalike);
    lks_node_id top = lks_document_top(document);
    for (size_t offset = 0; offset <= strlen(lookalike); offset++) {
        ck_assert(lks_document_node_at(document, offset) == (offset < strlen(lookalike) ? top : 0));
        ck_assert(!lks_document_attribute_at(document, offset, &(lks_node_id){0}, &(size_t){0}));
    }
    lks_node node;
    lks_node_spans spans;
    ck_assert(lks_document_node(document, top, &node) && node.first_child == 0);
    ck_assert(lks_document_spans(document, top, &spans));
    ck_assert_uint_eq(spans.whole.end_byte, strlen(lookalike));
    ck_assert(!lks_document_attribute(document, top, 0, &(lks_attribute){0}));
    ck_assert_ptr_null(lks_document_namespace(document, top, "svg"));
    lks_document_destroy(document);
}
END_TEST

START_TEST(an_edit_gives_deltas_alone_and_is_saved_in_the_encoding)
{
    lks_document_options options = {.is_plain_text = true, .reparses_fully = _i == 1};
    lks_document *document;
    ASSERT_OK(lks_document_open("\xFF\xFE#\0", 4, &options, &document, NULL));
    lks_change change = edit(document, "#[]", "<&");
    ck_assert_uint_eq(change.delta_count, 1);
    ck_assert_uint_eq(change.mutation_count, 0);
    ck_assert_int_eq(change.scope, LKS_SCOPE_NONE);
    ck_assert_uint_eq(dirty_count(document), 0);
    ck_assert(lks_document_is_modified(document));

    lks_buffer saved = {0};
    ASSERT_OK(lks_document_encode(document, lks_buffer_write, &saved));
    ck_assert_uint_eq(saved.size, 8);
    ck_assert_mem_eq(saved.bytes, "\xFF\xFE#\0<\0&\0", saved.size);
    ASSERT_OK(lks_document_undo(document, &change));
    ck_assert(!lks_document_is_modified(document));
    lks_buffer_free(&saved);
    lks_document_destroy(document);
}
END_TEST

START_TEST(an_empty_text_grows_up_to_the_limit)
{
    lks_document_options options = {.is_plain_text = true, .limits.source_bytes = 2};
    lks_document *document;
    lks_change change;
    ASSERT_OK(lks_document_open(NULL, 0, &options, &document, NULL));
    ck_assert_uint_eq(dirty_count(document), 0);
    ASSERT_OK(try_edit(document, (lks_span){0, 0}, "ab", &change));
    ck_assert_int_eq(try_edit(document, (lks_span){0, 0}, "c", &change), LKS_ERROR_LIMIT);
    ck_assert_str_eq(source_of(document), "ab");
    lks_document_destroy(document);
}
END_TEST

START_TEST(no_dom_operation_applies)
{
    lks_document *document = open_plain_text(lookalike);
    lks_node_id top = lks_document_top(document);
    lks_operation operation = {(lks_operation_kind)_i, top, top, .name = "a", .value = "<a/>"};
    lks_change change;
    ck_assert_int_eq(lks_document_write(document, &operation, 1, &change), LKS_ERROR_READ_ONLY);
    ck_assert_str_eq(source_of(document), lookalike);
    lks_document_destroy(document);
}
END_TEST

START_TEST(a_scene_is_blank_and_takes_no_gesture)
{
    lks_document *document = open_plain_text(lookalike);
    lks_node_id top = lks_document_top(document);
    lks_view view = {.zoom = 1};
    lks_point corner = {4, 4};
    lks_scene *scene;
    lks_canvas *canvas;
    ASSERT_OK(lks_scene_create(document, NULL, &scene));
    ASSERT_OK(lks_canvas_create(NULL, NULL, 1, 1, &canvas));
    lks_change change = edit(document, "'[9]'", "8");
    ASSERT_OK(lks_scene_apply(scene, &change));
    ASSERT_OK(lks_canvas_render(canvas, scene, view));
    ck_assert_uint_eq(lks_canvas_pixels(canvas)[0], 0);
    lks_node_id leaf;
    lks_box bounds;
    lks_point size;
    ck_assert(lks_scene_hit_test(scene, view, corner, &leaf) == LKS_OK && leaf == 0);
    ck_assert(lks_scene_bounds(scene, top, &bounds) == LKS_OK && bounds.left > bounds.right);
    ck_assert(lks_scene_page_size(scene, &size) == LKS_OK && size.x > 0);

    ASSERT_OK(lks_scene_preview_translation(scene, &top, 1, corner));
    ck_assert_int_eq(lks_scene_translate(scene, &top, 1, corner, &change), LKS_ERROR_READ_ONLY);
    ck_assert_int_eq(lks_scene_group(scene, &top, 1, &change), LKS_ERROR_READ_ONLY);
    ck_assert_int_eq(lks_scene_paste(scene, (const char *[]){"<g/>"}, 1, &change),
                     LKS_ERROR_ARGUMENT);
    ck_assert_int_eq(lks_scene_insert_shape(scene, LKS_SHAPE_RECT, corner, size, &change),
                     LKS_ERROR_ARGUMENT);
    ck_assert_uint_eq(lks_text_version(lks_document_text(document)), 2);
    lks_canvas_destroy(canvas);
    lks_scene_destroy(scene);
    lks_document_destroy(document);
}
END_TEST

START_TEST(a_patch_stream_and_a_description_have_no_nodes)
{
    lks_document *document = open_plain_text(lookalike);
    lks_patch_stream *stream;
    ASSERT_OK(lks_patch_stream_create(document, 0, &stream));
    ck_assert_uint_eq(lks_patch_stream_cycle(stream).count, 0);
    lks_change change = edit(document, "[]<rect", "<g/>");
    ASSERT_OK(lks_patch_stream_apply(stream, &change, NULL));
    ck_assert_uint_eq(lks_patch_stream_cycle(stream).count, 0);

    lks_buffer description = {0};
    ASSERT_OK(lks_document_describe(document, lks_buffer_write, &description));
    ck_assert_ptr_null(strstr(description.bytes, "rect"));
    lks_buffer_free(&description);
    lks_patch_stream_destroy(stream);
    lks_document_destroy(document);
}
END_TEST

SUITE(plain_text)
{
    tcase_add_test(tests, every_byte_belongs_to_the_top_node);
    tcase_add_loop_test(tests, an_edit_gives_deltas_alone_and_is_saved_in_the_encoding, 0, 2);
    tcase_add_test(tests, an_empty_text_grows_up_to_the_limit);
    tcase_add_loop_test(tests, no_dom_operation_applies, 0, LKS_OPERATION_REMOVE + 1);
    tcase_add_test(tests, a_scene_is_blank_and_takes_no_gesture);
    tcase_add_test(tests, a_patch_stream_and_a_description_have_no_nodes);
}
