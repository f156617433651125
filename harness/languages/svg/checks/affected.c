/* Dragged subtrees move, and their ancestors change shape, as do the elements that CSS may restyle.
 * A change of shape then spreads along links, from a target to each `use` of it and that one's
 * ancestors, until a fixed point is reached. */
#include "languages/svg/checks/affected.h"

/* The element that a `use` or `textPath` names in its attribute number `index`, or LKS_NOWHERE. */
static size_t target_of(const lks_snapshot *tree, size_t use, size_t index)
{
    lks_scan linked;
    if (!lks_find_linked_id(tree, use, index, &linked))
        return LKS_NOWHERE;
    char *id = lks_xstrdup_scan(linked);
    size_t target = lks_snapshot_find_named(tree, id);
    free(id);
    return target;
}

static void find_links(lks_affected *affected)
{
    const lks_snapshot *tree = affected->tree;
    for (size_t e = 0; e < tree->elements.count; e++) {
        size_t use = tree->elements.items[e];
        size_t name = tree->nodes.items[use].name;
        if (!lks_has_local_name(tree, name, "use") && !lks_has_local_name(tree, name, "textPath"))
            continue;
        for (size_t i = 0; i < tree->nodes.items[use].attribute_count; i++) {
            lks_affected_link found = {use, target_of(tree, use, i)};
            if (found.target != LKS_NOWHERE)
                LKS_ADD(&affected->links, found);
        }
    }
}

static void reshape(lks_affected *affected, size_t node)
{
    for (; node != LKS_NOWHERE; node = affected->tree->nodes.items[node].parent)
        affected->roles[node] = LKS_ROLE_CHANGES_SHAPE;
}

static bool is_link_target(const lks_affected *affected, size_t node)
{
    for (size_t i = 0; i < affected->links.count; i++) {
        if (affected->links.items[i].target == node)
            return true;
    }
    return false;
}

/* CSS that looks at what the gesture wrote may move or hide an element, and one that inherits a
 * rewritten transform, from its parent or from a `use`, moves twice. */
static void reshape_by_css(lks_checker *checker, lks_affected *affected, const lks_indices *dragged)
{
    lks_indices restyled = lks_restyled_by_motion(affected->tree, dragged);
    for (size_t i = 0; i < restyled.count; i++)
        reshape(affected, restyled.items[i]);
    free(restyled.items);

    lks_indices inheritors = lks_inheritors_of_transform(checker);
    for (size_t i = 0; i < inheritors.count; i++) {
        size_t top = inheritors.items[i];
        const lks_snapshot_node *inheritor = &affected->tree->nodes.items[top];
        bool is_reached = is_link_target(affected, top);
        for (size_t above = inheritor->parent; above != LKS_NOWHERE && !is_reached;
             above = affected->tree->nodes.items[above].parent)
            is_reached = affected->is_dragged[above];
        for (size_t node = top; is_reached && node < inheritor->end; node++)
            reshape(affected, node);
    }
    free(inheritors.items);
}

static void mark_dragged(lks_affected *affected, const lks_indices *dragged)
{
    for (size_t i = 0; i < dragged->count; i++) {
        size_t root = dragged->items[i];
        affected->is_dragged[root] = true;
        for (size_t node = root; node < affected->tree->nodes.items[root].end; node++)
            affected->roles[node] = LKS_ROLE_MOVES;
        reshape(affected, affected->tree->nodes.items[root].parent);
    }
}

/* A `use` follows what it shows, unless it is dragged itself and its target moves as one piece. */
static void reshape_users(lks_affected *affected)
{
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (const lks_affected_link *l = affected->links.items;
             l < affected->links.items + affected->links.count; l++) {
            bool is_carried = affected->roles[l->target] == LKS_ROLE_CHANGES_SHAPE ||
                              (affected->is_dragged[l->target] && !affected->is_dragged[l->use]);
            if (is_carried && affected->roles[l->use] != LKS_ROLE_CHANGES_SHAPE) {
                reshape(affected, l->use);
                has_changed = true;
            }
        }
    }
}

lks_affected lks_affected_find(lks_checker *checker, const lks_indices *dragged, bool has_written)
{
    const lks_snapshot *tree = &checker->after.live;
    lks_affected affected = {.tree = tree,
                             .roles = lks_xcalloc(tree->nodes.count, sizeof(lks_role)),
                             .is_dragged = lks_xcalloc(tree->nodes.count, sizeof(bool))};
    mark_dragged(&affected, dragged);
    find_links(&affected);
    if (has_written)
        reshape_by_css(checker, &affected, dragged);
    reshape_users(&affected);
    return affected;
}

void lks_affected_free(lks_affected *affected)
{
    free(affected->links.items);
    free(affected->roles);
    free(affected->is_dragged);
}

bool lks_shows_dragged(const lks_affected *affected, size_t node)
{
    for (size_t i = 0; i < affected->links.count; i++) {
        if (affected->links.items[i].use == node &&
            affected->is_dragged[affected->links.items[i].target])
            return true;
    }
    return false;
}
