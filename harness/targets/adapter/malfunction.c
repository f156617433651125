#include "targets/adapter/malfunction.h"

void lks_malfunction_raise(lks_malfunction *malfunction, const char *invariant, const char *cause,
                           const char *format, ...)
{
    if (lks_malfunction_is_raised(malfunction))
        return;
    lks_buffer message = LKS_BUFFER;
    va_list arguments;
    va_start(arguments, format);
    lks_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    malfunction->invariant = invariant;
    LKS_COPY_TEXT(malfunction->cause, cause);
    LKS_COPY_TEXT(malfunction->message, message.bytes);
    lks_buffer_free(&message);
}
