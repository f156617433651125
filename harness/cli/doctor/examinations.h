/* What `doctor` tries. */
#ifndef LKS_CLI_DOCTOR_EXAMINATIONS_H
#define LKS_CLI_DOCTOR_EXAMINATIONS_H

#include "check/checker.h"

typedef struct lks_examination {
    const char *title;
    uint64_t needs;      /* Bit k: the lks_capability k. */
    const char *actions; /* Lines of a script, played on the sample drawing. */

    /* What is wrong although every invariant held; NULL if nothing is. It may be NULL itself. */
    const char *(*judge)(lks_checker *checker);
    const char *hint; /* May be NULL. */
} lks_examination;

/* The first is the load alone. */
extern const lks_examination lks_examinations[];
extern const size_t lks_examination_count;
extern const lks_examination lks_renderer_examinations[];
extern const size_t lks_renderer_examination_count;

lks_script lks_examination_script(const lks_examination *examination);

#endif
