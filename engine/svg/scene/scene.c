/* Keeps the scene's tree of elements in step with the document. Each mutation updates that tree,
 * reparses the attribute that changed, and invalidates the drawings that could depend on it: the
 * element's subtree, its ancestors, and whatever refers to any of those by id. Nothing is redrawn
 * until a drawing is asked for (see compile.c).
 *
 * The scene records the text version that it reflects, and clears it while a change is being
 * applied. After a missed change or a failure the versions differ, and the next call reloads from
 * the document. */
#include "svg/scene/scene.h"

#include "base/fault.h"
#include "base/mark.h"
#include "svg/css/restyle.h"
#include "svg/scene/shared.h"
#include "xml/document.h"

static const char svg_namespace[] = "http://www.w3.org/2000/svg";
static const char xlink_namespace[] = "http://www.w3.org/1999/xlink";

lks_element *lks_scene_element(const lks_scene *scene, lks_node_id id)
{
    size_t slot = lks_id_slot(id);
    lks_element *element = slot < scene->elements.count ? scene->elements.items[slot] : NULL;
    return element != NULL && element->id == id ? element : NULL;
}

void lks_scene_append_text(const lks_scene *scene, lks_node_id id, lks_buffer *text)
{
    lks_node node;
    lks_document_node(scene->document, id, &node);
    if (node.kind == LKS_NODE_TEXT || node.kind == LKS_NODE_CDATA)
        lks_buffer_append_string(text, node.value);
    for (id = node.first_child; lks_document_node(scene->document, id, &node);
         id = node.next_sibling)
        lks_scene_append_text(scene, id, text);
}

/* Whoever draws an ancestor by reference draws this element too. */
static void notify_upwards(const lks_element *element)
{
    for (; element != NULL; element = LKS_FAULT("stale-definition") ? NULL : element->parent)
        lks_id_index_notify(element);
}

void lks_scene_touch(lks_element *top)
{
    lks_element_invalidate(top, LKS_STALE_SUBTREE);
    notify_upwards(top);
    /* A definition inherits from its own ancestors, not from where it is used, so users of
     * descendants are affected too. */
    for (lks_element *element = top; (element = lks_element_following(element, top)) != NULL;)
        lks_id_index_notify(element);
}

void lks_scene_set_window_width(lks_scene *scene, double pixels)
{
    scene->window_width = pixels;
    if (scene->top != NULL)
        lks_element_invalidate(scene->top->first_child, LKS_STALE_SUBTREE);
}

/* Many real files omit the declarations, so an unbound prefix is assumed to have its usual
 * meaning. */
static bool is_in_namespace(const lks_scene *scene, lks_node_id id, const char *name,
                            const char *usual_prefix, const char *wanted)
{
    const char *bound = lks_document_namespace(scene->document, id, name);
    if (bound != NULL)
        return strcmp(bound, wanted) == 0;
    return lks_local_part(name) == name || strncmp(name, usual_prefix, strlen(usual_prefix)) == 0;
}

static void resolve_tag(const lks_scene *scene, lks_element *element, const char *name)
{
    bool is_svg = is_in_namespace(scene, element->id, name, "svg:", svg_namespace);
    element->local_tag = lks_find_tag(lks_scan_string(lks_local_part(name)));
    element->tag = is_svg ? element->local_tag : LKS_SVG_UNKNOWN;
}

/* A plain href beats xlink:href, whichever comes first. */
static lks_status read_href(lks_scene *scene, lks_element *element)
{
    const char *address = NULL;
    lks_attribute attribute;
    for (size_t i = 0; lks_document_attribute(scene->document, element->id, i, &attribute); i++) {
        if (strcmp(attribute.name, "href") == 0) {
            address = attribute.value;
            break;
        }
        if (strcmp(lks_local_part(attribute.name), "href") == 0 &&
            is_in_namespace(scene, element->id, attribute.name, "xlink:", xlink_namespace))
            address = attribute.value;
    }
    return lks_element_set(scene->allocator, element, LKS_KEY_HREF, address);
}

/* `*matters` is set if the element's meaning may have changed. */
static lks_status read_attribute(lks_scene *scene, lks_element *element, const char *name,
                                 const char *value, bool *matters)
{
    *matters = false;
    if (strcmp(name, "id") == 0)
        return lks_id_index_assign(&scene->names, element, value);
    if (element->local_tag == LKS_SVG_UNKNOWN)
        return LKS_OK;
    *matters = true;
    lks_key key = lks_find_attribute(element->local_tag, lks_scan_string(name));
    lks_status status = LKS_OK;
    if (key != LKS_KEY_COUNT && key != LKS_KEY_HREF)
        status = lks_element_set(scene->allocator, element, key, value);
    else if (strcmp(name, "style") == 0)
        status = lks_element_set_style(scene->allocator, element, value);
    else if (strcmp(lks_local_part(name), "href") == 0)
        status = read_href(scene, element);
    else
        *matters = false;
    scene->has_had_invalid = scene->has_had_invalid || element->has_had_invalid;
    return status;
}

