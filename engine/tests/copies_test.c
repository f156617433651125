/* Duplicating, copying and pasting. A picture is the judge of whether a copy looks right. */
#include <string.h>

#include "tests/scene_fixture.h"

enum {
    SIDE = 60
};

static lks_node_id original_of(const scene_fixture *s)
{
    return lks_document_node_at(s->document, span_of(s->document, " id='a'").start_byte);
}

static void remove_node(scene_fixture *s, lks_node_id node)
{
    lks_change change;
    lks_operation removal = {LKS_OPERATION_REMOVE, .node = node};
    ASSERT_OK(lks_document_write(s->document, &removal, 1, &change));
    ASSERT_OK(lks_scene_apply(s->scene, &change));
}

static lks_clipboard *copy_original(const scene_fixture *s)
{
    lks_node_id original = original_of(s);
    lks_clipboard *clipboard;
    ASSERT_OK(lks_scene_copy(s->scene, &original, 1, &clipboard));
    return clipboard;
}

/* Destroys the clipboard. */
static void paste(scene_fixture *s, lks_clipboard *clipboard)
{
    lks_change change;
    ASSERT_OK(lks_scene_paste_clipboard(s->scene, clipboard, &change));
    ASSERT_OK(lks_scene_apply(s->scene, &change));
    lks_clipboard_destroy(clipboard);
}

static void duplicate_original(scene_fixture *s)
{
    lks_node_id original = original_of(s);
    lks_change change;
    ASSERT_OK(lks_scene_duplicate(s->scene, &original, 1, &change));
    ASSERT_OK(lks_scene_apply(s->scene, &change));
}

/* Closes both. */
static void assert_same_picture(scene_fixture *before, scene_fixture *after)
{
    size_t painted = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        uint32_t expected = pixel_at(before, i % SIDE, i / SIDE);
        uint32_t actual = pixel_at(after, i % SIDE, i / SIDE);
        painted += expected != 0 ? 1 : 0;
        if (actual != expected)
            assert_pixel_near(actual, expected);
    }
    ck_assert_uint_gt(painted, 0);
    close_scene(before);
    close_scene(after);
}

#define BOX " width='20' height='20'"
#define GREEN "<stop stop-color='green'/>"

