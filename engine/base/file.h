#ifndef LKS_BASE_FILE_H
#define LKS_BASE_FILE_H

#include <limits.h>

#include "base/buffer.h"

/* Append a file's bytes. Error messages leave the path for the caller to add. */
lks_status lks_file_read(const char *path, size_t most_bytes, lks_buffer *contents,
                         lks_error *error);
lks_status lks_file_read_descriptor(int file, size_t most_bytes, lks_buffer *contents,
                                    lks_error *error);

/* Replace a file whole or not at all, keeping its permissions, owner, extended attributes and hard
 * links. A symbolic link is refused. */
lks_status lks_file_replace(const char *path, const char *bytes, size_t byte_count,
                            lks_error *error);

/* The two halves of lks_file_replace, for replacing several files together. Install the file that
 * is staged beside `path`, or unlink it. Neither leaves it behind when it fails, unless the
 * error names it as the only whole copy. */
lks_status lks_file_stage(const char *path, const char *bytes, size_t byte_count,
                          char temporary[PATH_MAX], lks_error *error);
lks_status lks_file_install(const char *temporary, const char *path, lks_error *error);

/* Install a staged file, or else set errno and leave it where it is. */
bool lks_file_try_install(const char *temporary, const char *path);

#endif
