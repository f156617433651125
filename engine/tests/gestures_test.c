#include <string.h>

#include "svg/values/geometry.h"
#include "tests/scene_fixture.h"

typedef enum gesture {
    MOVE_RIGHT,
    DOUBLE,
    PAINT_BLUE,
    BACK,
    BACKWARD,
    FORWARD,
    FRONT,
    GROUP,
    UNGROUP,
    DUPLICATE,
    PASTE,
    DRAW_ELLIPSE
} gesture;

/* The selection is the elements that have an "n:z" attribute. */
static size_t find_selected(const scene_fixture *s, lks_node_id ids[4])
{
    const char *source = source_of(s->document);
    size_t offsets[4];
    size_t count = 0;
    for (const char *at = source; (at = strstr(at, " n:z=''")) != NULL; at++)
        offsets[count++] = (size_t)(at - source);
    for (size_t i = 0; i < count; i++)
        ids[i] = lks_document_node_at(s->document, offsets[i]);
    return count;
}

static lks_status perform(const scene_fixture *s, gesture which, lks_change *change)
{
    static const char *const clipboard[] = {"<a id='p'/>", "<b id='q'/>", "<c id='q'/>"};
    lks_node_id ids[4];
    size_t count = find_selected(s, ids);
    switch (which) {
    case MOVE_RIGHT:
        return lks_scene_translate(s->scene, ids, count, (lks_point){10, 0}, change);
    case DOUBLE:
        return lks_scene_transform(s->scene, ids, count, lks_matrix_scaling(2, 2), change);
    case PAINT_BLUE:
        return lks_scene_set_property(s->scene, ids, count, "fill", "blue", change);
    case GROUP:
        return lks_scene_group(s->scene, ids, count, change);
    case UNGROUP:
        return lks_scene_ungroup(s->scene, ids, count, change);
    case DUPLICATE:
        return lks_scene_duplicate(s->scene, ids, count, change);
    case PASTE:
        return lks_scene_paste(s->scene, clipboard, LKS_COUNT(clipboard), change);
    case DRAW_ELLIPSE:
        return lks_scene_insert_shape(s->scene, LKS_SHAPE_ELLIPSE, (lks_point){30, 10},
                                      (lks_point){10, 20}, change);
    default:
        return lks_scene_reorder(s->scene, ids, count, (lks_order)(which - BACK), change);
    }
}

