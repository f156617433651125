#ifndef LKS_BASE_FILE_H
#define LKS_BASE_FILE_H

#include "base/buffer.h"

/* Append a file's bytes. Error messages leave the path for the caller to add. */
lks_status lks_file_read(const char *path, size_t most_bytes, lks_buffer *contents,
                         lks_error *error);

/* Replace a file whole or not at all, keeping its permissions. A symbolic link is refused. */
lks_status lks_file_replace(const char *path, const char *bytes, size_t byte_count,
                            lks_error *error);

#endif
