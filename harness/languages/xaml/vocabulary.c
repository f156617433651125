#include "languages/xaml/vocabulary.h"

const char *lks_xaml_local(const char *name)
{
    size_t prefix_size = strcspn(name, ":");
    return name[prefix_size] == ':' ? name + prefix_size + 1 : name;
}

bool lks_xaml_is_root(const lks_xaml_node *element)
{
    return element->parent->kind == LKS_NODE_DOCUMENT;
}

bool lks_xaml_is_named(const lks_xaml_node *node, const char *local_name)
{
    return node->kind == LKS_NODE_ELEMENT && strcmp(lks_xaml_local(node->name), local_name) == 0;
}

bool lks_xaml_is_property_element(const lks_xaml_node *node)
{
    return node->kind == LKS_NODE_ELEMENT && strstr(lks_xaml_local(node->name), ".") != NULL;
}

bool lks_xaml_names_setters(const char *name)
{
    size_t size = strlen(name);
    return strcmp(name, "Setters") == 0 ||
           (size >= strlen(".Setters") &&
            strcmp(name + size - strlen(".Setters"), ".Setters") == 0);
}

const char *lks_xaml_namespace(const lks_xaml_node *element, const char *name)
{
    size_t prefix_size = strchr(name, ':') != NULL ? strcspn(name, ":") : 0;
    char *declaration =
        lks_xformat("xmlns%s%.*s", prefix_size > 0 ? ":" : "", (int)prefix_size, name);
    const char *uri =
        strcmp(declaration, "xmlns:xml") == 0 ? "http://www.w3.org/XML/1998/namespace" : NULL;
    for (; element != NULL && uri == NULL; element = element->parent)
        uri = lks_xaml_value_of(element, declaration);
    free(declaration);
    return uri != NULL && uri[0] != '\0' ? uri : NULL;
}

static bool has(const char *text, const char *part)
{
    return text != NULL && strstr(text, part) != NULL;
}

bool lks_xaml_is_xaml(const lks_xaml_tree *tree)
{
    const lks_xaml_node *root = tree->elements.items[0];
    const char *uri = lks_xaml_namespace(root, root->name);
    char initial = *lks_xaml_local(root->name);
    if (uri == NULL)
        return initial >= 'A' && initial <= 'Z';
    return has(uri, "/xaml") || has(uri, "avaloniaui") || has(uri, "/maui") || has(uri, "using:") ||
           has(uri, "clr-namespace:") || has(lks_xaml_namespace(root, "x:"), "/xaml");
}

lks_xaml_node *lks_xaml_member(const lks_xaml_node *owner, const char *name)
{
    char *qualified = lks_xformat("%s.%s", owner->name, name);
    lks_xaml_node *exact = NULL;
    lks_xaml_node *property = NULL;
    for (size_t i = owner->children.count; i-- > 0;) {
        lks_xaml_node *child = owner->children.items[i];
        bool sets_it = lks_xaml_names_setters(name) ? lks_xaml_names_setters(child->name)
                                                    : strcmp(child->name, qualified) == 0;
        if (child->kind == LKS_NODE_ELEMENT && strcmp(child->name, name) == 0)
            exact = child;
        else if (sets_it && lks_xaml_is_property_element(child))
            property = child;
    }
    free(qualified);
    return exact != NULL ? exact : property;
}

/* A name with its namespace in place of its prefix. The caller frees it. */
static char *expand(const lks_xaml_node *scope, const char *name)
{
    const char *uri = lks_xaml_namespace(scope, name);
    return uri != NULL ? lks_xformat("{%s}%s", uri, lks_xaml_local(name)) : lks_xstrdup(name);
}

/* The same for every spelling: a property of the owner's own is a dot and its name. */
static char *canonical_property(const lks_xaml_node *owner, const char *name)
{
    static const char bases[] =
        " Application ButtonBase ContentControl Control Decorator FrameworkElement "
        "HeaderedContentControl HeaderedItemsControl InputElement ItemsControl Layoutable Page "
        "Panel "
        "RangeBase SelectingItemsControl Shape StyledElement TemplatedControl UIElement "
        "UserControl "
        "Visual Window ";
    const char *dot = strrchr(lks_xaml_local(name), '.');
    if (dot == NULL)
        return lks_xformat("%s%s", has(name, ":") ? "" : ".", name);
    char *type = lks_xstrdup_scan((lks_scan){name, dot});
    char *word = lks_xformat(" %s ", type);
    char *full_type = expand(owner, type);
    char *owner_type = expand(owner, owner->name);
    bool is_own = has(bases, word) || strcmp(full_type, owner_type) == 0;
    free(type);
    free(word);
    free(full_type);
    free(owner_type);
    return is_own ? lks_xstrdup(dot) : expand(owner, name);
}

bool lks_xaml_is_same_property(const lks_xaml_node *owner, const char *a, const char *b)
{
    char *first = canonical_property(owner, a);
    char *second = canonical_property(owner, b);
    bool is_same = strcmp(first, second) == 0;
    free(first);
    free(second);
    return is_same;
}

