#include <stdio.h>

#include "bench/rows.h"
#include "cli/cli.h"

enum {
    DEFAULT_OPERATIONS = 1000,
    DEFAULT_QUICK_OPERATIONS = 100000,
    DEFAULT_SLACK_PERCENT = 25,
    MOST_ELEMENTS = 300000,
    MOST_OPERATIONS = 10000000,

    GROUPED = LKS_LAYOUT_GROUPED,
    RECTANGLES = LKS_LAYOUT_GROUPED | LKS_LAYOUT_FLAT,
    REAL = LKS_LAYOUT_GROUPED | LKS_LAYOUT_FILE,
    SPECIAL = LKS_LAYOUT_SPECIAL,
    EDITED = RECTANGLES | LKS_LAYOUT_FILE
};

static const double default_seconds = 3;

static const struct {
    const char *name;
    lks_measure *measure;
    unsigned layouts;
    size_t most_elements; /* Unless --only names it; 0 for no limit. */
    bool is_quick;        /* A thousand would be over within one hiccup of the machine. */
} measures[] = {
    {"expat-parse", lks_measure_expat, REAL | SPECIAL, 0, false},
    {"libxml2-parse", lks_measure_libxml2, REAL, 0, false},
    {"load", lks_measure_load, REAL, 0, false},
    {"keystroke", lks_measure_keystroke, EDITED, 0, true},
    {"tree-sitter-keystroke", lks_measure_tree_sitter_keystroke, EDITED, 0, false},
    {"set-attribute", lks_measure_set_attribute, RECTANGLES, 0, true},
    {"insert-element", lks_measure_insert_element, RECTANGLES, 0, true},
    {"node-at-offset", lks_measure_node_at, EDITED, 0, true},
    {"attribute-at-offset", lks_measure_attribute_at, GROUPED, 0, true},
    {"store-replace", lks_measure_store_replace, GROUPED, 0, true},
    {"reparse-value", lks_measure_value_reparse, GROUPED, 0, true},
    {"reparse-tag", lks_measure_tag_reparse, GROUPED, 0, true},
    {"reparse-text", lks_measure_text_reparse, GROUPED, 0, true},
    {"scene-scalar", lks_measure_scalar_value, GROUPED, 0, true},
    {"scene-short-path", lks_measure_short_path, SPECIAL, 0, false},
    {"scene-long-path", lks_measure_long_path, SPECIAL, 0, false},
    {"scene-deep-style", lks_measure_deep_style, SPECIAL, 0, false},
    {"highlight-key", lks_measure_highlight_key, GROUPED, 5000, false},
    {"highlight-comment", lks_measure_highlight_comment, GROUPED, 5000, false},
    {"keystroke-redraw", lks_measure_keystroke_redraw, EDITED, 5000, false},
    {"keystroke-raster", lks_measure_keystroke_raster, REAL, 5000, false},
    {"keystroke-full", lks_measure_full_reparse, GROUPED, 5000, false},
    {"long-session", lks_measure_long_session, GROUPED, 500, false},
    {"librsvg-draw", lks_measure_librsvg, REAL, 5000, false},
    {"checked-step", lks_measure_checked_step, REAL, 5000, false},
    {"campaign-one-job", lks_measure_one_job, SPECIAL, 0, false},
    {"campaign-two-jobs", lks_measure_two_jobs, SPECIAL, 0, false},
};

typedef struct bench_run {
    const lks_arguments *arguments;
    bool is_chosen[LKS_COUNT(measures)];
    uint64_t operations; /* 0 for the defaults. */
    double seconds;
    lks_offsets sizes;
    cJSON *rows;
} bench_run;

