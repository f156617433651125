/* Runs a transaction in two phases. Preparing builds an lks_plan beside the document: it reparses,
 * checks the limits, lists mutations and deltas, records the undo step and reserves all the memory
 * that is needed, without any visible change. Committing then splices the text and swaps the new
 * nodes into the tree, and cannot fail.
 *
 * The replaced nodes move into the plan, which the document keeps until the next change, because
 * the strings of the lks_change point into it. plan.h lists the stages. */
#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "xml/namespaces.h"
#include "xml/regions.h"

void lks_plan_destroy(lks_plan *plan)
{
    if (plan == NULL)
        return;
    const lks_allocator *allocator = plan->allocator;
    for (size_t i = 0; i < plan->windows.count; i++)
        lks_window_free(allocator, &plan->windows.items[i]);
    lks_free(allocator, plan->windows.items);
    lks_free(allocator, plan->edit_ends.items);
    lks_free(allocator, plan->moved.items);
    lks_free(allocator, plan->postponed.items);
    lks_free(allocator, plan->deltas.items);
    lks_free(allocator, plan->mutations.items);
    lks_buffer_free(&plan->scratch);
    lks_buffer_free(&plan->delta_bytes);
    lks_free(allocator, plan->step);
    lks_dtd_free(&plan->dtd);
    lks_regions_free(allocator, &plan->regions);
    lks_free(allocator, plan);
}

/* Last edit first, so that each delta's span is valid both in the old text and when the deltas are
 * applied in order. */
static lks_status list_deltas(lks_plan *plan)
{
    const lks_request *request = &plan->request;
    if (request->origin == LKS_ORIGIN_LOAD)
        return LKS_OK;
    for (size_t i = request->edit_count; i-- > 0;)
        lks_buffer_append(&plan->delta_bytes, request->edits[i].bytes,
                          request->edits[i].byte_count);
    LKS_TRY(lks_buffer_status(&plan->delta_bytes));
    const char *bytes = lks_buffer_string(&plan->delta_bytes);
    for (size_t i = request->edit_count; i-- > 0;) {
        lks_edit delta = {request->edits[i].span, bytes, request->edits[i].byte_count};
        LKS_TRY(LKS_PUSH(plan->allocator, &plan->deltas, delta));
        bytes += delta.byte_count;
    }
    return LKS_OK;
}

static lks_status refuse_dirty_target(lks_plan *plan)
{
    for (size_t i = 0; i < plan->windows.count; i++) {
        if ((plan->windows.items[i].has_edit || LKS_FAULT("wary-gesture")) &&
            plan->windows.items[i].has_region)
            return LKS_ERROR_DIRTY;
    }
    return LKS_OK;
}

static lks_status refuse_unaccepted_edit(lks_plan *plan)
{
    for (size_t i = 0; i < plan->windows.count; i++) {
        const lks_window *window = &plan->windows.items[i];
        if (window->has_edit && !window->is_accepted) {
            lks_status status =
                plan->document->regions.count > 0 ? LKS_ERROR_DIRTY : LKS_ERROR_MALFORMED;
            return LKS_FAIL(&plan->document->error, status, "%s: %s", lks_status_describe(status),
                            window->problem.message);
        }
    }
    return LKS_OK;
}

static size_t count_nodes(const lks_xml_node *first, const lks_xml_node *last)
{
    size_t count = 0;
    for (const lks_xml_node *top = first; top != NULL; top = top != last ? top->next : NULL) {
        for (const lks_xml_node *node = top; node != NULL; node = lks_xml_node_following(node, top))
            count++;
    }
    return count;
}

static lks_status reserve_nodes(lks_plan *plan)
{
    lks_document *document = plan->document;
    size_t added = 0;
    size_t removed = 0;
    size_t run_count = 0;
    for (size_t i = 0; i < plan->windows.count; i++) {
        const lks_window *window = &plan->windows.items[i];
        if (window->holder != NULL) {
            added += count_nodes(window->holder->first_child, window->holder->last_child);
            removed += count_nodes(window->site.first, window->site.last);
            run_count++;
        }
    }
    if (document->tree.node_count + added - removed > document->limits.nodes)
        return LKS_FAIL(&document->error, LKS_ERROR_LIMIT, "over the limit of %zu nodes (nodes)",
                        document->limits.nodes);
    return lks_sequence_reserve(&document->tree.layout, 2 * added, run_count);
}

