/* From actions that name elements by id to inputs. */
#include "run/session_steps.h"

static bool find_element(lks_session *session, const char *field, const char *id, size_t *node)
{
    *node = lks_snapshot_find_named(&session->checker->after.live, id);
    if (*node != LKS_NOWHERE)
        return true;
    lks_buffer cause = LKS_BUFFER;
    lks_buffer_append_string(&cause, "no element has the id ");
    lks_buffer_append_visible(&cause, id, strlen(id), 60);
    lks_session_mistake(session, field, cause.bytes);
    lks_buffer_free(&cause);
    return false;
}

bool lks_session_select(lks_session *session)
{
    const lks_strings *ids = &session->action->ids;
    lks_input input = {.kind = LKS_DO_SELECT};
    size_t node;
    for (size_t i = 0; i < ids->count && find_element(session, "ids", ids->items[i], &node); i++)
        LKS_ADD(&input.nodes, session->checker->after.live.nodes.items[node].id);
    bool goes_on = lks_session_is_running(session) && lks_session_step(session, &input);
    free(input.nodes.items);
    return goes_on;
}

/* A pixel at which the element, or something inside it, is on top: its middle if possible. */
static bool find_exposed_point(const lks_session *session, size_t node, lks_pixel *at)
{
    enum {
        GRID_SIDE = 9,
        CELLS = GRID_SIDE * GRID_SIDE
    };
    const lks_checker *checker = session->checker;
    const lks_snapshot *tree = &checker->after.live;
    lks_box box = lks_bounds(session->target, checker->editor, tree->nodes.items[node].id);
    for (int i = 0; i < CELLS && box.left <= box.right; i++) {
        int cell = (i + CELLS / 2) % CELLS;
        int row = cell / GRID_SIDE;
        double x = box.left + (box.right - box.left) * (cell % GRID_SIDE + 0.5) / GRID_SIDE;
        double y = box.top + (box.bottom - box.top) * (row + 0.5) / GRID_SIDE;
        if (!(x >= 0 && x < checker->canvas.x && y >= 0 && y < checker->canvas.y))
            continue;
        *at = (lks_pixel){(int)x, (int)y};
        size_t leaf = lks_snapshot_find(tree, lks_hit_test(session->target, checker->editor, *at));
        if (leaf != LKS_NOWHERE && lks_snapshot_contains(tree, node, leaf))
            return true;
    }
    return false;
}

static bool is_within_selection(const lks_step_snapshot *now, size_t node)
{
    for (size_t i = 0; i < now->selection.count; i++) {
        if (lks_snapshot_contains(&now->live,
                                  lks_snapshot_find(&now->live, now->selection.items[i]), node))
            return true;
    }
    return false;
}

/* As from a layers panel: select the node alone, or toggle it. */
static bool select_directly(lks_session *session, size_t node, bool toggles)
{
    const lks_step_snapshot *now = &session->checker->after;
    lks_node_id id = now->live.nodes.items[node].id;
    lks_input input = {.kind = LKS_DO_SELECT};
    for (size_t i = 0; toggles && i < now->selection.count; i++) {
        if (now->selection.items[i] != id)
            LKS_ADD(&input.nodes, now->selection.items[i]);
    }
    if (!toggles || input.nodes.count == now->selection.count)
        LKS_ADD(&input.nodes, id);
    bool goes_on = lks_session_step(session, &input);
    free(input.nodes.items);
    return goes_on;
}

/* With real pointer events where the element shows, and through the selection where it does not. */
bool lks_session_point_at_id(lks_session *session, lks_input *input)
{
    size_t node;
    if (!find_element(session, "id", session->action->id, &node))
        return false;
    const lks_step_snapshot *now = &session->checker->after;
    bool is_exposed = find_exposed_point(session, node, &input->at);
    if (input->kind == LKS_DO_CLICK)
        return is_exposed ? lks_session_step(session, input)
                          : select_directly(session, node, input->shift);

    size_t leaf =
        is_exposed
            ? lks_snapshot_find(&now->live,
                                lks_hit_test(session->target, session->checker->editor, input->at))
            : LKS_NOWHERE;
    if (leaf != node && !is_within_selection(now, node) && !select_directly(session, node, false))
        return false;
    input->grabs_selection = !is_exposed;
    return lks_session_step(session, input);
}
