/* A guided conversation with an adapter. Each probe has an outcome that is known for any editor,
 * and tests one thing, so that a problem points at its cause. */
#include <stdio.h>

#include "cli/doctor/doctor.h"
#include "cli/files/file_jobs.h"
#include "report/bundle/words.h"
#include "support/interruption.h"

static void print_abilities(const lks_target *target)
{
    static const struct {
        const char *heading;
        lks_capability first;
        lks_capability last;
    } groups[] = {{"can", LKS_CAN_EDIT, LKS_CAN_REORDER},
                  {"shows", LKS_SHOWS_SOURCE, LKS_SHOWS_BOXES},
                  {"promises", LKS_PROMISES_FORMATTING, LKS_PROMISES_DRAGS}};
    printf("ok       hello: %s", target->name);
    if (lks_target_renderer(target) != NULL)
        fputs("; a renderer", stdout);
    for (size_t g = 0; lks_target_renderer(target) == NULL && g < LKS_COUNT(groups); g++) {
        size_t count = 0;
        for (unsigned i = groups[g].first; i <= groups[g].last; i++) {
            if (!lks_target_has(target, (lks_capability)i))
                continue;
            if (count++ == 0)
                printf("; %s", groups[g].heading);
            printf("%s %s", count > 1 ? "," : "", lks_capability_name((lks_capability)i));
        }
    }
    putchar('\n');
}

static void print_applicable(const lks_target *target)
{
    fputs("No problem found. `stress` will check", stdout);
    const char *separator = " ";
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        if (lks_target_renderer(target) != NULL ? i != LKS_INVARIANT_MUTATIONS
                                                : !lks_invariant_applies(target, (lks_invariant)i))
            continue;
        printf("%s%s", separator, lks_invariant_name((lks_invariant)i));
        separator = ", ";
    }
    puts(".");
}

static bool read_document(const char *path, lks_buffer *text)
{
    lks_buffer file = LKS_BUFFER;
    lks_buffer problem = LKS_BUFFER;
    lks_encoding encoding;
    lks_error error;
    if (lks_read_file(path, &file, &problem)) {
        if (lks_decode_file(lks_buffer_scan(&file), &encoding, text, &error) != LKS_OK)
            lks_describe_error(&problem, path, &error);
        else if (!lks_is_script_text(lks_buffer_scan(text)))
            lks_buffer_printf(&problem, "%s: an adapter cannot be given the character U+0000",
                              path);
    }
    bool is_read = problem.size == 0;
    if (!is_read)
        lks_report_error("%s", problem.bytes);
    lks_buffer_free(&problem);
    lks_buffer_free(&file);
    return is_read;
}

/* False after reporting an error. */
static bool choose_document(const lks_arguments *arguments, lks_doctor *doctor)
{
    bool has_format = lks_option_text(arguments, "--format") != NULL;
    if (arguments->operand_count == 0) {
        doctor->settings.language = &lks_svg_language;
        lks_buffer_append_string(&doctor->document, lks_sample_drawing);
        return !has_format || !lks_report_error("--format needs a FILE");
    }
    if (lks_target_renderer(doctor->target) != NULL)
        return !lks_report_error("a renderer is tried on the sample drawing, and takes no FILE");
    doctor->path = arguments->operands[0];
    const lks_language *by_extension = lks_language_of_path(doctor->path);
    if (has_format)
        doctor->settings.language = lks_option_language(arguments, doctor->path);
    else
        doctor->settings.language =
            by_extension != NULL ? by_extension : doctor->target->default_language;
    return doctor->settings.language != NULL && read_document(doctor->path, &doctor->document);
}

static void run_probes(lks_doctor *doctor)
{
    const lks_target *target = doctor->target;
    if (lks_bridge_is_greeted(target)) {
        print_abilities(target);
        lks_strings greeting = lks_transcript_take();
        lks_transcript_print(doctor, &greeting, false);
        lks_strings_free(&greeting);
    }
    bool is_renderer = lks_target_renderer(target) != NULL;
    if (!(is_renderer ? lks_probe_renderer(doctor) : lks_probe_text(doctor))) {
        lks_doctor_skip(doctor, "everything else", "it starts with a load");
        return;
    }
    if (!is_renderer)
        lks_probe_drawing(doctor);
    if (lks_transcript_bad_tags() != NULL)
        printf("note     \"tags\":%s is ignored: tags are a list of strings\n",
               lks_transcript_bad_tags());
    if (!lks_bridge_stop(target)) {
        puts("PROBLEM  the end of input\n  the adapter did not exit, and was killed");
        doctor->problem_count++;
    }
}

static int conclude(const lks_doctor *doctor)
{
    if (lks_interruption() != 0)
        return LKS_EXIT_SIGNAL + lks_interruption();
    if (doctor->problem_count > 0) {
        printf("%zu problem%s.\n", doctor->problem_count, lks_plural(doctor->problem_count));
        return LKS_EXIT_FAILED;
    }
    if (doctor->untried_count > 0)
        printf("%zu probe%s could not be tried.\n", doctor->untried_count,
               lks_plural(doctor->untried_count));
    print_applicable(doctor->target);
    return LKS_EXIT_HELD;
}

static int run_doctor(const lks_arguments *arguments)
{
    if (!arguments->target->is_external)
        return lks_report_error("doctor needs --target COMMAND");
    lks_doctor doctor = {.target = arguments->target,
                         .document = LKS_BUFFER,
                         .is_verbose = lks_option_text(arguments, "--verbose") != NULL};
    int status = LKS_EXIT_USAGE;
    if (lks_option_guards(arguments, &doctor.settings) && choose_document(arguments, &doctor)) {
        run_probes(&doctor);
        status = conclude(&doctor);
    }
    lks_buffer_free(&doctor.document);
    return status;
}

const lks_command lks_doctor_command = {
    .name = "doctor",
    .operands = "[FILE]",
    .most_operands = 1,
    .summary = "Try an adapter, and say what is wrong with it",
    .details = "It tries each ability on FILE, or else on a small SVG drawing, and shows the "
               "messages\nwhere one goes wrong.",
    .options = {LKS_TARGET_OPTIONS, LKS_FORMAT_OPTION, {"--verbose", NULL, "show every message"}},
    .tap = lks_transcript_add,
    .run = run_doctor,
};
