/* SVG's little languages, read and written. */
#include "generate/pcg32.h"
#include "suites.h"
#include "svg/scene/shared.h"
#include "svg/values/color.h"
#include "svg/values/path.h"
#include "svg/values/transform.h"

/* A NULL `written` marks text that must be rejected. */
typedef struct spelling {
    const char *read;
    const char *written;
} spelling;

static void assert_spelling(const spelling *row, bool is_valid, lks_buffer *text)
{
    ck_assert_pstr_eq(is_valid ? lks_buffer_string(text) : NULL, row->written);
    lks_buffer_free(text);
}

static const spelling lengths[] = {
    {"12", "12"},
    {"+.5px", "0.5px"},
    {"-1e3", "-1000"},
    {"1em", "1em"},
    {"1e2em", "100em"},
    {"50%", "50%"},
    {"1.5E-3IN", "0.0015in"},
    {"2vmin", "2vmin"},
    {"-0", "0"},
    {"1e20", "100000000000000000000"},
    {"", NULL},
    {".", NULL},
    {"1e99", NULL},
    {"1 px", NULL},
};

START_TEST(lengths_are_read_and_written)
{
    lks_scan scan = lks_scan_string(lengths[_i].read);
    lks_length length;
    lks_buffer text = {0};
    bool is_valid = lks_scan_length_value(&scan, &length) && lks_scan_done(&scan);
    if (is_valid)
        lks_write_length(&text, length);
    assert_spelling(&lengths[_i], is_valid, &text);
}
END_TEST

START_TEST(numbers_survive_a_round_trip)
{
    lks_random random = lks_random_make(3, 0);
    for (int round = 0; round < 3000; round++) {
        double number = lks_random_next(&random) - 2e9;
        number = ldexp(number / 7, lks_random_between(&random, -60, 40));
        double tolerance = round % 2 == 0 ? 0 : 1e-3;
        lks_buffer text = {0};
        lks_write_number(&text, number, tolerance);
        lks_scan scan = lks_scan_string(text.bytes);
        double read = 0;
        if (!lks_scan_number(&scan, &read) ||
            fabs(read - number) > tolerance + fabs(number) * 1e-15)
            ck_abort_msg("%.17g became %s", number, text.bytes);
        lks_buffer_free(&text);
    }
}
END_TEST

static const spelling transforms[] = {
    {"", ""},
    {"translate(1,2) translate(-1-2)", ""},
    {" translate( 3 ) ", "translate(3)"},
    {"scale(2),translate(1 .5)", "matrix(2 0 0 2 2 1)"},
    {"scale(2 2)", "scale(2)"},
    {"scale(-1,3)", "scale(-1 3)"},
    {"scale(-1)", "rotate(180)"},
    {"rotate(10)rotate(20)", "rotate(30)"},
    {"rotate(90 40 40)", "matrix(0 1 -1 0 80 0)"},
    {"translate(1,)", NULL},
    {"rotate(1 2)", NULL},
    {"scale(2),", NULL},
    {"translate(1", NULL},
};

START_TEST(transforms_are_read_and_written)
{
    lks_matrix matrix;
    lks_buffer text = {0};
    bool is_valid = lks_parse_transform(lks_scan_string(transforms[_i].read), &matrix);
    lks_write_transform(&text, matrix);
    assert_spelling(&transforms[_i], is_valid, &text);
}
END_TEST

static lks_path *parse_path(const char *data, bool *is_valid)
{
    lks_path_builder builder = {0};
    *is_valid = lks_parse_path_data(lks_scan_string(data), &builder);
    return lks_path_finish(&builder);
}

static const spelling paths[] = {
    {"", ""},
    {"m1,2 3-4.5.5.5", "M 1 2 L 4 -2.5 L 4.5 -2"},
    {"M1 1h2v2H1zl1 0", "M 1 1 L 3 1 L 3 3 L 1 3 Z L 2 1"},
    {"M0 0C1 1 2 1 3 0s2-1 3 0", "M 0 0 C 1 1 2 1 3 0 C 4 -1 5 -1 6 0"},
    {"M0 0Q3 3 6 0T12 0", "M 0 0 C 2 2 4 2 6 0 C 8 -2 10 -2 12 0"},
    {"M0 0a0 5 0 015 5", "M 0 0 L 5 5"},
    {"L1 1", NULL},
    {"M1 1L2", NULL},
    {"M1 1z 2 2", NULL},
};

START_TEST(paths_are_read_and_written)
{
    bool is_valid;
    lks_path *path = parse_path(paths[_i].read, &is_valid);
    lks_buffer text = {0};
    lks_write_path_data(&text, path);
    assert_spelling(&paths[_i], is_valid, &text);
    lks_release(path);
}
END_TEST

static const struct {
    const char *data;
    lks_box bounds;
} curves[] = {
    {"M0 0C0 4 4 4 4 0", {0, 0, 4, 3}},       {"M0 0A5 5 0 0 1 10 0", {0, -5, 10, 0}},
    {"M0 0A1 1 0 0 0 10 0", {0, 0, 10, 5}},   {"M5 0A5 5 0 0 1 10 5", {5, 0, 10, 5}},
    {"M5 0A5 5 0 1 0 10 5", {0, 0, 10, 10}},  {"M5 0A5 5 0 1 1 10 5", {5, -5, 15, 5}},
    {"M0 0A10 5 90 0 1 0 20", {0, 0, 5, 20}},
};

START_TEST(curves_have_tight_bounds)
{
    bool is_valid;
    lks_path *path = parse_path(curves[_i].data, &is_valid);
    ck_assert_double_eq_tol(path->bounds.left, curves[_i].bounds.left, 0.01);
    ck_assert_double_eq_tol(path->bounds.top, curves[_i].bounds.top, 0.01);
    ck_assert_double_eq_tol(path->bounds.right, curves[_i].bounds.right, 0.01);
    ck_assert_double_eq_tol(path->bounds.bottom, curves[_i].bounds.bottom, 0.01);
    lks_release(path);
}
END_TEST

static const spelling colors[] = {
    {"aliceblue", "f0f8ffff"},
    {"YellowGreen", "9acd32ff"},
    {"#1a2", "11aa22ff"},
    {"#11223344", "11223344"},
    {"rgb(255, 300, -1)", "ffff00ff"},
    {"rgba(100%,0%,50%,.5)", "ff008080"},
    {"rgb(1 2 3 / 100%)", "010203ff"},
    {"hsl(120, 100%, 25%)", "008000ff"},
    {"hsl(-120 100% 50%)", "0000ffff"},
    {"transparent", "00000000"},
    {"re", NULL},
    {"redd", NULL},
    {"#12", NULL},
    {"rgb(1,2)", NULL},
};

START_TEST(colors_are_read)
{
    lks_scan scan = lks_scan_string(colors[_i].read);
    lks_color color = {0};
    bool is_valid = lks_scan_color(&scan, &color);
    lks_buffer text = {0};
    lks_buffer_printf(&text, "%02x%02x%02x%02x", color.red, color.green, color.blue, color.alpha);
    assert_spelling(&colors[_i], is_valid, &text);
}
END_TEST

SUITE(values)
{
    ADD_TABLE_TEST(lengths_are_read_and_written, lengths);
    tcase_add_test(tests, numbers_survive_a_round_trip);
    ADD_TABLE_TEST(transforms_are_read_and_written, transforms);
    ADD_TABLE_TEST(paths_are_read_and_written, paths);
    ADD_TABLE_TEST(curves_have_tight_bounds, curves);
    ADD_TABLE_TEST(colors_are_read, colors);
}
