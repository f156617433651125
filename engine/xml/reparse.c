/* Incremental reparsing. A window is a part of the tree whose source has changed (see windows.c).
 * Windows are handled from left to right, each at the narrowest scope that parses: an attribute
 * value, its tag, a run of siblings, or the document. When a run does not parse, probe.c finds how
 * far it must extend to be balanced, and it absorbs any windows in that range. A window that parses
 * at no scope becomes a dirty region, and the tree keeps its old nodes there.
 *
 * Every existing dirty region is retried in every transaction. Whatever precedes the first window
 * that stays dirty is well-formed, so the error found there is one that a full parse would find.
 * Hence there is a dirty region exactly when the source is malformed. */
#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "base/utf8.h"
#include "xml/parser.h"
#include "xml/plan.h"

/* Copy the reader's expansion count and any error to the window, with the error's offset in the
 * draft. */
static lks_status record_outcome(lks_window *window, const lks_reader *reader, lks_status status)
{
    window->expanded_bytes = reader->expanded_bytes;
    if (status == LKS_ERROR_MALFORMED || status == LKS_ERROR_LIMIT) {
        window->problem = reader->problem;
        window->problem.offset += window->draft.start_byte;
    }
    return status;
}

static lks_status parse_value(lks_plan *plan, lks_window *window)
{
    /* With its opening quote. */
    lks_scan text;
    LKS_TRY(lks_plan_read_draft(
        plan, (lks_span){window->draft.start_byte - 1, window->draft.end_byte}, &text));
    char quote = *text.at++;
    lks_reader reader = lks_document_reader(plan->document, text);
    const char *closing_quote = memchr(text.at, quote, lks_scan_length(text));
    LKS_MARK_IF(closing_quote != NULL, REPARSE_QUOTE_IN_VALUE);
    if (closing_quote != NULL && !LKS_FAULT("quote-paste"))
        return record_outcome(window, &reader,
                              lks_reader_reject(&reader, closing_quote, "the value ends here"));

    const lks_markup *markup = window->site.first->markup;
    lks_scan name = lks_scan_string(markup->attributes[window->site.attribute_index].name);
    lks_buffer value = {.allocator = plan->allocator};
    lks_buffer_extend(&value, 0);
    lks_status status =
        lks_reader_decode_attribute_of(&reader, lks_scan_string(markup->name), name, text, &value);
    if (status == LKS_OK)
        window->value = value.bytes;
    else
        lks_buffer_free(&value);
    return record_outcome(window, &reader, status);
}

static lks_status parse_tag(lks_plan *plan, lks_window *window)
{
    lks_scan text;
    LKS_TRY(lks_plan_read_draft(plan, window->draft, &text));
    lks_reader reader = lks_document_reader(plan->document, text);
    lks_tag_kind kind;
    lks_markup *markup = NULL;
    LKS_TRY(record_outcome(window, &reader, lks_xml_parse_tag(&reader, text, &kind, &markup)));

    const lks_xml_node *element = window->site.first;
    lks_tag_kind old_kind = element->closing.length > 0 ? LKS_TAG_START : LKS_TAG_EMPTY;
    bool ignores_name = LKS_FAULT("silent-rename") && kind == LKS_TAG_EMPTY;
    if (kind != old_kind || (!ignores_name && strcmp(markup->name, element->markup->name) != 0)) {
        LKS_MARK_IF(kind == old_kind, REPARSE_TAG_RENAMED);
        LKS_MARK_IF(kind != old_kind, REPARSE_TAG_KIND_CHANGED);
        lks_markup_destroy(plan->allocator, markup);
        return LKS_ERROR_MALFORMED;
    }
    window->markup = markup;
    return LKS_OK;
}

static bool is_one_node_like(const lks_xml_node *holder, const lks_xml_node *old)
{
    const lks_xml_node *node = holder->first_child;
    if (node == NULL || node->next != NULL || node->kind != old->kind)
        return false;
    return node->kind == LKS_NODE_ELEMENT || strcmp(node->markup->name, old->markup->name) == 0;
}

