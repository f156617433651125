#include <fnmatch.h>
#include <stdio.h>

#include "cli/script_play.h"
#include "report/summary/junit.h"
#include "support/walk.h"

typedef struct outcomes {
    size_t counts[LKS_SCRIPT_VERDICT_COUNT];
    lks_strings known_names;
    lks_buffer known_lines;
    lks_buffer fixed_lines;
    lks_junit junit;
} outcomes;

static void add_test_case(lks_junit *junit, const char *path, const lks_script_result *result)
{
    static const lks_junit_verdict verdicts[] = {[LKS_SCRIPT_HELD] = LKS_JUNIT_PASSED,
                                                 [LKS_SCRIPT_FAILED] = LKS_JUNIT_FAILED,
                                                 [LKS_SCRIPT_NOT_RUN] = LKS_JUNIT_ERROR,
                                                 [LKS_SCRIPT_KNOWN] = LKS_JUNIT_SKIPPED,
                                                 [LKS_SCRIPT_FIXED] = LKS_JUNIT_PASSED};
    const char *details = result->description[0] != '\0' ? result->description : result->problem;
    char *message = lks_xstrdup_scan((lks_scan){details, details + strcspn(details, "\n")});
    lks_junit_case test = {.name = path,
                           .verdict = verdicts[result->verdict],
                           .seconds = result->seconds,
                           .details = details};
    if (test.verdict != LKS_JUNIT_PASSED)
        test.message = message;
    if (test.verdict == LKS_JUNIT_FAILED && result->signature[0] != '\0')
        test.type = result->signature;
    lks_junit_add(junit, &test);
    free(message);
}

/* Known failures, and those that now pass, are held back, to be listed apart at the end. */
static void note_result(void *context, const char *path, const lks_script_result *result)
{
    outcomes *all = context;
    all->counts[result->verdict]++;
    if (result->verdict == LKS_SCRIPT_KNOWN) {
        LKS_ADD(&all->known_names, lks_xstrdup(result->signature));
        LKS_ADD(&all->known_names, lks_xstrdup(result->key));
        lks_buffer_append_string(&all->known_lines, result->description);
    } else if (result->verdict == LKS_SCRIPT_FIXED) {
        lks_buffer_append_string(&all->fixed_lines, result->description);
    } else {
        fputs(result->description, stdout);
        fflush(stdout);
    }
    if (result->problem[0] != '\0')
        lks_report_error("%s", result->problem);
    add_test_case(&all->junit, path, result);
}

/* `names` has the signatures and the keys of the known failures that were met. */
static void print_unmet_patterns(const lks_arguments *arguments, const lks_strings *names)
{
    for (size_t i = 0; i < arguments->known.count; i++) {
        bool is_met = false;
        for (size_t j = 0; j < names->count && !is_met; j++)
            is_met = strcmp(arguments->known.items[i], names->items[j]) == 0 ||
                     fnmatch(arguments->known.items[i], names->items[j], FNM_PATHNAME) == 0;
        if (!is_met)
            printf("no script fails as %s, which %s lists\n", arguments->known.items[i],
                   lks_shown(lks_option_text(arguments, "--known")).text);
    }
}

static void print_conclusion(const lks_arguments *arguments, const outcomes *all, bool is_batch)
{
    const size_t *counts = all->counts;
    fputs(lks_buffer_string(&all->known_lines), stdout);
    fputs(lks_buffer_string(&all->fixed_lines), stdout);
    if (counts[LKS_SCRIPT_FIXED] > 0)
        puts("  Take \"known\" out of the header of a script that now passes, to keep it so.");
    if (!is_batch)
        return;
    print_unmet_patterns(arguments, &all->known_names);
    printf("%zu held, %zu failed, %zu could not be run", counts[LKS_SCRIPT_HELD],
           counts[LKS_SCRIPT_FAILED], counts[LKS_SCRIPT_NOT_RUN]);
    if (counts[LKS_SCRIPT_KNOWN] > 0)
        printf(", %zu known", counts[LKS_SCRIPT_KNOWN]);
    if (counts[LKS_SCRIPT_FIXED] > 0)
        printf(", %zu now passing", counts[LKS_SCRIPT_FIXED]);
    putchar('\n');
}

static int run_all(const lks_arguments *arguments, const lks_strings *paths, lks_buffer *problem)
{
    const char *junit_path = lks_option_text(arguments, "--junit");
    outcomes all = {.known_lines = LKS_BUFFER, .fixed_lines = LKS_BUFFER};
    lks_junit_begin_suite(&all.junit, "lockstep run", 0);
    int status = LKS_EXIT_USAGE;
    if (lks_play_scripts(arguments, paths, note_result, &all)) {
        print_conclusion(arguments, &all, paths->count > 1);
        bool is_written = junit_path == NULL || lks_junit_write(&all.junit, junit_path, problem);
        if (is_written && all.counts[LKS_SCRIPT_NOT_RUN] == 0)
            status = all.counts[LKS_SCRIPT_FAILED] > 0 ? LKS_EXIT_FAILED : LKS_EXIT_HELD;
    }
    lks_strings_free(&all.known_names);
    lks_buffer_free(&all.known_lines);
    lks_buffer_free(&all.fixed_lines);
    lks_junit_free(&all.junit);
    return status;
}

static bool is_script(void *context, const char *path, const char *below)
{
    (void)context;
    (void)below;
    return lks_has_suffix(path, ".jsonl");
}

static int run(const lks_arguments *arguments)
{
    lks_strings paths = {0};
    lks_buffer problem = LKS_BUFFER;
    lks_walk walk = {.output_folder = lks_output_folder(arguments),
                     .accepts = is_script,
                     .wanted = ".jsonl files"};
    bool is_ok =
        lks_walk_operands(&walk, arguments->operands, arguments->operand_count, &paths, &problem);
    int status = is_ok ? run_all(arguments, &paths, &problem) : LKS_EXIT_USAGE;
    if (problem.size > 0)
        lks_report_error("%s", problem.bytes);
    lks_buffer_free(&problem);
    lks_strings_free(&paths);
    return status;
}

const lks_command lks_run_command = {
    .name = "run",
    .operands = "SCRIPT|DIR...",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "Play scenarios and seeds, checking every step",
    .details =
        "A folder stands for every .jsonl file below it. Each script gets a line, in order;\n"
        "known failures, and those that now pass, come last and fail nothing.",
    .options = {{"--save", "FILE", "write the final source, as saving would"},
                {"--tree", "FILE", "write the final live tree as XML"},
                {"--png", "FILE", "write the final canvas, on a transparent ground"},
                {"--patches", "FILE", "write a JSON array of patches for the load and each step"},
                LKS_JOBS_OPTION,
                {"--junit", "FILE", "write a JUnit report, with a test for each script"},
                LKS_SETTING_OPTIONS,
                LKS_TRIAGE_OPTIONS,
                LKS_OUT_OPTION},
    .run = run,
};
