#include "targets/adapter/malfunction.h"

static lks_malfunction standing;

void lks_malfunction_raise(const char *invariant, const char *cause, const char *format, ...)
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

const lks_malfunction *lks_malfunction_now(void)
{
    return standing.invariant != NULL ? &standing : NULL;
}

void lks_malfunction_clear(void)
{
    standing.invariant = NULL;
}