static size_t expansion_of(const lks_site *site)
{
    if (site->scope == LKS_SCOPE_ATTRIBUTE_VALUE)
        return site->first->markup->attributes[site->attribute_index].expanded_bytes;
    if (site->scope == LKS_SCOPE_OPENING_TAG)
        return site->first->markup->expanded_bytes;
    size_t total = 0;
    for (const lks_xml_node *top = site->first; top != NULL;
         top = top != site->last ? top->next : NULL) {
        for (const lks_xml_node *node = top; node != NULL; node = lks_xml_node_following(node, top))
            total += node->markup->expanded_bytes;
    }
    return total;
}

/* Each window was within the limit by itself, but a fresh load would count them all. */
static lks_status total_expansion(lks_plan *plan)
{
    lks_document *document = plan->document;
    plan->expanded_bytes = document->tree.expanded_bytes;
    for (size_t i = 0; i < plan->windows.count; i++) {
        const lks_window *window = &plan->windows.items[i];
        if (!window->is_accepted)
            continue;
        LKS_MARK_IF(window->expanded_bytes > 0 && window->site.scope != LKS_SCOPE_DOCUMENT,
                    REPARSE_ENTITY_EXPANDED);
        plan->expanded_bytes += window->expanded_bytes;
        if (document->tree.expanded_bytes > 0)
            plan->expanded_bytes -= expansion_of(&window->site);
    }
    if (plan->expanded_bytes > document->limits.entity_bytes)
        return LKS_FAIL(&document->error, LKS_ERROR_LIMIT,
                        "over the limit of %zu bytes of entity expansion (entity_bytes)",
                        document->limits.entity_bytes);
    return LKS_OK;
}

static size_t count_new_bytes(const lks_request *request)
{
    size_t total = 0;
    for (size_t i = 0; i < request->edit_count; i++)
        total += request->edits[i].byte_count;
    return total;
}

static lks_status make_plan(lks_plan *plan)
{
    lks_document *document = plan->document;
    const lks_request *request = &plan->request;
    bool is_dom = request->origin == LKS_ORIGIN_DOM;
    if (is_dom)
        LKS_TRY(lks_document_require_edit_fits(document, count_new_bytes(request)));
    LKS_TRY(lks_text_prepare(document->text, request->edits, request->edit_count));
    LKS_TRY(lks_plan_make_windows(plan));
    if (plan->draft_size > document->limits.source_bytes)
        return LKS_FAIL(&document->error, LKS_ERROR_LIMIT,
                        "over the limit of %zu bytes of source (source_bytes)",
                        document->limits.source_bytes);
    if (document->is_plain_text)
        return list_deltas(plan);
    if (is_dom)
        LKS_TRY(refuse_dirty_target(plan));
    LKS_TRY(lks_plan_reparse(plan));
    if (is_dom)
        LKS_TRY(refuse_unaccepted_edit(plan));
    LKS_TRY(total_expansion(plan));
    LKS_TRY(reserve_nodes(plan));
    LKS_TRY(lks_plan_reconcile(plan));
    if (request->requires_declared_prefixes)
        LKS_TRY(lks_plan_require_declared_prefixes(plan));
    LKS_TRY(lks_plan_make_regions(plan));
    return list_deltas(plan);
}

static void install_value(lks_window *window, uint32_t growth)
{
    lks_markup *markup = window->site.first->markup;
    lks_xml_attribute *attribute = &markup->attributes[window->site.attribute_index];
    char *replaced = attribute->owns_value ? attribute->value : NULL;
    attribute->value = window->value;
    attribute->owns_value = true;
    markup->expanded_bytes += window->expanded_bytes - attribute->expanded_bytes;
    attribute->expanded_bytes = window->expanded_bytes & LKS_MOST_ENTITY_BYTES;
    attribute->value_end += growth;
    window->value = replaced;
    while (++attribute < markup->attributes + markup->attribute_count &&
           !LKS_FAULT("stale-spans")) {
        attribute->start += growth;
        attribute->value_start += growth;
        attribute->value_end += growth;
    }
}

static void install_window(lks_tree *tree, lks_window *window)
{
    const lks_site *site = &window->site;
    if (!lks_site_is_in_tag(site)) {
        lks_tree_bind_ids(tree, window->holder);
        lks_tree_exchange(tree, site->parent, site->previous, site->last, window->holder);
        return;
    }
    lks_xml_node *element = site->first;
    uint32_t growth = (uint32_t)(lks_span_length(window->draft) - lks_span_length(site->span));
    if (LKS_FAULT("stale-offsets") && site->scope == LKS_SCOPE_OPENING_TAG &&
        window->markup->attribute_count > element->markup->attribute_count)
        growth = 0;
    element->opening.length += growth;
    lks_sequence_set_weight(&tree->layout, &element->opening.item, element->opening.length);
    if (site->scope == LKS_SCOPE_ATTRIBUTE_VALUE) {
        install_value(window, growth);
    } else {
        lks_markup *replaced = element->markup;
        element->markup = window->markup;
        element->markup->expanded_bytes = window->expanded_bytes;
        window->markup = replaced;
    }
}

