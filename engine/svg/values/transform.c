/* Parses a transform list into one matrix, and writes a matrix as the simplest equivalent
 * function. */
#include "svg/values/transform.h"

enum {
    MOST_ARGUMENTS = 6
};

typedef struct call {
    lks_scan name;
    double arguments[MOST_ARGUMENTS];
    size_t count;
} call;

/* CSS wants units where the attribute has none; either is taken in both. */
static bool scan_argument(lks_scan *scan, double *argument)
{
    if (!lks_scan_angle(scan, argument))
        return false;
    lks_scan_literal_any_case(scan, "px");
    return true;
}

static bool scan_call(lks_scan *scan, call *function)
{
    *function = (call){.name.at = scan->at};
    while (lks_is_letter(lks_scan_peek(scan)))
        scan->at++;
    function->name.end = scan->at;
    lks_scan_spaces(scan);
    if (!lks_scan_byte(scan, '('))
        return false;
    lks_scan_spaces(scan);
    bool ends_in_comma = false;
    while (function->count < MOST_ARGUMENTS &&
           scan_argument(scan, &function->arguments[function->count])) {
        function->count++;
        ends_in_comma = lks_scan_separator(scan);
    }
    return !ends_in_comma && lks_scan_byte(scan, ')');
}

static bool matrix_of_call(const call *function, lks_matrix *matrix)
{
    const double *v = function->arguments;
    size_t count = function->count;
    bool has_one_or_two = count == 1 || count == 2;
    if (lks_scan_equals(function->name, "matrix") && count == 6) {
        *matrix = (lks_matrix){v[0], v[1], v[2], v[3], v[4], v[5]};
    } else if (lks_scan_equals(function->name, "translate") && has_one_or_two) {
        *matrix = lks_matrix_translation(v[0], v[1]);
    } else if (lks_scan_equals(function->name, "scale") && has_one_or_two) {
        *matrix = lks_matrix_scaling(v[0], v[count - 1]);
    } else if (lks_scan_equals(function->name, "rotate") && (count == 1 || count == 3)) {
        *matrix = lks_matrix_about(lks_matrix_rotation(v[0]), (lks_point){v[1], v[2]});
    } else if (lks_scan_equals(function->name, "translateX") && count == 1) {
        *matrix = lks_matrix_translation(v[0], 0);
    } else if (lks_scan_equals(function->name, "translateY") && count == 1) {
        *matrix = lks_matrix_translation(0, v[0]);
    } else if (lks_scan_equals(function->name, "scaleX") && count == 1) {
        *matrix = lks_matrix_scaling(v[0], 1);
    } else if (lks_scan_equals(function->name, "scaleY") && count == 1) {
        *matrix = lks_matrix_scaling(1, v[0]);
    } else if (lks_scan_equals(function->name, "skewX") && count == 1) {
        *matrix = (lks_matrix){1, 0, tan(lks_radians(v[0])), 1, 0, 0};
    } else if (lks_scan_equals(function->name, "skewY") && count == 1) {
        *matrix = (lks_matrix){1, tan(lks_radians(v[0])), 0, 1, 0, 0};
    } else {
        return false;
    }
    return true;
}

bool lks_parse_transform(lks_scan text, lks_matrix *matrix)
{
    *matrix = LKS_IDENTITY;
    lks_scan_spaces(&text);
    for (bool needs_more = false; needs_more || !lks_scan_done(&text);) {
        call function;
        lks_matrix step;
        if (!scan_call(&text, &function) || !matrix_of_call(&function, &step))
            return false;
        *matrix = lks_matrix_multiply(*matrix, step);
        needs_more = lks_scan_separator(&text);
    }
    return true;
}

static void write_call(lks_buffer *text, const char *name, const double *arguments, size_t count,
                       double tolerance)
{
    lks_buffer_printf(text, "%s(", name);
    for (size_t i = 0; i < count; i++) {
        lks_write_number(text, arguments[i], tolerance);
        lks_buffer_append_byte(text, i + 1 < count ? ' ' : ')');
    }
}

void lks_write_transform(lks_buffer *text, lks_matrix matrix)
{
    const double noise = 1e-12;
    const double all[] = {matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f};
    bool is_upright = matrix.b == 0 && matrix.c == 0;
    bool keeps_origin = matrix.e == 0 && matrix.f == 0;
    bool is_rotation = matrix.a == matrix.d && matrix.b == -matrix.c &&
                       fabs(hypot(matrix.a, matrix.b) - 1) < noise;

    if (is_upright && matrix.a == 1 && matrix.d == 1) {
        if (!keeps_origin)
            write_call(text, "translate", &all[4], matrix.f == 0 ? 1 : 2, 0);
    } else if (keeps_origin && is_rotation) {
        double degrees = atan2(matrix.b, matrix.a) * 180 / M_PI;
        write_call(text, "rotate", &degrees, 1, noise);
    } else if (keeps_origin && is_upright) {
        const double factors[] = {matrix.a, matrix.d};
        write_call(text, "scale", factors, matrix.a == matrix.d ? 1 : 2, 0);
    } else {
        write_call(text, "matrix", all, MOST_ARGUMENTS, 0);
    }
}
