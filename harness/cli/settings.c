/* The options that set how a script is played. */
#include <stdio.h>

#include "cli/cli.h"
#include "script/limits.h"

void lks_plant_fault(const lks_fault *fault, lks_script_settings *settings)
{
    enum {
        SHORT_STEP_SECONDS = 1,
#ifdef __SANITIZE_ADDRESS__
        FEW_MEGABYTES = 512 /* It holds on to 256 MB of what has been freed. */
#else
        FEW_MEGABYTES = 128
#endif
    };
    size_t length = strlen(settings->fault);
    snprintf(settings->fault + length, sizeof settings->fault - length, "%s%s",
             length > 0 ? "," : "", fault->name);
    if (strcmp(fault->invariant, "determinism") == 0)
        settings->plays_twice = true;
    if (strcmp(fault->invariant, "hang") == 0 && settings->step_seconds == 0)
        settings->step_seconds = SHORT_STEP_SECONDS;
    if (strcmp(fault->invariant, "memory") == 0 && settings->memory_megabytes == 0)
        settings->memory_megabytes = FEW_MEGABYTES;
}

static bool read_tolerance(const lks_arguments *arguments, lks_tolerance *tolerance)
{
    const char *text = lks_option_text(arguments, "--tolerance");
    if (text == NULL)
        return true;
    char *rest;
    *tolerance = (lks_tolerance){true, strtoull(text, &rest, 10), 0};
    if (rest[0] == ',' && lks_is_digit(rest[1]))
        tolerance->pixels = strtoull(rest + 1, &rest, 10);
    return (lks_is_digit(text[0]) && *rest == '\0' && tolerance->levels <= UINT8_MAX &&
            tolerance->pixels <= INT32_MAX) ||
           !lks_report_error("--tolerance takes LEVELS from 0 to 255, or LEVELS,PIXELS, not \"%s\"",
                             text);
}

bool lks_option_guards(const lks_arguments *arguments, lks_script_settings *settings)
{
    uint64_t megabytes = settings->memory_megabytes;
    bool is_ok = lks_option_duration(arguments, "--step-time", &settings->step_seconds) &&
                 lks_option_number(arguments, "--memory", 1, INT32_MAX, &megabytes);
    settings->memory_megabytes = megabytes;
    return is_ok && read_tolerance(arguments, &settings->tolerance);
}

static void plant(const lks_fault *fault, void *settings)
{
    lks_plant_fault(fault, settings);
}

bool lks_option_fault(const lks_arguments *arguments, lks_script_settings *settings)
{
    const char *name = lks_option_text(arguments, "--fault");
    if (name == NULL)
        return true;
    bool is_none = strcmp(name, "none") == 0;
    if (strlen(name) >= sizeof settings->fault)
        return !lks_report_error("--fault takes at most %zu characters of names",
                                 sizeof settings->fault - 1);
    if (!is_none && (name[0] == '\0' || !lks_visit_faults(name, NULL, NULL)))
        return !lks_report_error("unknown fault \"%s\"; `lockstep faults` lists them", name);
    settings->fault[0] = '\0';
    if (!is_none)
        lks_visit_faults(name, plant, settings);
    return true;
}

bool lks_option_limits(const lks_arguments *arguments, lks_limits *limits)
{
    const char *text = lks_option_text(arguments, "--limit");
    for (char *rest = (char *)text; rest != NULL; rest = *rest == ',' ? rest + 1 : NULL) {
        char *equals = rest + strcspn(rest, "=");
        size_t *limit = lks_limit_named(limits, (lks_scan){rest, equals});
        if (limit != NULL && *equals == '=' && lks_is_digit(equals[1]))
            *limit = lks_min(strtoull(equals + 1, &rest, 10), INT32_MAX);
        if (limit == NULL || *limit == 0 || (*rest != ',' && *rest != '\0')) {
            lks_buffer names = LKS_BUFFER;
            lks_list_limit_names(&names);
            lks_report_error("--limit takes NAME=N with N above 0, not \"%s\"; the names are %s",
                             text, names.bytes);
            lks_buffer_free(&names);
            return false;
        }
    }
    return true;
}

bool lks_option_settings(const lks_arguments *arguments, lks_script_settings *settings)
{
    if (lks_option_text(arguments, "--full-reparse") != NULL)
        settings->reparses_fully = true;
    if (lks_option_text(arguments, "--free-render") != NULL)
        settings->renders_freely = true;
    if (lks_option_text(arguments, "--twice") != NULL)
        settings->plays_twice = true;
    return lks_option_fault(arguments, settings) && lks_option_guards(arguments, settings) &&
           lks_option_limits(arguments, &settings->limits);
}
