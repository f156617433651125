/* `-` in place of a file's name. It stands for a standard stream only once the command line has
 * claimed that stream, so a `-` that comes from a script is an ordinary name. */
#ifndef LKS_SUPPORT_STANDARD_STREAMS_H
#define LKS_SUPPORT_STANDARD_STREAMS_H

#include "support/xalloc.h"

#define LKS_STANDARD_STREAM "-"

/* Read all of standard input now, so that it can be read again, and by worker processes. */
lks_status lks_claim_standard_input(size_t most_bytes, lks_error *error);

/* Keep standard output for one file's bytes. Whatever else is printed goes to standard error. */
lks_status lks_claim_standard_output(lks_error *error);

/* False if `path` is NULL. */
bool lks_is_standard_input(const char *path);
bool lks_is_standard_output(const char *path);

/* What standard input held. */
lks_scan lks_standard_input(void);

/* As lks_file_read and lks_file_replace, but with the claimed streams. */
lks_status lks_read_input(const char *path, size_t most_bytes, lks_buffer *contents,
                          lks_error *error);
lks_status lks_write_output(const char *path, lks_scan contents, lks_error *error);

#endif
