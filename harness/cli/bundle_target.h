#ifndef LKS_CLI_BUNDLE_TARGET_H
#define LKS_CLI_BUNDLE_TARGET_H

#include "cli/cli.h"

/* False for the bundle of an outside editor or renderer without --target. Played on the built-in
 * editor alone it would pass, and seem to be fixed. */
bool lks_require_its_target(const lks_arguments *arguments, const char *path,
                            const lks_bundle *bundle, lks_buffer *problem);

#endif
