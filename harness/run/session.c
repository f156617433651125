#include "run/session.h"

#include <errno.h>
#include <unistd.h>

#include "base/utf8.h"

static bool is_running(const lks_session *session)
{
    return session->state == LKS_SESSION_RUNNING;
}

static bool mistake(lks_session *session, const char *field, const char *cause)
{
    lks_set_error(&session->mistake, "field \"%s\": %s", field, cause);
    session->mistake.position.line = session->action->line;
    session->state = LKS_SESSION_MISTAKE;
    return false;
}

static bool conclude_step(lks_session *session)
{
    if (session->checker->failure.invariant != NULL)
        session->state = LKS_SESSION_FAILED;
    if (session->observer != NULL)
        session->observer(session->context, session);
    return is_running(session);
}

static size_t follow(size_t offset, const lks_edit *delta)
{
    if (offset < delta->span.start_byte)
        return offset;
    size_t past_end = offset - lks_min(offset, delta->span.end_byte);
    return delta->span.start_byte + delta->byte_count + past_end;
}

static bool step(lks_session *session, const lks_input *input)
{
    lks_checker *checker = session->checker;
    if (session->most_steps != 0 && checker->tally.steps >= session->most_steps) {
        session->state = LKS_SESSION_OUT_OF_STEPS;
        return false;
    }
    lks_checker_step(checker, input);
    const lks_change *change = &checker->outcome.change;
    for (size_t i = 0; i < change->delta_count; i++)
        session->caret = follow(session->caret, &change->deltas[i]);
    if (change->scope > session->scope)
        session->scope = change->scope;
    session->was_refused = session->was_refused || checker->outcome.refusal != LKS_OK;
    return conclude_step(session);
}

bool lks_session_open(lks_session *session)
{
    session->checker = lks_checker_open(session->target, session->script, &session->mistake);
    if (session->checker == NULL) {
        session->state = LKS_SESSION_MISTAKE;
        return false;
    }
    session->settings = session->script->settings;
    session->settings.canvas = session->checker->canvas;
    session->settings.view = session->checker->after.view;
    return conclude_step(session);
}

/* Text */

static lks_scan source_of(const lks_session *session)
{
    return lks_buffer_scan(&session->checker->after.source);
}

static bool require_boundary(lks_session *session, const char *field, size_t offset)
{
    lks_scan source = source_of(session);
    if (offset > lks_scan_length(source)) {
        char *cause = lks_sure_format("byte %zu is past the end of the source, which has %zu",
                                      offset, lks_scan_length(source));
        mistake(session, field, cause);
        free(cause);
    } else if (lks_utf8_is_continuation(source.at[offset])) {
        mistake(session, field, "it falls inside a character");
    }
    return is_running(session);
}

static bool find_text(lks_session *session, const char *field, lks_span *span)
{
    const char *needle = session->action->find;
    const char *found = lks_scan_find(source_of(session), needle);
    if (found == NULL)
        return mistake(session, field, "the source does not contain this text");
    *span = lks_span_shift((lks_span){0, strlen(needle)}, (size_t)(found - source_of(session).at));
    return true;
}

static bool place_caret(lks_session *session)
{
    const lks_action *action = session->action;
    lks_span found;
    if (action->find != NULL && find_text(session, "after", &found))
        session->caret = found.end_byte;
    if (action->offset.is_given && require_boundary(session, "offset", action->offset.value))
        session->caret = action->offset.value;
    return is_running(session);
}

static bool type(lks_session *session)
{
    lks_scan text = lks_scan_string(session->action->text);
    lks_input input = {.kind = LKS_DO_TYPE};
    for (bool goes_on = place_caret(session); goes_on && !lks_scan_done(&text);) {
        uint32_t character;
        size_t length = lks_utf8_decode(text.at, lks_scan_length(text), &character);
        input.edit = (lks_edit){{session->caret, session->caret}, text.at, length};
        goes_on = step(session, &input);
        input.continues = true;
        text.at += length;
    }
    return is_running(session);
}

static bool backspace(lks_session *session)
{
    size_t count = session->action->count.is_given ? session->action->count.value : 1;
    lks_input input = {.kind = LKS_DO_BACKSPACE};
    for (bool goes_on = place_caret(session); goes_on && count > 0 && session->caret > 0; count--) {
        size_t start = session->caret - 1;
        while (lks_utf8_is_continuation(source_of(session).at[start]))
            start--;
        input.edit = (lks_edit){{start, session->caret}, "", 0};
        goes_on = step(session, &input);
        input.continues = true;
    }
    return is_running(session);
}

