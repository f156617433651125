/* Verifies that a step changed only what it meant to. Sruja has no terminators and resolves short
 * names across the whole workspace, so an edit can change the meaning of text beside it or far from
 * it. Instead of predicting that, the result is parsed and compared with the old model by mapping
 * offsets through the edits.
 *
 * Four things must hold. Every statement that was not removed reappears, with the same kind and,
 * unless it was moved, the same parent. Every unedited token still starts a token. Every reference
 * that resolved still resolves to the same element, or to the patch's `redirect`. And planning the
 * patch again finds nothing to do, which shows that the new text is read as intended. */
#include "base/fault.h"
#include "base/mark.h"
#include "formats/sruja/step.h"

#define GONE SIZE_MAX

typedef struct verifier {
    const lks_sruja_step *step;
    const lks_sruja_model *after;
    size_t **counterparts; /* For each file and statement: its new number, or GONE. */
    size_t inserted_file;
    size_t first_inserted;
    size_t inserted_count;
    size_t inserted_byte; /* Where that text starts. */
} verifier;

/* Follows rising offsets of one file through the step's edits. */
typedef struct cursor {
    const lks_sruja_step *step;
    size_t file;
    size_t edit;
    size_t growth; /* Wraps around when it is negative. */
} cursor;

static size_t follow(cursor *c, size_t offset)
{
    for (; c->edit < c->step->edits.count; c->edit++) {
        const lks_sruja_edit *edit = &c->step->edits.items[c->edit];
        if (edit->file < c->file)
            continue;
        if (edit->file > c->file || edit->span.start_byte > offset)
            break;
        if (edit->span.end_byte > offset)
            return edit->removes ? GONE : offset + c->growth;
        c->growth += lks_span_length(edit->text) - lks_span_length(edit->span);
    }
    return offset + c->growth;
}

/* Of the offset that was followed last. */
static bool is_edited(const cursor *c, size_t offset)
{
    const lks_sruja_edit *edit =
        c->edit < c->step->edits.count ? &c->step->edits.items[c->edit] : NULL;
    return edit != NULL && edit->file == c->file && edit->span.start_byte <= offset;
}

static size_t start_of(const lks_sruja_source *source, size_t statement)
{
    return lks_sruja_extent(source, &source->statements.items[statement]).start_byte;
}

static void find_inserted(verifier *v)
{
    size_t growth = 0;
    for (size_t i = 0; i < v->step->edits.count; i++) {
        const lks_sruja_edit *edit = &v->step->edits.items[i];
        if (i > 0 && edit->file != edit[-1].file)
            growth = 0;
        size_t start = edit->span.start_byte + growth, end = start + lks_span_length(edit->text);
        growth += lks_span_length(edit->text) - lks_span_length(edit->span);
        if (!edit->inserts)
            continue;
        const lks_sruja_source *source = v->after->files[edit->file].source;
        v->inserted_file = edit->file;
        v->first_inserted = 1;
        v->inserted_byte = start;
        for (size_t j = 1; j < source->statements.count && start_of(source, j) < end; j++) {
            v->first_inserted += start_of(source, j) < start;
            v->inserted_count += start_of(source, j) >= start;
        }
    }
}

static bool is_moved(const verifier *v, size_t file, size_t statement)
{
    return v->step->moved != NULL && lks_sruja_encloses(v->step, v->step->moved, file, statement);
}

static const lks_sruja_model_file *new_file_of(const verifier *v, size_t file, size_t statement)
{
    return &v->after->files[is_moved(v, file, statement) ? v->inserted_file : file];
}

static lks_status misread(const verifier *v, size_t file, size_t token)
{
    lks_sruja_locate(v->step->error, &v->step->model->files[file], token);
    lks_sruja_explain(v->step->error, "the patch would change how the text here is read");
    return LKS_ERROR_MALFORMED;
}

/* The text on the two sides of a removal may merge into one word, or into the start of a
 * comment. */
