#include <inttypes.h>
#include <sched.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/failures.h"
#include "cli/stress/checkpoints.h"
#include "report/bundle/bundle_folder.h"
#include "support/interruption.h"

enum {
    DEFAULT_SEED = 1,
    DEFAULT_RUNS = 4,
    DEFAULT_STEPS = 200
};

typedef struct stress_context {
    lks_checkpoints saver;
    lks_exemplars *exemplars;
    lks_strings shown_keys;
} stress_context;

static char *bundle_folder(const lks_campaign *campaign, const char *out,
                           const lks_campaign_failure *failure)
{
    const char *fault = campaign->settings.fault;
    bool has_one_fault = fault[0] != '\0' && strchr(fault, ',') == NULL;
    lks_buffer folder = LKS_BUFFER;
    lks_buffer_printf(&folder, "%s/%s-seed%" PRIu64 "-run%" PRIu64, out,
                      has_one_fault ? fault : failure->invariant, campaign->seed, failure->run);
    if (failure->part > 0 && failure->part != LKS_UNKNOWN_PART)
        lks_buffer_printf(&folder, "-part%" PRIu64, failure->part);
    return folder.bytes;
}

static void file_failure(const lks_campaign *campaign, const lks_script *script,
                         const lks_finding *finding, lks_failure_result *result)
{
    const stress_context *context = campaign->context;
    const lks_arguments *arguments = context->saver.arguments;
    lks_campaign_failure *failure = &result->failure;
    lks_bundle bundle = {.provenance = {.origin = lks_xstrdup(
                                            lks_campaign_document_of(campaign, failure->run)->name),
                                        .is_seeded = true,
                                        .seed = campaign->seed,
                                        .run = failure->run,
                                        .part = failure->part},
                         .original = lks_script_copy(script, script->actions.count)};
    char *folder = bundle_folder(campaign, lks_output_folder(arguments), failure);
    lks_buffer description = LKS_BUFFER;
    lks_buffer problem = LKS_BUFFER;
    lks_filing filing = {.bundle = &bundle,
                         .folder = folder,
                         .exemplars = context->exemplars,
                         .description = &description,
                         .problem = &problem};
    lks_file_failure(arguments, finding, &filing);
    failure->status = filing.status;
    failure->repetition = bundle.provenance.repetition;
    LKS_COPY_TEXT(failure->signature, bundle.provenance.signature);
    LKS_COPY_TEXT(failure->key, bundle.provenance.key);
    if (filing.has_bundle) {
        LKS_COPY_TEXT(failure->bundle, lks_path_name(bundle.folder));
        failure->bundle_bytes = lks_bundle_disk_bytes(bundle.folder);
        failure->shrunk_action_count = bundle.shrunk.actions.count;
        failure->shrunk_byte_count = bundle.shrunk.document.size;
    }
    result->is_unreported = problem.size > 0;
    if (result->is_unreported)
        lks_buffer_printf(&description, "  no bundle: %s\n", lks_shown(problem.bytes).text);
    LKS_COPY_TEXT(result->description, lks_buffer_string(&description));
    lks_buffer_free(&description);
    lks_buffer_free(&problem);
    lks_bundle_free(&bundle);
    free(folder);
}

static void clear_progress_line(void)
{
    if (isatty(STDERR_FILENO))
        fputs("\r\033[K", stderr);
}

/* The first of a group that has a description. The summary speaks for the rest. */
static void show_failure(const lks_campaign *campaign, const lks_failure_result *result)
{
    stress_context *context = campaign->context;
    const char *key = result->failure.key;
    if (result->description[0] == '\0' || result->failure.status != LKS_FAILURE_NEW ||
        (lks_strings_contain(&context->shown_keys, key) && !result->is_unreported))
        return;
    LKS_ADD(&context->shown_keys, lks_xstrdup(key));
    clear_progress_line();
    /* With --json, standard output holds the one object and nothing else. */
    FILE *stream = lks_option_text(context->saver.arguments, "--json") != NULL ? stderr : stdout;
    fprintf(stream, "%s\n", result->description);
    fflush(stream);
}