static bool replace(lks_session *session)
{
    const lks_action *action = session->action;
    lks_span span = action->range;
    bool is_placed = action->find != NULL ? find_text(session, "find", &span)
                                          : require_boundary(session, "range", span.start_byte) &&
                                                require_boundary(session, "range", span.end_byte);
    if (!is_placed)
        return false;
    session->caret = span.end_byte;
    lks_input input = {.kind = LKS_DO_REPLACE, .edit = {span, action->text, strlen(action->text)}};
    return step(session, &input);
}

typedef struct offers {
    const char *label; /* The one that is wanted, or NULL. */
    size_t labelled;
    LKS_VECTOR(lks_span) spans;
    lks_strings texts;
} offers;

static void note_offer(void *context, const lks_completion *completion)
{
    offers *list = context;
    if (list->label != NULL && strcmp(list->label, completion->label) == 0)
        list->labelled = list->spans.count;
    LKS_ADD(&list->spans, completion->span);
    LKS_ADD(&list->texts, lks_sure_string(completion->text));
}

/* An index goes round the list, as the arrow keys do. An empty list is a step that does nothing. */
static bool complete(lks_session *session)
{
    const lks_action *action = session->action;
    if (!place_caret(session))
        return false;
    size_t caret = session->caret;
    offers list = {.label = action->text, .labelled = LKS_NOWHERE};
    session->target->complete(session->checker->editor, caret, note_offer, &list);
    lks_input input = {.kind = LKS_DO_COMPLETE, .caret = caret, .edit = {{caret, caret}, "", 0}};
    if (list.label != NULL && list.labelled == LKS_NOWHERE) {
        mistake(session, "label", "no such completion is offered there");
    } else if (list.spans.count > 0) {
        size_t row = list.label != NULL ? list.labelled : action->count.value % list.spans.count;
        input.choice = (int)row;
        input.edit =
            (lks_edit){list.spans.items[row], list.texts.items[row], strlen(list.texts.items[row])};
    }
    bool goes_on = is_running(session) && step(session, &input);
    free(list.spans.items);
    lks_strings_free(&list.texts);
    return goes_on;
}

/* Canvas */

static bool find_element(lks_session *session, const char *field, const char *id, size_t *node)
{
    *node = lks_snapshot_find_named(&session->checker->after.live, id);
    if (*node != LKS_NOWHERE)
        return true;
    lks_buffer cause = LKS_BUFFER;
    lks_buffer_append_string(&cause, "no element has the id ");
    lks_buffer_append_visible(&cause, id, strlen(id), 60);
    mistake(session, field, cause.bytes);
    lks_buffer_free(&cause);
    return false;
}

static bool select_by_ids(lks_session *session)
{
    const lks_strings *ids = &session->action->ids;
    lks_input input = {.kind = LKS_DO_SELECT};
    size_t node;
    for (size_t i = 0; i < ids->count && find_element(session, "ids", ids->items[i], &node); i++)
        LKS_ADD(&input.nodes, session->checker->after.live.nodes.items[node].id);
    bool goes_on = is_running(session) && step(session, &input);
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
    lks_box box = session->target->bounds(checker->editor, tree->nodes.items[node].id);
    for (int i = 0; i < CELLS && box.left <= box.right; i++) {
        int cell = (i + CELLS / 2) % CELLS;
        int row = cell / GRID_SIDE;
        double x = box.left + (box.right - box.left) * (cell % GRID_SIDE + 0.5) / GRID_SIDE;
        double y = box.top + (box.bottom - box.top) * (row + 0.5) / GRID_SIDE;
        if (!(x >= 0 && x < checker->canvas.x && y >= 0 && y < checker->canvas.y))
            continue;
        *at = (lks_pixel){(int)x, (int)y};
        size_t leaf = lks_snapshot_find(tree, session->target->hit_test(checker->editor, *at));
        if (leaf != LKS_NOWHERE && lks_snapshot_contains(tree, node, leaf))
            return true;
    }
    return false;
}

static bool is_within_selection(const lks_moment *now, size_t node)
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
    const lks_moment *now = &session->checker->after;
    lks_node_id id = now->live.nodes.items[node].id;
    lks_input input = {.kind = LKS_DO_SELECT};
    for (size_t i = 0; toggles && i < now->selection.count; i++) {
        if (now->selection.items[i] != id)
            LKS_ADD(&input.nodes, now->selection.items[i]);
    }
    if (!toggles || input.nodes.count == now->selection.count)
        LKS_ADD(&input.nodes, id);
    bool goes_on = step(session, &input);
    free(input.nodes.items);
    return goes_on;
}

