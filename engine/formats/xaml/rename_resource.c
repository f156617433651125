/* RenameResource: the key, and the references to it in the elements that are listed. */
#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "formats/xaml/attempt.h"
#include "formats/xaml/extension.h"
#include "formats/xaml/json_text.h"
#include "xml/reader.h"

typedef struct renaming {
    lks_attempt *attempt;
    const char *old_key;
    const char *new_key;
    lks_buffer value;
} renaming;

/* As in <StaticResource ResourceKey="Ink"/>. */
static bool is_bare_reference(const renaming *r, const lks_xml_node *element,
                              const lks_xml_attribute *attribute)
{
    return strcmp(attribute->name, "ResourceKey") == 0 &&
           strcmp(attribute->value, r->old_key) == 0 &&
           lks_is_resource_lookup(lks_scan_string(lks_unprefixed(element->markup->name)));
}

/* What cannot be parsed may be a reference, and would be left dangling. */
static bool may_hide_reference(const renaming *r, const char *value)
{
    return lks_starts_extension(lks_scan_string(value)) && strstr(value, "Resource") != NULL &&
           strstr(value, r->old_key) != NULL && !lks_is_extension(lks_scan_string(value));
}

static bool refers_to_key(const renaming *r, const lks_xml_node *element,
                          const lks_xml_attribute *attribute)
{
    return is_bare_reference(r, element, attribute) || may_hide_reference(r, attribute->value) ||
           lks_find_reference(lks_scan_string(attribute->value), 0, r->old_key, &(lks_scan){0});
}

/* Each reference is written by itself, so that line breaks between two of them stay. */
static lks_status rename_references(renaming *r, lks_element_mark element, size_t index)
{
    lks_draft *draft = &r->attempt->draft;
    for (size_t from = 0;;) {
        const lks_xml_node *node = lks_draft_find(draft, element);
        const lks_xml_attribute *attribute = &node->markup->attributes[index];
        lks_scan key;
        if (!lks_find_reference(lks_scan_string(attribute->value), from, r->old_key, &key))
            return LKS_OK;
        lks_buffer_truncate(&r->value, 0);
        lks_buffer_append(&r->value, attribute->value, (size_t)(key.at - attribute->value));
        lks_append_argument(&r->value, lks_scan_string(r->new_key));
        from = r->value.size;
        lks_buffer_append_string(&r->value, key.end);
        LKS_TRY(lks_buffer_status(&r->value));
        LKS_MARK(XAML_REFERENCE_RENAMED);
        LKS_TRY(lks_draft_write(draft, node, attribute->name, r->value.bytes));
    }
}

static lks_status cascade_to(renaming *r, lks_descriptor target)
{
    lks_draft *draft = &r->attempt->draft;
    const lks_xml_node *element;
    LKS_TRY(lks_follow_member(r->attempt, target, &element));
    lks_element_mark mark = lks_draft_mark(draft, element);
    for (size_t i = 0; i < element->markup->attribute_count; i++) {
        const lks_xml_attribute *attribute = &element->markup->attributes[i];
        if (target.attribute != NULL && strcmp(target.attribute, attribute->name) != 0)
            continue;
        if (is_bare_reference(r, element, attribute)) {
            LKS_TRY(lks_draft_write(draft, element, attribute->name, r->new_key));
        } else if (may_hide_reference(r, attribute->value)) {
            r->attempt->blamed_id = target.id;
            return LKS_REFUSE(r->attempt, LKS_ERROR_MALFORMED,
                              "%.*s cannot be parsed as a markup extension",
                              LKS_SHOWN(lks_scan_string(attribute->name)));
        } else {
            LKS_TRY(rename_references(r, mark, i));
        }
        element = lks_draft_find(draft, mark);
    }
    return LKS_OK;
}

