/* Dispatches a patch to its planner, and holds the helpers that planners share. */
#include "formats/sruja/step.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/mark.h"
#include "formats/sruja/layout.h"

void lks_sruja_explain(lks_sruja_error *error, const char *format, ...)
{
    char *message = error->error.message;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof error->error.message, format, arguments);
    va_end(arguments);
}

void lks_sruja_point_to(lks_sruja_step *step, const lks_sruja_element *element)
{
    lks_sruja_locate(step->error, &step->model->files[element->file],
                     lks_sruja_definition(step, element)->key);
}

const lks_sruja_element *lks_sruja_named(const lks_sruja_step *step, const char *member)
{
    const char *name = lks_json_string(step->patch, member);
    return name != NULL ? lks_sruja_find(step->model, lks_scan_string(name)) : NULL;
}

lks_status lks_sruja_require(lks_sruja_step *step, const char *member, bool must_be_single,
                             const lks_sruja_element **element)
{
    const char *name = lks_json_string(step->patch, member);
    *element = lks_sruja_named(step, member);
    if (*element == NULL) {
        const lks_sruja_element *near = lks_sruja_resolve(step->model, lks_scan_string(name));
        if (near == NULL)
            return LKS_SRUJA_REFUSE(step, "no element has the full name \"%.80s\"", name);
        return LKS_SRUJA_REFUSE(step, "no element has the full name \"%.70s\"; one has \"%.70s\"",
                                name, near->name);
    }
    const lks_sruja_element *duplicate = lks_sruja_next_duplicate(step->model, *element);
    if (must_be_single && duplicate != NULL)
        return LKS_SRUJA_REFUSE_AT(step, duplicate, "%.80s is defined more than once", name);
    return LKS_OK;
}

lks_status lks_sruja_choose_file(lks_sruja_step *step, size_t *file)
{
    const char *name = lks_json_string(step->patch, "file");
    if (name == NULL)
        return LKS_OK;
    for (*file = 0; *file < step->model->file_count; ++*file) {
        if (strcmp(step->model->files[*file].name, name) == 0)
            return LKS_OK;
    }
    return LKS_SRUJA_REFUSE(step, "the workspace has no file \"%.120s\"", name);
}

const lks_sruja_element *lks_sruja_make_name(lks_sruja_step *step, lks_scan parent, lks_scan id)
{
    lks_buffer_truncate(&step->name, 0);
    lks_sruja_append_child_name(&step->name, parent, id);
    return lks_sruja_find(step->model, lks_buffer_scan(&step->name));
}

lks_status lks_sruja_check_id(lks_sruja_step *step, lks_scan id, bool is_keyword_first)
{
    if (is_keyword_first && lks_scan_find(id, "-") != NULL)
        return LKS_SRUJA_REFUSE(step, "the keyword-first grammar allows no hyphen, as in %.*s",
                                (int)lks_min(lks_scan_length(id), 80), id.at);
    return LKS_OK;
}

lks_status lks_sruja_check_kind(lks_sruja_step *step, lks_scan kind, bool is_keyword_first)
{
    if (is_keyword_first ? lks_sruja_is_kind_keyword(kind) : !lks_sruja_is_among(kind, "kind tag"))
        return LKS_OK;
    return LKS_SRUJA_REFUSE(step, "the %s grammar has no element of kind %.*s",
                            is_keyword_first ? "keyword-first" : "assignment",
                            (int)lks_min(lks_scan_length(kind), 80), kind.at);
}

void lks_sruja_add_edit(lks_sruja_step *step, lks_sruja_edit edit)
{
    edit.text = (lks_span){step->text_start, step->texts.size};
    step->text_start = step->texts.size;
    step->has_failed |= LKS_PUSH(step->model->allocator, &step->edits, edit) != LKS_OK;
}

void lks_sruja_remove(lks_sruja_step *step, size_t file, size_t first, size_t last)
{
    lks_span span = lks_sruja_span(lks_sruja_source_of(step, file), first, last);
    lks_sruja_add_edit(step, (lks_sruja_edit){file, span, .removes = true});
}

/* Sruja's grammar has one segment after `containerInstance`. In a selector of a `view` it has two,
 * of which a wildcard is one. */
static size_t most_segments(const lks_sruja_source *source, const lks_sruja_reference *reference)
{
    const lks_sruja_statement *statements = source->statements.items;
    const lks_sruja_statement *statement = &statements[reference->statement];
    if (statement->kind == LKS_SRUJA_SELECTORS) {
        if (!lks_sruja_is(source, statements[statement->parent].first, "view"))
            return SIZE_MAX;
        return reference->last < statement->last && lks_sruja_is(source, reference->last + 1, ".")
                   ? 1
                   : 2;
    }
    bool is_instance = reference->first > statement->first &&
                       lks_sruja_is(source, reference->first - 1, "containerInstance");
    return is_instance ? 1 : SIZE_MAX;
}

