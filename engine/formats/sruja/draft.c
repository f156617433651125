/* Applies patches to private copies of the sources. Each step plans edits against the current
 * model, splices them in, parses the changed files again, relinks the model and verifies the
 * result; then it ends any statement that Sruja's own parser would run into the next. Unchanged
 * files stay shared with the workspace.
 *
 * Each step's edits are composed with the differences so far, so that however many patches are
 * applied, a file has one sorted list of disjoint differences from its original text. */
#include "formats/sruja/draft.h"

#include <assert.h>

#include "base/mark.h"

lks_status lks_sruja_draft_begin(lks_sruja_draft *draft)
{
    size_t count = draft->file_count;
    draft->model = (lks_sruja_model){.allocator = draft->allocator, .file_count = count};
    draft->sources = lks_allocate_zeroed(draft->allocator, count, sizeof *draft->sources);
    draft->differences = lks_allocate_zeroed(draft->allocator, count, sizeof *draft->differences);
    if (draft->sources == NULL || draft->differences == NULL)
        return LKS_ERROR_MEMORY;
    memcpy(draft->sources, draft->originals, count * sizeof *draft->sources);
    return LKS_OK;
}

/* Free an array of sources, with those that neither the workspace nor `others` has. */
static void release(const lks_sruja_draft *draft, lks_sruja_source **sources,
                    lks_sruja_source *const *others)
{
    for (size_t i = 0; sources != NULL && i < draft->file_count; i++) {
        if (sources[i] != draft->originals[i] && sources[i] != others[i])
            lks_sruja_source_destroy(sources[i]);
    }
    lks_free(draft->allocator, sources);
}

void lks_sruja_draft_free(lks_sruja_draft *draft)
{
    lks_sruja_model_free(&draft->model);
    release(draft, draft->sources, draft->originals);
    for (size_t i = 0; draft->differences != NULL && i < draft->file_count; i++)
        lks_free(draft->allocator, draft->differences[i].items);
    lks_free(draft->allocator, draft->differences);
}

lks_status lks_sruja_draft_link(lks_sruja_draft *draft)
{
    if (draft->model.files != NULL)
        return LKS_OK;
    return lks_sruja_model_build(&draft->model, draft->files, draft->sources, draft->error);
}

/* Merge the old differences with the new edits. Both have spans in the current text: the
 * differences' `after` and the edits' `span`. Each run of them that touch becomes one
 * difference. */
static lks_status compose(const lks_allocator *allocator, lks_sruja_differences *differences,
                          const lks_sruja_edit *edits, size_t edit_count)
{
    lks_sruja_differences merged = {.capacity = differences->count + edit_count};
    merged.items = lks_allocate_zeroed(allocator, merged.capacity, sizeof *merged.items);
    if (merged.items == NULL)
        return LKS_ERROR_MEMORY;
    size_t old = 0, new = 0, end = 0;
    size_t to_before = 0, to_after = 0; /* Added to an offset; they wrap around when negative. */
    while (old < differences->count || new < edit_count) {
        bool takes_old = new == edit_count ||
                         (old < differences->count &&
                          differences->items[old].after.start_byte <= edits[new].span.start_byte);
        lks_span span = takes_old ? differences->items[old].after : edits[new].span;
        if (merged.count == 0 || span.start_byte > end)
            merged.items[merged.count++] =
                (lks_sruja_difference){{.start_byte = span.start_byte + to_before},
                                       {.start_byte = span.start_byte + to_after}};
        if (takes_old)
            to_before += lks_span_length(differences->items[old++].before) - lks_span_length(span);
        else
            to_after += lks_span_length(edits[new ++].text) - lks_span_length(span);
        end = lks_max(end, span.end_byte);
        merged.items[merged.count - 1].before.end_byte = end + to_before;
        merged.items[merged.count - 1].after.end_byte = end + to_after;
    }
    lks_free(allocator, differences->items);
    *differences = merged;
    return LKS_OK;
}

static lks_status rewrite(const lks_sruja_step *step, const lks_sruja_edit *edits, size_t count,
                          lks_sruja_source **source)
{
    lks_buffer text = {.allocator = step->texts.allocator};
    size_t copied = 0;
    for (const lks_sruja_edit *edit = edits; edit < edits + count; edit++) {
        assert(edit->span.start_byte >= copied);
        lks_sruja_append(&text, lks_sruja_part(*source, (lks_span){copied, edit->span.start_byte}));
        lks_buffer_append(&text, lks_buffer_string(&step->texts) + edit->text.start_byte,
                          lks_span_length(edit->text));
        copied = edit->span.end_byte;
    }
    lks_sruja_append(&text, lks_sruja_part(*source, (lks_span){copied, (*source)->text.size}));
    return lks_sruja_parse(&text, source);
}

