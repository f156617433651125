/* What RemoveNode and ReorderNode should do. */
#include "languages/xaml/prediction.h"

static lks_span with_spaces_after(const lks_xaml_prediction *p, lks_span span)
{
    lks_scan rest = {p->original.text.at + span.end_byte, p->original.text.end};
    while (span.end_byte > 0 && (lks_scan_byte(&rest, ' ') || lks_scan_byte(&rest, '\t')))
        span.end_byte++;
    return span;
}

/* The places after the start tag and after each child, and on request the spaces that follow. */
static void allow_between_children(lks_xaml_prediction *p, lks_xaml_node *parent, bool takes_spaces)
{
    const lks_xaml_nodes *children = &p->original.elements.items[parent->ordinal]->children;
    bool follows_text = false;
    for (size_t i = 0; parent->has_spans && i <= children->count; i++) {
        size_t end =
            i == 0 ? parent->spans.opening.end_byte : children->items[i - 1]->spans.whole.end_byte;
        lks_span place = {end, end};
        lks_xaml_allow_around(p, parent, takes_spaces ? with_spaces_after(p, place) : place);
        /* Once the child is removed, text before it runs on through the white space after it. */
        follows_text |= i > 0 && children->items[i - 1]->kind == LKS_NODE_TEXT;
        size_t next = i < children->count ? children->items[i]->spans.whole.start_byte
                                          : parent->spans.closing.start_byte;
        if (follows_text)
            lks_xaml_allow_around(p, parent, (lks_span){next, next});
    }
}

void lks_xaml_allow_arrival(lks_xaml_prediction *p, lks_xaml_node *parent)
{
    size_t start = parent->spans.opening.end_byte;
    bool has_end_tag = lks_span_length(parent->spans.closing) > 0;
    lks_xaml_allow_around(p, parent,
                          (lks_span){has_end_tag ? start : parent->attributes_end, start});
    allow_between_children(p, parent, false);
    /* White space that was asked for around the newcomer becomes part of any text there. */
    for (size_t i = 0; i < parent->children.count; i++)
        parent->children.items[i]->is_exact = false;
}

static void take_out(lks_xaml_prediction *p, lks_xaml_node *element)
{
    lks_xaml_allow_around(
        p, element->parent,
        with_spaces_after(p, lks_xaml_with_space_before(p, element->spans.whole)));
    /* One that the batch has put there stands before spaces that were another's. */
    if (element->is_placed || !element->has_spans)
        allow_between_children(p, element->parent, true);
    lks_xaml_detach(&p->tree, element);
}

static bool contains(const lks_xaml_nodes *nodes, const lks_xaml_node *node)
{
    for (size_t i = 0; i < nodes->count; i++) {
        if (nodes->items[i] == node)
            return true;
    }
    return false;
}

void lks_xaml_displace_elements(lks_xaml_prediction *p, lks_xaml_node *owner, const char *property,
                                const lks_xaml_node *fragment)
{
    for (size_t i = 0; p->is_xaml && i < owner->children.count;) {
        lks_xaml_node *child = owner->children.items[i];
        if (lks_xaml_is_property_element(child) &&
            lks_xaml_is_same_property(owner, child->name, property) &&
            (fragment == NULL || !contains(&fragment->children, child)))
            take_out(p, child);
        else
            i++;
    }
}

bool lks_xaml_predict_removal(lks_xaml_prediction *p)
{
    const lks_xaml_node *original = lks_xaml_target_of(p).element;
    lks_xaml_node *element = lks_xaml_follow(p, original);
    if (element == NULL)
        return original != NULL || lks_xaml_refuse(p);
    const char *name = lks_xaml_attribute_name(p, element);
    if (name != NULL) {
        const lks_xaml_attribute *attribute = lks_xaml_attribute_for(p, element, name);
        if (attribute != NULL)
            return lks_xaml_write_attribute(p, element, attribute->name, NULL);
        /* The attribute that was meant has gone already. */
        if (lks_xaml_attribute_for(p, original, name) != NULL)
            return true;
        const lks_xaml_node *owner = element;
        element = lks_xaml_member(owner, name);
        if (element == NULL && p->is_xaml)
            element = lks_xaml_property_element(owner, name);
        if (element == NULL || !lks_xaml_is_property_element(element))
            return true;
    }
    if (lks_xaml_is_root(element))
        return lks_xaml_refuse(p);

    const char *cascade = lks_xaml_word(lks_xaml_payload(p), "cascade");
    lks_xaml_node *parent = element->parent;
    bool is_style = lks_xaml_is_named(element, "Setter") && !lks_xaml_is_property_element(parent);
    bool takes_parent = cascade != NULL && strcmp(cascade, "DeleteEmptyParent") == 0 &&
                        parent->children.count == 1 && !lks_xaml_is_root(parent) && !is_style;
    take_out(p, takes_parent ? parent : element);
    return true;
}

static bool gather(lks_xaml_prediction *p, const char *member, lks_xaml_nodes *block)
{
    const cJSON *ids = lks_json_member(lks_xaml_payload(p), member);
    for (const cJSON *id = ids != NULL ? ids->child : NULL; id != NULL; id = id->next) {
        lks_xaml_node *element =
            lks_xaml_follow(p, lks_xaml_resolve(&p->original, id->valuestring).element);
        if (element == NULL || lks_xaml_is_root(element) ||
            (block->count > 0 && element->parent != block->items[0]->parent))
            return lks_xaml_refuse(p);
        if (!contains(block, element))
            LKS_ADD(block, element);
    }
    return true;
}

/* Each goes straight after the element that it must follow, unless it follows that one already. */
static void move_block(lks_xaml_prediction *p, const lks_xaml_nodes *block, size_t index)
{
    lks_xaml_node *parent = block->items[0]->parent;
    const lks_xaml_node *previous = NULL;
    for (size_t i = 0; index > 0 && lks_xaml_child_element(parent, i) != NULL; i++) {
        if (!contains(block, lks_xaml_child_element(parent, i))) {
            previous = lks_xaml_child_element(parent, i);
            index--;
        }
    }
    for (size_t i = 0; i < block->count; previous = block->items[i++]) {
        lks_xaml_node *element = block->items[i];
        if (lks_xaml_element_index(element) ==
            (previous != NULL ? lks_xaml_element_index(previous) + 1 : 0))
            continue;
        take_out(p, element);
        lks_xaml_allow_arrival(p, parent);
        lks_xaml_insert(parent, previous != NULL ? lks_xaml_index_of(previous) + 1 : 0, element);
        element->is_placed = true;
    }
}

bool lks_xaml_predict_reorder(lks_xaml_prediction *p)
{
    lks_xaml_nodes block = {0};
    bool is_sound =
        gather(p, "descriptorIds", &block) && gather(p, "companionDescriptorIds", &block);
    if (is_sound && block.count > 0)
        move_block(p, &block, (size_t)lks_json_member(lks_xaml_payload(p), "newIndex")->valueint);
    free((void *)block.items);
    return is_sound;
}
