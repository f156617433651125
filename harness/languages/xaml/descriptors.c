#include "languages/xaml/descriptors.h"

#include <sha2.h>
#include <xxhash.h>

static const char ordinal_prefix[] = "xaml://doc/";

const char *lks_xaml_ordinal_id(lks_xaml_tree *tree, const lks_xaml_node *element)
{
    return lks_xaml_own(tree, lks_xformat("%s%zu", ordinal_prefix, element->ordinal));
}

static void append_index_path(const lks_xaml_node *element, lks_buffer *id)
{
    if (element->parent->kind == LKS_NODE_ELEMENT) {
        append_index_path(element->parent, id);
        lks_buffer_append_byte(id, '/');
    }
    lks_buffer_printf(id, "%zu", lks_xaml_element_index(element));
}

const char *lks_xaml_path_id(lks_xaml_tree *tree, const lks_xaml_node *element)
{
    lks_buffer id = LKS_BUFFER;
    lks_buffer_printf(&id, "%s@", element->name);
    append_index_path(element, &id);
    const lks_xaml_attribute *name = lks_xaml_directive(element, "Name");
    const lks_xaml_attribute *key = lks_xaml_key(element);
    if (name != NULL)
        lks_buffer_printf(&id, "#n:%s", name->value);
    else if (key != NULL)
        lks_buffer_printf(&id, "#k:%s", key->value);
    return lks_xaml_own(tree, id.bytes);
}

const char *lks_xaml_label(lks_xaml_tree *tree, const lks_xaml_node *element, const char *attribute)
{
    return lks_xaml_own(tree,
                        lks_xformat("%s[%zu]%s%s", lks_xaml_local(element->name),
                                    lks_xaml_element_index(element), attribute != NULL ? ".@" : "",
                                    attribute != NULL ? attribute : ""));
}

const char *lks_xaml_hash(lks_xaml_tree *tree, lks_span span)
{
    unsigned long long hash = XXH64(lks_xaml_text(tree, span).at, lks_span_length(span), 0);
    return lks_xaml_own(tree, lks_xformat("h64:%llx", hash));
}

char *lks_xaml_version(lks_scan file)
{
    char digits[SHA256_DIGEST_STRING_LENGTH];
    return lks_xformat("sha256:%s",
                       SHA256Data((const uint8_t *)file.at, lks_scan_length(file), digits));
}

lks_xaml_target lks_xaml_resolve(lks_xaml_tree *tree, const char *id)
{
    lks_xaml_target target = {0};
    if (strncmp(id, ordinal_prefix, strlen(ordinal_prefix)) != 0) {
        for (size_t i = 0; i < tree->elements.count && target.element == NULL; i++) {
            lks_xaml_node *element = tree->elements.items[i];
            if (element->has_spans && strncmp(id, element->name, strlen(element->name)) == 0 &&
                strcmp(lks_xaml_path_id(tree, element), id) == 0)
                target.element = element;
        }
        return target;
    }
    char *end;
    size_t ordinal = strtoul(id + strlen(ordinal_prefix), &end, 10);
    lks_scan part = lks_scan_string(end);
    if (ordinal < tree->elements.count)
        target.element = tree->elements.items[ordinal];
    if (lks_scan_literal(&part, "/attr:"))
        target.attribute = part.at;
    else if (lks_scan_literal(&part, "/elt:"))
        target.member = part.at;
    return target;
}

lks_xaml_node *lks_xaml_part_of(lks_xaml_node *owner, lks_xaml_target target)
{
    if (target.member == NULL)
        return owner;
    lks_xaml_node *member = lks_xaml_member(owner, target.member);
    if (member != NULL)
        return member;
    return strcmp(target.member, owner->name) == 0 ? owner : NULL;
}

lks_span lks_xaml_guarded_span(const lks_xaml_node *element, const char *attribute_name)
{
    const lks_xaml_attribute *attribute = lks_xaml_attribute_named(element, attribute_name);
    return attribute != NULL ? attribute->span : element->spans.opening;
}

const lks_xaml_node *lks_xaml_guarded_parent(const lks_xaml_node *element)
{
    return element->parent->kind == LKS_NODE_ELEMENT ? element->parent : element;
}
