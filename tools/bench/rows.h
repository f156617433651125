/* The results of a run of `bench`: printing them, and comparing them with a saved run. */
#ifndef LKS_BENCH_ROWS_H
#define LKS_BENCH_ROWS_H

#include "bench.h"
#include "support/json.h"

/* Rows are kept as the JSON list that --json prints. The timing must have a sample. */
cJSON *lks_row_make(const char *measure, lks_timing *timing);

void lks_print_heading(void);

/* `rows` has the baseline for its document. */
void lks_print_row(const cJSON *rows, const cJSON *row);

bool lks_read_rows(const char *path, cJSON **rows, lks_buffer *problem);

/* Tell of each row that has grown by more than `slack`, a fraction, as a share of Expat's parse in
 * its own run. Returns how many have, or -1 if the two runs have no row in common. */
int lks_compare_rows(const cJSON *saved, const cJSON *rows, double slack, lks_buffer *report);

#endif