static lks_status parse_siblings(lks_plan *plan, lks_window *window)
{
    const lks_site *site = &window->site;
    lks_scan text;
    LKS_TRY(lks_plan_read_draft(plan, window->draft, &text));
    lks_reader reader = lks_document_reader(plan->document, text);
    lks_xml_node *holder = NULL;
    size_t depth = lks_xml_node_depth(site->parent);
    if (LKS_FAULT("empty-paste") && site->parent->first_child == NULL)
        text.end = text.at;
    LKS_TRY(record_outcome(window, &reader, lks_xml_parse_content(&reader, text, depth, &holder)));

    /* A text node must stay one to be reparsed alone, and so must the root element. */
    bool must_keep_shape = site->scope == LKS_SCOPE_TEXT_NODE || depth == 0;
    if (must_keep_shape && !is_one_node_like(holder, site->first)) {
        LKS_MARK_IF(site->scope == LKS_SCOPE_TEXT_NODE, REPARSE_TEXT_BECAME_MARKUP);
        LKS_MARK_IF(site->scope != LKS_SCOPE_TEXT_NODE, REPARSE_ROOT_GAINED_NEIGHBOUR);
        lks_xml_node_destroy(plan->allocator, holder);
        return LKS_ERROR_MALFORMED;
    }
    window->holder = holder;
    return LKS_OK;
}

static lks_status parse_document(lks_plan *plan, lks_window *window)
{
    lks_scan text;
    LKS_TRY(lks_plan_read_draft(plan, window->draft, &text));
    lks_reader reader = lks_document_reader(plan->document, text);
    lks_dtd_free(&plan->dtd);
    plan->dtd = lks_dtd_make(plan->allocator);
    reader.dtd = &plan->dtd;
    lks_status status = lks_xml_parse_document(&reader, text, &plan->dtd, &window->holder);
    plan->replaces_dtd = status == LKS_OK;
    return record_outcome(window, &reader, status);
}

/* Parse a candidate. On success it replaces the windows in it, and `*index` is its position; on
 * failure, the error is stored in the window at `*index`. */
static lks_status try_candidate(lks_plan *plan, const lks_candidate *candidate, size_t *index)
{
    lks_window *windows = plan->windows.items;
    lks_window merged = {.site = candidate->site,
                         .draft = candidate->draft,
                         .is_accepted = true,
                         .problem = windows[*index].problem};
    lks_status status;
    if (merged.site.scope == LKS_SCOPE_ATTRIBUTE_VALUE)
        status = parse_value(plan, &merged);
    else if (merged.site.scope == LKS_SCOPE_OPENING_TAG)
        status = parse_tag(plan, &merged);
    else if (merged.site.scope == LKS_SCOPE_DOCUMENT)
        status = parse_document(plan, &merged);
    else
        status = parse_siblings(plan, &merged);
    if (status != LKS_OK) {
        windows[*index].problem = merged.problem;
        return status;
    }

    for (size_t i = candidate->first_window; i <= candidate->last_window; i++) {
        merged.has_edit = merged.has_edit || windows[i].has_edit;
        merged.has_region = merged.has_region || windows[i].has_region;
        lks_window_free(plan->allocator, &windows[i]);
    }
    LKS_MARK_IF(merged.site.scope == LKS_SCOPE_ATTRIBUTE_VALUE, REPARSE_VALUE);
    LKS_MARK_IF(merged.site.scope == LKS_SCOPE_OPENING_TAG, REPARSE_TAG);
    LKS_MARK_IF(merged.site.scope == LKS_SCOPE_TEXT_NODE, REPARSE_TEXT);
    LKS_MARK_IF(merged.site.scope == LKS_SCOPE_ELEMENT_SUBTREE, REPARSE_SUBTREE);
    LKS_MARK_IF(merged.site.scope == LKS_SCOPE_DOCUMENT && plan->request.origin != LKS_ORIGIN_LOAD,
                REPARSE_DOCUMENT);
    LKS_MARK_IF(merged.has_region, REGION_MENDED);
    *index = candidate->first_window;
    windows[*index] = merged;
    size_t absorbed = candidate->last_window - candidate->first_window;
    if (absorbed > 0) {
        LKS_MARK(REPARSE_WINDOWS_MERGED);
        plan->windows.count -= absorbed;
        memmove(&windows[*index + 1], &windows[candidate->last_window + 1],
                (plan->windows.count - *index - 1) * sizeof *windows);
    }
    return LKS_OK;
}

