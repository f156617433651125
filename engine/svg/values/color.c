#include "svg/values/color.h"

#include "svg/values/geometry.h"
#include "svg/values/number.h"

static bool scan_hex(lks_scan *scan, lks_color *color)
{
    size_t count = 0;
    while (scan->at + count < scan->end && lks_hex_value(scan->at[count]) >= 0)
        count++;
    if (count != 3 && count != 4 && count != 6 && count != 8)
        return false;
    size_t width = count <= 4 ? 1 : 2;
    uint8_t channels[4] = {0, 0, 0, UINT8_MAX};
    for (size_t i = 0; i < count / width; i++) {
        const char *digits = scan->at + i * width;
        channels[i] = (uint8_t)(lks_hex_value(digits[0]) * 16 + lks_hex_value(digits[width - 1]));
    }
    *color = (lks_color){channels[0], channels[1], channels[2], channels[3]};
    scan->at += count;
    return true;
}

static uint8_t to_byte(double fraction)
{
    return (uint8_t)lround(lks_clamp(fraction, 0, 1) * UINT8_MAX);
}

/* As a fraction, of 100% or of `full_scale`. */
static bool scan_fraction(lks_scan *scan, double full_scale, double *fraction)
{
    if (!lks_scan_number(scan, fraction))
        return false;
    *fraction /= lks_scan_byte(scan, '%') ? 100 : full_scale;
    return true;
}

/* `phase` is how far round the hue circle this channel is, in twelfths. */
static double hsl_channel(const double hsl[3], double phase)
{
    double lightness = lks_clamp(hsl[2], 0, 1);
    double reach = lks_clamp(hsl[1], 0, 1) * fmin(lightness, 1 - lightness);
    double twelfths = fmod(fmod(hsl[0], 360) / 30 + 12 + phase, 12);
    return lightness - reach * lks_clamp(fmin(twelfths - 3, 9 - twelfths), -1, 1);
}

/* After "(". */
static bool scan_function(lks_scan *scan, bool is_hsl, lks_color *color)
{
    double parts[3];
    double alpha = 1;
    bool has_commas = false;
    size_t percent_count = 0;
    lks_scan_spaces(scan);
    for (size_t i = 0; i < 3; i++) {
        if (i > 0 && lks_scan_separator(scan))
            has_commas = true;
        bool was_found = is_hsl && i == 0
                             ? lks_scan_angle(scan, &parts[0])
                             : scan_fraction(scan, is_hsl ? 100 : UINT8_MAX, &parts[i]);
        if (!was_found)
            return false;
        percent_count += scan->at[-1] == '%' ? 1 : 0;
    }
    /* Only the form without commas may mix numbers and percentages. */
    if (!is_hsl && has_commas && percent_count % 3 != 0)
        return false;
    if (lks_scan_separator(scan) || lks_scan_byte(scan, '/')) {
        lks_scan_spaces(scan);
        if (!scan_fraction(scan, 1, &alpha))
            return false;
        lks_scan_spaces(scan);
    }
    if (is_hsl)
        *color = (lks_color){to_byte(hsl_channel(parts, 0)), to_byte(hsl_channel(parts, 8)),
                             to_byte(hsl_channel(parts, 4)), to_byte(alpha)};
    else
        *color =
            (lks_color){to_byte(parts[0]), to_byte(parts[1]), to_byte(parts[2]), to_byte(alpha)};
    return lks_scan_byte(scan, ')');
}

static bool scan_color(lks_scan *scan, lks_color *color)
{
    if (lks_scan_byte(scan, '#'))
        return scan_hex(scan, color);
    if (lks_scan_literal_any_case(scan, "rgb(") || lks_scan_literal_any_case(scan, "rgba("))
        return scan_function(scan, false, color);
    if (lks_scan_literal_any_case(scan, "hsl(") || lks_scan_literal_any_case(scan, "hsla("))
        return scan_function(scan, true, color);
    const char *start = scan->at;
    while (lks_is_letter(lks_scan_peek(scan)))
        scan->at++;
    return lks_find_named_color((lks_scan){start, scan->at}, color);
}

bool lks_scan_color(lks_scan *scan, lks_color *color)
{
    lks_scan rest = *scan;
    if (!scan_color(&rest, color))
        return false;
    *scan = rest;
    return true;
}

double lks_linear_of_srgb(double value)
{
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

double lks_srgb_of_linear(double value)
{
    return value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
}