/* Only the element with the id "a" is drawn. */
// clang-format off
static const char *const looks[] = {
    "<g transform='translate(10 5) scale(2)'><g transform='rotate(9)'><rect id='a' transform='skewX(9)'" BOX "/></g></g>",
    "<g transform='scale(2)'><rect id='a' style='transform:rotate(9deg);transform-origin:9px 9px'" BOX "/></g>",
    "<g fill='green' style='stroke:red;stroke-dasharray:3,1;paint-order:stroke' stroke-width='4'><rect id='a'" BOX "/></g>",
    "<g color='green' fill='currentColor'><rect id='a' fill='inherit'" BOX "/></g>",
    "<g font-size='5'><g font-size='2em'><rect id='a' font-size='150%' width='2em' height='1em'/></g></g>",
    "<g style='font:bold 20px DejaVu Serif' text-decoration='underline'><text id='a' y='30'>Hi</text></g>",
    "<g opacity='.5'><rect id='a' opacity='.5'" BOX "/></g>",
    "<g opacity='.5' transform='translate(9)'><rect id='a' opacity='inherit' transform='inherit'" BOX "/></g>",
    "<g transform='translate(9)'><g id='a'><rect transform='inherit'" BOX "/></g></g>",
    "<clipPath id='c'><circle r='15'/></clipPath><g clip-path='url(#c)' transform='translate(9)'><g transform='scale(2)'><rect id='a'" BOX "/></g></g>",
    "<g clip-path='circle(30% at 5 5) fill-box' filter='blur(1px)'><rect id='a'" BOX "/></g>",
    "<svg x='5' width='30' height='30' viewBox='0 0 10 20' preserveAspectRatio='xMaxYMin'><rect id='a' width='50%' height='200%'/></svg>",
    "<svg x='5' width='10' height='10'><rect id='a'" BOX "/></svg>",
    "<style>#a{fill:green;transform:scale(2)}</style><rect id='a' fill='red'" BOX "/>",
    "<style>#a rect{fill:green!important}rect{fill:red!important}</style><g id='a'><rect" BOX "/></g>",
    "<style>g rect{fill:green}svg>rect{stroke:red;opacity:.1}</style><g><rect id='a'" BOX "/></g>",
    "<style>rect:not(#a){display:none}</style><rect id='a'" BOX "/>",
    "<style>#a{fill:green}[fill]{stroke:red}[style]{opacity:0!important}</style><rect id='a'" BOX "/>",
    "<style>rect[transform]{fill:red}</style><g transform='scale(2)'><rect id='a'" BOX "/></g>",
    "<g id='a'><linearGradient id='p'>" GREEN "</linearGradient><linearGradient id='q' href='#p'/><rect style='fill:url(&quot;#q&quot;)'" BOX "/></g>",
    "<style>rect{fill:url(#p)}</style><g id='a'><linearGradient id='p'>" GREEN "</linearGradient><rect" BOX "/></g>",
    "<linearGradient id='p'>" GREEN "</linearGradient><g id='a'><linearGradient id='p'/><rect fill='url(#p)'" BOX "/></g>",
    "<g fill='red' xmlns:xlink='http://www.w3.org/1999/xlink'><g id='a'><defs><rect id='r'" BOX "/></defs><use xlink:href='#r' fill='green'/></g></g>",
    "<g id='a'><rect id='r' fill='url(#p-2) green'" BOX "/><linearGradient id='p'><stop stop-color='red'/></linearGradient></g>",
    "<g xmlns:s='http://www.w3.org/2000/svg' fill='green'><s:rect id='a'" BOX "/></g>",
};
// clang-format on

START_TEST(what_is_cut_and_pasted_looks_the_same)
{
    scene_fixture s = open_scene_with(looks[_i], SIDE, NULL, NULL);
    scene_fixture before = reload_scene(&s);
    lks_clipboard *clipboard = copy_original(&s);
    remove_node(&s, original_of(&s));
    paste(&s, clipboard);
    assert_same_picture(&before, &s);
}
END_TEST

START_TEST(a_pasted_copy_can_stand_in_for_its_original)
{
    scene_fixture s = open_scene_with(looks[_i], SIDE, NULL, NULL);
    scene_fixture before = reload_scene(&s);
    lks_node_id original = original_of(&s);
    paste(&s, copy_original(&s));
    remove_node(&s, original);
    assert_same_picture(&before, &s);
}
END_TEST

START_TEST(a_duplicate_can_stand_in_for_its_original)
{
    scene_fixture s = open_scene_with(looks[_i], SIDE, NULL, NULL);
    scene_fixture before = reload_scene(&s);
    lks_node_id original = original_of(&s);
    duplicate_original(&s);
    remove_node(&s, original);
    assert_same_picture(&before, &s);
}
END_TEST

START_TEST(a_use_of_what_was_cut_and_pasted_stays_in_place)
{
    scene_fixture s = open_scene("<g transform='translate(30)' fill='red'><rect id='a'" BOX
                                 "/></g><use href='#a' y='30'/>",
                                 SIDE);
    scene_fixture before = reload_scene(&s);
    lks_clipboard *clipboard = copy_original(&s);
    remove_node(&s, original_of(&s));
    paste(&s, clipboard);
    assert_same_picture(&before, &s);
}
END_TEST

START_TEST(a_clipboard_outlives_its_document_and_suits_another)
{
    static const char body[] = "<rect id='a'" BOX "/>";
    scene_fixture from = open_scene(body, SIDE);
    lks_clipboard *clipboard = copy_original(&from);
    close_scene(&from);
    scene_fixture to = open_scene("<style>rect{opacity:.5}</style>", SIDE);
    edit_scene(&to, "<svg[] ", " fill='red' viewBox='5 5 30 30'");
    paste(&to, clipboard);
    scene_fixture before = open_scene(body, SIDE);
    assert_same_picture(&before, &to);
}
END_TEST

