/* A whole generated document. */
#include "languages/svg/grammar/phrases.h"

static bool has_feature(const lks_phraser *phraser, const char *name)
{
    return lks_feature_weight(&phraser->features, lks_scan_string(name)) > 0;
}

static void write_root_tag(lks_phraser *phraser, lks_buffer *text)
{
    lks_phrase(phraser, "<svg{root-namespaces}", text);
    char *size = lks_xformat("{+width=%d}{+height=%d}", phraser->width, phraser->height);
    lks_phrase(phraser, size, text);
    free(size);
    lks_phrase(phraser, "{root-attribute}$>", text);
}

void lks_generate_document(lks_random *random, lks_buffer *text)
{
    int width = lks_random_between(random, 100, 300);
    int height = lks_random_between(random, 80, 240);
    lks_phraser phraser = lks_phraser_make(random, width, height);
    phraser.features = lks_draw_document_features(random);

    lks_phrase(&phraser, "{xml-declaration}{prolog-aside}", text);
    bool has_subset = has_feature(&phraser, "entities") || has_feature(&phraser, "declarations");
    lks_phrase(&phraser, has_subset ? "{doctype-with-subset}^" : "{doctype}", text);
    write_root_tag(&phraser, text);

    /* A reference may come before what it names, or after. */
    bool defines_first = lks_random_percent(random, 75);
    if (defines_first)
        lks_phrase(&phraser, "{definitions}", text);
    for (int count = lks_random_between(random, 3, 9); count > 0; count--)
        lks_phrase(&phraser, "^{element}", text);
    lks_phrase(&phraser, "{showcase}", text);
    if (!defines_first)
        lks_phrase(&phraser, "{definitions}", text);
    for (int count = has_feature(&phraser, "bulk") ? lks_random_between(random, 2, 9) : 0;
         count > 0; count--)
        lks_phrase(&phraser, "^{bulk}", text);
    lks_phrase(&phraser, "^</svg>^{prolog-aside}", text);
    lks_phraser_free(&phraser);
}
