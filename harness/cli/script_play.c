#include "cli/script_play.h"

#include <fnmatch.h>

#include "cli/failures.h"
#include "run/isolation.h"
#include "run/pool.h"
#include "support/interruption.h"

typedef struct batch {
    const lks_arguments *arguments;
    const lks_strings *paths;
    lks_result_visitor *visitor;
    void *context;
} batch;

typedef struct playing {
    const batch *all;
    size_t index;
    const char *path;
    lks_script script;
    lks_script_result result;
    bool is_old; /* The baseline shares its failure. */
    lks_buffer description;
    lks_buffer problem;
} playing;

static void print_success(playing *play, const lks_tally *tally)
{
    const char *caveat = lks_comparison_caveat(tally);
    if (play->script.known[0] != '\0') {
        play->result.verdict = LKS_SCRIPT_FIXED;
        LKS_COPY_TEXT(play->result.signature, play->script.known);
        lks_buffer_printf(&play->description, "now passes %s (was %s%s%s)\n",
                          lks_shown(play->path).text, play->script.known,
                          caveat != NULL ? "; " : "", caveat != NULL ? caveat : "");
        return;
    }
    play->result.verdict = LKS_SCRIPT_HELD;
    lks_buffer_printf(&play->description, "ok %s (%llu steps", lks_shown(play->path).text,
                      (unsigned long long)tally->steps);
    if (caveat != NULL)
        lks_buffer_printf(&play->description, "; %s", caveat);
    const char *lead = "; checks skipped:";
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        if (tally->skipped[i] == 0)
            continue;
        lks_buffer_printf(&play->description, "%s %s %llu", lead,
                          lks_invariant_name((lks_invariant)i),
                          (unsigned long long)tally->skipped[i]);
        lead = ",";
    }
    lks_buffer_append_string(&play->description, ")\n");
}

static lks_scan stem_of(const char *path)
{
    const char *name = lks_path_name(path);
    return (lks_scan){name, name + strcspn(name, ".")};
}

/* Scripts of one name are numbered by their order, so that jobs need not agree on anything. */
static char *choose_folder(const playing *play, const char *invariant)
{
    lks_scan stem = stem_of(play->path);
    size_t number = 1;
    for (size_t i = 0; i < play->index; i++)
        number += lks_scan_same(stem_of(play->all->paths->items[i]), stem) ? 1 : 0;
    lks_buffer folder = LKS_BUFFER;
    lks_buffer_printf(&folder, "%s/%s-", lks_output_folder(play->all->arguments), invariant);
    lks_buffer_add(&folder, stem);
    if (number > 1)
        lks_buffer_printf(&folder, ".%zu", number);
    return folder.bytes;
}

static void file_failure(playing *play, const lks_finding *finding)
{
    size_t count = finding->action_count;
    lks_bundle bundle = {.provenance = {.origin = lks_xstrdup(play->path)},
                         .original = lks_script_copy(&play->script, count)};
    bundle.original.settings = finding->settings;
    char *folder = choose_folder(play, finding->invariant);
    lks_buffer_printf(&play->description, "%s:%zu: ", lks_shown(play->path).text,
                      count > 0 ? play->script.actions.items[count - 1].line : 1);
    lks_buffer problem = LKS_BUFFER;
    lks_filing filing = {.bundle = &bundle,
                         .folder = folder,
                         .description = &play->description,
                         .problem = &problem};
    lks_file_failure(play->all->arguments, finding, &filing);
    if (filing.status != LKS_FAILURE_NEW)
        play->result.verdict = LKS_SCRIPT_KNOWN;
    play->is_old = filing.status == LKS_FAILURE_OLD;
    LKS_COPY_TEXT(play->result.key, bundle.provenance.key);
    LKS_COPY_TEXT(play->result.signature, bundle.provenance.signature);
    if (problem.size > 0)
        lks_buffer_set(&play->problem, lks_buffer_scan(&problem));
    lks_buffer_free(&problem);
    lks_bundle_free(&bundle);
    free(folder);
}

static void print_failure(playing *play, const lks_finding *finding)
{
    lks_script_result *result = &play->result;
    lks_finding_signature(finding, result->signature);
    LKS_COPY_TEXT(result->key, play->script.key);
    bool is_known = fnmatch(play->script.known, result->signature, FNM_PATHNAME) == 0;
    result->verdict = is_known ? LKS_SCRIPT_KNOWN : LKS_SCRIPT_FAILED;
    if (!is_known)
        file_failure(play, finding);
    if (result->verdict == LKS_SCRIPT_KNOWN) {
        lks_buffer_truncate(&play->description, 0);
        lks_buffer_printf(&play->description, "%s %s (%s)\n", play->is_old ? "old" : "known",
                          lks_shown(play->path).text, result->signature);
    }
}

