/* Playing script files, for `run` and `corpus`. */
#ifndef LKS_CLI_SCRIPT_PLAY_H
#define LKS_CLI_SCRIPT_PLAY_H

#include "cli/cli.h"

typedef enum lks_script_verdict {
    LKS_SCRIPT_HELD,
    LKS_SCRIPT_FAILED,
    LKS_SCRIPT_NOT_RUN,
    LKS_SCRIPT_KNOWN, /* It failed as its header, or --known, says that it does. */
    LKS_SCRIPT_FIXED, /* It held, though its header says that it fails. */
    LKS_SCRIPT_VERDICT_COUNT
} lks_script_verdict;

typedef struct lks_script_result {
    lks_script_verdict verdict;
    double seconds;
    lks_marks marks;
    char key[LKS_KEY_BYTES];             /* The one that it is known by, if any. */
    char signature[LKS_SIGNATURE_BYTES]; /* Of a failure, or of the one that is fixed. */
    const char *description;             /* For standard output: whole lines. */
    const char *problem;                 /* For standard error; may be empty. */
} lks_script_result;

/* The result is only lent. */
typedef void lks_result_visitor(void *context, const char *path, const lks_script_result *result);

#define LKS_JOBS_OPTION                                                                            \
    {                                                                                              \
        "--jobs", "N", "scripts to play at once (default: one for each core)"                      \
    }

/* Play each, shrink and file its failure, and visit the results in order. False after reporting an
 * error of an option. */
bool lks_play_scripts(const lks_arguments *arguments, const lks_strings *paths,
                      lks_result_visitor *visitor, void *context);

/* final_state.c: what `run` writes with --save, --tree, --png and --patches. */

/* Reports an error and returns false if they cannot be written for so many scripts, or for this
 * target. */
bool lks_can_write_final_state(const lks_arguments *arguments, size_t script_count);

/* NULL if no patches are wanted; otherwise it adds a line a step to its context, a buffer. */
lks_step_observer *lks_patch_recorder(const lks_arguments *arguments);

/* Returns an exit status. */
int lks_write_final_state(const lks_arguments *arguments, const lks_checker *checker,
                          const lks_buffer *patches, lks_buffer *problem);

#endif
