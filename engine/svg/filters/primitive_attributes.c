/* The attributes of each kind of filter primitive, with their defaults. */
#include "base/span.h"
#include "svg/filters/primitives.h"
#include "svg/scene/shared.h"

enum {
    LARGEST_KERNEL_SIDE = 25,
    MOST_OCTAVES = 9 /* A further octave adds less than one level in 256. */
};

typedef struct reading {
    const lks_allocator *allocator;
    const lks_element *element;
    const lks_context *context;
    lks_matrix units;
    lks_primitive *primitive;
} reading;

static lks_status keep(const reading *r, const void *bytes, size_t byte_count)
{
    r->primitive->data = lks_shared_copy(r->allocator, bytes, byte_count);
    return r->primitive->data != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

static lks_status draw_nothing(const reading *r)
{
    r->primitive->tag = LKS_SVG_FE_FLOOD;
    r->primitive->opacity = 0;
    return LKS_OK;
}

static double number(const reading *r, lks_key key, double fallback)
{
    return lks_element_number(r->element, key, fallback);
}

static lks_point pair(const reading *r, lks_key key, double fallback)
{
    const lks_point *given = lks_element_data(r->element, key);
    return given != NULL ? *given : (lks_point){fallback, fallback};
}

static size_t list_of(const lks_element *element, lks_key key, const lks_length **items)
{
    *items = lks_element_data(element, key);
    return lks_shared_size(*items) / sizeof **items;
}

static void read_color(const reading *r, lks_key key)
{
    const lks_value *value = lks_context_value(r->context, key);
    r->primitive->color = lks_context_color(r->context, value->form, value->color);
    r->primitive->opacity = lks_context_fraction(r->context, LKS_KEY_FLOOD_OPACITY);
}

/* A negative extent switches the effect off. */
static void read_extent(const reading *r, lks_key key, double fallback)
{
    lks_point extent = pair(r, key, fallback);
    if (extent.x >= 0 && extent.y >= 0)
        r->primitive->amount = lks_matrix_vector(r->units, extent);
}

static lks_status read_color_matrix(const reading *r)
{
    const lks_length *values;
    size_t count = list_of(r->element, LKS_KEY_VALUES, &values);
    int type = lks_element_keyword(r->element, LKS_KEY_MATRIX_TYPE, LKS_MATRIX_VALUES);
    double matrix[LKS_COLOR_MATRIX_SIZE];
    lks_color_matrix_of(LKS_MATRIX_SATURATE, 1, matrix);
    if (type == LKS_MATRIX_VALUES && count == LKS_COLOR_MATRIX_SIZE) {
        for (size_t i = 0; i < count; i++)
            matrix[i] = values[i].number;
    } else if (type == LKS_MATRIX_LUMINANCE || (type != LKS_MATRIX_VALUES && count == 1)) {
        lks_color_matrix_of(type, count == 1 ? values[0].number : 0, matrix);
    }
    return keep(r, matrix, sizeof matrix);
}

static double transfer(const lks_element *function, double input)
{
    const lks_length *table;
    size_t count = list_of(function, LKS_KEY_TABLE_VALUES, &table);
    int type = lks_element_keyword(function, LKS_KEY_TRANSFER_TYPE, LKS_TRANSFER_IDENTITY);
    if (type == LKS_TRANSFER_LINEAR)
        return lks_element_number(function, LKS_KEY_SLOPE, 1) * input +
               lks_element_number(function, LKS_KEY_INTERCEPT, 0);
    if (type == LKS_TRANSFER_GAMMA)
        return lks_element_number(function, LKS_KEY_AMPLITUDE, 1) *
                   pow(input, lks_element_number(function, LKS_KEY_EXPONENT, 1)) +
               lks_element_number(function, LKS_KEY_OFFSET, 0);
    if (type == LKS_TRANSFER_IDENTITY || count == 0)
        return input;
    if (type == LKS_TRANSFER_DISCRETE)
        return table[lks_min((size_t)(input * (double)count), count - 1)].number;
    double place = input * (double)(count - 1);
    double below = table[(size_t)place].number;
    return below +
           (place - floor(place)) * (table[lks_min((size_t)place + 1, count - 1)].number - below);
}

static lks_status read_transfer(const reading *r)
{
    const lks_element *functions[4] = {NULL};
    for (const lks_element *child = NULL; (child = lks_element_next_child(r->element, child));) {
        if (child->tag >= LKS_SVG_FE_FUNC_R && child->tag <= LKS_SVG_FE_FUNC_A)
            functions[child->tag - LKS_SVG_FE_FUNC_R] = child;
    }
    lks_transfer result;
    for (size_t channel = 0; channel < 4; channel++) {
        for (int level = 0; level <= UINT8_MAX; level++) {
            double value = level / (double)UINT8_MAX;
            if (functions[channel] != NULL)
                value = transfer(functions[channel], value);
            result.tables[channel][level] = (uint8_t)lround(lks_clamp(value, 0, 1) * UINT8_MAX);
        }
    }
    return keep(r, &result, sizeof result);
}

static lks_status read_kernel(const reading *r)
{
    const lks_length *weights;
    size_t count = list_of(r->element, LKS_KEY_KERNEL_MATRIX, &weights);
    lks_point order = pair(r, LKS_KEY_ORDER, 3);
    order = (lks_point){trunc(order.x), trunc(order.y)};
    lks_point target = {trunc(number(r, LKS_KEY_TARGET_X, order.x / 2)),
                        trunc(number(r, LKS_KEY_TARGET_Y, order.y / 2))};
    if (fmax(order.x, order.y) > LARGEST_KERNEL_SIDE || order.x * order.y != (double)count ||
        !lks_box_contains((lks_box){0, 0, order.x - 1, order.y - 1}, target))
        return draw_nothing(r);

    lks_kernel *kernel =
        lks_shared_create(r->allocator, sizeof *kernel + count * sizeof(double), NULL);
    if (kernel == NULL)
        return LKS_ERROR_MEMORY;
    *kernel = (lks_kernel){(int)order.x,
                           (int)order.y,
                           (int)target.x,
                           (int)target.y,
                           lks_element_keyword(r->element, LKS_KEY_EDGE_MODE, LKS_EDGE_DUPLICATE),
                           lks_element_keyword(r->element, LKS_KEY_PRESERVE_ALPHA, 0),
                           number(r, LKS_KEY_BIAS, 0)};
    const double nearly_zero = 1e-6;
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += weights[i].number;
    double divisor = number(r, LKS_KEY_DIVISOR, 0);
    if (divisor == 0)
        divisor = fabs(sum) > nearly_zero ? sum : 1;
    for (size_t i = 0; i < count; i++)
        kernel->weights[i] = weights[i].number / divisor;
    r->primitive->data = kernel;
    return LKS_OK;
}

static lks_vector3 place_in_space(const reading *r, const lks_element *light, lks_key x, lks_key y,
                                  lks_key z)
{
    lks_point flat = {lks_element_number(light, x, 0), lks_element_number(light, y, 0)};
    flat = lks_matrix_point(r->units, flat);
    return (lks_vector3){flat.x, flat.y,
                         lks_element_number(light, z, 0) * hypot(r->units.a, r->units.d) / M_SQRT2};
}

static lks_status read_lighting(const reading *r)
{
    const lks_element *light = lks_element_next_child(r->element, NULL);
    while (light != NULL && light->tag < LKS_SVG_FE_DISTANT_LIGHT)
        light = lks_element_next_child(r->element, light);
    bool is_diffuse = r->element->tag == LKS_SVG_FE_DIFFUSE_LIGHTING;
    double exponent = number(r, LKS_KEY_SPECULAR_EXPONENT, 1);
    if (light == NULL || exponent < 1 || exponent > 128)
        return draw_nothing(r);

    read_color(r, LKS_KEY_LIGHTING_COLOR);
    lks_lighting lighting = {
        .source = light->tag,
        .position = place_in_space(r, light, LKS_KEY_X, LKS_KEY_Y, LKS_KEY_Z),
        .target =
            place_in_space(r, light, LKS_KEY_POINTS_AT_X, LKS_KEY_POINTS_AT_Y, LKS_KEY_POINTS_AT_Z),
        .focus = lks_element_number(light, LKS_KEY_SPECULAR_EXPONENT, 1),
        .cone_cosine = cos(lks_radians(lks_element_number(light, LKS_KEY_LIMITING_CONE_ANGLE, 90))),
        .surface_scale = number(r, LKS_KEY_SURFACE_SCALE, 1),
        .constant = number(r, is_diffuse ? LKS_KEY_DIFFUSE_CONSTANT : LKS_KEY_SPECULAR_CONSTANT, 1),
        .exponent = exponent};
    if (light->tag == LKS_SVG_FE_DISTANT_LIGHT) {
        double azimuth = lks_radians(lks_element_number(light, LKS_KEY_AZIMUTH, 0));
        double elevation = lks_radians(lks_element_number(light, LKS_KEY_ELEVATION, 0));
        lighting.position = (lks_vector3){cos(azimuth) * cos(elevation),
                                          sin(azimuth) * cos(elevation), sin(elevation)};
    }
    return keep(r, &lighting, sizeof lighting);
}

static lks_status read_noise(const reading *r)
{
    lks_noise noise = {
        .frequency = pair(r, LKS_KEY_BASE_FREQUENCY, 0),
        .octaves = (int32_t)lks_clamp(number(r, LKS_KEY_NUM_OCTAVES, 1), 0, MOST_OCTAVES),
        .seed = (int32_t)lks_clamp(number(r, LKS_KEY_SEED, 0), -INT32_MAX, INT32_MAX),
        .is_fractal = lks_element_keyword(r->element, LKS_KEY_NOISE_TYPE, 0),
        .stitches = lks_element_keyword(r->element, LKS_KEY_STITCH_TILES, 0)};
    if (noise.frequency.x < 0 || noise.frequency.y < 0)
        noise.frequency = (lks_point){0, 0};
    return keep(r, &noise, sizeof noise);
}

static lks_status read_composite(const reading *r)
{
    const double k[] = {number(r, LKS_KEY_K1, 0), number(r, LKS_KEY_K2, 0),
                        number(r, LKS_KEY_K3, 0), number(r, LKS_KEY_K4, 0)};
    r->primitive->modes[0] = lks_element_keyword(r->element, LKS_KEY_COMPOSITE_OPERATOR, 0);
    return keep(r, k, sizeof k);
}

static void read_displacement(const reading *r)
{
    enum {
        ALPHA = 3
    };
    double scale = number(r, LKS_KEY_SCALE, 0);
    r->primitive->amount = lks_matrix_vector(r->units, (lks_point){scale, scale});
    r->primitive->modes[0] = lks_element_keyword(r->element, LKS_KEY_X_CHANNEL_SELECTOR, ALPHA);
    r->primitive->modes[1] = lks_element_keyword(r->element, LKS_KEY_Y_CHANNEL_SELECTOR, ALPHA);
}

lks_status lks_primitive_read(const lks_allocator *allocator, const lks_element *element,
                              const lks_context *context, lks_matrix units,
                              lks_primitive *primitive)
{
    reading r = {allocator, element, context, units, primitive};
    switch (element->tag) {
    case LKS_SVG_FE_COLOR_MATRIX:
        return read_color_matrix(&r);
    case LKS_SVG_FE_COMPONENT_TRANSFER:
        return read_transfer(&r);
    case LKS_SVG_FE_COMPOSITE:
        return read_composite(&r);
    case LKS_SVG_FE_CONVOLVE_MATRIX:
        return read_kernel(&r);
    case LKS_SVG_FE_DIFFUSE_LIGHTING:
    case LKS_SVG_FE_SPECULAR_LIGHTING:
        return read_lighting(&r);
    case LKS_SVG_FE_TURBULENCE:
        return read_noise(&r);
    case LKS_SVG_FE_BLEND:
        primitive->modes[0] = lks_element_keyword(element, LKS_KEY_MODE, 0);
        break;
    case LKS_SVG_FE_DISPLACEMENT_MAP:
        read_displacement(&r);
        break;
    case LKS_SVG_FE_DROP_SHADOW:
        read_extent(&r, LKS_KEY_STD_DEVIATION, 2);
        read_color(&r, LKS_KEY_FLOOD_COLOR);
        break;
    case LKS_SVG_FE_FLOOD:
        read_color(&r, LKS_KEY_FLOOD_COLOR);
        break;
    case LKS_SVG_FE_GAUSSIAN_BLUR:
        read_extent(&r, LKS_KEY_STD_DEVIATION, 0);
        break;
    case LKS_SVG_FE_MORPHOLOGY:
        read_extent(&r, LKS_KEY_RADIUS, 0);
        primitive->modes[0] = lks_element_keyword(element, LKS_KEY_MORPHOLOGY_OPERATOR, 0);
        break;
    case LKS_SVG_FE_OFFSET:
        primitive->amount = lks_matrix_vector(
            units, (lks_point){number(&r, LKS_KEY_DX, 0), number(&r, LKS_KEY_DY, 0)});
        break;
    default:
        break;
    }
    return LKS_OK;
}
