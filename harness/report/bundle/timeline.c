#include "report/bundle/timeline.h"

#include "base/hash.h"
#include "report/bundle/excerpt.h"
#include "report/bundle/step_log.h"
#include "report/bundle/words.h"

enum {
    MOST_LISTED = 12
};

static void add_pixel(cJSON *object, const char *name, lks_pixel pixel)
{
    lks_json_add_numbers(object, name, (double[]){pixel.x, pixel.y}, 2);
}

/* Frees the lines. */
static void add_list(cJSON *step, const char *name, lks_strings *lines)
{
    cJSON *list = cJSON_AddArrayToObject(step, name);
    for (size_t i = 0; i < lines->count; i++)
        cJSON_AddItemToArray(list, cJSON_CreateString(lines->items[i]));
    lks_strings_free(lines);
}

/* A node that has gone is named as it was. */
static void describe_id(const lks_checker *checker, lks_node_id id, lks_buffer *words)
{
    const lks_snapshot *tree = &checker->after.live;
    if (lks_snapshot_find(tree, id) == LKS_NOWHERE)
        tree = &checker->before.live;
    lks_describe_node(tree, lks_snapshot_find(tree, id), words);
}

static char *describe_mutation(const lks_checker *checker, const lks_mutation *mutation)
{
    static const char *const verbs[] = {[LKS_MUTATION_ATTRIBUTE_SET] = "set ",
                                        [LKS_MUTATION_ATTRIBUTE_REMOVED] = "remove ",
                                        [LKS_MUTATION_VALUE_CHANGED] = "set ",
                                        [LKS_MUTATION_NODE_INSERTED] = "insert ",
                                        [LKS_MUTATION_NODE_REMOVED] = "remove ",
                                        [LKS_MUTATION_SUBTREE_REPLACED] = "subtree replaced: "};
    lks_mutation_kind kind = mutation->kind;
    if (kind == LKS_MUTATION_DIAGNOSTIC_CHANGED)
        return lks_xformat("diagnostic %s", mutation->value != NULL ? "changed" : "cleared");
    lks_buffer words = LKS_BUFFER;
    lks_buffer_append_string(&words, verbs[kind]);
    if (kind == LKS_MUTATION_ATTRIBUTE_SET || kind == LKS_MUTATION_ATTRIBUTE_REMOVED) {
        lks_describe_text(lks_scan_string(mutation->name), &words);
        lks_buffer_append_string(&words, " of ");
    }
    describe_id(checker, mutation->node, &words);
    if (kind == LKS_MUTATION_ATTRIBUTE_SET || kind == LKS_MUTATION_VALUE_CHANGED) {
        lks_buffer_append_string(&words, " to ");
        lks_describe_text(lks_scan_string(mutation->value), &words);
    } else if (kind == LKS_MUTATION_NODE_INSERTED || kind == LKS_MUTATION_NODE_REMOVED) {
        lks_buffer_append_string(&words, kind == LKS_MUTATION_NODE_INSERTED ? " in " : " from ");
        describe_id(checker, mutation->parent, &words);
    }
    return words.bytes;
}

static void add_reparse(cJSON *step, const lks_checker *checker)
{
    const lks_change *change = &checker->outcome.change;
    cJSON_AddStringToObject(step, "scope", lks_scope_name(change->scope));
    lks_strings lines = {0};
    for (size_t i = 0; i < lks_min(change->mutation_count, MOST_LISTED); i++)
        LKS_ADD(&lines, describe_mutation(checker, &change->mutations[i]));
    lks_count_the_rest(&lines, change->mutation_count);
    add_list(step, "mutations", &lines);
}

static void add_state(cJSON *step, const lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    lks_strings lines = {0};
    for (size_t i = 0; i < lks_min(now->selection.count, MOST_LISTED); i++) {
        lks_buffer words = LKS_BUFFER;
        lks_describe_node(&now->live, lks_snapshot_find(&now->live, now->selection.items[i]),
                          &words);
        LKS_ADD(&lines, words.bytes);
    }
    lks_count_the_rest(&lines, now->selection.count);
    if (lines.count > 0)
        add_list(step, "selection", &lines);

    /* A language's tool is asked only once every check has held. */
    if (lks_has(checker, LKS_SHOWS_DIAGNOSTICS) ||
        (lks_has(checker, LKS_HAS_TOOL) && checker->failure.invariant == NULL)) {
        lines = lks_list_diagnostics(checker, MOST_LISTED);
        add_list(step, "diagnostics", &lines);
    }
    if (lks_is_source_malformed(checker))
        cJSON_AddStringToObject(step, "malformed",
                                now->is_comparable || lks_has(checker, LKS_HAS_TOOL)
                                    ? "malformed"
                                    : "malformed, so not compared");
    if (checker->is_render_held)
        cJSON_AddTrueToObject(step, "held");
}

static void add_key(cJSON *step, const lks_session *session)
{
    const lks_input *input = session->checker->input;
    const lks_action *action = session->action;
    lks_buffer words = LKS_BUFFER;
    if (input->kind == LKS_DO_TYPE && strlen(action->text) > input->edit.byte_count) {
        lks_buffer_append_string(&words, "key ");
        lks_describe_text((lks_scan){input->edit.bytes, input->edit.bytes + input->edit.byte_count},
                          &words);
    } else if (input->kind == LKS_DO_BACKSPACE && action->count.value > 1) {
        lks_buffer_append_string(&words, "over ");
        lks_describe_text(lks_buffer_part(&session->checker->before.source, input->edit.span),
                          &words);
    } else if (action->id != NULL && input->kind == LKS_DO_SELECT) {
        lks_buffer_append_string(&words, "selecting it directly");
    }
    if (words.size > 0)
        cJSON_AddStringToObject(step, "key", words.bytes);
    lks_buffer_free(&words);
}

