/* Reconciliation: diffs the reparsed nodes against the ones that they replace, and lists the
 * difference as mutations.
 *
 * A node's identity is only its id. The new nodes replace the old ones outright, and each takes
 * over the id of an old one. A DOM operation names the nodes that it moves, and after a text edit
 * remap.c finds them; match.c pairs the siblings in between. Matched nodes are compared
 * recursively; an unmatched old node is a removal and an unmatched new one an
 * insertion. The invariant is that applying the mutations in order to a copy of the old tree gives
 * the new tree, attribute order included. */
#include <assert.h>
#include <stdlib.h>

#include "base/fault.h"
#include "base/mark.h"
#include "xml/match.h"
#include "xml/remap.h"

typedef LKS_VECTOR(lks_xml_node *) node_list;

static lks_status reconcile_children(lks_plan *plan, const lks_site *old, lks_xml_node *fresh,
                                     lks_node_id parent);

/* A load lists no mutations, since nothing can have observed the tree before it. */
static bool is_watched(const lks_plan *plan)
{
    return plan->request.origin != LKS_ORIGIN_LOAD;
}

static lks_status emit(lks_plan *plan, lks_mutation mutation)
{
    return is_watched(plan) ? LKS_PUSH(plan->allocator, &plan->mutations, mutation) : LKS_OK;
}

static lks_status emit_attribute(lks_plan *plan, lks_node_id element, size_t index,
                                 const char *name, const char *value)
{
    lks_mutation_kind kind =
        value != NULL ? LKS_MUTATION_ATTRIBUTE_SET : LKS_MUTATION_ATTRIBUTE_REMOVED;
    return emit(plan, (lks_mutation){.kind = kind,
                                     .node_kind = LKS_NODE_ELEMENT,
                                     .node = element,
                                     .index = index,
                                     .name = name,
                                     .value = value});
}

static lks_status diff_attributes(lks_plan *plan, lks_node_id element, const lks_markup *old,
                                  const lks_markup *fresh)
{
    for (size_t i = 0; i < old->attribute_count; i++) {
        const char *name = old->attributes[i].name;
        if (lks_markup_find(fresh, name) == NULL && !LKS_FAULT("silent-removal"))
            LKS_TRY(emit_attribute(plan, element, i, name, NULL));
    }

    /* An attribute needs no mutation if it is unchanged and the first of the old ones that are
     * neither removed nor placed yet: it has then already slid to its index. */
    size_t waiting = 0;
    for (size_t i = 0; i < fresh->attribute_count; i++) {
        const lks_xml_attribute *attribute = &fresh->attributes[i];
        const lks_xml_attribute *successor = NULL;
        for (; waiting < old->attribute_count; waiting++) {
            successor = lks_markup_find(fresh, old->attributes[waiting].name);
            if (successor != NULL && successor >= attribute)
                break;
        }
        bool is_unchanged = waiting < old->attribute_count && successor == attribute &&
                            strcmp(old->attributes[waiting].value, attribute->value) == 0;
        if (!is_unchanged)
            LKS_TRY(emit_attribute(plan, element, i, attribute->name, attribute->value));
    }
    return LKS_OK;
}

static lks_mutation mutation_of(lks_mutation_kind kind, const lks_xml_node *node)
{
    return (lks_mutation){.kind = kind,
                          .node_kind = node->kind,
                          .node = node->id,
                          .parent = node->parent != NULL ? node->parent->id : 0,
                          .name = node->markup->name,
                          .value = node->markup->value};
}

static lks_status update_node(lks_plan *plan, lks_xml_node *old, lks_xml_node *fresh)
{
    if (strcmp(old->markup->value, fresh->markup->value) != 0)
        LKS_TRY(emit(plan, mutation_of(LKS_MUTATION_VALUE_CHANGED, fresh)));
    LKS_TRY(diff_attributes(plan, old->id, old->markup, fresh->markup));
    lks_site children = {.first = old->first_child, .last = old->last_child};
    return reconcile_children(plan, &children, fresh, old->id);
}