/* Set `draft` from `site`, given the windows that the site holds. */
static void place_in_draft(const lks_plan *plan, lks_candidate *candidate)
{
    const lks_window *first = &plan->windows.items[candidate->first_window];
    const lks_window *last = &plan->windows.items[candidate->last_window];
    lks_span good = candidate->site.span;
    candidate->draft = (lks_span){
        first->draft.start_byte - (first->site.span.start_byte - good.start_byte),
        last->draft.end_byte + (good.end_byte - last->site.span.end_byte),
    };
}

/* Take in the windows that the candidate's site reaches. True if there were any. */
static bool absorb_windows(const lks_plan *plan, lks_candidate *candidate)
{
    const lks_window *windows = plan->windows.items;
    lks_span span = candidate->site.span;
    size_t old_count = candidate->last_window - candidate->first_window;
    for (size_t i = candidate->first_window;
         i-- > 0 && windows[i].site.span.end_byte >= span.start_byte;) {
        /* Two runs that merely touch could end and begin with text, which must be one node. */
        bool is_adjacent_run = windows[i].is_accepted &&
                               windows[i].site.scope == LKS_SCOPE_ELEMENT_SUBTREE &&
                               windows[i].site.parent == candidate->site.parent;
        LKS_MARK_IF(is_adjacent_run, REPARSE_EARLIER_RUN_ADJOINED);
        if (windows[i].site.span.end_byte > span.start_byte || is_adjacent_run)
            candidate->first_window = i;
    }
    while (candidate->last_window + 1 < plan->windows.count &&
           windows[candidate->last_window + 1].site.span.start_byte < span.end_byte)
        candidate->last_window++;

    span = lks_span_hull(span, windows[candidate->first_window].site.span);
    candidate->site.span = lks_span_hull(span, windows[candidate->last_window].site.span);
    return candidate->last_window - candidate->first_window != old_count;
}

static void grow_to_run(const lks_plan *plan, lks_candidate *candidate)
{
    do
        candidate->site = lks_site_run(&plan->document->tree, candidate->site.span);
    while (absorb_windows(plan, candidate));
    place_in_draft(plan, candidate);
}

static lks_status try_document(lks_plan *plan, size_t *index)
{
    lks_candidate everything = {lks_site_document(&plan->document->tree),
                                {0, plan->draft_size},
                                0,
                                plan->windows.count - 1};
    return try_candidate(plan, &everything, index);
}

/* `must_probe_first` avoids parsing a large element whose start tag is merely half typed. */
static lks_status try_runs(lks_plan *plan, lks_candidate run, bool must_probe_first, size_t *index)
{
    grow_to_run(plan, &run);
    for (bool skips_parse = must_probe_first;; skips_parse = false) {
        if (run.site.scope == LKS_SCOPE_DOCUMENT)
            return try_document(plan, index);
        lks_status status = skips_parse ? LKS_ERROR_MALFORMED : try_candidate(plan, &run, index);
        /* What passed the limit may lie beyond the root's end, where a fresh load stops. */
        if (status == LKS_ERROR_LIMIT && run.site.parent->parent == NULL)
            return try_document(plan, index);
        if (status != LKS_ERROR_MALFORMED)
            return status;

        lks_candidate tried = run;
        LKS_TRY(lks_plan_probe(plan, &run, &plan->windows.items[*index].problem));
        grow_to_run(plan, &run);
        bool has_grown = !lks_span_equals(run.site.span, tried.site.span) ||
                         run.first_window != tried.first_window ||
                         run.last_window != tried.last_window;
        LKS_MARK_IF(has_grown, REPARSE_WINDOW_GROWN);
        if (has_grown && !skips_parse && LKS_FAULT("document-fallback"))
            return try_document(plan, index);
        if (has_grown && LKS_FAULT("no-escalation"))
            return LKS_ERROR_MALFORMED;
        /* There may now be a node beside the root element, which only a parse of the whole document
         * can check. */
        if (!has_grown && !skips_parse)
            return run.site.parent->parent == NULL ? try_document(plan, index) : status;
    }
}