/* Sends the status of writing the final state, and then any problem with that. */
static void play_job(void *context, lks_channel *channel, lks_finding *finding)
{
    const playing *play = context;
    const lks_arguments *arguments = play->all->arguments;
    lks_buffer patches = LKS_BUFFER;
    lks_session session = {.target = arguments->target,
                           .script = &play->script,
                           .observer = lks_patch_recorder(arguments),
                           .context = &patches};
    lks_session_play(&session);
    lks_session_conclude(&session, play->path, finding);
    if (session.state != LKS_SESSION_MISTAKE && finding->has_opened && !finding->is_fatal) {
        lks_buffer problem = LKS_BUFFER;
        int status = lks_write_final_state(arguments, session.checker, &patches, &problem);
        lks_channel_send(channel, &status, sizeof status);
        lks_channel_send(channel, lks_buffer_string(&problem), problem.size);
        lks_buffer_free(&problem);
    }
    lks_session_close(&session);
    lks_buffer_free(&patches);
}

static void play_script(playing *play)
{
    lks_buffer received = LKS_BUFFER;
    lks_finding finding;
    lks_isolate(&(lks_isolation){.job = play_job,
                                 .context = play,
                                 .settings = &play->script.settings,
                                 .is_in_process = play->all->arguments->target->process.is_guarded,
                                 .passes_errors_on = true},
                &finding, &received);
    int status = LKS_EXIT_USAGE;
    lks_scan rest = lks_buffer_scan(&received);
    if (lks_channel_take(&rest, &status, sizeof status))
        lks_buffer_add(&play->problem, rest);
    play->result.marks = finding.tally.marks;
    if (finding.state == LKS_SESSION_FAILED)
        print_failure(play, &finding);
    else if (finding.state == LKS_SESSION_MISTAKE)
        lks_buffer_append_string(&play->problem, finding.message);
    else if (status == LKS_EXIT_HELD)
        print_success(play, &finding.tally);
    else if (status == LKS_EXIT_FAILED)
        play->result.verdict = LKS_SCRIPT_FAILED;
    lks_buffer_free(&received);
}

/* Packs the result, and then its two strings. */
static void play_file(void *context, size_t index, lks_buffer *packed)
{
    const batch *all = context;
    double start = lks_now_in_seconds();
    playing play = {.all = all,
                    .index = index,
                    .path = all->paths->items[index],
                    .script = lks_script_make(),
                    .result.verdict = LKS_SCRIPT_NOT_RUN,
                    .description = LKS_BUFFER,
                    .problem = LKS_BUFFER};
    if (lks_script_read(play.path, &play.script, &play.problem) &&
        lks_option_settings(all->arguments, &play.script.settings))
        play_script(&play);
    play.result.seconds = lks_now_in_seconds() - start;
    lks_buffer_append(packed, (const char *)&play.result, sizeof play.result);
    lks_buffer_append(packed, lks_buffer_string(&play.description), play.description.size + 1);
    lks_buffer_add(packed, lks_buffer_scan(&play.problem));
    lks_buffer_free(&play.description);
    lks_buffer_free(&play.problem);
    lks_script_free(&play.script);
}

static void visit_result(void *context, size_t index, lks_scan packed)
{
    const batch *all = context;
    const char *path = all->paths->items[index];
    char *death = lks_xformat("%s: the process that played it died", path);
    lks_script_result result = {.verdict = LKS_SCRIPT_NOT_RUN, .description = "", .problem = death};
    if (lks_channel_take(&packed, &result, sizeof result)) {
        result.description = packed.at;
        result.problem = packed.at + strlen(packed.at) + 1;
    }
    all->visitor(all->context, path, &result);
    free(death);
}

bool lks_play_scripts(const lks_arguments *arguments, const lks_strings *paths,
                      lks_result_visitor *visitor, void *context)
{
    uint64_t jobs = lks_default_campaign(arguments).jobs;
    if (!lks_option_number(arguments, "--jobs", 1, LKS_MOST_JOBS, &jobs) ||
        !lks_option_settings(arguments, &(lks_script_settings){0}) ||
        !lks_can_write_final_state(arguments, paths->count))
        return false;
    lks_pool_run(&(lks_pool){.task_count = paths->count,
                             .jobs = jobs,
                             .context = &(batch){arguments, paths, visitor, context},
                             .work = play_file,
                             .report = visit_result,
                             .target = arguments->target});
    return true;
}