/* Cannot fail. What is replaced passes to the plan, since mutations may still point into it. */
static void commit(lks_plan *plan)
{
    lks_document *document = plan->document;
    lks_tree *tree = &document->tree;
    lks_text_commit(document->text, plan->request.edits, plan->request.edit_count);

    /* From the back: a site is attached to the node before it, which must still be there. */
    tree->claims = plan->claims;
    tree->expanded_bytes = plan->expanded_bytes;
    for (size_t i = plan->windows.count; i-- > 0;) {
        if (plan->windows.items[i].is_accepted)
            install_window(tree, &plan->windows.items[i]);
    }
    for (size_t i = 0; i < plan->windows.count; i++) {
        if (plan->windows.items[i].holder != NULL)
            lks_tree_retire_ids(tree, plan->windows.items[i].holder);
    }
    if (plan->replaces_dtd) {
        LKS_MARK_IF(tree->dtd.entities.count > 0, REPARSE_ENTITIES_REDECLARED);
        lks_dtd replaced = tree->dtd;
        tree->dtd = plan->dtd;
        plan->dtd = replaced;
    }
    LKS_MARK_IF(plan->regions.count > 1, REGION_SEVERAL_STAND);
    LKS_MARK_IF(plan->regions.count > 0 && plan->regions.count < document->regions.count,
                REGION_ONE_OF_SEVERAL_MENDED);
    LKS_MARK_IF(plan->regions.count > 0 && plan->request.origin == LKS_ORIGIN_DOM,
                REGION_GESTURE_BESIDE);
    lks_regions replaced = document->regions;
    document->regions = plan->regions;
    plan->regions = replaced;
    lks_buffer_free(&plan->scratch);
    lks_sequence_trim(&tree->layout);
}

/* An undo or redo of typing that cancelled itself out. Identical siblings that swap back leave the
 * same text too, but their edits each change something, and their ids must follow. */
static bool is_idle_step(const lks_document *document, const lks_request *request)
{
    if (request->origin != LKS_ORIGIN_HISTORY)
        return false;
    for (size_t i = 0; i < request->edit_count; i++) {
        if (!lks_text_already_has(document->text, &request->edits[i]))
            return false;
    }
    LKS_MARK(HISTORY_SAME_BYTES);
    return true;
}

lks_status lks_plan_prepare(lks_document *document, const lks_request *request, lks_plan **prepared)
{
    *prepared = NULL;
    if (request->edit_count == 0 || is_idle_step(document, request))
        return LKS_OK;
    const lks_allocator *allocator = document->allocator;
    lks_plan *plan = lks_allocate(allocator, sizeof *plan);
    if (plan == NULL)
        return LKS_ERROR_MEMORY;
    *plan = (lks_plan){.document = document,
                       .allocator = allocator,
                       .request = *request,
                       .claims = document->tree.claims,
                       .scratch.allocator = allocator,
                       .delta_bytes.allocator = allocator,
                       .dtd = lks_dtd_make(allocator)};

    lks_status status = make_plan(plan);
    bool is_recorded = request->origin != LKS_ORIGIN_LOAD && request->origin != LKS_ORIGIN_HISTORY;
    if (status == LKS_OK && is_recorded) {
        plan->step = lks_history_prepare(&document->history, document->text, request->edits,
                                         request->edit_count, request->joining);
        status = plan->step != NULL ? LKS_OK : LKS_ERROR_MEMORY;
    }
    if (status == LKS_OK)
        *prepared = plan;
    else
        lks_plan_destroy(plan);
    return status;
}

lks_change lks_plan_commit(lks_document *document, lks_plan *plan)
{
    if (plan == NULL)
        return (lks_change){.version = lks_text_version(document->text)};
    commit(plan);
    if (plan->step != NULL)
        lks_history_adopt(&document->history, plan->step);
    plan->step = NULL;
    lks_plan_destroy(document->latest_plan);
    document->latest_plan = plan;
    return (lks_change){.version = lks_text_version(document->text),
                        .scope = plan->scope,
                        .deltas = plan->deltas.items,
                        .delta_count = plan->deltas.count,
                        .mutations = plan->mutations.items,
                        .mutation_count = plan->mutations.count};
}

lks_status lks_transact(lks_document *document, const lks_request *request, lks_change *change)
{
    lks_plan *plan;
    LKS_TRY(lks_plan_prepare(document, request, &plan));
    *change = lks_plan_commit(document, plan);
    return LKS_OK;
}
