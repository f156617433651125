#ifndef LKS_BASE_STATUS_H
#define LKS_BASE_STATUS_H

#include <lockstep/base.h>

#define LKS_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define LKS_PRINTF(format_index) __attribute__((format(printf, (format_index), (format_index) + 1)))

/* Pass a failure on. Only for places that hold nothing which needs freeing. */
#define LKS_TRY(call)                                                                              \
    do {                                                                                           \
        lks_status tried_status = (call);                                                          \
        if (tried_status != LKS_OK)                                                                \
            return tried_status;                                                                   \
    } while (0)

/* Describe a failure in `error`, which may be NULL, and return `status`. */
#define LKS_FAIL(error, status, ...) (lks_set_error((error), __VA_ARGS__), (status))

void lks_set_error(lks_error *error, const char *format, ...) LKS_PRINTF(2);

#endif
