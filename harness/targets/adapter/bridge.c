#include "targets/adapter/bridge.h"

#include <sys/wait.h>

#include "targets/adapter/adapted.h"
#include "targets/adapter/child.h"
#include "targets/adapter/malfunction.h"
#include "targets/adapter/renderer.h"
#include "targets/adapter/replies.h"

enum {
    SHOWN_BYTES = 120,
    SECONDS_TO_EXIT = 5,
    /* As the shell reports them. */
    NOT_EXECUTABLE = 126,
    NOT_FOUND = 127,
    /* For the shrinker: about as many bytes as the built-in editor checks in the time of a step. */
    STEP_COST = 20 * 1000,
    STEP_COST_WITH_PIXELS = 150 * 1000
};

/* One of the adapter's two editors. Its source is needed to convert offsets. */
typedef struct slot {
    const char *name;
    lks_buffer source;
} slot;

static struct {
    const char *command;
    lks_bridge_tap *tap;
    lks_child child;
    lks_greeting greeting;
    lks_malfunction greeting_malfunction;
    double start_seconds;
    lks_adapter adapter;
    slot live;
    slot fresh;
} bridge;

static cJSON *message(const char *op, const slot *editor)
{
    cJSON *request = cJSON_CreateObject();
    cJSON_AddStringToObject(request, "op", op);
    if (editor != NULL)
        cJSON_AddStringToObject(request, "editor", editor->name);
    return request;
}

static void raise_not_json(const char *op, lks_scan text)
{
    bool seems_whole = lks_scan_length(text) > 1 && text.at[0] == '{' && text.end[-1] == '}';
    lks_buffer shown = LKS_BUFFER;
    lks_buffer_append_visible(&shown, text.at, lks_scan_length(text), SHOWN_BYTES);
    lks_malfunction_raise(
        "protocol", "not-json", "the answer to %s is not one JSON object on a line%s: %s", op,
        seems_whole ? ", or holds U+0000 or half a surrogate pair, or is nested over 1,000 deep"
                    : "",
        shown.size > 0 ? shown.bytes : "an empty line");
    lks_buffer_free(&shown);
}

static void raise_error(const char *op, const cJSON *error)
{
    char *text = cJSON_IsString(error) ? lks_xstrdup_scan(lks_scan_string(error->valuestring))
                                       : lks_xnonnull(cJSON_PrintUnformatted(error));
    char *cause = lks_xformat("error-in-%s", op);
    lks_buffer shown = LKS_BUFFER;
    lks_buffer_append_visible(&shown, text, strcspn(text, "\n"), (size_t)2 * SHOWN_BYTES);
    lks_malfunction_raise("crash", cause, "the target answered %s with an error: %s", op,
                          lks_buffer_string(&shown));
    /* The rest may be a stack trace. */
    lks_buffer_printf(&bridge.child.errors, "%.4000s\n", text);
    lks_buffer_free(&shown);
    free(cause);
    free(text);
}

/* Many languages write null or false for what is not there. */
static bool says(const cJSON *reply, const char *name)
{
    const cJSON *member = lks_json_member(reply, name);
    return member != NULL && !cJSON_IsNull(member) && !cJSON_IsFalse(member);
}

static cJSON *parse_reply(const char *op, const lks_buffer *line)
{
    lks_scan text = lks_scan_trimmed(lks_buffer_scan(line));
    const char *stop = NULL;
    cJSON *reply = lks_json_parse_start(text, &stop);
    if (!cJSON_IsObject(reply) || stop != text.end || lks_json_find_nul(text) != NULL)
        raise_not_json(op, text);
    else if (says(reply, "error"))
        raise_error(op, lks_json_member(reply, "error"));
    return reply;
}

/* Takes the request. NULL if the adapter is in trouble. It is then stopped, unless it has itself
 * told of an error: it is still in step, and starting a browser again for each trial takes long. */
