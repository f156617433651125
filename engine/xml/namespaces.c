/* A prefix is looked up by walking from an element to the root. A plan's result is not a tree yet,
 * so there the walk starts among a window's new nodes, crosses to the live tree at the window's
 * parent, and reads each start tag as the plan would leave it. */
#include "xml/namespaces.h"

#include "base/mark.h"
#include "base/span.h"

/* Empty if the name has none. */
static lks_scan prefix_of(const char *name)
{
    const char *colon = strchr(name, ':');
    return (lks_scan){name, colon != NULL ? colon : name};
}

static bool binds(const char *attribute_name, lks_scan prefix)
{
    lks_scan name = lks_scan_string(attribute_name);
    if (!lks_scan_literal(&name, "xmlns"))
        return false;
    return (lks_scan_done(&prefix) || lks_scan_byte(&name, ':')) && lks_scan_same(name, prefix);
}

static const lks_xml_attribute *find_declaration(const lks_markup *markup, lks_scan prefix)
{
    for (size_t i = 0; markup->declares_namespaces && i < markup->attribute_count; i++) {
        if (binds(markup->attributes[i].name, prefix))
            return &markup->attributes[i];
    }
    return NULL;
}

const char *lks_document_namespace(const lks_document *document, lks_node_id element,
                                   const char *qualified_name)
{
    lks_scan prefix = prefix_of(qualified_name);
    if (lks_scan_equals(prefix, "xml"))
        return "http://www.w3.org/XML/1998/namespace";
    const lks_xml_node *node = lks_tree_node(&document->tree, element);
    for (; node != NULL; node = node->parent) {
        const lks_xml_attribute *declaration = find_declaration(node->markup, prefix);
        if (declaration != NULL)
            return declaration->value[0] != '\0' ? declaration->value : NULL;
    }
    return NULL;
}

static bool needs_declaration(const char *name)
{
    lks_scan prefix = prefix_of(name);
    return !lks_scan_done(&prefix) && !lks_scan_equals(prefix, "xml") &&
           !lks_scan_equals(prefix, "xmlns");
}

bool lks_document_lacks_prefix(const lks_document *document, lks_node_id element, const char *name)
{
    return needs_declaration(name) && lks_document_namespace(document, element, name) == NULL;
}

/* The accepted window that holds the start of a live node, or NULL. */
static const lks_window *window_at(const lks_plan *plan, const lks_xml_node *node)
{
    if (node->opening.length == 0)
        return NULL;
    lks_span tag = lks_piece_span(&node->opening);
    size_t low = 0;
    for (size_t high = plan->windows.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (plan->windows.items[middle].site.span.end_byte <= tag.start_byte)
            low = middle + 1;
        else
            high = middle;
    }
    const lks_window *window = low < plan->windows.count ? &plan->windows.items[low] : NULL;
    bool holds = window != NULL && lks_span_overlaps(window->site.span, tag);
    return holds && window->is_accepted ? window : NULL;
}

static const lks_markup *planned_markup(const lks_window *window, const lks_xml_node *live)
{
    return window != NULL && window->markup != NULL ? window->markup : live->markup;
}

/* `fresh` is a new node, or NULL. `live` is the node of the tree that is above it. */
static bool will_be_declared(const lks_plan *plan, const lks_xml_node *fresh,
                             const lks_xml_node *live, lks_scan prefix)
{
    for (; fresh != NULL; fresh = fresh->parent) {
        const lks_xml_attribute *declaration = find_declaration(fresh->markup, prefix);
        if (declaration != NULL)
            return declaration->value[0] != '\0';
    }
    for (; live != NULL; live = live->parent) {
        const lks_window *window = window_at(plan, live);
        const lks_markup *markup = planned_markup(window, live);
        const lks_xml_attribute *declaration = find_declaration(markup, prefix);
        if (declaration == NULL)
            continue;
        bool is_rewritten = window != NULL && window->value != NULL &&
                            declaration == &markup->attributes[window->site.attribute_index];
        return (is_rewritten ? window->value : declaration->value)[0] != '\0';
    }
    return false;
}