lks_xaml_attribute *lks_xaml_property_attribute(const lks_xaml_node *owner, const char *name)
{
    for (size_t i = 0; i < owner->attributes.count; i++) {
        if (lks_xaml_is_same_property(owner, owner->attributes.items[i].name, name))
            return &owner->attributes.items[i];
    }
    return NULL;
}

lks_xaml_node *lks_xaml_property_element(const lks_xaml_node *owner, const char *name)
{
    for (size_t i = 0; i < owner->children.count; i++) {
        lks_xaml_node *child = owner->children.items[i];
        if (lks_xaml_is_property_element(child) &&
            lks_xaml_is_same_property(owner, child->name, name))
            return child;
    }
    return NULL;
}

lks_xaml_attribute *lks_xaml_directive(const lks_xaml_node *element, const char *local_name)
{
    for (size_t i = 0; i < element->attributes.count; i++) {
        const char *name = element->attributes.items[i].name;
        if (has(name, ":") && strcmp(lks_xaml_local(name), local_name) == 0 &&
            (strncmp(name, "x:", 2) == 0 || has(lks_xaml_namespace(element, name), "/xaml")))
            return &element->attributes.items[i];
    }
    return NULL;
}

lks_xaml_attribute *lks_xaml_key(const lks_xaml_node *element)
{
    lks_xaml_attribute *key = lks_xaml_directive(element, "Key");
    return key != NULL ? key : lks_xaml_attribute_named(element, "Key");
}

lks_xaml_node *lks_xaml_child_element(const lks_xaml_node *parent, size_t index)
{
    for (size_t i = 0; i < parent->children.count; i++) {
        if (parent->children.items[i]->kind == LKS_NODE_ELEMENT && index-- == 0)
            return parent->children.items[i];
    }
    return NULL;
}

size_t lks_xaml_element_index(const lks_xaml_node *element)
{
    size_t index = 0;
    for (lks_xaml_node **sibling = element->parent->children.items; *sibling != element; sibling++)
        index += (*sibling)->kind == LKS_NODE_ELEMENT ? 1 : 0;
    return index;
}

bool lks_xaml_is_bound(const lks_xaml_node *element, const char *name)
{
    return !has(name, ":") || strncmp(name, "xmlns:", strlen("xmlns:")) == 0 ||
           lks_xaml_namespace(element, name) != NULL;
}

bool lks_xaml_holds_only_text(const lks_xaml_node *element)
{
    size_t count = 0;
    for (size_t i = 0; i < element->children.count; i++) {
        lks_node_kind kind = element->children.items[i]->kind;
        count += kind == LKS_NODE_TEXT || kind == LKS_NODE_CDATA ? 1 : 0;
    }
    return count == element->children.count;
}

static bool is_in(const lks_xaml_node *element, const char *name, const char *uri)
{
    const char *own = lks_xaml_namespace(element, name);
    return own != NULL && strcmp(own, uri) == 0;
}

static const char *with_declared_prefix(lks_xaml_tree *tree, const lks_xaml_node *element,
                                        const char *name, const char *uri)
{
    for (const lks_xaml_node *scope = element; scope != NULL; scope = scope->parent) {
        for (size_t i = 0; i < scope->attributes.count; i++) {
            lks_scan declared = lks_scan_string(scope->attributes.items[i].name);
            if (!lks_scan_literal(&declared, "xmlns:"))
                continue;
            const char *spelled = lks_xaml_own(tree, lks_xformat("%s:%s", declared.at, name));
            if (is_in(element, spelled, uri))
                return spelled;
        }
    }
    return NULL;
}

static const char *with_new_prefix(lks_xaml_tree *tree, const lks_xaml_node *element,
                                   const char *name, const char *uri)
{
    if (strcmp(uri, LKS_XAML_LANGUAGE_URI) == 0 && lks_xaml_namespace(element, "x:") == NULL)
        return lks_xaml_own(tree, lks_xformat("x:%s", name));
    for (size_t number = 1;; number++) {
        const char *spelled = lks_xaml_own(tree, lks_xformat("ns%zu:%s", number, name));
        if (lks_xaml_namespace(element, spelled) == NULL)
            return spelled;
    }
}

const char *lks_xaml_spell(lks_xaml_tree *tree, const lks_xaml_node *element, const char *name,
                           const char *uri)
{
    for (size_t i = 0; i < element->attributes.count; i++) {
        const char *present = element->attributes.items[i].name;
        if (has(present, ":") && strcmp(lks_xaml_local(present), name) == 0 &&
            is_in(element, present, uri))
            return present;
    }
    bool is_of_code = has(uri, "clr-namespace:") || has(uri, "using:");
    bool is_own = !has(name, ".") && (is_of_code || is_in(element, element->name, uri));
    if (is_own || is_in(element, name, uri))
        return name;
    const char *declared = with_declared_prefix(tree, element, name, uri);
    if (declared != NULL)
        return declared;
    return has(uri, ":Avalonia") ? name : with_new_prefix(tree, element, name, uri);
}
