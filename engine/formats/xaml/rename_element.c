/* RenameElement: both tags, and in XAML the property elements that are named after the old type. */
#include "base/mark.h"
#include "formats/xaml/attempt.h"
#include "formats/xaml/prefixes.h"
#include "formats/xaml/property.h"

static lks_status require_same_role(lks_attempt *attempt, const lks_xml_node *element,
                                    const char *name)
{
    const lks_document *document = attempt->draft.document;
    bool names_property = strchr(lks_unprefixed(name), '.') != NULL;
    if (names_property != lks_is_property_element(element))
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT,
                          "an object and a property element cannot be renamed to one another");
    const lks_xml_node *owner = element->parent;
    if (names_property && !lks_is_same_property(document, owner, name, element->markup->name) &&
        (lks_find_property_attribute(document, owner, name) != NULL ||
         lks_find_property_element(document, owner, name) != NULL))
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the parent sets that property already");
    return LKS_OK;
}

static lks_status rename_own_properties(lks_draft *draft, const lks_xml_node *element,
                                        const char *type, lks_buffer *name)
{
    for (const lks_xml_node *child = element->first_child; child != NULL; child = child->next) {
        const char *suffix = lks_own_property_suffix(child);
        if (suffix == NULL)
            continue;
        lks_buffer_truncate(name, 0);
        lks_buffer_printf(name, "%s%s", type, suffix);
        LKS_TRY(lks_buffer_status(name));
        lks_element_mark mark = lks_draft_mark(draft, child);
        LKS_TRY(lks_draft_rename(draft, child, name->bytes));
        child = lks_draft_find(draft, mark);
    }
    return LKS_OK;
}

lks_status lks_run_rename_element(lks_attempt *attempt)
{
    lks_draft *draft = &attempt->draft;
    const char *name = lks_json_string(attempt->request->payload, "newValue");
    const lks_xml_node *element;
    LKS_TRY(lks_follow_member(attempt, lks_locate_subject(attempt), &element));
    if (strcmp(name, element->markup->name) == 0)
        return LKS_OK;
    if (!lks_is_qualified_name(name) || strncmp(name, "xmlns:", strlen("xmlns:")) == 0)
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the new name is not an XML name");
    if (!lks_is_bound(draft->document, element, name))
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the new name's prefix is not declared");

    lks_element_mark mark = lks_draft_mark(draft, element);
    if (lks_is_xaml(attempt->document)) {
        LKS_TRY(require_same_role(attempt, element, name));
        lks_buffer child_name = {.allocator = attempt->allocator};
        lks_status status = rename_own_properties(draft, element, name, &child_name);
        lks_buffer_free(&child_name);
        LKS_TRY(status);
    }
    LKS_MARK(XAML_ELEMENT_RENAMED);
    return lks_draft_rename(draft, lks_draft_find(draft, mark), name);
}
