/* SetNamespace: declares a prefix or the default namespace, or takes a declaration away. */
#include "base/mark.h"
#include "formats/xaml/attempt.h"
#include "formats/xaml/extension.h"
#include "formats/xaml/prefixes.h"
#include "xml/reader.h"

/* NULL if the declaration is to go. */
static const char *given_uri(const cJSON *payload)
{
    if (lks_member_says(payload, "valueKind", "Unset"))
        return NULL;
    return lks_member_text(payload,
                           lks_json_member(payload, "newValue") != NULL ? "newValue" : "namespace");
}

/* The inspector may write ";assembly:", which no XAML compiler reads. */
static void append_uri(const char *given, lks_buffer *uri)
{
    lks_scan text = lks_scan_string(given);
    const char *slip =
        lks_scan_literal(&text, "clr-namespace:") ? strstr(given, ";assembly:") : NULL;
    lks_buffer_append_string(uri, given);
    if (slip != NULL && !uri->failed)
        uri->bytes[(size_t)(slip - given) + strlen(";assembly")] = '=';
}

static bool is_reserved(const char *name, const char *uri)
{
    return strcmp(name, "xmlns:xml") == 0 || strcmp(name, "xmlns:xmlns") == 0 ||
           (uri != NULL && (strcmp(uri, "http://www.w3.org/XML/1998/namespace") == 0 ||
                            strcmp(uri, "http://www.w3.org/2000/xmlns/") == 0));
}

/* `prefix` ends in its colon. In XAML, a value can name a type: by itself, or in an extension. */
static bool names_type_with(const char *value, const char *prefix)
{
    for (const char *at = strstr(value, prefix); at != NULL; at = strstr(at + 1, prefix)) {
        if (at == value ||
            (lks_starts_extension(lks_scan_string(value)) && strchr("{ =,(", at[-1]) != NULL))
            return true;
    }
    return false;
}

static bool uses_prefix(const lks_xml_node *element, const char *prefix, bool is_xaml)
{
    bool uses = strncmp(element->markup->name, prefix, strlen(prefix)) == 0;
    for (size_t i = 0; i < element->markup->attribute_count && !uses; i++) {
        const lks_xml_attribute *attribute = &element->markup->attributes[i];
        uses = strncmp(attribute->name, prefix, strlen(prefix)) == 0 ||
               (is_xaml && names_type_with(attribute->value, prefix));
    }
    return uses;
}

static lks_status require_unused(lks_attempt *attempt, const lks_xml_node *top, const char *prefix)
{
    bool is_xaml = lks_is_xaml(attempt->document);
    for (const lks_xml_node *node = top; node != NULL; node = lks_xml_node_following(node, top)) {
        if (node->kind == LKS_NODE_ELEMENT && uses_prefix(node, prefix, is_xaml) &&
            !lks_is_bound(attempt->draft.document, node, prefix))
            return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the prefix is still used by %.*s",
                              LKS_SHOWN(lks_scan_string(node->markup->name)));
    }
    return LKS_OK;
}

static lks_status set_namespace(lks_attempt *attempt, lks_buffer *name, lks_buffer *text)
{
    lks_draft *draft = &attempt->draft;
    lks_descriptor subject = lks_locate_subject(attempt);
    const lks_xml_node *element;
    LKS_TRY(lks_follow_member(attempt, subject, &element));
    LKS_TRY(lks_name_attribute_of(attempt, subject, draft->document, element, name));
    const char *declaration = lks_buffer_string(name);
    bool has_prefix = strncmp(declaration, "xmlns:", strlen("xmlns:")) == 0;
    if (has_prefix ? !lks_is_qualified_name(declaration) : strcmp(declaration, "xmlns") != 0)
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT,
                          "\"name\" must be xmlns, or xmlns: and a prefix");
    const char *uri = given_uri(attempt->request->payload);
    if (is_reserved(declaration, uri))
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "XML reserves that prefix or namespace");

    const lks_xml_attribute *present = lks_markup_find(element->markup, declaration);
    if (present != NULL ? lks_discards(attempt) : uri == NULL)
        return LKS_OK;
    if (present != NULL)
        lks_note_overwritten(attempt, lks_attribute_span(element, present));
    LKS_MARK(XAML_NAMESPACE_SET);
    if (uri != NULL) {
        append_uri(uri, text);
        LKS_TRY(lks_buffer_status(text));
        return lks_draft_write(draft, element, declaration, text->bytes);
    }
    lks_element_mark mark = lks_draft_mark(draft, element);
    lks_buffer_printf(text, "%s:", lks_unprefixed(declaration));
    LKS_TRY(lks_buffer_status(text));
    LKS_TRY(lks_draft_write(draft, element, declaration, NULL));
    return has_prefix ? require_unused(attempt, lks_draft_find(draft, mark), text->bytes) : LKS_OK;
}

lks_status lks_run_set_namespace(lks_attempt *attempt)
{
    lks_buffer name = {.allocator = attempt->allocator};
    lks_buffer text = {.allocator = attempt->allocator};
    lks_status status = set_namespace(attempt, &name, &text);
    lks_buffer_free(&name);
    lks_buffer_free(&text);
    return status;
}
