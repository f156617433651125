/* The patch `batch`. Its patches apply in order, each to the result of those before.
 *
 * Idempotent patches do not make an idempotent batch: three renames can swap two names. So a batch
 * is applied a second time to its own result, and refused if that changes the model again. Models
 * are compared by a sum of statement hashes, which ignores formatting, and ignores order too unless
 * a patch sets it with `after`. */
#include "base/hash.h"
#include "base/mark.h"
#include "formats/sruja/draft.h"
#include "formats/sruja/fields.h"

typedef struct player {
    lks_sruja_draft *draft;
    size_t played;
    bool sets_order;
} player;

static void blame(const player *p)
{
    const lks_sruja_draft *draft = p->draft;
    lks_sruja_error *error = draft->error;
    lks_error cause = error->error;
    lks_sruja_explain(error, "patch %zu of the batch: %.170s", p->played, cause.message);
    /* A position in an intermediate text, which the user never sees, would mislead. */
    for (size_t i = 0; p->played > 1 && i < draft->file_count; i++) {
        if (draft->files[i].name == error->file && draft->differences[i].count > 0)
            error->error.position = (lks_position){0};
    }
}

static lks_status play(player *p, const cJSON *patch)
{
    if (!lks_sruja_has_type(patch, "batch")) {
        p->played++;
        p->sets_order |= lks_json_member(patch, "after") != NULL;
        return lks_sruja_draft_step(p->draft, patch);
    }
    for (const cJSON *next = lks_json_member(patch, "patches")->child; next != NULL;
         next = next->next)
        LKS_TRY(play(p, next));
    return LKS_OK;
}

static uint64_t hash_scan(uint64_t hash, lks_scan text)
{
    return lks_hash_bytes(hash, text.at, lks_scan_length(text));
}

/* A hash of a statement's own content, without its children and regardless of formatting. */
static uint64_t hash_statement(const lks_sruja_model_file *file, size_t index, lks_buffer *value)
{
    const lks_sruja_source *source = file->source;
    const lks_sruja_statement *statement = &source->statements.items[index];
    uint64_t hash = hash_scan(statement->kind, lks_scan_string(lks_sruja_scope(file, index)));
    size_t first = statement->first, last = statement->last;
    if (statement->kind == LKS_SRUJA_ELEMENT) {
        hash = hash_scan(hash,
                         lks_sruja_spell_kind(lks_sruja_spelling(source, statement->type), true));
        first = lks_max(statement->key, statement->type) + 1;
    } else if (statement->kind == LKS_SRUJA_PROPERTY) {
        hash = lks_hash_number(hash, source->statements.items[statement->parent].kind);
        hash = hash_scan(hash, lks_sruja_property_name(source, statement));
        first = statement->text;
    } else if (statement->kind == LKS_SRUJA_RELATION) {
        first = source->references.items[statement->first_reference].first;
    }
    if (statement->open != 0)
        last = statement->open - 1;
    if (statement->end > index + 1)
        last = lks_min(last, statement[1].first - 1);
    for (size_t token = first; token <= last; token++) {
        lks_buffer_truncate(value, 0);
        lks_sruja_append_value(value, lks_sruja_spelling(source, token));
        bool is_label = statement->kind == LKS_SRUJA_RELATION && token == statement->text;
        if (is_label && value->size == 0)
            continue;
        hash = lks_hash_number(hash + source->tokens.items[token].kind, is_label);
        hash = hash_scan(hash, lks_buffer_scan(value));
    }
    return hash;
}

static lks_status digest(const lks_sruja_model *model, bool counts_order, uint64_t *sum)
{
    lks_buffer value = {.allocator = model->allocator};
    *sum = 0;
    for (size_t file = 0; file < model->file_count; file++) {
        for (size_t i = 1; i < model->files[file].source->statements.count; i++) {
            uint64_t hash = lks_hash_number(hash_statement(&model->files[file], i, &value), file);
            *sum += counts_order ? lks_hash_number(hash, i) : hash;
        }
    }
    lks_status status = lks_buffer_status(&value);
    lks_buffer_free(&value);
    return status;
}

/* A second application that is refused changes nothing, so that counts as idempotent too. */
static lks_status require_idempotent(const lks_sruja_draft *draft, const cJSON *patch,
                                     uint64_t once)
{
    lks_sruja_draft again = {.allocator = draft->allocator,
                             .files = draft->files,
                             .file_count = draft->file_count,
                             .originals = draft->sources,
                             .error = &(lks_sruja_error){0}};
    player p = {.draft = &again};
    uint64_t twice = once;
    lks_status status = lks_sruja_draft_begin(&again);
    if (status == LKS_OK)
        status = play(&p, patch);
    if (status == LKS_OK)
        status = digest(&again.model, p.sets_order, &twice);
    lks_sruja_draft_free(&again);
    if (status == LKS_ERROR_MEMORY)
        return status;
    if (twice == once)
        return LKS_OK;
    LKS_MARK(SRUJA_REFUSED_UNSETTLED_BATCH);
    return LKS_FAIL(&draft->error->error, LKS_ERROR_ARGUMENT,
                    "a second application of this batch would change the model again; split it");
}

lks_status lks_sruja_draft_batch(lks_sruja_draft *draft, const cJSON *patch)
{
    uint64_t before[2], after;
    LKS_TRY(lks_sruja_draft_link(draft));
    LKS_TRY(digest(&draft->model, false, &before[false]));
    LKS_TRY(digest(&draft->model, true, &before[true]));
    player p = {.draft = draft};
    lks_status status = play(&p, patch);
    if (status != LKS_OK) {
        LKS_MARK_IF(p.played > 1, SRUJA_BATCH_ROLLED_BACK);
        blame(&p);
        return status;
    }
    LKS_TRY(digest(&draft->model, p.sets_order, &after));
    if (after != before[p.sets_order])
        return require_idempotent(draft, patch, after);

    /* It only removed statements and wrote them again, as when it is applied a second time. */
    for (size_t i = 0; i < draft->file_count; i++)
        draft->differences[i].count = 0;
    return LKS_OK;
}
