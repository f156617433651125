/* Diffs the shadow tree's `was` and `now` states into patches, visiting only touched nodes and the
 * subtrees that are new.
 *
 * The order makes each patch valid at the time it is applied. Nodes that change their parent are
 * detached first, so that no later patch can put a node inside itself. Then each parent's children
 * are created and placed, each before the next sibling that does not move, which the renderer
 * already has. The remaining prop changes follow. Removals come last, as they do from Hypen's own
 * engine. */
#include "base/fault.h"
#include "base/mark.h"
#include "patch/siblings.h"
#include "patch/stream.h"

static lks_status diff_children(lks_patch_stream *stream, const lks_shadow *shown,
                                const lks_shadow *parent);

static lks_status emit(lks_patch_stream *stream, lks_patch patch)
{
    return LKS_PUSH(stream->tree.allocator, &stream->draft.patches, patch);
}

static lks_status emit_detach(lks_patch_stream *stream, const lks_shadow *node)
{
    return emit(stream, (lks_patch){.kind = LKS_PATCH_DETACH, .id = node->was.id});
}

static lks_status emit_prop_removal(lks_patch_stream *stream, lks_patch_id id, const char *name)
{
    const lks_allocator *allocator = stream->tree.allocator;
    lks_blocks *names = &stream->draft.names;
    char *copy =
        LKS_RESERVE(allocator, names, 1) ? lks_copy_string(allocator, name, strlen(name)) : NULL;
    if (copy == NULL)
        return LKS_ERROR_MEMORY;
    LKS_MARK(PATCH_PROP_REMOVED);
    names->items[names->count++] = copy;
    return emit(stream, (lks_patch){.kind = LKS_PATCH_REMOVE_PROP, .id = id, .name = copy});
}

static lks_status diff_props(lks_patch_stream *stream, const lks_shadow *shown, lks_shadow *node)
{
    const lks_shadow_state *was = &shown->was;
    const lks_shadow_state *now = &node->now;
    node->notes.has_emitted_props = true;
    if (was->props == now->props)
        return LKS_OK;
    for (size_t i = 0; i < was->prop_count; i++) {
        if (lks_shadow_find_prop(now, was->props[i].name, i) == now->prop_count)
            LKS_TRY(emit_prop_removal(stream, now->id, was->props[i].name));
    }

    /* Once the props before `i` are in place, the first remaining old one is at index `i`. */
    bool is_character_data = node->kind == LKS_NODE_TEXT || node->kind == LKS_NODE_CDATA;
    lks_patch patch = {.kind = is_character_data ? LKS_PATCH_SET_TEXT : LKS_PATCH_SET_PROP,
                       .id = now->id};
    for (size_t i = 0, old = 0; i < now->prop_count; i++) {
        size_t destination = now->prop_count;
        for (; old < was->prop_count; old++) {
            destination = lks_shadow_find_prop(now, was->props[old].name, i);
            if (destination >= i && destination < now->prop_count)
                break;
        }
        if (destination == i && strcmp(was->props[old].value, now->props[i].value) == 0)
            continue;
        LKS_MARK_IF(is_character_data, PATCH_TEXT_SET);
        patch.name = now->props[i].name;
        patch.value = now->props[i].value;
        patch.index = i;
        LKS_TRY(emit(stream, patch));
    }
    return LKS_OK;
}

static bool has_changed_parent(const lks_shadow *node)
{
    return node->was.is_alive && node->now.is_alive && node->was.parent != node->now.parent &&
           !lks_shadow_is_whitespace(node);
}

static lks_status emit_removal_or_detach(lks_patch_stream *stream, lks_shadow *node)
{
    if (has_changed_parent(node))
        return LKS_OK;
    bool was_removed_itself = node->now.parent == NULL;
    if (node->kind != LKS_NODE_ELEMENT || !was_removed_itself || !lks_shadow_is_reusable(node) ||
        LKS_FAULT("eager-remove"))
        return LKS_PUSH(stream->tree.allocator, &stream->removals, node->was.id);
    LKS_MARK(PATCH_ELEMENT_PARKED);
    LKS_TRY(emit_detach(stream, node));
    return lks_detached_cache_add(stream, node);
}

static lks_status emit_creation(lks_patch_stream *stream, lks_shadow *node, lks_patch placing)
{
    node->now.id = placing.id = ++stream->last_id;
    node->notes.has_emitted_props = true;
    LKS_TRY(emit(stream, (lks_patch){.kind = LKS_PATCH_CREATE,
                                     .id = node->now.id,
                                     .element_type = node->type,
                                     .props = node->now.props,
                                     .prop_count = node->now.prop_count}));
    placing.kind = LKS_PATCH_INSERT;
    LKS_TRY(emit(stream, placing));
    return diff_children(stream, NULL, node);
}

