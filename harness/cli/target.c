/* Which editor a command drives. */
#include "campaign/triage/known.h"
#include "cli/cli.h"
#include "targets/adapter/adapted.h"

/* They would be ignored, and a lane that checks less than it says is worse than none. */
static bool require_fitting_options(const lks_arguments *arguments, bool is_external)
{
    static const char *const engine_options[] = {"--fault", "--limit", "--full-reparse",
                                                 "--free-render"};
    if (!is_external)
        return lks_option_text(arguments, "--tolerance") == NULL ||
               !lks_report_error(
                   "--tolerance is for outside editors; the built-in one must be exact");
    for (size_t i = 0; i < LKS_COUNT(engine_options); i++) {
        const char *name = engine_options[i];
        const char *value =
            lks_has_option(arguments->command, name) ? lks_option_text(arguments, name) : NULL;
        if (value != NULL && strcmp(value, "none") != 0)
            return !lks_report_error("%s is for the built-in editor alone", name);
    }
    return true;
}

/* `*open` stays NULL if no option chooses a kind of target. False after reporting an error. */
static bool find_kind(lks_arguments *arguments, lks_target_opener **open)
{
#define KIND(option, value, help, opener) {option, opener},
    static const struct {
        const char *option;
        lks_target_opener *open;
    } kinds[] = {LKS_TARGET_KINDS(KIND)};
#undef KIND
    for (size_t i = 0; i < LKS_COUNT(kinds); i++) {
        if (lks_option_text(arguments, kinds[i].option) == NULL)
            continue;
        if (*open != NULL)
            return !lks_report_error("give only one of %s and %s", arguments->target_option,
                                     kinds[i].option);
        arguments->target_option = kinds[i].option;
        *open = kinds[i].open;
    }
    return true;
}

static const lks_target *choose_target(lks_arguments *arguments, lks_adapted *linked,
                                       lks_buffer *problem)
{
    lks_target_opener *open = NULL;
    lks_script_settings limits = {0};
    if (!find_kind(arguments, &open) ||
        !require_fitting_options(arguments, open != NULL || arguments->adapter != NULL) ||
        !lks_option_guards(arguments, &limits))
        return NULL;
    if (open != NULL) {
        const char *option = arguments->target_option;
        lks_target_request request = {option, lks_option_text(arguments, option), &limits,
                                      arguments->command->tap};
        return open(&request, problem);
    }
    if (arguments->adapter == NULL) {
        lks_builtin_target.editing->prepare();
        return &lks_builtin_target;
    }
    lks_capabilities capabilities;
    lks_buffer cause = LKS_BUFFER;
    bool is_sound = lks_capabilities_of_adapter(arguments->adapter, &capabilities, &cause);
    if (!is_sound)
        lks_buffer_printf(problem, "the program's lks_adapter is wrong: %s", cause.bytes);
    lks_buffer_free(&cause);
    return is_sound ? lks_adapt(linked, arguments->adapter, capabilities) : NULL;
}

static const char *option_if_offered(const lks_arguments *arguments, const char *name)
{
    return lks_has_option(arguments->command, name) ? lks_option_text(arguments, name) : NULL;
}

static bool open_baseline(lks_arguments *arguments, lks_buffer *problem)
{
    const char *command = option_if_offered(arguments, "--baseline");
    lks_script_settings limits = {0};
    if (command == NULL || !lks_option_guards(arguments, &limits))
        return command == NULL;
    arguments->baseline =
        lks_bridge_open(&(lks_target_request){"--baseline", command, &limits, NULL}, problem);
    if (arguments->baseline == NULL)
        return false;
    /* One that cannot start would share no failure, and make them all look new. */
    if (!lks_bridge_is_greeted(arguments->baseline)) {
        lks_buffer_printf(problem, "--baseline: %s",
                          lks_target_malfunction(arguments->baseline)->message);
        return false;
    }
    /* Each job starts its own, and only once it has a failure to ask about. */
    lks_target_release(arguments->baseline);
    return true;
}

static bool play_known_seeds(lks_arguments *arguments, const char *folder, lks_buffer *problem)
{
    lks_strings fixed = {0};
    bool is_ok =
        lks_play_known_seeds(arguments->target, folder, &arguments->known, &fixed, problem);
    for (size_t i = 0; i < fixed.count; i++)
        lks_report_error("%s no longer fails as it did, so that failure is not known any more",
                         fixed.items[i]);
    lks_strings_free(&fixed);
    return is_ok;
}

int lks_run_with_target(lks_arguments *arguments)
{
    const lks_command *command = arguments->command;
    if (!lks_has_option(command, "--target"))
        return command->run(arguments);

    const char *known = option_if_offered(arguments, "--known");
    bool has_seeds = known != NULL && lks_is_folder(known);
    lks_buffer problem = LKS_BUFFER;
    lks_adapted linked = {0};
    int status = LKS_EXIT_USAGE;
    if (known == NULL || has_seeds || lks_read_known(known, &arguments->known, &problem))
        arguments->target = choose_target(arguments, &linked, &problem);
    if (arguments->target != NULL && open_baseline(arguments, &problem) &&
        (!has_seeds || play_known_seeds(arguments, known, &problem)))
        status = command->run(arguments);
    if (problem.size > 0)
        lks_report_error("%s", problem.bytes);
    lks_target_destroy(arguments->baseline);
    lks_target_destroy(arguments->target);
    lks_strings_free(&arguments->known);
    lks_buffer_free(&problem);
    return status;
}