static cJSON *ask(cJSON *request)
{
    char *op = lks_xstrdup(lks_json_member(request, "op")->valuestring);
    lks_buffer line = LKS_BUFFER;
    lks_buffer answer = LKS_BUFFER;
    lks_json_finish(request, false, &line);
    cJSON *reply = NULL;
    if (lks_malfunction_now() == NULL && bridge.tap != NULL)
        bridge.tap(true, lks_buffer_scan(&line));
    if (lks_malfunction_now() == NULL &&
        lks_child_ask(&bridge.child, op, lks_buffer_scan(&line), &answer)) {
        if (bridge.tap != NULL)
            bridge.tap(false, lks_buffer_scan(&answer));
        reply = parse_reply(op, &answer);
    }
    if (lks_malfunction_now() != NULL) {
        if (!says(reply, "error") || bridge.child.is_starting)
            lks_child_stop(&bridge.child, 0);
        cJSON_Delete(reply);
        reply = NULL;
    }
    lks_buffer_free(&answer);
    lks_buffer_free(&line);
    free(op);
    return reply;
}

static bool order(cJSON *request)
{
    cJSON *reply = ask(request);
    bool is_taken = reply != NULL && !says(reply, "refused");
    cJSON_Delete(reply);
    return is_taken;
}

static void question(cJSON *request, const slot *editor, lks_reply_reader *read, lks_answer *answer)
{
    cJSON *reply = ask(request);
    bool has_offsets = read == lks_read_tree_reply || read == lks_read_diagnostics_reply;
    lks_unit_table units = {0};
    if (has_offsets)
        units = lks_unit_table_make(lks_buffer_scan(&editor->source), bridge.greeting.unit);
    if (reply != NULL)
        read(reply, &units, answer);
    free(units.offsets.items);
    cJSON_Delete(reply);
}

static void add_pair(cJSON *request, const char *name, double x, double y)
{
    lks_json_add_numbers(request, name, (double[]){x, y}, 2);
}

static void *load(const lks_load *what)
{
    slot *editor = what->is_fresh ? &bridge.fresh : &bridge.live;
    lks_buffer_set(&editor->source, (lks_scan){what->source, what->source + what->byte_count});
    cJSON *request = message("load", editor);
    cJSON_AddStringToObject(request, "source", what->source);
    add_pair(request, "canvas", what->width, what->height);
    return order(request) ? editor : NULL;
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
    lks_json_add_count(request, "start",
                       lks_units_before(source, change->span.start_byte, bridge.greeting.unit));
    lks_json_add_count(request, "end",
                       lks_units_before(source, change->span.end_byte, bridge.greeting.unit));
    cJSON_AddStringToObject(request, "text", text);
    free(text);
    bool is_taken = order(request);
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
    return order(request);
}

static bool view(void *editor, double zoom, double pan_x, double pan_y)
{
    cJSON *request = message("view", editor);
    lks_json_add_numbers(request, "zoom", &zoom, 1);
    add_pair(request, "pan", pan_x, pan_y);
    return order(request);
}

static bool select_nodes(void *editor, const long *numbers, size_t count)
{
    cJSON *request = message("select", editor);
    cJSON *nodes = cJSON_AddArrayToObject(request, "nodes");
    for (size_t i = 0; i < count; i++)
        cJSON_AddItemToArray(nodes, cJSON_CreateNumber((double)numbers[i]));
    return order(request);
}

