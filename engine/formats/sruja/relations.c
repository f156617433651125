/* The patches `connect` and `disconnect`, and `update` on relations. A relation has no id: it is
 * known by the elements that its ends resolve to, however they are spelled. An end that resolves to
 * nothing is known by its spelling. */
#include "formats/sruja/fields.h"

#define STEP_HAS_NO_VERB "in Sruja a step has a label, but no verb"

typedef struct relation_end {
    const char *name;
    const lks_sruja_element *element; /* NULL if the name is undefined or ambiguous. */
} relation_end;

typedef struct pattern {
    relation_end from;
    relation_end to;
    const lks_sruja_element *owner; /* NULL for anywhere but in a flow. */
    const char *verb;
    const char *label;
    bool is_exact; /* A verb or label that is NULL must be absent. Otherwise any will do. */
} pattern;

static lks_status read_end(lks_sruja_step *step, const char *member, relation_end *end)
{
    *end = (relation_end){.name = lks_json_string(step->patch, member)};
    if (lks_sruja_resolve(step->model, lks_scan_string(end->name)) == NULL)
        return LKS_OK;
    return lks_sruja_require(step, member, false, &end->element);
}

static lks_status read_pattern(lks_sruja_step *step, pattern *p)
{
    *p = (pattern){.verb = lks_json_string(step->patch, "verb"),
                   .label = lks_json_string(step->patch, "label")};
    LKS_TRY(read_end(step, "from", &p->from));
    LKS_TRY(read_end(step, "to", &p->to));
    if (lks_json_string(step->patch, "in") == NULL)
        return LKS_OK;
    return lks_sruja_require(step, "in", true, &p->owner);
}

static bool is_end(const lks_sruja_model_file *file, size_t index, relation_end end)
{
    if (end.element != NULL)
        return file->targets[index] == end.element;
    const lks_sruja_reference *reference = &file->source->references.items[index];
    const char *rest = end.name;
    for (size_t token = reference->first; token <= reference->last; token++) {
        lks_scan part = lks_sruja_spelling(file->source, token);
        if (strncmp(rest, part.at, lks_scan_length(part)) != 0)
            return false;
        rest += lks_scan_length(part);
    }
    return *rest == '\0';
}

static bool is_flow(const lks_sruja_step *step, const lks_sruja_element *element)
{
    return element != NULL &&
           lks_sruja_is_among(lks_sruja_spelling(lks_sruja_source_of(step, element->file),
                                                 lks_sruja_definition(step, element)->type),
                              "flow scenario story");
}

/* NULL when there are no more. */
static const lks_sruja_statement *next_match(const lks_sruja_step *step, const pattern *p,
                                             lks_sruja_use *use)
{
    while (lks_sruja_next_use(step->model, use)) {
        const lks_sruja_model_file *file = &step->model->files[use->file];
        const lks_sruja_statement *statements = use->source->statements.items;
        const lks_sruja_statement *relation = &statements[use->reference->statement];
        if (relation->kind != LKS_SRUJA_RELATION || use->next != relation->first_reference + 1 ||
            !is_end(file, relation->first_reference, p->from) ||
            !is_end(file, relation->first_reference + 1, p->to) ||
            !lks_sruja_token_fits(use->source, relation->modifier, p->verb, p->is_exact) ||
            !lks_sruja_label_fits(use->source, relation, p->label, p->is_exact))
            continue;
        lks_sruja_kind outer = statements[relation->parent].kind;
        if (outer == LKS_SRUJA_OTHER || outer == LKS_SRUJA_RELATION)
            continue;
        const lks_sruja_element *owner =
            lks_sruja_find(step->model, lks_scan_string(lks_sruja_scope(file, relation->parent)));
        if (p->owner != NULL ? owner == p->owner : !is_flow(step, owner))
            return relation;
    }
    return NULL;
}

static lks_status refuse_missing(lks_sruja_step *step, const pattern *p)
{
    if (p->from.element == NULL || p->to.element == NULL)
        return LKS_SRUJA_REFUSE(
            step,
            "no element has the full name \"%.80s\", and no such relation has an end spelled so",
            p->from.element == NULL ? p->from.name : p->to.name);
    return LKS_SRUJA_REFUSE(step, "there is no such relation from %.70s to %.70s", p->from.name,
                            p->to.name);
}

/* Whether the relation's brackets hold just these tags. If none are asked for, any will do. */
static bool has_tags(const lks_sruja_source *source, const lks_sruja_statement *relation,
                     const cJSON *tags)
{
    if (cJSON_GetArraySize(tags) == 0)
        return true;
    size_t token = lks_max(source->references.items[relation->first_reference + 1].last,
                           lks_max(relation->modifier, relation->text)) +
                   1;
    for (const cJSON *tag = tags->child; tag != NULL; tag = tag->next, token += 2) {
        if (!lks_sruja_is(source, token, tag == tags->child ? "[" : ",") ||
            !lks_sruja_is(source, token + 1, tag->valuestring))
            return false;
    }
    return lks_sruja_is(source, token, "]");
}

