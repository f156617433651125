/* A tally's counters under the names that JSON gives them, for writing and for reading. */
#ifndef LKS_REPORT_SUMMARY_COUNTERS_H
#define LKS_REPORT_SUMMARY_COUNTERS_H

#include "campaign/campaign_summary.h"
#include "support/json.h"

/* The members "steps", "refusals", "scopes", "checked", "skipped", "performed" and "no_effect". */
void lks_counters_to_json(cJSON *object, const lks_tally *tally);

/* NULL, or the name of the member that is missing or wrong. Marks are left alone. */
const char *lks_counters_from_json(const cJSON *object, lks_tally *tally);

/* The counters that coverage.c judges by, from "compared" to "worked". */
void lks_coverage_to_json(cJSON *object, const lks_campaign_summary *summary);

/* After lks_counters_from_json(), and with a result like its. If they are absent, as from an
 * earlier release, the steps become `uncounted_steps`. */
const char *lks_coverage_from_json(const cJSON *object, lks_campaign_summary *summary);

/* False unless it is a whole number from 0 that a double holds exactly. */
bool lks_counter_from_json(const cJSON *value, uint64_t *count);

#endif
