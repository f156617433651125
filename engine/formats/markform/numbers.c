#include "formats/markform/numbers.h"

#include <float.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_DECIMALS = DBL_DECIMAL_DIG + 5 /* Just above 1e-6, five zeros come first. */
};

/* The C library hands out its one static "C" locale, so this neither allocates nor fails. */
static locale_t enter_c_locale(void)
{
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static void leave_c_locale(locale_t previous)
{
    freelocale(uselocale(previous));
}

/* What follows `text` must be no part of a number. */
static bool read_decimal(lks_scan text, double *number)
{
    /* strtod alone would take hexadecimal, "inf" and "nan" as well. */
    if (lks_scan_done(&text) || text.at + strspn(text.at, "0123456789+-.eE") != text.end)
        return false;
    char *end;
    locale_t previous = enter_c_locale();
    *number = strtod(text.at, &end);
    leave_c_locale(previous);
    return end == text.end && isfinite(*number);
}

bool lks_form_read_number(const char *text, double *number)
{
    return read_decimal(lks_scan_string(text), number);
}

static bool read_whole(lks_scan digits, int base, double *number)
{
    *number = 0;
    for (const char *at = digits.at; at < digits.end; at++) {
        int digit = lks_hex_value(*at);
        if (digit < 0 || digit >= base)
            return false;
        *number = *number * base + digit;
    }
    return !lks_scan_done(&digits) && isfinite(*number);
}

bool lks_form_convert_number(const char *text, double *number)
{
    lks_scan rest = lks_scan_trimmed(lks_scan_string(text));
    if (lks_scan_literal_any_case(&rest, "0x"))
        return read_whole(rest, 16, number);
    if (lks_scan_literal_any_case(&rest, "0o"))
        return read_whole(rest, 8, number);
    if (lks_scan_literal_any_case(&rest, "0b"))
        return read_whole(rest, 2, number);
    return read_decimal(rest, number);
}

void lks_form_write_number(lks_buffer *out, double number)
{
    char text[32];
    bool is_plain = number == 0 || (fabs(number) >= 1e-6 && fabs(number) < 1e21);
    locale_t previous = enter_c_locale();
    for (int digits = 0; digits <= MOST_DECIMALS; digits++) {
        snprintf(text, sizeof text, is_plain ? "%.*f" : "%.*g", digits, number == 0 ? 0 : number);
        if (strtod(text, NULL) == number)
            break;
    }
    leave_c_locale(previous);
    lks_buffer_append_string(out, text);
}
