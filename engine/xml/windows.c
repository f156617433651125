/* Decides what a transaction must reparse. Three texts are involved: the good text, which the tree
 * is a parse of; the source, which differs from it in the dirty regions; and the draft, which is
 * the source after the edits. The draft is never built whole, but read on demand from the source
 * and the edits.
 *
 * One sweep merges the sorted edits and the sorted regions into clusters that touch. Each cluster
 * is mapped to the good text and widened to a site (see site.h), and sites that overlap are merged.
 * The resulting windows are sorted and disjoint, and outside them the draft equals the good
 * text. */
#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "xml/plan.h"

void lks_window_free(const lks_allocator *allocator, lks_window *window)
{
    lks_free(allocator, window->value);
    lks_markup_destroy(allocator, window->markup);
    lks_xml_node_destroy(allocator, window->holder);
}

static size_t first_edit_ending_after(const lks_plan *plan, size_t draft_offset)
{
    size_t low = 0;
    size_t high = plan->edit_ends.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (plan->edit_ends.items[middle] <= draft_offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

lks_status lks_plan_read_draft(lks_plan *plan, lks_span span, lks_scan *text)
{
    const lks_edit *edits = plan->request.edits;
    const size_t *ends = plan->edit_ends.items;
    lks_buffer_truncate(&plan->scratch, 0);
    size_t at = span.start_byte;
    for (size_t i = first_edit_ending_after(plan, at); at < span.end_byte; i++) {
        /* The unedited bytes before edit i, then its own. */
        bool is_past_edits = i == plan->edit_ends.count;
        size_t edit_start = is_past_edits ? plan->draft_size : ends[i] - edits[i].byte_count;
        size_t stop = lks_min(edit_start, span.end_byte);
        if (at < stop) {
            size_t old_at = i == 0 ? at : edits[i - 1].span.end_byte + (at - ends[i - 1]);
            lks_span old = {old_at, old_at + (stop - at)};
            lks_text_append_to(plan->document->text, old, &plan->scratch);
            at = stop;
        }
        stop = is_past_edits ? at : lks_min(ends[i], span.end_byte);
        if (at < stop) {
            lks_buffer_append(&plan->scratch, edits[i].bytes + (at - edit_start), stop - at);
            at = stop;
        }
    }
    text->at = lks_buffer_string(&plan->scratch);
    text->end = text->at + plan->scratch.size;
    return lks_buffer_status(&plan->scratch);
}

bool lks_plan_find_in_draft(const lks_plan *plan, size_t good_offset, size_t *draft_offset)
{
    lks_span byte;
    if (!lks_document_source_span(plan->document, (lks_span){good_offset, good_offset + 1}, &byte))
        return false;
    const lks_edit *edits = plan->request.edits;
    size_t passed = 0;
    for (size_t high = plan->request.edit_count; passed < high;) {
        size_t middle = (passed + high) / 2;
        if (edits[middle].span.end_byte <= byte.start_byte)
            passed = middle + 1;
        else
            high = middle;
    }
    *draft_offset = byte.start_byte;
    if (passed > 0)
        *draft_offset += plan->edit_ends.items[passed - 1] - edits[passed - 1].span.end_byte;
    return passed == plan->request.edit_count || !lks_span_overlaps(edits[passed].span, byte);
}

/* Edits and regions that are joined before the tree is consulted. Growths may wrap below zero. */
typedef struct cluster {
    lks_span source;
    size_t region_growth; /* Source bytes less good bytes. */
    size_t edit_growth;   /* Draft bytes less source bytes. */
    size_t edit_count;
    bool has_edit;
    bool has_region;
} cluster;

typedef struct sweep {
    const lks_plan *plan;
    size_t next_edit;
    size_t next_region;
} sweep;

/* Whichever of the next edit and the next region comes first, as a cluster. */
static bool peek(const sweep *from, cluster *item)
{
    const lks_request *request = &from->plan->request;
    const lks_regions *regions = &from->plan->document->regions;
    const lks_edit *edit =
        from->next_edit < request->edit_count ? &request->edits[from->next_edit] : NULL;
    const lks_region *region =
        from->next_region < regions->count ? &regions->items[from->next_region] : NULL;
    if (edit != NULL && (region == NULL || edit->span.end_byte <= region->source.start_byte ||
                         edit->span.start_byte < region->source.start_byte)) {
        *item = (cluster){.source = edit->span,
                          .edit_growth = edit->byte_count - lks_span_length(edit->span),
                          .has_edit = true};
    } else if (region != NULL) {
        size_t growth = lks_span_length(region->source) - lks_span_length(region->good);
        *item = (cluster){.source = region->source, .region_growth = growth, .has_region = true};
    }
    return edit != NULL || region != NULL;
}

/* Typing at the edge of a dirty region is most likely a repair of it, so the two are merged. A DOM
 * edit there is kept separate. */
static bool belongs_to(const lks_plan *plan, const cluster *gathered, const cluster *item)
{
    if (lks_span_overlaps(gathered->source, item->source))
        return true;
    if (!lks_span_touches(gathered->source, item->source))
        return false;
    if (plan->request.origin == LKS_ORIGIN_DOM)
        return !gathered->has_region && !item->has_region;
    return gathered->has_edit || item->has_edit;
}

static bool next_cluster(sweep *from, cluster *gathered)
{
    cluster item;
    if (!peek(from, &item))
        return false;
    *gathered = (cluster){.source = item.source};
    do {
        LKS_MARK_IF(gathered->has_region && item.has_region, REGION_TWO_BRIDGED);
        gathered->source = lks_span_hull(gathered->source, item.source);
        gathered->region_growth += item.region_growth;
        gathered->edit_growth += item.edit_growth;
        gathered->has_edit = gathered->has_edit || item.has_edit;
        gathered->has_region = gathered->has_region || item.has_region;
        gathered->edit_count += item.has_edit ? 1 : 0;
        from->next_edit += item.has_edit ? 1 : 0;
        from->next_region += item.has_region ? 1 : 0;
    } while (peek(from, &item) && belongs_to(from->plan, gathered, &item));
    return true;
}

static bool share_a_site(const lks_site *a, const lks_site *b)
{
    if (lks_site_is_in_tag(a) && lks_site_is_in_tag(b))
        return a->first == b->first;
    return lks_span_overlaps(a->span, b->span);
}

/* Widen `good` to a site, and join it with the earlier windows that this reaches. Until all are
 * added, a window's `draft` holds only its growth, in `end_byte`. */
static lks_status add_window(lks_plan *plan, lks_span good, const cluster *from)
{
    const lks_tree *tree = &plan->document->tree;
    lks_window window = {.site = lks_site_narrowest(tree, good),
                         .draft.end_byte = from->region_growth + from->edit_growth,
                         .has_edit = from->has_edit,
                         .has_region = from->has_region};
    while (plan->windows.count > 0) {
        const lks_window *earlier = &plan->windows.items[plan->windows.count - 1];
        if (!share_a_site(&earlier->site, &window.site))
            break;
        LKS_MARK_IF(earlier->has_region || window.has_region, REGION_JOINED_BY_SITE);
        window.site = lks_site_narrowest(tree, lks_span_hull(earlier->site.span, window.site.span));
        window.draft.end_byte += earlier->draft.end_byte;
        window.has_edit = window.has_edit || earlier->has_edit;
        window.has_region = window.has_region || earlier->has_region;
        plan->windows.count--;
    }
    /* An edit that covers a whole tag or leaf during a move is reparsed as a run of siblings.
     * Otherwise the node that moved in would be treated as an edit of the node that moved away.
     * History records no moves, but has the one's deletion and the other's insertion side by side.
     */
    bool may_be_move = plan->request.move_count > 0 ||
                       (plan->request.origin == LKS_ORIGIN_HISTORY && from->edit_count > 1);
    if (may_be_move && from->has_edit && window.site.scope > LKS_SCOPE_ATTRIBUTE_VALUE &&
        window.site.scope < LKS_SCOPE_ELEMENT_SUBTREE && lks_span_contains(good, window.site.span))
        window.site = lks_site_run(tree, window.site.span);
    if (LKS_FAULT("wide-fallback") && window.site.scope == LKS_SCOPE_OPENING_TAG)
        window.site = lks_site_run(tree, window.site.span);
    return LKS_PUSH(plan->allocator, &plan->windows, window);
}

static lks_status measure_draft(lks_plan *plan)
{
    size_t growth = 0;
    for (size_t i = 0; i < plan->request.edit_count; i++) {
        const lks_edit *edit = &plan->request.edits[i];
        growth += edit->byte_count - lks_span_length(edit->span);
        LKS_TRY(LKS_PUSH(plan->allocator, &plan->edit_ends, edit->span.end_byte + growth));
    }
    plan->draft_size = lks_text_size(plan->document->text) + growth;
    return LKS_OK;
}

lks_status lks_plan_make_windows(lks_plan *plan)
{
    LKS_TRY(measure_draft(plan));
    if (plan->document->is_plain_text)
        return LKS_OK;

    sweep from = {.plan = plan};
    size_t growth = 0;
    for (cluster gathered; next_cluster(&from, &gathered);) {
        lks_span good = {gathered.source.start_byte - growth, 0};
        growth += gathered.region_growth;
        good.end_byte = gathered.source.end_byte - growth;
        LKS_TRY(add_window(plan, good, &gathered));
    }

    growth = 0;
    for (size_t i = 0; i < plan->windows.count; i++) {
        lks_window *window = &plan->windows.items[i];
        size_t own_growth = window->draft.end_byte;
        window->draft = lks_span_shift(window->site.span, growth);
        window->draft.end_byte += own_growth;
        growth += own_growth;
    }
    return LKS_OK;
}
