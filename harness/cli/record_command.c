#include <stdio.h>

#include "cli/failures.h"
#include "report/bundle/description.h"
#include "report/bundle/words.h"
#include "shrink/shrink.h"
#include "support/interruption.h"
#include "window/recorder.h"

static bool read_document(const char *path, lks_script *script, lks_buffer *problem)
{
    script->document_path = lks_xstrdup(path);
    script->settings.language = lks_language_of_path(path);
    if (!lks_read_file(path, &script->document, problem))
        return false;
    /* It goes into the script itself if saving it from there would write the same bytes. */
    lks_scan bytes = lks_buffer_scan(&script->document);
    lks_encoding encoding;
    lks_buffer text = LKS_BUFFER;
    script->is_text = lks_decode_file(bytes, &encoding, &text, &(lks_error){0}) == LKS_OK &&
                      lks_buffer_equals(&text, &script->document) && lks_is_script_text(bytes) &&
                      strcasecmp(encoding.name, "UTF-8") == 0;
    lks_buffer_free(&text);
    return true;
}

static int report_failure(const lks_arguments *arguments, const char *origin,
                          const lks_script *script, const lks_finding *finding, lks_buffer *problem)
{
    lks_bundle bundle = {.provenance = {.origin = lks_xstrdup(origin)},
                         .original = lks_script_copy(script, script->actions.count)};
    const char *name = lks_path_name(origin);
    char *folder = lks_xformat("%s/%s-%.*s", lks_output_folder(arguments), finding->invariant,
                               (int)strcspn(name, "."), name);
    lks_buffer description = LKS_BUFFER;
    lks_file_failure(
        arguments, finding,
        &(lks_filing){
            .bundle = &bundle, .folder = folder, .description = &description, .problem = problem});
    fputs(lks_buffer_string(&description), stdout);
    lks_buffer_free(&description);
    free(folder);
    lks_bundle_free(&bundle);
    return LKS_EXIT_FAILED;
}

/* By what is in the file, which is what the user is left with. */
static int judge_recording(const lks_arguments *arguments, const char *path,
                           const lks_finding *finding, lks_buffer *problem)
{
    lks_script script = lks_script_make();
    int status = LKS_EXIT_USAGE;
    if (lks_script_read(path, &script, problem)) {
        size_t count = script.actions.count;
        printf("Recorded %zu action%s in %s.\n", count, lks_plural(count), path);
        /* The window and the editor share a process, and either may have been its end. */
        if (finding->is_fatal &&
            lks_try_once(arguments->target, &script).state != LKS_SESSION_FAILED)
            lks_report_lost_window(finding, problem);
        else if (finding->state == LKS_SESSION_FAILED)
            status = report_failure(arguments, path, &script, finding, problem);
        else
            status = LKS_EXIT_HELD;
    }
    lks_script_free(&script);
    return status;
}

static int record_document(const lks_arguments *arguments, lks_script *script, const char *path,
                           lks_buffer *problem)
{
    /* A document that does not load gets no window, and replaces no script. */
    lks_finding finding = lks_try_once(arguments->target, script);
    script->settings = finding.settings;
    if (finding.state == LKS_SESSION_FAILED)
        return report_failure(arguments, script->document_path, script, &finding, problem);
    if (finding.state == LKS_SESSION_MISTAKE)
        return lks_report_error("%s", finding.message);

    lks_catch_interruptions();
    if (!lks_record_in_window(arguments->target, script, path, &finding, problem))
        return LKS_EXIT_USAGE;
    if (finding.has_opened)
        return judge_recording(arguments, path, &finding, problem);
    lks_report_lost_window(&finding, problem);
    return LKS_EXIT_USAGE;
}

static int record(const lks_arguments *arguments)
{
    const char *document = arguments->operands[0];
    const char *path = lks_option_text(arguments, "-o");
    if (path == NULL)
        return lks_report_error("record needs -o SCRIPT");
    lks_script script = lks_script_make();
    lks_buffer problem = LKS_BUFFER;
    int status = LKS_EXIT_USAGE;
    if (lks_option_fault(arguments, &script.settings) &&
        lks_option_guards(arguments, &script.settings) &&
        lks_option_limits(arguments, &script.settings.limits) &&
        read_document(document, &script, &problem))
        status = record_document(arguments, &script, path, &problem);
    if (problem.size > 0)
        lks_report_error("%s", problem.bytes);
    lks_buffer_free(&problem);
    lks_script_free(&script);
    return status;
}

const lks_command lks_record_command = {
    .name = "record",
    .operands = "DOC",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Edit a document in a window, and write what you do as a script",
    .details =
        "Every step is checked, and a failure is shrunk into a bundle. DOC is never changed.",
    .options = {{"-o", "SCRIPT", "the file to write, an action at a time"},
                LKS_FAULT_OPTION,
                LKS_LIMIT_OPTION,
                LKS_TARGET_OPTIONS,
                LKS_OUT_OPTION},
    .run = record,
};
