/* Name resolution across the workspace. Every element gets its full dotted name, and goes into two
 * sorted arrays, by full name and by id, for binary search. A reference resolves to the element
 * with exactly that full name or, failing that, to the only element whose id is its last segment.
 *
 * Elements inside an `extend` take their names from its target, so linking has three passes: name
 * the elements outside any `extend`, resolve each `extend` and name its contents, then resolve all
 * references. */
#include "formats/sruja/model.h"

#include <stdlib.h>

#include "base/utf8.h"
#include "formats/sruja/words.h"

lks_scan lks_sruja_id_of(lks_scan name)
{
    const char *dot = memrchr(name.at, '.', lks_scan_length(name));
    return (lks_scan){dot != NULL ? dot + 1 : name.at, name.end};
}

lks_scan lks_sruja_parent_of(lks_scan name)
{
    const char *id = lks_sruja_id_of(name).at;
    return (lks_scan){name.at, id > name.at ? id - 1 : id};
}

void lks_sruja_append_child_name(lks_buffer *name, lks_scan parent, lks_scan id)
{
    lks_sruja_append(name, parent);
    if (!lks_scan_done(&parent))
        lks_buffer_append_byte(name, '.');
    lks_sruja_append(name, id);
}

bool lks_sruja_is_within(const char *name, const char *outer)
{
    size_t length = strlen(outer);
    return strncmp(name, outer, length) == 0 && (name[length] == '\0' || name[length] == '.');
}

const char *lks_sruja_scope(const lks_sruja_model_file *file, size_t statement)
{
    while (statement != 0 && file->names[statement] == NULL)
        statement = file->source->statements.items[statement].parent;
    return statement != 0 ? file->names[statement] : "";
}

void lks_sruja_locate(lks_sruja_error *error, const lks_sruja_model_file *file, size_t token)
{
    error->file = file->name;
    error->error.position = lks_utf8_position(lks_buffer_string(&file->source->text),
                                              file->source->tokens.items[token].span.start_byte);
}

static int compare_names(const void *left, const void *right)
{
    const lks_sruja_element *a = left, *b = right;
    int order = strcmp(a->name, b->name);
    if (order != 0)
        return order;
    if (a->file != b->file)
        return a->file < b->file ? -1 : 1;
    return a->statement < b->statement ? -1 : 1;
}

static int compare_ids(const void *left, const void *right)
{
    return strcmp(((const lks_sruja_element *)left)->id, ((const lks_sruja_element *)right)->id);
}