static bool read_choice(bench_run *run)
{
    const char *text = lks_option_text(run->arguments, "--only");
    for (size_t i = 0; i < LKS_COUNT(measures); i++)
        run->is_chosen[i] = text == NULL || measures[i].measure == lks_measure_expat;
    for (const char *at = text; at != NULL;
         at = strchr(at, ',') != NULL ? strchr(at, ',') + 1 : NULL) {
        lks_scan name = {at, at + strcspn(at, ",")};
        size_t found = 0;
        while (found < LKS_COUNT(measures) && !lks_scan_equals(name, measures[found].name))
            found++;
        if (found < LKS_COUNT(measures)) {
            run->is_chosen[found] = true;
            continue;
        }
        lks_buffer names = LKS_BUFFER;
        for (size_t i = 0; i < LKS_COUNT(measures); i++)
            lks_buffer_printf(&names, "%s %s", i > 0 ? "," : "", measures[i].name);
        lks_report_error("--only: \"%.*s\" is not one of%s", (int)lks_scan_length(name), at,
                         names.bytes);
        lks_buffer_free(&names);
        return false;
    }
    return true;
}

static bool read_sizes(bench_run *run)
{
    const char *text = lks_option_text(run->arguments, "--elements");
    if (text == NULL && run->arguments->operand_count == 0)
        text = "50,500,5000,50000";
    for (char *rest = (char *)text; rest != NULL; rest = *rest == ',' ? rest + 1 : NULL) {
        size_t size = lks_is_digit(*rest) ? strtoull(rest, &rest, 10) : 0;
        if (size == 0 || size > MOST_ELEMENTS || (*rest != ',' && *rest != '\0'))
            return !lks_report_error(
                "--elements takes numbers from 1 to %d with commas between, not \"%s\"",
                MOST_ELEMENTS, text);
        LKS_ADD(&run->sizes, size);
    }
    return true;
}

static bool applies(const bench_run *run, size_t index, const lks_specimen *specimen)
{
    size_t most = measures[index].most_elements;
    return run->is_chosen[index] && (measures[index].layouts & specimen->layout) != 0 &&
           (most == 0 || specimen->element_count <= most ||
            lks_option_text(run->arguments, "--only") != NULL);
}

static size_t count_operations(const bench_run *run, size_t index)
{
    if (run->operations > 0)
        return run->operations;
    return measures[index].is_quick ? DEFAULT_QUICK_OPERATIONS : DEFAULT_OPERATIONS;
}

static void measure_all(bench_run *run, const lks_specimen *specimen)
{
    for (size_t i = 0; i < LKS_COUNT(measures); i++) {
        if (!applies(run, i, specimen))
            continue;
        lks_timing timing = {.specimen = specimen,
                             .grammar_path = lks_option_text(run->arguments, "--tree-sitter"),
                             .random = lks_random_make(1, i),
                             .wanted = count_operations(run, i),
                             .seconds = run->seconds};
        measures[i].measure(&timing);
        if (timing.missing != NULL) {
            lks_report_error("%s is left out, since %s cannot be loaded", measures[i].name,
                             timing.missing);
            run->is_chosen[i] = false;
        }
        if (timing.microseconds.count > 0) {
            cJSON *row = lks_row_make(measures[i].name, &timing);
            cJSON_AddItemToArray(run->rows, row);
            if (lks_option_text(run->arguments, "--json") == NULL)
                lks_print_row(run->rows, row);
        }
        free(timing.microseconds.items);
    }
}

static void measure_generated(bench_run *run, lks_layout layout, size_t size)
{
    lks_specimen specimen = {.layout = layout, .element_count = size, .source = LKS_BUFFER};
    if (layout == LKS_LAYOUT_SPECIAL)
        lks_write_special(&specimen.source);
    else
        lks_write_rectangles(size, layout, &specimen.source);
    lks_timing_require(lks_specimen_survey(&specimen, NULL), "reading a generated document");
    measure_all(run, &specimen);
    lks_specimen_free(&specimen);
}

static bool measure_file(bench_run *run, const char *path, lks_buffer *problem)
{
    lks_specimen specimen = {.layout = LKS_LAYOUT_FILE, .path = path, .source = LKS_BUFFER};
    lks_buffer file = LKS_BUFFER;
    lks_encoding encoding;
    lks_error error;
    bool is_read = lks_read_file(path, &file, problem);
    bool is_ok =
        is_read &&
        lks_decode_file(lks_buffer_scan(&file), &encoding, &specimen.source, &error) == LKS_OK &&
        lks_specimen_survey(&specimen, &error);
    if (is_ok)
        measure_all(run, &specimen);
    else if (is_read)
        lks_describe_error(problem, path, &error);
    lks_buffer_free(&file);
    lks_specimen_free(&specimen);
    return is_ok;
}

