#include <stdio.h>

#include "cli.h"
#include "report/pictures.h"
#include "run/isolation.h"

/* How a script went is an exit status, or this. */
enum {
    KNOWN = LKS_EXIT_USAGE + 1
};

static int write_final_state(const lks_arguments *arguments, const lks_checker *checker,
                             lks_buffer *problem)
{
    const char *save_path = lks_option_text(arguments, "--save");
    const char *tree_path = lks_option_text(arguments, "--tree");
    const char *png_path = lks_option_text(arguments, "--png");
    lks_buffer bytes = LKS_BUFFER;
    bool is_ok = true;
    if (save_path != NULL) {
        if (checker->target->encode(checker->editor, &bytes) != LKS_OK) {
            lks_buffer_printf(problem, "%s: the source has characters that %s cannot hold",
                              save_path, checker->encoding.name);
            lks_buffer_free(&bytes);
            return LKS_EXIT_FAILED;
        }
        is_ok = lks_write_file(save_path, lks_buffer_scan(&bytes), problem);
    }
    if (is_ok && tree_path != NULL) {
        lks_buffer_truncate(&bytes, 0);
        lks_snapshot_write_xml(&checker->after.live, &bytes);
        is_ok = lks_write_file(tree_path, lks_buffer_scan(&bytes), problem);
    }
    if (is_ok && png_path != NULL)
        is_ok = lks_write_png(png_path, checker->canvas, checker->target->pixels(checker->editor),
                              problem);
    lks_buffer_free(&bytes);
    return is_ok ? LKS_EXIT_HELD : LKS_EXIT_USAGE;
}

static void print_success(const char *path, const lks_tally *tally)
{
    printf("ok %s (%llu steps", path, (unsigned long long)tally->steps);
    const char *lead = "; checks skipped:";
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        if (tally->skipped[i] == 0)
            continue;
        printf("%s %s %llu", lead, lks_invariant_name((lks_invariant)i),
               (unsigned long long)tally->skipped[i]);
        lead = ",";
    }
    puts(")");
}

/* The bundles of this command so far. Two scripts may have one name. */
static lks_strings taken_folders;

static const char *choose_folder(const lks_arguments *arguments, const char *path,
                                 const char *invariant)
{
    const char *name = lks_path_name(path);
    char *plain = lks_sure_format("%s/%s-%.*s", lks_output_folder(arguments), invariant,
                                  (int)strcspn(name, "."), name);
    char *folder = lks_sure_format("%s", plain);
    for (size_t i = 0, number = 2; i < taken_folders.count; i++) {
        if (strcmp(taken_folders.items[i], folder) != 0)
            continue;
        /* Numbers are taken in order, and no name has a dot, so one pass is enough. */
        free(folder);
        folder = lks_sure_format("%s.%zu", plain, number++);
    }
    free(plain);
    LKS_ADD(&taken_folders, folder);
    return folder;
}

static int report_failure(const lks_arguments *arguments, const char *path,
                          const lks_script *script, const lks_finding *finding, lks_buffer *problem)
{
    size_t count = finding->action_count;
    lks_bundle bundle = {.provenance = {.origin = lks_sure_string(path)},
                         .original = lks_script_copy(script, count)};
    bundle.original.settings = finding->settings;
    const char *folder = choose_folder(arguments, path, finding->invariant);

    lks_buffer story = LKS_BUFFER;
    size_t line = count > 0 ? script->actions.items[count - 1].line : 1;
    lks_buffer writing_problem = LKS_BUFFER;
    lks_filing filing =
        lks_file_failure(arguments, finding, &bundle, folder, &story, &writing_problem);
    if (filing == LKS_FILING_KNOWN)
        printf("known %s (%s)\n", path, bundle.provenance.signature);
    else
        printf("%s:%zu: %s", path, line, story.bytes);
    if (writing_problem.size > 0)
        lks_buffer_set(problem, lks_buffer_scan(&writing_problem));
    lks_buffer_free(&writing_problem);
    lks_buffer_free(&story);
    lks_bundle_free(&bundle);
    return filing == LKS_FILING_KNOWN ? KNOWN : LKS_EXIT_FAILED;
}

typedef struct playing {
    const lks_arguments *arguments;
    const char *path;
    const lks_script *script;
} playing;

