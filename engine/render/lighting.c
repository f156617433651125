/* feDiffuseLighting and feSpecularLighting. The input's alpha is a height map, and a Sobel operator
 * gives its normal at each pixel. Diffuse light follows Lambert's law, and specular light the
 * Blinn-Phong model with the eye straight above. */
#include "render/raster.h"

static double dot(lks_vector3 a, lks_vector3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static lks_vector3 normalized(lks_vector3 v)
{
    double length = sqrt(dot(v, v));
    return length > 0 ? (lks_vector3){v.x / length, v.y / length, v.z / length} : v;
}

static lks_vector3 direction(lks_vector3 from, lks_vector3 to)
{
    return normalized((lks_vector3){to.x - from.x, to.y - from.y, to.z - from.z});
}

static double height_at(const lks_raster *input, int x, int y)
{
    return (*lks_raster_at(input, x, y) >> 24U) / (double)UINT8_MAX;
}

/* The Sobel operator. At an edge it uses the neighbours that exist, scaled to match. */
static lks_vector3 normal_at(const lks_raster *input, int x, int y, double surface_scale)
{
    lks_rectangle near = {x > 0 ? x - 1 : x, y > 0 ? y - 1 : y, x + 1 < input->width ? x + 1 : x,
                          y + 1 < input->height ? y + 1 : y};
    lks_point rise = {0, 0};
    lks_point run = {0, 0};
    for (int row = near.top; row <= near.bottom; row++) {
        double weight = row == y ? 2 : 1;
        rise.x += weight * (height_at(input, near.right, row) - height_at(input, near.left, row));
        run.x += weight * (near.right - near.left);
    }
    for (int column = near.left; column <= near.right; column++) {
        double weight = column == x ? 2 : 1;
        rise.y +=
            weight * (height_at(input, column, near.bottom) - height_at(input, column, near.top));
        run.y += weight * (near.bottom - near.top);
    }
    return normalized((lks_vector3){-2 * surface_scale * rise.x / fmax(run.x, 1),
                                    -2 * surface_scale * rise.y / fmax(run.y, 1), 1});
}

static lks_vector3 in_buffer(lks_vector3 point, lks_matrix to_buffer)
{
    lks_point flat = lks_matrix_point(to_buffer, (lks_point){point.x, point.y});
    return (lks_vector3){flat.x, flat.y, point.z * hypot(to_buffer.a, to_buffer.d) / M_SQRT2};
}

static double brightness_at(const lks_raster *input, const lks_lighting *light, bool is_diffuse,
                            int x, int y)
{
    lks_vector3 to_light = light->position;
    if (light->source != LKS_SVG_FE_DISTANT_LIGHT)
        to_light = direction((lks_vector3){x, y, light->surface_scale * height_at(input, x, y)},
                             light->position);
    double strength = light->constant;
    if (light->source == LKS_SVG_FE_SPOT_LIGHT) {
        double on_axis = -dot(to_light, direction(light->position, light->target));
        strength *= on_axis > 0 && on_axis >= light->cone_cosine ? pow(on_axis, light->focus) : 0;
    }
    lks_vector3 normal = normal_at(input, x, y, light->surface_scale);
    if (is_diffuse)
        return strength * dot(normal, to_light);
    lks_vector3 halfway = normalized((lks_vector3){to_light.x, to_light.y, to_light.z + 1});
    return strength * pow(fmax(dot(normal, halfway), 0), light->exponent);
}

lks_status lks_run_lighting(lks_filter_step *step)
{
    lks_lighting light = *(const lks_lighting *)step->primitive->data;
    if (light.source != LKS_SVG_FE_DISTANT_LIGHT) {
        light.position = in_buffer(light.position, step->to_buffer);
        light.target = in_buffer(light.target, step->to_buffer);
    }
    bool is_diffuse = step->primitive->tag == LKS_SVG_FE_DIFFUSE_LIGHTING;
    lks_rgba color = lks_raster_color(&step->output, step->primitive->color);
    for (int y = step->area.top; y < step->area.bottom; y++) {
        for (int x = step->area.left; x < step->area.right; x++) {
            double brightness = brightness_at(&step->inputs[0], &light, is_diffuse, x, y);
            lks_rgba lit = {{0, 0, 0, is_diffuse ? 1 : 0}};
            for (size_t c = 0; c < LKS_ALPHA; c++) {
                lit.channels[c] = (float)lks_clamp(color.channels[c] * brightness, 0, 1);
                lit.channels[LKS_ALPHA] = fmaxf(lit.channels[LKS_ALPHA], lit.channels[c]);
            }
            *lks_raster_at(&step->output, x, y) = lks_pixel_of(lit);
        }
    }
    return LKS_OK;
}
