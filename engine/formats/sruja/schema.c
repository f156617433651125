#include "formats/sruja/schema.h"

#include "formats/sruja/source.h"
#include "formats/sruja/words.h"

typedef struct shape {
    const char *name;
    const char *required;
    const char *optional;
} shape;

static const shape patch_shapes[] = {
    {"add", "type element", "parent after file"},
    {"remove", "type id", "cascade if_present"},
    {"update", "type id field value", ""},
    {"move", "type id", "parent after file"},
    {"rename", "type id to", ""},
    {"connect", "type from to", "verb label tags in file"},
    {"disconnect", "type from to", "verb label in if_present"},
    {"batch", "type patches", ""},
    {"replace", "type id with", "redirect"},
    {"restore", "type files", ""},
};
static const shape relation_update_shape = {"update", "type from to field value", "verb label in"};
static const shape element_shape = {"an element", "id kind",
                                    "subkind title tags metadata children"};
static const shape file_shape = {"a file to restore", "file before after edits", "delete"};
static const shape edit_shape = {"an edit", "start end text", ""};

typedef struct checker {
    lks_error *error;
    size_t patch_count;
    size_t depth;
} checker;

#define REFUSE(c, ...) LKS_FAIL((c)->error, LKS_ERROR_ARGUMENT, __VA_ARGS__)

static lks_status check_patch(checker *c, const cJSON *patch);
static lks_status check_object(checker *c, const cJSON *object, const shape *s);

static bool is_word(const cJSON *value)
{
    return cJSON_IsString(value) && lks_sruja_is_identifier(lks_scan_string(value->valuestring));
}

static bool is_string(const cJSON *value)
{
    return cJSON_IsString(value);
}

static bool is_list_of(const cJSON *value, bool (*is_item)(const cJSON *))
{
    if (!cJSON_IsArray(value))
        return false;
    const cJSON *item = value->child;
    while (item != NULL && is_item(item))
        item = item->next;
    return item == NULL;
}

static lks_status require(checker *c, bool holds, const cJSON *member, const char *what)
{
    return holds ? LKS_OK : REFUSE(c, "\"%.40s\" must be %s", member->string, what);
}

/* `role` is the name of a member or field. Sruja's grammar takes some keywords as kinds, and any
 * single token as a verb. */
static lks_status refuse_reserved(checker *c, const char *role, const char *word)
{
    lks_scan scan = lks_scan_string(word);
    bool is_allowed = (strcmp(role, "kind") == 0 && lks_sruja_is_kind_keyword(scan)) ||
                      (strcmp(role, "verb") == 0 && strchr(word, '-') == NULL);
    if (is_allowed || !lks_sruja_is_reserved_word(scan))
        return LKS_OK;
    return REFUSE(c, "\"%s\" cannot be %.80s: Sruja reserves the word %.*s", role, word,
                  (int)strcspn(word, "-"), word);
}

static lks_status require_word(checker *c, const cJSON *member, const char *role)
{
    LKS_TRY(require(c, is_word(member), member,
                    "one identifier: a letter or _, then letters, digits, _ or -"));
    return refuse_reserved(c, role, member->valuestring);
}

static lks_status check_relation_tags(checker *c, const cJSON *tags)
{
    LKS_TRY(require(c, is_list_of(tags, is_word), tags, "a list of identifiers"));
    for (const cJSON *tag = tags->child; tag != NULL; tag = tag->next)
        LKS_TRY(refuse_reserved(c, "tags", tag->valuestring));
    return LKS_OK;
}

static lks_status check_entry(checker *c, const char *key, const cJSON *value)
{
    if (!lks_sruja_is_identifier(lks_scan_string(key)))
        return REFUSE(c, "the metadata key \"%.40s\" is not an identifier", key);
    if (cJSON_IsArray(value) && value->child == NULL)
        return REFUSE(c, "the metadata \"%.40s\" cannot be an empty list: Sruja has none", key);
    return require(c, cJSON_IsNull(value) || is_string(value) || is_list_of(value, is_string),
                   value, "a string or a list of strings");
}

static lks_status check_update(checker *c, const cJSON *patch, bool is_of_relation)
{
    const char *name = lks_json_string(patch, "field");
    const cJSON *value = lks_json_member(patch, "value");
    lks_scan field = lks_scan_string(name);
    if (!is_of_relation && lks_scan_literal(&field, "metadata."))
        return check_entry(c, field.at, value);
    bool is_known = is_of_relation ? lks_sruja_is_among(field, "verb label")
                                   : lks_sruja_is_among(field, "kind subkind title tags") ||
                                         lks_sruja_is_property(field);
    if (!is_known)
        return REFUSE(c, "%s has no field \"%.40s\"", is_of_relation ? "a relation" : "an element",
                      name);
    if (cJSON_IsNull(value) && !lks_scan_equals(field, "kind"))
        return LKS_OK;
    if (lks_sruja_is_among(field, "kind subkind verb"))
        return require_word(c, value, name);
    if (lks_scan_equals(field, "tags"))
        return require(c, is_list_of(value, is_string), value, "a list of strings, or null");
    return require(c, is_string(value), value, "a string or null");
}

/* Ids and keys are compared in pairs. */
static lks_status check_length(checker *c, const cJSON *member)
{
    if (cJSON_GetArraySize(member) <= LKS_SRUJA_MOST_SIBLINGS)
        return LKS_OK;
    return LKS_FAIL(c->error, LKS_ERROR_LIMIT, "over the limit of %d entries in \"%s\"",
                    LKS_SRUJA_MOST_SIBLINGS, member->string);
}

