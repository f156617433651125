#include "svg/values/filter_function.h"

#include "svg/values/value.h"

static const char *const openings[LKS_FUNCTION_URL] = {
    "blur(",      "drop-shadow(", "hue-rotate(", "brightness(", "contrast(",
    "grayscale(", "invert(",      "opacity(",    "saturate(",   "sepia("};

static bool scan_distance(lks_scan *scan, lks_length *length)
{
    lks_scan rest = *scan;
    if (!lks_scan_length_value(&rest, length) || length->unit == LKS_UNIT_PERCENT)
        return false;
    lks_scan_spaces(&rest);
    *scan = rest;
    return true;
}

static bool scan_shadow_color(lks_scan *scan, lks_filter_function *function)
{
    function->has_color = lks_scan_color(scan, &function->color);
    bool was_found = function->has_color || lks_scan_literal_any_case(scan, "currentColor");
    lks_scan_spaces(scan);
    return was_found;
}

static bool scan_shadow(lks_scan *scan, lks_filter_function *function)
{
    bool starts_with_color = scan_shadow_color(scan, function);
    if (!scan_distance(scan, &function->offset[0]) || !scan_distance(scan, &function->offset[1]))
        return false;
    scan_distance(scan, &function->deviation);
    if (!starts_with_color)
        scan_shadow_color(scan, function);
    return true;
}

static bool scan_arguments(lks_scan *scan, lks_filter_function *function)
{
    if (function->kind == LKS_FUNCTION_DROP_SHADOW)
        return scan_shadow(scan, function);
    function->amount = function->kind == LKS_FUNCTION_HUE_ROTATE ? 0 : 1;
    if (lks_scan_peek(scan) == ')')
        return true;
    if (function->kind == LKS_FUNCTION_BLUR)
        return scan_distance(scan, &function->deviation);
    if (function->kind == LKS_FUNCTION_HUE_ROTATE)
        return lks_scan_angle(scan, &function->amount) &&
               (function->amount == 0 || lks_is_letter(scan->at[-1]));
    if (!lks_scan_number(scan, &function->amount))
        return false;
    function->amount /= lks_scan_byte(scan, '%') ? 100 : 1;
    return function->amount >= 0;
}

bool lks_scan_filter_function(lks_scan *scan, lks_filter_function *function)
{
    lks_scan rest = *scan;
    *function = (lks_filter_function){0};
    while (function->kind < LKS_FUNCTION_URL &&
           !lks_scan_literal_any_case(&rest, openings[function->kind]))
        function->kind++;
    if (function->kind == LKS_FUNCTION_URL) {
        if (!lks_scan_url(&rest, &function->address))
            return false;
    } else {
        lks_scan_spaces(&rest);
        bool has_arguments = scan_arguments(&rest, function) && function->deviation.number >= 0;
        lks_scan_spaces(&rest);
        if (!has_arguments || !lks_scan_byte(&rest, ')'))
            return false;
    }
    lks_scan_spaces(&rest);
    *scan = rest;
    return true;
}
