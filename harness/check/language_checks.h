/* What a format gives the checker.
 *
 * An XML format is held to every built-in check, and a plain one to `source`, `anchors` (its
 * carets), `history` and `save`. A format's own check runs after the built-in one of that name, on
 * the load and after every step, so most begin by looking at `checker->input`. For an action of the
 * format, `gesture` and `formatting` are left to it. */
#ifndef LKS_CHECK_LANGUAGE_CHECKS_H
#define LKS_CHECK_LANGUAGE_CHECKS_H

#include "check/check.h"

typedef struct lks_format_checks {
    /* The format's own account of what should be true, which is then `checker->format_account`. */
    void *(*open)(void);
    void (*close)(void *account);

    /* NULL where it adds nothing. They run in the order of lks_invariant. */
    lks_check *checks[LKS_INVARIANT_COUNT];

    /* For a plain format, once the checks have held: NULL if the source is sound, or else
     * "line:column: message", valid until the next step. While there is a flaw the generator tends
     * to put the last sound text back, and a script's `diagnostics` counts one. */
    const char *(*flaw)(const lks_checker *checker);
} lks_format_checks;

static inline bool lks_is_language_step(const lks_checker *checker)
{
    return checker->input != NULL && checker->input->kind == LKS_DO_LANGUAGE;
}

#endif
