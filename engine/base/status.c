#include "base/status.h"

#include <stdarg.h>
#include <stdio.h>

const char *lks_version(void)
{
    return LKS_VERSION;
}

const char *lks_status_describe(lks_status status)
{
    switch (status) {
    case LKS_OK:
        return "success";
    case LKS_ERROR_MEMORY:
        return "out of memory";
    case LKS_ERROR_ARGUMENT:
        return "invalid argument";
    case LKS_ERROR_RANGE:
        return "the span leaves the text or splits a character";
    case LKS_ERROR_ENCODING:
        return "the text cannot be encoded";
    case LKS_ERROR_STALE:
        return "the edit was made against an older version";
    case LKS_ERROR_LIMIT:
        return "a limit was exceeded";
    case LKS_ERROR_MALFORMED:
        return "the result would be malformed XML";
    case LKS_ERROR_DIRTY:
        return "the source there is malformed or invalid";
    case LKS_ERROR_READ_ONLY:
        return "the node cannot be changed";
    case LKS_ERROR_IO:
        return "input or output failed";
    }
    return "unknown status";
}

void lks_set_error(lks_error *error, const char *format, ...)
{
    if (error == NULL)
        return;
    error->position = (lks_position){0, 0};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}