// clang-format off
static const struct {
    gesture which;
    const char *before;
    const char *after;
} writings[] = {
    {MOVE_RIGHT, "<g n:z='' transform='translate(1.23456789)'/>", "translate(11.23456789)"},
    {MOVE_RIGHT, "<g n:z='' transform='none'/>", "transform='matrix(1 0 0 1 10 0)'"},
    {MOVE_RIGHT, "<g n:z='' style='fill:red; transform: scale(2)'/>", "'fill:red; transform: translate(10px, 0px) scale(2)'"},
    {MOVE_RIGHT, "<g n:z='' style='transform:translate(1px,2px)'/>", "'transform:translate(11px,2px)'"},
    {MOVE_RIGHT, "<style>g{transform:scale(2)}</style><g n:z=''/>", "style='transform:matrix(2, 0, 0, 2, 10, 0)'"},
    {MOVE_RIGHT, "<style>g{transform:none!important}</style><g n:z=''/>", "1, 10, 0) !important'"},
    {MOVE_RIGHT, "<rect n:z='' id='r' transform='inherit'/><use n:z='' href='#r' transform='translate(3)'/>", "<use n:z='' href='#r' transform='translate(6)'/>"},
    {MOVE_RIGHT, "<g id='g'><rect n:z=''/></g><use n:z='' href='#g'/>", "<use n:z='' href='#g'/>"},
    {MOVE_RIGHT, "<g n:z='' transform='translate(-10 0)' k=''/>", "<g n:z='' k=''/>"},
    {MOVE_RIGHT, "<g n:z='' transform='translate(-10), rotate(9)'/>", "transform='rotate(9)'"},
    {MOVE_RIGHT, "<g n:z='' transform='scale(2)' style='transform:translate(-10px)'/>", "style='transform:none'"},
    {DOUBLE, "<g n:z='' transform='matrix(.5 0 0 .5 0 0)'/>", "<g n:z=''/>"},
    {DOUBLE, "<g n:z='' transform='rotate(9)'/>", "'matrix(2 0 0 2 0 0) rotate(9)'"},
    {DOUBLE, "<g n:z='' transform='translate(1) matrix(3 0 0 3 0 1) skewX(5)'/>", "'matrix(6 0 0 6 2 2) skewX(5)'"},
    {DOUBLE, "<g n:z='' transform-origin='5 0'/>", "'matrix(2 0 0 2 5 0)'"},

    {PAINT_BLUE, "<g n:z=''/>", "<g n:z='' style='fill:blue'/>"},
    {PAINT_BLUE, "<g n:z='' style='/*fill:x*/ FILL : red ;x:&#121;'/>", "'/*fill:x*/ FILL : blue ;x:&#121;'"},
    {PAINT_BLUE, "<g n:z='' style='fill:red!important;fill:tan'/>", "'fill:blue!important;fill:tan'"},
    {PAINT_BLUE, "<g n:z='' style='a: b; c: d;'/>", "'a: b; c: d; fill: blue;'"},
    {PAINT_BLUE, "<style>g{fill:red!important}</style><g n:z=''/>", "style='fill:blue !important'"},
    {PAINT_BLUE, "<style>g{fill:red!important}</style><g n:z='' style='fill:tan;a:b'/>", "'fill:blue !important;a:b'"},
    {PAINT_BLUE, "<style>g{fill:red!important}</style><g n:z='' style='fill:tan!important'/>", "'fill:blue!important'"},
    {PAINT_BLUE, "<style>[style]{fill:red!important}</style><g n:z=''/>", "style='fill:blue !important'"},
    {PAINT_BLUE, "<style>g{fill:red;stroke:red!important}a{fill:red!important}</style><g n:z=''/>", "style='fill:blue'"},
    {PAINT_BLUE, "<g n:z='' style='a:url('/>", "'fill:blue;a:url('"},

    {BACK, "<a/><b/><c n:z=''/><d n:z=''/>", "><c n:z=''/><d n:z=''/><a/><b/></svg>"},
    {BACKWARD, "<a/><b/><c n:z=''/>", "<a/><c n:z=''/><b/>"},
    {FORWARD, "\n <a n:z=''/>\n <b/>\n <c/>\n", ">\n <b/>\n <a n:z=''/>\n <c/>\n</svg>"},
    {FRONT, "<a n:z=''/><b/><c/><d n:z=''/>", "<b/><c/><a n:z=''/><d n:z=''/>"},
    {GROUP, "\n <a n:z=''/>\n <b/>\n <c n:z=''/>\n", ">\n <b/>\n <g><a n:z=''/>\n <c n:z=''/></g>\n</svg>"},
    {GROUP, "<svg:g xmlns:svg='http://www.w3.org/2000/svg'><svg:a n:z=''/></svg:g>", "><svg:g><svg:a n:z=''/></svg:g></svg:g>"},
    {UNGROUP, "\n<g n:z=''>\n <a/>\n <!--b-->\n</g>\n", ">\n<a/>\n <!--b-->\n</svg>"},
    {UNGROUP, "<g n:z='' fill='red' style='stroke:tan' transform='translate(3)'><rect fill='gold'/></g>",
     "><rect fill='gold' stroke='tan' transform='translate(3 0)'/></svg>"},
    {UNGROUP, "<g n:z='' style='marker:none;filter:none;font-size:9px'><text font-size='5'/></g>", "><text font-size='5'/></svg>"},
    {UNGROUP, "<g n:z='' transform='scale(2)'><defs><a transform='inherit'/></defs></g>", "><defs><a transform='inherit'/></defs></svg>"},
    {UNGROUP, "<g n:z='' transform='translate(3)'><a><a transform='inherit' style='transform:none'/></a></g>",
     "><a transform='translate(3 0)'><a transform='inherit' style='transform:none'/></a></svg>"},
    {UNGROUP, "<g n:z='' transform='translate(3)' fill='red'><foreignObject/><symbol/><n:x/></g>",
     "><foreignObject fill='red' transform='translate(3 0)'/><symbol/><n:x/></svg>"},
    {UNGROUP, "<g n:z='' style='opacity:50%'><a opacity='.2'/><defs/></g>", "><a opacity='0.1'/><defs/></svg>"},
    {UNGROUP, "<g n:z='' opacity='.5'><rect width='9' height='9'/><rect x='9' width='9' height='9'/></g>", "height='9' opacity='0.5'/><rect x='9' width='9' height='9' opacity='0.5'/>"},
    {UNGROUP, "<g n:z='' opacity='.5' stroke='red'><circle r='4'/><circle cx='9' r='4'/></g>", "r='4' stroke='red' opacity='0.5'/></svg>"},
    {UNGROUP, "<style>.k{opacity:.5}</style><g n:z='' class='k'><a/></g>", "</style><a opacity='0.5'/></svg>"},
    {UNGROUP, "<style>a{opacity:.5;transform:none}</style><g n:z='' opacity='.5' transform='scale(2)'><a/></g>", "<a style='opacity:0.25;transform:matrix(2, 0, 0, 2, 0, 0)'/>"},
    {UNGROUP, "<g n:z='' transform='translate(3)'><a transform='translate(-3)'/></g>", "><a/></svg>"},
    {DUPLICATE, "<a xmlns:n='n'>\n <g n:z='' id='a'><b id='a-2'/></g></a>", "</g>\n <g n:z='' id='a-3'><b id='a-2-2'/></g>"},
    {PASTE, "\n <g id='p'/>\n", "\n <a id='p-2'/>\n <b id='q'/>\n <c id='q-2'/>\n</svg>"},
    {DRAW_ELLIPSE, "<g/>", "<g/><ellipse cx='20' cy='15' rx='10' ry='5'/></svg>"},
};