static bool measure_everything(bench_run *run, lks_buffer *problem)
{
    const lks_arguments *arguments = run->arguments;
    lks_strings paths = {0};
    bool is_ok = true;
    for (size_t i = 0; i < arguments->operand_count && is_ok; i++)
        is_ok =
            lks_find_files(arguments->operands[i], lks_svg_language.extensions, &paths, problem);
    if (is_ok && lks_option_text(arguments, "--json") == NULL)
        lks_print_heading();
    for (size_t i = 0; i < paths.count && is_ok; i++)
        is_ok = measure_file(run, paths.items[i], problem);
    for (size_t i = 0; i < run->sizes.count && is_ok; i++) {
        measure_generated(run, LKS_LAYOUT_GROUPED, run->sizes.items[i]);
        measure_generated(run, LKS_LAYOUT_FLAT, run->sizes.items[i]);
    }
    if (is_ok && run->sizes.count > 0)
        measure_generated(run, LKS_LAYOUT_SPECIAL, 0);
    lks_strings_free(&paths);
    return is_ok;
}

static int report(const bench_run *run, const cJSON *saved, uint64_t slack_percent)
{
    bool is_json = lks_option_text(run->arguments, "--json") != NULL;
    lks_buffer text = LKS_BUFFER;
    if (is_json) {
        lks_json_finish(cJSON_Duplicate(run->rows, true), false, &text);
        fputs(text.bytes, stdout);
        lks_buffer_truncate(&text, 0);
    }
    int regressions =
        saved != NULL ? lks_compare_rows(saved, run->rows, (double)slack_percent / 100, &text) : 0;
    fputs(lks_buffer_string(&text), is_json ? stderr : stdout);
    lks_buffer_free(&text);
    if (regressions < 0)
        return lks_report_error("%s: it has none of these measures",
                                lks_option_text(run->arguments, "--compare"));
    return regressions > 0 ? LKS_EXIT_FAILED : LKS_EXIT_HELD;
}

static int bench(const lks_arguments *arguments)
{
    bench_run run = {
        .arguments = arguments, .seconds = default_seconds, .rows = cJSON_CreateArray()};
    const char *saved_path = lks_option_text(arguments, "--compare");
    uint64_t slack_percent = DEFAULT_SLACK_PERCENT;
    cJSON *saved = NULL;
    lks_buffer problem = LKS_BUFFER;
    bool is_ok =
        lks_option_number(arguments, "--operations", 1, MOST_OPERATIONS, &run.operations) &&
        lks_option_number(arguments, "--slack", 0, UINT32_MAX, &slack_percent) &&
        lks_option_duration(arguments, "--time", &run.seconds) && read_choice(&run) &&
        read_sizes(&run) && (saved_path == NULL || lks_read_rows(saved_path, &saved, &problem)) &&
        measure_everything(&run, &problem);
    int status = is_ok ? report(&run, saved, slack_percent) : LKS_EXIT_USAGE;
    if (problem.size > 0)
        lks_report_error("%s", problem.bytes);
    lks_buffer_free(&problem);
    cJSON_Delete(saved);
    cJSON_Delete(run.rows);
    free(run.sizes.items);
    return status;
}

const lks_command lks_bench_command = {
    .name = "bench",
    .operands = "[DOC|DIR...]",
    .most_operands = SIZE_MAX,
    .summary = "Time the engine and the harness, beside other libraries",
    .details = "Without documents it uses generated ones of four sizes.",
    .options = {{"--only", "NAME,...", "take just these measures, and Expat's parse"},
                {"--elements", "N,...",
                 "sizes of generated documents (default: 50,500,5000,50000)"},
                {"--operations", "N",
                 "timed for each measure (default: 1000; 100000 for quick ones)"},
                {"--time", "DURATION", "after which a measure makes do with fewer (default: 3s)"},
                {"--tree-sitter", "FILE", "a shared library with tree-sitter's XML grammar"},
                {"--compare", "FILE", "exit 1 if slower than this saved output of --json"},
                {"--slack", "PERCENT", "by which a measure may grow (default: 25)"},
                {"--json", NULL, "print the rows as one JSON list"}},
    .run = bench,
};
