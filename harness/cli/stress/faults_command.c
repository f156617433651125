#include <stdio.h>

#include "cli/cli.h"
#include "shrink/shrink.h"

enum {
    DEFAULT_SECONDS = 10,
    MOST_SEEDS = 1000
};

typedef LKS_VECTOR(double) samples;

/* The searches for one fault, one for each seed. */
typedef struct fault_searches {
    lks_strings invariants; /* Each once, in the order in which they were first to see it. */
    samples steps;
    samples actions;
    double most_seconds;
    size_t misses;
} fault_searches;

static int widest_name(void)
{
    size_t width = 0;
    const lks_fault *fault;
    for (size_t i = 0; (fault = lks_fault_at(i, NULL)) != NULL; i++)
        width = lks_max(width, strlen(fault->name));
    return (int)width;
}

static int compare_samples(const void *a, const void *b)
{
    double left = *(const double *)a;
    double right = *(const double *)b;
    return (left > right) - (left < right);
}

/* The upper one of an even number. */
static double median(samples *values)
{
    if (values->count == 0)
        return 0;
    qsort(values->items, values->count, sizeof *values->items, compare_samples);
    return values->items[values->count / 2];
}

static void shrink_only(const lks_campaign *campaign, const lks_script *script,
                        const lks_finding *finding, lks_failure_result *result)
{
    lks_script shrunk = lks_script_copy(script, script->actions.count);
    lks_shrink(&(lks_shrinking){.target = campaign->target, .failure = finding}, &shrunk);
    result->failure.shrunk_action_count = shrunk.actions.count;
    /* What fails without the fault too is a real bug, and no proof that the fault was seen. */
    shrunk.settings.fault[0] = '\0';
    if (lks_try_once(campaign->target, &shrunk).state == LKS_SESSION_FAILED)
        result->failure.status = LKS_FAILURE_KNOWN;
    lks_script_free(&shrunk);
}

static void note_invariant(fault_searches *all, const char *invariant)
{
    for (size_t i = 0; i < all->invariants.count; i++) {
        if (strcmp(all->invariants.items[i], invariant) == 0)
            return;
    }
    LKS_ADD(&all->invariants, lks_xstrdup(invariant));
}

static bool search_for_fault(const lks_campaign *campaign, fault_searches *all, lks_buffer *problem)
{
    lks_campaign_summary summary;
    bool has_run = lks_campaign_run(campaign, &summary, problem);
    if (summary.known_groups.count > 0)
        lks_report_error("`stress --seed %llu` fails without a fault, with %s",
                         (unsigned long long)campaign->seed,
                         summary.known_groups.items[0].smallest.signature);
    if (summary.failures.count > 0) {
        note_invariant(all, summary.failures.items[0].invariant);
        LKS_ADD(&all->steps, (double)summary.tally.steps);
        LKS_ADD(&all->actions, (double)summary.failures.items[0].shrunk_action_count);
    } else {
        all->misses++;
    }
    if (summary.seconds > all->most_seconds)
        all->most_seconds = summary.seconds;
    lks_campaign_summary_free(&summary);
    return has_run;
}

static void print_row(const char *name, fault_searches *all)
{
    lks_buffer caught_by = LKS_BUFFER;
    for (size_t i = 0; i < all->invariants.count; i++)
        lks_buffer_printf(&caught_by, "%s%s", i > 0 ? ", " : "", all->invariants.items[i]);
    if (all->misses > 0)
        lks_buffer_printf(&caught_by, "%sMISSED %zu", caught_by.size > 0 ? ", " : "", all->misses);
    printf("| %-22s | %-22s | %6.0f | %7.1f | %7.0f |\n", name, caught_by.bytes,
           median(&all->steps), all->most_seconds, median(&all->actions));
    fflush(stdout);
    lks_buffer_free(&caught_by);
}