/* For a new node, or a moved one, which has its id already. */
static lks_status insert_node(lks_plan *plan, lks_xml_node *fresh, lks_node_id parent,
                              lks_node_id previous)
{
    lks_tree *tree = &plan->document->tree;
    lks_xml_node *moved = lks_tree_node(tree, fresh->id);
    if (moved == NULL)
        LKS_TRY(lks_tree_claim_id(tree, &plan->claims, &fresh->id));
    lks_mutation insertion = mutation_of(LKS_MUTATION_NODE_INSERTED, fresh);
    insertion.parent = parent;
    insertion.previous_sibling = previous;
    LKS_TRY(emit(plan, insertion));
    LKS_MARK_IF(moved != NULL, RECONCILE_NODE_MOVED);
    LKS_MARK_IF(moved != NULL && moved->kind == LKS_NODE_CDATA, RECONCILE_CDATA_MOVED);
    /* No other mutation names the parent that lost this character data. */
    if (moved != NULL && moved->kind == LKS_NODE_CDATA)
        LKS_TRY(emit(plan, mutation_of(LKS_MUTATION_SUBTREE_REPLACED, moved->parent)));
    if (moved != NULL)
        return update_node(plan, moved, fresh);

    for (size_t i = 0; is_watched(plan) && i < fresh->markup->attribute_count; i++) {
        const lks_xml_attribute *attribute = &fresh->markup->attributes[i];
        LKS_TRY(emit_attribute(plan, fresh->id, i, attribute->name, attribute->value));
    }
    for (lks_xml_node *child = fresh->first_child; child != NULL; child = child->next)
        LKS_TRY(insert_node(plan, child, fresh->id, child->previous ? child->previous->id : 0));
    return LKS_OK;
}

static int compare_ids(const void *left, const void *right)
{
    lks_node_id a = *(const lks_node_id *)left;
    lks_node_id b = *(const lks_node_id *)right;
    return (a > b) - (a < b);
}

static bool is_moving(const lks_plan *plan, lks_node_id id)
{
    return plan->moved.count > 0 &&
           bsearch(&id, plan->moved.items, plan->moved.count, sizeof id, compare_ids) != NULL;
}

static lks_status list_siblings(lks_plan *plan, lks_xml_node *first, const lks_xml_node *last,
                                node_list *list)
{
    for (lks_xml_node *node = first; node != NULL; node = node != last ? node->next : NULL) {
        if (!is_moving(plan, node->id))
            LKS_TRY(LKS_PUSH(plan->allocator, list, node));
    }
    return LKS_OK;
}

static bool holds_moving_node(const lks_plan *plan, const lks_xml_node *top)
{
    const lks_xml_node *node = plan->moved.count > 0 ? top : NULL;
    while (node != NULL && !is_moving(plan, node->id))
        node = lks_xml_node_following(node, top);
    return node != NULL;
}

/* A removal takes the node's descendants with it, so those that move must be out of it first. */
static lks_status emit_removal(lks_plan *plan, const lks_xml_node *node)
{
    lks_mutation removal = mutation_of(LKS_MUTATION_NODE_REMOVED, node);
    if (!holds_moving_node(plan, node))
        return emit(plan, removal);
    LKS_MARK(RECONCILE_REMOVAL_POSTPONED);
    return LKS_PUSH(plan->allocator, &plan->postponed, removal);
}

static lks_status emit_removals(lks_plan *plan, const node_list *old, const node_list *fresh)
{
    size_t next_match = 0;
    for (size_t i = 0; i < old->count; i++) {
        while (next_match < fresh->count && fresh->items[next_match]->id == 0)
            next_match++;
        if (next_match < fresh->count && fresh->items[next_match]->id == old->items[i]->id)
            next_match++;
        else if (!(LKS_FAULT("leftover-text") && strchr(old->items[i]->markup->value, '>') != NULL))
            LKS_TRY(emit_removal(plan, old->items[i]));
    }
    return LKS_OK;
}

/* The nodes that have their ids already are in their old order, and divide the rest into gaps. */
static void match_gaps(const node_list *old, const node_list *fresh)
{
    size_t old_start = 0;
    size_t fresh_start = 0;
    for (size_t f = 0; f < fresh->count; f++) {
        if (fresh->items[f]->id == 0)
            continue;
        size_t o = old_start;
        while (o < old->count && old->items[o]->id != fresh->items[f]->id)
            o++;
        assert(o < old->count);
        lks_match_siblings(old->items + old_start, o - old_start, fresh->items + fresh_start,
                           f - fresh_start);
        old_start = o + 1;
        fresh_start = f + 1;
    }
    if (old_start < old->count && fresh_start < fresh->count)
        lks_match_siblings(old->items + old_start, old->count - old_start,
                           fresh->items + fresh_start, fresh->count - fresh_start);
}

static lks_status match_children(lks_plan *plan, const lks_site *old, lks_xml_node *fresh)
{
    node_list old_nodes = {0};
    node_list fresh_nodes = {0};
    lks_status status = list_siblings(plan, old->first, old->last, &old_nodes);
    if (status == LKS_OK)
        status = list_siblings(plan, fresh->first_child, fresh->last_child, &fresh_nodes);
    if (status == LKS_OK) {
        if (!LKS_FAULT("forgetful-reparse"))
            match_gaps(&old_nodes, &fresh_nodes);
        status = emit_removals(plan, &old_nodes, &fresh_nodes);
    }
    lks_free(plan->allocator, old_nodes.items);
    lks_free(plan->allocator, fresh_nodes.items);
    return status;
}

