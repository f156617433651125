/* Number conversion that does not depend on the locale. Parsing collects the digits in a 64-bit
 * integer and scales it by exact powers of ten. Writing adds decimals until the number would read
 * back within the tolerance, which keeps edited source short. */
#include "svg/values/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

static const char *const unit_names[LKS_UNIT_COUNT] = {
    "",    "%",  "px", "pt",   "pc",   "mm", "cm", "in",  "Q",  "em", "ex",  "ch",
    "rem", "vw", "vh", "vmin", "vmax", "vi", "vb", "cap", "ic", "lh", "rlh",
};

/* Every one of these is exact as a double. */
static const double powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                       1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

enum {
    LARGEST_EXACT_POWER = LKS_COUNT(powers_of_ten) - 1,
    LARGEST_EXPONENT = 400
};

/* digits * 10^exponent */
typedef struct decimal {
    uint64_t digits;
    int exponent;
} decimal;

static bool scan_digits(lks_scan *scan, decimal *number, bool is_fraction)
{
    const char *start = scan->at;
    for (; lks_is_digit(lks_scan_peek(scan)); scan->at++) {
        bool fits = number->digits < UINT64_MAX / 10;
        if (fits)
            number->digits = number->digits * 10 + (uint64_t)(*scan->at - '0');
        if (fits && is_fraction && number->exponent > -LARGEST_EXPONENT)
            number->exponent--;
        if (!fits && !is_fraction && number->exponent < LARGEST_EXPONENT)
            number->exponent++;
    }
    return scan->at != start;
}

static bool scan_minus(lks_scan *scan)
{
    return !lks_scan_byte(scan, '+') && lks_scan_byte(scan, '-');
}

/* An "e" without digits belongs to a unit such as "em". */
static int scan_exponent(lks_scan *scan)
{
    lks_scan rest = *scan;
    if (!lks_scan_byte(&rest, 'e') && !lks_scan_byte(&rest, 'E'))
        return 0;
    bool is_negative = scan_minus(&rest);
    if (!lks_is_digit(lks_scan_peek(&rest)))
        return 0;
    int exponent = 0;
    for (; lks_is_digit(lks_scan_peek(&rest)); rest.at++) {
        if (exponent < LARGEST_EXPONENT)
            exponent = exponent * 10 + (*rest.at - '0');
    }
    *scan = rest;
    return is_negative ? -exponent : exponent;
}

static double value_of(decimal number)
{
    double value = (double)number.digits;
    for (; number.exponent > LARGEST_EXACT_POWER; number.exponent -= LARGEST_EXACT_POWER)
        value *= powers_of_ten[LARGEST_EXACT_POWER];
    for (; number.exponent < -LARGEST_EXACT_POWER; number.exponent += LARGEST_EXACT_POWER)
        value /= powers_of_ten[LARGEST_EXACT_POWER];
    return number.exponent >= 0 ? value * powers_of_ten[number.exponent]
                                : value / powers_of_ten[-number.exponent];
}

bool lks_scan_number(lks_scan *scan, double *number)
{
    lks_scan rest = *scan;
    decimal parsed = {0, 0};
    bool is_negative = scan_minus(&rest);
    bool has_digits = scan_digits(&rest, &parsed, false);
    if (lks_scan_byte(&rest, '.') && scan_digits(&rest, &parsed, true))
        has_digits = true;
    if (!has_digits)
        return false;
    parsed.exponent += scan_exponent(&rest);
    double magnitude = value_of(parsed);
    if (magnitude > FLT_MAX)
        return false;
    *number = is_negative ? -magnitude : magnitude;
    *scan = rest;
    return true;
}

bool lks_scan_length_value(lks_scan *scan, lks_length *length)
{
    if (!lks_scan_number(scan, &length->number))
        return false;
    length->unit = LKS_UNIT_NONE;
    for (int unit = LKS_UNIT_PERCENT; unit < LKS_UNIT_COUNT && !lks_scan_done(scan); unit++) {
        if (lks_scan_literal_any_case(scan, unit_names[unit])) {
            length->unit = (lks_unit)unit;
            break;
        }
    }
    return true;
}

bool lks_scan_angle(lks_scan *scan, double *degrees)
{
    if (!lks_scan_number(scan, degrees))
        return false;
    if (lks_scan_literal_any_case(scan, "grad"))
        *degrees *= 360.0 / 400;
    else if (lks_scan_literal_any_case(scan, "rad"))
        *degrees *= 180 / M_PI;
    else if (lks_scan_literal_any_case(scan, "turn"))
        *degrees *= 360;
    else
        lks_scan_literal_any_case(scan, "deg");
    return true;
}

bool lks_scan_separator(lks_scan *scan)
{
    lks_scan_spaces(scan);
    bool has_comma = lks_scan_byte(scan, ',');
    lks_scan_spaces(scan);
    return has_comma;
}

void lks_write_number(lks_buffer *text, double number, double tolerance)
{
    /* Only whole numbers go through printf, whose decimal point depends on the locale. */
    const double most_digits = 1e16;
    double magnitude = fabs(number);
    int decimals = 0;
    double digits = round(magnitude);
    while (fabs(value_of((decimal){(uint64_t)fmin(digits, most_digits * 100), -decimals}) -
                magnitude) > tolerance &&
           digits < most_digits && decimals < LARGEST_EXPONENT / 2) {
        decimals++;
        digits = (double)roundl(magnitude * powl(10, decimals));
    }

    char spelled[DBL_MAX_10_EXP + 2];
    int length = snprintf(spelled, sizeof spelled, "%0*.0f", decimals + 1, digits);
    lks_buffer_printf(text, "%s%.*s", number < 0 && digits != 0 ? "-" : "", length - decimals,
                      spelled);
    if (decimals > 0)
        lks_buffer_printf(text, ".%s", spelled + length - decimals);
}

void lks_write_length(lks_buffer *text, lks_length length)
{
    lks_write_number(text, length.number, 0);
    lks_buffer_append_string(text, unit_names[length.unit]);
}
