/* `check`: the malformed files; or else the names that mean nothing or two things, the imports that
 * lead nowhere, and the text that Sruja's own parser reads otherwise. */
#include <dirent.h>

#include "base/utf8.h"
#include "formats/sruja/workspace.h"
#include "languages/sruja/disk.h"
#include "languages/sruja/misreadings.h"

typedef struct warning {
    const char *place; /* In the source's text. */
    size_t number;     /* Keeps those at one place in order. */
    char *subject;
    const char *explanation;
} warning;

typedef struct reporter {
    const char *path;
    const lks_sruja_source *source;
    LKS_VECTOR(warning) warnings;
    bool has_undefined_name;
} reporter;

static void warn(reporter *r, const char *place, lks_scan subject, const char *explanation)
{
    warning w = {place, r->warnings.count, lks_xstrdup_scan(subject), explanation};
    LKS_ADD(&r->warnings, w);
}

static void warn_of_reference(reporter *r, const lks_sruja_model *model, size_t number)
{
    const lks_sruja_reference *reference = &r->source->references.items[number];
    lks_buffer name = LKS_BUFFER;
    lks_sruja_append_name(r->source, reference->first, reference->last, &name);
    bool is_ambiguous = lks_sruja_is_shared_id(model, lks_buffer_scan(&name));
    r->has_undefined_name |= !is_ambiguous;
    warn(r, lks_sruja_spelling(r->source, reference->first).at, lks_buffer_scan(&name),
         is_ambiguous ? "is ambiguous" : "names no element");
    lks_buffer_free(&name);
}

static void warn_of_names(reporter *r, const lks_sruja_model *model,
                          const lks_sruja_model_file *file)
{
    for (size_t i = 1; i < r->source->statements.count; i++) {
        const lks_sruja_statement *statement = &r->source->statements.items[i];
        if (statement->kind == LKS_SRUJA_ELEMENT &&
            lks_sruja_find(model, lks_scan_string(file->names[i]))->name != file->names[i])
            warn(r, lks_sruja_spelling(r->source, statement->key).at,
                 lks_scan_string(file->names[i]), "is defined more than once");
        for (size_t j = 0; j < statement->reference_count; j++) {
            if (file->targets[statement->first_reference + j] == NULL)
                warn_of_reference(r, model, statement->first_reference + j);
        }
    }
}

static void warn_of_imports(reporter *r)
{
    for (size_t i = 1, token; i < r->source->statements.count; i++) {
        char *path = lks_sruja_imported_path(r->source, i, r->path, &token);
        if (path != NULL && !lks_sruja_is_importable(path))
            warn(r, lks_sruja_spelling(r->source, token).at, lks_scan_string(path),
                 "is imported, but is no Sruja file or folder");
        free(path);
    }
}

static void warn_of_comments(reporter *r)
{
    for (size_t token = 1; token < r->source->tokens.count; token++) {
        lks_scan gap = {lks_sruja_spelling(r->source, token - 1).end,
                        lks_sruja_spelling(r->source, token).at};
        lks_upstream_token comment = lks_upstream_find_bad_comment(gap);
        if (comment.flaw != NULL)
            warn(r, comment.text.at, lks_scan_string("this comment"), comment.flaw);
    }
}

/* A keyword-first file is for an older parser, of whose rules we know only that for verbs. */
static void warn_of_misreadings(reporter *r)
{
    const lks_sruja_source *source = r->source;
    lks_sruja_comparison *comparisons = lks_sruja_compare_readings(source);
    for (size_t i = 1; i < source->statements.count; i++) {
        const lks_sruja_comparison *c = &comparisons[i];
        bool takes_verb = c->agreement == LKS_SRUJA_RUNS_ON &&
                          source->statements.items[i].kind == LKS_SRUJA_RELATION;
        if (c->explanation != NULL && (takes_verb || !source->style.is_keyword_first))
            warn(r, c->token.at,
                 lks_scan_done(&c->token) ? lks_scan_string("the end of the file") : c->token,
                 c->explanation);
    }
    free(comparisons);
    if (!source->style.is_keyword_first)
        warn_of_comments(r);
}

