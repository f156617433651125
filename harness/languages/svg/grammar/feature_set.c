#include "languages/svg/grammar/feature_set.h"

#include <assert.h>

typedef struct feature {
    const char *name;
    unsigned percent; /* Of documents. What is slow to check is rare. */
    unsigned
        new_percent;  /* Of runs whose edits use it although the document shows no sign of it. */
    const char *sign; /* NULL if it has none. */
} feature;

// clang-format off
static const feature features[] = {
    {"groups",      75, 60, "</g>"},
    {"transforms",  75, 60, "transform"},
    {"styles",      65, 50, " style"},
    {"sheets",      45, 10, "<style"},
    {"uses",        50, 15, "<use"},
    {"viewports",   25, 10, "<symbol"},
    {"gradients",   45, 10, "Gradient"},
    {"patterns",    18,  4, "<pattern"},
    {"markers",     22,  5, "<marker"},
    {"clips",       35, 10, "<clipPath"},
    {"masks",       18,  4, "<mask"},
    {"blurs",       45,  8, "<feGaussianBlur"},
    {"filters",     14,  2, " result"},
    {"images",      18,  5, "<image"},
    {"text",        40, 10, "<text"},
    {"typography",  30, 30, NULL},
    {"properties",  35, 35, NULL},
    {"units",       25, 25, NULL},
    {"oddities",    15, 25, NULL},
    {"asides",      50, 50, NULL},
    {"entities",    25,  0, "<!ENTITY ink"},
    {"declarations", 15, 0, "<!ATTLIST"},
    {"prefixes",    20, 20, NULL},
    {"unicode",     35, 40, NULL},
    {"bulk",         3,  3, NULL},
};
// clang-format on

_Static_assert(LKS_COUNT(features) <= LKS_MOST_FEATURES, "a set has a weight for each feature");

static const uint8_t present_weights[] = {1, 1, 1, 2, 4};

lks_feature_set lks_every_feature(void)
{
    lks_feature_set set;
    memset(set.weights, 1, sizeof set.weights);
    return set;
}

lks_feature_set lks_draw_document_features(lks_random *random)
{
    /* Some documents are about one or two things, and some have a little of nearly everything. */
    static const unsigned richness_percents[] = {50, 100, 100, 100, 170};
    unsigned richness = LKS_PICK(random, richness_percents);
    lks_feature_set set = {0};
    for (size_t i = 0; i < LKS_COUNT(features); i++) {
        if (lks_random_percent(random, features[i].percent * richness / 100))
            set.weights[i] = LKS_PICK(random, present_weights);
    }
    return set;
}

lks_feature_set lks_draw_edit_features(lks_random *random, lks_scan source)
{
    lks_feature_set set = {0};
    for (size_t i = 0; i < LKS_COUNT(features); i++) {
        bool is_shown = features[i].sign != NULL && lks_scan_find(source, features[i].sign) != NULL;
        if (is_shown || lks_random_percent(random, features[i].new_percent))
            set.weights[i] = LKS_PICK(random, present_weights);
    }
    return set;
}

unsigned lks_feature_weight(const lks_feature_set *set, lks_scan name)
{
    size_t index = 0;
    while (index < LKS_COUNT(features) && !lks_scan_equals(name, features[index].name))
        index++;
    assert(index < LKS_COUNT(features));
    return set->weights[index];
}
