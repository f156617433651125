/* Resolves an operation's ids and names to nodes. Ids refer to the document as it was before the
 * batch, so each is looked up there and then followed through the draft's edits to where the
 * element is now. */
#include "base/fault.h"
#include "formats/xaml/attempt.h"
#include "formats/xaml/prefixes.h"
#include "formats/xaml/value.h"

static const lks_xml_node *find_only_resource(const lks_catalog *catalog, const char *key)
{
    const lks_xml_node *found = NULL;
    for (size_t i = 0; key != NULL && i < catalog->elements.count; i++) {
        const lks_xml_node *element = catalog->elements.items[i];
        const lks_xml_attribute *attribute = lks_key_attribute(catalog->document, element);
        if (attribute == NULL || strcmp(attribute->value, key) != 0)
            continue;
        if (found != NULL)
            return NULL;
        found = element;
    }
    return found;
}

static size_t find_maker(const lks_attempt *attempt, const char *id)
{
    for (size_t number = attempt->request->number - 1; number > 0; number--) {
        const char *own = attempt->batch.requests.items[number - 1].id;
        if (own != NULL && strcmp(own, id) == 0)
            return number;
    }
    return 0;
}

lks_descriptor lks_locate_id(const lks_attempt *attempt, const char *id)
{
    if (id != NULL) {
        lks_descriptor found = lks_catalog_find(&attempt->catalog, id);
        if (found.element == NULL)
            found = (lks_descriptor){.maker = find_maker(attempt, id)};
        found.id = id;
        return found;
    }
    const char *key = lks_member_text(attempt->request->payload, "oldKey");
    return (lks_descriptor){.element = find_only_resource(&attempt->catalog, key)};
}

lks_descriptor lks_locate_subject(const lks_attempt *attempt)
{
    lks_descriptor guarded = lks_locate_id(attempt, lks_guarded_id(attempt->request));
    lks_descriptor subject = lks_locate_id(attempt, lks_subject_id(attempt->request));
    /* Of two ids for the same element, prefer the one that also names an attribute or a child. */
    bool is_bare = subject.attribute == NULL && subject.member == NULL;
    return is_bare && subject.element != NULL && subject.element == guarded.element ? guarded
                                                                                    : subject;
}

static lks_status mark_of(lks_attempt *attempt, lks_descriptor descriptor, lks_element_mark *mark)
{
    if (descriptor.maker > 0) {
        *mark = attempt->made.items[descriptor.maker - 1];
        if (mark->log_count == 0)
            return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT,
                              "the operation that it names made no element");
        return LKS_OK;
    }
    if (descriptor.element == NULL && lks_guarded_id(attempt->request) == NULL)
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "not exactly one resource has that key");
    if (descriptor.element == NULL)
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "a descriptor id names no element");
    if (!lks_has_source(descriptor.element))
        return LKS_REFUSE(attempt, LKS_ERROR_READ_ONLY, "the element comes from an entity");
    *mark = lks_mark_original(descriptor.element);
    return LKS_OK;
}

lks_status lks_follow_descriptor(lks_attempt *attempt, lks_descriptor descriptor, bool may_be_gone,
                                 const lks_xml_node **element)
{
    lks_element_mark mark;
    attempt->blamed_id = descriptor.id;
    LKS_TRY(mark_of(attempt, descriptor, &mark));
    *element = lks_draft_find(&attempt->draft, mark);
    if (LKS_FAULT("shifted-ids") && descriptor.element != NULL) {
        const lks_xml_node *top = attempt->draft.document->tree.top;
        size_t count = lks_ordinal_of(attempt->document, descriptor.element) + 1;
        for (*element = top; *element != NULL && count > 0;) {
            *element = lks_xml_node_following(*element, top);
            count -= *element != NULL && (*element)->kind == LKS_NODE_ELEMENT ? 1 : 0;
        }
    }
    if (*element == NULL && !may_be_gone)
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "an earlier operation removed the element");
    attempt->blamed_id = NULL;
    return LKS_OK;
}

const lks_xml_node *lks_member_of(const lks_xml_node *owner, lks_descriptor descriptor)
{
    if (descriptor.member == NULL)
        return owner;
    const lks_xml_node *member = lks_find_member(owner, descriptor.member);
    return member == NULL && strcmp(owner->markup->name, descriptor.member) == 0 ? owner : member;
}

lks_status lks_follow_member(lks_attempt *attempt, lks_descriptor descriptor,
                             const lks_xml_node **element)
{
    LKS_TRY(lks_follow_descriptor(attempt, descriptor, false, element));
    *element = lks_member_of(*element, descriptor);
    if (*element != NULL)
        return LKS_OK;
    attempt->blamed_id = descriptor.id;
    return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the element has no child of that name");
}

bool lks_is_about_attribute(const lks_attempt *attempt, lks_descriptor descriptor)
{
    const lks_change_request *request = attempt->request;
    if (request->type != LKS_REMOVE_NODE)
        return request->type == LKS_SET_ATTRIBUTE || request->type == LKS_SET_NAMESPACE;
    return descriptor.attribute != NULL ||
           lks_member_says(request->target, "nodeType", "Attribute");
}

bool lks_is_about_text(const lks_attempt *attempt)
{
    return lks_member_says(attempt->request->target, "nodeType", "Text");
}

/* The payload's, unless the id has the same one with its prefix. A path is the last resort. */
static const char *given_name(const lks_change_request *request, lks_descriptor descriptor)
{
    const char *name = lks_member_text(request->payload, "name");
    const char *in_id = descriptor.attribute;
    if (in_id != NULL && (name == NULL || strcmp(lks_unprefixed(in_id), name) == 0))
        return in_id;
    const char *path = lks_member_text(request->target, "path");
    const char *in_path = path != NULL ? strstr(path, ".@") : NULL;
    return name == NULL && in_path != NULL ? in_path + strlen(".@") : name;
}

lks_status lks_name_attribute_of(const lks_attempt *attempt, lks_descriptor descriptor,
                                 const lks_document *document, const lks_xml_node *element,
                                 lks_buffer *name)
{
    const cJSON *payload = attempt->request->payload;
    lks_wanted_name wanted = {given_name(attempt->request, descriptor),
                              lks_member_text(payload, "namespace"),
                              lks_member_text(payload, "namespacePrefix")};
    if (attempt->request->type == LKS_SET_NAMESPACE) {
        if (wanted.name != NULL)
            lks_buffer_append_string(name, wanted.name);
        else if (wanted.prefix != NULL)
            lks_buffer_printf(name, "xmlns:%s", wanted.prefix);
        return lks_buffer_status(name);
    }
    if (lks_namespace_is_of_value(payload))
        wanted.uri = NULL;
    return wanted.name != NULL ? lks_spell_attribute(document, element, wanted, name) : LKS_OK;
}
