/* Opening a bundle for a command. */
#ifndef LKS_CLI_BUNDLE_TARGET_H
#define LKS_CLI_BUNDLE_TARGET_H

#include "cli/cli.h"

/* Read it, and warn of a script that has lost actions. Free the bundle either way. */
bool lks_open_bundle(const char *folder, lks_bundle *bundle, lks_buffer *problem);

/* False for the bundle of an outside editor or renderer without --target. Played on the built-in
 * editor alone it would pass, and seem to be fixed. */
bool lks_require_its_target(const lks_arguments *arguments, const char *path,
                            const lks_bundle *bundle, lks_buffer *problem);

typedef int lks_bundle_user(const lks_arguments *arguments, lks_bundle *bundle,
                            lks_buffer *problem);

/* Both of the above for the first operand, and then `use`. Gives the exit status. */
int lks_with_bundle(const lks_arguments *arguments, lks_bundle_user *use);

/* Append a line that runs `command` on the first operand with `flag`, which may be NULL, and with
 * each given option that chooses or limits the editor. */
void lks_suggest_command(const lks_arguments *arguments, const lks_command *command,
                         const char *flag, lks_buffer *text);

#endif