static lks_status read_attributes(lks_scene *scene, lks_element *element)
{
    lks_attribute attribute;
    bool unused;
    for (size_t i = 0; lks_document_attribute(scene->document, element->id, i, &attribute); i++)
        LKS_TRY(read_attribute(scene, element, attribute.name, attribute.value, &unused));
    return LKS_OK;
}

lks_status lks_scene_reinterpret(lks_scene *scene, lks_node_id element, const char *attribute,
                                 const char *value)
{
    lks_element *found = lks_scene_element(scene, element);
    bool unused;
    return found != NULL ? read_attribute(scene, found, attribute, value, &unused)
                         : LKS_ERROR_ARGUMENT;
}

lks_status lks_scene_reinterpret_rule(lks_scene *scene, lks_node_id style, size_t offset_in_text,
                                      const char *declarations)
{
    size_t place = 0;
    const lks_sheet_source *source = lks_sheet_find_source(&scene->sheet, style, &place);
    for (size_t i = 0; source != NULL && i < source->rules.count; i++) {
        const lks_written_rule *rule = &source->rules.items[i];
        if (offset_in_text < (size_t)(rule->declarations.end - source->text))
            return lks_settings_parse(scene->allocator, lks_scan_string(declarations),
                                      &rule->block->settings);
    }
    return LKS_ERROR_ARGUMENT;
}

/* The prefixes in scope have changed. */
static lks_status resolve_namespaces(lks_scene *scene, lks_element *top)
{
    for (lks_element *element = top; element; element = lks_element_following(element, top)) {
        /* Later mutations of the same change may remove what is still here. */
        lks_node node;
        if (!lks_document_node(scene->document, element->id, &node) ||
            node.kind != LKS_NODE_ELEMENT)
            continue;
        resolve_tag(scene, element, node.name);
        scene->is_sheet_stale = scene->is_sheet_stale || element->local_tag == LKS_SVG_STYLE;
        if (element->local_tag != LKS_SVG_UNKNOWN)
            LKS_TRY(read_href(scene, element));
        if (element->tag == LKS_SVG_UNKNOWN)
            LKS_TRY(read_attributes(scene, element));
    }
    lks_scene_touch(top);
    return LKS_OK;
}

static void unlink_element(lks_element *element)
{
    if (element->next != NULL || !LKS_FAULT("ghost-hit"))
        lks_scene_touch(element);
    lks_element *parent = element->parent;
    *(element->previous != NULL ? &element->previous->next : &parent->first_child) = element->next;
    if (element->next != NULL)
        element->next->previous = element->previous;
    element->parent = NULL;
}

static void link_element(lks_element *parent, lks_element *previous, lks_element *element)
{
    lks_element **forward = previous != NULL ? &previous->next : &parent->first_child;
    element->parent = parent;
    element->previous = previous;
    element->next = *forward;
    if (element->next != NULL)
        element->next->previous = element;
    *forward = element;
}

static void destroy_subtree(lks_scene *scene, lks_element *element)
{
    while (element->first_child != NULL) {
        lks_element *child = element->first_child;
        element->first_child = child->next;
        destroy_subtree(scene, child);
    }
    lks_id_index_unwatch(&scene->names, element);
    lks_id_index_assign(&scene->names, element, NULL);
    lks_settings_free(scene->allocator, &element->settings);
    for (size_t i = 0; i < element->blocks.count; i++)
        lks_release(element->blocks.items[i]);
    lks_free(scene->allocator, element->blocks.items);
    lks_release(element->drawing);
    scene->elements.items[lks_id_slot(element->id)] = NULL;
    lks_free(scene->allocator, element);
}

static lks_status create_element(lks_scene *scene, lks_node_id id, lks_node_kind kind,
                                 const char *name, lks_element **element)
{
    while (scene->elements.count <= lks_id_slot(id))
        LKS_TRY(LKS_PUSH(scene->allocator, &scene->elements, NULL));
    *element = LKS_NEW(scene->allocator, lks_element);
    if (*element == NULL)
        return LKS_ERROR_MEMORY;
    **element = (lks_element){.id = id, .tag = LKS_SVG_ENTITY, .staleness = LKS_STALE_SUBTREE};
    if (kind == LKS_NODE_ELEMENT)
        resolve_tag(scene, *element, name);
    scene->elements.items[lks_id_slot(id)] = *element;
    return LKS_OK;
}