/* The sources that were there go to `replaced`, which the caller releases in any case. */
static lks_status splice(lks_sruja_draft *draft, const lks_sruja_step *step,
                         lks_sruja_source ***replaced)
{
    *replaced = lks_allocate_zeroed(draft->allocator, draft->file_count, sizeof **replaced);
    if (*replaced == NULL)
        return LKS_ERROR_MEMORY;
    memcpy(*replaced, draft->sources, draft->file_count * sizeof **replaced);
    for (size_t first = 0, count; first < step->edits.count; first += count) {
        const lks_sruja_edit *edits = &step->edits.items[first];
        for (count = 1; first + count < step->edits.count && edits[count].file == edits->file;)
            count++;
        LKS_TRY(rewrite(step, edits, count, &draft->sources[edits->file]));
        LKS_TRY(compose(draft->allocator, &draft->differences[edits->file], edits, count));
    }
    return LKS_OK;
}

lks_status lks_sruja_draft_splice(lks_sruja_draft *draft, const lks_sruja_step *step)
{
    lks_sruja_source **replaced;
    lks_sruja_model_free(&draft->model);
    lks_status status = splice(draft, step, &replaced);
    release(draft, replaced, draft->sources);
    return status;
}

static lks_status link_result(lks_sruja_draft *draft, lks_sruja_model *after)
{
    lks_sruja_error error = {0};
    lks_status status = lks_sruja_model_build(after, draft->files, draft->sources, &error);
    if (status != LKS_ERROR_DIRTY && status != LKS_ERROR_LIMIT)
        return status;
    draft->error->file = error.file;
    return LKS_FAIL(&draft->error->error, status == LKS_ERROR_DIRTY ? LKS_ERROR_MALFORMED : status,
                    "the patched file could not be read: %.150s", error.error.message);
}

static void mark_applied(const cJSON *patch)
{
    LKS_MARK_IF(lks_sruja_has_type(patch, "add"), SRUJA_ELEMENT_ADDED);
    LKS_MARK_IF(lks_sruja_has_type(patch, "replace"), SRUJA_ELEMENT_REPLACED);
    LKS_MARK_IF(lks_sruja_has_type(patch, "remove"), SRUJA_ELEMENT_REMOVED);
    LKS_MARK_IF(lks_sruja_has_type(patch, "rename"), SRUJA_ELEMENT_RENAMED);
    LKS_MARK_IF(lks_sruja_has_type(patch, "move"), SRUJA_ELEMENT_MOVED);
    LKS_MARK_IF(lks_sruja_has_type(patch, "update") && lks_json_member(patch, "id") != NULL,
                SRUJA_ELEMENT_UPDATED);
    LKS_MARK_IF(lks_sruja_has_type(patch, "connect"), SRUJA_RELATION_ADDED);
    LKS_MARK_IF(lks_sruja_has_type(patch, "disconnect"), SRUJA_RELATION_REMOVED);
    LKS_MARK_IF(lks_sruja_has_type(patch, "update") && lks_json_member(patch, "id") == NULL,
                SRUJA_RELATION_UPDATED);
}

/* The draft holds the step's result. */
static lks_status end_statements(lks_sruja_draft *draft, const lks_sruja_step *step)
{
    lks_sruja_step endings = {.model = &draft->model, .texts.allocator = draft->allocator};
    lks_sruja_plan_endings(step, &endings);
    lks_status status = endings.has_failed ? LKS_ERROR_MEMORY : lks_buffer_status(&endings.texts);
    if (status == LKS_OK && endings.edits.count > 0) {
        LKS_MARK(SRUJA_NEIGHBOUR_ENDED);
        status = lks_sruja_draft_splice(draft, &endings);
        if (status == LKS_OK)
            status = link_result(draft, &draft->model);
    }
    lks_sruja_step_free(&endings);
    return status;
}

static lks_status take_step(lks_sruja_draft *draft, const lks_sruja_step *step)
{
    lks_sruja_source **replaced;
    lks_sruja_model after = {.allocator = draft->allocator, .file_count = draft->file_count};
    lks_status status = splice(draft, step, &replaced);
    if (status == LKS_OK)
        status = link_result(draft, &after);
    if (status == LKS_OK)
        status = lks_sruja_check_keywords(step, &after);
    if (status == LKS_OK)
        status = lks_sruja_verify(step, &after);
    if (status == LKS_OK)
        mark_applied(step->patch);
    lks_sruja_model_free(&draft->model);
    draft->model = after;
    release(draft, replaced, draft->sources);
    return status == LKS_OK ? end_statements(draft, step) : status;
}

lks_status lks_sruja_draft_step(lks_sruja_draft *draft, const cJSON *patch)
{
    LKS_TRY(lks_sruja_draft_link(draft));
    lks_sruja_step step;
    lks_status status = lks_sruja_step_plan(&step, &draft->model, patch, draft->error);
    if (status == LKS_OK && step.edits.count > 0)
        status = take_step(draft, &step);
    lks_sruja_step_free(&step);
    return status;
}
