/* An lks_adapter whose functions are messages to another process. */
#include "targets/adapter/bridge.h"

#include <sys/wait.h>

#include "targets/adapter/conversation.h"
#include "targets/adapter/renderer.h"

enum {
    SECONDS_TO_EXIT = 5,
    /* As the shell reports them. */
    NOT_EXECUTABLE = 126,
    NOT_FOUND = 127,
    /* For the shrinker: about as many bytes as the built-in editor checks in the time of a step. */
    STEP_COST = 20 * 1000,
    STEP_COST_WITH_PIXELS = 150 * 1000
};

typedef struct bridge bridge;

/* One of the adapter's two editors. Its source is needed to convert offsets. */
typedef struct slot {
    bridge *owner;
    const char *name;
    lks_buffer source;
} slot;

struct bridge {
    lks_adapted_renderer renderer; /* An editor needs only its `adapted`. */
    lks_conversation conversation;
    lks_greeting greeting;
    lks_malfunction greeting_malfunction;
    lks_adapter adapter;
    slot live;
    slot fresh;
};

static cJSON *message(const char *op, const slot *editor)
{
    cJSON *request = cJSON_CreateObject();
    cJSON_AddStringToObject(request, "op", op);
    cJSON_AddStringToObject(request, "editor", editor->name);
    return request;
}

static cJSON *ask(void *host, cJSON *request)
{
    bridge *self = host;
    return lks_conversation_ask(&self->conversation, request);
}

static bool order(const slot *editor, cJSON *request)
{
    cJSON *reply = ask(editor->owner, request);
    bool is_taken = reply != NULL && !lks_reply_says(reply, "refused");
    cJSON_Delete(reply);
    return is_taken;
}

static void question(cJSON *request, const slot *editor, lks_reply_reader *read, lks_answer *answer)
{
    cJSON *reply = ask(editor->owner, request);
    bool has_offsets = read == lks_read_tree_reply || read == lks_read_diagnostics_reply;
    lks_unit_table units = {0};
    if (has_offsets)
        units = lks_unit_table_make(lks_buffer_scan(&editor->source), editor->owner->greeting.unit);
    if (reply != NULL)
        read(reply, &units, answer);
    free(units.offsets.items);
    cJSON_Delete(reply);
}

static void add_pair(cJSON *request, const char *name, double x, double y)
{
    lks_json_add_numbers(request, name, (double[]){x, y}, 2);
}

static void *load(void *host, const lks_load *what)
{
    bridge *self = host;
    slot *editor = what->is_fresh ? &self->fresh : &self->live;
    lks_buffer_set(&editor->source, (lks_scan){what->source, what->source + what->byte_count});
    cJSON *request = message("load", editor);
    cJSON_AddStringToObject(request, "source", what->source);
    add_pair(request, "canvas", what->width, what->height);
    return order(editor, request) ? editor : NULL;
}

/* The next load takes its place. */
static void close_slot(void *editor)
{
    (void)editor;
}

static bool edit(void *handle, const lks_edit *change)
{
    slot *editor = handle;
    lks_scan source = lks_buffer_scan(&editor->source);
    char *text = lks_xstrdup_scan((lks_scan){change->bytes, change->bytes + change->byte_count});
    cJSON *request = message("edit", editor);
    lks_json_add_count(
        request, "start",
        lks_units_before(source, change->span.start_byte, editor->owner->greeting.unit));
    lks_json_add_count(
        request, "end",
        lks_units_before(source, change->span.end_byte, editor->owner->greeting.unit));
    cJSON_AddStringToObject(request, "text", text);
    free(text);
    bool is_taken = order(editor, request);
    if (is_taken)
        lks_buffer_splice(&editor->source, *change);
    return is_taken;
}

static bool pointer(void *editor, lks_pointer_event event, int x, int y, bool shift)
{
    static const char *const ops[] = {[LKS_POINTER_PRESS] = "press",
                                      [LKS_POINTER_MOVE] = "move",
                                      [LKS_POINTER_RELEASE] = "release"};
    cJSON *request = message(ops[event], editor);
    add_pair(request, "at", x, y);
    cJSON_AddBoolToObject(request, "shift", shift);
    return order(editor, request);
}

static bool view(void *editor, double zoom, double pan_x, double pan_y)
{
    cJSON *request = message("view", editor);
    lks_json_add_numbers(request, "zoom", &zoom, 1);
    add_pair(request, "pan", pan_x, pan_y);
    return order(editor, request);
}

static bool select_nodes(void *editor, const long *numbers, size_t count)
{
    cJSON *request = message("select", editor);
    cJSON *nodes = cJSON_AddArrayToObject(request, "nodes");
    for (size_t i = 0; i < count; i++)
        cJSON_AddItemToArray(nodes, cJSON_CreateNumber((double)numbers[i]));
    return order(editor, request);
}

static bool command(void *editor, const char *name, const char *to)
{
    cJSON *request = message(name, editor);
    if (to != NULL)
        cJSON_AddStringToObject(request, "to", to);
    return order(editor, request);
}

