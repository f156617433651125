/* The patches `add` and `replace`, which write elements from their description in JSON. Both first
 * compare the description with the model, and plan no edits if it is already there, which makes
 * them idempotent. */
#include "formats/sruja/fields.h"

static const cJSON *first_of(const cJSON *element, const char *member)
{
    const cJSON *list = lks_json_member(element, member);
    return list != NULL ? list->child : NULL;
}

/* Sruja has no empty list, so an element without tags has no `tags`. */
static bool is_property(const cJSON *member)
{
    return (strcmp(member->string, "tags") == 0 && member->child != NULL) ||
           lks_sruja_is_property(lks_scan_string(member->string));
}

static size_t count_body(const cJSON *element)
{
    size_t count = first_of(element, "metadata") != NULL;
    for (const cJSON *member = element->child; member != NULL; member = member->next)
        count += is_property(member);
    return count + (size_t)cJSON_GetArraySize(lks_json_member(element, "children"));
}

static void write_metadata(lks_sruja_insertion *insertion, const cJSON *entry)
{
    lks_sruja_break_line(insertion);
    lks_buffer_append_string(&insertion->step->texts, "metadata");
    lks_sruja_open_body(insertion);
    for (; entry != NULL; entry = entry->next) {
        lks_sruja_break_line(insertion);
        lks_sruja_write_property(insertion, entry->string, entry);
    }
    lks_sruja_close_body(insertion);
}

static lks_status write_header(const lks_sruja_insertion *insertion, const cJSON *element)
{
    lks_buffer *text = &insertion->step->texts;
    bool is_keyword_first = insertion->style->is_keyword_first;
    const char *id = lks_json_string(element, "id");
    lks_scan kind = lks_scan_string(lks_json_string(element, "kind"));
    LKS_TRY(lks_sruja_check_id(insertion->step, lks_scan_string(id), is_keyword_first));
    LKS_TRY(lks_sruja_check_kind(insertion->step, kind, is_keyword_first));
    if (!is_keyword_first)
        lks_buffer_printf(text, "%s = ", id);
    lks_sruja_append(text, lks_sruja_spell_kind(kind, is_keyword_first));
    if (is_keyword_first)
        lks_buffer_printf(text, " %s", id);
    if (lks_json_string(element, "subkind") != NULL)
        lks_buffer_printf(text, " %s", lks_json_string(element, "subkind"));
    if (lks_json_string(element, "title") != NULL) {
        lks_buffer_append_byte(text, ' ');
        lks_sruja_write_value(text, lks_json_member(element, "title"), insertion->style->quote);
    }
    return LKS_OK;
}

static const cJSON *find_id(const cJSON *element, lks_scan id)
{
    while (element != NULL && !lks_scan_equals(id, lks_json_string(element, "id")))
        element = element->next;
    return element;
}

static lks_status write_elements(lks_sruja_insertion *insertion, const cJSON *first);

static lks_status write_element(lks_sruja_insertion *insertion, const cJSON *element)
{
    LKS_TRY(write_header(insertion, element));
    if (count_body(element) == 0) {
        if (!insertion->style->is_keyword_first && lks_json_member(element, "subkind") == NULL &&
            lks_json_member(element, "title") == NULL)
            lks_buffer_append_string(&insertion->step->texts, " {}");
        return LKS_OK;
    }
    lks_sruja_open_body(insertion);
    for (const cJSON *member = element->child; member != NULL; member = member->next) {
        if (is_property(member)) {
            lks_sruja_break_line(insertion);
            lks_sruja_write_property(insertion, member->string, member);
        }
    }
    if (first_of(element, "metadata") != NULL)
        write_metadata(insertion, first_of(element, "metadata"));
    if (first_of(element, "children") != NULL) {
        lks_sruja_break_line(insertion);
        LKS_TRY(write_elements(insertion, first_of(element, "children")));
    }
    lks_sruja_close_body(insertion);
    return LKS_OK;
}

static lks_status write_elements(lks_sruja_insertion *insertion, const cJSON *first)
{
    for (const cJSON *element = first; element != NULL; element = element->next) {
        const char *id = lks_json_string(element, "id");
        if (find_id(first, lks_scan_string(id)) != element)
            return LKS_SRUJA_REFUSE(insertion->step,
                                    "two new elements side by side are called %.80s", id);
        if (element != first)
            lks_sruja_break_line(insertion);
        LKS_TRY(write_element(insertion, element));
    }
    return LKS_OK;
}

static bool has_property(const lks_sruja_source *source, size_t element, bool is_metadata,
                         const cJSON *member)
{
    size_t found = lks_sruja_next_property(source, element, is_metadata, member->string, 0);
    return found != 0 && lks_sruja_property_says(source, &source->statements.items[found], member);
}

