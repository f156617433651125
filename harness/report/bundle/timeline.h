/* Describes the steps of a play to the page, as messages. page/report.d.ts has their members. */
#ifndef LKS_REPORT_BUNDLE_TIMELINE_H
#define LKS_REPORT_BUNDLE_TIMELINE_H

#include "report/bundle/annotations.h"
#include "report/bundle/message.h"
#include "report/bundle/pictures.h"
#include "run/session.h"

enum {
    LKS_MOST_TIMELINE_STEPS = 100 /* After the first. */
};

typedef struct lks_timeline {
    /* Set these, and zero the rest. */
    lks_channel *channel;
    uint64_t first_step;

    lks_annotations annotations;
    LKS_VECTOR(uint64_t) sent_pictures;
} lks_timeline;

/* Call it from an observer, for every step. */
void lks_timeline_add_step(lks_timeline *timeline, const lks_session *session);

/* The pictures of the failing step. Asking for them may be the end of the editor, so they wait
 * until the failure has been noted. */
void lks_timeline_add_failing_state(lks_timeline *timeline, const lks_checker *checker,
                                    const lks_picture *live, const lks_picture *reference);

void lks_timeline_free(lks_timeline *timeline);

#endif