static int compare_warnings(const void *left, const void *right)
{
    const warning *a = left, *b = right;
    if (a->place != b->place)
        return a->place < b->place ? -1 : 1;
    return a->number < b->number ? -1 : 1;
}

/* Frees the warnings. */
static void print_warnings(reporter *r, lks_buffer *result)
{
    enum {
        SHOWN_BYTES = 100
    };
    if (r->warnings.count > 0)
        qsort(r->warnings.items, r->warnings.count, sizeof(warning), compare_warnings);
    lks_line_counter lines = {.position = {1, 1}};
    const char *counted = lks_buffer_string(&r->source->text);
    for (size_t i = 0; i < r->warnings.count; i++) {
        const warning *w = &r->warnings.items[i];
        lks_line_counter_add(&lines, counted, (size_t)(w->place - counted));
        counted = w->place;
        lks_buffer_printf(result, "%s:%zu:%zu: warning: ", r->path, lines.position.line,
                          lines.position.column);
        lks_buffer_append_visible(result, w->subject, strlen(w->subject), SHOWN_BYTES);
        lks_buffer_printf(result, " %s\n", w->explanation);
        free(w->subject);
    }
    free(r->warnings.items);
}

static bool has_unread_neighbour(const lks_sruja_disk *disk, const char *path)
{
    char *folder = lks_path_beside(path, ".");
    DIR *entries = opendir(folder);
    bool has = false;
    for (const struct dirent *entry;
         !has && entries != NULL && (entry = readdir(entries)) != NULL;) {
        char *neighbour = lks_path_beside(path, entry->d_name);
        has = lks_has_suffix(neighbour, ".sruja") && !lks_sruja_disk_has_file(disk, neighbour);
        free(neighbour);
    }
    if (entries != NULL)
        closedir(entries);
    free(folder);
    return has;
}

static void warn_of_file(lks_file_job *job, const lks_sruja_disk *disk,
                         const lks_sruja_model *model, size_t file)
{
    reporter r = {.path = disk->paths.items[file], .source = model->files[file].source};
    warn_of_names(&r, model, &model->files[file]);
    warn_of_imports(&r);
    warn_of_misreadings(&r);
    print_warnings(&r, &job->result);
    if (r.has_undefined_name && file == 0 && !disk->is_folder && has_unread_neighbour(disk, r.path))
        lks_buffer_printf(&job->result,
                          "%s: note: files beside it that it does not import were not read; pass "
                          "the folder to check them together\n",
                          r.path);
}

static lks_file_verdict diagnose(lks_file_job *job, const lks_sruja_disk *disk)
{
    lks_sruja_draft draft;
    lks_status status = lks_sruja_open_draft(disk->workspace, &draft);
    if (status == LKS_OK)
        status = lks_sruja_draft_link(&draft);
    for (size_t i = 0; i < disk->files.count; i++) {
        if (status == LKS_OK) {
            warn_of_file(job, disk, &draft.model, i);
        } else if (status == LKS_ERROR_DIRTY && draft.sources[i]->verdict != LKS_OK) {
            lks_describe_error(&job->result, disk->paths.items[i], &draft.sources[i]->error);
            lks_buffer_append_byte(&job->result, '\n');
        }
    }
    lks_sruja_draft_free(&draft);
    return status == LKS_ERROR_DIRTY ? LKS_FILE_REFUSED
                                     : lks_sruja_disk_conclude(job, disk, job->path, status);
}

lks_file_verdict lks_sruja_check_files(lks_file_job *job)
{
    lks_sruja_disk disk;
    lks_file_verdict verdict = lks_sruja_disk_open(job, &disk);
    if (verdict == LKS_FILE_FINE)
        verdict = lks_sruja_follow_imports(job, &disk);
    if (verdict == LKS_FILE_FINE)
        verdict = diagnose(job, &disk);
    lks_sruja_disk_close(&disk);
    return verdict;
}
