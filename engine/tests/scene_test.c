#include <string.h>

#include "render/canvas.h"
#include "tests/scene_fixture.h"

#define NOTHING 0x00000000U
#define BLACK 0xFF000000U
#define RED 0xFFFF0000U
#define BLUE 0xFF0000FFU
#define BOX "width='20' height='20'"
#define WHOLE "<rect width='100' height='100' "
#define RAMP "<stop stop-color='red'/><stop offset='1' stop-color='blue'/>"

/* The pixel at 10, 10 before and after one edit. */
// clang-format off
static const struct {
    const char *body;
    uint32_t before;
    const char *marked;
    const char *text;
    uint32_t after;
} edits[] = {
    {"<rect " BOX " fill='red'/>", RED, "[red]", "blue", BLUE},
    {"<rect " BOX " fill='red'/>", RED, "[ fill='red']", "", BLACK},
    {"<rect " BOX " fill='red'/>", RED, "re[d]", "", RED},
    {"<rect " BOX " fill='re'/>", BLACK, "'re[]'", "d", RED},
    {"<rect " BOX " fill='red' style='fill:blue'/>", BLUE, "[fill:blue]", "stroke:none", RED},
    {"<rect " BOX " style='fill:blue;opacity:1'/>", BLUE, "blu[e;opacity:1]", ";opacity:.5", 0x80000080},
    {"<rect " BOX " style='fill:red!important;fill:blue'/>", RED, "[!important]", "", BLUE},
    {"<g color='red'><rect " BOX " fill='currentColor'/></g>", RED, "[red]", "blue", BLUE},
    {"<g transform='translate(50)'><rect " BOX "/></g>", NOTHING, "[ transform='translate(50)']", "", BLACK},
    {"<g opacity='.5'><rect " BOX "/><rect " BOX "/></g>", 0x80000000, "[opacity='.5']", "display='none'", NOTHING},
    {"<path d='M0 0H20V20H0z'/>", BLACK, "[ d='M0 0H20V20H0z']", "", NOTHING},
    {"<path d='M0 0H20V20H0zM5 5H15V15H5z' fill-rule='evenodd'/>", NOTHING, "[evenodd]", "nonzero", BLACK},
    {"<circle cx='50%' cy='10' r='5'/>", NOTHING, "cx='[50]", "10", BLACK},
    {"<line x2='20' y1='14' y2='14' stroke='red'/>", NOTHING, "'red'[]", " stroke-width='10'", RED},
    {"<svg viewBox='0 0 10 10'><rect width='2' height='2'/></svg>", BLACK, "[0 0 10 10]", "0 0 99 99", NOTHING},
    {"<rect " BOX "/>", BLACK, "<rect[]", " xmlns='urn:other'", NOTHING},
    {"<x:y xmlns:x='urn:other'><rect " BOX "/></x:y>", NOTHING, "[]<x:y", "<rect " BOX "/>", BLACK},

    {"<defs><rect id='r' " BOX "/></defs><use id='u' href='#r' fill='red'/>", RED, "'r' []", "fill='blue' ", BLUE},
    {"<use href='#later'/><defs></defs>", NOTHING, "<defs>[]", "<rect id='later' " BOX "/>", BLACK},
    {"<defs><rect id='r' " BOX " fill='red'/><rect id='r' " BOX "/></defs><use href='#r'/>", RED, "id='[r]'", "s", BLACK},
    {"<g id='loop'><rect " BOX "/><use href='#loop'/></g>", BLACK, "<rect[]", " fill='red'", RED},
    {"<linearGradient id='a'>" RAMP "</linearGradient><linearGradient id='b' href='#a'/>" WHOLE "fill='url(#b)'/>", 0xFFE4001B, "[red]", "blue", BLUE},
    {"<radialGradient id='a' cx='.105' cy='.105'>" RAMP "</radialGradient>" WHOLE "fill='url(#a) black'/>", RED, "id='[a]'", "b", BLACK},
    {"<clipPath id='c'><rect x='50' " BOX "/></clipPath>" WHOLE "clip-path='url(#c)'/>", NOTHING, "[ x='50']", "", BLACK},
    {"<filter id='f'><feGaussianBlur stdDeviation='0'/></filter><rect x='10.5' width='80' height='99' y='-40' filter='url(#f)'/>", 0x80000000, "x='[10.5]'", "12", NOTHING},
    {"<filter id='f'><feGaussianBlur stdDeviation='3'/></filter><rect x='13.5' width='80' height='99' y='-40' filter='url(#f)'/>", 0x2B000000, "[ stdDeviation='3']", "", NOTHING},
};
// clang-format on

START_TEST(an_edit_reaches_the_picture)
{
    scene_fixture s = open_scene(edits[_i].body, 100);
    assert_pixel_near(pixel_at(&s, 10, 10), edits[_i].before);
    edit_scene(&s, edits[_i].marked, edits[_i].text);
    assert_pixel_near(pixel_at(&s, 10, 10), edits[_i].after);
    close_scene(&s);
}
END_TEST

