#include "cli/bundle_target.h"

#include "report/bundle/words.h"

/* As after a copy that was cut short. It would pass, and seem to be fixed. */
static void warn_if_short(const char *folder, const char *name, const lks_script *script,
                          const cJSON *recorded_count)
{
    size_t count = script->actions.count;
    if (lks_json_is_count(recorded_count) && count < (size_t)recorded_count->valueint)
        lks_report_error(
            "warning: %s/%s has %zu action%s, but the manifest says %d; it may have been "
            "cut short",
            folder, name, count, lks_plural(count), recorded_count->valueint);
}

bool lks_open_bundle(const char *folder, lks_bundle *bundle, lks_buffer *problem)
{
    if (!lks_bundle_read(folder, bundle, problem))
        return false;
    warn_if_short(folder, "script.jsonl", &bundle->shrunk,
                  lks_json_member(bundle->manifest, "actions"));
    warn_if_short(folder, "original.jsonl", &bundle->original,
                  lks_json_member(bundle->manifest, "original_actions"));
    return true;
}

bool lks_require_its_target(const lks_arguments *arguments, const char *path,
                            const lks_bundle *bundle, lks_buffer *problem)
{
    enum {
        SHOWN_BYTES = 60
    };
    const char *name = bundle->outside_name;
    /* An adapter that cannot even start says nothing about a failure of one that could. */
    if (!lks_bridge_is_greeted(arguments->target) &&
        (name == NULL || strcmp(name, arguments->target->name) != 0)) {
        lks_buffer_printf(problem, "--target: %s",
                          lks_target_malfunction(arguments->target)->message);
        return false;
    }
    if (name == NULL || arguments->target->is_external)
        return true;
    lks_buffer_printf(problem, "%s: it was recorded from the editor \"", path);
    lks_buffer_append_visible(problem, name, strlen(name), SHOWN_BYTES);
    lks_buffer_append_string(problem, "\"; give the command for its adapter with --target");
    return false;
}

int lks_with_bundle(const lks_arguments *arguments, lks_bundle_user *use)
{
    lks_bundle bundle;
    lks_buffer problem = LKS_BUFFER;
    int status = LKS_EXIT_USAGE;
    if (lks_open_bundle(arguments->operands[0], &bundle, &problem) &&
        lks_require_its_target(arguments, arguments->operands[0], &bundle, &problem))
        status = use(arguments, &bundle, &problem);
    if (problem.size > 0)
        lks_report_error("%s", problem.bytes);
    lks_buffer_free(&problem);
    lks_bundle_free(&bundle);
    return status;
}

void lks_suggest_command(const lks_arguments *arguments, const lks_command *command,
                         const char *flag, lks_buffer *text)
{
    const char *folder = arguments->operands[0];
    lks_buffer_append_string(text, "  ");
    lks_append_shown_shell_word(text, arguments->program);
    lks_buffer_printf(text, " %s %s", command->name, folder[0] == '-' ? "./" : "");
    lks_append_shown_shell_word(text, folder);
    if (flag != NULL)
        lks_buffer_printf(text, " %s", flag);
    for (size_t i = 0; i < arguments->given.count; i++) {
        const lks_given_option *given = &arguments->given.items[i];
        if (given->option->value == NULL || !lks_has_option(command, given->option->name))
            continue;
        lks_buffer_printf(text, " %s ", given->option->name);
        lks_append_shown_shell_word(text, given->value);
    }
    lks_buffer_append_byte(text, '\n');
}