static void source(void *handle, lks_answer *answer)
{
    slot *editor = handle;
    question(message("source", editor), editor, lks_read_source_reply, answer);
    lks_buffer_set(&editor->source, lks_buffer_scan(answer->text));
}

static void tree(void *editor, lks_answer *answer)
{
    question(message("tree", editor), editor, lks_read_tree_reply, answer);
}

static void diagnostics(void *editor, lks_answer *answer)
{
    question(message("diagnostics", editor), editor, lks_read_diagnostics_reply, answer);
}

static void selection(void *editor, lks_answer *answer)
{
    question(message("selection", editor), editor, lks_read_selection_reply, answer);
}

static void hit(void *editor, int x, int y, lks_answer *answer)
{
    cJSON *request = message("hit", editor);
    add_pair(request, "at", x, y);
    question(request, editor, lks_read_hit_reply, answer);
}

static void pixels(void *editor, lks_answer *answer)
{
    question(message("pixels", editor), editor, lks_read_pixels_reply, answer);
}

static void before_session(void *host, const lks_script_settings *settings)
{
    bridge *self = host;
    if (lks_malfunction_is_raised(&self->greeting_malfunction))
        self->renderer.adapted.malfunction = self->greeting_malfunction;
    else
        lks_conversation_begin_session(&self->conversation, settings);
}

static const char *errors(const lks_target *target);

/* NULL for a target of another kind. */
static bridge *bridge_of(const lks_target *target)
{
    if (target == NULL || target->process.errors != errors)
        return NULL;
    const lks_adapted *adapted = target->context;
    return adapted->host;
}

static const char *errors(const lks_target *target)
{
    return lks_buffer_string(&bridge_of(target)->conversation.child.errors);
}

static void release(const lks_target *target)
{
    lks_bridge_stop(target);
}

static void free_bridge(bridge *self)
{
    lks_conversation_free(&self->conversation);
    lks_buffer_free(&self->live.source);
    lks_buffer_free(&self->fresh.source);
    free(self);
}

static void destroy(const lks_target *target)
{
    lks_bridge_stop(target);
    free_bridge(bridge_of(target));
}

static const lks_target *make_target(bridge *self)
{
    const lks_greeting *greeting = &self->greeting;
    self->adapter = (lks_adapter){.name = greeting->name,
                                  .close = close_slot,
                                  .edit = edit,
                                  .pointer = pointer,
                                  .view = view,
                                  .select = select_nodes,
                                  .command = command,
                                  .source = source,
                                  .tree = tree,
                                  .diagnostics = diagnostics,
                                  .selection = selection,
                                  .hit = hit,
                                  .pixels = pixels};
    lks_target *target =
        greeting->is_renderer
            ? lks_adapt_renderer(&self->renderer, greeting->name, ask)
            : lks_adapt(&self->renderer.adapted, &self->adapter, greeting->capabilities);
    target->version = greeting->version;
    target->tolerance = greeting->tolerance;
    target->process.is_guarded = true;
    target->process.step_cost =
        lks_includes(greeting->capabilities, LKS_SHOWS_PIXELS) ? STEP_COST_WITH_PIXELS : STEP_COST;
    target->process.release = release;
    target->process.errors = errors;
    target->destroy = destroy;
    return target;
}

const lks_target *lks_bridge_open(const lks_target_request *request, lks_buffer *problem)
{
    bridge *self = lks_xcalloc(1, sizeof *self);
    lks_adapted *adapted = &self->renderer.adapted;
    *adapted = (lks_adapted){.host = self, .load = load, .before_session = before_session};
    self->live = (slot){self, "live", LKS_BUFFER};
    self->fresh = (slot){self, "fresh", LKS_BUFFER};
    self->conversation =
        lks_conversation_make(request->value, request->limits, request->tap, &adapted->malfunction);
    lks_child *child = &self->conversation.child;
    /* The first start may install things, and the user should see why it takes long. */
    child->passes_errors_on = true;
    lks_conversation_start(&self->conversation, &self->greeting);
    child->passes_errors_on = false;
    if (!lks_malfunction_is_raised(&adapted->malfunction))
        return make_target(self);

    if (WIFEXITED(child->ending) &&
        (WEXITSTATUS(child->ending) == NOT_FOUND || WEXITSTATUS(child->ending) == NOT_EXECUTABLE)) {
        lks_buffer_printf(problem, "%s: the shell cannot run ", request->option);
        lks_append_shell_word(problem, request->value);
        free_bridge(self);
        return NULL;
    }
    self->greeting_malfunction = adapted->malfunction;
    self->greeting = (lks_greeting){.name = "unknown"};
    return make_target(self);
}

bool lks_bridge_is_greeted(const lks_target *target)
{
    const bridge *self = bridge_of(target);
    return self == NULL || !lks_malfunction_is_raised(&self->greeting_malfunction);
}

lks_offset_unit *lks_bridge_unit(const lks_target *target)
{
    bridge *self = bridge_of(target);
    return self != NULL ? &self->greeting.unit : NULL;
}

bool lks_bridge_stop(const lks_target *target)
{
    bridge *self = bridge_of(target);
    return self == NULL || lks_child_stop(&self->conversation.child, SECONDS_TO_EXIT);
}