static const struct {
    gesture which;
    const char *body;
    lks_status status;
} refusals[] = {
    {MOVE_RIGHT, "<g n:z='' style='transform:scale('/>", LKS_ERROR_DIRTY},
    {MOVE_RIGHT, "<rect n:z='' id='r' transform='inherit'/><use n:z='' href='#r' transform='scale(2)'/>", LKS_ERROR_ARGUMENT},
    {GROUP, "<g><a n:z=''/></g><b n:z=''/>", LKS_ERROR_ARGUMENT},
    {GROUP, "<svg:g><svg:a n:z=''/></svg:g>", LKS_ERROR_ARGUMENT},
    {DUPLICATE, "<g n:z=''/>", LKS_ERROR_ARGUMENT},
    {GROUP, "<clipPath><rect n:z=''/></clipPath>", LKS_ERROR_ARGUMENT},
    {UNGROUP, "<g n:z='' onclick='go()'><a/></g>", LKS_ERROR_ARGUMENT},
    {UNGROUP, "<g n:z=''><title/></g>", LKS_ERROR_ARGUMENT},
    {UNGROUP, "<style>#g a{fill:red}</style><g n:z='' id='g'><a/></g>", LKS_ERROR_ARGUMENT},
    {UNGROUP, "<g n:z='' id='g'><a/></g><use href='#g'/>", LKS_ERROR_ARGUMENT},
    {UNGROUP, "<g n:z='' font-size='9'><text font-size='2em'/></g>", LKS_ERROR_ARGUMENT},
    {UNGROUP, "<g n:z='' transform='scale(2)'><g><a transform='inherit'/></g></g>", LKS_ERROR_ARGUMENT},
    {UNGROUP, "<a id='a' style='transform:inherit'/><g n:z='' transform='scale(2)'><use href='#a'/></g>", LKS_ERROR_ARGUMENT},
    {UNGROUP, "<style>g{fill:red}</style><g n:z=''><a/></g>", LKS_ERROR_ARGUMENT},
};

static const struct {
    const char *body;
    const char *reason;
} kept_groups[] = {
    {"<g n:z='' opacity='.5'><circle r='4'/><circle cx='7' r='4'/></g>", "its children overlap"},
    {"<g n:z='' opacity='.5' stroke='red' stroke-width='2'><circle r='4'/><circle cx='9' r='4'/></g>", "its children overlap"},
    {"<defs><g n:z='' opacity='.5'><circle r='4'/><circle cx='9' r='4'/></g></defs>", "may overlap"},
    {"<g n:z='' opacity='.5'><a style='mix-blend-mode:screen'/></g>", "blend mode"},
    {"<g n:z='' opacity='.5'><a><a opacity='inherit'/></a></g>", "inherits the opacity"},
    {"<g n:z='' mask='url(#m)'><a/></g>", "mask"},
    {"<g n:z='' fill='re'><a/></g>", "fill is invalid"},
};
// clang-format on

