#include "report/bundle/words.h"

#include "base/utf8.h"
#include "script/schema.h"
#include "support/json.h"

enum {
    SHOWN_BYTES = 60,
    SHOWN_NAME_BYTES = 30,
    MOST_NAMED = 3
};

static void add_name(const char *name, lks_buffer *words)
{
    lks_buffer_append_visible(words, name, strlen(name), SHOWN_NAME_BYTES);
}

void lks_describe_text(lks_scan text, lks_buffer *words)
{
    lks_buffer_append_byte(words, '`');
    lks_buffer_append_visible(words, text.at, lks_scan_length(text), SHOWN_BYTES);
    lks_buffer_append_byte(words, '`');
}

static void add_text(const char *lead, const char *text, lks_buffer *words)
{
    lks_buffer_append_string(words, lead);
    lks_describe_text(lks_scan_string(text), words);
}

static void add_pixel(const char *lead, lks_pixel pixel, lks_buffer *words)
{
    lks_buffer_printf(words, "%s%d, %d", lead, pixel.x, pixel.y);
}

void lks_describe_node(const lks_snapshot *tree, size_t node, lks_buffer *words)
{
    static const char *const kinds[] = {
        [LKS_NODE_DOCUMENT] = "the document",      [LKS_NODE_TEXT] = "text",
        [LKS_NODE_CDATA] = "a CDATA section",      [LKS_NODE_COMMENT] = "a comment",
        [LKS_NODE_INSTRUCTION] = "an instruction", [LKS_NODE_DECLARATION] = "the declaration",
        [LKS_NODE_DOCTYPE] = "the DOCTYPE",        [LKS_NODE_ENTITY] = "an entity reference"};
    const lks_snapshot_node *named = node != LKS_NOWHERE ? &tree->nodes.items[node] : NULL;
    if (named == NULL || named->kind != LKS_NODE_ELEMENT) {
        lks_buffer_append_string(words, named != NULL ? kinds[named->kind] : "a dead node");
        return;
    }
    lks_buffer_append_byte(words, '<');
    add_name(lks_snapshot_string(tree, named->name), words);
    const char *id = lks_snapshot_value_of(tree, node, "id");
    if (id != NULL) {
        lks_buffer_append_string(words, " id=\"");
        add_name(id, words);
        lks_buffer_append_byte(words, '"');
    }
    lks_buffer_append_byte(words, '>');
}

/* What comes before an item of a list: "a, b and c". */
static const char *separator(size_t index, size_t count)
{
    if (index == 0)
        return " ";
    return index + 1 < count ? ", " : " and ";
}

static void add_selection(const lks_step_snapshot *state, const char *otherwise, lks_buffer *words)
{
    size_t count = state != NULL ? state->selection.count : 0;
    if (count == 0)
        lks_buffer_append_string(words, otherwise);
    if (count > MOST_NAMED)
        lks_buffer_printf(words, " %zu elements", count);
    for (size_t i = 0; count <= MOST_NAMED && i < count; i++) {
        lks_buffer_append_string(words, separator(i, count));
        lks_describe_node(&state->live, lks_snapshot_find(&state->live, state->selection.items[i]),
                          words);
    }
}

static void add_ids(const lks_strings *ids, lks_buffer *words)
{
    if (ids->count == 0)
        lks_buffer_append_string(words, " nothing");
    if (ids->count > MOST_NAMED)
        lks_buffer_printf(words, " %zu elements", ids->count);
    for (size_t i = 0; ids->count <= MOST_NAMED && i < ids->count; i++) {
        lks_buffer_printf(words, "%s#", separator(i, ids->count));
        add_name(ids->items[i], words);
    }
}

static size_t innermost_element(const lks_snapshot *tree, lks_span span)
{
    for (size_t i = tree->elements.count; i-- > 0;) {
        const lks_snapshot_node *node = &tree->nodes.items[tree->elements.items[i]];
        if (node->has_spans && node->spans.whole.start_byte < span.start_byte &&
            span.end_byte < node->spans.whole.end_byte)
            return tree->elements.items[i];
    }
    return LKS_NOWHERE;
}

/* The offset, and the element and attribute around it, or failing those its line. */
static void add_place(lks_span span, const lks_step_snapshot *state, lks_buffer *words)
{
    lks_buffer_printf(words, " at byte %zu", span.start_byte);
    if (state == NULL || span.end_byte > state->source.size)
        return;
    const lks_snapshot *tree = &state->live;
    size_t element = state->gaps.count == 0 ? innermost_element(tree, span) : LKS_NOWHERE;
    const lks_snapshot_node *node = element != LKS_NOWHERE ? &tree->nodes.items[element] : NULL;
    /* A node of another language has no tags and attributes to be named by. */
    if (node == NULL || state->source.bytes[node->spans.whole.start_byte] != '<') {
        size_t line = lks_utf8_position(state->source.bytes, span.start_byte).line;
        if (line > 1)
            lks_buffer_printf(words, ", on line %zu", line);
        return;
    }
    lks_buffer_append_string(words, ", in ");
    for (size_t i = 0; i < node->attribute_count; i++) {
        const lks_snapshot_attribute *attribute =
            &tree->attributes.items[node->first_attribute + i];
        if (lks_span_contains(lks_span_shift(attribute->value_span, node->spans.whole.start_byte),
                              span)) {
            add_name(lks_snapshot_string(tree, attribute->name), words);
            lks_buffer_append_string(words, " of ");
        }
    }
    lks_describe_node(tree, element, words);
}

