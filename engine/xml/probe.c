/* Bytes that are malformed on their own may be fine in context: "</g><g>" splits a group, and
 * "<!--" here can pair with "-->" far away. The probe settles which, without building nodes.
 *
 * It reads the draft as a parser would, with the tree's ancestors as the elements already open.
 * Whenever it lands between two untouched nodes, the rest of their siblings are known to be
 * balanced, and it jumps over them. So an unclosed tag costs a few tokens, not the rest of the
 * file.
 *
 * An error that it reports is real. A success is only a proposal, which the parser then checks. */
#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "xml/plan.h"
#include "xml/tag.h"

enum {
    FIRST_READ_BYTES = 256
};

typedef struct probe {
    lks_plan *plan;
    const lks_tree *tree;
    size_t at;          /* In the draft, between two tokens. */
    size_t last_window; /* The latest one that `at` has passed. */
    lks_xml_node *base; /* The innermost of the tree's elements that is still open. */
    lks_buffer opened;  /* The names of elements opened since, each after a "<". */
    lks_tag tag;
    lks_xml_problem problem;
} probe;

static lks_scan innermost_name(const probe *p)
{
    if (p->opened.size == 0)
        return lks_scan_string(p->base->markup->name);
    return lks_scan_string(strrchr(p->opened.bytes, '<') + 1);
}

static lks_status follow_tag(probe *p, lks_reader *reader)
{
    const lks_tag *tag = &p->tag;
    if (tag->kind == LKS_TAG_START) {
        lks_buffer_append_byte(&p->opened, '<');
        lks_buffer_append(&p->opened, tag->name.at, lks_scan_length(tag->name));
    } else if (tag->kind == LKS_TAG_END) {
        lks_scan name = innermost_name(p);
        if (!lks_scan_same(name, tag->name))
            return lks_xml_reject_end_tag(reader, tag, name);
        LKS_MARK_IF(p->opened.size == 0, PROBE_ANCESTOR_CLOSED);
        if (p->opened.size > 0)
            lks_buffer_truncate(&p->opened, p->opened.size - lks_scan_length(name) - 1);
        else
            p->base = p->base->parent;
    }
    return lks_buffer_status(&p->opened);
}

/* Read one token, or one whole tag, fetching more of the draft until its end is certain. */
static lks_status read_item(probe *p)
{
    size_t draft_size = p->plan->draft_size;
    for (size_t wanted = FIRST_READ_BYTES;; wanted *= 4) {
        lks_span span = {p->at, lks_min(p->at + wanted, draft_size)};
        lks_scan text;
        LKS_TRY(lks_plan_read_draft(p->plan, span, &text));
        lks_reader reader = lks_document_reader(p->plan->document, text);
        lks_tokenizer tokenizer = lks_tokenizer_start(text.at, lks_scan_length(text));
        lks_token token;
        lks_tokenizer_next(&tokenizer, &token);

        lks_status status = LKS_OK;
        if (token.kind == LKS_TOKEN_ERROR)
            status = lks_reader_reject(&reader, text.at, "%s", token.problem);
        else if (token.kind == LKS_TOKEN_TAG_OPEN)
            status = lks_xml_read_tag(&reader, &tokenizer, &token, &p->tag);
        bool is_certain = span.end_byte == draft_size || !lks_tokenizer_saw_end(&tokenizer);
        LKS_MARK_IF(!is_certain, PROBE_READ_FURTHER);
        if (!is_certain && status != LKS_ERROR_MEMORY)
            continue;

        if (LKS_FAULT("stuck-probe") && status == LKS_ERROR_MALFORMED &&
            lks_scan_literal(&text, "</"))
            return LKS_OK;
        if (status == LKS_OK && token.kind == LKS_TOKEN_TAG_OPEN)
            status = follow_tag(p, &reader);
        p->problem = reader.problem;
        p->problem.offset += p->at;
        p->at += (size_t)(tokenizer.cursor - text.at);
        return status;
    }
}

static const lks_window *next_window(const probe *p)
{
    size_t index = p->last_window + 1;
    return index < p->plan->windows.count ? &p->plan->windows.items[index] : NULL;
}

/* Where the cursor is in the good text. False while it is inside a window. */
static bool find_good_offset(probe *p, size_t *good)
{
    bool is_at_end = p->at == p->plan->draft_size;
    const lks_window *windows = p->plan->windows.items;
    while (p->last_window + 1 < p->plan->windows.count &&
           (is_at_end || windows[p->last_window + 1].draft.start_byte < p->at))
        p->last_window++;
    const lks_window *passed = &windows[p->last_window];
    *good = passed->site.span.end_byte + (p->at - passed->draft.end_byte);
    return p->at >= passed->draft.end_byte;
}

/* How far the untouched children of `parent` go on from the boundary at `good`. */
static size_t untouched_length(const probe *p, const lks_xml_node *parent, size_t good)
{
    if (parent == p->tree->top)
        return 0;
    size_t end = lks_piece_span(&parent->closing).start_byte;
    const lks_window *window = next_window(p);
    if (window != NULL && window->site.span.start_byte < end) {
        size_t unused;
        const lks_xml_node *child =
            lks_piece_node(lks_tree_piece_at(p->tree, window->site.span.start_byte, &unused));
        while (child->parent != parent)
            child = child->parent;
        end = lks_piece_span(&child->opening).start_byte;
    }
    return end - good;
}

static lks_status run_probe(probe *p, lks_candidate *candidate)
{
    for (;;) {
        size_t good;
        const lks_xml_node *parent = NULL;
        if (find_good_offset(p, &good))
            parent = lks_site_boundary_parent(p->tree, good);
        if (parent != NULL && parent == p->base && p->opened.size == 0 &&
            p->at >= candidate->draft.end_byte) {
            candidate->site.span.end_byte = good;
            candidate->last_window = p->last_window;
            return LKS_OK;
        }
        size_t jump = parent != NULL ? untouched_length(p, parent, good) : 0;
        if (p->at < candidate->draft.end_byte)
            jump = lks_min(jump, candidate->draft.end_byte - p->at);
        if (jump > 0) {
            LKS_MARK(PROBE_SIBLINGS_SKIPPED);
            p->at += jump;
            continue;
        }

        if (p->at == p->plan->draft_size) {
            lks_scan name = innermost_name(p);
            lks_reader reader = lks_document_reader(p->plan->document, name);
            LKS_MARK(PROBE_NEVER_CLOSED);
            lks_reader_reject(&reader, name.at, "<%.*s> is never closed", LKS_SHOWN(name));
            p->problem = reader.problem;
            p->problem.offset = p->at;
            return LKS_ERROR_MALFORMED;
        }
        LKS_TRY(read_item(p));
    }
}

lks_status lks_plan_probe(lks_plan *plan, lks_candidate *candidate, lks_xml_problem *problem)
{
    probe p = {.plan = plan,
               .tree = &plan->document->tree,
               .at = candidate->draft.start_byte,
               .last_window = candidate->last_window,
               .base = candidate->site.parent,
               .opened.allocator = plan->allocator};
    lks_status status = run_probe(&p, candidate);
    if (status != LKS_OK)
        *problem = p.problem;
    lks_buffer_free(&p.opened);
    lks_free(plan->allocator, p.tag.attributes.items);
    return status;
}