static int measure_each(const lks_arguments *arguments, lks_campaign *campaign, uint64_t seed_count)
{
    const char *only = lks_option_text(arguments, "--fault");
    uint64_t first_seed = campaign->seed;
    lks_buffer problem = LKS_BUFFER;
    samples lengths = {0};
    size_t misses = 0;
    bool is_ok = true;
    printf("| %-22s | %-22s |  Steps | Seconds | Actions |\n", "Fault", "Caught by");
    puts("| ---------------------- | ---------------------- | -----: | ------: | ------: |");
    const lks_fault *fault;
    for (size_t i = 0; is_ok && (fault = lks_fault_at(i, NULL)) != NULL; i++) {
        if (only != NULL && strcmp(only, fault->name) != 0)
            continue;
        fault_searches all = {0};
        campaign->settings = (lks_script_settings){0};
        lks_plant_fault(fault, &campaign->settings);
        for (uint64_t k = 0; k < seed_count && is_ok; k++) {
            campaign->seed = first_seed + k;
            is_ok = search_for_fault(campaign, &all, &problem);
        }
        print_row(fault->name, &all);
        misses += all.misses;
        for (size_t k = 0; k < all.actions.count; k++)
            LKS_ADD(&lengths, all.actions.items[k]);
        lks_strings_free(&all.invariants);
        free(all.steps.items);
        free(all.actions.items);
    }
    printf("\n%zu found, %zu missed. The median script has %.0f action%s.\n", lengths.count, misses,
           median(&lengths), median(&lengths) == 1 ? "" : "s");
    int status = !is_ok ? lks_report_error("%s", problem.bytes) : LKS_EXIT_HELD;
    free(lengths.items);
    lks_buffer_free(&problem);
    return is_ok && misses > 0 ? LKS_EXIT_FAILED : status;
}

static int measure(const lks_arguments *arguments)
{
    lks_campaign campaign = lks_default_campaign(arguments);
    campaign.target = &lks_builtin_target;
    campaign.target->editing->prepare();
    campaign.seconds = DEFAULT_SECONDS;
    campaign.runs_per_document = 0;
    campaign.jobs = 1;
    campaign.fails_fast = true;
    campaign.on_failure = shrink_only;
    uint64_t seed_count = 1;
    if (!lks_option_number(arguments, "--seed", 0, UINT64_MAX, &campaign.seed) ||
        !lks_option_number(arguments, "--seeds", 1, MOST_SEEDS, &seed_count) ||
        !lks_option_duration(arguments, "--time", &campaign.seconds) ||
        !lks_option_fault(arguments, &campaign.settings))
        return LKS_EXIT_USAGE;
    lks_campaign_documents documents = {0};
    lks_add_default_documents(&documents);
    campaign.documents = documents.items;
    campaign.document_count = documents.count;
    int status = measure_each(arguments, &campaign, seed_count);
    free(documents.items);
    return status;
}

static int list_faults(const lks_arguments *arguments)
{
    if (lks_option_text(arguments, "--measure") != NULL)
        return measure(arguments);
    const lks_fault *fault;
    for (size_t i = 0; (fault = lks_fault_at(i, NULL)) != NULL; i++)
        printf("%-*s %-11s %s\n", widest_name(), fault->name, fault->invariant, fault->description);
    return LKS_EXIT_HELD;
}

const lks_command lks_faults_command = {
    .name = "faults",
    .operands = "",
    .summary = "List the faults that --fault can plant",
    .details = "One a line: its name, the invariant that catches it, and the bug.",
    .options = {{"--measure", NULL, "hunt each with `stress` on one core, and print a table"},
                {"--seed", "N", "the first seed to measure with (default: 1)"},
                {"--seeds", "N", "how many seeds; the table has medians, and the longest time"},
                {"--time", "DURATION", "after which a fault counts as missed (default: 10s)"},
                {"--fault", "NAME", "measure only this one"}},
    .run = list_faults,
};