static lks_status require_kept_tokens(const verifier *v, size_t file)
{
    const lks_sruja_source *old = lks_sruja_source_of(v->step, file);
    const lks_sruja_source *new = v->after->files[file].source;
    cursor c = {.step = v->step, .file = file};
    size_t next = 1;
    for (size_t i = 1; i + 1 < old->tokens.count; i++) {
        size_t start = old->tokens.items[i].span.start_byte;
        size_t offset = follow(&c, start);
        if (is_edited(&c, start))
            continue;
        while (next + 1 < new->tokens.count &&new->tokens.items[next].span.start_byte < offset)
            next++;
        if (new->tokens.items[next].span.start_byte != offset)
            return misread(v, file, i);
    }
    return LKS_OK;
}

/* Whether an old statement now extends over the inserted text, as a half-typed one may by consuming
 * the next word. */
static bool swallows_inserted(const verifier *v, size_t file, const lks_sruja_statement *statement)
{
    bool takes_no_statements =
        statement->kind == LKS_SRUJA_RELATION || statement->kind == LKS_SRUJA_PROPERTY ||
        statement->kind == LKS_SRUJA_SELECTORS || statement->kind == LKS_SRUJA_OTHER;
    if (v->first_inserted == 0 || file != v->inserted_file || !takes_no_statements)
        return false;
    lks_span extent = lks_sruja_extent(v->after->files[file].source, statement);
    return extent.start_byte < v->inserted_byte && extent.end_byte > v->inserted_byte;
}

static lks_status pair_statements(verifier *v, size_t file)
{
    const lks_sruja_source *old = lks_sruja_source_of(v->step, file);
    const lks_sruja_source *new = v->after->files[file].source;
    size_t *counterparts = v->counterparts[file];
    size_t inserted_count = file == v->inserted_file ? v->inserted_count : 0, next = 1;
    cursor c = {.step = v->step, .file = file};
    for (size_t i = 1; i < old->statements.count; i++) {
        const lks_sruja_statement *statement = &old->statements.items[i];
        size_t offset = follow(&c, start_of(old, i));
        bool is_carried = is_moved(v, file, i);
        counterparts[i] = GONE;
        if (is_carried) {
            if (i - v->step->moved->statement >= v->inserted_count)
                return misread(v, file, statement->first);
            counterparts[i] = v->first_inserted + (i - v->step->moved->statement);
        } else if (offset != GONE) {
            next += next == v->first_inserted ? inserted_count : 0;
            if (next >= new->statements.count || start_of(new, next) != offset)
                return misread(v, file, statement->first);
            counterparts[i] = next++;
        } else {
            continue;
        }
        const lks_sruja_statement *reparsed =
            &new_file_of(v, file, i)->source->statements.items[counterparts[i]];
        bool has_new_parent = is_carried && i == v->step->moved->statement;
        if (reparsed->kind != statement->kind ||
            (!is_carried && swallows_inserted(v, file, reparsed)) ||
            (!has_new_parent && reparsed->parent != counterparts[statement->parent]) ||
            (has_new_parent && v->inserted_count != statement->end - i) ||
            (is_carried && reparsed->end - counterparts[i] != statement->end - i))
            return misread(v, file, statement->first);
    }
    next += next == v->first_inserted ? inserted_count : 0;
    if (next != new->statements.count)
        return misread(v, file, old->statements.items[old->statements.count - 1].last);
    return LKS_OK;
}

/* The full name that a reference to `target` must resolve to afterwards. */
static const char *new_name_of(const verifier *v, const lks_sruja_element *target)
{
    size_t counterpart = v->counterparts[target->file][target->statement];
    if (counterpart != GONE)
        return new_file_of(v, target->file, target->statement)->names[counterpart];
    const char *redirect = lks_json_string(v->step->patch, "redirect");
    bool is_kept = lks_sruja_find(v->after, lks_scan_string(target->name)) != NULL;
    return is_kept || redirect == NULL ? target->name : redirect;
}

static lks_status check_target(const verifier *v, const lks_sruja_use *use,
                               const lks_sruja_element *found)
{
    const char *name = new_name_of(v, use->target);
    if (found != NULL && strcmp(found->name, name) == 0)
        return LKS_OK;
    lks_sruja_error *error = v->step->error;
    lks_sruja_locate(error, &v->step->model->files[use->file], use->reference->first);
    if (lks_sruja_find(v->after, lks_scan_string(name)) == NULL) {
        const char *remedy = lks_sruja_has_type(v->step->patch, "remove") ? "cascade" : "redirect";
        lks_sruja_explain(error, "this refers to %.80s, which would not exist; see \"%s\"", name,
                          remedy);
    } else if (found != NULL) {
        lks_sruja_explain(error, "this reference to %.70s would mean %.70s instead",
                          use->target->name, found->name);
    } else if (LKS_FAULT("sruja-ambiguity")) {
        return LKS_OK;
    } else {
        lks_sruja_explain(error, "this reference to %.80s would become ambiguous",
                          use->target->name);
    }
    return LKS_ERROR_ARGUMENT;
}