static bool is_mirrored(lks_node_kind kind)
{
    return kind == LKS_NODE_ELEMENT || kind == LKS_NODE_ENTITY;
}

static lks_status insert_element(lks_scene *scene, const lks_mutation *mutation)
{
    lks_node node = {.previous_sibling = mutation->previous_sibling};
    lks_element *previous = NULL;
    while (previous == NULL && node.previous_sibling != 0) {
        previous = lks_scene_element(scene, node.previous_sibling);
        lks_document_node(scene->document, node.previous_sibling, &node);
    }

    lks_element *element = lks_scene_element(scene, mutation->node);
    bool has_moved = element != NULL;
    if (has_moved) {
        LKS_TRY(lks_restyle_after_structure(scene, element));
        unlink_element(element);
        LKS_MARK_IF(element->tag == LKS_SVG_ENTITY, SCENE_ENTITY_MOVED);
        lks_element_drop_drawings(element);
    } else {
        LKS_TRY(
            create_element(scene, mutation->node, mutation->node_kind, mutation->name, &element));
    }
    link_element(lks_scene_element(scene, mutation->parent), previous, element);
    LKS_TRY(lks_restyle_after_structure(scene, element));
    if (has_moved)
        return resolve_namespaces(scene, element);
    lks_scene_touch(element);
    return LKS_OK;
}

static lks_status change_attribute(lks_scene *scene, lks_element *element,
                                   const lks_mutation *mutation)
{
    LKS_TRY(lks_restyle_after_attribute(scene, element, mutation->name));
    LKS_MARK_IF(strncmp(mutation->name, "xmlns", strlen("xmlns")) == 0, SCENE_NAMESPACE_CHANGED);
    if (strncmp(mutation->name, "xmlns", strlen("xmlns")) == 0)
        return resolve_namespaces(scene, element);
    if (mutation->value == NULL && LKS_FAULT("sticky-attribute"))
        return LKS_OK;
    if (LKS_FAULT("filter-snapback") && element->preview.x != 0 && element->drawing != NULL &&
        element->drawing->effects.filter != NULL)
        return LKS_OK;
    bool matters;
    LKS_TRY(read_attribute(scene, element, mutation->name, mutation->value, &matters));
    if (LKS_FAULT("stale-primitive") && lks_tag_is_primitive(element->tag))
        return LKS_OK;
    LKS_MARK_IF(matters && mutation->value == NULL, SCENE_ATTRIBUTE_REMOVED);
    if (matters && !(LKS_FAULT("stale-display") && strcmp(mutation->name, "display") == 0))
        lks_scene_touch(element);
    return LKS_OK;
}

/* Character data matters inside text and style sheets, and to whatever quotes it with `tref`. */
static void change_text(lks_scene *scene, const lks_mutation *mutation)
{
    bool is_summary = mutation->kind == LKS_MUTATION_SUBTREE_REPLACED;
    lks_node node = {.parent = is_summary ? mutation->node : mutation->parent};
    if (mutation->kind == LKS_MUTATION_VALUE_CHANGED)
        lks_document_node(scene->document, mutation->node, &node);
    lks_element *element = lks_scene_element(scene, node.parent);
    notify_upwards(element);
    for (; element != NULL; element = element->parent) {
        LKS_MARK_IF(element->tag == LKS_SVG_TEXT, SCENE_TEXT_EDITED);
        LKS_MARK_IF(element->tag == LKS_SVG_STYLE, SCENE_SHEET_EDITED);
        if (element->tag == LKS_SVG_TEXT)
            lks_element_invalidate(element, LKS_STALE_SELF);
        if (!LKS_FAULT("stale-sheet"))
            scene->is_sheet_stale = scene->is_sheet_stale || element->local_tag == LKS_SVG_STYLE;
    }
}

static lks_status apply_mutation(lks_scene *scene, const lks_mutation *mutation)
{
    if (mutation->node_kind == LKS_NODE_TEXT || mutation->node_kind == LKS_NODE_CDATA ||
        mutation->kind == LKS_MUTATION_SUBTREE_REPLACED)
        change_text(scene, mutation);
    if (!is_mirrored(mutation->node_kind))
        return LKS_OK;
    if (mutation->kind == LKS_MUTATION_NODE_INSERTED)
        return insert_element(scene, mutation);
    lks_element *element = lks_scene_element(scene, mutation->node);
    if (element == NULL)
        return LKS_ERROR_ARGUMENT;
    if (mutation->kind == LKS_MUTATION_ATTRIBUTE_SET ||
        mutation->kind == LKS_MUTATION_ATTRIBUTE_REMOVED)
        return change_attribute(scene, element, mutation);
    if (mutation->kind == LKS_MUTATION_NODE_REMOVED) {
        LKS_MARK_IF(lks_id_index_is_watched(element), SCENE_USED_DEFINITION_DELETED);
        LKS_MARK_IF(element->preview.x != 0 || element->preview.y != 0,
                    SCENE_DRAGGED_ELEMENT_DELETED);
        LKS_TRY(lks_restyle_after_structure(scene, element));
        unlink_element(element);
        destroy_subtree(scene, element);
    }
    return LKS_OK;
}

