/* SetAttribute. On a text node it sets the text, or moves it into the attribute that it names. */
#include "base/mark.h"
#include "formats/xaml/attempt.h"
#include "formats/xaml/prefixes.h"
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

static bool is_qualified_name(const char *name)
{
    const char *local_name = lks_unprefixed(name);
    return name[0] != ':' && lks_xml_is_name(name) && lks_xml_is_name(local_name) &&
           strchr(local_name, ':') == NULL;
}

static lks_status set_text(setting *s, const lks_xml_node *element)
{
    const cJSON *payload = s->attempt->request->payload;
    if (!lks_is_unset(payload))
        LKS_TRY(lks_compose_value(payload, NULL, false, &s->value, &s->attempt->receipt.error));
    LKS_TRY(lks_require_only_text(s->attempt, element));
    return write_to_element(s, NULL, lks_buffer_string(&s->value));
}

static lks_status set_named(setting *s, const lks_xml_node *element)
{
    lks_attempt *attempt = s->attempt;
    const cJSON *payload = attempt->request->payload;
    const lks_xml_attribute *present = lks_markup_find(element->markup, s->name.bytes);
    if (present != NULL && attempt->request->merge == LKS_MERGE_DISCARD_IF_EXISTS)
        return LKS_OK;
    if (present != NULL)
        lks_note_overwritten(attempt, lks_attribute_span(element, present));
    else if (!is_qualified_name(s->name.bytes))
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the attribute's name is not an XML name");
    bool replaces_text = lks_is_about_text(attempt) && element->first_child != NULL;
    if (replaces_text)
        LKS_TRY(lks_require_only_text(attempt, element));

    if (lks_is_unset(payload)) {
        LKS_TRY(write_to_element(s, s->name.bytes, NULL));
    } else {
        LKS_TRY(lks_compose_value(payload, present != NULL ? present->value : NULL,
                                  lks_is_xaml(attempt->document), &s->value,
                                  &attempt->receipt.error));
        LKS_TRY(declare_prefix(s, element));
        LKS_TRY(write_to_element(s, s->name.bytes, lks_buffer_string(&s->value)));
    }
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
