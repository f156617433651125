#include "run/transport.h"

typedef struct script_head {
    lks_script_settings settings;
    bool is_text;
    size_t document_size;
} script_head;

void lks_send_script(lks_channel *channel, const lks_script *script)
{
    script_head head = {script->settings, script->is_text, script->document.size};
    lks_buffer bytes = LKS_BUFFER;
    lks_buffer_append(&bytes, (const char *)&head, sizeof head);
    lks_buffer_add(&bytes, lks_buffer_scan(&script->document));
    for (size_t i = 0; i < script->actions.count; i++)
        lks_action_print(&script->actions.items[i], &bytes);
    lks_channel_send(channel, bytes.bytes, bytes.size);
    lks_buffer_free(&bytes);
}

void lks_receive_actions(lks_scan received, lks_script *script)
{
    while (received.end > received.at && received.end[-1] != '\n')
        received.end--;
    lks_buffer text = LKS_BUFFER;
    lks_buffer problem = LKS_BUFFER;
    lks_script parsed = lks_script_make();
    lks_buffer_printf(&text, "{\"lockstep\":1,\"format\":\"%s\",\"source\":\"\"}\n",
                      lks_language_of(&script->settings)->name);
    lks_buffer_add(&text, received);
    /* These lines are our own, so only an editor that wrote over our memory can corrupt one. */
    bool is_whole = lks_script_parse("", lks_buffer_scan(&text), &parsed, &problem);
    for (size_t i = 0; i + (is_whole ? 0 : 1) < parsed.actions.count; i++)
        LKS_ADD(&script->actions, lks_action_copy(&parsed.actions.items[i]));
    lks_script_free(&parsed);
    lks_buffer_free(&problem);
    lks_buffer_free(&text);
}

bool lks_receive_script(lks_scan received, lks_script *script)
{
    script_head head;
    if (!lks_channel_take(&received, &head, sizeof head) ||
        lks_scan_length(received) < head.document_size)
        return false;
    lks_script_free(script);
    *script = lks_script_make();
    script->settings = head.settings;
    script->is_text = head.is_text;
    lks_buffer_append(&script->document, received.at, head.document_size);
    received.at += head.document_size;
    lks_receive_actions(received, script);
    return true;
}