static void note_invalid_value(void *names, const lks_invalid_value *value)
{
    lks_buffer_printf(names, "%s:%s ", value->attribute, value->property ? value->property : "");
}

START_TEST(invalid_values_are_reported_until_repaired)
{
    scene_fixture s = open_scene("<rect width='-1' style='fill:re;unknown:1' data-x='?'/>", 100);
    lks_buffer names = {0};
    ASSERT_OK(lks_scene_visit_invalid_values(s.scene, note_invalid_value, &names));
    edit_scene(&s, "[-]1", "");
    ASSERT_OK(lks_scene_visit_invalid_values(s.scene, note_invalid_value, &names));
    ck_assert_str_eq(names.bytes, "width: style:fill style:fill ");
    lks_buffer_free(&names);
    close_scene(&s);
}
END_TEST

static const struct {
    const char *body;
    const char *hit; /* At 10, 10; NULL for nothing. */
} hits[] = {
    {"<rect " BOX "/><circle cx='10' cy='10' r='4'/>", "<circle"},
    {"<rect " BOX "/><circle cx='10' cy='10' r='4' fill='none' stroke='red'/>", "<rect"},
    {"<circle cx='10' cy='20' r='9' fill='none' stroke='red' stroke-width='4'/>", "<circle"},
    {"<defs><g id='g'><rect " BOX "/></g></defs><use href='#g'/>", "<use"},
    {"<rect " BOX " visibility='hidden'/>", NULL},
    {"<clipPath id='c'><circle r='5'/></clipPath><rect " BOX " clip-path='url(#c)'/>", NULL},
};

START_TEST(the_topmost_painted_leaf_is_hit)
{
    scene_fixture s = open_scene(hits[_i].body, 100);
    lks_node_id leaf;
    ASSERT_OK(lks_scene_hit_test(s.scene, (lks_view){2, {5, 0}}, (lks_point){25, 20}, &leaf));
    ck_assert(leaf == (hits[_i].hit != NULL ? node_of(s.document, hits[_i].hit) : 0));
    close_scene(&s);
}
END_TEST

static const struct {
    const char *before;
    lks_point by;
    const char *after;
} drags[] = {
    {"<rect/>", {3, -4}, "<rect transform='translate(3 -4)'/>"},
    {"<rect transform='rotate(9)'/>", {3, 0}, "<rect transform='translate(3 0) rotate(9)'/>"},
    {"<rect transform=' translate(1.0,\n2) scale(2)'/>",
     {0, 1},
     "<rect transform=' translate(1.0,\n3) scale(2)'/>"},
    {"<rect transform='translate(1)'/>", {1, 2}, "<rect transform='translate(2 2)'/>"},
    {"<rect transform='translate(1)'/>", {1, 0}, "<rect transform='translate(2)'/>"},
    {"<rect transform='translate(1-2)'/>", {0, 5}, "<rect transform='translate(1 3)'/>"},
    {"<rect transform='translate(.5.5)'/>", {0.5, 0}, "<rect transform='translate(1 .5)'/>"},
    {"<g transform='rotate(90) scale(3)'><rect/></g>",
     {1, 6},
     "<rect transform='translate(2 -0.3333)'/>"},
};

START_TEST(a_drag_writes_a_leading_translate)
{
    scene_fixture s = open_scene(drags[_i].before, 100);
    lks_node_id rect = node_of(s.document, "<rect");
    lks_change change;
    ASSERT_OK(lks_scene_translate(s.scene, &rect, 1, drags[_i].by, &change));
    ck_assert_msg(strstr(source_of(s.document), drags[_i].after) != NULL, "%s",
                  source_of(s.document));
    close_scene(&s);
}
END_TEST

START_TEST(a_use_dragged_with_its_target_moves_once)
{
    scene_fixture s =
        open_scene("<rect id='r' " BOX "/><use href='#r' transform='scale(2)'/>", 100);
    const lks_node_id both[] = {node_of(s.document, "<rect"), node_of(s.document, "<use")};
    lks_change change;
    ASSERT_OK(lks_scene_translate(s.scene, both, 2, (lks_point){10, 0}, &change));
    ASSERT_OK(lks_scene_apply(s.scene, &change));
    lks_box box;
    ASSERT_OK(lks_scene_bounds(s.scene, both[1], &box));
    ck_assert_double_eq(box.left, 10);
    close_scene(&s);
}
END_TEST

START_TEST(a_sheet_that_is_moved_out_of_its_element_stops_applying)
{
    scene_fixture s = open_scene(
        "<g><style><![CDATA[rect{fill:red}]]></style></g><rect width='9' height='9'/>", 10);
    ck_assert_uint_eq(pixel_at(&s, 4, 4), 0xFFFF0000);
    lks_operation move = {LKS_OPERATION_MOVE, node_of(s.document, "<![CDATA"),
                          .parent = node_of(s.document, "<g")};
    lks_change change;
    ASSERT_OK(lks_document_write(s.document, &move, 1, &change));
    ASSERT_OK(lks_scene_apply(s.scene, &change));
    ck_assert_uint_eq(pixel_at(&s, 4, 4), 0xFF000000);
    close_scene(&s);
}
END_TEST

