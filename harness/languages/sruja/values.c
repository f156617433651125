/* The oracle's `update`, `connect` and `disconnect`. */
#include "languages/sruja/tree_edits.h"
#include "languages/sruja/upstream.h"

static const char *text_of(lks_sruja_oracle *oracle, const cJSON *value)
{
    if (cJSON_IsString(value))
        return value->valuestring;
    lks_buffer items = LKS_BUFFER;
    for (const cJSON *item = value->child; item != NULL; item = item->next)
        lks_json_append_string(&items, lks_scan_string(item->valuestring));
    return items.bytes != NULL ? lks_sruja_keep(oracle, items.bytes) : "";
}

/* An empty label is none. */
static const char *label_in(const cJSON *patch, const char *member)
{
    const char *label = lks_json_string(patch, member);
    return label != NULL ? label : "";
}

static const char *key_of(bool is_metadata, const char *key)
{
    return !is_metadata && lks_are_same_strings(key, "tech") ? "technology" : key;
}

lks_sruja_node *lks_sruja_new_property(lks_sruja_oracle *oracle, bool is_metadata, const char *key,
                                       const cJSON *value)
{
    lks_sruja_node *property = lks_sruja_new_node(oracle, LKS_SRUJA_PROPERTY);
    property->key = key_of(is_metadata, key);
    oracle->may_be_misread |=
        lks_upstream_lex(lks_scan_string(key)).kind != LKS_UPSTREAM_IDENTIFIER;
    property->text = text_of(oracle, value);
    property->is_list = cJSON_IsArray(value);
    return property;
}

bool lks_sruja_holds(lks_sruja_oracle *oracle, const lks_sruja_node *property, const cJSON *value)
{
    /* `tags "a"` is a list of one. */
    if (!property->is_list && lks_are_same_strings(property->key, "tags") && cJSON_IsArray(value))
        return cJSON_GetArraySize(value) == 1 && lks_sruja_holds(oracle, property, value->child);
    return property->is_list == (bool)cJSON_IsArray(value) &&
           lks_are_same_strings(property->text, text_of(oracle, value));
}

static void add_properties(lks_sruja_nodes *found, const lks_sruja_node *owner, const char *key)
{
    for (size_t i = 0; i < owner->children.count; i++) {
        lks_sruja_node *child = owner->children.items[i];
        if (child->kind == LKS_SRUJA_PROPERTY && lks_are_same_strings(child->key, key))
            LKS_ADD(found, child);
    }
}

lks_sruja_nodes lks_sruja_properties(const lks_sruja_node *element, bool is_metadata,
                                     const char *key)
{
    lks_sruja_nodes found = {0};
    if (!is_metadata)
        add_properties(&found, element, key_of(false, key));
    for (size_t i = 0; is_metadata && i < element->children.count; i++) {
        if (element->children.items[i]->kind == LKS_SRUJA_METADATA)
            add_properties(&found, element->children.items[i], key);
    }
    return found;
}

static void add_property(lks_sruja_oracle *oracle, lks_sruja_node *owner, bool is_metadata,
                         lks_sruja_node *property)
{
    lks_sruja_node *block = NULL;
    for (size_t i = 0; i < owner->children.count; i++)
        block =
            owner->children.items[i]->kind == LKS_SRUJA_METADATA ? owner->children.items[i] : block;
    if (is_metadata && block == NULL) {
        block = lks_sruja_new_node(oracle, LKS_SRUJA_METADATA);
        block->rest = "metadata ";
        lks_sruja_put(oracle, lks_sruja_slot_in(owner, LKS_SRUJA_PROPERTY), block);
    }
    lks_sruja_put(oracle, lks_sruja_slot_in(is_metadata ? block : owner, LKS_SRUJA_PROPERTY),
                  property);
}

static bool set_property(lks_sruja_oracle *oracle, lks_sruja_node *element, lks_scan field,
                         const cJSON *value)
{
    bool is_metadata = lks_scan_literal(&field, "metadata.");
    lks_sruja_nodes found = lks_sruja_properties(element, is_metadata, field.at);
    bool removes = !cJSON_IsString(value) && cJSON_GetArraySize(value) == 0;
    bool has_changed = found.count == 0 && !removes;
    if (has_changed)
        add_property(oracle, element, is_metadata,
                     lks_sruja_new_property(oracle, is_metadata, field.at, value));
    for (size_t i = 0; i < found.count; i++) {
        lks_sruja_node *property = found.items[i];
        if (removes) {
            lks_sruja_kill(oracle, property);
        } else if (lks_sruja_holds(oracle, property, value)) {
            continue;
        } else {
            property->text = text_of(oracle, value);
            property->is_list = cJSON_IsArray(value);
            lks_sruja_disturb(oracle, property);
            if (property->statement != NULL)
                lks_sruja_touch(oracle, property, property->statement->text,
                                property->statement->last);
        }
        has_changed = true;
    }
    free(found.items);
    return has_changed;
}

