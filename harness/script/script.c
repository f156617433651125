#include "script/script.h"

#include "base/utf8.h"
#include "script/limits.h"

enum {
    DEFAULT_STEP_SECONDS = 30,
    DEFAULT_MEGABYTES = 4096
};

const lks_language *lks_language_of(const lks_script_settings *settings)
{
    return settings->language != NULL ? settings->language : &lks_svg_language;
}

double lks_step_limit(const lks_script_settings *settings)
{
    return settings->step_seconds > 0 ? settings->step_seconds : DEFAULT_STEP_SECONDS;
}

size_t lks_memory_limit(const lks_script_settings *settings)
{
    return settings->memory_megabytes > 0 ? settings->memory_megabytes : DEFAULT_MEGABYTES;
}

void lks_settings_overlay(lks_script_settings *settings, const lks_script_settings *given)
{
    lks_limits limits = given->limits;
    for (size_t i = 0; lks_limit_name(i) != NULL; i++) {
        lks_scan name = lks_scan_string(lks_limit_name(i));
        if (*lks_limit_named(&limits, name) != 0)
            *lks_limit_named(&settings->limits, name) = *lks_limit_named(&limits, name);
    }
    settings->reparses_fully = settings->reparses_fully || given->reparses_fully;
    settings->renders_freely = settings->renders_freely || given->renders_freely;
    settings->plays_twice = settings->plays_twice || given->plays_twice;
    if (given->step_seconds > 0)
        settings->step_seconds = given->step_seconds;
    if (given->memory_megabytes > 0)
        settings->memory_megabytes = given->memory_megabytes;
    if (given->tolerance.is_given)
        settings->tolerance = given->tolerance;
    if (given->fault[0] != '\0')
        memcpy(settings->fault, given->fault, sizeof settings->fault);
}

bool lks_is_script_text(lks_scan text)
{
    size_t length = lks_scan_length(text);
    return lks_utf8_valid_length(text.at, length) == length &&
           memchr(text.at, '\0', length) == NULL;
}

lks_script lks_script_make(void)
{
    return (lks_script){.document = LKS_BUFFER};
}

void lks_script_free(lks_script *script)
{
    for (size_t i = 0; i < script->actions.count; i++)
        lks_action_free(&script->actions.items[i]);
    free(script->actions.items);
    free(script->document_path);
    lks_buffer_free(&script->document);
    *script = lks_script_make();
}

lks_script lks_script_copy(const lks_script *script, size_t action_count)
{
    lks_script copy = lks_script_make();
    lks_buffer_set(&copy.document, lks_buffer_scan(&script->document));
    copy.is_text = script->is_text;
    copy.document_path = lks_xstrdup(script->document_path);
    copy.settings = script->settings;
    for (size_t i = 0; i < action_count; i++)
        LKS_ADD(&copy.actions, lks_action_copy(&script->actions.items[i]));
    return copy;
}
