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

bool lks_form_read_number(const char *text, double *number)
{
    /* strtod alone would take hexadecimal, "inf" and "nan" as well. */
    if (text[0] == '\0' || text[strspn(text, "0123456789+-.eE")] != '\0')
        return false;
    char *end;
    locale_t previous = enter_c_locale();
    *number = strtod(text, &end);
    leave_c_locale(previous);
    return *end == '\0' && isfinite(*number);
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