lks_status lks_scene_apply(lks_scene *scene, const lks_change *change)
{
    if (change->delta_count == 0 || change->version == scene->version)
        return LKS_OK;
    bool is_next = scene->version != 0 && change->version == scene->version + 1 &&
                   change->version == lks_text_version(scene->document->text);
    scene->version = 0;
    if (!is_next)
        return LKS_ERROR_STALE;
    for (size_t i = 0; i < change->mutation_count; i++)
        LKS_TRY(apply_mutation(scene, &change->mutations[i]));
    LKS_TRY(lks_restyle(scene));
    scene->version = change->version;
    return LKS_OK;
}

static lks_status load_children(lks_scene *scene, lks_element *parent, lks_node_id first_child)
{
    lks_element *previous = NULL;
    lks_node node;
    for (lks_node_id id = first_child; lks_document_node(scene->document, id, &node);
         id = node.next_sibling) {
        if (!is_mirrored(node.kind))
            continue;
        lks_element *element;
        LKS_TRY(create_element(scene, id, node.kind, node.name, &element));
        link_element(parent, previous, element);
        LKS_TRY(read_attributes(scene, element));
        LKS_TRY(load_children(scene, element, node.first_child));
        previous = element;
    }
    return LKS_OK;
}

static void clear(lks_scene *scene)
{
    if (scene->top != NULL)
        destroy_subtree(scene, scene->top);
    lks_sheet_clear(&scene->sheet);
    scene->top = NULL;
    scene->version = 0;
}

lks_status lks_scene_catch_up(lks_scene *scene)
{
    uint64_t version = lks_text_version(scene->document->text);
    if (scene->version == version)
        return LKS_OK;
    clear(scene);
    lks_node top;
    lks_node_id top_id = lks_document_top(scene->document);
    lks_document_node(scene->document, top_id, &top);
    LKS_TRY(create_element(scene, top_id, top.kind, top.name, &scene->top));
    LKS_TRY(load_children(scene, scene->top, top.first_child));
    scene->is_sheet_stale = true;
    LKS_TRY(lks_restyle(scene));
    scene->version = version;
    return LKS_OK;
}

/* Prefetch what a change of an attribute will read. */
static void prefetch_element(const lks_observer *observer, lks_node_id id)
{
    enum {
        TYPICAL_SETTING_COUNT = 5
    };
    const lks_scene *scene = (const lks_scene *)observer;
    size_t slot = lks_id_slot(id);
    const lks_element *element = slot < scene->elements.count ? scene->elements.items[slot] : NULL;
    if (element == NULL)
        return;
    lks_prefetch(element, sizeof *element);
    lks_prefetch(element->settings.items, TYPICAL_SETTING_COUNT * sizeof(lks_setting));
    lks_prefetch(element->name, 2 * sizeof(lks_map_entry));
    lks_prefetch(element->parent, sizeof *element);
}

lks_status lks_scene_create(lks_document *document, lks_assets *assets, lks_scene **scene)
{
    lks_scene *created = LKS_NEW(document->allocator, lks_scene);
    if (created == NULL)
        return LKS_ERROR_MEMORY;
    created->document = document;
    created->allocator = document->allocator;
    created->names.allocator = document->allocator;
    created->sheet.allocator = document->allocator;
    created->assets = assets;
    lks_status status = lks_scene_catch_up(created);
    if (status != LKS_OK) {
        lks_scene_destroy(created);
        return status;
    }
    created->observer.prefetch = prefetch_element;
    lks_document_set_observer(document, &created->observer);
    *scene = created;
    return LKS_OK;
}

void lks_scene_destroy(lks_scene *scene)
{
    if (scene == NULL)
        return;
    if (scene->observer.document != NULL)
        lks_document_set_observer(scene->observer.document, NULL);
    clear(scene);
    lks_map_free(&scene->names);
    lks_free(scene->allocator, scene->restyled.items);
    lks_free(scene->allocator, scene->elements.items);
    lks_free(scene->allocator, scene->previewed.items);
    lks_free(scene->allocator, scene);
}