START_TEST(a_moved_entity_inherits_from_its_new_parent)
{
    scene_fixture s = open_scene("<g fill='red'/>", 10);
    edit_scene(&s, "[]<svg", "<!DOCTYPE svg [<!ENTITY m \"<rect width='9' height='9'/>\">]>");
    edit_scene(&s, "[]</svg>", "&m;");
    ck_assert_uint_eq(pixel_at(&s, 4, 4), 0xFF000000);
    lks_operation move = {LKS_OPERATION_MOVE, node_of(s.document, "&m;"),
                          .parent = node_of(s.document, "<g")};
    lks_change change;
    ASSERT_OK(lks_document_write(s.document, &move, 1, &change));
    ASSERT_OK(lks_scene_apply(s.scene, &change));
    ck_assert_uint_eq(pixel_at(&s, 4, 4), 0xFFFF0000);
    close_scene(&s);
}
END_TEST

START_TEST(only_damaged_tiles_are_painted)
{
    scene_fixture s =
        open_scene("<rect width='512' height='512' fill='white'/><g><rect x='5' y='5' " BOX
                   " fill='red'/><circle cx='450' cy='450' r='9'/></g>",
                   512);
    pixel_at(&s, 0, 0);
    ck_assert_uint_eq(lks_canvas_painted_tile_count(s.canvas), 16);
    edit_scene(&s, "[red]", "blue");
    ck_assert_uint_eq(pixel_at(&s, 10, 10), BLUE);
    ck_assert_uint_eq(lks_canvas_painted_tile_count(s.canvas), 17);
    edit_scene(&s, "<g>[]", "<!-- --><desc/>");
    edit_scene(&s, "[]<circle", "<rect x='200' y='5' " BOX "/>");
    ck_assert_uint_eq(pixel_at(&s, 210, 10), BLACK);
    ck_assert_uint_eq(lks_canvas_painted_tile_count(s.canvas), 18);
    close_scene(&s);
}
END_TEST

START_TEST(a_frame_in_flight_keeps_its_snapshot)
{
    scene_fixture s = open_scene("<rect " BOX " fill='red'/>", 100);
    lks_frame *frame;
    ASSERT_OK(lks_canvas_begin_frame(s.canvas, s.scene, (lks_view){.zoom = 1}, &frame));
    edit_scene(&s, "[<rect " BOX " fill='red'/>]", "");
    ASSERT_OK(lks_frame_paint(frame));
    lks_canvas_finish_frame(s.canvas, frame);
    ck_assert_uint_eq(lks_canvas_pixels(s.canvas)[0], RED);
    ck_assert_uint_eq(pixel_at(&s, 0, 0), NOTHING);
    close_scene(&s);
}
END_TEST

START_TEST(a_scene_that_missed_a_change_reloads)
{
    scene_fixture s = open_scene("<rect " BOX " fill='red'/>", 100);
    edit(s.document, "[red]", "blue");
    ck_assert_uint_eq(pixel_at(&s, 10, 10), BLUE);
    close_scene(&s);
}
END_TEST

/* A document and its latest scene know of each other. A sanitizer sees a stale link. */
START_TEST(scenes_and_their_document_close_in_any_order)
{
    scene_fixture s = open_scene("<rect " BOX " fill='red'/>", 20);
    lks_scene *second;
    ASSERT_OK(lks_scene_create(s.document, NULL, &second));
    lks_scene_destroy(second);
    edit_scene(&s, "[red]", "blue");
    ck_assert_uint_eq(pixel_at(&s, 10, 10), BLUE);

    ASSERT_OK(lks_scene_create(s.document, NULL, &second));
    lks_document_destroy(s.document);
    s.document = NULL;
    lks_scene_destroy(second);
    close_scene(&s);
}
END_TEST

SUITE(scene)
{
    ADD_TABLE_TEST(an_edit_reaches_the_picture, edits);
    tcase_add_test(tests, invalid_values_are_reported_until_repaired);
    ADD_TABLE_TEST(the_topmost_painted_leaf_is_hit, hits);
    ADD_TABLE_TEST(a_drag_writes_a_leading_translate, drags);
    tcase_add_test(tests, a_use_dragged_with_its_target_moves_once);
    tcase_add_test(tests, a_sheet_that_is_moved_out_of_its_element_stops_applying);
    tcase_add_test(tests, a_moved_entity_inherits_from_its_new_parent);
    tcase_add_test(tests, only_damaged_tiles_are_painted);
    tcase_add_test(tests, a_frame_in_flight_keeps_its_snapshot);
    tcase_add_test(tests, a_scene_that_missed_a_change_reloads);
    tcase_add_test(tests, scenes_and_their_document_close_in_any_order);
}
