#include "svg/filters/primitives.h"

#include "svg/scene/shared.h"

lks_status lks_primitives_add(const lks_allocator *allocator, lks_primitives *list,
                              lks_primitive primitive)
{
    lks_status status = LKS_PUSH(allocator, list, primitive);
    if (status != LKS_OK) {
        lks_release(primitive.data);
        lks_release(primitive.image);
    }
    return status;
}

lks_status lks_primitives_add_shadow(const lks_allocator *allocator, lks_primitives *list,
                                     lks_primitive base, lks_point offset, lks_point deviation)
{
    enum {
        OVER = 0,
        IN = 1
    };
    int32_t first = (int32_t)list->count;
    int32_t input = base.inputs[0];
    const struct {
        lks_svg_tag tag;
        int32_t inputs[2];
        int32_t mode;
        lks_point amount;
    } steps[] = {
        {LKS_SVG_FE_GAUSSIAN_BLUR, {input, input}, 0, deviation},
        {LKS_SVG_FE_OFFSET, {first, first}, 0, offset},
        {LKS_SVG_FE_FLOOD, {LKS_INPUT_NOTHING, LKS_INPUT_NOTHING}, 0, {0, 0}},
        {LKS_SVG_FE_COMPOSITE, {first + 2, first + 1}, IN, {0, 0}},
        {LKS_SVG_FE_COMPOSITE, {input, first + 3}, OVER, {0, 0}},
    };
    for (size_t i = 0; i < LKS_COUNT(steps); i++) {
        base.tag = (int32_t)steps[i].tag;
        memcpy(base.inputs, steps[i].inputs, sizeof base.inputs);
        base.modes[0] = steps[i].mode;
        base.amount = steps[i].amount;
        LKS_TRY(lks_primitives_add(allocator, list, base));
    }
    return LKS_OK;
}

void lks_color_matrix_of(int type, double amount, double matrix[LKS_COLOR_MATRIX_SIZE])
{
    enum {
        COLUMNS = 5,
        ALPHA_ROW = 3 * COLUMNS
    };
    static const double luminance[] = {0.213, 0.715, 0.072};
    static const double quarter_turn[3][3] = {
        {-0.213, -0.715, 0.928}, {0.143, 0.140, -0.283}, {-0.787, 0.715, 0.072}};
    memset(matrix, 0, LKS_COLOR_MATRIX_SIZE * sizeof *matrix);
    if (type == LKS_MATRIX_LUMINANCE) {
        memcpy(matrix + ALPHA_ROW, luminance, sizeof luminance);
        return;
    }
    /* Both keep the grey part of a colour, and scale or turn the rest. */
    double kept = type == LKS_MATRIX_SATURATE ? amount : cos(lks_radians(amount));
    double turned = type == LKS_MATRIX_SATURATE ? 0 : sin(lks_radians(amount));
    for (size_t row = 0; row < 3; row++) {
        for (size_t column = 0; column < 3; column++)
            matrix[row * COLUMNS + column] = luminance[column] +
                                             kept * ((row == column) - luminance[column]) +
                                             turned * quarter_turn[row][column];
    }
    matrix[ALPHA_ROW + 3] = 1;
}
