#include "svg/values/geometry.h"

lks_matrix lks_matrix_translation(double x, double y)
{
    return (lks_matrix){1, 0, 0, 1, x, y};
}

lks_matrix lks_matrix_scaling(double x, double y)
{
    return (lks_matrix){x, 0, 0, y, 0, 0};
}

lks_matrix lks_matrix_rotation(double degrees)
{
    double sine = sin(lks_radians(degrees));
    double cosine = cos(lks_radians(degrees));
    /* Quarter turns must be exact, or upright edges would be blurred and drags get stray digits. */
    if (fmod(degrees, 90) == 0) {
        sine = round(sine);
        cosine = round(cosine);
    }
    return (lks_matrix){cosine, sine, -sine, cosine, 0, 0};
}

lks_matrix lks_matrix_of_view(lks_view view)
{
    return (lks_matrix){view.zoom, 0, 0, view.zoom, view.pan.x, view.pan.y};
}

lks_matrix lks_matrix_of_box(lks_box box)
{
    return (lks_matrix){lks_box_width(box), 0, 0, lks_box_height(box), box.left, box.top};
}

lks_matrix lks_matrix_multiply(lks_matrix outer, lks_matrix inner)
{
    lks_point x_axis = lks_matrix_vector(outer, (lks_point){inner.a, inner.b});
    lks_point y_axis = lks_matrix_vector(outer, (lks_point){inner.c, inner.d});
    lks_point origin = lks_matrix_point(outer, (lks_point){inner.e, inner.f});
    return (lks_matrix){x_axis.x, x_axis.y, y_axis.x, y_axis.y, origin.x, origin.y};
}

lks_matrix lks_matrix_about(lks_matrix matrix, lks_point centre)
{
    lks_point turned = lks_matrix_vector(matrix, centre);
    matrix.e += centre.x - turned.x;
    matrix.f += centre.y - turned.y;
    return matrix;
}

bool lks_matrix_invert(lks_matrix matrix, lks_matrix *inverse)
{
    /* A determinant that is only the rounding error of its two terms counts as zero. */
    const double noise = 1e-12;
    double determinant = matrix.a * matrix.d - matrix.b * matrix.c;
    double magnitude = fabs(matrix.a * matrix.d) + fabs(matrix.b * matrix.c);
    if (!isnormal(determinant) || fabs(determinant) < magnitude * noise || !isfinite(matrix.e) ||
        !isfinite(matrix.f))
        return false;
    if (inverse != NULL) {
        *inverse = (lks_matrix){matrix.d / determinant,
                                -matrix.b / determinant,
                                -matrix.c / determinant,
                                matrix.a / determinant,
                                0,
                                0};
        lks_point origin = lks_matrix_vector(*inverse, (lks_point){-matrix.e, -matrix.f});
        inverse->e = origin.x;
        inverse->f = origin.y;
    }
    return true;
}

double lks_matrix_stretch(lks_matrix matrix)
{
    /* The largest singular value: the matrix is a rotation part plus a reflection part. */
    return (hypot(matrix.a + matrix.d, matrix.b - matrix.c) +
            hypot(matrix.a - matrix.d, matrix.b + matrix.c)) /
           2;
}

lks_point lks_matrix_vector(lks_matrix matrix, lks_point vector)
{
    return (lks_point){matrix.a * vector.x + matrix.c * vector.y,
                       matrix.b * vector.x + matrix.d * vector.y};
}

lks_point lks_matrix_point(lks_matrix matrix, lks_point point)
{
    lks_point turned = lks_matrix_vector(matrix, point);
    return (lks_point){turned.x + matrix.e, turned.y + matrix.f};
}

lks_box lks_matrix_box(lks_matrix matrix, lks_box box)
{
    lks_box result = LKS_EMPTY_BOX;
    if (lks_box_is_empty(box))
        return result;
    const lks_point corners[] = {
        {box.left, box.top}, {box.right, box.top}, {box.left, box.bottom}, {box.right, box.bottom}};
    for (size_t i = 0; i < 4; i++)
        result = lks_box_include(result, lks_matrix_point(matrix, corners[i]));
    return result;
}

lks_box lks_box_at(double x, double y, double width, double height)
{
    return (lks_box){x, y, x + width, y + height};
}

bool lks_box_has_area(lks_box box)
{
    return box.left < box.right && box.top < box.bottom;
}

static double least(double a, double b)
{
    return b < a ? b : a;
}

static double greatest(double a, double b)
{
    return b > a ? b : a;
}

lks_box lks_box_include(lks_box box, lks_point point)
{
    return (lks_box){least(box.left, point.x), least(box.top, point.y),
                     greatest(box.right, point.x), greatest(box.bottom, point.y)};
}

lks_box lks_box_union(lks_box a, lks_box b)
{
    if (lks_box_is_empty(a) || lks_box_is_empty(b))
        return lks_box_is_empty(a) ? b : a;
    return (lks_box){least(a.left, b.left), least(a.top, b.top), greatest(a.right, b.right),
                     greatest(a.bottom, b.bottom)};
}

lks_box lks_box_intersection(lks_box a, lks_box b)
{
    lks_box common = {greatest(a.left, b.left), greatest(a.top, b.top), least(a.right, b.right),
                      least(a.bottom, b.bottom)};
    return lks_box_is_empty(common) ? LKS_EMPTY_BOX : common;
}

lks_box lks_box_inflate(lks_box box, double x, double y)
{
    if (lks_box_is_empty(box))
        return box;
    return (lks_box){box.left - x, box.top - y, box.right + x, box.bottom + y};
}
