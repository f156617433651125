/* SetAttribute. It displaces a property element of the same property. On a text node it sets the
 * text, or moves it into the attribute that it names. */
#include "base/mark.h"
#include "formats/xaml/attempt.h"
#include "formats/xaml/prefixes.h"
#include "formats/xaml/property.h"
#include "formats/xaml/value.h"

typedef struct setting {
    lks_attempt *attempt;
    lks_element_mark element;
    lks_buffer name;
    lks_buffer value;
    lks_buffer declaration;
} setting;

static lks_status write_to_element(setting *s, const char *name, const char *value)
{
    lks_draft *draft = &s->attempt->draft;
    const lks_xml_node *element = lks_draft_find(draft, s->element);
    if (name != NULL && value != NULL)
        lks_note_inverse_of_setting(s->attempt, element, name);
    else
        s->attempt->has_plain_inverse = false;
    return lks_draft_write(draft, element, name, value);
}

static lks_status declare_prefix(setting *s, const lks_xml_node *element)
{
    const char *name = s->name.bytes;
    if (lks_is_bound(s->attempt->draft.document, element, name) ||
        lks_markup_find(element->markup, name) != NULL)
        return LKS_OK;
    const char *uri = lks_member_text(s->attempt->request->payload, "namespace");
    if (uri == NULL)
        return LKS_REFUSE(s->attempt, LKS_ERROR_ARGUMENT,
                          "the name's prefix is not declared, and no \"namespace\" is given");
    lks_buffer_printf(&s->declaration, "xmlns:%.*s", (int)strcspn(name, ":"), name);
    LKS_TRY(lks_buffer_status(&s->declaration));
    LKS_MARK(XAML_PREFIX_DECLARED);
    return write_to_element(s, s->declaration.bytes, uri);
}

static lks_status set_text(setting *s, const lks_xml_node *element)
{
    const cJSON *payload = s->attempt->request->payload;
    if (!lks_is_unset(payload))
        LKS_TRY(lks_compose_value(payload, false, &s->value, &s->attempt->receipt.error));
    LKS_TRY(lks_require_only_text(s->attempt, element));
    return write_to_element(s, NULL, lks_buffer_string(&s->value));
}

static lks_status remove_element_forms(lks_attempt *attempt, lks_element_mark owner,
                                       const char *name)
{
    const lks_draft *draft = &attempt->draft;
    for (const lks_xml_node *other;
         (other = lks_find_property_element(draft->document, lks_draft_find(draft, owner), name)) !=
         NULL;)
        LKS_TRY(lks_remove_displaced(attempt, other));
    return LKS_OK;
}

/* Each argument is written by itself, because a write respells all between its first and its last
 * change, and would lose the line breaks there. */
static lks_status edit_binding(setting *s, const lks_binding_model *model, const char *present)
{
    lks_attempt *attempt = s->attempt;
    lks_draft *draft = &attempt->draft;
    lks_note_inverse_of_setting(attempt, lks_draft_find(draft, s->element), s->name.bytes);
    lks_buffer_append_string(&s->value, present);
    for (size_t field = 0; field < lks_binding_field_count; field++) {
        if (lks_change_of_argument(model, field) == LKS_ARGUMENT_KEPT)
            continue;
        LKS_TRY(lks_edit_argument(model, field, &s->value, &attempt->receipt.error));
        LKS_TRY(lks_draft_write(draft, lks_draft_find(draft, s->element), s->name.bytes,
                                s->value.bytes));
    }
    LKS_MARK(XAML_BINDING_EDITED);
    return LKS_OK;
}

/* The arguments of a <Binding> element are its properties. */
static lks_status edit_binding_element(setting *s, const lks_binding_model *model,
                                       const lks_xml_node *binding)
{
    lks_draft *draft = &s->attempt->draft;
    if (!lks_has_source(binding))
        return LKS_REFUSE(s->attempt, LKS_ERROR_READ_ONLY, "the binding comes from an entity");
    s->element = lks_draft_mark(draft, binding);
    s->attempt->has_plain_inverse = false;
    for (size_t field = 0; field < lks_binding_field_count; field++) {
        lks_argument_change change = lks_change_of_argument(model, field);
        if (change == LKS_ARGUMENT_KEPT)
            continue;
        const char *name = lks_binding_fields[field].name;
        lks_buffer_truncate(&s->value, 0);
        lks_append_field_as_attribute(model, field, &s->value);
        LKS_TRY(lks_buffer_status(&s->value));
        LKS_TRY(write_to_element(s, name, change == LKS_ARGUMENT_SET ? s->value.bytes : NULL));
        LKS_TRY(remove_element_forms(s->attempt, s->element, name));
    }
    return LKS_OK;
}