static void show_progress(const lks_campaign *campaign, const lks_campaign_summary *so_far,
                          const lks_run_result *result)
{
    clear_progress_line();
    lks_checkpoints_save_if_due(&((stress_context *)campaign->context)->saver);
    if (result != NULL && result->is_unusable &&
        result->run < campaign->document_count * campaign->shard_count)
        lks_report_error("%s", result->text);
    if (!isatty(STDERR_FILENO))
        return;
    fprintf(stderr, "%" PRIu64, so_far->runs);
    if (so_far->planned_runs > 0)
        fprintf(stderr, "/%" PRIu64, so_far->planned_runs);
    fprintf(stderr, " runs, %" PRIu64 " steps, %.0f s, %" PRIu64 " failed", so_far->tally.steps,
            so_far->seconds, lks_campaign_failed_count(so_far));
}

static bool read_shard(const lks_arguments *arguments, lks_campaign *campaign)
{
    const char *text = lks_option_text(arguments, "--shard");
    if (text == NULL)
        return true;
    char *rest;
    uint64_t index = strtoull(text, &rest, 10);
    uint64_t count = *rest == '/' ? strtoull(rest + 1, &rest, 10) : 0;
    if (*rest != '\0' || index < 1 || index > count || count > UINT32_MAX)
        return !lks_report_error("--shard takes I/N with I from 1 to N, not \"%s\"", text);
    campaign->shard = index - 1;
    campaign->shard_count = count;
    return true;
}

/* A scheduler may have given this process only some of the machine's. */
static size_t count_cores(void)
{
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
    return lks_max((size_t)sysconf(_SC_NPROCESSORS_ONLN), 1);
}

lks_campaign lks_default_campaign(const lks_arguments *arguments)
{
    return (lks_campaign){.target = arguments->target,
                          .seed = DEFAULT_SEED,
                          .runs_per_document = DEFAULT_RUNS,
                          .steps_per_run = DEFAULT_STEPS,
                          .jobs = (unsigned)lks_min(count_cores(), LKS_MOST_JOBS),
                          .shard_count = 1};
}

static bool read_options(const lks_arguments *arguments, lks_campaign *campaign)
{
    uint64_t jobs = campaign->jobs;
    if (!lks_option_duration(arguments, "--time", &campaign->seconds))
        return false;
    if (campaign->seconds > 0)
        campaign->runs_per_document = 0;
    campaign->fails_fast = lks_option_text(arguments, "--fail-fast") != NULL;
    bool is_ok =
        lks_option_number(arguments, "--seed", 0, UINT64_MAX, &campaign->seed) &&
        lks_option_number(arguments, "--runs", 1, UINT32_MAX, &campaign->runs_per_document) &&
        lks_option_number(arguments, "--steps", 1, UINT32_MAX, &campaign->steps_per_run) &&
        lks_option_number(arguments, "--jobs", 1, LKS_MOST_JOBS, &jobs) &&
        read_shard(arguments, campaign) && lks_option_settings(arguments, &campaign->settings);
    campaign->jobs = (unsigned)jobs;
    /* Every run would fail in the same way. */
    if (!lks_bridge_is_greeted(arguments->target)) {
        campaign->jobs = 1;
        campaign->runs_per_document = 1;
        campaign->fails_fast = true;
    }
    return is_ok;
}