/* Whether a statement has all that `element` describes; and with `is_exact`, nothing else. */
static bool matches(const lks_sruja_source *source, size_t index, const cJSON *element,
                    bool is_exact)
{
    const lks_sruja_statement *statement = &source->statements.items[index];
    if (statement->kind != LKS_SRUJA_ELEMENT ||
        !lks_sruja_is(source, statement->key, lks_json_string(element, "id")) ||
        !lks_sruja_is_of_kind(source, statement, lks_json_string(element, "kind")) ||
        !lks_sruja_token_fits(source, statement->modifier, lks_json_string(element, "subkind"),
                              is_exact) ||
        !lks_sruja_token_fits(source, statement->text, lks_json_string(element, "title"), is_exact))
        return false;
    for (const cJSON *member = element->child; member != NULL; member = member->next) {
        if (is_property(member) && !has_property(source, index, false, member))
            return false;
    }
    size_t expected = count_body(element), found = 0;
    for (const cJSON *entry = first_of(element, "metadata"); entry != NULL; entry = entry->next) {
        if (!has_property(source, index, true, entry))
            return false;
        expected++;
    }
    for (const cJSON *inner = first_of(element, "children"); inner != NULL; inner = inner->next) {
        size_t child = index + 1;
        while (child < statement->end && !matches(source, child, inner, is_exact))
            child = source->statements.items[child].end;
        if (child == statement->end)
            return false;
    }
    LKS_SRUJA_EACH_CHILD (child, source, index) {
        const lks_sruja_statement *inner = &source->statements.items[child];
        found += inner->kind == LKS_SRUJA_METADATA ? inner->end - child : 1;
    }
    return !is_exact || (found == expected && statement->reference_count == 0);
}

static bool is_described_by(const lks_sruja_step *step, const lks_sruja_element *present,
                            const cJSON *element, bool is_exact)
{
    return present != NULL &&
           matches(lks_sruja_source_of(step, present->file), present->statement, element, is_exact);
}

static const lks_sruja_element *find_same_name(lks_sruja_step *step, lks_scan parent,
                                               const cJSON *element)
{
    return lks_sruja_make_name(step, parent, lks_scan_string(lks_json_string(element, "id")));
}

lks_status lks_sruja_plan_add(lks_sruja_step *step)
{
    const cJSON *element = lks_json_member(step->patch, "element");
    const char *parent = lks_json_string(step->patch, "parent");
    lks_sruja_place place = {0};
    LKS_TRY(lks_sruja_place_element(step, &place));
    const lks_sruja_element *present =
        find_same_name(step, lks_scan_string(parent != NULL ? parent : ""), element);
    if (is_described_by(step, present, element, false))
        return LKS_OK;
    if (present != NULL)
        return LKS_SRUJA_REFUSE_AT(step, present, "%.80s already exists, and is not the same",
                                   present->name);
    lks_sruja_insertion insertion = lks_sruja_begin_insertion(step, place, LKS_SRUJA_ELEMENT);
    LKS_TRY(write_element(&insertion, element));
    lks_sruja_end_insertion(&insertion);
    return LKS_OK;
}

/* Whether an element inside `old` still has a definition once that is replaced. */
static bool survives(const lks_sruja_step *step, const lks_sruja_element *old,
                     const lks_sruja_element *inner)
{
    for (const lks_sruja_element *duplicate = inner; duplicate != NULL;
         duplicate = lks_sruja_next_duplicate(step->model, duplicate)) {
        if (!lks_sruja_encloses(step, old, duplicate->file, duplicate->statement))
            return true;
    }
    const cJSON *candidates = first_of(step->patch, "with");
    for (const char *id = inner->name + (old->id - old->name);; id++) {
        lks_scan segment = {id, id + strcspn(id, ".")};
        const cJSON *found = find_id(candidates, segment);
        id = segment.end;
        if (found == NULL || *id == '\0')
            return found != NULL;
        candidates = first_of(found, "children");
    }
}

lks_status lks_sruja_plan_replace(lks_sruja_step *step)
{
    lks_scan parent = lks_sruja_parent_of(lks_scan_string(lks_json_string(step->patch, "id")));
    const lks_sruja_element *old = lks_sruja_named(step, "id"), *clash = NULL;
    const cJSON *first = first_of(step->patch, "with");
    if (first == NULL)
        return LKS_SRUJA_REFUSE(step, "\"with\" needs at least one element");
    bool is_applied = old == NULL || find_id(first, lks_scan_string(old->id)) != NULL;
    for (const cJSON *element = first; element != NULL; element = element->next) {
        const lks_sruja_element *present = find_same_name(step, parent, element);
        is_applied &= is_described_by(step, present, element, true);
        clash = present != NULL && present != old ? present : clash;
    }
    if (is_applied)
        return LKS_OK;
    LKS_TRY(lks_sruja_require(step, "id", true, &old));
    if (clash != NULL)
        return LKS_SRUJA_REFUSE_AT(step, clash, "%.80s already exists", clash->name);

    lks_sruja_insertion insertion = lks_sruja_begin_replacement(step, old);
    LKS_TRY(write_elements(&insertion, first));
    lks_sruja_end_insertion(&insertion);

    const char *redirect = lks_json_string(step->patch, "redirect");
    for (lks_sruja_use use = {0}; redirect != NULL && lks_sruja_next_use(step->model, &use);) {
        if (use.target != NULL && !survives(step, old, use.target) &&
            !lks_sruja_encloses(step, old, use.file, use.reference->statement))
            lks_sruja_respell(step, use.file, use.reference, lks_scan_string(redirect));
    }
    return LKS_OK;
}