/* Sends the status of writing the final state, and then any problem with that. */
static void play_job(void *context, lks_channel *channel, lks_finding *finding)
{
    const playing *work = context;
    lks_session session = {.target = work->arguments->target, .script = work->script};
    lks_session_play(&session);
    lks_session_conclude(&session, work->path, finding);
    if (session.state != LKS_SESSION_MISTAKE && finding->has_opened && !finding->is_fatal) {
        lks_buffer problem = LKS_BUFFER;
        int status = write_final_state(work->arguments, session.checker, &problem);
        lks_channel_send(channel, &status, sizeof status);
        lks_channel_send(channel, lks_buffer_string(&problem), problem.size);
        lks_buffer_free(&problem);
    }
    lks_session_close(&session);
}

static int play(const lks_arguments *arguments, const char *path, const lks_script *script,
                lks_buffer *problem)
{
    lks_buffer received = LKS_BUFFER;
    lks_finding finding;
    lks_isolate(&(lks_isolation){.job = play_job,
                                 .context = &(playing){arguments, path, script},
                                 .settings = &script->settings,
                                 .is_in_process = arguments->target->is_guarded,
                                 .passes_errors_on = true},
                &finding, &received);
    int status = LKS_EXIT_USAGE;
    lks_scan rest = lks_buffer_scan(&received);
    if (lks_channel_take(&rest, &status, sizeof status))
        lks_buffer_add(problem, rest);
    if (finding.state == LKS_SESSION_FAILED)
        status = report_failure(arguments, path, script, &finding, problem);
    else if (finding.state == LKS_SESSION_MISTAKE)
        lks_buffer_append_string(problem, finding.message);
    else if (status == LKS_EXIT_HELD)
        print_success(path, &finding.tally);
    lks_buffer_free(&received);
    return status;
}

static int run_one(const lks_arguments *arguments, const char *path)
{
    lks_script script = lks_script_make();
    lks_buffer problem = LKS_BUFFER;
    int status = LKS_EXIT_USAGE;
    if (lks_script_read(path, &script, &problem) &&
        lks_option_settings(arguments, &script.settings))
        status = play(arguments, path, &script, &problem);
    if (problem.size > 0)
        lks_complain("%s", problem.bytes);
    lks_buffer_free(&problem);
    lks_script_free(&script);
    return status;
}

static int run_all(const lks_arguments *arguments, const lks_strings *paths)
{
    bool writes_state = lks_option_text(arguments, "--save") ||
                        lks_option_text(arguments, "--tree") || lks_option_text(arguments, "--png");
    if (lks_option_text(arguments, "--png") != NULL && arguments->target->pixels == NULL)
        return lks_complain("--png needs a target that shows pixels");
    if (writes_state && paths->count > 1)
        return lks_complain("--save, --tree and --png take one script, not %zu", paths->count);
    size_t counts[KNOWN + 1] = {0};
    for (size_t i = 0; i < paths->count; i++)
        counts[run_one(arguments, paths->items[i])]++;
    if (paths->count > 1) {
        printf("%zu held, %zu failed, %zu could not be run", counts[LKS_EXIT_HELD],
               counts[LKS_EXIT_FAILED], counts[LKS_EXIT_USAGE]);
        if (counts[KNOWN] > 0)
            printf(", %zu known", counts[KNOWN]);
        putchar('\n');
    }
    if (counts[LKS_EXIT_USAGE] > 0)
        return LKS_EXIT_USAGE;
    return counts[LKS_EXIT_FAILED] > 0 ? LKS_EXIT_FAILED : LKS_EXIT_HELD;
}

static int run(const lks_arguments *arguments)
{
    lks_strings paths = {0};
    lks_buffer problem = LKS_BUFFER;
    bool is_ok = true;
    for (size_t i = 0; i < arguments->operand_count && is_ok; i++)
        is_ok = lks_find_files(arguments->operands[i], ".jsonl", &paths, &problem);
    int status = is_ok ? run_all(arguments, &paths) : lks_complain("%s", problem.bytes);
    lks_buffer_free(&problem);
    lks_strings_free(&taken_folders);
    lks_strings_free(&paths);
    return status;
}

const lks_command lks_run_command = {
    .name = "run",
    .operands = "SCRIPT|DIR...",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "Play scenarios and seeds, checking every step",
    .details = "A folder stands for every .jsonl file below it.",
    .options = {{"--save", "FILE", "write the final source, as saving would"},
                {"--tree", "FILE", "write the final live tree as XML"},
                {"--png", "FILE", "write the final canvas, on a transparent ground"},
                LKS_SETTING_OPTIONS,
                LKS_KNOWN_OPTION,
                LKS_OUT_OPTION},
    .run = run,
};
