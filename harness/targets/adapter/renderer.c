#include "targets/adapter/renderer.h"

#include "support/json.h"
#include "targets/adapter/malfunction.h"
#include "targets/builtin/builtin.h"

/* `patches` is JSON, or NULL. */
static cJSON *send_message(const lks_adapted_renderer *renderer, const char *op,
                           const char *patches)
{
    cJSON *request = cJSON_CreateObject();
    cJSON_AddStringToObject(request, "op", op);
    if (patches != NULL)
        cJSON_AddRawToObject(request, "patches", patches);
    return renderer->ask(renderer->adapted.host, request);
}

static bool is_node(const cJSON *node, bool is_root)
{
    const cJSON *text = lks_json_member(node, "text");
    const cJSON *props = lks_json_member(node, "props");
    const cJSON *children = lks_json_member(node, "children");
    bool is_sound =
        cJSON_IsObject(node) && (is_root || cJSON_IsString(lks_json_member(node, "id"))) &&
        (text == NULL || cJSON_IsString(text)) && (props == NULL || cJSON_IsObject(props)) &&
        (children == NULL || cJSON_IsArray(children));
    for (const cJSON *child = is_sound && children != NULL ? children->child : NULL;
         child != NULL && is_sound; child = child->next)
        is_sound = is_node(child, false);
    return is_sound;
}

static cJSON *show_cycle(const lks_target *target, lks_patch_cycle cycle, bool is_first)
{
    lks_adapted_renderer *renderer = target->context;
    if (is_first)
        cJSON_Delete(send_message(renderer, "reset", NULL));
    lks_buffer patches = LKS_BUFFER;
    lks_patch_cycle_write(&lks_xallocator, cycle, lks_buffer_write, &patches);
    cJSON_Delete(send_message(renderer, "patches", patches.bytes));
    lks_buffer_free(&patches);
    cJSON *answer = send_message(renderer, "tree", NULL);
    if (answer == NULL || is_node(lks_json_member(answer, "tree"), true))
        return answer;
    lks_malfunction_raise(
        &renderer->adapted.malfunction, "protocol", "bad-answer",
        "the answer to tree is wrong: \"tree\" must be an object, and each of its "
        "\"children\" one with a string \"id\"; \"text\" is a string and \"props\" "
        "an object");
    cJSON_Delete(answer);
    return NULL;
}

static lks_editor *open_editor(const lks_target *target, const lks_script *script, lks_error *error)
{
    lks_adapted_begin_session(target, &script->settings);
    return lks_builtin_target.editing->open(&lks_builtin_target, script, error);
}

lks_target *lks_adapt_renderer(lks_adapted_renderer *renderer, const char *name,
                               lks_request_function *ask)
{
    lks_builtin_target.editing->prepare();
    renderer->ask = ask;
    renderer->editing = *lks_builtin_target.editing;
    renderer->editing.open = open_editor;
    renderer->patches = *lks_builtin_target.patches;
    renderer->patches.renderer = show_cycle;
    lks_target *target = &renderer->adapted.target;
    *target = lks_builtin_target;
    target->name = name;
    target->is_external = true;
    target->context = renderer;
    target->process.malfunction = lks_adapted_malfunction;
    target->editing = &renderer->editing;
    target->patches = &renderer->patches;
    return target;
}
