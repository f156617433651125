/* A campaign's result, for people and for programs. */
#ifndef LKS_REPORT_SUMMARY_H
#define LKS_REPORT_SUMMARY_H

#include "run/campaign.h"

void lks_summary_as_text(const lks_campaign *campaign, const lks_campaign_summary *summary,
                         lks_buffer *text);
void lks_summary_as_json(const lks_campaign *campaign, const lks_campaign_summary *summary,
                         lks_buffer *text);

#endif