// clang-format off
static const struct {
    bool is_pasted;
    const char *before;
    const char *after;
} writings[] = {
    {true, "<g><rect id='a' k = 'v' /></g>", "</g><rect id='a-2' k = 'v' /></svg>"},
    {true, "<g fill='red' transform='translate(3)'><rect id='a' transform='rotate(9)'/></g>", "</g><rect id='a-2' transform='translate(3 0) rotate(9)' fill='#ff0000'/></svg>"},
    {true, "<g transform='scale(2)'><foreignObject id='a'/></g>", "</g><g transform='matrix(2, 0, 0, 2, 0, 0)'><foreignObject id='a-2'/></g></svg>"},
    {true, "<g xmlns:n='urn:n' xmlns:m='urn:m'><rect id='a' n:k=''/></g>", "</g><rect id='a-2' n:k='' xmlns:n='urn:n'/></svg>"},
    {true, "\n <g>\n  <g id='a'>\n   <b\n    k=''/>\n  </g>\n </g>\n", "\n <g id='a-2'>\n  <b\n   k=''/>\n </g>\n</svg>"},
    {true, "\n <g>\n  <b id='a'\n     k=''/>\n </g>\n", "\n <b id='a-2'\n    k=''/>\n</svg>"},
    {false, "\n <b id='a'\n    k=''/>", "\n <b id='a-2'\n    k=''/></svg>"},
    {false, "<style>.k{fill:red}</style><rect id='a' class='k'/>", "<rect id='a-2' class='k'/></svg>"},
    {false, "<style>#a{fill:red}</style><rect id='a'/>", "<rect id='a-2' fill='#ff0000'/></svg>"},
    {false, "<g id='a' aria-labelledby='b c'><set id='b' fill='#b' begin='a.click; b.end; 1.5s' href='#c'/></g>",
     "<g id='a-2' aria-labelledby='b-2 c'><set id='b-2' fill='#b' begin='a-2.click; b-2.end; 1.5s' href='#c'/></g></svg>"},
};
// clang-format on

START_TEST(a_copy_gains_only_what_it_needs_and_is_one_undo_step)
{
    scene_fixture s = open_scene(writings[_i].before, SIDE);
    if (writings[_i].is_pasted)
        paste(&s, copy_original(&s));
    else
        duplicate_original(&s);
    ck_assert_msg(strstr(source_of(s.document), writings[_i].after) != NULL, "%s",
                  source_of(s.document));
    lks_change change;
    ASSERT_OK(lks_document_undo(s.document, &change));
    ck_assert_ptr_null(strstr(source_of(s.document), "a-2"));
    close_scene(&s);
}
END_TEST

START_TEST(a_copy_is_styled_while_other_markup_is_malformed)
{
    scene_fixture s = open_scene("<style>#a{fill:red}</style><b/><rect id='a'/><c/>", SIDE);
    edit_scene(&s, "<b[]/>", " k=");
    duplicate_original(&s);
    ck_assert_ptr_nonnull(
        strstr(source_of(s.document), "<b k=/><rect id='a'/><rect id='a-2' fill='#ff0000'/><c/>"));
    close_scene(&s);
}
END_TEST

SUITE(copies)
{
    ADD_TABLE_TEST(what_is_cut_and_pasted_looks_the_same, looks);
    ADD_TABLE_TEST(a_pasted_copy_can_stand_in_for_its_original, looks);
    ADD_TABLE_TEST(a_duplicate_can_stand_in_for_its_original, looks);
    ADD_TABLE_TEST(a_copy_gains_only_what_it_needs_and_is_one_undo_step, writings);
    tcase_add_test(tests, a_use_of_what_was_cut_and_pasted_stays_in_place);
    tcase_add_test(tests, a_clipboard_outlives_its_document_and_suits_another);
    tcase_add_test(tests, a_copy_is_styled_while_other_markup_is_malformed);
}
