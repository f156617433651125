#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "cli.h"
#include "editor/builtin.h"
#include "report/summary.h"

enum {
    DEFAULT_SEED = 1,
    DEFAULT_RUNS = 4,
    DEFAULT_STEPS = 200,
    GENERATED_DOCUMENTS = 12
};

typedef LKS_VECTOR(lks_campaign_document) document_list;

static void file_failure(const lks_campaign *campaign, const lks_script *script,
                         lks_run_result *result)
{
    const lks_arguments *arguments = campaign->context;
    const char *fault = campaign->settings.fault;
    const char *name = lks_campaign_document_of(campaign, result->run)->name;
    lks_bundle bundle = {.provenance = {.origin = lks_sure_string(name),
                                        .message = lks_sure_string(result->text),
                                        .step = result->failing_step,
                                        .is_seeded = true,
                                        .seed = campaign->seed,
                                        .run = result->run},
                         .original = lks_script_copy(script, script->actions.count)};
    memcpy(bundle.provenance.invariant, result->invariant, sizeof result->invariant);
    char *folder =
        lks_sure_format("%s/%s-seed%" PRIu64 "-run%" PRIu64, lks_output_folder(arguments),
                        fault[0] != '\0' ? fault : result->invariant, campaign->seed, result->run);

    lks_buffer story = LKS_BUFFER;
    lks_buffer problem = LKS_BUFFER;
    result->is_unusable = !lks_file_failure(arguments, &bundle, folder, &story, &problem);
    if (result->is_unusable)
        lks_buffer_printf(&story, "  no bundle: %s\n", problem.bytes);
    snprintf(result->bundle, sizeof result->bundle, "%s", result->is_unusable ? "" : folder);
    snprintf(result->text, sizeof result->text, "%s", story.bytes);
    result->shrunk_action_count = bundle.shrunk.actions.count;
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
    clear_progress_line();
    if (result != NULL && result->invariant[0] != '\0') {
        /* With --json, standard output holds the one object and nothing else. */
        FILE *stream = lks_option_text(campaign->context, "--json") != NULL ? stderr : stdout;
        fprintf(stream, "%s\n", result->text);
        fflush(stream);
    } else if (result != NULL && result->is_unusable &&
               result->run < campaign->document_count * campaign->shard_count) {
        lks_complain("%s", result->text);
    }
    if (!isatty(STDERR_FILENO))
        return;
    fprintf(stderr, "%" PRIu64, so_far->runs);
    if (so_far->planned_runs > 0)
        fprintf(stderr, "/%" PRIu64, so_far->planned_runs);
    fprintf(stderr, " runs, %" PRIu64 " steps, %.0f s, %zu failed", so_far->tally.steps,
            so_far->seconds, so_far->failures.count);
}

