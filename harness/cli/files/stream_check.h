/* `check` on a recorded stream of patches. */
#ifndef LKS_CLI_FILES_STREAM_CHECK_H
#define LKS_CLI_FILES_STREAM_CHECK_H

#include "languages/commands.h"

/* `format_name` is that of --format, or NULL. */
bool lks_is_patch_stream(const char *path, const char *format_name);

lks_file_command lks_check_patch_stream;

#endif