static void add_caret(const lks_action *action, const lks_step_snapshot *state, lks_buffer *words)
{
    if (action->find != NULL)
        add_text(" after ", action->find, words);
    else if (action->offset.is_given)
        add_place((lks_span){action->offset.value, action->offset.value}, state, words);
}

static void describe_replacement(const lks_action *action, const lks_step_snapshot *state,
                                 lks_buffer *words)
{
    size_t length = lks_span_length(action->range);
    if (action->find == NULL && length == 0) {
        add_text("insert ", action->text, words);
        add_place(action->range, state, words);
        return;
    }
    lks_buffer_append_string(words, action->text[0] != '\0' ? "replace " : "remove ");
    if (action->find != NULL)
        lks_describe_text(lks_scan_string(action->find), words);
    else if (state != NULL && action->range.end_byte <= state->source.size)
        lks_describe_text(lks_buffer_part(&state->source, action->range), words);
    else
        lks_buffer_printf(words, "%zu byte%s", length, lks_plural(length));
    if (action->text[0] != '\0')
        add_text(" with ", action->text, words);
    if (action->find == NULL)
        add_place(action->range, state, words);
}

static void describe_keys(const lks_action *action, const lks_step_snapshot *state,
                          lks_buffer *words)
{
    if (action->kind == LKS_DO_TYPE)
        add_text("type ", action->text, words);
    else if (action->kind == LKS_DO_COMPLETE && action->text != NULL)
        add_text("accept the completion ", action->text, words);
    else if (action->kind == LKS_DO_COMPLETE)
        lks_buffer_printf(words, "accept completion %zu", action->count.value);
    else if (action->count.is_given && action->count.value != 1)
        lks_buffer_printf(words, "press Backspace %zu times", action->count.value);
    else
        lks_buffer_append_string(words, "press Backspace");
    add_caret(action, state, words);
}

bool lks_picks_its_subject(const lks_action *action)
{
    return action->kind == LKS_DO_CLICK || action->kind == LKS_DO_DRAG ||
           action->kind == LKS_DO_PRESS;
}

static void describe_pick(const lks_action *action, const lks_step_snapshot *state,
                          lks_buffer *words)
{
    lks_buffer_printf(words, "%s%s", action->flag ? "shift-" : "", lks_schemas[action->kind].name);
    if (action->id != NULL) {
        lks_buffer_append_string(words, " #");
        add_name(action->id, words);
    } else {
        /* After a toggle, the selection does not say what was hit. */
        add_selection(action->flag ? NULL : state, "", words);
        add_pixel(action->kind == LKS_DO_DRAG ? " from " : " at ", action->at, words);
    }
    if (action->kind == LKS_DO_DRAG)
        add_pixel(" by ", action->by, words);
}

static void describe_selection_command(const lks_action *action, const lks_step_snapshot *state,
                                       lks_buffer *words)
{
    static const char *const orders[] = {[LKS_ORDER_BACK] = " to the back",
                                         [LKS_ORDER_BACKWARD] = " backward",
                                         [LKS_ORDER_FORWARD] = " forward",
                                         [LKS_ORDER_FRONT] = " to the front"};
    lks_action_kind kind = action->kind;
    lks_buffer_append_string(words, kind == LKS_DO_REORDER ? "send" : lks_schemas[kind].name);
    add_selection(state, " the selection", words);
    if (kind == LKS_DO_NUDGE)
        lks_buffer_printf(words, " %s%s", lks_choice_name(LKS_FIELD_DIRECTION, action->choice),
                          action->flag ? ", with Shift" : "");
    if (kind == LKS_DO_RESIZE)
        add_pixel(" by ", action->by, words);
    if (kind == LKS_DO_ROTATE)
        lks_buffer_printf(words, " by %g degrees", action->degrees);
    if (kind == LKS_DO_REORDER)
        lks_buffer_append_string(words, orders[action->choice]);
    if (kind == LKS_DO_STYLE) {
        char *declaration = lks_xformat("%s: %s", action->property, action->text);
        add_text(" with ", declaration, words);
        free(declaration);
    }
}

