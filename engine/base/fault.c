#include "base/fault.h"

#include <string.h>

const char *lks_planted_faults;

bool lks_is_fault_planted(const char *name)
{
    size_t length = strlen(name);
    for (const char *at = lks_planted_faults; (at = strstr(at, name)) != NULL; at++) {
        if ((at == lks_planted_faults || at[-1] == ',') &&
            (at[length] == '\0' || at[length] == ','))
            return true;
    }
    return false;
}
