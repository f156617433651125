/* A tally's counters under the names that JSON gives them, for writing and for reading. */
#ifndef LKS_REPORT_SUMMARY_COUNTERS_H
#define LKS_REPORT_SUMMARY_COUNTERS_H

#include "check/checker.h"
#include "support/json.h"

/* The members "steps", "refusals", "scopes", "checked", "skipped", "performed" and "no_effect". */
void lks_counters_to_json(cJSON *object, const lks_tally *tally);

/* NULL, or the name of the member that is missing or wrong. Marks are left alone. */
const char *lks_counters_from_json(const cJSON *object, lks_tally *tally);

/* False unless it is a whole number from 0 that a double holds exactly. */
bool lks_counter_from_json(const cJSON *value, uint64_t *count);

#endif
