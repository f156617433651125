/* Child processes: starting them, watching them, and keeping their last words. */
#ifndef LKS_SUPPORT_PROCESS_H
#define LKS_SUPPORT_PROCESS_H

#include <sys/types.h>

#include "support/xalloc.h"

/* fork(), with a child that does not outlive its parent or repeat its buffered output. */
pid_t lks_fork(void);

/* Zeroed memory that is shared with processes forked later. */
void *lks_share(size_t byte_count) __attribute__((returns_nonnull));
void lks_unshare(void *block, size_t byte_count);

/* These two give 0 for a process that has gone. */
double lks_processor_seconds(pid_t process);
size_t lks_resident_megabytes(pid_t process);

/* With its descendants. */
size_t lks_family_megabytes(pid_t process);

/* "SIGSEGV" or "status-3", from what waitpid() gave. */
void lks_name_ending(int status, lks_buffer *name);

/* "was killed by SIGSEGV (Segmentation fault)" or "exited with status 3". */
void lks_describe_ending(int status, lks_buffer *text);

/* Read once from `file`, and keep only the last `most_bytes` in `tail`. Returns what read() does.
 */
ssize_t lks_read_tail(int file, lks_buffer *tail, size_t most_bytes);

bool lks_write_all(int file, const void *bytes, size_t byte_count);

#endif
