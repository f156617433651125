/* One seeded run. */
#ifndef LKS_RUN_STRESS_H
#define LKS_RUN_STRESS_H

#include "generate/donors.h"
#include "run/session.h"

/* Open the session unless it is open, and drive it with generated actions until it has taken its
 * `most_steps`, which must be set, or stops. The actions are added to `script`, which must be the
 * session's. */
void lks_stress(lks_session *session, lks_script *script, lks_random *random);

/* The same, with other documents for the edits to learn from. The pace is drawn from `pace_random`
 * unless that is NULL, so that the parts of a run agree on whether its document grows. */
void lks_stress_with_donors(lks_session *session, lks_script *script, lks_random *random,
                            const lks_random *pace_random, const lks_donors *donors);

#endif
