/* The parts of SVG and XML that one run draws on. */
#ifndef LKS_LANGUAGES_SVG_GRAMMAR_FEATURE_SET_H
#define LKS_LANGUAGES_SVG_GRAMMAR_FEATURE_SET_H

#include "base/scan.h"
#include "generate/pcg32.h"

enum {
    LKS_MOST_FEATURES = 32
};

/* How much likelier than a plain alternative each feature's are; 0 leaves the feature out. */
typedef struct lks_feature_set {
    uint8_t weights[LKS_MOST_FEATURES];
} lks_feature_set;

lks_feature_set lks_every_feature(void);
lks_feature_set lks_draw_document_features(lks_random *random);

/* For edits: whatever the source shows, and now and then something that is new to it. */
lks_feature_set lks_draw_edit_features(lks_random *random, lks_scan source);

/* The name must be a feature's. */
unsigned lks_feature_weight(const lks_feature_set *set, lks_scan name);

#endif
