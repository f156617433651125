/* The files that a command line names: which of them are standard streams, and that no output takes
 * the place of an input or of another output. */
#ifndef LKS_CLI_FILES_FILE_ARGUMENTS_H
#define LKS_CLI_FILES_FILE_ARGUMENTS_H

#include "cli/cli.h"

/* Claim the streams that `-` stands for. False after reporting an error. */
bool lks_prepare_file_arguments(const lks_arguments *arguments);

#endif
