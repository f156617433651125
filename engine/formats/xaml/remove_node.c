/* RemoveNode, of an element, an attribute or an element's text. */
#include "base/mark.h"
#include "formats/xaml/attempt.h"
#include "formats/xaml/layout.h"
#include "formats/xaml/property.h"

static bool cascades(const lks_attempt *attempt, const char *way)
{
    return lks_member_says(attempt->request->payload, "cascade", way);
}

/* A setter's parent is only a wrapper if it is a property element; a style must stay. */
static bool takes_parent_along(const lks_attempt *attempt, const lks_xml_node *element)
{
    const lks_xml_node *parent = element->parent;
    return cascades(attempt, "DeleteEmptyParent") && parent->parent->kind != LKS_NODE_DOCUMENT &&
           lks_content_from(parent->first_child) == element &&
           lks_content_from(element->next) == NULL &&
           (!lks_is_setter(element) || lks_is_property_element(parent));
}

static lks_status remove_element(lks_attempt *attempt, const lks_xml_node *element)
{
    if (element->parent->kind == LKS_NODE_DOCUMENT)
        return LKS_REFUSE(attempt, LKS_ERROR_READ_ONLY, "the root element cannot be removed");
    if (takes_parent_along(attempt, element)) {
        LKS_MARK(XAML_EMPTY_PARENT_REMOVED);
        element = element->parent;
    }
    lks_span span = lks_xml_node_span(element);
    lks_note_overwritten(attempt, span);
    if (!cascades(attempt, "PreserveWhitespace"))
        LKS_TRY(lks_span_with_line(&attempt->draft, element, &span));
    LKS_MARK(XAML_ELEMENT_REMOVED);
    return lks_draft_remove(&attempt->draft, span);
}

lks_status lks_remove_displaced(lks_attempt *attempt, const lks_xml_node *element)
{
    lks_span span;
    LKS_TRY(lks_span_with_line(&attempt->draft, element, &span));
    attempt->has_plain_inverse = false;
    LKS_MARK(XAML_ELEMENT_DISPLACED);
    return lks_draft_remove(&attempt->draft, span);
}

/* The attribute of that name, or in XAML another spelling of its property. */
static const lks_xml_attribute *find_attribute(const lks_attempt *attempt,
                                               const lks_document *document,
                                               const lks_xml_node *element, const char *name)
{
    const lks_xml_attribute *attribute = lks_markup_find(element->markup, name);
    if (attribute != NULL || !lks_is_xaml(attempt->document))
        return attribute;
    return lks_find_property_attribute(document, element, name);
}

/* A property is cleared in whichever of its two forms it has. */
static lks_status remove_property(lks_attempt *attempt, lks_descriptor subject,
                                  const lks_xml_node *element, lks_buffer *name)
{
    LKS_TRY(lks_name_attribute_of(attempt, subject, attempt->draft.document, element, name));
    if (name->size == 0)
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the attribute's \"name\" is missing");
    const lks_document *edited = attempt->draft.document;
    const lks_xml_attribute *attribute = find_attribute(attempt, edited, element, name->bytes);
    if (attribute != NULL)
        return lks_draft_write(&attempt->draft, element, attribute->name, NULL);
    /* A sender may insert the property element first, and then remove the attribute that this has
     * displaced already. */
    const lks_xml_node *original =
        subject.element != NULL ? lks_member_of(subject.element, subject) : NULL;
    if (original != NULL &&
        find_attribute(attempt, attempt->document, original, name->bytes) != NULL)
        return LKS_OK;
    const lks_xml_node *member = lks_find_member(element, name->bytes);
    if (member == NULL && lks_is_xaml(attempt->document))
        member = lks_find_property_element(edited, element, name->bytes);
    return member != NULL && lks_is_property_element(member) ? remove_element(attempt, member)
                                                             : LKS_OK;
}

/* Whether the descriptor named something before the batch. */
static bool was_there(lks_descriptor subject)
{
    return lks_member_of(subject.element, subject) != NULL;
}

lks_status lks_run_remove_node(lks_attempt *attempt)
{
    lks_descriptor subject = lks_locate_subject(attempt);
    const lks_xml_node *element;
    LKS_TRY(lks_follow_descriptor(attempt, subject, true, &element));
    /* A cascade may have done already what a trailing operation asks. */
    if (element == NULL || (lks_member_of(element, subject) == NULL &&
                            (was_there(subject) || lks_names_setters(subject.member))))
        return LKS_OK;
    LKS_TRY(lks_follow_member(attempt, subject, &element));

    if (lks_is_about_attribute(attempt, subject)) {
        lks_buffer name = {.allocator = attempt->allocator};
        lks_status status = remove_property(attempt, subject, element, &name);
        lks_buffer_free(&name);
        return status;
    }
    if (!lks_is_about_text(attempt))
        return remove_element(attempt, element);
    LKS_TRY(lks_require_only_text(attempt, element));
    return lks_draft_write(&attempt->draft, element, NULL, "");
}
