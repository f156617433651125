#include "targets/adapter/renderer.h"

#include "support/json.h"
#include "targets/adapter/malfunction.h"
#include "targets/builtin/builtin.h"

static struct {
    lks_asker *ask;
    lks_session_hook *before_session;
    lks_editing_table editing;
    lks_patches_table patches;
    lks_target target;
} adapted;

/* `patches` is JSON, or NULL. */
static cJSON *send_message(const char *op, const char *patches)
{
    cJSON *request = cJSON_CreateObject();
    cJSON_AddStringToObject(request, "op", op);
    if (patches != NULL)
        cJSON_AddRawToObject(request, "patches", patches);
    return adapted.ask(request);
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

static cJSON *show_cycle(lks_patch_cycle cycle, bool is_first)
{
    if (is_first)
        cJSON_Delete(send_message("reset", NULL));
    lks_buffer patches = LKS_BUFFER;
    lks_patch_cycle_write(&lks_xallocator, cycle, lks_buffer_write, &patches);
    cJSON_Delete(send_message("patches", patches.bytes));
    lks_buffer_free(&patches);
    cJSON *answer = send_message("tree", NULL);
    if (answer == NULL || is_node(lks_json_member(answer, "tree"), true))
        return answer;
    lks_malfunction_raise(
        "protocol", "bad-answer",
        "the answer to tree is wrong: \"tree\" must be an object, and each of its "
        "\"children\" one with a string \"id\"; \"text\" is a string and \"props\" "
        "an object");
    cJSON_Delete(answer);
    return NULL;
}

static lks_editor *open_editor(const lks_script *script, lks_error *error)
{
    lks_malfunction_clear();
    adapted.before_session(&script->settings);
    return lks_builtin_target.editing->open(script, error);
}

lks_target *lks_adapt_renderer(const char *name, lks_asker *ask, lks_session_hook *before_session)
{
    lks_builtin_target.editing->prepare();
    adapted.ask = ask;
    adapted.before_session = before_session;
    adapted.editing = *lks_builtin_target.editing;
    adapted.editing.open = open_editor;
    adapted.patches = *lks_builtin_target.patches;
    adapted.patches.renderer = show_cycle;
    adapted.target = lks_builtin_target;
    adapted.target.name = name;
    adapted.target.is_external = true;
    adapted.target.process.malfunction = lks_malfunction_now;
    adapted.target.editing = &adapted.editing;
    adapted.target.patches = &adapted.patches;
    return &adapted.target;
}