static bool lacked_prefix_before(const lks_plan *plan, lks_node_id element, const char *name,
                                 bool is_attribute)
{
    const lks_xml_node *old = lks_tree_node(&plan->document->tree, element);
    return old != NULL && (!is_attribute || lks_markup_find(old->markup, name) != NULL) &&
           lks_document_lacks_prefix(plan->document, element, name);
}

/* Of the element `fresh`, or if that is NULL of `live`, which is to have `markup`. */
static lks_status check_names(lks_plan *plan, const lks_xml_node *fresh, const lks_xml_node *live,
                              const lks_markup *markup)
{
    lks_node_id element = fresh != NULL ? fresh->id : live->id;
    for (size_t i = 0; i <= markup->attribute_count; i++) {
        const char *name = i > 0 ? markup->attributes[i - 1].name : markup->name;
        if (!needs_declaration(name) || will_be_declared(plan, fresh, live, prefix_of(name)) ||
            lacked_prefix_before(plan, element, name, i > 0))
            continue;
        LKS_MARK(REFUSAL_UNDECLARED_PREFIX);
        return LKS_FAIL(&plan->document->error, LKS_ERROR_ARGUMENT,
                        "the namespace prefix of \"%.*s\" would be undeclared",
                        LKS_SHOWN(lks_scan_string(name)));
    }
    return LKS_OK;
}

/* Runs that the plan replaces are checked with their own windows. */
static lks_status check_live_subtree(lks_plan *plan, const lks_xml_node *node)
{
    const lks_window *window = window_at(plan, node);
    if (window != NULL && window->holder != NULL)
        return LKS_OK;
    if (node->kind == LKS_NODE_ELEMENT)
        LKS_TRY(check_names(plan, NULL, node, planned_markup(window, node)));
    for (const lks_xml_node *child = node->first_child; child != NULL; child = child->next)
        LKS_TRY(check_live_subtree(plan, child));
    return LKS_OK;
}

static bool is_declaration(const char *name)
{
    return lks_scan_equals(prefix_of(name), "xmlns");
}

/* Whether a window in a start tag removes or empties a declaration, and so bears on the subtree. */
static bool undeclares_prefix(const lks_window *window)
{
    const lks_markup *old = window->site.first->markup;
    const lks_markup *fresh = window->markup;
    if (fresh == NULL)
        return window->value[0] == '\0' &&
               is_declaration(old->attributes[window->site.attribute_index].name);
    for (size_t i = 0; old->declares_namespaces && i < old->attribute_count; i++) {
        const char *name = old->attributes[i].name;
        if (is_declaration(name) && lks_markup_find(fresh, name) == NULL)
            return true;
    }
    for (size_t i = 0; fresh->declares_namespaces && i < fresh->attribute_count; i++) {
        if (is_declaration(fresh->attributes[i].name) && fresh->attributes[i].value[0] == '\0')
            return true;
    }
    return false;
}

static lks_status check_window(lks_plan *plan, const lks_window *window)
{
    const lks_xml_node *holder = window->holder;
    if (holder == NULL) {
        const lks_xml_node *element = window->site.first;
        if (undeclares_prefix(window))
            return check_live_subtree(plan, element);
        return window->markup != NULL ? check_names(plan, NULL, element, window->markup) : LKS_OK;
    }
    for (const lks_xml_node *node = holder; (node = lks_xml_node_following(node, holder));) {
        if (node->kind == LKS_NODE_ELEMENT)
            LKS_TRY(check_names(plan, node, window->site.parent, node->markup));
    }
    return LKS_OK;
}

lks_status lks_plan_require_declared_prefixes(lks_plan *plan)
{
    for (size_t i = 0; i < plan->windows.count; i++) {
        /* The names in a dirty region that an operation happens to repair were typed. */
        const lks_window *window = &plan->windows.items[i];
        if (window->is_accepted && !window->has_region)
            LKS_TRY(check_window(plan, window));
    }
    return LKS_OK;
}