static int conclude(lks_checkpoints *saver, lks_buffer *problem)
{
    const char *kept = lks_option_text(saver->arguments, "--keep");
    clear_progress_line();
    bool is_kept =
        kept == NULL || lks_campaign_keep(saver->campaign, &saver->summary, kept, problem);
    bool is_saved = lks_checkpoints_end(saver);
    lks_campaign_report report = lks_checkpoints_report(saver);
    int status = lks_conclude_campaign(saver->arguments, &report);
    if (status != LKS_EXIT_FAILED && saver->summary.was_interrupted)
        return LKS_EXIT_SIGNAL + lks_interruption();
    return status == LKS_EXIT_HELD && !(is_kept && is_saved) ? LKS_EXIT_USAGE : status;
}

static int run_campaign(const lks_arguments *arguments, lks_campaign campaign, lks_buffer *problem)
{
    const char *out = lks_output_folder(arguments);
    bool had_folder = lks_is_folder(out);
    stress_context context = {.exemplars = lks_exemplars_create()};
    lks_checkpoints *saver = &context.saver;
    campaign.baseline = arguments->baseline;
    campaign.journal_folder = out;
    campaign.journal_owner = getpid();
    campaign.context = &context;
    campaign.on_failure_counted = show_failure;
    campaign.on_failure = file_failure;
    campaign.on_progress = show_progress;
    lks_catch_interruptions();

    int status = LKS_EXIT_USAGE;
    if (lks_checkpoints_begin(saver, arguments, &campaign) &&
        lks_campaign_continue(&campaign, &saver->summary, problem))
        status = conclude(saver, problem);
    lks_checkpoints_free(saver);
    /* It goes only if the lock and the journals were all that it held. */
    if (!had_folder)
        rmdir(out);
    lks_exemplars_destroy(context.exemplars);
    lks_strings_free(&context.shown_keys);
    return status;
}

static int stress(const lks_arguments *arguments)
{
    lks_campaign campaign = lks_default_campaign(arguments);
    if (!read_options(arguments, &campaign))
        return LKS_EXIT_USAGE;

    lks_strings paths = {0};
    lks_campaign_documents documents = {0};
    lks_buffer problem = LKS_BUFFER;
    int status = LKS_EXIT_USAGE;
    if (lks_list_documents(arguments, &paths, &documents, &problem)) {
        campaign.documents = documents.items;
        campaign.document_count = documents.count;
        status = run_campaign(arguments, campaign, &problem);
    }
    if (problem.size > 0)
        lks_report_error("%s", problem.bytes);
    lks_buffer_free(&problem);
    free(documents.items);
    lks_strings_free(&paths);
    return status;
}

const lks_command lks_stress_command = {
    .name = "stress",
    .operands = "[DOC|DIR...]",
    .most_operands = SIZE_MAX,
    .summary = "Drive the editor through seeded runs, checking every step",
    .details =
        "A folder stands for the text files below it; for the built-in editor, those of the\n"
        "formats that it knows. Without documents it uses bundled and generated ones. Each\n"
        "failure is shrunk and written as a bundle.",
    .options = {{"--files", "GLOB",
                 "take only these from a folder, as in '*.json'; may be repeated"},
                {"--format", "NAME", "edit documents as this language, whatever their names"},
                {"--seed", "N", "what fixes every run (default: 1)"},
                {"--runs", "N", "runs for each document (default: 4, or as many as --time allows)"},
                {"--steps", "N", "checked steps in each run (default: 200)"},
                {"--time", "DURATION", "start no run after this long, as in 90s, 10m or 8h"},
                {"--jobs", "N", "worker processes (default: one for each core)"},
                {"--shard", "I/N", "make only every Nth run, starting with the Ith"},
                {"--resume", NULL, "go on from what the same campaign left in the output folder"},
                {"--fail-fast", NULL, "stop at the first failure"},
                {"--keep", "DIR",
                 "write the script of each run that reaches a new mark, or new tags"},
                {"--extend", "DIR", "make runs that go on from each of these scripts as well"},
                LKS_SETTING_OPTIONS,
                LKS_TRIAGE_OPTIONS,
                LKS_OUT_OPTION,
                LKS_REPORT_OPTIONS},
    .run = stress,
};