/* With real pointer events where the element shows, and through the selection where it does not. */
static bool point_at_id(lks_session *session, lks_input *input)
{
    size_t node;
    if (!find_element(session, "id", session->action->id, &node))
        return false;
    const lks_moment *now = &session->checker->after;
    bool is_exposed = find_exposed_point(session, node, &input->at);
    if (input->kind == LKS_DO_CLICK)
        return is_exposed ? step(session, input) : select_directly(session, node, input->shift);

    size_t leaf =
        is_exposed ? lks_snapshot_find(
                         &now->live, session->target->hit_test(session->checker->editor, input->at))
                   : LKS_NOWHERE;
    if (leaf != node && !is_within_selection(now, node) && !select_directly(session, node, false))
        return false;
    input->grabs_selection = !is_exposed;
    return step(session, input);
}

static bool make_save_path(lks_session *session)
{
    const char *parent = getenv("TMPDIR");
    session->save_folder =
        lks_sure_format("%s/lockstep-XXXXXX", parent && parent[0] ? parent : "/tmp");
    if (mkdtemp(session->save_folder) == NULL) {
        lks_set_error(&session->mistake, "cannot make a folder to save in under TMPDIR: %s",
                      strerror(errno));
        session->mistake.position.line = session->action->line;
        session->state = LKS_SESSION_MISTAKE;
        return false;
    }
    session->save_path = lks_sure_format("%s/saved", session->save_folder);
    return true;
}

static bool perform(lks_session *session, const lks_action *action)
{
    if (action->kind == LKS_DO_TYPE)
        return type(session);
    if (action->kind == LKS_DO_BACKSPACE)
        return backspace(session);
    if (action->kind == LKS_DO_REPLACE)
        return replace(session);
    if (action->kind == LKS_DO_COMPLETE)
        return complete(session);
    if (action->kind == LKS_DO_SELECT)
        return select_by_ids(session);
    if (action->kind == LKS_DO_SAVE && session->save_path == NULL && !make_save_path(session))
        return false;
    lks_input input = {.kind = action->kind,
                       .at = action->kind == LKS_DO_RELEASE ? session->checker->grab.pointer
                                                            : action->at,
                       .by = action->by,
                       .factor = action->factor,
                       .degrees = action->degrees,
                       .choice = action->choice,
                       .property = action->property,
                       .value = action->text,
                       .shift = action->flag,
                       .path = session->save_path};
    return action->id != NULL ? point_at_id(session, &input) : step(session, &input);
}

bool lks_session_act(lks_session *session, const lks_action *action)
{
    session->action = action;
    session->action_count++;
    if (!lks_is_expectation(action->kind)) {
        session->scope = LKS_SCOPE_NONE;
        session->was_refused = false;
        perform(session, action);
    } else if (!lks_checker_expect(session->checker, action, session->scope,
                                   session->was_refused)) {
        session->state = LKS_SESSION_FAILED;
    }
    session->action = NULL;
    return is_running(session);
}

bool lks_session_finish(lks_session *session)
{
    if (!session->checker->is_render_held)
        return true;
    session->most_steps = 0;
    return step(session, &(lks_input){.kind = LKS_DO_SETTLE});
}

bool lks_session_play(lks_session *session)
{
    bool goes_on = lks_session_open(session);
    for (size_t i = 0; goes_on && i < session->script->actions.count; i++)
        goes_on = lks_session_act(session, &session->script->actions.items[i]);
    return goes_on && lks_session_finish(session);
}

void lks_session_close(lks_session *session)
{
    lks_checker_close(session->checker);
    if (session->save_path != NULL) {
        unlink(session->save_path);
        rmdir(session->save_folder);
    }
    free(session->save_path);
    free(session->save_folder);
}

void lks_session_describe_mistake(const lks_session *session, const char *script_path,
                                  lks_buffer *text)
{
    const lks_error *error = &session->mistake;
    const char *document_path = session->script->document_path;
    if (session->checker != NULL)
        lks_buffer_printf(text, "%s:%zu: %s", script_path, error->position.line, error->message);
    else if (document_path != NULL && strncmp(error->message, "field ", strlen("field ")) != 0)
        lks_describe_error(text, document_path, error);
    else
        lks_buffer_printf(text, "%s:1: %s", script_path, error->message);
}
