/* A table-driven validator for the envelope's JSON. Each rule gives a member's allowed types and
 * words, and whether it is required. */
#include "formats/xaml/schema.h"

#include <math.h>

#include "formats/xaml/value.h"

typedef enum form {
    TEXT = 1 << 0,
    WHOLE_NUMBER = 1 << 1,
    FRACTION = 1 << 2,
    FLAG = 1 << 3,
    OBJECT = 1 << 4,
    TEXT_LIST = 1 << 5,
    OTHER_LIST = 1 << 6,
    LIST = TEXT_LIST | OTHER_LIST,
    SCALAR = TEXT | WHOLE_NUMBER | FRACTION | FLAG
} form;

typedef struct rule {
    const char *holder; /* The member that holds this one, or NULL. */
    const char *name;
    unsigned forms;
    const char *words; /* The only ones that a text may be, or NULL. */
    bool is_required;
} rule;

#define MERGES "Replace Append MergeWithExistingBatch DiscardIfExists"
#define KINDS "Literal Binding MarkupExtension Resource ThemeResource TemplateBinding Unset"
#define RESOURCE_KINDS "Static Dynamic Theme StaticResource DynamicResource ThemeResource"

/* Each table ends with an empty row. */
static const rule envelope_rules[] = {
    {.name = "schemaVersion", TEXT},
    {.name = "batchId", TEXT},
    {.name = "source", OBJECT},
    {"source", "gesture", .forms = TEXT},
    {.name = "document", OBJECT},
    {"document", "version", .forms = TEXT},
    {"document", "mode", TEXT, .words = "Writable ReadOnly"},
    {.name = "context", OBJECT},
    {.name = "guards", OBJECT},
    {"guards", "documentVersion", .forms = TEXT},
    {"guards", "runtimeFingerprint", .forms = TEXT},
    {.name = "mergeBehavior", TEXT, MERGES},
    {.name = "changes", LIST, .is_required = true},
    {.name = "inverseChanges", LIST},
    {0},
};

static const rule request_rules[] = {
    {.name = "type",
     TEXT,
     "SetAttribute UpsertElement RemoveNode ReorderNode RenameResource SetNamespace RenameElement "
     "SetContentText",
     true},
    {.name = "target", OBJECT},
    {"target", "descriptorId", .forms = TEXT},
    {.name = "payload", OBJECT},
    {"payload", "descriptorId", .forms = TEXT},
    {.name = "guard", OBJECT},
    {"guard", "spanHash", .forms = TEXT},
    {"guard", "parentSpanHash", .forms = TEXT},
    {.name = "mergeBehavior", TEXT, MERGES},
    {0},
};

static const rule set_attribute_rules[] = {
    {.name = "name", TEXT},
    {.name = "namespace", TEXT},
    {.name = "valueKind", TEXT, KINDS},
    {.name = "previousValueKind", TEXT, KINDS},
    {.name = "newValue", SCALAR},
    {.name = "binding", OBJECT},
    {"binding", "path", .forms = TEXT},
    {.name = "resourceKind", TEXT, RESOURCE_KINDS},
    {.name = "resource", OBJECT | TEXT},
    {"resource", "key", .forms = TEXT},
    {"resource", "resourceKey", .forms = TEXT},
    {"resource", "kind", TEXT, .words = RESOURCE_KINDS},
    {"resource", "resourceKind", TEXT, .words = RESOURCE_KINDS},
    {0},
};

static const rule upsert_element_rules[] = {
    {.name = "serialized", TEXT, .is_required = true},
    {.name = "insertionIndex", WHOLE_NUMBER},
    {.name = "createContainer", FLAG | TEXT},
    {.name = "indentationPolicy", OBJECT | TEXT},
    {"indentationPolicy", "indentSize", .forms = WHOLE_NUMBER},
    {"indentationPolicy", "useTabs", .forms = FLAG},
    {.name = "surroundingWhitespace", TEXT | OBJECT},
    {"surroundingWhitespace", "leading", .forms = TEXT},
    {"surroundingWhitespace", "trailing", .forms = TEXT},
    {0},
};

static const rule remove_node_rules[] = {
    {.name = "cascade", TEXT | TEXT_LIST, "DeleteEmptyParent PreserveWhitespace None"},
    {0},
};

static const rule reorder_node_rules[] = {
    {.name = "descriptorIds", TEXT_LIST},
    {.name = "companionDescriptorIds", TEXT_LIST},
    {.name = "newIndex", WHOLE_NUMBER, .is_required = true},
    {0},
};

static const rule rename_resource_rules[] = {
    {.name = "oldKey", TEXT, .is_required = true},
    {.name = "newKey", TEXT, .is_required = true},
    {.name = "cascadeTargets", TEXT_LIST},
    {.name = "requiresConfirmation", FLAG},
    {.name = "traceImpact", FLAG},
    {0},
};

static const rule set_namespace_rules[] = {
    {.name = "name", TEXT},
    {.name = "namespace", TEXT},
    {.name = "namespacePrefix", TEXT},
    {.name = "newValue", TEXT},
    {0},
};