static void trace_impact(renaming *r)
{
    lks_buffer *json = &r->attempt->impact;
    lks_json_put_separator(json);
    lks_buffer_append_byte(json, '{');
    lks_json_put_text(json, "oldKey", r->old_key);
    lks_buffer_append_string(json, ",\"remainingReferences\":[");
    const lks_xml_node *top = r->attempt->draft.document->tree.top;
    size_t ordinal = 0;
    for (const lks_xml_node *node = top; node != NULL; node = lks_xml_node_following(node, top)) {
        for (size_t i = 0; i < node->markup->attribute_count; i++) {
            const lks_xml_attribute *attribute = &node->markup->attributes[i];
            if (!refers_to_key(r, node, attribute))
                continue;
            lks_json_put_separator(json);
            lks_buffer_printf(json, "\"" LKS_ORDINAL_ID "%zu/attr:%s\"", ordinal, attribute->name);
        }
        ordinal += node->kind == LKS_NODE_ELEMENT ? 1 : 0;
    }
    lks_buffer_append_string(json, "]}");
}

static bool is_key_taken(const renaming *r, const lks_xml_node *resource)
{
    for (const lks_xml_node *other = lks_element_from(resource->parent->first_child); other != NULL;
         other = lks_element_from(other->next)) {
        const lks_xml_attribute *key = lks_key_attribute(r->attempt->draft.document, other);
        if (other != resource && key != NULL && strcmp(key->value, r->new_key) == 0)
            return true;
    }
    return false;
}

static bool is_confirmed(const renaming *r)
{
    const lks_mutator_options *host = r->attempt->host;
    return !cJSON_IsTrue(lks_json_member(r->attempt->request->payload, "requiresConfirmation")) ||
           host->confirm_rename == NULL ||
           host->confirm_rename(host->context, r->old_key, r->new_key);
}

static lks_status rename_key(renaming *r)
{
    lks_attempt *attempt = r->attempt;
    lks_descriptor subject = lks_locate_subject(attempt);
    const lks_xml_node *resource;
    LKS_TRY(lks_follow_member(attempt, subject, &resource));
    const lks_xml_attribute *key = lks_key_attribute(attempt->draft.document, resource);
    lks_span tag =
        subject.element != NULL ? lks_piece_span(&subject.element->opening) : (lks_span){0};
    if (key == NULL || strcmp(key->value, r->old_key) != 0)
        return lks_fail_guard(attempt, "resourceKey", r->old_key, key != NULL ? key->value : "",
                              tag);
    lks_note_overwritten(attempt, lks_attribute_span(resource, key));
    if (lks_member_text(attempt->request->payload, "newKey") == NULL)
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the new key is blank");
    if (is_key_taken(r, resource))
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the dictionary already has the new key");
    if (!is_confirmed(r))
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the rename was not confirmed");
    if (LKS_FAULT("raw-key")) {
        lks_span span = lks_span_shift((lks_span){key->value_start, key->value_end},
                                       lks_piece_span(&resource->opening).start_byte);
        lks_buffer_append_string(&r->value, r->new_key);
        return lks_draft_replace(&attempt->draft, span, &r->value, (lks_span){0}, 0);
    }
    LKS_MARK(XAML_RESOURCE_RENAMED);
    return lks_draft_write(&attempt->draft, resource, key->name, r->new_key);
}

static lks_status run(renaming *r)
{
    const cJSON *payload = r->attempt->request->payload;
    LKS_TRY(rename_key(r));
    const cJSON *targets = lks_json_member(payload, "cascadeTargets");
    for (const cJSON *id = targets != NULL ? targets->child : NULL; id != NULL; id = id->next)
        LKS_TRY(cascade_to(r, lks_locate_id(r->attempt, id->valuestring)));
    if (cJSON_IsTrue(lks_json_member(payload, "traceImpact")))
        trace_impact(r);
    return LKS_OK;
}

lks_status lks_run_rename_resource(lks_attempt *attempt)
{
    const cJSON *payload = attempt->request->payload;
    renaming r = {.attempt = attempt,
                  .old_key = lks_json_member(payload, "oldKey")->valuestring,
                  .new_key = lks_json_member(payload, "newKey")->valuestring,
                  .value.allocator = attempt->allocator};
    lks_status status = run(&r);
    lks_buffer_free(&r.value);
    return status;
}
