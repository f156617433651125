#include "support/files.h"

#include <dirent.h>
#include <errno.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/encoding.h"
#include "support/standard_streams.h"

enum {
    LARGEST_FILE_BYTES = 64 << 20
};

void lks_strings_free(lks_strings *strings)
{
    for (size_t i = 0; i < strings->count; i++)
        free(strings->items[i]);
    free(strings->items);
    *strings = (lks_strings){0};
}

lks_shown_text lks_shown(const char *path)
{
    lks_shown_text shown;
    lks_copy_visible(shown.text, sizeof shown.text, path);
    return shown;
}

void lks_describe_error(lks_buffer *problem, const char *path, const lks_error *error)
{
    lks_buffer_append_string(problem, lks_shown(path).text);
    if (error->position.line > 0)
        lks_buffer_printf(problem, ":%zu:%zu", error->position.line, error->position.column);
    lks_buffer_printf(problem, ": %s", lks_shown(error->message).text);
}

bool lks_read_file(const char *path, lks_buffer *contents, lks_buffer *problem)
{
    lks_error error;
    if (lks_read_input(path, LARGEST_FILE_BYTES, contents, &error) == LKS_OK)
        return true;
    lks_describe_error(problem, path, &error);
    return false;
}

bool lks_read_text_file(const char *path, lks_buffer *text, lks_buffer *problem)
{
    lks_buffer bytes = LKS_BUFFER;
    lks_encoding encoding;
    lks_error error;
    bool is_ok = lks_read_file(path, &bytes, problem);
    if (is_ok && lks_decode_xml(lks_buffer_scan(&bytes), &encoding, text, &error) != LKS_OK) {
        lks_describe_error(problem, path, &error);
        is_ok = false;
    }
    lks_buffer_free(&bytes);
    return is_ok;
}

bool lks_write_file(const char *path, lks_scan contents, lks_buffer *problem)
{
    lks_error error;
    if (lks_write_output(path, contents, &error) == LKS_OK)
        return true;
    lks_describe_error(problem, path, &error);
    return false;
}

bool lks_is_folder(const char *path)
{
    struct stat facts;
    return !lks_is_standard_input(path) && stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

bool lks_is_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool lks_make_folder(const char *path, lks_buffer *problem)
{
    /* The first failure is the cause: below it, every folder is merely missing its parent. */
    int cause = 0;
    char *partial = lks_xformat("%s/", path);
    for (char *slash = partial; (slash = strchr(slash + 1, '/')) != NULL;) {
        *slash = '\0';
        int error = mkdir(partial, 0777) != 0 ? errno : 0;
        if (error != 0 && cause == 0 && !lks_is_folder(partial))
            cause = error;
        *slash = '/';
    }
    free(partial);
    if (lks_is_folder(path))
        return true;
    lks_buffer_printf(problem, "%s: cannot make the folder: %s", path,
                      strerror(cause != 0 ? cause : ENOENT));
    return false;
}

void lks_remove_flat_folder(const char *path)
{
    DIR *listing = opendir(path);
    if (listing == NULL)
        return;
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;)
        unlinkat(dirfd(listing), entry->d_name, 0);
    closedir(listing);
    rmdir(path);
}

bool lks_has_suffix(const char *path, const char *suffixes)
{
    lks_scan whole = lks_scan_string(path);
    lks_scan list = lks_scan_string(suffixes);
    for (lks_scan suffix; lks_scan_list_word(&list, &suffix);) {
        size_t length = lks_scan_length(suffix);
        if (lks_scan_length(whole) >= length &&
            strncasecmp(whole.end - length, suffix.at, length) == 0)
            return true;
    }
    return false;
}

/* Links to folders are not followed, so that a loop cannot trap the search. */
static bool add_files_below(const char *folder, const char *suffixes, lks_strings *paths,
                            lks_buffer *problem)
{
    DIR *listing = opendir(folder);
    if (listing == NULL) {
        lks_buffer_printf(problem, "%s: cannot read: %s", folder, strerror(errno));
        return false;
    }
    bool is_ok = true;
    for (const struct dirent *entry; is_ok && (entry = readdir(listing)) != NULL;) {
        if (entry->d_name[0] == '.')
            continue;
        char *path =
            lks_xformat("%s%s%s", folder, lks_has_suffix(folder, "/") ? "" : "/", entry->d_name);
        struct stat facts;
        if (lstat(path, &facts) == 0 && S_ISDIR(facts.st_mode))
            is_ok = add_files_below(path, suffixes, paths, problem);
        else if (suffixes[0] == '\0' || lks_has_suffix(path, suffixes))
            LKS_ADD(paths, lks_xstrdup(path));
        free(path);
    }
    closedir(listing);
    return is_ok;
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool lks_find_files(const char *path, const char *suffixes, lks_strings *paths, lks_buffer *problem)
{
    if (!lks_is_folder(path)) {
        LKS_ADD(paths, lks_xstrdup(path));
        return true;
    }
    size_t first = paths->count;
    if (!add_files_below(path, suffixes, paths, problem))
        return false;
    if (paths->count == first) {
        int first_length = (int)strcspn(suffixes, " ");
        lks_buffer_printf(problem, "%s: the folder holds no %.*s files", path, first_length,
                          suffixes);
        if (suffixes[first_length] != '\0')
            lks_buffer_printf(problem, ", nor any of%s", suffixes + first_length);
        return false;
    }
    qsort(paths->items + first, paths->count - first, sizeof *paths->items, compare_paths);
    return true;
}

const char *lks_path_in(lks_folder *folder, const char *name)
{
    free(folder->last_path);
    folder->last_path = lks_xformat("%s/%s", folder->path, name);
    return folder->last_path;
}

const char *lks_path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

char *lks_path_beside(const char *path, const char *name)
{
    int folder_length = name[0] == '/' ? 0 : (int)(lks_path_name(path) - path);
    return lks_xformat("%.*s%s", folder_length, path, name);
}

void lks_append_shell_word(lks_buffer *command, const char *word)
{
    bool is_plain = word[0] != '\0';
    for (const char *at = word; *at != '\0'; at++)
        is_plain = is_plain && (lks_is_letter(*at) || lks_is_digit(*at) || strchr("_-./", *at));
    if (is_plain) {
        lks_buffer_append_string(command, word);
        return;
    }
    lks_buffer_append_byte(command, '\'');
    for (const char *at = word; *at != '\0'; at++) {
        if (*at == '\'')
            lks_buffer_append_string(command, "'\\''");
        else
            lks_buffer_append_byte(command, *at);
    }
    lks_buffer_append_byte(command, '\'');
}

bool lks_strings_contain(const lks_strings *strings, const char *string)
{
    for (size_t i = 0; i < strings->count; i++) {
        if (strcmp(strings->items[i], string) == 0)
            return true;
    }
    return false;
}

void lks_append_shown_shell_word(lks_buffer *command, const char *word)
{
    lks_buffer visible = LKS_BUFFER;
    lks_buffer_append_visible(&visible, word, strlen(word), SIZE_MAX);
    bool is_harmless = visible.size == strlen(word);
    lks_buffer_free(&visible);
    if (is_harmless) {
        lks_append_shell_word(command, word);
        return;
    }
    lks_buffer_append_string(command, "$'");
    for (const char *at = word; *at != '\0'; at++) {
        if (*at >= ' ' && *at <= '~' && *at != '\'' && *at != '\\')
            lks_buffer_append_byte(command, *at);
        else
            lks_buffer_printf(command, "\\%03o", (unsigned char)*at);
    }
    lks_buffer_append_byte(command, '\'');
}