static void add_pointer(cJSON *step, const lks_annotations *annotations)
{
    cJSON *pointer = cJSON_AddObjectToObject(step, "pointer");
    add_pixel(pointer, "at", annotations->pointer);
    add_pixel(pointer, "from", annotations->stroke_start);
    cJSON_AddBoolToObject(pointer, "down", annotations->is_pointer_down);
}

static cJSON *describe_step(const lks_session *session, const lks_annotations *annotations)
{
    const lks_checker *checker = session->checker;
    bool gives_reasons = lks_has(checker, LKS_PROMISES_DELTAS);
    cJSON *step = cJSON_CreateObject();
    lks_json_add_count(step, "step", checker->tally.steps);
    lks_json_add_count(step, "action", session->action != NULL ? session->action_count : 0);
    cJSON_AddItemToObject(step, "source", lks_excerpt_source(checker, annotations));
    if (session->action != NULL)
        add_key(step, session);
    if (checker->input != NULL && lks_has(checker, LKS_PROMISES_SCOPES))
        add_reparse(step, checker);
    if (checker->outcome.refusal != LKS_OK)
        cJSON_AddStringToObject(step, "refusal",
                                gives_reasons ? lks_refusal_reason(&checker->outcome)
                                              : "by the editor");
    if (annotations->has_pointer)
        add_pointer(step, annotations);
    add_state(step, checker);
    return step;
}

/* Each picture is sent once, however many steps show it. */
static void add_picture(lks_timeline *timeline, cJSON *object, const char *name, lks_pixel size,
                        const uint32_t *pixels)
{
    uint64_t hash = lks_hash_bytes(0, pixels, (size_t)size.x * (size_t)size.y * sizeof *pixels);
    lks_json_add_uint64(object, name, hash);
    for (size_t i = 0; i < timeline->sent_pictures.count; i++) {
        if (timeline->sent_pictures.items[i] == hash)
            return;
    }
    LKS_ADD(&timeline->sent_pictures, hash);
    lks_buffer png = LKS_BUFFER;
    lks_encode_preview(size, pixels, &png);
    lks_message_send(timeline->channel,
                     (lks_message){LKS_MESSAGE_PICTURE, hash, lks_buffer_scan(&png)});
    lks_buffer_free(&png);
}

static void send_canvas(lks_timeline *timeline, const lks_checker *checker, const uint32_t *pixels)
{
    cJSON *canvas = cJSON_CreateObject();
    add_pixel(canvas, "size", checker->canvas);
    add_picture(timeline, canvas, "picture", checker->canvas, pixels);
    cJSON *list = cJSON_AddArrayToObject(canvas, "boxes");
    lks_boxes boxes = lks_selection_boxes(checker);
    for (size_t i = 0; i < boxes.count; i++) {
        lks_box box = boxes.items[i];
        double sides[] = {box.left, box.top, box.right, box.bottom};
        cJSON_AddItemToArray(list, cJSON_CreateDoubleArray(sides, LKS_COUNT(sides)));
    }
    free(boxes.items);
    lks_message_send_json(timeline->channel, LKS_MESSAGE_CANVAS, checker->tally.steps, canvas);
}

static bool covers(const lks_timeline *timeline, uint64_t step)
{
    return step >= timeline->first_step && step - timeline->first_step <= LKS_MOST_TIMELINE_STEPS;
}

void lks_timeline_add_step(lks_timeline *timeline, const lks_session *session)
{
    const lks_checker *checker = session->checker;
    if (checker->failure.is_fatal)
        return;
    lks_annotate_step(&timeline->annotations, checker);
    if (!covers(timeline, checker->tally.steps))
        return;
    lks_message_send_json(timeline->channel, LKS_MESSAGE_STEP, checker->tally.steps,
                          describe_step(session, &timeline->annotations));
    const uint32_t *pixels = session->state != LKS_SESSION_FAILED ? lks_live_pixels(checker) : NULL;
    if (pixels != NULL)
        send_canvas(timeline, checker, pixels);
}

/* There must be one. */
static lks_pixel first_difference(const lks_picture *live, const lks_picture *reference)
{
    int index = 0;
    while (live->pixels[index] == reference->pixels[index])
        index++;
    return (lks_pixel){index % live->size.x, index / live->size.x};
}

void lks_timeline_add_failing_state(lks_timeline *timeline, const lks_checker *checker,
                                    const lks_picture *live, const lks_picture *reference)
{
    if (live->pixels == NULL || !covers(timeline, checker->tally.steps))
        return;
    send_canvas(timeline, checker, live->pixels);
    lks_picture difference;
    cJSON *comparison = cJSON_CreateObject();
    size_t count = lks_make_difference(live, reference, &difference);
    lks_json_add_count(comparison, "differing", count);
    if (count > 0)
        add_pixel(comparison, "first", first_difference(live, reference));
    add_pixel(comparison, "size", live->size);
    add_picture(timeline, comparison, "live", live->size, live->pixels);
    add_picture(timeline, comparison, "reference", live->size, reference->pixels);
    add_picture(timeline, comparison, "diff", live->size, difference.pixels);
    free(difference.pixels);
    lks_message_send_json(timeline->channel, LKS_MESSAGE_COMPARISON, 0, comparison);
}

void lks_timeline_free(lks_timeline *timeline)
{
    free(timeline->sent_pictures.items);
}
