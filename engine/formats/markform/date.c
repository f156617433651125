#include <stdlib.h>

#include "base/scan.h"
#include "formats/markform/syntax.h"

bool lks_form_is_date(const char *text)
{
    static const char shape[] = "0000-00-00";
    static const long month_days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    for (size_t i = 0; i < sizeof shape; i++) {
        if (shape[i] == '0' ? !lks_is_digit(text[i]) : text[i] != shape[i])
            return false;
    }
    long year = strtol(text, NULL, 10), month = strtol(text + 5, NULL, 10);
    long day = strtol(text + 8, NULL, 10);
    bool is_leap_year = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month >= 1 && month <= 12 && day >= 1 &&
           day <= month_days[month - 1] + (month == 2 && is_leap_year);
}
