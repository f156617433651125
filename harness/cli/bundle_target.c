#include "cli/bundle_target.h"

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