static lks_scan last_segments(lks_scan name, size_t count)
{
    lks_scan before = name;
    for (; count > 0 && !lks_scan_done(&before); count--)
        before = lks_sruja_parent_of(before);
    return lks_scan_done(&before) ? name : (lks_scan){before.end + 1, name.end};
}

lks_edit lks_sruja_respelling(const lks_sruja_source *source, const lks_sruja_reference *reference,
                              lks_scan name)
{
    size_t first = reference->first, last = reference->last;
    size_t most = most_segments(source, reference);
    /* One that is longer already was not written for that grammar. */
    if ((last - first) / 2 < most)
        name = last_segments(name, most);

    /* Each side keeps a segment, so that the dots around it stay. */
    const char *dot;
    while (first < last && lks_scan_find(name, ".") != NULL &&
           lks_scan_same(lks_sruja_spelling(source, last), lks_sruja_id_of(name))) {
        last -= 2;
        name = lks_sruja_parent_of(name);
    }
    while (first < last && (dot = lks_scan_find(name, ".")) != NULL &&
           lks_scan_same(lks_sruja_spelling(source, first), (lks_scan){name.at, dot})) {
        first += 2;
        name.at = dot + 1;
    }
    return (lks_edit){lks_sruja_span(source, first, last), name.at, lks_scan_length(name)};
}

void lks_sruja_respell(lks_sruja_step *step, size_t file, const lks_sruja_reference *reference,
                       lks_scan name)
{
    LKS_MARK(SRUJA_REFERENCE_RESPELLED);
    lks_edit edit = lks_sruja_respelling(lks_sruja_source_of(step, file), reference, name);
    lks_buffer_append(&step->texts, edit.bytes, edit.byte_count);
    lks_sruja_add_edit(step, (lks_sruja_edit){.file = file, .span = edit.span});
}

bool lks_sruja_next_use(const lks_sruja_model *model, lks_sruja_use *use)
{
    for (; use->file < model->file_count; use->file++, use->next = 0) {
        use->source = model->files[use->file].source;
        if (use->next < use->source->references.count) {
            use->reference = &use->source->references.items[use->next];
            use->target = model->files[use->file].targets[use->next++];
            return true;
        }
    }
    return false;
}

bool lks_sruja_encloses(const lks_sruja_step *step, const lks_sruja_element *element, size_t file,
                        size_t statement)
{
    return file == element->file && statement >= element->statement &&
           statement < lks_sruja_definition(step, element)->end;
}

static int compare_edits(const void *left, const void *right)
{
    const lks_sruja_edit *a = left, *b = right;
    const size_t pairs[][2] = {{a->file, b->file},
                               {a->span.start_byte, b->span.start_byte},
                               {a->span.end_byte, b->span.end_byte},
                               {a->text.start_byte, b->text.start_byte}};
    for (size_t i = 0; i < LKS_COUNT(pairs); i++) {
        if (pairs[i][0] != pairs[i][1])
            return pairs[i][0] < pairs[i][1] ? -1 : 1;
    }
    return 0;
}

static lks_sruja_planner *planner_for(const cJSON *patch)
{
    static const struct {
        const char *type;
        lks_sruja_planner *plan;
    } planners[] = {{"add", lks_sruja_plan_add},
                    {"replace", lks_sruja_plan_replace},
                    {"remove", lks_sruja_plan_remove},
                    {"rename", lks_sruja_plan_rename},
                    {"move", lks_sruja_plan_move},
                    {"connect", lks_sruja_plan_connect},
                    {"disconnect", lks_sruja_plan_disconnect}};
    for (size_t i = 0; i < LKS_COUNT(planners); i++) {
        if (lks_sruja_has_type(patch, planners[i].type))
            return planners[i].plan;
    }
    return lks_json_member(patch, "id") != NULL ? lks_sruja_plan_update
                                                : lks_sruja_plan_relation_update;
}

lks_status lks_sruja_step_plan(lks_sruja_step *step, const lks_sruja_model *model,
                               const cJSON *patch, lks_sruja_error *error)
{
    lks_buffer empty = {.allocator = model->allocator};
    *step = (lks_sruja_step){model, patch, error, .texts = empty, .name = empty, .scratch = empty};
    lks_status status = planner_for(patch)(step);
    if (step->has_failed || step->texts.failed || step->name.failed || step->scratch.failed)
        return LKS_ERROR_MEMORY;
    if (status == LKS_OK && step->edits.count > 0) {
        qsort(step->edits.items, step->edits.count, sizeof(lks_sruja_edit), compare_edits);
        lks_sruja_tidy_removals(step);
    }
    return status;
}

void lks_sruja_step_free(lks_sruja_step *step)
{
    lks_free(step->texts.allocator, step->edits.items);
    lks_buffer_free(&step->texts);
    lks_buffer_free(&step->name);
    lks_buffer_free(&step->scratch);
}
