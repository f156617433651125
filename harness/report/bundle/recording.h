/* The evidence for a bundle. Runs are deterministic, so none is gathered until a script is known to
 * fail; it is then played once more with this watching. */
#ifndef LKS_REPORT_BUNDLE_RECORDING_H
#define LKS_REPORT_BUNDLE_RECORDING_H

#include "report/bundle/timeline.h"
#include "report/bundle/tree_diff.h"

typedef struct lks_frame_pair {
    lks_picture live;
    lks_picture reference;
} lks_frame_pair;

typedef struct lks_recording {
    lks_session session;
    lks_timeline timeline;
    lks_buffer anchor_trace;
    lks_buffer scope_log;
    cJSON *step_log;
    lks_tree_diff trees;         /* It has rows if the failure is that two trees differ. */
    lks_frame_pair last_settled; /* Before the failing step, unless that was the load. */
    lks_frame_pair failing;
} lks_recording;

/* Play up to and including `last_step`. The recording must not move, and the script must outlive
 * it. The captions goes to the timeline's channel. */
void lks_recording_play(const lks_target *target, const lks_script *script, uint64_t last_step,
                        lks_timeline timeline, lks_recording *recording);

/* Take the trees and pictures of the failing step, from an editor that has opened. */
void lks_recording_add_failing_state(lks_recording *recording);
void lks_recording_free(lks_recording *recording);

#endif
