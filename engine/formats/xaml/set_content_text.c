/* SetContentText: the text of an element that has no child elements. Its comments stay. */
#include "base/mark.h"
#include "formats/xaml/attempt.h"
#include "formats/xaml/json_text.h"

static bool is_text(const lks_xml_node *node)
{
    return node->kind == LKS_NODE_TEXT || node->kind == LKS_NODE_CDATA;
}

/* The first text that is not blank; NULL if there is none. */
static const lks_xml_node *first_text(const lks_xml_node *element)
{
    const lks_xml_node *child = element->first_child;
    while (child != NULL && !(is_text(child) && lks_is_content(child)))
        child = child->next;
    return child;
}

/* The old text goes, and a placeholder stands where it began, or else last. Setting the text of
 * that node then escapes and encodes the new text like any other. */
static lks_status set_among_comments(lks_draft *draft, const lks_xml_node *element,
                                     const char *text, lks_buffer *kept)
{
    lks_span content = {lks_piece_span(&element->opening).end_byte,
                        lks_piece_span(&element->closing).start_byte};
    const lks_xml_node *first = first_text(element);
    size_t place = 0;
    bool is_before_text = true;
    for (const lks_xml_node *child = element->first_child; child != NULL; child = child->next) {
        is_before_text &= child != first;
        if (!is_text(child))
            lks_text_append_to(draft->document->text, lks_xml_node_span(child), kept);
        if (is_before_text)
            place = kept->size;
    }
    LKS_TRY(lks_buffer_status(kept));
    if (text[0] != '\0')
        lks_buffer_splice(kept, (lks_edit){{place, place}, "?", 1});
    LKS_TRY(lks_draft_replace(draft, content, kept, (lks_span){0}, 0));
    if (text[0] == '\0')
        return LKS_OK;
    lks_element_mark placeholder = {content.start_byte + place, draft->log.count};
    return lks_draft_write(draft, lks_draft_find(draft, placeholder), NULL, text);
}

static lks_status set_content(lks_attempt *attempt, lks_buffer *text, lks_buffer *kept)
{
    const lks_xml_node *element;
    LKS_TRY(lks_follow_member(attempt, lks_locate_subject(attempt), &element));
    bool has_comments = false;
    for (const lks_xml_node *child = element->first_child; child != NULL; child = child->next) {
        if (child->kind == LKS_NODE_ELEMENT || child->kind == LKS_NODE_ENTITY)
            return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the element has child %s",
                              child->kind == LKS_NODE_ELEMENT ? "elements" : "entities");
        has_comments |= !is_text(child);
    }
    if (lks_discards(attempt) && first_text(element) != NULL)
        return LKS_OK;
    const cJSON *payload = attempt->request->payload;
    if (!lks_member_says(payload, "valueKind", "Unset"))
        lks_append_scalar(text, lks_json_member(payload, "newValue"));
    LKS_TRY(lks_buffer_status(text));
    LKS_MARK(XAML_CONTENT_TEXT_SET);
    return has_comments
               ? set_among_comments(&attempt->draft, element, lks_buffer_string(text), kept)
               : lks_draft_write(&attempt->draft, element, NULL, lks_buffer_string(text));
}

lks_status lks_run_set_content_text(lks_attempt *attempt)
{
    lks_buffer text = {.allocator = attempt->allocator};
    lks_buffer kept = {.allocator = attempt->allocator};
    lks_status status = set_content(attempt, &text, &kept);
    lks_buffer_free(&text);
    lks_buffer_free(&kept);
    return status;
}
