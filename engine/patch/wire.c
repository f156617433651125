#include "patch/wire.h"

#include <inttypes.h>

#include "base/json.h"

const char *lks_patch_kind_name(lks_patch_kind kind)
{
    static const char *const names[LKS_PATCH_KIND_COUNT] = {
        [LKS_PATCH_CREATE] = "create",          [LKS_PATCH_SET_PROP] = "setProp",
        [LKS_PATCH_REMOVE_PROP] = "removeProp", [LKS_PATCH_SET_TEXT] = "setText",
        [LKS_PATCH_INSERT] = "insert",          [LKS_PATCH_MOVE] = "move",
        [LKS_PATCH_REMOVE] = "remove",          [LKS_PATCH_DETACH] = "detach",
        [LKS_PATCH_ATTACH] = "attach"};
    return names[kind];
}

const char *lks_patch_type_of(lks_node_kind kind)
{
    static const char *const types[] = {[LKS_NODE_DOCUMENT] = "#document",
                                        [LKS_NODE_ELEMENT] = "#element",
                                        [LKS_NODE_TEXT] = "#text",
                                        [LKS_NODE_CDATA] = "#cdata",
                                        [LKS_NODE_COMMENT] = "#comment",
                                        [LKS_NODE_INSTRUCTION] = "#instruction",
                                        [LKS_NODE_DECLARATION] = "#declaration",
                                        [LKS_NODE_DOCTYPE] = "#doctype",
                                        [LKS_NODE_ENTITY] = "#entity"};
    return types[kind];
}

static void add_string(lks_buffer *json, const char *member, const char *value)
{
    lks_buffer_printf(json, ",\"%s\":", member);
    lks_json_append_string(json, lks_scan_string(value));
}

static void add_id(lks_buffer *json, const char *member, lks_patch_id id, const char *for_zero)
{
    if (id == 0)
        lks_buffer_printf(json, ",\"%s\":%s", member, for_zero);
    else
        lks_buffer_printf(json, ",\"%s\":\"%" PRIu64 "\"", member, id);
}

static void add_props(lks_buffer *json, const lks_patch *patch)
{
    lks_buffer_append_string(json, ",\"props\":{");
    for (size_t i = 0; i < patch->prop_count; i++) {
        if (i > 0)
            lks_buffer_append_byte(json, ',');
        lks_json_append_string(json, lks_scan_string(patch->props[i].name));
        lks_buffer_append_byte(json, ':');
        lks_json_append_string(json, lks_scan_string(patch->props[i].value));
    }
    lks_buffer_append_byte(json, '}');
}

static void add_patch(lks_buffer *json, const lks_patch *patch)
{
    const char *root = "\"" LKS_ROOT_ID "\"";
    lks_patch_kind kind = patch->kind;
    lks_buffer_printf(json, "{\"type\":\"%s\"", lks_patch_kind_name(kind));
    if (lks_patch_places(kind))
        add_id(json, "parentId", patch->parent, root);
    add_id(json, "id", patch->id, root);
    if (lks_patch_places(kind))
        add_id(json, "beforeId", patch->before, "null");
    if (kind == LKS_PATCH_CREATE) {
        add_string(json, "elementType", patch->element_type);
        add_props(json, patch);
    }
    if (kind == LKS_PATCH_SET_PROP || kind == LKS_PATCH_REMOVE_PROP)
        add_string(json, "name", patch->name);
    if (kind == LKS_PATCH_SET_PROP || kind == LKS_PATCH_SET_TEXT)
        add_string(json, kind == LKS_PATCH_SET_PROP ? "value" : "text", patch->value);
    lks_buffer_append_byte(json, '}');
}

lks_status lks_patch_cycle_write(const lks_allocator *allocator, lks_patch_cycle cycle,
                                 lks_writer *writer, void *context)
{
    lks_buffer json = {.allocator = allocator};
    lks_buffer_append_byte(&json, '[');
    for (size_t i = 0; i < cycle.count; i++) {
        if (i > 0)
            lks_buffer_append_byte(&json, ',');
        add_patch(&json, &cycle.patches[i]);
    }
    lks_buffer_append_byte(&json, ']');
    lks_status status = lks_buffer_status(&json);
    if (status == LKS_OK && !writer(context, json.bytes, json.size))
        status = LKS_ERROR_IO;
    lks_buffer_free(&json);
    return status;
}
