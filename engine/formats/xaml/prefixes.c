/* Chooses the qualified name for an attribute that is given as a name and a namespace. In order of
 * preference: the spelling that the element already has, no prefix where XAML needs none, a prefix
 * that is in scope, and last a new one that is not yet bound. */
#include "formats/xaml/prefixes.h"

#include "xml/characters.h"

static const struct {
    const char *uri;
    const char *prefix;
} customary[] = {
    {"http://www.w3.org/XML/1998/namespace", "xml"},
    {"http://www.w3.org/2000/xmlns/", "xmlns"},
    {"http://www.w3.org/1999/xlink", "xlink"},
    {"http://schemas.microsoft.com/winfx/2006/xaml", "x"},
    {"http://schemas.microsoft.com/expression/blend/2008", "d"},
};

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

bool lks_is_qualified_name(const char *name)
{
    const char *local_name = lks_unprefixed(name);
    return name[0] != ':' && lks_xml_is_name(name) && lks_xml_is_name(local_name) &&
           strchr(local_name, ':') == NULL;
}

bool lks_is_bound(const lks_document *document, const lks_xml_node *element, const char *name)
{
    return strchr(name, ':') == NULL || starts_with(name, "xmlns:") ||
           lks_document_namespace(document, element->id, name) != NULL;
}

const char *lks_find_unbound(const lks_document *document, const lks_xml_node *top)
{
    for (const lks_xml_node *node = top; node != NULL; node = lks_xml_node_following(node, top)) {
        if (node->kind == LKS_NODE_ELEMENT && !lks_is_bound(document, node, node->markup->name))
            return node->markup->name;
        for (size_t i = 0; i < node->markup->attribute_count; i++) {
            if (!lks_is_bound(document, node, node->markup->attributes[i].name))
                return node->markup->attributes[i].name;
        }
    }
    return NULL;
}

typedef struct spelling {
    const lks_document *document;
    const lks_xml_node *element;
    const char *uri;
    const char *local_name;
    lks_buffer *name;
} spelling;

/* Whether the prefix of `name`, or its lack of one, stands for the wanted namespace. */
static bool means_uri(const spelling *s, const char *name)
{
    const char *uri = lks_document_namespace(s->document, s->element->id, name);
    return uri != NULL && strcmp(uri, s->uri) == 0;
}

static const char *spell(const spelling *s, const char *prefix)
{
    lks_buffer_truncate(s->name, 0);
    lks_buffer_printf(s->name, "%s%s%s", prefix, prefix[0] != '\0' ? ":" : "", s->local_name);
    return lks_buffer_string(s->name);
}

/* Two prefixes may stand for one namespace, and the element's own spelling is then kept. */
static bool spell_as_present(const spelling *s)
{
    for (size_t i = 0; i < s->element->markup->attribute_count; i++) {
        const char *name = s->element->markup->attributes[i].name;
        const char *local_name = lks_unprefixed(name);
        if (local_name != name && strcmp(local_name, s->local_name) == 0 && means_uri(s, name)) {
            lks_buffer_truncate(s->name, 0);
            lks_buffer_append_string(s->name, name);
            return true;
        }
    }
    return false;
}

static bool spell_as_declared(const spelling *s)
{
    for (const lks_xml_node *node = s->element; node != NULL; node = node->parent) {
        for (size_t i = 0; i < node->markup->attribute_count; i++) {
            const char *name = node->markup->attributes[i].name;
            if (starts_with(name, "xmlns:") && means_uri(s, spell(s, lks_unprefixed(name))))
                return true;
        }
    }
    return false;
}

/* The types of a framework are all reached through its default namespace. */
static bool is_of_framework(const char *uri)
{
    static const char *const frameworks[] = {"Avalonia", "System.Windows", "Microsoft.UI.Xaml",
                                             "Windows.UI.Xaml", "Microsoft.Maui"};
    const char *colon = strchr(uri, ':');
    for (size_t i = 0; colon != NULL && i < LKS_COUNT(frameworks); i++) {
        if (starts_with(colon + 1, frameworks[i]))
            return true;
    }
    return strstr(uri, "avaloniaui") != NULL || strstr(uri, "/xaml/presentation") != NULL;
}

/* An element's own property takes no prefix, whichever namespace declares it. */
static bool is_own_property(const spelling *s)
{
    bool is_of_code = starts_with(s->uri, "clr-namespace:") || starts_with(s->uri, "using:");
    return strchr(s->local_name, '.') == NULL &&
           (is_of_code || means_uri(s, s->element->markup->name));
}

static bool is_free(const spelling *s, const char *name)
{
    return means_uri(s, name) || lks_document_namespace(s->document, s->element->id, name) == NULL;
}

static void spell_anew(const spelling *s, const char *prefix)
{
    for (size_t i = 0; prefix == NULL && i < LKS_COUNT(customary); i++) {
        if (strcmp(customary[i].uri, s->uri) == 0)
            prefix = customary[i].prefix;
    }
    if (prefix != NULL && is_free(s, spell(s, prefix)))
        return;
    size_t number = 1;
    do {
        lks_buffer_truncate(s->name, 0);
        lks_buffer_printf(s->name, "ns%zu:%s", number++, s->local_name);
    } while (!s->name->failed && !is_free(s, lks_buffer_string(s->name)));
}

static void spell_unprefixed(const spelling *s, const char *new_prefix)
{
    /* Some senders give the prefix where the namespace belongs. */
    if (strchr(s->uri, ':') == NULL && lks_is_bound(s->document, s->element, spell(s, s->uri)))
        return;
    if (spell_as_present(s))
        return;
    bool is_plain = means_uri(s, "") || is_own_property(s);
    if (!is_plain && spell_as_declared(s))
        return;
    if (is_plain || is_of_framework(s->uri))
        spell(s, "");
    else
        spell_anew(s, new_prefix);
}

lks_status lks_spell_attribute(const lks_document *document, const lks_xml_node *element,
                               lks_wanted_name wanted, lks_buffer *name)
{
    spelling s = {document, element, wanted.uri, lks_unprefixed(wanted.name), name};
    bool has_prefix = s.local_name != wanted.name;
    if (wanted.uri != NULL && !has_prefix) {
        spell_unprefixed(&s, wanted.prefix);
    } else if (wanted.uri == NULL || lks_markup_find(element->markup, wanted.name) != NULL ||
               !(spell_as_present(&s) || (!means_uri(&s, wanted.name) && spell_as_declared(&s)))) {
        lks_buffer_truncate(name, 0);
        lks_buffer_append_string(name, wanted.name);
    }
    return lks_buffer_status(name);
}