/* `present` and `as_element` are the property's two forms. Either may be NULL. */
static lks_status set_value(setting *s, const lks_xml_attribute *present,
                            const lks_xml_node *as_element)
{
    lks_attempt *attempt = s->attempt;
    const cJSON *payload = attempt->request->payload;
    lks_element_mark owner = s->element;
    lks_binding_model model;
    bool edits = false;
    if (lks_read_binding_model(payload, &model)) {
        const lks_xml_node *held =
            as_element != NULL ? lks_element_from(as_element->first_child) : NULL;
        if (present == NULL && held != NULL && model.path == NULL &&
            lks_model_edits(&model, lks_scan_string(lks_unprefixed(held->markup->name))))
            return edit_binding_element(s, &model, held);
        LKS_TRY(lks_model_edits_value(&model, present != NULL ? present->value : NULL, &edits,
                                      &attempt->receipt.error));
    }
    if (edits && present != NULL) {
        LKS_TRY(edit_binding(s, &model, present->value));
    } else {
        LKS_TRY(lks_compose_value(payload, lks_is_xaml(attempt->document), &s->value,
                                  &attempt->receipt.error));
        LKS_TRY(declare_prefix(s, lks_draft_find(&attempt->draft, owner)));
        LKS_TRY(write_to_element(s, s->name.bytes, lks_buffer_string(&s->value)));
    }
    return as_element != NULL ? remove_element_forms(attempt, owner, s->name.bytes) : LKS_OK;
}

static lks_status set_named(setting *s, const lks_xml_node *element)
{
    lks_attempt *attempt = s->attempt;
    const lks_xml_attribute *present = lks_markup_find(element->markup, s->name.bytes);
    const lks_xml_node *as_element = NULL;
    if (lks_is_xaml(attempt->document)) {
        as_element = lks_find_property_element(attempt->draft.document, element, s->name.bytes);
        if (present == NULL)
            present = lks_find_property_attribute(attempt->draft.document, element, s->name.bytes);
    }
    if ((present != NULL || as_element != NULL) && lks_discards(attempt))
        return LKS_OK;
    if (present != NULL) {
        lks_note_overwritten(attempt, lks_attribute_span(element, present));
        /* Button.Content stays so spelled when Content is set. */
        lks_buffer_truncate(&s->name, 0);
        lks_buffer_append_string(&s->name, present->name);
        LKS_TRY(lks_buffer_status(&s->name));
    } else if (!lks_is_qualified_name(s->name.bytes)) {
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the attribute's name is not an XML name");
    }
    bool replaces_text = lks_is_about_text(attempt) && element->first_child != NULL;
    if (replaces_text)
        LKS_TRY(lks_require_only_text(attempt, element));

    if (lks_is_unset(attempt->request->payload))
        LKS_TRY(write_to_element(s, s->name.bytes, NULL));
    else
        LKS_TRY(set_value(s, present, as_element));
    return replaces_text ? write_to_element(s, NULL, "") : LKS_OK;
}

static lks_status set(setting *s)
{
    lks_attempt *attempt = s->attempt;
    lks_descriptor subject = lks_locate_subject(attempt);
    const lks_xml_node *element;
    LKS_TRY(lks_follow_member(attempt, subject, &element));
    s->element = lks_draft_mark(&attempt->draft, element);
    LKS_TRY(lks_name_attribute_of(attempt, subject, attempt->draft.document, element, &s->name));
    if (s->name.size > 0)
        return set_named(s, element);
    if (lks_is_about_text(attempt))
        return set_text(s, element);
    return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the attribute's \"name\" is missing");
}

lks_status lks_run_set_attribute(lks_attempt *attempt)
{
    lks_buffer empty = {.allocator = attempt->allocator};
    setting s = {.attempt = attempt, .name = empty, .value = empty, .declaration = empty};
    lks_status status = set(&s);
    lks_buffer_free(&s.name);
    lks_buffer_free(&s.value);
    lks_buffer_free(&s.declaration);
    return status;
}
