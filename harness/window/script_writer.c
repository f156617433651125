#include "window/script_writer.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "support/process.h"

static bool fail(const lks_tape *tape, lks_buffer *problem)
{
    lks_buffer_printf(problem, "%s: cannot write: %s", tape->path, strerror(errno));
    return false;
}

bool lks_tape_open(lks_tape *tape, const char *path, const lks_script *script, lks_buffer *problem)
{
    *tape = (lks_tape){.path = path, .file = -1};
    /* A copy, since the script's offsets would not outlive an edit of the original. */
    char *copy_name =
        lks_xformat("%s-%s", lks_path_name(path), lks_path_name(script->document_path));
    bool is_written = lks_script_write(script, path, copy_name, problem);
    free(copy_name);
    if (!is_written)
        return false;
    tape->file = open(path, O_WRONLY | O_CLOEXEC);
    tape->size = tape->file >= 0 ? lseek(tape->file, 0, SEEK_END) : -1;
    return tape->size >= 0 || fail(tape, problem);
}

void lks_tape_close(lks_tape *tape)
{
    if (tape->file >= 0)
        close(tape->file);
}

bool lks_tape_add(lks_tape *tape, const lks_action *action, lks_buffer *problem)
{
    tape->last_line = tape->size;
    return lks_tape_amend(tape, action, problem);
}

bool lks_tape_amend(lks_tape *tape, const lks_action *action, lks_buffer *problem)
{
    lks_buffer line = LKS_BUFFER;
    if (action != NULL)
        lks_action_print(action, &line);
    bool is_ok = (lseek(tape->file, tape->last_line, SEEK_SET) >= 0 &&
                  lks_write_all(tape->file, line.bytes, line.size)) ||
                 fail(tape, problem);
    /* Half a line would spoil the rest. */
    tape->size = tape->last_line + (is_ok ? (off_t)line.size : 0);
    lks_buffer_free(&line);
    return (ftruncate(tape->file, tape->size) == 0 || (is_ok && fail(tape, problem))) && is_ok;
}
