/* Adds to a workspace the files that its `import` statements name, and those that theirs do. */
#include <sys/stat.h>

#include "formats/sruja/words.h"
#include "languages/sruja/disk.h"
#include "text/store.h"

/* `import "path"`, or `import { names } from "path"`. */
static bool is_import_path(const lks_sruja_source *source, size_t keyword, size_t *path)
{
    if (!lks_sruja_is(source, keyword, "import"))
        return false;
    *path = keyword + 1;
    if (lks_sruja_is(source, *path, "{")) {
        *path = source->tokens.items[*path].partner + 2;
        if (!lks_sruja_is(source, *path - 1, "from"))
            return false;
    }
    return lks_sruja_has_kind(source, *path, LKS_SRUJA_STRING);
}

char *lks_sruja_imported_path(const lks_sruja_source *source, size_t statement,
                              const char *importer, size_t *token)
{
    if (!is_import_path(source, source->statements.items[statement].first, token))
        return NULL;
    lks_buffer value = LKS_BUFFER;
    lks_sruja_append_value(&value, lks_sruja_spelling(source, *token));
    const char *name = lks_buffer_string(&value);
    /* Anything else names a library or a project. */
    bool is_path = name[0] == '.' || lks_has_suffix(name, ".sruja");
    while (strncmp(name, "./", 2) == 0 && name[2] != '\0' && name[2] != '/')
        name += 2;
    char *path = is_path ? lks_path_beside(importer, name) : NULL;
    lks_buffer_free(&value);
    return path;
}

bool lks_sruja_is_importable(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 &&
           (S_ISDIR(facts.st_mode) || (S_ISREG(facts.st_mode) && lks_has_suffix(path, ".sruja")));
}

static lks_file_verdict import_path(lks_file_job *job, lks_sruja_disk *disk, const char *path)
{
    lks_strings found = {0};
    lks_buffer ignored = LKS_BUFFER; /* A folder may hold no models. */
    if (lks_sruja_is_importable(path))
        lks_find_files(path, ".sruja", &found, &ignored);
    lks_file_verdict verdict = LKS_FILE_FINE;
    for (size_t i = 0; verdict == LKS_FILE_FINE && i < found.count; i++) {
        if (!lks_sruja_disk_has_file(disk, found.items[i]))
            verdict = lks_sruja_disk_add_imported(job, disk, found.items[i]);
    }
    lks_buffer_free(&ignored);
    lks_strings_free(&found);
    return verdict;
}

static lks_file_verdict import_into(lks_file_job *job, lks_sruja_disk *disk, size_t file)
{
    lks_buffer text = LKS_BUFFER;
    const lks_text *store = lks_document_text(disk->files.items[file].document);
    lks_text_append_to(store, (lks_span){0, lks_text_size(store)}, &text);
    lks_sruja_source *source;
    lks_sruja_parse(&text, &source);
    lks_file_verdict verdict = LKS_FILE_FINE;
    size_t count = source->verdict == LKS_OK ? source->statements.count : 0;
    for (size_t i = 1; verdict == LKS_FILE_FINE && i < count; i++) {
        char *path = lks_sruja_imported_path(source, i, disk->paths.items[file], &(size_t){0});
        if (path != NULL)
            verdict = import_path(job, disk, path);
        free(path);
    }
    lks_sruja_source_destroy(source);
    return verdict;
}

lks_file_verdict lks_sruja_follow_imports(lks_file_job *job, lks_sruja_disk *disk)
{
    lks_file_verdict verdict = LKS_FILE_FINE;
    for (size_t file = 0; verdict == LKS_FILE_FINE && file < disk->files.count; file++)
        verdict = import_into(job, disk, file);
    lks_sruja_disk_regroup(disk);
    return verdict;
}
