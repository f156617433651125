/* Single operations as the inspector writes them, with their targets and guards. */
#include "languages/xaml/inspector.h"

const char *lks_xaml_word(const cJSON *fields, const char *name)
{
    const char *text = lks_json_string(fields, name);
    return text != NULL && !lks_xaml_is_blank(text) ? text : NULL;
}

static bool is_called(const lks_xaml_node *element, const char *name)
{
    const lks_xaml_attribute *labels[] = {
        lks_xaml_directive(element, "Name"), lks_xaml_key(element),
        lks_xaml_attribute_named(element, "Name"), lks_xaml_attribute_named(element, "id")};
    for (size_t i = 0; i < LKS_COUNT(labels); i++) {
        if (labels[i] != NULL && strcmp(labels[i]->value, name) == 0)
            return true;
    }
    return false;
}

lks_xaml_node *lks_xaml_find_element(const lks_xaml_tree *tree, const cJSON *reference)
{
    for (size_t i = 0; i < tree->elements.count; i++) {
        lks_xaml_node *element = tree->elements.items[i];
        if (cJSON_IsString(reference) ? is_called(element, reference->valuestring)
                                      : cJSON_GetNumberValue(reference) == (double)i)
            return element->has_spans ? element : NULL;
    }
    return NULL;
}

bool lks_xaml_uses_guard(const lks_xaml_inspector *inspector, const char *guard)
{
    const char *guards = lks_json_string(inspector->delivery, "guards");
    return guards == NULL || strstr(guards, guard) != NULL;
}

static bool uses_paths(const lks_xaml_inspector *inspector)
{
    return cJSON_IsTrue(lks_json_member(inspector->delivery, "path_ids"));
}

const char *lks_xaml_id_of(const lks_xaml_inspector *inspector, const lks_xaml_node *element)
{
    return uses_paths(inspector) ? lks_xaml_path_id(inspector->tree, element)
                                 : lks_xaml_ordinal_id(inspector->tree, element);
}

static void add_guard(const lks_xaml_inspector *inspector, cJSON *operation,
                      const lks_xaml_node *element, lks_span span)
{
    cJSON *guard = cJSON_AddObjectToObject(operation, "guard");
    lks_span parent = lks_xaml_guarded_parent(element)->spans.whole;
    if (lks_xaml_uses_guard(inspector, "span"))
        cJSON_AddStringToObject(guard, "spanHash", lks_xaml_hash(inspector->tree, span));
    if (lks_xaml_uses_guard(inspector, "parent"))
        cJSON_AddStringToObject(guard, "parentSpanHash", lks_xaml_hash(inspector->tree, parent));
}

/* Only an id of the ordinal shape can go on to a part. */
static const char *target_id(const lks_xaml_inspector *inspector, const lks_xaml_node *element,
                             bool is_attribute, const char *part)
{
    if (part == NULL || (is_attribute && uses_paths(inspector)))
        return lks_xaml_id_of(inspector, element);
    return lks_xaml_own(inspector->tree,
                        lks_xformat("%s/%s:%s", lks_xaml_ordinal_id(inspector->tree, element),
                                    is_attribute ? "attr" : "elt", part));
}

static const char *latest_operation_id(const lks_xaml_inspector *inspector)
{
    return lks_xaml_own(inspector->tree,
                        lks_xformat("op-%d", cJSON_GetArraySize(inspector->changes)));
}

static cJSON *begin_operation(lks_xaml_inspector *inspector, const char *type, const char *id,
                              const char *node_type)
{
    cJSON *operation = cJSON_CreateObject();
    cJSON_AddItemToArray(inspector->changes, operation);
    cJSON_AddStringToObject(operation, "id", latest_operation_id(inspector));
    cJSON_AddStringToObject(operation, "type", type);
    cJSON *target = cJSON_AddObjectToObject(operation, "target");
    cJSON_AddStringToObject(target, "descriptorId", id);
    cJSON_AddStringToObject(target, "nodeType", node_type);
    return operation;
}

