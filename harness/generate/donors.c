#include "generate/moves.h"

void lks_sample_donors(lks_generator *generator)
{
    /* What a run has deleted from its own document can come back this way. */
    lks_scan own = generator->now->source;
    if (lks_scan_length(own) <= LKS_LARGEST_DONOR_BYTES)
        LKS_ADD(&generator->donor_texts, lks_xstrdup_scan(own));
    const lks_donors *donors = generator->donors;
    if (donors != NULL)
        donors->sample(donors->context, generator->now->language, generator->random,
                       &generator->donor_texts);
}

bool lks_make_donor_paste(lks_generator *generator, lks_action *action)
{
    const lks_strings *texts = &generator->donor_texts;
    if (texts->count == 0)
        return false;
    const char *text = texts->items[lks_random_below(generator->random, texts->count)];
    lks_span all = {0, lks_scan_length(generator->now->source)};
    return lks_make_change(generator, all, lks_xstrdup(text), action);
}