START_TEST(a_gesture_writes_what_it_must_and_is_one_undo_step)
{
    scene_fixture s = open_scene(writings[_i].before, 100);
    lks_change change;
    ASSERT_OK(perform(&s, writings[_i].which, &change));
    ASSERT_OK(lks_scene_apply(s.scene, &change));
    ck_assert_msg(strstr(source_of(s.document), writings[_i].after) != NULL, "%s",
                  source_of(s.document));
    ASSERT_OK(lks_document_undo(s.document, &change));
    ck_assert_ptr_nonnull(strstr(source_of(s.document), writings[_i].before));
    close_scene(&s);
}
END_TEST

START_TEST(a_refused_gesture_changes_nothing)
{
    scene_fixture s = open_scene(refusals[_i].body, 100);
    lks_change change;
    ck_assert_int_eq(perform(&s, refusals[_i].which, &change), refusals[_i].status);
    ck_assert_ptr_nonnull(strstr(source_of(s.document), refusals[_i].body));
    close_scene(&s);
}
END_TEST

START_TEST(a_refused_ungroup_says_why)
{
    scene_fixture s = open_scene(kept_groups[_i].body, 100);
    lks_change change;
    ck_assert_int_ne(perform(&s, UNGROUP, &change), LKS_OK);
    const char *message = lks_document_error(s.document)->message;
    ck_assert_msg(strstr(message, kept_groups[_i].reason) != NULL, "%s", message);
    close_scene(&s);
}
END_TEST

START_TEST(a_property_beats_an_important_shorthand)
{
    scene_fixture s = open_scene("<style>text{font:9px a!important}</style><text/>", 100);
    lks_node_id text = node_of(s.document, "<text");
    lks_change change;
    ASSERT_OK(lks_scene_set_property(s.scene, &text, 1, "font-size", "20px", &change));
    ck_assert_ptr_nonnull(strstr(source_of(s.document), "'font-size:20px !important'"));
    close_scene(&s);
}
END_TEST

static const char *const escaping_values[] = {"red;stroke:red", "url(", "'", "red /*"};

START_TEST(a_property_cannot_reach_past_its_declaration)
{
    scene_fixture s = open_scene("<rect/>", 100);
    lks_node_id rect = node_of(s.document, "<rect");
    lks_change change;
    ck_assert_int_eq(
        lks_scene_set_property(s.scene, &rect, 1, "fill", escaping_values[_i], &change),
        LKS_ERROR_ARGUMENT);
    close_scene(&s);
}
END_TEST

START_TEST(pasting_needs_its_prefixes_declared)
{
    static const char *const markups[] = {"<g n:a=''/>", "<g xmlns:n='urn:n' n:a=''/>"};
    scene_fixture s = open_scene("", 100);
    lks_change change;
    ck_assert_int_eq(lks_scene_paste(s.scene, &markups[0], 1, &change), LKS_ERROR_ARGUMENT);
    ASSERT_OK(lks_scene_paste(s.scene, &markups[1], 1, &change));
    close_scene(&s);
}
END_TEST

START_TEST(a_new_shape_shows_where_the_root_has_no_fill)
{
    scene_fixture s = open_scene("", 100);
    edit_scene(&s, "<svg[] ", " fill='none'");
    lks_change change;
    ASSERT_OK(perform(&s, DRAW_ELLIPSE, &change));
    ASSERT_OK(lks_scene_apply(s.scene, &change));
    ck_assert_uint_eq(pixel_at(&s, 20, 15), 0xFF000000);
    close_scene(&s);
}
END_TEST

START_TEST(a_declaration_keeps_its_meaning_while_its_colon_is_retyped)
{
    scene_fixture s = open_scene("<rect width='9' height='9' style='fill:red'/>", 10);
    edit_scene(&s, "fill[:]red", "");
    ck_assert_uint_eq(pixel_at(&s, 4, 4), 0xFFFF0000);
    close_scene(&s);
}
END_TEST

SUITE(gestures)
{
    ADD_TABLE_TEST(a_gesture_writes_what_it_must_and_is_one_undo_step, writings);
    ADD_TABLE_TEST(a_refused_gesture_changes_nothing, refusals);
    ADD_TABLE_TEST(a_property_cannot_reach_past_its_declaration, escaping_values);
    ADD_TABLE_TEST(a_refused_ungroup_says_why, kept_groups);
    tcase_add_test(tests, a_property_beats_an_important_shorthand);
    tcase_add_test(tests, pasting_needs_its_prefixes_declared);
    tcase_add_test(tests, a_new_shape_shows_where_the_root_has_no_fill);
    tcase_add_test(tests, a_declaration_keeps_its_meaning_while_its_colon_is_retyped);
}