static bool command(void *editor, const char *name, const char *to)
{
    cJSON *request = message(name, editor);
    if (to != NULL)
        cJSON_AddStringToObject(request, "to", to);
    return order(request);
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

static void start_and_greet(lks_greeting *greeting)
{
    if (!lks_child_start(&bridge.child, bridge.command))
        return;
    cJSON *request = message("hello", NULL);
    cJSON_AddNumberToObject(request, "lockstep", LKS_PROTOCOL_VERSION);
    bridge.child.seconds = bridge.start_seconds;
    bridge.child.is_starting = true;
    cJSON *reply = ask(request);
    bridge.child.is_starting = false;
    lks_buffer problem = LKS_BUFFER;
    if (reply != NULL && !lks_read_greeting(reply, greeting, &problem)) {
        lks_malfunction_raise("protocol", "bad-answer", "the answer to hello is wrong: %s",
                              problem.bytes);
        lks_child_stop(&bridge.child, 0);
    }
    lks_buffer_free(&problem);
    cJSON_Delete(reply);
}

static void before_session(const lks_script_settings *settings)
{
    const lks_malfunction *earlier = &bridge.greeting_malfunction;
    if (earlier->invariant != NULL) {
        lks_malfunction_raise(earlier->invariant, earlier->cause, "%s", earlier->message);
        return;
    }
    lks_buffer_truncate(&bridge.child.errors, 0);
    bridge.child.megabytes = lks_memory_limit(settings);
    lks_greeting same;
    if (bridge.child.process == 0)
        start_and_greet(&same);
    bridge.child.seconds = lks_step_limit(settings);
}

static void release(void)
{
    lks_child_stop(&bridge.child, SECONDS_TO_EXIT);
}

static const char *errors(void)
{
    return lks_buffer_string(&bridge.child.errors);
}

static const lks_target *make_target(void)
{
    lks_capabilities capabilities = bridge.greeting.capabilities;
    bridge.adapter = (lks_adapter){.name = bridge.greeting.name,
                                   .load = load,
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
    lks_target *target = bridge.greeting.is_renderer
                             ? lks_adapt_renderer(bridge.greeting.name, ask, before_session)
                             : lks_adapt(&bridge.adapter, capabilities, before_session);
    target->version = bridge.greeting.version;
    target->tolerance = bridge.greeting.tolerance;
    target->process.is_guarded = true;
    target->process.step_cost =
        lks_includes(capabilities, LKS_SHOWS_PIXELS) ? STEP_COST_WITH_PIXELS : STEP_COST;
    target->process.release = release;
    target->process.errors = errors;
    return target;
}

const lks_target *lks_bridge_open(const char *command_line, const lks_script_settings *limits,
                                  lks_bridge_tap *tap, lks_buffer *problem)
{
    bridge.command = command_line;
    bridge.tap = tap;
    bridge.start_seconds = lks_step_limit(limits);
    bridge.live = (slot){"live", LKS_BUFFER};
    bridge.fresh = (slot){"fresh", LKS_BUFFER};
    bridge.child = (lks_child){
        .unread = LKS_BUFFER, .errors = LKS_BUFFER, .megabytes = lks_memory_limit(limits)};
    /* The first start may install things, and the user should see why it takes long. */
    bridge.child.passes_errors_on = true;
    start_and_greet(&bridge.greeting);
    bridge.child.passes_errors_on = false;
    if (lks_malfunction_now() == NULL)
        return make_target();

    int ending = bridge.child.ending;
    if (WIFEXITED(ending) &&
        (WEXITSTATUS(ending) == NOT_FOUND || WEXITSTATUS(ending) == NOT_EXECUTABLE)) {
        lks_buffer_append_string(problem, "--target: the shell cannot run ");
        lks_append_shell_word(problem, command_line);
        return NULL;
    }
    bridge.greeting_malfunction = *lks_malfunction_now();
    bridge.greeting = (lks_greeting){.name = "unknown"};
    return make_target();
}

bool lks_bridge_is_greeted(void)
{
    return bridge.greeting_malfunction.invariant == NULL;
}

bool lks_bridge_close(void)
{
    bool has_left = lks_child_stop(&bridge.child, SECONDS_TO_EXIT);
    lks_buffer_free(&bridge.child.unread);
    lks_buffer_free(&bridge.child.errors);
    lks_buffer_free(&bridge.live.source);
    lks_buffer_free(&bridge.fresh.source);
    return has_left;
}