static lks_status check_references(const verifier *v, size_t file)
{
    const lks_sruja_model_file *old = &v->step->model->files[file];
    cursor c = {.step = v->step, .file = file};
    for (size_t i = 1; i < old->source->statements.count; i++) {
        if (v->counterparts[file][i] == GONE)
            continue;
        const lks_sruja_model_file *new = new_file_of(v, file, i);
        const lks_sruja_statement *statement = &old->source->statements.items[i];
        const lks_sruja_statement *reparsed =
            &new->source->statements.items[v->counterparts[file][i]];
        size_t kept = 0;
        for (size_t j = 0; j < statement->reference_count; j++) {
            size_t index = statement->first_reference + j;
            lks_sruja_use use = {.file = file,
                                 .reference = &old->source->references.items[index],
                                 .target = old->targets[index]};
            size_t offset = old->source->tokens.items[use.reference->first].span.start_byte;
            if (!is_moved(v, file, i) && follow(&c, offset) == GONE)
                continue;
            if (kept < reparsed->reference_count && use.target != NULL)
                LKS_TRY(check_target(v, &use, new->targets[reparsed->first_reference + kept]));
            kept++;
        }
        if (kept != reparsed->reference_count)
            return misread(v, file, statement->first);
    }
    return LKS_OK;
}

/* The new statements are read as intended if planning the patch again finds nothing to do. */
static lks_status check_applied(const verifier *v)
{
    lks_sruja_step again;
    lks_status status =
        lks_sruja_step_plan(&again, v->after, v->step->patch, &(lks_sruja_error){0});
    bool is_applied = status == LKS_OK ? again.edits.count == 0 : again.finds_nothing_to_remove;
    lks_sruja_step_free(&again);
    if (status == LKS_ERROR_MEMORY)
        return status;
    if (is_applied)
        return LKS_OK;
    return LKS_FAIL(&v->step->error->error, LKS_ERROR_MALFORMED,
                    "the new text would be misread: one of its words is a keyword there, or runs "
                    "into stray text");
}

static lks_status verify(verifier *v)
{
    const lks_sruja_model *model = v->step->model;
    find_inserted(v);
    for (size_t file = 0; file < model->file_count; file++) {
        size_t count = model->files[file].source->statements.count;
        v->counterparts[file] = lks_allocate_zeroed(model->allocator, count, sizeof(size_t));
        if (v->counterparts[file] == NULL)
            return LKS_ERROR_MEMORY;
        LKS_TRY(pair_statements(v, file));
        LKS_TRY(require_kept_tokens(v, file));
    }
    /* Check a replacement first: if it is misparsed, references to it dangle, and reporting those
     * would hide the real cause. */
    bool replaces = lks_sruja_has_type(v->step->patch, "replace");
    if (replaces)
        LKS_TRY(check_applied(v));
    for (size_t file = 0; file < model->file_count; file++)
        LKS_TRY(check_references(v, file));
    return replaces ? LKS_OK : check_applied(v);
}

lks_status lks_sruja_verify(const lks_sruja_step *step, const lks_sruja_model *after)
{
    const lks_allocator *allocator = after->allocator;
    verifier v = {.step = step, .after = after};
    v.counterparts = lks_allocate_zeroed(allocator, after->file_count, sizeof *v.counterparts);
    if (v.counterparts == NULL)
        return LKS_ERROR_MEMORY;
    lks_status status = verify(&v);
    LKS_MARK_IF(status != LKS_OK && status != LKS_ERROR_MEMORY, SRUJA_REFUSED_SIDE_EFFECT);
    for (size_t file = 0; file < after->file_count; file++)
        lks_free(allocator, v.counterparts[file]);
    lks_free(allocator, v.counterparts);
    return status;
}
