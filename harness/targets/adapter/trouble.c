#include "targets/adapter/trouble.h"

static lks_trouble standing;

void lks_trouble_raise(const char *invariant, const char *cause, const char *format, ...)
{
    if (standing.invariant != NULL)
        return;
    lks_buffer message = LKS_BUFFER;
    va_list arguments;
    va_start(arguments, format);
    lks_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    standing.invariant = invariant;
    LKS_COPY_TEXT(standing.cause, cause);
    LKS_COPY_TEXT(standing.message, message.bytes);
    lks_buffer_free(&message);
}

const lks_trouble *lks_trouble_now(void)
{
    return standing.invariant != NULL ? &standing : NULL;
}

void lks_trouble_clear(void)
{
    standing.invariant = NULL;
}