/* The first element of one of the two lists that has the key, or NULL. */
static const lks_sruja_element *search(const lks_sruja_model *model, bool is_id, lks_scan key)
{
    const lks_sruja_element *list = is_id ? model->by_id.items : model->by_name.items;
    size_t low = 0, high = model->by_name.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (strncmp(is_id ? list[middle].id : list[middle].name, key.at, lks_scan_length(key)) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    bool is_found =
        low < model->by_name.count && lks_scan_equals(key, is_id ? list[low].id : list[low].name);
    return is_found ? &list[low] : NULL;
}

const lks_sruja_element *lks_sruja_find(const lks_sruja_model *model, lks_scan name)
{
    return search(model, false, name);
}

const lks_sruja_element *lks_sruja_next_duplicate(const lks_sruja_model *model,
                                                  const lks_sruja_element *element)
{
    const lks_sruja_element *next = element + 1;
    bool is_last = next == model->by_name.items + model->by_name.count;
    return !is_last && strcmp(next->name, element->name) == 0 ? next : NULL;
}

bool lks_sruja_is_shared_id(const lks_sruja_model *model, lks_scan name)
{
    const lks_sruja_element *first = search(model, true, lks_sruja_id_of(name));
    return first != NULL && first + 1 < model->by_id.items + model->by_id.count &&
           strcmp(first[1].id, first->id) == 0;
}

const lks_sruja_element *lks_sruja_resolve(const lks_sruja_model *model, lks_scan name)
{
    const lks_sruja_element *exact = lks_sruja_find(model, name);
    if (exact != NULL || lks_sruja_is_shared_id(model, name))
        return exact;
    const lks_sruja_element *only = search(model, true, lks_sruja_id_of(name));
    return only != NULL ? lks_sruja_find(model, lks_scan_string(only->name)) : NULL;
}

typedef struct builder {
    lks_sruja_model *model;
    lks_buffer name;
    lks_sruja_error *error;
} builder;

static lks_status keep_name(builder *b, lks_sruja_model_file *file, size_t statement)
{
    LKS_TRY(lks_buffer_status(&b->name));
    if (b->name.size > LKS_SRUJA_MOST_NAME_BYTES) {
        lks_set_error(&b->error->error, "over the limit of %d bytes in a full name",
                      LKS_SRUJA_MOST_NAME_BYTES);
        lks_sruja_locate(b->error, file, file->source->statements.items[statement].first);
        return LKS_ERROR_LIMIT;
    }
    file->names[statement] = lks_copy_string(b->model->allocator, b->name.bytes, b->name.size);
    return file->names[statement] != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

/* Name those that have none yet, but for what is in an `extend` that has none. */
static lks_status name_elements(builder *b, size_t index)
{
    lks_sruja_model_file *file = &b->model->files[index];
    const lks_sruja_source *source = file->source;
    for (size_t i = 1; i < source->statements.count; i++) {
        const lks_sruja_statement *statement = &source->statements.items[i];
        if (file->names[i] != NULL)
            continue;
        if (statement->kind == LKS_SRUJA_EXTEND)
            i = statement->end - 1;
        if (statement->kind != LKS_SRUJA_ELEMENT)
            continue;
        lks_buffer_truncate(&b->name, 0);
        lks_sruja_append_child_name(&b->name, lks_scan_string(lks_sruja_scope(file, i)),
                                    lks_sruja_spelling(source, statement->key));
        LKS_TRY(keep_name(b, file, i));
        const char *name = file->names[i];
        lks_sruja_element element = {name, lks_sruja_id_of(lks_scan_string(name)).at, index, i};
        LKS_TRY(LKS_PUSH(b->model->allocator, &b->model->by_name, element));
        LKS_TRY(LKS_PUSH(b->model->allocator, &b->model->by_id, element));
    }
    return LKS_OK;
}

static lks_status index_elements(builder *b)
{
    lks_sruja_model *model = b->model;
    size_t known = model->by_name.count;
    for (size_t i = 0; i < model->file_count; i++)
        LKS_TRY(name_elements(b, i));
    if (model->by_name.count > known) {
        qsort(model->by_name.items, model->by_name.count, sizeof(lks_sruja_element), compare_names);
        qsort(model->by_id.items, model->by_id.count, sizeof(lks_sruja_element), compare_ids);
    }
    return LKS_OK;
}

/* Leaves the name as written in the builder. */
static const lks_sruja_element *resolve(builder *b, const lks_sruja_source *source, size_t index)
{
    const lks_sruja_reference *reference = &source->references.items[index];
    lks_buffer_truncate(&b->name, 0);
    lks_sruja_append_name(source, reference->first, reference->last, &b->name);
    return lks_sruja_resolve(b->model, lks_buffer_scan(&b->name));
}

/* An `extend` is resolved among the elements outside any; failing that, it names one in full. */
static lks_status name_extensions(builder *b, lks_sruja_model_file *file)
{
    for (size_t i = 1; i < file->source->statements.count; i++) {
        const lks_sruja_statement *statement = &file->source->statements.items[i];
        if (statement->kind != LKS_SRUJA_EXTEND)
            continue;
        const lks_sruja_element *target = resolve(b, file->source, statement->first_reference);
        if (target != NULL) {
            lks_buffer_truncate(&b->name, 0);
            lks_buffer_append_string(&b->name, target->name);
        }
        LKS_TRY(keep_name(b, file, i));
    }
    return LKS_OK;
}

static lks_status link(builder *b)
{
    lks_sruja_model *model = b->model;
    LKS_TRY(index_elements(b));
    for (size_t i = 0; i < model->file_count; i++)
        LKS_TRY(name_extensions(b, &model->files[i]));
    LKS_TRY(index_elements(b));
    for (lks_sruja_model_file *file = model->files; file < model->files + model->file_count;
         file++) {
        for (size_t i = 0; i < file->source->references.count; i++)
            file->targets[i] = resolve(b, file->source, i);
    }
    return lks_buffer_status(&b->name);
}

lks_status lks_sruja_model_build(lks_sruja_model *model, const lks_sruja_file *files,
                                 lks_sruja_source *const *sources, lks_sruja_error *error)
{
    const lks_allocator *allocator = model->allocator;
    model->files = lks_allocate_zeroed(allocator, model->file_count, sizeof *model->files);
    if (model->files == NULL)
        return LKS_ERROR_MEMORY;
    for (size_t i = 0; i < model->file_count; i++) {
        const lks_sruja_source *source = sources[i];
        if (source->verdict != LKS_OK) {
            *error = (lks_sruja_error){files[i].name, source->error};
            return source->verdict == LKS_ERROR_LIMIT ? LKS_ERROR_LIMIT : LKS_ERROR_DIRTY;
        }
        lks_sruja_model_file *file = &model->files[i];
        *file = (lks_sruja_model_file){.name = files[i].name, .source = source};
        file->names = lks_allocate_zeroed(allocator, source->statements.count, sizeof(char *));
        file->targets = lks_allocate_zeroed(allocator, source->references.count, sizeof(void *));
        if (file->names == NULL || file->targets == NULL)
            return LKS_ERROR_MEMORY;
    }
    builder b = {model, {.allocator = allocator}, error};
    lks_status status = link(&b);
    lks_buffer_free(&b.name);
    return status;
}

void lks_sruja_model_free(lks_sruja_model *model)
{
    const lks_allocator *allocator = model->allocator;
    for (size_t i = 0; model->files != NULL && i < model->file_count; i++) {
        lks_sruja_model_file *file = &model->files[i];
        for (size_t j = 0; file->names != NULL && j < file->source->statements.count; j++)
            lks_free(allocator, file->names[j]);
        lks_free(allocator, file->names);
        lks_free(allocator, file->targets);
    }
    lks_free(allocator, model->files);
    lks_free(allocator, model->by_name.items);
    lks_free(allocator, model->by_id.items);
    *model = (lks_sruja_model){.allocator = allocator, .file_count = model->file_count};
}