/* `part` is the node's type, modifier or text. */
static bool set_part(lks_sruja_oracle *oracle, lks_sruja_node *node, const char **part,
                     const char *value)
{
    if (lks_are_same_strings(*part, value))
        return false;
    const lks_sruja_statement *s = node->statement;
    if (s != NULL) {
        size_t token = part == &node->type ? s->type : part == &node->text ? s->text : s->modifier;
        lks_sruja_touch(oracle, node, token, token);
    }
    lks_sruja_disturb(oracle, node);
    oracle->has_removed |= value == NULL;
    *part = part == &node->text ? value : lks_sruja_write_word(oracle, value);
    node->is_fragile |= lks_sruja_is_keyword(node->modifier);
    return true;
}

static lks_sruja_prediction changes_if(bool has_changed)
{
    return has_changed ? LKS_SRUJA_CHANGES : LKS_SRUJA_CHANGES_NOTHING;
}

static bool has_bare_description(const lks_sruja_node *element)
{
    const lks_sruja_node *first = element->children.count > 0 ? element->children.items[0] : NULL;
    return first != NULL && first->is_in_header && first->statement->key == 0;
}

lks_sruja_prediction lks_sruja_play_update(lks_sruja_oracle *oracle, const cJSON *patch)
{
    lks_sruja_node *element = lks_sruja_only(oracle, lks_json_string(patch, "id"));
    const char *field = lks_json_string(patch, "field"), *value = lks_json_string(patch, "value");
    if (element == NULL)
        return LKS_SRUJA_IS_REFUSED;
    if (lks_are_same_strings(field, "kind")) {
        const char *kind = lks_sruja_kind_in(value, element->is_keyword_first);
        if (lks_are_same_strings(element->type, value))
            return LKS_SRUJA_CHANGES_NOTHING;
        return kind == NULL ? LKS_SRUJA_IS_REFUSED
                            : changes_if(set_part(oracle, element, &element->type, kind));
    }
    if (lks_are_same_strings(field, "subkind"))
        return changes_if(set_part(oracle, element, &element->modifier, value));
    if (!lks_are_same_strings(field, "title"))
        return changes_if(
            set_property(oracle, element, lks_scan_string(field), lks_json_member(patch, "value")));
    if (value == NULL && has_bare_description(element))
        return LKS_SRUJA_IS_REFUSED;
    return changes_if(set_part(oracle, element, &element->text, value));
}

static bool is_flow(const lks_sruja_node *element)
{
    return element != NULL &&
           lks_sruja_is_among(lks_scan_string(element->type), "flow scenario story");
}

/* An end is an element's full name or, unless the relation is new, a name that means nothing. */
static bool is_end(const lks_sruja_oracle *oracle, const cJSON *patch, const char *member)
{
    const char *name = lks_json_string(patch, member);
    return lks_sruja_first_named(oracle, name) != NULL ||
           (!lks_sruja_has_type(patch, "connect") && lks_sruja_meaning(oracle, name) == NULL);
}

static bool names_make_sense(const lks_sruja_oracle *oracle, const cJSON *patch)
{
    const char *owner = lks_json_string(patch, "in");
    return is_end(oracle, patch, "from") && is_end(oracle, patch, "to") &&
           (owner == NULL || lks_sruja_only(oracle, owner) != NULL);
}

static bool leads_to(const lks_sruja_link *link, const cJSON *patch, const char *member)
{
    return lks_are_same_strings(link->target != NULL ? link->target->name : link->written,
                                lks_json_string(patch, member));
}

/* Whatever its verb and label. */
static bool joins(const lks_sruja_oracle *oracle, const lks_sruja_node *node, const cJSON *patch)
{
    if (node->kind != LKS_SRUJA_RELATION || node->parent->kind == LKS_SRUJA_OTHER ||
        node->parent->kind == LKS_SRUJA_RELATION ||
        !leads_to(&node->links.items[0], patch, "from") ||
        !leads_to(&node->links.items[1], patch, "to"))
        return false;
    const char *owner = lks_json_string(patch, "in"), *around = lks_sruja_name_around(node);
    return owner != NULL ? lks_are_same_strings(owner, around)
                         : !is_flow(lks_sruja_first_named(oracle, around));
}

static bool is_meant(const lks_sruja_oracle *oracle, const lks_sruja_node *node, const cJSON *patch)
{
    return joins(oracle, node, patch) && lks_sruja_passes(node->modifier, patch, "verb") &&
           lks_sruja_passes(node->text, patch, "label");
}