static void describe_stroke(const lks_action *action, lks_buffer *words)
{
    static const char *const shapes[] = {[LKS_SHAPE_RECT] = "a rectangle",
                                         [LKS_SHAPE_ELLIPSE] = "an ellipse",
                                         [LKS_SHAPE_LINE] = "a line"};
    if (action->kind == LKS_DO_INSERT)
        lks_buffer_printf(words, "draw %s", shapes[action->choice]);
    else
        lks_buffer_printf(words, "%sdrag a marquee", action->flag ? "shift-" : "");
    add_pixel(" from ", action->at, words);
    add_pixel(" by ", action->by, words);
}

/* `first` and the members after it, each with its name. */
static void add_members(const cJSON *first, lks_buffer *words)
{
    enum {
        MOST_MEMBERS = 12
    };
    size_t count = 0;
    const cJSON *field = first;
    for (; field != NULL && count < MOST_MEMBERS; field = field->next) {
        lks_buffer_append_string(words, count++ > 0 ? ", " : " ");
        add_name(field->string, words);
        if (cJSON_IsString(field)) {
            add_text(" ", field->valuestring, words);
        } else {
            char *value = lks_xnonnull(cJSON_PrintUnformatted(field));
            lks_buffer_append_byte(words, ' ');
            lks_buffer_append_visible(words, value, strlen(value), (size_t)2 * SHOWN_BYTES);
            cJSON_free(value);
        }
    }
    if (field != NULL)
        lks_buffer_append_string(words, ", ...");
}

static bool has_members(const cJSON *value)
{
    return value != NULL && cJSON_IsObject(value) && value->child != NULL;
}

static bool is_list_of_objects(const cJSON *value)
{
    const cJSON *item = cJSON_IsArray(value) ? value->child : NULL;
    while (has_members(item) && item->next != NULL)
        item = item->next;
    return has_members(item);
}

static void add_objects(const cJSON *list, lks_buffer *words)
{
    size_t count = 0;
    for (const cJSON *item = list->child; item != NULL; item = item->next, count++) {
        if (count >= MOST_NAMED)
            continue;
        lks_buffer_append_string(words, count > 0 ? ";" : "");
        add_members(item->child, words);
    }
    if (count > MOST_NAMED)
        lks_buffer_printf(words, "; and %zu more", count - MOST_NAMED);
}

/* Any line of a script: its name, and then its fields. A lone field that only wraps a patch, or a
 * list of them, gives way to what it holds. */
static void describe_fields(const lks_action *action, lks_buffer *words)
{
    lks_buffer line = LKS_BUFFER;
    lks_action_print(action, &line);
    cJSON *object = lks_xnonnull(cJSON_Parse(line.bytes));
    const cJSON *name = object->child;
    const cJSON *first = name->next;
    const cJSON *lone = first != NULL && first->next == NULL ? first : NULL;
    if (lks_is_expectation(action->kind))
        lks_buffer_append_string(words, "expect ");
    add_name(name->valuestring, words);
    if (first != NULL)
        lks_buffer_append_byte(words, ':');
    if (lone != NULL && is_list_of_objects(lone))
        add_objects(lone, words);
    else
        add_members(has_members(lone) ? lone->child : first, words);
    cJSON_Delete(object);
    lks_buffer_free(&line);
}

void lks_describe_action(const lks_action *action, const lks_step_snapshot *state,
                         lks_buffer *words)
{
    static const char *const phrases[LKS_ACTION_KIND_COUNT] = {
        [LKS_DO_RELEASE] = "release the pointer",
        [LKS_DO_CANCEL] = "cancel the drag",
        [LKS_DO_HOLD_RENDER] = "hold the next frame in flight",
        [LKS_DO_SETTLE] = "let the render settle",
        [LKS_DO_PASTE] = "paste"};
    lks_action_kind kind = action->kind;
    if (phrases[kind] != NULL) {
        lks_buffer_append_string(words, phrases[kind]);
    } else if (lks_picks_its_subject(action)) {
        describe_pick(action, state, words);
    } else if (kind == LKS_DO_SELECT) {
        lks_buffer_append_string(words, "select");
        add_ids(&action->ids, words);
    } else if (kind == LKS_DO_MOVE) {
        add_pixel("move the pointer to ", action->at, words);
    } else if (kind == LKS_DO_ZOOM) {
        lks_buffer_printf(words, "zoom by %g", action->factor);
        add_pixel(" about ", action->at, words);
    } else if (kind == LKS_DO_PAN) {
        add_pixel("pan by ", action->by, words);
    } else if (kind == LKS_DO_REPLACE) {
        describe_replacement(action, state, words);
    } else if (lks_is_text_action(kind)) {
        describe_keys(action, state, words);
    } else if (kind == LKS_DO_MARQUEE || kind == LKS_DO_INSERT) {
        describe_stroke(action, words);
    } else if (kind == LKS_DO_DELETE || lks_is_command(kind)) {
        describe_selection_command(action, state, words);
    } else {
        describe_fields(action, words);
    }
}

const char *lks_describe_unscripted_step(uint64_t step)
{
    return step == 0 ? "load the document" : "let the last frame settle";
}
