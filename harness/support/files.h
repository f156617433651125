/* Files and folders. A function that returns false has added "path: cause" to `problem`. */
#ifndef LKS_SUPPORT_FILES_H
#define LKS_SUPPORT_FILES_H

#include "support/standard_streams.h"

typedef LKS_VECTOR(char *) lks_strings;

void lks_strings_free(lks_strings *strings);
bool lks_strings_contain(const lks_strings *strings, const char *string);

bool lks_read_file(const char *path, lks_buffer *contents, lks_buffer *problem);
/* In UTF-8, whatever its byte order mark says. */
bool lks_read_text_file(const char *path, lks_buffer *text, lks_buffer *problem);

bool lks_write_file(const char *path, lks_scan contents, lks_buffer *problem);

/* With any parents that are missing. */
bool lks_make_folder(const char *path, lks_buffer *problem);
bool lks_is_folder(const char *path);

/* Or folder, through any links. False if either is missing. */
bool lks_is_same_file(const char *a, const char *b);

/* Remove a folder of our own making, with the files directly in it. */
void lks_remove_flat_folder(const char *path);

/* `suffixes` has spaces between them. Case is ignored. */
bool lks_has_suffix(const char *path, const char *suffixes);

/* Add `path` itself, or if it is a folder the files below it that have one of the suffixes, in byte
 * order. A folder with no such file is a problem. */
bool lks_find_files(const char *path, const char *suffixes, lks_strings *paths,
                    lks_buffer *problem);

/* The caller frees it. `name` is taken from the folder that holds `path`, unless absolute. */
char *lks_path_beside(const char *path, const char *name);

/* What follows the last slash. */
const char *lks_path_name(const char *path);

/* A folder whose files are named one after another. The owner frees `last_path`. */
typedef struct lks_folder {
    const char *path;
    char *last_path;
} lks_folder;

/* Valid until the next call. */
const char *lks_path_in(lks_folder *folder, const char *name);

typedef struct lks_shown_text {
    char text[4096];
} lks_shown_text;

/* A path, or a message that holds one, with whatever could drive a terminal or forge a line spelled
 * out. Use it within one expression: printf("%s", lks_shown(path).text). */
lks_shown_text lks_shown(const char *path);

/* Append "path:line:column: message", or "path: message" for an error without a place. */
void lks_describe_error(lks_buffer *problem, const char *path, const lks_error *error);

/* Append `word` so that a POSIX shell reads it back as one word. */
void lks_append_shell_word(lks_buffer *command, const char *word);

/* The same for a command that is printed. A word that could drive a terminal is written as $'...',
 * which Bash, Zsh and shells of POSIX 2024 read. */
void lks_append_shown_shell_word(lks_buffer *command, const char *word);

#endif
