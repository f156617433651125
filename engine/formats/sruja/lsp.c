/* A plan as a WorkspaceEdit of the Language Server Protocol. */
#include "base/fault.h"
#include "base/utf8.h"
#include "formats/sruja/workspace.h"

/* Lines and columns count from 0, and a column is a UTF-16 unit. */
typedef struct counter {
    const char *text;
    size_t offset;
    size_t line;
    size_t column;
} counter;

static void write_position(lks_buffer *json, counter *c, size_t offset)
{
    for (; c->offset < offset; c->offset++) {
        char byte = c->text[c->offset];
        bool is_astral = (unsigned char)byte >= 0xF0 && !LKS_FAULT("sruja-astral-column");
        if (byte == '\n' || (byte == '\r' && c->text[c->offset + 1] != '\n')) {
            c->line++;
            c->column = 0;
        } else if (!lks_utf8_is_continuation(byte)) {
            c->column += is_astral ? 2 : 1;
        }
    }
    lks_buffer_printf(json, "{\"line\":%zu,\"character\":%zu}", c->line, c->column);
}

static void write_edits(lks_buffer *json, const lks_sruja_file_plan *file)
{
    counter c = {.text = lks_buffer_string(&file->before)};
    for (size_t i = 0; i < file->edits.count; i++) {
        const lks_edit *edit = &file->edits.items[i];
        lks_buffer_printf(json, "%s{\"range\":{\"start\":", i > 0 ? "," : "");
        write_position(json, &c, edit->span.start_byte);
        lks_buffer_append_string(json, ",\"end\":");
        write_position(json, &c, edit->span.end_byte);
        lks_buffer_append_string(json, "},\"newText\":");
        lks_json_append_string(json, (lks_scan){edit->bytes, edit->bytes + edit->byte_count});
        lks_buffer_append_byte(json, '}');
    }
}

lks_status lks_sruja_plan_write_edits(const lks_sruja_plan *plan, lks_writer *writer, void *context)
{
    lks_sruja_workspace *workspace = plan->workspace;
    lks_buffer json = {.allocator = workspace->allocator};
    lks_buffer_append_string(&json, "{\"changes\":{");
    const char *separator = "";
    for (size_t i = 0; i < workspace->file_count; i++) {
        const lks_sruja_file *file = &workspace->files[i];
        if (plan->files[i].edits.count == 0)
            continue;
        lks_buffer_append_string(&json, separator);
        lks_json_append_string(&json, lks_scan_string(file->uri != NULL ? file->uri : file->name));
        lks_buffer_append_string(&json, ":[");
        write_edits(&json, &plan->files[i]);
        lks_buffer_append_byte(&json, ']');
        separator = ",";
    }
    lks_buffer_append_string(&json, "}}\n");
    return lks_sruja_deliver(workspace, &json, writer, context);
}
