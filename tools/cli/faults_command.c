#include <stdio.h>

#include "cli.h"
#include "editor/builtin.h"

static int list_faults(const lks_arguments *arguments)
{
    (void)arguments;
    for (size_t i = 0; i < lks_fault_count; i++)
        printf("%-18s %-11s %s\n", lks_faults[i].name, lks_faults[i].invariant,
               lks_faults[i].description);
    return LKS_EXIT_HELD;
}

const lks_command lks_faults_command = {
    .name = "faults",
    .operands = "",
    .summary = "List the faults that --fault can plant",
    .details = "One a line: its name, the invariant that catches it, and the bug.",
    .run = list_faults,
};
