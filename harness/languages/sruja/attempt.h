/* One patch as the engine took it, on any number of files; and the judgments of it. */
#ifndef LKS_LANGUAGES_SRUJA_ATTEMPT_H
#define LKS_LANGUAGES_SRUJA_ATTEMPT_H

#include <lockstep/sruja.h>

#include "check/check.h"
#include "languages/sruja/oracle.h"

enum {
    LKS_SRUJA_MOST_TRIED_FILES = 4
};

/* What the engine says besides its edits. */
typedef struct lks_sruja_receipt {
    lks_status status;
    lks_error error;
    lks_buffer inverse;
    lks_buffer workspace_edit;
} lks_sruja_receipt;

/* Commit a plan, unless `status` says that there is none; and destroy it. */
void lks_sruja_commit_plan(lks_sruja_workspace *workspace, lks_status status, lks_sruja_plan *plan,
                           lks_change *changes, lks_sruja_receipt *receipt);
void lks_sruja_receipt_free(lks_sruja_receipt *receipt);

/* A workspace of new documents. */
typedef struct lks_sruja_sandbox {
    size_t file_count;
    lks_sruja_file files[LKS_SRUJA_MOST_TRIED_FILES];
    lks_sruja_workspace *workspace;

    /* As the latest patch left them. */
    lks_buffer sources[LKS_SRUJA_MOST_TRIED_FILES];
    lks_sruja_text texts[LKS_SRUJA_MOST_TRIED_FILES];
    lks_change changes[LKS_SRUJA_MOST_TRIED_FILES];
    lks_sruja_receipt receipt;
} lks_sruja_sandbox;

/* The texts are UTF-8. */
void lks_sruja_sandbox_open(lks_sruja_sandbox *sandbox, const lks_sruja_text *texts, size_t count);
lks_status lks_sruja_sandbox_apply(lks_sruja_sandbox *sandbox, const char *patch);
void lks_sruja_sandbox_close(lks_sruja_sandbox *sandbox);

typedef struct lks_sruja_attempt {
    const cJSON *patch;
    size_t file_count;
    const lks_sruja_text *before;
    const lks_sruja_text *after;
    const lks_change *changes;
    const lks_sruja_receipt *receipt;

    /* Left by the first judgment for the others. */
    bool is_predicted;
    lks_sruja_oracle expected;
    lks_sruja_oracle actual;
} lks_sruja_attempt;

void lks_sruja_attempt_free(lks_sruja_attempt *attempt);

/* In this order, each once those before it have held. They use only the checker's `failure`. */
typedef lks_verdict lks_sruja_judgment(lks_checker *checker, lks_sruja_attempt *attempt);

lks_sruja_judgment lks_sruja_judge_patch, lks_sruja_judge_formatting, lks_sruja_judge_inverse,
    lks_sruja_judge_repeat;

/* Part of lks_sruja_judge_patch: portability.c */
lks_sruja_judgment lks_sruja_judge_portability;

/* Parts of lks_sruja_judge_formatting: style.c and positions.c */
lks_sruja_judgment lks_sruja_judge_style, lks_sruja_judge_workspace_edit;

/* Apply a patch in the sandbox and make all four. False, with `problem` set, unless they hold. */
bool lks_sruja_try(lks_sruja_sandbox *sandbox, const cJSON *patch, lks_buffer *problem);

#endif