void lks_xaml_add_to_latest(lks_xaml_inspector *inspector, const char *markup)
{
    cJSON *operation =
        begin_operation(inspector, "UpsertElement", latest_operation_id(inspector), "Element");
    cJSON *payload = cJSON_AddObjectToObject(operation, "payload");
    cJSON_AddStringToObject(payload, "serialized", markup);
    cJSON_AddNumberToObject(payload, "insertionIndex", 0);
}

cJSON *lks_xaml_add_operation(lks_xaml_inspector *inspector, const char *type,
                              const lks_xaml_node *element, const char *node_type, const char *part)
{
    bool is_attribute = part != NULL && strcmp(node_type, "Element") != 0;
    cJSON *operation = begin_operation(
        inspector, type, target_id(inspector, element, is_attribute, part), node_type);
    cJSON_AddStringToObject(cJSON_GetObjectItem(operation, "target"), "path",
                            lks_xaml_label(inspector->tree, element, is_attribute ? part : NULL));

    const lks_xaml_node *member =
        part != NULL && !is_attribute ? lks_xaml_member(element, part) : NULL;
    const lks_xaml_node *guarded = member != NULL ? member : element;
    const lks_xaml_attribute *key = lks_xaml_key(element);
    lks_span span = guarded->spans.whole;
    /* How a name in a namespace will be spelled is the engine's business, so all is guarded. */
    if (is_attribute && lks_xaml_word(inspector->fields, "namespace") == NULL)
        span = lks_xaml_guarded_span(element, part);
    else if (strcmp(type, "RenameResource") == 0 && key != NULL)
        span = key->span;
    add_guard(inspector, operation, guarded, span);

    cJSON *payload = cJSON_AddObjectToObject(operation, "payload");
    if (is_attribute)
        cJSON_AddStringToObject(payload, "name", part);
    return payload;
}

cJSON *lks_xaml_add_set(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                        const char *property, const char *value_kind)
{
    const char *uri = lks_xaml_word(inspector->fields, "namespace");
    const char *present = lks_xaml_value_of(element, property);
    cJSON *payload =
        lks_xaml_add_operation(inspector, "SetAttribute", element, "Attribute", property);
    cJSON_AddStringToObject(payload, "namespace", uri != NULL ? uri : "");
    cJSON_AddStringToObject(payload, "valueKind", value_kind);
    if (present != NULL)
        cJSON_AddStringToObject(payload, "previousValueKind",
                                strstr(present, "{Binding") == present ? "Binding" : "Literal");
    return payload;
}

cJSON *lks_xaml_add_upsert(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                           const char *member, const char *markup)
{
    cJSON *payload = lks_xaml_add_operation(inspector, "UpsertElement", element, "Element", member);
    cJSON_AddStringToObject(payload, "serialized", markup);
    return payload;
}

cJSON *lks_xaml_add_removal(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                            const char *property)
{
    cJSON *payload = lks_xaml_add_operation(inspector, "RemoveNode", element,
                                            property != NULL ? "Attribute" : "Element", property);
    cJSON_AddStringToObject(payload, "descriptorId",
                            target_id(inspector, element, property != NULL, property));
    return payload;
}

cJSON *lks_xaml_add_reorder(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                            size_t new_index)
{
    cJSON *payload = lks_xaml_add_operation(inspector, "ReorderNode", element, "Element", NULL);
    cJSON_AddItemToArray(cJSON_AddArrayToObject(payload, "descriptorIds"),
                         cJSON_CreateString(lks_xaml_id_of(inspector, element)));
    lks_json_add_count(payload, "newIndex", new_index);
    return payload;
}

const char *lks_xaml_escape(lks_xaml_tree *tree, const char *text)
{
    lks_buffer escaped = LKS_BUFFER;
    for (; *text != '\0'; text++)
        lks_buffer_printf(&escaped, strchr("&<>\"\t\n\r", *text) != NULL ? "&#%d;" : "%c", *text);
    const char *owned = lks_xaml_own(tree, lks_xstrdup_scan(lks_buffer_scan(&escaped)));
    lks_buffer_free(&escaped);
    return owned;
}
