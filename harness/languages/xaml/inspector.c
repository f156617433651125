/* The envelope around a gesture's operations. */
#include "languages/xaml/inspector.h"

static const lks_xaml_gesture *add_gesture(lks_xaml_inspector *inspector, const char *verb,
                                           const cJSON *fields)
{
    const lks_xaml_gesture *gesture = verb != NULL ? lks_xaml_gesture_named(verb) : NULL;
    inspector->fields = fields;
    inspector->element = lks_xaml_find_element(inspector->tree, lks_json_member(fields, "element"));
    return gesture != NULL && inspector->element != NULL && gesture->build(inspector) ? gesture
                                                                                      : NULL;
}

/* A batch of several goes by the name of the first. Those that make no sense are left out. */
static const lks_xaml_gesture *add_gestures(lks_xaml_inspector *inspector, const char *verb,
                                            const cJSON *fields)
{
    if (strcmp(verb, "batch") != 0)
        return add_gesture(inspector, verb, fields);
    const lks_xaml_gesture *first = NULL;
    for (const cJSON *item = lks_json_member(fields, "gestures")->child; item != NULL;
         item = item->next) {
        const lks_xaml_gesture *added = add_gesture(inspector, lks_xaml_word(item, "do"), item);
        first = first != NULL ? first : added;
    }
    return first;
}

/* Make a guard stale, as if what it covers had changed since it was made. */
static void make_stale(cJSON *guards, const char *name)
{
    char *text = cJSON_GetStringValue(lks_json_member(guards, name));
    if (text != NULL)
        text[strlen(text) - 1] = text[strlen(text) - 1] == '1' ? '2' : '1';
}

/* Its name, its index or its attribute, whichever the length of the path happens to choose. */
static void mislabel(cJSON *target)
{
    char *path = cJSON_GetStringValue(lks_json_member(target, "path"));
    if (path == NULL)
        return;
    char *places[] = {path, strchr(path, ']') - 1, path + strlen(path) - 1};
    char *place = places[strlen(path) % (strstr(path, ".@") != NULL ? 3 : 2)];
    if ((unsigned char)*place > '~')
        place = places[1];
    *place = *place == '1' ? '2' : '1';
}

static bool is_stale(const cJSON *fields, const char *guard)
{
    const char *stale = lks_xaml_word(fields, "stale");
    return stale != NULL && strstr(stale, guard) != NULL;
}

static void add_guards(lks_xaml_inspector *inspector, cJSON *envelope, const char *version)
{
    cJSON *guards = cJSON_AddObjectToObject(envelope, "guards");
    if (lks_xaml_uses_guard(inspector, "version"))
        cJSON_AddStringToObject(guards, "documentVersion", version);
    if (lks_xaml_uses_guard(inspector, "runtime"))
        cJSON_AddStringToObject(guards, "runtimeFingerprint", LKS_XAML_RUNTIME_FINGERPRINT);

    cJSON *last =
        cJSON_GetArrayItem(inspector->changes, cJSON_GetArraySize(inspector->changes) - 1);
    if (is_stale(inspector->delivery, "version"))
        make_stale(guards, "documentVersion");
    if (is_stale(inspector->delivery, "runtime"))
        make_stale(guards, "runtimeFingerprint");
    if (is_stale(inspector->delivery, "span"))
        make_stale(cJSON_GetObjectItem(last, "guard"), "spanHash");
    if (is_stale(inspector->delivery, "parent"))
        make_stale(cJSON_GetObjectItem(last, "guard"), "parentSpanHash");
    if (is_stale(inspector->delivery, "path"))
        mislabel(cJSON_GetObjectItem(last, "target"));
}

static void add_merge_behavior(const lks_xaml_inspector *inspector, cJSON *envelope)
{
    const char *merge = lks_xaml_word(inspector->delivery, "merge");
    if (merge != NULL && strcmp(merge, "DiscardIfExists") == 0) {
        for (cJSON *change = inspector->changes->child; change != NULL; change = change->next)
            cJSON_AddStringToObject(change, "mergeBehavior", merge);
    } else if (merge != NULL) {
        cJSON_AddStringToObject(envelope, "mergeBehavior", merge);
    }
}

cJSON *lks_xaml_make_envelope(lks_xaml_tree *tree, const char *verb, const cJSON *fields,
                              const char *version, const char *batch_id)
{
    lks_xaml_inspector inspector = {.tree = tree, fields, cJSON_CreateArray()};
    const lks_xaml_gesture *gesture = add_gestures(&inspector, verb, fields);
    if (gesture == NULL) {
        cJSON_Delete(inspector.changes);
        return NULL;
    }
    const char *own_id = lks_xaml_word(fields, "batch_id");
    const char *own_name = lks_xaml_word(fields, "gesture");
    cJSON *envelope = cJSON_CreateObject();
    cJSON_AddStringToObject(envelope, "schemaVersion", "1.0.0");
    cJSON_AddStringToObject(envelope, "batchId", own_id != NULL ? own_id : batch_id);
    cJSON *source = cJSON_AddObjectToObject(envelope, "source");
    cJSON_AddStringToObject(source, "inspector", "PropertyEditor");
    cJSON_AddStringToObject(source, "gesture", own_name != NULL ? own_name : gesture->name);
    cJSON_AddStringToObject(cJSON_AddObjectToObject(envelope, "document"), "mode", "Writable");
    cJSON *context = cJSON_AddObjectToObject(envelope, "context");
    cJSON_AddStringToObject(context, "frame", gesture->frame);
    cJSON_AddStringToObject(context, "valueSource", gesture->frame);
    add_guards(&inspector, envelope, version);
    add_merge_behavior(&inspector, envelope);
    cJSON_AddItemToObject(envelope, "changes", inspector.changes);
    return envelope;
}
