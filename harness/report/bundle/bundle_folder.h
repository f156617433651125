/* A bundle as a folder of files, whatever they hold. */
#ifndef LKS_REPORT_BUNDLE_BUNDLE_FOLDER_H
#define LKS_REPORT_BUNDLE_BUNDLE_FOLDER_H

#include "support/files.h"

/* The room that it takes on its disk; 0 unless it is a folder, not a link, and has a manifest. */
uint64_t lks_bundle_disk_bytes(const char *folder);

/* The manifest goes last, as when it was written. A folder is left alone if it is `from` itself. */
bool lks_bundle_copy(const char *from, const char *to, lks_buffer *problem);

#endif
