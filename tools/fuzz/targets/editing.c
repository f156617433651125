/* A recipe played in the built-in editor, with every invariant checked after every step.
 *
 * A failure prints the script for `lockstep run`. For a crash, set LOCKSTEP_FUZZ_ECHO, which prints
 * each line before it is played. */
#include <stdio.h>

#include "fuzz.h"
#include "recipe.h"
#include "script/schema.h"
#include "targets/builtin/builtin.h"
#include "verdict.h"

/* The limits on drawing bound its size and not its time, so these are far below the defaults. */
enum {
    MOST_STEPS = 24,
    MOST_COPIES = 64,
    MOST_PIXELS = 128 * 128,
    MOST_SOURCE_BYTES = 4 << 10
};

static lks_script make_script(lks_scan document)
{
    lks_script script = lks_script_make();
    fuzz_append_utf8(&script.document, document);
    script.is_text = true;
    script.settings.canvas = (lks_pixel){RECIPE_CANVAS_WIDTH, RECIPE_CANVAS_HEIGHT};
    script.settings.limits = (lks_limits){.source_bytes = MOST_SOURCE_BYTES,
                                          .entity_bytes = MOST_SOURCE_BYTES,
                                          .copies = MOST_COPIES,
                                          .image_pixels = MOST_PIXELS,
                                          .filter_pixels = MOST_PIXELS};
    return script;
}

/* One of the ids in the tree, or NULL if it has none. */
static char *pick_id(const lks_snapshot *tree, size_t choice)
{
    for (size_t i = 0; i < tree->elements.count; i++) {
        size_t node = tree->elements.items[(choice + i) % tree->elements.count];
        const char *id = lks_snapshot_value_of(tree, node, "id");
        if (id != NULL && id[0] != '\0')
            return lks_xstrdup(id);
    }
    return NULL;
}

static void add_id(lks_strings *ids, const lks_snapshot *tree, size_t choice)
{
    char *id = pick_id(tree, choice);
    if (id != NULL)
        LKS_ADD(ids, id);
}

/* "property:value", or a value for `fill`. A script may leave neither empty. */
static void decode_style(lks_action *action)
{
    char *text = action->text;
    size_t length = strcspn(text, ":");
    bool has_name = length > 0 && text[length] == ':';
    const char *value = has_name ? text + length + 1 : text;
    action->property =
        lks_xstrdup_scan(has_name ? (lks_scan){text, text + length} : lks_scan_string("fill"));
    action->text = lks_xstrdup(value[0] != '\0' ? value : "red");
    free(text);
}

static int count_choices(lks_action_kind kind)
{
    lks_field_type type = kind == LKS_DO_INSERT ? LKS_FIELD_SHAPE : LKS_FIELD_ORDER;
    type = kind == LKS_DO_NUDGE ? LKS_FIELD_DIRECTION : type;
    int count = 1;
    while (lks_choice_name(type, count) != NULL)
        count++;
    return count;
}

/* Fills in more than the kind has fields for; reading its printed line back drops the rest. */
static lks_action decode(const recipe_step *step, const lks_step_snapshot *now)
{
    lks_action action = {.kind = step->kind,
                         .at = {(uint8_t)step->place, step->place >> 8U},
                         .by = {(int8_t)step->first, (int8_t)step->second},
                         .factor = (1 + step->first) / 32.0,
                         .degrees = (int8_t)step->first * 2.5,
                         .choice = step->first % count_choices(step->kind),
                         .flag = step->second % 2 == 1,
                         .range = recipe_span(step, &now->source),
                         .count = {true, step->first}};
    action.offset = (lks_count){true, action.range.start_byte};
    if (step->kind != LKS_DO_COMPLETE) {
        lks_buffer text = LKS_BUFFER;
        fuzz_append_utf8(&text, step->text);
        action.text = lks_xstrdup_scan(lks_buffer_scan(&text));
        lks_buffer_free(&text);
    }
    if (step->kind == LKS_DO_STYLE)
        decode_style(&action);
    if (step->kind == LKS_DO_SELECT) {
        add_id(&action.ids, &now->live, step->place);
        if (step->first > 0)
            add_id(&action.ids, &now->live, step->first);
    }
    /* A point that is off the canvas stands for an element. */
    if (action.at.y >= 2 * RECIPE_CANVAS_HEIGHT)
        action.id = pick_id(&now->live, (size_t)action.at.x);
    return action;
}

static void echo(const lks_buffer *lines)
{
    if (getenv("LOCKSTEP_FUZZ_ECHO") != NULL)
        fputs(lines->bytes, stdout);
    fflush(stdout);
}

/* The action as `lockstep run` would read it, so that the printed script is what was played. */
static lks_action reread(const lks_action *action)
{
    lks_buffer text = LKS_BUFFER;
    lks_buffer problem = LKS_BUFFER;
    lks_script script = lks_script_make();
    lks_action_print(action, &text);
    echo(&text);
    const char *header = "{\"lockstep\":1,\"source\":\"\"}\n";
    lks_buffer_splice(&text, (lks_edit){{0, 0}, header, strlen(header)});
    REQUIRE(lks_script_parse("recipe", lks_buffer_scan(&text), &script, &problem));
    lks_action read = lks_action_copy(&script.actions.items[0]);
    lks_script_free(&script);
    lks_buffer_free(&text);
    return read;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t byte_count)
{
    lks_scan recipe = fuzz_scan(bytes, byte_count);
    lks_script script = make_script(recipe_read_document(&recipe));
    lks_buffer lines = LKS_BUFFER;
    lks_script_print(&script, NULL, &lines);
    echo(&lines);
    lks_buffer_free(&lines);

    lks_session session = {
        .target = &lks_builtin_target, .script = &script, .most_steps = MOST_STEPS};
    bool goes_on = lks_session_open(&session);
    for (recipe_step step; goes_on && recipe_read_step(&recipe, &step);) {
        lks_action decoded = decode(&step, &session.checker->after);
        LKS_ADD(&script.actions, reread(&decoded));
        lks_action_free(&decoded);
        goes_on = lks_session_act(&session, &script.actions.items[script.actions.count - 1]);
    }
    if (goes_on)
        lks_session_finish(&session);
    fuzz_require_held(&session);

    lks_session_close(&session);
    lks_script_free(&script);
    return 0;
}
