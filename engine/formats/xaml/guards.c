/* Optimistic concurrency control. An envelope carries hashes of what its sender saw, and is refused
 * as stale if any differs now. They are checked before any edit, against the unchanged document:
 * its version, then every operation's span hashes, then the runtime fingerprint. */
#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "formats/xaml/attempt.h"

lks_status lks_fail_guard(lks_attempt *attempt, const char *type, const char *expected,
                          const char *current, lks_span span)
{
    attempt->guard.type = type;
    attempt->guard.expected = expected;
    attempt->guard.span = span;
    lks_buffer_append_string(&attempt->guard.current, current);
    LKS_TRY(lks_buffer_status(&attempt->guard.current));
    return LKS_REFUSE(attempt, LKS_ERROR_STALE, "the %s guard does not hold: %s", type,
                      current[0] != '\0' ? "what it covers has changed" : "its target is gone");
}

/* The digits after the last colon, since a sender may put a time and a size before a version's. */
static lks_scan digits_of(const char *fingerprint)
{
    const char *colon = strrchr(fingerprint, ':');
    lks_scan digits = lks_scan_trimmed(lks_scan_string(colon != NULL ? colon + 1 : fingerprint));
    while (lks_scan_length(digits) > 1 && *digits.at == '0')
        digits.at++;
    return digits;
}

static bool is_same_hash(const char *expected, const lks_fingerprint *current)
{
    return lks_scan_equals_any_case(digits_of(expected), digits_of(current->text).at);
}

static lks_status check_version(lks_attempt *attempt, const char *expected)
{
    if (expected == NULL)
        return LKS_OK;
    lks_fingerprint current;
    attempt->has_checked_guard = true;
    LKS_TRY(lks_version_of(attempt->document, attempt->document->text, &current));
    if (is_same_hash(expected, &current))
        return LKS_OK;
    LKS_MARK(XAML_REFUSED_STALE_VERSION);
    return lks_fail_guard(attempt, "documentVersion", expected, current.text,
                          (lks_span){0, attempt->catalog.text.size});
}

/* A sender may have hashed `other` instead of `span`. */
static lks_status check_hash(lks_attempt *attempt, const char *type, lks_span span, lks_span other)
{
    const char *expected = lks_member_text(attempt->request->guard, type);
    if (expected == NULL)
        return LKS_OK;
    attempt->has_checked_guard = true;
    lks_fingerprint current = lks_span_hash(&attempt->catalog, span);
    if (is_same_hash(expected, &current))
        return LKS_OK;
    lks_fingerprint alternative = lks_span_hash(&attempt->catalog, other);
    if (is_same_hash(expected, &alternative))
        return LKS_OK;
    LKS_MARK(XAML_REFUSED_STALE_SPAN);
    return lks_fail_guard(attempt, type, expected, current.text, span);
}

static lks_status check_missing_target(lks_attempt *attempt)
{
    static const char *const types[] = {"spanHash", "parentSpanHash"};
    for (size_t i = 0; i < LKS_COUNT(types); i++) {
        const char *expected = lks_member_text(attempt->request->guard, types[i]);
        if (expected != NULL)
            return lks_fail_guard(attempt, types[i], expected, "", (lks_span){0});
    }
    return LKS_OK;
}

/* The smallest span that the request depends on. A hash of the whole element is accepted too, being
 * stricter. */
static lks_span guarded_span(const lks_attempt *attempt, const lks_xml_node *element,
                             const lks_buffer *attribute_name)
{
    const lks_xml_attribute *attribute = NULL;
    if (attempt->request->type == LKS_RENAME_RESOURCE)
        attribute = lks_key_attribute(attempt->document, element);
    else if (attribute_name->size > 0)
        attribute = lks_markup_find(element->markup, attribute_name->bytes);
    if (attribute != NULL)
        return lks_attribute_span(element, attribute);
    return attribute_name->size > 0 ? lks_piece_span(&element->opening)
                                    : lks_xml_node_span(element);
}

static lks_status check_spans(lks_attempt *attempt, lks_buffer *attribute_name)
{
    const lks_change_request *request = attempt->request;
    lks_descriptor target = lks_locate_id(attempt, lks_guarded_id(request));
    if (target.element == NULL || !lks_has_source(target.element))
        return check_missing_target(attempt);
    const lks_xml_node *element = lks_member_of(target.element, target);
    if (element == NULL)
        element = target.element;
    bool is_about_attribute = lks_is_about_attribute(attempt, target);
    if (is_about_attribute)
        LKS_TRY(lks_name_attribute_of(attempt, target, attempt->document, element, attribute_name));
    LKS_TRY(check_hash(attempt, "spanHash", guarded_span(attempt, element, attribute_name),
                       lks_xml_node_span(target.element)));

    /* Of an element's properties, only attached ones depend on its parent. */
    if (is_about_attribute && request->type != LKS_REMOVE_NODE &&
        !strchr(lks_buffer_string(attribute_name), '.'))
        return LKS_OK;
    const lks_xml_node *parent =
        element->parent->kind == LKS_NODE_ELEMENT ? element->parent : element;
    /* An attribute, or a node that is inserted, has the element itself for its parent. */
    bool is_parent_too = is_about_attribute || request->type == LKS_UPSERT_ELEMENT;
    return check_hash(attempt, "parentSpanHash", lks_xml_node_span(parent),
                      lks_xml_node_span(is_parent_too ? element : parent));
}

static lks_status check_all_spans(lks_attempt *attempt)
{
    for (size_t i = 0; i < attempt->batch.requests.count; i++) {
        attempt->request = &attempt->batch.requests.items[i];
        lks_buffer attribute_name = {.allocator = attempt->allocator};
        lks_status status = check_spans(attempt, &attribute_name);
        lks_buffer_free(&attribute_name);
        LKS_TRY(status);
        if (LKS_FAULT("first-guard-only"))
            break;
    }
    attempt->request = NULL;
    return LKS_OK;
}

static lks_status check_runtime(lks_attempt *attempt)
{
    const lks_mutator_options *host = attempt->host;
    const char *expected = lks_member_text(attempt->batch.guards, "runtimeFingerprint");
    if (expected == NULL || host->runtime_fingerprint == NULL)
        return LKS_OK;
    const char *element_id = lks_member_text(attempt->batch.context, "elementId");
    const char *current = host->runtime_fingerprint(host->context, element_id ? element_id : "");
    attempt->has_checked_guard |= current != NULL;
    if (current == NULL || strcmp(current, expected) == 0)
        return LKS_OK;
    return lks_fail_guard(attempt, "runtimeFingerprint", expected, current, (lks_span){0});
}

lks_status lks_check_guards(lks_attempt *attempt)
{
    const char *guarded = lks_member_text(attempt->batch.guards, "documentVersion");
    const char *stated = lks_member_text(attempt->batch.document, "version");
    LKS_TRY(check_version(attempt, guarded));
    if (guarded == NULL || stated == NULL || strcmp(guarded, stated) != 0)
        LKS_TRY(check_version(attempt, stated));
    LKS_TRY(check_all_spans(attempt));
    return check_runtime(attempt);
}
