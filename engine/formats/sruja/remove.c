/* The patch `remove`. Without `cascade`, a reference that is left behind fails verification. */
#include "base/mark.h"
#include "formats/sruja/lookahead.h"
#include "formats/sruja/step.h"

static bool is_removed(const lks_sruja_element *target, const char *name)
{
    return target != NULL && lks_sruja_is_within(target->name, name);
}

/* A comma stays only between two selectors that do. If none stays, nor does the statement. */
static void remove_selectors(lks_sruja_step *step, size_t index,
                             const lks_sruja_statement *statement, const char *name)
{
    const lks_sruja_model_file *file = &step->model->files[index];
    const lks_sruja_element *const *target = file->targets + statement->first_reference;
    bool keeps_any = false;
    for (size_t next = statement->first + 1; next <= statement->last;) {
        bool has_comma = lks_sruja_is(file->source, next, ",");
        size_t first = next + has_comma, last = lks_sruja_selector_end(file->source, first);
        bool goes =
            lks_sruja_has_kind(file->source, first, LKS_SRUJA_WORD) && is_removed(*target++, name);
        if (has_comma && (goes || !keeps_any))
            lks_sruja_remove(step, index, next, next);
        if (goes)
            lks_sruja_remove(step, index, first, last);
        keeps_any |= !goes;
        next = last + 1;
    }
    if (!keeps_any)
        lks_sruja_remove(step, index, statement->first, statement->first);
}

static void remove_from_file(lks_sruja_step *step, size_t index, const char *name, bool cascades)
{
    const lks_sruja_model_file *file = &step->model->files[index];
    for (size_t i = 1; i < file->source->statements.count; i++) {
        const lks_sruja_statement *statement = &file->source->statements.items[i];
        bool goes = file->names[i] != NULL && lks_sruja_is_within(file->names[i], name);
        for (size_t j = 0; cascades && j < statement->reference_count; j++)
            goes |= is_removed(file->targets[statement->first_reference + j], name);
        if (goes && statement->kind == LKS_SRUJA_SELECTORS) {
            LKS_MARK(SRUJA_SELECTOR_REMOVED);
            remove_selectors(step, index, statement, name);
        } else if (goes) {
            lks_sruja_remove(step, index, statement->first, statement->last);
            i = statement->end - 1;
        }
    }
}

lks_status lks_sruja_plan_remove(lks_sruja_step *step)
{
    step->finds_nothing_to_remove = lks_sruja_named(step, "id") == NULL;
    if (step->finds_nothing_to_remove && lks_sruja_has_flag(step->patch, "if_present"))
        return LKS_OK;
    const lks_sruja_element *element;
    LKS_TRY(lks_sruja_require(step, "id", true, &element));
    bool cascades = lks_sruja_has_flag(step->patch, "cascade");
    for (size_t file = 0; file < step->model->file_count; file++)
        remove_from_file(step, file, element->name, cascades);
    return LKS_OK;
}
