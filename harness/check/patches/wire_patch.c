#include "check/patches/wire_patch.h"

#include "base/json.h"
#include "patch/wire.h"

typedef struct numbered_id {
    lks_map_entry entry;
    lks_patch_id number;
    char name[];
} numbered_id;

lks_wire_reader lks_wire_reader_make(void)
{
    return (lks_wire_reader){lks_mirror_create(), {.allocator = &lks_xallocator}};
}

void lks_wire_reader_free(lks_wire_reader *reader)
{
    lks_mirror_destroy(reader->mirror);
    lks_map_free(&reader->ids);
}

static lks_patch_id number_of(lks_wire_reader *reader, const char *name)
{
    if (strcmp(name, LKS_ROOT_ID) == 0)
        return 0;
    numbered_id *id = (numbered_id *)lks_map_find(&reader->ids, lks_scan_string(name));
    if (id != NULL)
        return id->number;
    size_t size = strlen(name) + 1;
    id = lks_xcalloc(1, sizeof *id + size);
    memcpy(id->name, name, size);
    id->entry.key = lks_scan_string(id->name);
    id->number = reader->ids.count + 1;
    lks_map_add(&reader->ids, &id->entry);
    return id->number;
}

static const char *read_kind(const cJSON *json, lks_patch *patch)
{
    const char *type = lks_json_string(json, "type");
    if (type == NULL)
        return "a patch is an object with a string \"type\"";
    for (int kind = 0; kind < LKS_PATCH_KIND_COUNT; kind++) {
        patch->kind = (lks_patch_kind)kind;
        if (strcmp(type, lks_patch_kind_name(patch->kind)) == 0)
            return NULL;
    }
    if (strcmp(type, "registerTemplate") == 0 || strcmp(type, "instantiate") == 0)
        return "templates must be lowered to create and insert first: pass every cycle through "
               "expand() of one TemplateExpander, from @hypen-space/core";
    return "the type is not one of create, setProp, removeProp, setText, insert, move, remove, "
           "detach and attach";
}

static const char *read_place(lks_wire_reader *reader, const cJSON *json, lks_patch *patch)
{
    const char *parent = lks_json_string(json, "parentId");
    const cJSON *before = lks_json_member(json, "beforeId");
    if (parent == NULL)
        return "\"parentId\" must be a string";
    patch->parent = number_of(reader, parent);
    if (before == NULL || cJSON_IsNull(before))
        return NULL;
    if (!cJSON_IsString(before))
        return "\"beforeId\" must be a string or null";
    patch->before = number_of(reader, before->valuestring);
    return patch->before == 0 ? "the root container can only be a parent" : NULL;
}

/* A value may be any JSON, and no rule depends on it. */
static const char *text_of(const cJSON *value)
{
    return cJSON_IsString(value) ? value->valuestring : "";
}

static const char *apply_create(lks_mirror *mirror, const cJSON *json, lks_patch *patch)
{
    const cJSON *given = lks_json_member(json, "props");
    patch->element_type = lks_json_string(json, "elementType");
    if (patch->element_type == NULL)
        return "\"elementType\" must be a string";
    if (!cJSON_IsObject(given))
        return "\"props\" must be an object";
    LKS_VECTOR(lks_prop) props = {0};
    for (const cJSON *prop = given->child; prop != NULL; prop = prop->next)
        LKS_ADD(&props, ((lks_prop){prop->string, text_of(prop)}));
    patch->props = props.items;
    patch->prop_count = props.count;
    const char *problem = lks_mirror_apply(mirror, patch);
    free(props.items);
    return problem;
}

static const char *read_fields(lks_wire_reader *reader, const cJSON *json, lks_patch *patch)
{
    if (lks_patch_places(patch->kind))
        return read_place(reader, json, patch);
    if (patch->kind == LKS_PATCH_SET_TEXT) {
        patch->value = lks_json_string(json, "text");
        return patch->value == NULL ? "\"text\" must be a string" : NULL;
    }
    if (patch->kind != LKS_PATCH_SET_PROP && patch->kind != LKS_PATCH_REMOVE_PROP)
        return NULL;
    const cJSON *value = lks_json_member(json, "value");
    patch->name = lks_json_string(json, "name");
    patch->value = text_of(value);
    if (patch->name == NULL)
        return "\"name\" must be a string";
    return patch->kind == LKS_PATCH_SET_PROP && value == NULL ? "\"value\" is missing" : NULL;
}

const char *lks_wire_reader_apply(lks_wire_reader *reader, const cJSON *json)
{
    lks_patch patch = {.index = LKS_NOWHERE};
    const char *problem = read_kind(json, &patch);
    const char *id = lks_json_string(json, "id");
    if (problem != NULL || id == NULL)
        return problem != NULL ? problem : "\"id\" must be a string";
    patch.id = number_of(reader, id);
    if (patch.kind == LKS_PATCH_CREATE)
        return apply_create(reader->mirror, json, &patch);
    problem = read_fields(reader, json, &patch);
    return problem != NULL ? problem : lks_mirror_apply(reader->mirror, &patch);
}