static bool read_time(const lks_arguments *arguments, double *seconds)
{
    const char *text = lks_option_text(arguments, "--time");
    if (text == NULL)
        return true;
    char *unit;
    *seconds = strtod(text, &unit);
    if (strcmp(unit, "m") == 0)
        *seconds *= 60;
    else if (strcmp(unit, "h") == 0)
        *seconds *= 60 * 60;
    else if (strcmp(unit, "s") != 0 && unit[0] != '\0')
        *seconds = 0;
    return (*seconds > 0 && isfinite(*seconds)) ||
           !lks_complain("--time takes a duration such as 90s, 10m or 8h, not \"%s\"", text);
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

static bool read_options(const lks_arguments *arguments, lks_campaign *campaign)
{
    uint64_t jobs =
        lks_min((size_t)lks_max((size_t)sysconf(_SC_NPROCESSORS_ONLN), 1), LKS_MOST_JOBS);
    if (!read_time(arguments, &campaign->seconds))
        return false;
    campaign->runs_per_document = campaign->seconds > 0 ? 0 : DEFAULT_RUNS;
    campaign->fails_fast = lks_option_text(arguments, "--fail-fast") != NULL;
    bool is_ok =
        lks_option_number(arguments, "--seed", 0, UINT64_MAX, &campaign->seed) &&
        lks_option_number(arguments, "--runs", 1, UINT32_MAX, &campaign->runs_per_document) &&
        lks_option_number(arguments, "--steps", 1, UINT32_MAX, &campaign->steps_per_run) &&
        lks_option_number(arguments, "--jobs", 1, LKS_MOST_JOBS, &jobs) &&
        read_shard(arguments, campaign) && lks_option_settings(arguments, &campaign->settings);
    campaign->jobs = (unsigned)jobs;
    return is_ok;
}

static bool list_documents(const lks_arguments *arguments, lks_strings *paths,
                           document_list *documents, lks_buffer *problem)
{
    for (size_t i = 0; i < arguments->operand_count; i++) {
        if (!lks_find_files(arguments->operands[i], ".svg", paths, problem))
            return false;
    }
    for (size_t i = 0; i < paths->count; i++)
        LKS_ADD(documents, ((lks_campaign_document){paths->items[i], paths->items[i], NULL}));
    for (size_t i = 0; paths->count == 0 && i < lks_bundled_document_count; i++) {
        const lks_bundled_document *bundled = &lks_bundled_documents[i];
        LKS_ADD(documents, ((lks_campaign_document){bundled->name, NULL, bundled->text}));
    }
    for (size_t i = 0; paths->count == 0 && i < GENERATED_DOCUMENTS; i++)
        LKS_ADD(documents, ((lks_campaign_document){"a generated document", NULL, NULL}));
    return true;
}

static int report(const lks_campaign *campaign, const lks_campaign_summary *summary)
{
    lks_buffer text = LKS_BUFFER;
    clear_progress_line();
    if (lks_option_text(campaign->context, "--json") != NULL)
        lks_summary_as_json(campaign, summary, &text);
    else
        lks_summary_as_text(campaign, summary, &text);
    fputs(text.bytes, stdout);
    lks_buffer_free(&text);
    if (summary->failures.count > 0)
        return LKS_EXIT_FAILED;
    if (summary->unusable_count > 0)
        return LKS_EXIT_USAGE;
    return summary->tally.steps > 0 ? LKS_EXIT_HELD : lks_complain("this shard has no runs");
}

static int stress(const lks_arguments *arguments)
{
    lks_campaign campaign = {.target = &lks_builtin_target,
                             .seed = DEFAULT_SEED,
                             .steps_per_run = DEFAULT_STEPS,
                             .shard_count = 1,
                             .context = (void *)arguments,
                             .on_failure = file_failure,
                             .on_progress = show_progress};
    if (!read_options(arguments, &campaign))
        return LKS_EXIT_USAGE;

    lks_strings paths = {0};
    document_list documents = {0};
    lks_campaign_summary summary = {0};
    lks_buffer problem = LKS_BUFFER;
    bool is_ok = list_documents(arguments, &paths, &documents, &problem);
    campaign.documents = documents.items;
    campaign.document_count = documents.count;
    is_ok = is_ok && lks_campaign_run(&campaign, &summary, &problem);
    int status = is_ok ? report(&campaign, &summary) : lks_complain("%s", problem.bytes);
    lks_buffer_free(&problem);
    free(summary.failures.items);
    free(documents.items);
    lks_strings_free(&paths);
    return status;
}

const lks_command lks_stress_command = {
    .name = "stress",
    .operands = "[DOC|DIR...]",
    .most_operands = SIZE_MAX,
    .summary = "Drive the editor through seeded runs, checking every step",
    .details = "Without documents it uses bundled and generated ones. Each failure is shrunk and\n"
               "written as a bundle.",
    .options = {{"--seed", "N", "what fixes every run (default: 1)"},
                {"--runs", "N", "runs for each document (default: 4, or as many as --time allows)"},
                {"--steps", "N", "checked steps in each run (default: 200)"},
                {"--time", "DURATION", "start no run after this long, as in 90s, 10m or 8h"},
                {"--jobs", "N", "worker processes (default: one for each core)"},
                {"--shard", "I/N", "make only every Nth run, starting with the Ith"},
                {"--fail-fast", NULL, "start no run after the first failure"},
                LKS_FAULT_OPTION,
                LKS_LIMIT_OPTION,
                LKS_FULL_REPARSE_OPTION,
                LKS_FREE_RENDER_OPTION,
                LKS_OUT_OPTION,
                {"--json", NULL, "print the summary as one JSON object"}},
    .run = stress,
};
