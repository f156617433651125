/* A run's script, on disk while the run lasts. Each action is written before it is performed, so
 * whatever ends the process, or the whole campaign, the script that led there can be played. */
#ifndef LKS_CAMPAIGN_JOURNAL_H
#define LKS_CAMPAIGN_JOURNAL_H

#include "script/script.h"

/* Returns the open file, or -1. A run goes on without one: it is only the last line of defence. */
int lks_journal_begin(const char *path, const lks_script *script);

#endif
