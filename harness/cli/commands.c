/* The list of commands, and the way in. */
#include <signal.h>
#include <stdio.h>

#include "cli/cli.h"

const lks_command *const lks_commands[] = {
    &lks_stress_command,  &lks_merge_command,    &lks_run_command,    &lks_accept_command,
    &lks_corpus_command,  &lks_replay_command,   &lks_shrink_command, &lks_export_command,
    &lks_record_command,  &lks_doctor_command,   &lks_faults_command, &lks_check_command,
    &lks_render_command,  &lks_describe_command, &lks_apply_command,  &lks_bench_command,
    &lks_complete_command};
const size_t lks_command_count = LKS_COUNT(lks_commands);

static void print_usage(FILE *stream)
{
    fputs("Usage: lockstep COMMAND [ARGUMENT...]\n\n"
          "A headless, deterministic stress harness for editors that show one document as both\n"
          "text and picture.\n\nCommands:\n",
          stream);
    for (size_t i = 0; i < lks_command_count; i++)
        fprintf(stream, "  %-10s %s\n", lks_commands[i]->name, lks_commands[i]->summary);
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
    for (size_t i = 0; i < lks_command_count; i++) {
        if (strcmp(name, lks_commands[i]->name) == 0)
            return lks_command_run(lks_commands[i], words[0], adapter, words + 2,
                                   (size_t)count - 2);
    }
    return lks_report_error("unknown command \"%s\"; see `lockstep --help`", name);
}

int lks_harness_main(const lks_adapter *adapter, int argc, char **argv)
{
    /* Under `ulimit -f`, a write that fails is better than a process that dies. */
    signal(SIGXFSZ, SIG_IGN);
    int status = dispatch(adapter, argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout))
        return lks_report_error("cannot write to standard output");
    return status;
}