static lks_status reparse_window(lks_plan *plan, size_t *index)
{
    const lks_window *window = &plan->windows.items[*index];
    lks_candidate candidate = {window->site, window->draft, *index, *index};
    lks_status status = LKS_ERROR_MALFORMED;
    if (candidate.site.scope < LKS_SCOPE_ELEMENT_SUBTREE)
        status = try_candidate(plan, &candidate, index);

    if (status == LKS_ERROR_MALFORMED && candidate.site.scope == LKS_SCOPE_ATTRIBUTE_VALUE) {
        lks_candidate tag = candidate;
        tag.site.scope = LKS_SCOPE_OPENING_TAG;
        tag.site.span = lks_piece_span(&tag.site.first->opening);
        place_in_draft(plan, &tag);
        status = try_candidate(plan, &tag, index);
        LKS_MARK_IF(status == LKS_OK, REPARSE_VALUE_BECAME_ATTRIBUTES);
    }
    if (status != LKS_ERROR_MALFORMED)
        return status;
    /* Beside the root, only a full parse will do. It counts as one even if it fails. */
    if (candidate.site.parent->parent == NULL &&
        (candidate.site.scope == LKS_SCOPE_DOCUMENT || candidate.site.scope == LKS_SCOPE_TEXT_NODE))
        plan->scope = LKS_SCOPE_DOCUMENT;
    bool has_content =
        lks_site_is_in_tag(&candidate.site) && candidate.site.first->closing.length > 0;
    return try_runs(plan, candidate, has_content, index);
}

/* Make a limit's problem the document's error. Any other status passes through. */
static lks_status report_limit(lks_plan *plan, const lks_xml_problem *problem, lks_status status)
{
    if (status != LKS_ERROR_LIMIT)
        return status;
    LKS_MARK(REFUSAL_PARSER_LIMIT);
    lks_error *error = &plan->document->error;
    lks_scan before;
    LKS_TRY(lks_plan_read_draft(plan, (lks_span){0, problem->offset}, &before));
    lks_set_error(error, "%s", problem->message);
    error->position = lks_utf8_position(before.at, lks_scan_length(before));
    return status;
}

/* LKS_ERROR_MALFORMED leaves the windows as they were. */
static lks_status reparse_as_document(lks_plan *plan)
{
    size_t index = 0;
    lks_xml_problem kept = plan->windows.items[0].problem;
    lks_status status = try_document(plan, &index);
    status = report_limit(plan, &plan->windows.items[0].problem, status);
    plan->windows.items[0].problem = kept;
    return status;
}

/* The tree does not count the entities in a dirty region, but a fresh load expands all those that
 * precede the error. Only a full parse shows whether they are within the limit. */
static lks_status limit_dirty_expansion(lks_plan *plan)
{
    if (plan->document->tree.dtd.entities.count == 0)
        return LKS_OK;
    for (size_t i = 0; i < plan->windows.count; i++) {
        if (plan->windows.items[i].is_accepted)
            continue;
        lks_scan text;
        LKS_TRY(lks_plan_read_draft(plan, plan->windows.items[i].draft, &text));
        if (lks_scan_find(text, "&") != NULL) {
            LKS_MARK(REGION_ENTITIES_RECOUNTED);
            lks_status status = reparse_as_document(plan);
            return status == LKS_ERROR_MALFORMED ? LKS_OK : status;
        }
    }
    return LKS_OK;
}

lks_status lks_plan_reparse(lks_plan *plan)
{
    /* A failed parse of the whole yields no tree, so the windows still decide what is dirty. */
    lks_origin origin = plan->request.origin;
    if (LKS_FAULT("reloading-delete") && origin == LKS_ORIGIN_DOM &&
        plan->request.edits[0].byte_count == 0 && plan->request.move_count == 0)
        LKS_TRY(reparse_as_document(plan));
    if (plan->document->reparses_fully && origin != LKS_ORIGIN_DOM && origin != LKS_ORIGIN_LOAD) {
        plan->scope = LKS_SCOPE_DOCUMENT;
        lks_status status = reparse_as_document(plan);
        if (status != LKS_ERROR_MALFORMED)
            return status;
    }
    for (size_t i = 0; i < plan->windows.count; i++) {
        bool is_skipped = LKS_FAULT("stuck-diagnostic") && !plan->windows.items[i].has_edit;
        lks_status status = is_skipped ? LKS_ERROR_MALFORMED : reparse_window(plan, &i);
        const lks_window *window = &plan->windows.items[i];
        if (status != LKS_OK && status != LKS_ERROR_MALFORMED)
            return report_limit(plan, &window->problem, status);
        if ((window->is_accepted || window->has_edit) && window->site.scope > plan->scope)
            plan->scope = window->site.scope;
    }
    return limit_dirty_expansion(plan);
}