static lks_status check_list(checker *c, const cJSON *list, const shape *s)
{
    LKS_TRY(require(c, cJSON_IsArray(list), list, "a list"));
    if (++c->depth > LKS_SRUJA_MOST_DEPTH)
        return LKS_FAIL(c->error, LKS_ERROR_LIMIT, "over the limit of %d nested lists",
                        LKS_SRUJA_MOST_DEPTH);
    for (const cJSON *item = list->child; item != NULL; item = item->next)
        LKS_TRY(s != NULL ? check_object(c, item, s) : check_patch(c, item));
    c->depth--;
    return LKS_OK;
}

static lks_status check_metadata(checker *c, const cJSON *metadata)
{
    LKS_TRY(require(c, cJSON_IsObject(metadata), metadata, "an object"));
    for (const cJSON *entry = metadata->child; entry != NULL; entry = entry->next) {
        LKS_TRY(check_entry(c, entry->string, entry));
        LKS_TRY(require(c, !cJSON_IsNull(entry), entry, "a string or a list of strings"));
        if (lks_json_member(metadata, entry->string) != entry)
            return REFUSE(c, "the metadata has \"%.40s\" twice", entry->string);
    }
    return LKS_OK;
}

static lks_status check_member(checker *c, const cJSON *member, const shape *s)
{
    lks_scan name = lks_scan_string(member->string);
    bool is_element = s == &element_shape;
    if (lks_scan_equals(name, "value"))
        return LKS_OK;
    if (lks_scan_equals(name, "element"))
        return check_object(c, member, &element_shape);
    if (lks_sruja_is_among(name, "with children metadata"))
        LKS_TRY(check_length(c, member));
    if (lks_sruja_is_among(name, "with children"))
        return check_list(c, member, &element_shape);
    if (lks_scan_equals(name, "patches"))
        return check_list(c, member, NULL);
    if (lks_sruja_is_among(name, "files edits"))
        return check_list(c, member, s == &file_shape ? &edit_shape : &file_shape);
    if (lks_scan_equals(name, "metadata"))
        return check_metadata(c, member);
    if (lks_sruja_is_among(name, "cascade if_present delete"))
        return require(c, cJSON_IsBool(member), member, "true or false");
    if (lks_sruja_is_among(name, "start end"))
        return require(c, lks_json_is_count(member), member, "a whole number from 0");
    if (lks_scan_equals(name, "tags"))
        return is_element ? require(c, is_list_of(member, is_string), member, "a list of strings")
                          : check_relation_tags(c, member);
    if ((is_element && lks_sruja_is_among(name, "id kind subkind")) ||
        (strcmp(s->name, "rename") == 0 && lks_scan_equals(name, "to")) ||
        (strcmp(s->name, "connect") == 0 && lks_scan_equals(name, "verb")))
        return require_word(c, member, member->string);
    if (lks_scan_equals(name, "id") && is_string(member))
        return require(c, lks_sruja_is_name(lks_scan_string(member->valuestring)), member,
                       "a full name: identifiers with dots between");
    return require(c, is_string(member), member, "a string");
}

static lks_status check_object(checker *c, const cJSON *object, const shape *s)
{
    if (!cJSON_IsObject(object))
        return REFUSE(c, "%s must be a JSON object", s->name);
    for (const cJSON *member = object->child; member != NULL; member = member->next) {
        lks_scan name = lks_scan_string(member->string);
        if (!lks_sruja_is_among(name, s->required) && !lks_sruja_is_among(name, s->optional) &&
            !(s == &element_shape && lks_sruja_is_property(name)))
            return REFUSE(c, "%s takes no \"%.40s\"", s->name, member->string);
        if (lks_json_member(object, member->string) != member)
            return REFUSE(c, "%s has \"%s\" twice", s->name, member->string);
        LKS_TRY(check_member(c, member, s));
    }
    for (lks_scan rest = lks_scan_string(s->required), name; lks_scan_list_word(&rest, &name);) {
        const cJSON *member = object->child;
        while (member != NULL && !lks_scan_equals(name, member->string))
            member = member->next;
        if (member == NULL)
            return REFUSE(c, "%s needs \"%.*s\"", s->name, (int)lks_scan_length(name), name.at);
    }
    if (lks_json_member(object, "tech") != NULL && lks_json_member(object, "technology") != NULL)
        return REFUSE(c, "\"tech\" and \"technology\" are one property");
    return LKS_OK;
}

static lks_status check_patch(checker *c, const cJSON *patch)
{
    const char *type = lks_json_string(patch, "type");
    if (type == NULL)
        return REFUSE(c, "a patch must be a JSON object with a \"type\"");
    const shape *s = patch_shapes;
    while (strcmp(s->name, type) != 0) {
        if (++s == patch_shapes + LKS_COUNT(patch_shapes))
            return REFUSE(c, "there is no patch type \"%.40s\"", type);
    }
    if (c->depth > 0 && lks_sruja_has_type(patch, "restore"))
        return REFUSE(c, "restore cannot be part of a batch");
    if (c->depth > 0 && ++c->patch_count > LKS_SRUJA_MOST_PATCHES)
        return LKS_FAIL(c->error, LKS_ERROR_LIMIT, "over the limit of %d patches in a batch",
                        LKS_SRUJA_MOST_PATCHES);
    if (!lks_sruja_has_type(patch, "update"))
        return check_object(c, patch, s);
    bool is_of_relation = lks_json_member(patch, "from") != NULL;
    LKS_TRY(check_object(c, patch, is_of_relation ? &relation_update_shape : s));
    return check_update(c, patch, is_of_relation);
}

lks_status lks_sruja_check_patch(const cJSON *patch, lks_error *error)
{
    return check_patch(&(checker){.error = error}, patch);
}
