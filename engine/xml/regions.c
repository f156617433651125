/* A dirty region is a span of malformed source, together with the last well-formed bytes that were
 * there. Putting those bytes back gives the good text, which is what the tree is a parse of.
 *
 * Regions are sorted and disjoint, and each has its span in both texts. Outside them the two texts
 * differ only by a shift, so an offset is mapped by finding the last region before it. After each
 * transaction the list is rebuilt from the windows that failed to parse. */
#include "xml/regions.h"

#include "base/fault.h"
#include "base/span.h"

void lks_regions_free(const lks_allocator *allocator, lks_regions *regions)
{
    for (size_t i = 0; i < regions->count; i++)
        lks_free(allocator, regions->items[i].last_good);
    lks_free(allocator, regions->items);
    *regions = (lks_regions){0};
}

size_t lks_regions_good_offset(const lks_regions *regions, size_t offset, bool *is_dirty)
{
    size_t good = offset;
    *is_dirty = false;
    for (size_t i = 0; i < regions->count && regions->items[i].source.start_byte <= offset; i++) {
        const lks_region *region = &regions->items[i];
        *is_dirty = offset < region->source.end_byte;
        if (*is_dirty)
            return region->good.start_byte;
        good = region->good.end_byte + (offset - region->source.end_byte);
    }
    return good;
}

bool lks_document_source_span(const lks_document *document, lks_span good, lks_span *source)
{
    *source = good;
    for (size_t i = 0; i < document->regions.count; i++) {
        const lks_region *region = &document->regions.items[i];
        if (lks_span_overlaps(region->good, good))
            return false;
        if (region->good.end_byte <= good.start_byte && !LKS_FAULT("unshifted-spans"))
            *source = lks_span_shift(good, region->source.end_byte - region->good.end_byte);
    }
    return true;
}

/* The good text is not stored: it is the source, but for the regions. */
static void append_good_text(const lks_document *document, lks_span span, lks_buffer *bytes)
{
    size_t at = span.start_byte;
    size_t growth = 0;
    for (size_t i = 0; i < document->regions.count && at < span.end_byte; i++) {
        const lks_region *region = &document->regions.items[i];
        size_t stop = lks_min(region->good.start_byte, span.end_byte);
        if (at < stop) {
            lks_text_append_to(document->text, lks_span_shift((lks_span){at, stop}, growth), bytes);
            at = stop;
        }
        stop = lks_min(region->good.end_byte, span.end_byte);
        if (at < stop) {
            lks_buffer_append(bytes, region->last_good + (at - region->good.start_byte), stop - at);
            at = stop;
        }
        growth = region->source.end_byte - region->good.end_byte;
    }
    if (at < span.end_byte)
        lks_text_append_to(document->text, lks_span_shift((lks_span){at, span.end_byte}, growth),
                           bytes);
}

static bool have_same_messages(const lks_regions *a, const lks_regions *b)
{
    if (a->count != b->count)
        return false;
    for (size_t i = 0; i < a->count; i++) {
        if (strcmp(a->items[i].problem.message, b->items[i].problem.message) != 0)
            return false;
    }
    return true;
}

lks_status lks_plan_make_regions(lks_plan *plan)
{
    const lks_document *document = plan->document;
    size_t accepted_growth = 0;
    for (size_t i = 0; i < plan->windows.count; i++) {
        const lks_window *window = &plan->windows.items[i];
        if (window->is_accepted) {
            accepted_growth += lks_span_length(window->draft) - lks_span_length(window->site.span);
            continue;
        }
        if (!LKS_RESERVE(plan->allocator, &plan->regions, 1))
            return LKS_ERROR_MEMORY;
        lks_buffer last_good = {.allocator = plan->allocator};
        lks_buffer_extend(&last_good, 0);
        append_good_text(document, window->site.span, &last_good);
        plan->regions.items[plan->regions.count++] =
            (lks_region){lks_span_shift(window->site.span, accepted_growth), window->draft,
                         last_good.bytes, window->problem};
        LKS_TRY(lks_buffer_status(&last_good));
    }

    if (have_same_messages(&plan->regions, &document->regions))
        return LKS_OK;
    lks_mutation diagnostic = {
        .kind = LKS_MUTATION_DIAGNOSTIC_CHANGED,
        .node_kind = LKS_NODE_DOCUMENT,
        .node = document->tree.top->id,
        .value = plan->regions.count > 0 ? plan->regions.items[0].problem.message : NULL,
    };
    return LKS_PUSH(plan->allocator, &plan->mutations, diagnostic);
}