static const rule rename_element_rules[] = {
    {.name = "newValue", TEXT, .is_required = true},
    {0},
};

static const rule set_content_text_rules[] = {
    {.name = "newValue", SCALAR},
    {0},
};

static const rule *const payload_rules[LKS_REQUEST_TYPE_COUNT] = {
    set_attribute_rules,   upsert_element_rules, remove_node_rules,    reorder_node_rules,
    rename_resource_rules, set_namespace_rules,  rename_element_rules, set_content_text_rules};

static form form_of(const cJSON *value)
{
    if (cJSON_IsNumber(value))
        return value->valuedouble == floor(value->valuedouble) ? WHOLE_NUMBER : FRACTION;
    if (cJSON_IsString(value))
        return TEXT;
    if (!cJSON_IsArray(value))
        return cJSON_IsBool(value) ? FLAG : OBJECT;
    for (const cJSON *item = value->child; item != NULL; item = item->next) {
        if (!cJSON_IsString(item))
            return OTHER_LIST;
    }
    return TEXT_LIST;
}

static const char *describe_forms(unsigned forms)
{
    if (forms & OBJECT)
        return forms & TEXT ? "an object or a string" : "an object";
    if (forms & TEXT)
        return forms & FLAG ? "a string, true or false" : "a string";
    if (forms & TEXT_LIST)
        return forms & OTHER_LIST ? "an array" : "an array of strings";
    return forms & FLAG ? "true or false" : "a whole number";
}

static bool is_one_of(const cJSON *value, const char *words)
{
    lks_scan list = lks_scan_string(words);
    for (lks_scan word; lks_scan_list_word(&list, &word);) {
        if (lks_scan_equals_any_case(word, value->valuestring))
            return true;
    }
    return false;
}

static bool has_only_words(const cJSON *value, const char *words)
{
    if (cJSON_IsString(value))
        return is_one_of(value, words);
    for (const cJSON *item = value->child; item != NULL; item = item->next) {
        if (!is_one_of(item, words))
            return false;
    }
    return true;
}

static lks_status check_rules(const cJSON *object, const rule *rules, lks_error *error)
{
    for (const rule *row = rules; row->name != NULL; row++) {
        const cJSON *holder = row->holder != NULL ? lks_json_member(object, row->holder) : object;
        const cJSON *value = lks_json_member(holder, row->name);
        if (value == NULL || cJSON_IsNull(value)) {
            if (row->is_required)
                return LKS_FAIL(error, LKS_ERROR_ARGUMENT, "\"%s\" is missing", row->name);
        } else if ((form_of(value) & row->forms) == 0) {
            return LKS_FAIL(error, LKS_ERROR_ARGUMENT, "\"%s\" must be %s", row->name,
                            describe_forms(row->forms));
        } else if (row->words != NULL && !has_only_words(value, row->words)) {
            return LKS_FAIL(error, LKS_ERROR_ARGUMENT, "\"%s\" must be one of: %s", row->name,
                            row->words);
        }
    }
    return LKS_OK;
}

lks_status lks_check_envelope_shape(const cJSON *envelope, lks_error *error)
{
    if (!cJSON_IsObject(envelope))
        return LKS_FAIL(error, LKS_ERROR_ARGUMENT, "an envelope must be a JSON object");
    /* First, since another major version may have any shape. */
    const char *version = lks_member_text(envelope, "schemaVersion");
    if (version != NULL && strcmp(version, "1") != 0 && strncmp(version, "1.", 2) != 0)
        return LKS_FAIL(error, LKS_ERROR_ARGUMENT, "\"schemaVersion\" must be 1.x.y");
    return check_rules(envelope, envelope_rules, error);
}

/* A member that could not be written would otherwise be dropped in silence. */
static lks_status check_binding(const cJSON *binding, lks_error *error)
{
    for (size_t i = 0; i < lks_binding_field_count; i++) {
        const rule rules[] = {{.name = lks_binding_fields[i].member, SCALAR}, {0}};
        LKS_TRY(check_rules(binding, rules, error));
    }
    return LKS_OK;
}

lks_status lks_check_request_shape(const cJSON *json, const lks_change_request *request,
                                   lks_error *error)
{
    if (!cJSON_IsObject(json))
        return LKS_FAIL(error, LKS_ERROR_ARGUMENT, "an operation must be a JSON object");
    LKS_TRY(check_rules(json, request_rules, error));
    LKS_TRY(check_rules(request->payload, payload_rules[request->type], error));
    /* A resource can be found by its key. */
    if (lks_guarded_id(request) == NULL && request->type != LKS_RENAME_RESOURCE)
        return LKS_FAIL(error, LKS_ERROR_ARGUMENT, "\"descriptorId\" is missing");
    if (request->type != LKS_SET_ATTRIBUTE)
        return LKS_OK;
    if (!lks_says_what_to_write(request->payload))
        return LKS_FAIL(error, LKS_ERROR_ARGUMENT, "\"newValue\" is missing");
    return check_binding(lks_json_member(request->payload, "binding"), error);
}
