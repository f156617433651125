#include "script/script.h"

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
    copy.document_path = lks_sure_string(script->document_path);
    copy.settings = script->settings;
    for (size_t i = 0; i < action_count; i++)
        LKS_ADD(&copy.actions, lks_action_copy(&script->actions.items[i]));
    return copy;
}
