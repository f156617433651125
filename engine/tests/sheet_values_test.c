/* An invalid value in a style sheet is reported, and keeps its last meaning. */
#include <string.h>

#include "tests/scene_fixture.h"

#define BLUE 0xFF0000FFU
#define RED 0xFFFF0000U
#define BLACK 0xFF000000U

static const char body[] = "<style>a{fill:red} rect{opacity:1;fill:blue} b{fill:red}</style>"
                           "<rect width='20' height='20'/>";

static void count_value(void *count, const lks_invalid_value *value)
{
    (void)value;
    ++*(size_t *)count;
}

// clang-format off
/* Each edit follows the one that makes "blue" into "blu". */
static const struct {
    const char *marked;
    const char *text;
    uint32_t color;
    size_t invalid_count;
} edits[] = {
    {"[blu]", "", BLUE, 1},
    {"[:]blu", "", BLUE, 1},
    {"blu[]", "e", BLUE, 0},
    {"[blu]", "red", RED, 0},
    {"[;fill:blu]", "", BLACK, 0},
    {"opacity:[1]", "x", BLUE, 2},
    {"[rect]{", "svg rect", BLUE, 1},
    {"<style>[]", "rect{stroke:none}", BLUE, 1},
    {"[a{fill:red} ]", "", BLUE, 1},
    {"[a{fill:red} rect{opacity:1;fill:blu}]", "rect{fill:bl} a{fill:red} c{}", BLUE, 1},
    {"fill:[blu]", "<![CDATA[bl]]>", BLUE, 1},
    {"[]<style>", "<style>rect{fill:red}</style>", BLUE, 1},
    {"[<style>a{fill:red} rect{opacity:1;fill:blu} b{fill:red}</style>]", "<defs><style>rect{fill:blu}</style></defs>", BLUE, 1},
    {"<style[]>", " type='text/other'", BLACK, 0},
    /* Another rule's meaning is not taken. */
    {"[ rect{opacity:1;fill:blu}]", " c{} rect[width]{fill:re}", BLACK, 1},
};
// clang-format on

START_TEST(an_invalid_declaration_keeps_its_meaning_through_other_edits)
{
    scene_fixture s = open_scene(body, 20);
    edit_scene(&s, "blu[e]", "");
    assert_pixel_near(pixel_at(&s, 5, 5), BLUE);
    edit_scene(&s, edits[_i].marked, edits[_i].text);
    assert_pixel_near(pixel_at(&s, 5, 5), edits[_i].color);
    size_t count = 0;
    ASSERT_OK(lks_scene_visit_invalid_values(s.scene, count_value, &count));
    ck_assert_uint_eq(count, edits[_i].invalid_count);
    close_scene(&s);
}
END_TEST

START_TEST(a_meaning_outlasts_a_half_typed_selector)
{
    scene_fixture s = open_scene(body, 20);
    edit_scene(&s, "blu[e]", "");
    edit_scene(&s, "rect[]{", ",");
    assert_pixel_near(pixel_at(&s, 5, 5), BLACK);
    edit_scene(&s, "rect,[]{", "c");
    assert_pixel_near(pixel_at(&s, 5, 5), BLUE);
    close_scene(&s);
}
END_TEST

static void keep_value(void *kept, const lks_invalid_value *value)
{
    *(lks_invalid_value *)kept = *value;
}

START_TEST(a_loaded_sheet_reports_where_its_invalid_declaration_is)
{
    scene_fixture s = open_scene("<style>/*&lt;*/a{ fill : re ;x:y}</style>", 20);
    lks_invalid_value value = {0};
    ASSERT_OK(lks_scene_visit_invalid_values(s.scene, keep_value, &value));
    ck_assert_uint_eq(value.element, node_of(s.document, "<style"));
    ck_assert_str_eq(value.attribute, "");
    ck_assert_str_eq(value.property, "fill");
    ck_assert_uint_eq(value.span_in_text.start_byte, strlen("/*<*/a{ "));
    ck_assert_uint_eq(value.span_in_text.end_byte, strlen("/*<*/a{ fill : re"));
    close_scene(&s);
}
END_TEST

SUITE(sheet_values)
{
    ADD_TABLE_TEST(an_invalid_declaration_keeps_its_meaning_through_other_edits, edits);
    tcase_add_test(tests, a_meaning_outlasts_a_half_typed_selector);
    tcase_add_test(tests, a_loaded_sheet_reports_where_its_invalid_declaration_is);
}