/* As a relation's `rest` has them; NULL if there are none. */
static const char *spell_tags(lks_sruja_oracle *oracle, const cJSON *tags)
{
    lks_buffer rest = LKS_BUFFER;
    for (const cJSON *tag = tags != NULL ? tags->child : NULL; tag != NULL; tag = tag->next)
        lks_buffer_printf(&rest, "%c %s %s", rest.size == 0 ? '[' : ',', tag->valuestring,
                          tag->next == NULL ? "] " : "");
    return lks_sruja_keep(oracle, rest.bytes);
}

lks_sruja_prediction lks_sruja_play_connect(lks_sruja_oracle *oracle, const cJSON *patch)
{
    if (!names_make_sense(oracle, patch))
        return LKS_SRUJA_IS_REFUSED;
    lks_sruja_node *owner = lks_sruja_first_named(oracle, lks_json_string(patch, "in"));
    const lks_sruja_node *origin =
        owner != NULL ? owner : lks_sruja_first_named(oracle, lks_json_string(patch, "from"));
    size_t file = lks_sruja_file_of(oracle, patch, origin->file);
    if (file == SIZE_MAX || (owner != NULL && owner->file != file))
        return LKS_SRUJA_IS_REFUSED;
    const char *verb = lks_json_string(patch, "verb"), *label = label_in(patch, "label");
    const char *tags = spell_tags(oracle, lks_json_member(patch, "tags"));
    bool has_other_tags = false;
    for (size_t i = 0; i < oracle->all.count; i++) {
        const lks_sruja_node *node = oracle->all.items[i];
        if (!joins(oracle, node, patch) || !lks_are_same_strings(node->modifier, verb) ||
            !lks_are_same_strings(node->text, label))
            continue;
        if (tags == NULL || (node->rest != NULL && strncmp(node->rest, tags, strlen(tags)) == 0))
            return LKS_SRUJA_CHANGES_NOTHING;
        has_other_tags = true;
    }
    bool is_step = is_flow(owner) && !lks_sruja_writes_keyword_first(oracle, file);
    if (has_other_tags || (is_step && verb != NULL))
        return LKS_SRUJA_IS_REFUSED;

    lks_sruja_node *relation = lks_sruja_new_node(oracle, LKS_SRUJA_RELATION);
    LKS_ADD(&relation->links, (lks_sruja_link){.written = lks_json_string(patch, "from")});
    LKS_ADD(&relation->links, (lks_sruja_link){.written = lks_json_string(patch, "to")});
    relation->is_step = is_step;
    relation->modifier = verb;
    relation->text = label;
    relation->is_fragile = lks_sruja_is_keyword(verb);
    relation->rest = tags;
    lks_sruja_node *parent = owner != NULL ? owner : lks_sruja_top_of(oracle, file);
    lks_sruja_put(oracle, lks_sruja_slot_in(parent, LKS_SRUJA_RELATION), relation);
    lks_sruja_write_start(oracle, relation->links.items[0].written);
    return LKS_SRUJA_CHANGES;
}

lks_sruja_prediction lks_sruja_play_disconnect(lks_sruja_oracle *oracle, const cJSON *patch)
{
    if (!names_make_sense(oracle, patch))
        return LKS_SRUJA_IS_REFUSED;
    bool has_changed = false;
    for (size_t i = 0; i < oracle->all.count; i++) {
        if (is_meant(oracle, oracle->all.items[i], patch)) {
            lks_sruja_kill(oracle, oracle->all.items[i]);
            has_changed = true;
        }
    }
    return has_changed || lks_sruja_has_flag(patch, "if_present") ? changes_if(has_changed)
                                                                  : LKS_SRUJA_IS_REFUSED;
}

lks_sruja_prediction lks_sruja_play_relation_update(lks_sruja_oracle *oracle, const cJSON *patch)
{
    bool is_verb = lks_are_same_strings(lks_json_string(patch, "field"), "verb");
    const char *value = is_verb ? lks_json_string(patch, "value") : label_in(patch, "value");
    bool is_found = false, has_changed = false;
    for (size_t i = 0; i < oracle->all.count; i++) {
        lks_sruja_node *node = oracle->all.items[i];
        const char **part = is_verb ? &node->modifier : &node->text;
        if (is_meant(oracle, node, patch)) {
            if (is_verb && node->is_step && value != NULL && !lks_are_same_strings(*part, value))
                return LKS_SRUJA_IS_REFUSED;
            oracle->has_removed |= cJSON_IsNull(lks_json_member(patch, "value"));
            has_changed |= set_part(oracle, node, part, value);
        }
        is_found |= joins(oracle, node, patch) && lks_are_same_strings(*part, value) &&
                    (is_verb ? lks_sruja_passes(node->text, patch, "label")
                             : lks_sruja_passes(node->modifier, patch, "verb"));
    }
    return is_found && names_make_sense(oracle, patch) ? changes_if(has_changed)
                                                       : LKS_SRUJA_IS_REFUSED;
}
