#ifndef LKS_CLI_COMPLETE_COMMAND_H
#define LKS_CLI_COMPLETE_COMMAND_H

#include "cli.h"

extern const lks_command lks_complete_command;

#endif
