/* What belongs to a file beside its bytes, and would be lost by renaming another file over it. */
#ifndef LKS_BASE_FILE_METADATA_H
#define LKS_BASE_FILE_METADATA_H

#include <stdbool.h>

/* Give the file at `to` the owner, group, permissions and extended attributes of the one at `from`.
 * Access control lists are among the last. False if one of them cannot be given. */
bool lks_file_copy_metadata(const char *from, const char *to);

#endif
