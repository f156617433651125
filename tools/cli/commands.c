/* The list of commands, and the way in. */
#include <signal.h>
#include <stdio.h>

#include "cli.h"

static const lks_command *const commands[] = {
    &lks_stress_command,   &lks_run_command,    &lks_replay_command, &lks_shrink_command,
    &lks_doctor_command,   &lks_faults_command, &lks_check_command,  &lks_render_command,
    &lks_describe_command, &lks_apply_command,  &lks_bench_command};

static void print_usage(FILE *stream)
{
    fputs("Usage: lockstep COMMAND [ARGUMENT...]\n\n"
          "A headless, deterministic stress harness for editors that show one document as both\n"
          "text and picture.\n\nCommands:\n",
          stream);
    for (size_t i = 0; i < LKS_COUNT(commands); i++)
        fprintf(stream, "  %-8s %s\n", commands[i]->name, commands[i]->summary);
    fputs("\n`lockstep COMMAND --help` has the details, and `lockstep --version` the release.\n"
          "Exit status: 0 all held; 1 a check failed; 2 bad usage or unreadable input.\n",
          stream);
}

static int dispatch(const lks_adapter *adapter, int count, char **words)
{
    if (count < 2) {
        print_usage(stderr);
        return LKS_EXIT_USAGE;
    }
    const char *name = words[1];
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
        print_usage(stdout);
        return LKS_EXIT_HELD;
    }
    if (strcmp(name, "--version") == 0) {
        printf("lockstep %s\n", lks_version());
        return LKS_EXIT_HELD;
    }
    for (size_t i = 0; i < LKS_COUNT(commands); i++) {
        if (strcmp(name, commands[i]->name) == 0)
            return lks_command_run(commands[i], words[0], adapter, words + 2, (size_t)count - 2);
    }
    return lks_complain("unknown command \"%s\"; see `lockstep --help`", name);
}

int lks_harness_main(const lks_adapter *adapter, int argc, char **argv)
{
    /* Under `ulimit -f`, a write that fails is better than a process that dies. */
    signal(SIGXFSZ, SIG_IGN);
    int status = dispatch(adapter, argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout))
        return lks_complain("cannot write to standard output");
    return status;
}
