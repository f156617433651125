/* What a language gives the checker. */
#ifndef LKS_CHECK_LANGUAGE_CHECKS_H
#define LKS_CHECK_LANGUAGE_CHECKS_H

#include "check/check.h"

/* A parser of the language that shares no code with any target. */
typedef struct lks_syntax_oracle {
    bool (*accepts)(lks_scan source);
    const char *malformed_example; /* In every dialect. */
} lks_syntax_oracle;

typedef struct lks_language_checks {
    const lks_check *const *list; /* Up to a NULL. */

    /* They run on a document of any language, if their needs are met: an editor may promise XML, or
     * draw as SVG, whatever the file is called. */
    bool are_shared;

    /* The rest is for a language with a tool, and is used where the target has that tool. */

    /* The state that its checks and its moves share, which is then `checker->language_state`. */
    void *(*open)(void);
    void (*close)(void *state);

    /* See lks_checker_flaw(); valid until the next step. NULL for a language whose malformed source
     * has dirty regions. */
    const char *(*flaw)(const lks_checker *checker);
} lks_language_checks;

/* An entry of the list that needs the language's tool. It runs on the load and after every step, so
 * most begin by looking at `checker->input`. */
#define LKS_TOOL_CHECK(id, function)                                                               \
    &(const lks_check)                                                                             \
    {                                                                                              \
        .invariant = LKS_INVARIANT_##id, .needs = LKS_BIT(HAS_TOOL), .run = (function)             \
    }

static inline bool lks_is_language_step(const lks_checker *checker)
{
    return checker->input != NULL && checker->input->kind == LKS_DO_LANGUAGE;
}

#endif
