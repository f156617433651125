#include <inttypes.h>
#include <sched.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/stress/checkpoints.h"
#include "report/bundle/bundle_folder.h"
#include "support/interruption.h"

enum {
    DEFAULT_SEED = 1,
    DEFAULT_RUNS = 4,
    DEFAULT_STEPS = 200
};

static void file_failure(const lks_campaign *campaign, const lks_script *script,
                         const lks_finding *finding, lks_run_result *result)
{
    const lks_checkpoints *saver = campaign->context;
    const lks_arguments *arguments = saver->arguments;
    const char *fault = campaign->settings.fault;
    const char *name = lks_campaign_document_of(campaign, result->run)->name;
    lks_bundle bundle = {.provenance = {.origin = lks_xstrdup(name),
                                        .is_seeded = true,
                                        .seed = campaign->seed,
                                        .run = result->run},
                         .original = lks_script_copy(script, script->actions.count)};
    char *folder =
        lks_xformat("%s/%s-seed%" PRIu64 "-run%" PRIu64, lks_output_folder(arguments),
                    fault[0] != '\0' ? fault : result->invariant, campaign->seed, result->run);

    lks_buffer story = LKS_BUFFER;
    lks_buffer problem = LKS_BUFFER;
    lks_filing filing = lks_file_failure(arguments, finding, &bundle, folder, &story, &problem);
    result->is_known = filing == LKS_FILING_KNOWN;
    result->is_unusable = filing == LKS_FILING_FAILED;
    if (result->is_unusable)
        lks_buffer_printf(&story, "  no bundle: %s\n", problem.bytes);
    LKS_COPY_TEXT(result->signature, bundle.provenance.signature);
    if (filing == LKS_FILING_WRITTEN) {
        LKS_COPY_TEXT(result->bundle, lks_path_name(folder));
        result->bundle_bytes = lks_bundle_disk_bytes(folder);
    }
    LKS_COPY_TEXT(result->text, lks_buffer_string(&story));
    result->shrunk_action_count = bundle.shrunk.actions.count;
    result->shrunk_byte_count = bundle.shrunk.document.size;
    lks_buffer_free(&story);
    lks_buffer_free(&problem);
    lks_bundle_free(&bundle);
    free(folder);
}

static void clear_progress_line(void)
{
    if (isatty(STDERR_FILENO))
        fputs("\r\033[K", stderr);
}

static void show_progress(const lks_campaign *campaign, const lks_campaign_summary *so_far,
                          const lks_run_result *result)
{
    lks_checkpoints *saver = campaign->context;
    clear_progress_line();
    lks_checkpoints_save_if_due(saver);
    bool has_failed = result != NULL && result->invariant[0] != '\0';
    /* The summary speaks for the rest of a group. */
    if (has_failed && !result->is_known &&
        (lks_find_group(&so_far->groups, result->signature)->count == 1 || result->is_unusable)) {
        /* With --json, standard output holds the one object and nothing else. */
        FILE *stream = lks_option_text(saver->arguments, "--json") != NULL ? stderr : stdout;
        fprintf(stream, "%s\n", result->text);
        fflush(stream);
    } else if (result != NULL && !has_failed && result->is_unusable &&
               result->run < campaign->document_count * campaign->shard_count) {
        lks_complain("%s", result->text);
    }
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
        return !lks_complain("--shard takes I/N with I from 1 to N, not \"%s\"", text);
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
    lks_checkpoints saver;
    campaign.journal_folder = out;
    campaign.journal_owner = getpid();
    campaign.context = &saver;
    campaign.on_failure = file_failure;
    campaign.on_progress = show_progress;
    lks_catch_interruptions();

    int status = LKS_EXIT_USAGE;
    if (lks_checkpoints_begin(&saver, arguments, &campaign) &&
        lks_campaign_continue(&campaign, &saver.summary, problem))
        status = conclude(&saver, problem);
    /* It goes only if the journals were all that it held. */
    if (!had_folder)
        rmdir(out);
    lks_checkpoints_free(&saver);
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
        lks_complain("%s", problem.bytes);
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
                {"--fail-fast", NULL, "start no run after the first failure"},
                {"--keep", "DIR", "write the script of each run that reaches a new mark"},
                {"--extend", "DIR", "make runs that go on from each of these scripts as well"},
                LKS_SETTING_OPTIONS,
                LKS_KNOWN_OPTION,
                LKS_OUT_OPTION,
                LKS_REPORT_OPTIONS},
    .run = stress,
};