static lks_status write_relation(const lks_sruja_insertion *insertion, const pattern *p)
{
    lks_sruja_step *step = insertion->step;
    lks_buffer *text = &step->texts;
    const cJSON *tags = lks_json_member(step->patch, "tags");
    bool is_step = is_flow(step, p->owner) && !insertion->style->is_keyword_first;
    if (is_step && p->verb != NULL)
        return LKS_SRUJA_REFUSE_AT(step, p->owner, STEP_HAS_NO_VERB);
    lks_buffer_printf(text, "%s%s -> %s", is_step ? "step " : "", p->from.name, p->to.name);
    if (p->verb != NULL)
        lks_buffer_printf(text, " %s", p->verb);
    if (p->label != NULL) {
        lks_buffer_append_byte(text, ' ');
        lks_sruja_append_quoted(text, lks_scan_string(p->label), insertion->style->quote);
    } else if (p->verb == NULL && cJSON_GetArraySize(tags) == 0) {
        lks_buffer_append_byte(text, ' ');
        lks_sruja_write_ending(text, LKS_SRUJA_RELATION, insertion->style->quote);
    }
    for (const cJSON *tag = tags != NULL ? tags->child : NULL; tag != NULL; tag = tag->next)
        lks_buffer_printf(text, "%s%s%s", tag == tags->child ? " [" : ", ", tag->valuestring,
                          tag->next == NULL ? "]" : "");
    return LKS_OK;
}

lks_status lks_sruja_plan_connect(lks_sruja_step *step)
{
    const lks_sruja_element *source, *target;
    LKS_TRY(lks_sruja_require(step, "from", false, &source));
    LKS_TRY(lks_sruja_require(step, "to", false, &target));
    pattern p;
    LKS_TRY(read_pattern(step, &p));
    p.is_exact = true;
    size_t file = p.owner != NULL ? p.owner->file : source->file;
    LKS_TRY(lks_sruja_choose_file(step, &file));
    if (p.owner != NULL && file != p.owner->file)
        return LKS_SRUJA_REFUSE_AT(step, p.owner, "%.70s is not in %.70s", p.owner->name,
                                   step->model->files[file].name);
    bool exists = false;
    lks_sruja_use use = {0};
    for (const lks_sruja_statement *relation; (relation = next_match(step, &p, &use)) != NULL;) {
        if (has_tags(use.source, relation, lks_json_member(step->patch, "tags")))
            return LKS_OK;
        exists = true;
    }
    if (exists)
        return LKS_SRUJA_REFUSE(step, "that relation from %.60s to %.60s exists, with other tags",
                                p.from.name, p.to.name);

    size_t block =
        p.owner != NULL ? p.owner->statement : lks_sruja_top_block(lks_sruja_source_of(step, file));
    lks_sruja_place place = lks_sruja_place_in(step, file, block, LKS_SRUJA_RELATION);
    lks_sruja_insertion insertion = lks_sruja_begin_insertion(step, place, LKS_SRUJA_RELATION);
    LKS_TRY(write_relation(&insertion, &p));
    lks_sruja_end_insertion(&insertion);
    return LKS_OK;
}

lks_status lks_sruja_plan_disconnect(lks_sruja_step *step)
{
    pattern p;
    LKS_TRY(read_pattern(step, &p));
    lks_sruja_use use = {0};
    for (const lks_sruja_statement *relation; (relation = next_match(step, &p, &use)) != NULL;)
        lks_sruja_remove(step, use.file, relation->first, relation->last);
    step->finds_nothing_to_remove = step->edits.count == 0;
    if (step->finds_nothing_to_remove && !lks_sruja_has_flag(step->patch, "if_present"))
        return refuse_missing(step, &p);
    return LKS_OK;
}

static bool has_field(const lks_sruja_source *source, const lks_sruja_statement *relation,
                      bool is_verb, const char *value)
{
    return is_verb ? lks_sruja_token_says(source, relation->modifier, value)
                   : lks_sruja_label_fits(source, relation, value, true);
}

lks_status lks_sruja_plan_relation_update(lks_sruja_step *step)
{
    pattern p;
    LKS_TRY(read_pattern(step, &p));
    bool is_verb = strcmp(lks_json_string(step->patch, "field"), "verb") == 0;
    const char *value = lks_json_string(step->patch, "value");

    bool has_match = false;
    lks_sruja_use use = {0};
    for (const lks_sruja_statement *relation; (relation = next_match(step, &p, &use)) != NULL;) {
        has_match = true;
        if (has_field(use.source, relation, is_verb, value))
            continue;
        if (is_verb && value != NULL && lks_sruja_is_flow_step(use.source, relation)) {
            lks_sruja_locate(step->error, &step->model->files[use.file], relation->first);
            return LKS_SRUJA_REFUSE_HERE(step, STEP_HAS_NO_VERB);
        }
        (is_verb ? lks_sruja_set_modifier : lks_sruja_set_text)(step, use.file, relation, value);
    }
    if (has_match)
        return LKS_OK;

    /* If the patch was applied before, what it looks for has the new value by now. */
    *(is_verb ? &p.verb : &p.label) = NULL;
    use = (lks_sruja_use){0};
    for (const lks_sruja_statement *relation; (relation = next_match(step, &p, &use)) != NULL;) {
        if (has_field(use.source, relation, is_verb, value))
            return LKS_OK;
    }
    return refuse_missing(step, &p);
}
