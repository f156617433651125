/* How much a campaign really checked, and whether that is enough for "held" to mean anything. */
#ifndef LKS_REPORT_SUMMARY_COVERAGE_H
#define LKS_REPORT_SUMMARY_COVERAGE_H

#include "campaign/campaign_summary.h"

/* Add a clause for each way in which it checked too little. */
void lks_add_coverage_shortfalls(const lks_campaign_summary *summary, lks_strings *shortfalls);

/* "612 of 800 steps compared (76%)", and what known failures cost. It needs no escaping. */
void lks_describe_comparisons(const lks_campaign_summary *summary, lks_buffer *text);

/* Appends a name as one form of report must have it. */
typedef void lks_name_printer(lks_buffer *text, const char *name);

/* "2 documents were malformed at load: a.xml, b.xml". False if there are none. */
bool lks_describe_malformed(const lks_campaign_summary *summary, lks_name_printer *print_name,
                            lks_buffer *text);

/* For a terminal: control characters are escaped. */
void lks_print_visible_name(lks_buffer *text, const char *name);

#endif
