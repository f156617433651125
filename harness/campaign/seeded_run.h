/* One run of a campaign, whose document and random numbers follow from its number. */
#ifndef LKS_CAMPAIGN_SEEDED_RUN_H
#define LKS_CAMPAIGN_SEEDED_RUN_H

#include "campaign/campaign.h"
#include "generate/pcg32.h"
#include "run/isolation.h"

/* What was done before the run's own steps began, by the script that it goes on from. */
typedef struct lks_run_prefix {
    lks_marks marks;
    uint64_t steps;
} lks_run_prefix;

typedef struct lks_seeded_run {
    const lks_campaign *campaign;
    const lks_campaign_document *document;
    lks_random random;
    lks_random first_random; /* That of the first part. */
    lks_script script;       /* Of the part that is under way, without the actions that it adds. */
    uint64_t part;
    uint64_t steps_left;
    lks_buffer reached_source; /* Where the part failed; empty if that is not known. */
    const lks_marks *goal;     /* Actions after it is reached are not sent. May be NULL. */
    int journal;
    struct spool *first_actions;

    /* Gets the prefix, the rest of the new actions, a NUL and the reached source. */
    lks_channel *channel;
} lks_seeded_run;

/* The run must be freed, even if this fails. */
bool lks_seeded_run_prepare(const lks_campaign *campaign, uint64_t number, lks_seeded_run *run,
                            lks_buffer *problem);

/* Plays one part, and adds its actions to its script. If it ends before its own steps, they are all
 * prefix. */
void lks_seeded_run_play(lks_seeded_run *run, lks_finding *finding, lks_run_prefix *prefix);

void lks_seeded_run_free(lks_seeded_run *run);

#endif
