/* A recipe whose steps are operations of envelopes, in shapes that no inspector would make, with
 * typing and undo between them. Every invariant is checked, so each inverse is too. */
#include "fuzz.h"
#include "languages/parts.h"
#include "recipe.h"
#include "targets/builtin/builtin.h"
#include "verdict.h"

enum {
    MOST_STEPS = 16,
    MOST_SOURCE_BYTES = 8 << 10
};

typedef enum step_use {
    SET,
    UPSERT,
    REMOVE,
    REORDER,
    RENAME,
    TYPE,
    UNDO,
    USE_COUNT
} step_use;

/* Bits of a step's `second`. The two above them choose a part, and the last two a node type. */
enum {
    JOINS_NEXT = 1,
    HAS_INDEX = 2,
    HAS_OPTION = 4,
    APPENDS = 8
};

static void add_id(cJSON *holder, const char *name, size_t ordinal, const char *part,
                   const char *word)
{
    char *id = lks_xformat("xaml://doc/%zu%s%s", ordinal, part, part[0] != '\0' ? word : "");
    if (name != NULL)
        cJSON_AddStringToObject(holder, name, id);
    else
        cJSON_AddItemToArray(holder, cJSON_CreateString(id));
    free(id);
}

/* The text is a name, a bar and a value; or a JSON object, which is then the whole payload. */
static cJSON *make_payload(const recipe_step *step, size_t other, const char *name,
                           const char *value)
{
    static const char *const kinds[] = {"Literal",  "Binding",       "MarkupExtension",
                                        "Resource", "ThemeResource", "TemplateBinding",
                                        "Unset"};
    cJSON *payload = cJSON_Parse(value);
    if (cJSON_IsObject(payload))
        return payload;
    cJSON_Delete(payload);
    payload = cJSON_CreateObject();
    cJSON_AddStringToObject(payload, "name", name);
    cJSON_AddStringToObject(payload, "valueKind", kinds[step->first % LKS_COUNT(kinds)]);
    cJSON_AddStringToObject(payload, "newValue", value);
    cJSON_AddStringToObject(payload, "serialized", value);
    cJSON_AddStringToObject(payload, "oldKey", name);
    cJSON_AddStringToObject(payload, "newKey", value);
    cJSON_AddNumberToObject(payload, "newIndex", step->first % 8);
    if (step->second & HAS_INDEX)
        cJSON_AddNumberToObject(payload, "insertionIndex", step->first % 8);
    if (step->second & HAS_OPTION) {
        cJSON_AddStringToObject(payload, "namespace", value);
        cJSON_AddTrueToObject(payload, "createContainer");
        cJSON_AddTrueToObject(payload, "traceImpact");
        cJSON_AddStringToObject(payload, "cascade", "DeleteEmptyParent");
        add_id(cJSON_AddArrayToObject(payload, "cascadeTargets"), NULL, other, "", "");
        add_id(cJSON_AddArrayToObject(payload, "companionDescriptorIds"), NULL, other, "", "");
    }
    return payload;
}

static cJSON *make_operation(const recipe_step *step, char *text, size_t element_count)
{
    static const char *const types[] = {"SetAttribute", "UpsertElement", "RemoveNode",
                                        "ReorderNode", "RenameResource"};
    static const char *const parts[] = {"", "/attr:", "/elt:", ""};
    static const char *const node_types[] = {"Element", "Attribute", "Text", "Resource"};
    size_t part = step->second >> 4U & 3U;
    char *bar = strchr(text, '|');
    if (bar != NULL)
        *bar = '\0';
    cJSON *operation = cJSON_CreateObject();
    cJSON_AddStringToObject(operation, "id", "earlier");
    cJSON_AddStringToObject(operation, "type", types[step->kind % USE_COUNT]);
    cJSON_AddStringToObject(operation, "mergeBehavior",
                            step->second & APPENDS ? "Append" : "Replace");
    cJSON *target = cJSON_AddObjectToObject(operation, "target");
    if (part == LKS_COUNT(parts) - 1)
        cJSON_AddStringToObject(target, "descriptorId", step->first % 2 ? "earlier" : text);
    else
        add_id(target, "descriptorId", (step->place & 0xFFU) % (element_count + 1), parts[part],
               text);
    cJSON_AddStringToObject(target, "nodeType", node_types[step->second >> 6U]);
    cJSON_AddItemToObject(operation, "payload",
                          make_payload(step, (step->place >> 8U) % (element_count + 1), text,
                                       bar != NULL ? bar + 1 : text));
    return operation;
}

/* It takes the action. */
static void play(lks_session *session, lks_script *script, lks_action action)
{
    LKS_ADD(&script->actions, action);
    lks_session_act(session, &script->actions.items[script->actions.count - 1]);
    fuzz_require_held(session);
}

/* It takes the changes. */
static lks_action make_envelope(cJSON *changes)
{
    cJSON *fields = cJSON_CreateObject();
    cJSON_AddItemToObject(cJSON_AddObjectToObject(fields, "envelope"), "changes", changes);
    return lks_language_action_make("envelope", fields);
}

static void play_steps(lks_session *session, lks_script *script, lks_scan recipe)
{
    const lks_step_snapshot *now = &session->checker->after;
    cJSON *changes = cJSON_CreateArray();
    recipe_step step;
    for (int count = 0; count < MOST_STEPS && recipe_read_step(&recipe, &step); count++) {
        lks_buffer text = LKS_BUFFER;
        fuzz_append_utf8(&text, step.text);
        char *words = lks_xstrdup_scan(lks_buffer_scan(&text));
        if (step.kind % USE_COUNT == UNDO)
            play(session, script, (lks_action){.kind = step.first % 2 ? LKS_DO_REDO : LKS_DO_UNDO});
        else if (step.kind % USE_COUNT == TYPE)
            play(session, script,
                 (lks_action){.kind = LKS_DO_REPLACE,
                              .range = recipe_span(&step, &now->source),
                              .text = lks_xstrdup(words)});
        else
            cJSON_AddItemToArray(changes, make_operation(&step, words, now->live.elements.count));
        if (changes->child != NULL && (step.second & JOINS_NEXT) == 0) {
            play(session, script, make_envelope(changes));
            changes = cJSON_CreateArray();
        }
        free(words);
        lks_buffer_free(&text);
    }
    cJSON_Delete(changes);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t byte_count)
{
    lks_scan recipe = fuzz_scan(bytes, byte_count);
    lks_script script = lks_script_make();
    fuzz_append_utf8(&script.document, recipe_read_document(&recipe));
    script.is_text = true;
    script.settings.language = lks_language_named("xaml");
    script.settings.canvas = (lks_pixel){1, 1};
    script.settings.limits = (lks_limits){
        .source_bytes = MOST_SOURCE_BYTES, .entity_bytes = MOST_SOURCE_BYTES, .copies = 1};
    lks_session session = {.target = &lks_builtin_target, .script = &script};
    if (lks_session_open(&session))
        play_steps(&session, &script, recipe);
    fuzz_require_held(&session);
    lks_session_close(&session);
    lks_script_free(&script);
    return 0;
}
