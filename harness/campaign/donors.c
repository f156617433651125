/* Each run reads a sample of its own, drawn with its own randomness. So a campaign learns from all
 * its files, a run costs the same however many there are, and no run depends on another. */
#include "campaign/donors.h"

#include <sys/stat.h>

#include "target/decode.h"

static const char *extension_of(const lks_campaign_document *document)
{
    const char *dot = strrchr(lks_path_name(document->name), '.');
    return dot != NULL ? dot : "";
}

/* A pipe could be read only once, and belongs to the run whose document it is. */
static void read_text(const char *path, lks_buffer *text)
{
    struct stat facts;
    lks_buffer bytes = LKS_BUFFER;
    lks_buffer ignored = LKS_BUFFER;
    lks_encoding encoding;
    lks_error error;
    if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode) ||
        facts.st_size > LKS_LARGEST_DONOR_BYTES || !lks_read_file(path, &bytes, &ignored) ||
        lks_decode_file(lks_buffer_scan(&bytes), &encoding, text, &error) != LKS_OK)
        lks_buffer_truncate(text, 0);
    lks_buffer_free(&ignored);
    lks_buffer_free(&bytes);
}

static void add_text(const lks_campaign_document *document, lks_strings *texts)
{
    lks_buffer text = LKS_BUFFER;
    if (document->text != NULL)
        lks_buffer_append_string(&text, document->text);
    else
        read_text(document->path, &text);
    if (text.size > 0 && text.size <= LKS_LARGEST_DONOR_BYTES &&
        lks_is_script_text(lks_buffer_scan(&text)))
        LKS_ADD(texts, text.bytes);
    else
        lks_buffer_free(&text);
}

typedef LKS_VECTOR(size_t) indices;

static void draw_from(const lks_campaign *campaign, indices *candidates, size_t count,
                      lks_random *random, lks_strings *texts)
{
    for (; count > 0 && candidates->count > 0; count--) {
        size_t *drawn = &candidates->items[lks_random_below(random, candidates->count)];
        add_text(&campaign->documents[*drawn], texts);
        *drawn = candidates->items[--candidates->count];
    }
}

/* One language may cover many syntaxes, so all donors but one share the recipient's extension. */
static void sample(const void *context, const lks_language *language, lks_random *random,
                   lks_strings *texts)
{
    const lks_donor_pool *pool = context;
    const lks_campaign *campaign = pool->campaign;
    indices alike = {0};
    indices others = {0};
    for (size_t i = 0; i < campaign->document_count; i++) {
        const lks_campaign_document *document = &campaign->documents[i];
        if (document == pool->recipient || document->language != language ||
            (document->path == NULL && document->text == NULL))
            continue;
        bool is_alike = pool->recipient->is_script ||
                        strcmp(extension_of(document), extension_of(pool->recipient)) == 0;
        indices *candidates = is_alike ? &alike : &others;
        LKS_ADD(candidates, i);
    }
    draw_from(campaign, &alike, LKS_MOST_DONORS - 1, random, texts);
    draw_from(campaign, &others, 1, random, texts);
    free(alike.items);
    free(others.items);
}

lks_donors lks_donors_of(const lks_donor_pool *pool)
{
    return (lks_donors){sample, pool};
}
