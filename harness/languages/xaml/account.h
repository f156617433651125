/* What the checks of XAML keep between steps, and share within one. */
#ifndef LKS_LANGUAGES_XAML_ACCOUNT_H
#define LKS_LANGUAGES_XAML_ACCOUNT_H

#include "languages/xaml/prediction.h"
#include "languages/xaml/tool.h"

/* A batch that was applied. */
typedef struct lks_xaml_batch {
    char *id; /* NULL if it had none. */
    char *changes;
    char *merge_key; /* Its gesture, and what each operation was aimed at. */
    bool appends;
} lks_xaml_batch;

typedef struct lks_xaml_account {
    const lks_checker *checker;
    LKS_VECTOR(lks_xaml_batch) batches;
    size_t latest_change; /* The batch that last changed the source; LKS_NOWHERE if none did. */

    /* Of the step in hand. */
    cJSON *report;
    lks_xaml_prediction prediction;
    lks_xaml_tree actual;
    bool has_matched; /* Every node of the prediction's tree has its `actual`. */

    /* For the generator. */
    cJSON *slider; /* The fields of the drag that is under way, or NULL. */
    bool is_holding;
} lks_xaml_account;

/* NULL unless the step sent an envelope. */
const lks_xaml_tool *lks_xaml_sender(const lks_checker *checker);

/* The caller frees it. NULL for a compressed file, whose bytes the harness cannot foresee. */
char *lks_xaml_version_at(const lks_checker *checker, const lks_step_snapshot *snapshot);

/* check_outcome.c */
lks_check_function lks_xaml_check_outcome;

/* check_result.c: the tree, and then the bytes. */
lks_check_function lks_xaml_check_tree, lks_xaml_check_formatting;

/* check_arguments.c: for an element of the prediction, after a batch of one operation. */
lks_verdict lks_xaml_check_arguments(lks_checker *checker, const lks_xaml_node *element);

/* check_reports.c */
lks_check_function lks_xaml_check_receipt, lks_xaml_check_inverse, lks_xaml_check_description;

#endif