/* `shown` is the old sibling that the child was matched with, or NULL. */
static lks_status diff_child(lks_patch_stream *stream, const lks_sibling *child, lks_shadow *shown,
                             lks_patch placing)
{
    lks_shadow *node = child->node;
    placing.kind = shown != NULL ? LKS_PATCH_MOVE : LKS_PATCH_ATTACH;
    if (has_changed_parent(node))
        shown = node;
    else if (shown == NULL && !LKS_FAULT("cold-return"))
        LKS_TRY(lks_detached_cache_take(stream, node, &shown));
    if (shown == NULL)
        return emit_creation(stream, node, placing);

    node->now.id = placing.id = shown->was.id;
    LKS_MARK_IF(!child->stays && placing.kind == LKS_PATCH_MOVE, PATCH_SIBLING_MOVED);
    LKS_MARK_IF(has_changed_parent(node), PATCH_PARENT_CHANGED);
    if (!child->stays)
        LKS_TRY(emit(stream, placing));
    LKS_TRY(diff_props(stream, shown, node));
    return shown != node ? diff_children(stream, shown, node) : LKS_OK;
}

static lks_status diff_siblings(lks_patch_stream *stream, const lks_siblings *siblings,
                                lks_patch_id parent)
{
    const lks_sibling *old = siblings->old.items;
    const lks_sibling *fresh = siblings->fresh.items;
    for (size_t i = 0; i < siblings->old.count; i++) {
        if (old[i].partner == LKS_UNPAIRED)
            LKS_TRY(emit_removal_or_detach(stream, old[i].node));
    }

    /* Each child goes before the next one that stays. */
    size_t anchor = 0;
    for (size_t i = 0; i < siblings->fresh.count; i++) {
        while (anchor < siblings->fresh.count && (anchor <= i || !fresh[anchor].stays))
            anchor++;
        const lks_shadow *next =
            anchor < siblings->fresh.count ? old[fresh[anchor].partner].node : siblings->following;
        if (LKS_FAULT("blind-append") && fresh[i].node->kind == LKS_NODE_ELEMENT)
            next = NULL;
        lks_patch placing = {.parent = parent, .before = next != NULL ? next->was.id : 0};
        lks_shadow *shown = fresh[i].partner != LKS_UNPAIRED ? old[fresh[i].partner].node : NULL;
        LKS_TRY(diff_child(stream, &fresh[i], shown, placing));
    }
    return LKS_OK;
}

static lks_status diff_children(lks_patch_stream *stream, const lks_shadow *shown,
                                const lks_shadow *parent)
{
    lks_siblings siblings;
    lks_status status = lks_siblings_compare(&stream->tree, shown, parent, &siblings);
    if (status == LKS_OK)
        status = diff_siblings(stream, &siblings, parent->now.id);
    lks_siblings_free(stream->tree.allocator, &siblings);
    return status;
}

lks_status lks_patch_diff(lks_patch_stream *stream)
{
    /* Diffing touches more nodes, but does not change them. */
    const lks_shadows *touched = &stream->tree.touched;
    size_t count = touched->count;
    for (size_t i = 0; i < count; i++) {
        lks_shadow *node = touched->items[i];
        lks_shadow *parent = node->now.parent;
        if (parent != NULL && parent->notes.has_other_children) {
            parent->notes.touched_child = node;
            parent->notes.touched_child_count++;
        }
        if (has_changed_parent(node) && !LKS_FAULT("undetached-child"))
            LKS_TRY(emit_detach(stream, node));
    }
    for (size_t i = 0; i < count; i++) {
        const lks_shadow *node = touched->items[i];
        bool is_shown = node->was.is_alive || node == stream->tree.top;
        if (is_shown && node->now.is_alive && node->notes.has_other_children)
            LKS_TRY(diff_children(stream, node, node));
    }
    for (size_t i = 0; i < count; i++) {
        lks_shadow *node = touched->items[i];
        if (node->now.is_alive && !node->notes.has_emitted_props)
            LKS_TRY(diff_props(stream, node, node));
    }
    LKS_TRY(lks_detached_cache_evict(stream));
    for (size_t i = 0; i < stream->removals.count; i++)
        LKS_TRY(
            emit(stream, (lks_patch){.kind = LKS_PATCH_REMOVE, .id = stream->removals.items[i]}));
    return LKS_OK;
}
