#include "window/script_writer.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "support/process.h"

static bool fail(const lks_script_writer *writer, lks_buffer *problem)
{
    lks_buffer_printf(problem, "%s: cannot write: %s", writer->path, strerror(errno));
    return false;
}

bool lks_script_writer_open(lks_script_writer *writer, const char *path, const lks_script *script,
                            lks_buffer *problem)
{
    *writer = (lks_script_writer){.path = path, .file = -1};
    /* A copy, since the script's offsets would not outlive an edit of the original. */
    char *copy_name =
        lks_xformat("%s-%s", lks_path_name(path), lks_path_name(script->document_path));
    bool is_written = lks_script_write(script, path, copy_name, problem);
    free(copy_name);
    if (!is_written)
        return false;
    writer->file = open(path, O_WRONLY | O_CLOEXEC);
    writer->size = writer->file >= 0 ? lseek(writer->file, 0, SEEK_END) : -1;
    return writer->size >= 0 || fail(writer, problem);
}

void lks_script_writer_close(lks_script_writer *writer)
{
    if (writer->file >= 0)
        close(writer->file);
}

bool lks_script_writer_add(lks_script_writer *writer, const lks_action *action, lks_buffer *problem)
{
    writer->last_line = writer->size;
    return lks_script_writer_replace_last(writer, action, problem);
}

bool lks_script_writer_replace_last(lks_script_writer *writer, const lks_action *action,
                                    lks_buffer *problem)
{
    lks_buffer line = LKS_BUFFER;
    if (action != NULL)
        lks_action_print(action, &line);
    bool is_ok = (lseek(writer->file, writer->last_line, SEEK_SET) >= 0 &&
                  lks_write_all(writer->file, line.bytes, line.size)) ||
                 fail(writer, problem);
    /* Half a line would corrupt the rest. */
    writer->size = writer->last_line + (is_ok ? (off_t)line.size : 0);
    lks_buffer_free(&line);
    return (ftruncate(writer->file, writer->size) == 0 || (is_ok && fail(writer, problem))) &&
           is_ok;
}
