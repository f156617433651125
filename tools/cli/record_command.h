#ifndef LKS_CLI_RECORD_COMMAND_H
#define LKS_CLI_RECORD_COMMAND_H

#include "cli.h"

extern const lks_command lks_record_command;

#endif
