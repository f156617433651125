/* blur(), sepia() and the other functions of the `filter` property. */
#include "svg/filters/primitives.h"
#include "svg/scene/shared.h"

enum {
    COLUMNS = 5
};

static void set_linear(double matrix[LKS_COLOR_MATRIX_SIZE], double slope, double intercept)
{
    for (size_t row = 0; row < 3; row++) {
        matrix[row * COLUMNS + row] = slope;
        matrix[row * COLUMNS + COLUMNS - 1] = intercept;
    }
}

static void set_sepia(double matrix[LKS_COLOR_MATRIX_SIZE], double amount)
{
    static const double full[3][3] = {
        {0.393, 0.769, 0.189}, {0.349, 0.686, 0.168}, {0.272, 0.534, 0.131}};
    for (size_t row = 0; row < 3; row++) {
        for (size_t column = 0; column < 3; column++)
            matrix[row * COLUMNS + column] =
                amount * full[row][column] + (1 - amount) * (row == column);
    }
}

static void matrix_of(const lks_filter_function *function, double matrix[LKS_COLOR_MATRIX_SIZE])
{
    double amount = function->amount;
    double fraction = fmin(amount, 1);
    lks_color_matrix_of(LKS_MATRIX_SATURATE, 1, matrix);
    if (function->kind == LKS_FUNCTION_HUE_ROTATE)
        lks_color_matrix_of(LKS_MATRIX_HUE_ROTATE, amount, matrix);
    else if (function->kind == LKS_FUNCTION_SATURATE)
        lks_color_matrix_of(LKS_MATRIX_SATURATE, amount, matrix);
    else if (function->kind == LKS_FUNCTION_GRAYSCALE)
        lks_color_matrix_of(LKS_MATRIX_SATURATE, 1 - fraction, matrix);
    else if (function->kind == LKS_FUNCTION_SEPIA)
        set_sepia(matrix, fraction);
    else if (function->kind == LKS_FUNCTION_BRIGHTNESS)
        set_linear(matrix, amount, 0);
    else if (function->kind == LKS_FUNCTION_CONTRAST)
        set_linear(matrix, amount, (1 - amount) / 2);
    else if (function->kind == LKS_FUNCTION_INVERT)
        set_linear(matrix, 1 - 2 * fraction, fraction);
    else
        matrix[3 * COLUMNS + 3] = fraction;
}

lks_status lks_compile_filter_function(const lks_compiler *compiler,
                                       const lks_filter_function *function,
                                       const lks_context *context, lks_box ink,
                                       const lks_filter **filter)
{
    const lks_allocator *allocator = compiler->scene->allocator;
    double deviation = lks_context_resolve(context, function->deviation, LKS_AXIS_DIAGONAL);
    lks_point offset = {lks_context_resolve(context, function->offset[0], LKS_AXIS_X),
                        lks_context_resolve(context, function->offset[1], LKS_AXIS_Y)};
    lks_primitive primitive = {
        .region =
            lks_box_inflate(ink, 3 * deviation + fabs(offset.x), 3 * deviation + fabs(offset.y)),
        .amount = {deviation, deviation},
        .opacity = 1,
        .color = lks_context_color(context,
                                   function->has_color ? LKS_FORM_COLOR : LKS_FORM_CURRENT_COLOR,
                                   function->color),
        .tag = LKS_SVG_FE_GAUSSIAN_BLUR,
        .inputs = {LKS_INPUT_SOURCE, LKS_INPUT_SOURCE}};

    if (function->kind > LKS_FUNCTION_DROP_SHADOW) {
        double matrix[LKS_COLOR_MATRIX_SIZE];
        matrix_of(function, matrix);
        primitive.tag = LKS_SVG_FE_COLOR_MATRIX;
        primitive.data = lks_shared_copy(allocator, matrix, sizeof matrix);
        if (primitive.data == NULL)
            return LKS_ERROR_MEMORY;
    }
    lks_primitives list = {0};
    lks_status status =
        function->kind == LKS_FUNCTION_DROP_SHADOW
            ? lks_primitives_add_shadow(allocator, &list, primitive, offset, primitive.amount)
            : lks_primitives_add(allocator, &list, primitive);
    if (status == LKS_OK)
        *filter = lks_filter_create(allocator, primitive.region, &list);
    lks_primitives_free(allocator, &list);
    return *filter != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}
