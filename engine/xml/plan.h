/* One transaction. Everything that can fail is worked out here, beside the document, and only then
 * committed:
 *
 *   windows.c    the edits and the existing dirty regions become windows onto the tree
 *   reparse.c    each window is parsed, widened with probe.c if need be, or left dirty
 *   reconcile.c  new nodes take over old ids, with remap.c and match.c, and mutations are listed
 *   commit.c     text, tree, regions and history change together */
#ifndef LKS_XML_PLAN_H
#define LKS_XML_PLAN_H

#include "xml/document.h"
#include "xml/site.h"

/* A site whose bytes in the draft (the source once the edits are in) differ from the good text. */
typedef struct lks_window {
    lks_site site;
    lks_span draft;
    bool has_edit;
    bool has_region;

    /* An accepted window holds its replacement, and after the commit what was replaced. */
    bool is_accepted;
    char *value;
    lks_markup *markup;
    lks_xml_node *holder;
    size_t expanded_bytes; /* Of entities, in the replacement. */

    lks_xml_problem problem; /* Why it stays dirty. */
} lks_window;

/* The node that starts at `draft_offset` is `node`, carried there by a DOM move. */
typedef struct lks_move {
    lks_xml_node *node;
    size_t draft_offset;
} lks_move;

typedef enum lks_origin {
    LKS_ORIGIN_LOAD,
    LKS_ORIGIN_EDIT,
    LKS_ORIGIN_DOM, /* Must be accepted whole. */
    LKS_ORIGIN_HISTORY
} lks_origin;

typedef struct lks_request {
    lks_origin origin;
    const lks_edit *edits; /* Simultaneous, as for lks_text_prepare. */
    size_t edit_count;
    const lks_move *moves;
    size_t move_count;
    lks_joining joining;
    bool requires_declared_prefixes;
} lks_request;

struct lks_plan {
    lks_document *document;
    const lks_allocator *allocator;
    lks_request request;
    LKS_VECTOR(size_t) edit_ends; /* Where each edit's bytes end in the draft. */
    size_t draft_size;
    lks_buffer scratch;

    LKS_VECTOR(lks_window) windows; /* In order, and disjoint. */
    bool replaces_dtd;
    lks_dtd dtd;
    size_t expanded_bytes; /* In the whole tree, afterwards. */
    lks_id_claims claims;
    LKS_VECTOR(lks_node_id) moved;      /* To another parent or out of order. Sorted. */
    LKS_VECTOR(lks_mutation) postponed; /* Removals that wait for those moves. */
    lks_regions regions;
    lks_undo_step *step; /* Until the history adopts it. */

    lks_scope scope;
    LKS_VECTOR(lks_edit) deltas;
    lks_buffer delta_bytes;
    LKS_VECTOR(lks_mutation) mutations;
};

/* commit.c */
lks_status lks_transact(lks_document *document, const lks_request *request, lks_change *change);
void lks_plan_destroy(lks_plan *plan);

/* The two halves of lks_transact, for changing several documents together. A prepared plan is NULL
 * if there is nothing to do; commit or destroy it before its document is used again. */
lks_status lks_plan_prepare(lks_document *document, const lks_request *request,
                            lks_plan **prepared);
lks_change lks_plan_commit(lks_document *document, lks_plan *plan);

/* windows.c */
lks_status lks_plan_make_windows(lks_plan *plan);
void lks_window_free(const lks_allocator *allocator, lks_window *window);

/* Read `span` of the draft into the plan's scratch buffer. */
lks_status lks_plan_read_draft(lks_plan *plan, lks_span span, lks_scan *text);

/* Where a byte of the good text is in the draft. False if it is edited, or in a dirty region. */
bool lks_plan_find_in_draft(const lks_plan *plan, size_t good_offset, size_t *draft_offset);

/* reparse.c */
lks_status lks_plan_reparse(lks_plan *plan);

/* A run of the tree, and the windows in it. */
typedef struct lks_candidate {
    lks_site site;
    lks_span draft;
    size_t first_window;
    size_t last_window;
} lks_candidate;

/* probe.c: read the draft from the candidate's start until it resynchronizes with the tree, and
 * extend `site.span` and `last_window` that far. LKS_ERROR_MALFORMED if it never does. */
lks_status lks_plan_probe(lks_plan *plan, lks_candidate *candidate, lks_xml_problem *problem);

/* reconcile.c */
lks_status lks_plan_reconcile(lks_plan *plan);

#endif