/* The children of `fresh` replace the run `old`, under the node `parent`. */
static lks_status reconcile_children(lks_plan *plan, const lks_site *old, lks_xml_node *fresh,
                                     lks_node_id parent)
{
    if (old->first != NULL)
        LKS_TRY(match_children(plan, old, fresh));
    lks_node_id previous = old->previous != NULL ? old->previous->id : 0;
    for (lks_xml_node *child = fresh->first_child; child != NULL; child = child->next) {
        if (child->id == 0 || is_moving(plan, child->id))
            LKS_TRY(insert_node(plan, child, parent, previous));
        else
            LKS_TRY(update_node(plan, lks_tree_node(&plan->document->tree, child->id), child));
        previous = child->id;
    }
    return LKS_OK;
}

static void identify_moved_nodes(const lks_plan *plan, const lks_window *window)
{
    size_t offset = window->draft.start_byte;
    lks_piece *piece = &window->holder->opening;
    for (; (piece = lks_piece_following(piece, window->holder)) != NULL; offset += piece->length) {
        for (size_t i = 0; i < plan->request.move_count; i++) {
            if (plan->request.moves[i].draft_offset == offset)
                lks_piece_node(piece)->id = plan->request.moves[i].node->id;
        }
    }
}

static lks_status reconcile_window(lks_plan *plan, lks_window *window)
{
    const lks_site *site = &window->site;
    if (LKS_FAULT("lost-edit") && site->scope == LKS_SCOPE_OPENING_TAG && window->has_region)
        return LKS_OK;
    if (site->scope == LKS_SCOPE_OPENING_TAG)
        return diff_attributes(plan, site->first->id, site->first->markup, window->markup);
    if (site->scope == LKS_SCOPE_ATTRIBUTE_VALUE) {
        const lks_xml_attribute *old = &site->first->markup->attributes[site->attribute_index];
        LKS_MARK_IF(strcmp(old->value, window->value) == 0, RECONCILE_VALUE_RESPELLED);
        if (strcmp(old->value, window->value) == 0)
            return LKS_OK;
        return emit_attribute(plan, site->first->id, site->attribute_index, old->name,
                              window->value);
    }

    LKS_TRY(reconcile_children(plan, site, window->holder, site->parent->id));
    if (site->scope == LKS_SCOPE_TEXT_NODE)
        return LKS_OK;
    return emit(plan, mutation_of(LKS_MUTATION_SUBTREE_REPLACED, site->parent));
}

static lks_status take_stated_moves(lks_plan *plan)
{
    const lks_request *request = &plan->request;
    for (size_t i = 0; i < request->move_count; i++)
        LKS_TRY(LKS_PUSH(plan->allocator, &plan->moved, request->moves[i].node->id));
    for (size_t i = 0; request->move_count > 0 && i < plan->windows.count; i++) {
        if (plan->windows.items[i].holder != NULL)
            identify_moved_nodes(plan, &plan->windows.items[i]);
    }
    return LKS_OK;
}

/* A DOM operation that happens to repair a dirty region has changed the structure around it, and
 * its node may no longer be what was moved. It then counts as a text edit. */
static bool states_its_moves(const lks_plan *plan)
{
    if (plan->request.origin != LKS_ORIGIN_DOM)
        return false;
    for (size_t i = 0; i < plan->windows.count; i++) {
        if (plan->windows.items[i].is_accepted && plan->windows.items[i].has_region)
            return false;
    }
    return true;
}

lks_status lks_plan_reconcile(lks_plan *plan)
{
    if (states_its_moves(plan))
        LKS_TRY(take_stated_moves(plan));
    else if (is_watched(plan) && !LKS_FAULT("forgetful-reparse"))
        LKS_TRY(lks_plan_remap(plan));
    if (plan->moved.count > 1)
        qsort(plan->moved.items, plan->moved.count, sizeof *plan->moved.items, compare_ids);

    plan->claims = plan->document->tree.claims;
    for (size_t i = 0; i < plan->windows.count; i++) {
        if (plan->windows.items[i].is_accepted)
            LKS_TRY(reconcile_window(plan, &plan->windows.items[i]));
    }
    for (size_t i = 0; i < plan->postponed.count; i++)
        LKS_TRY(emit(plan, plan->postponed.items[i]));
    return LKS_OK;
}
