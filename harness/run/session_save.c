/* The folder under TMPDIR in which a session saves.
 *
 * When a save fails, the editor's word cannot say whose fault that is. So we write the same bytes
 * beside its file, as a control. If that fails too the folder is at fault, and there is no verdict.
 */
#include <errno.h>
#include <fcntl.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "run/session_steps.h"
#include "support/process.h"

/* With less than this left, other jobs fill and free the disk between the save and the control. */
enum {
    FEWEST_SPARE_BYTES = 1 << 20
};

static const char *temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder != NULL && folder[0] != '\0' ? folder : "/tmp";
}

static bool give_up(lks_session *session, int cause)
{
    lks_set_error(&session->mistake, "cannot save under TMPDIR (%.100s): %s", temporary_folder(),
                  strerror(cause));
    session->mistake.position.line = session->action != NULL ? session->action->line : 0;
    session->state = LKS_SESSION_MISTAKE;
    return false;
}

bool lks_session_make_save_path(lks_session *session)
{
    char *folder = lks_xformat("%s/lockstep-XXXXXX", temporary_folder());
    if (mkdtemp(folder) == NULL) {
        give_up(session, errno);
        free(folder);
        return false;
    }
    session->save_folder = folder;
    session->save_path = lks_xformat("%s/saved", folder);
    return true;
}

/* Returns 0, or the errno. */
static int write_control(const char *folder, const lks_buffer *bytes)
{
    char *path = lks_xformat("%s/control", folder);
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    bool is_written =
        file >= 0 && lks_write_all(file, lks_buffer_string(bytes), bytes->size) && fsync(file) == 0;
    int cause = is_written ? 0 : errno;
    if (file >= 0 && close(file) != 0 && cause == 0)
        cause = errno;
    unlink(path);
    free(path);
    return cause;
}

static bool is_nearly_full(const char *folder)
{
    struct statvfs disk;
    return statvfs(folder, &disk) == 0 && disk.f_blocks > 0 &&
           (uint64_t)disk.f_bavail * disk.f_frsize < FEWEST_SPARE_BYTES;
}

bool lks_session_require_room(lks_session *session)
{
    const lks_checker *checker = session->checker;
    if (checker->outcome.refusal != LKS_ERROR_IO || session->save_folder == NULL)
        return true;
    lks_buffer bytes = LKS_BUFFER;
    session->target->files->encode(checker->editor, &bytes);
    int cause = write_control(session->save_folder, &bytes);
    lks_buffer_free(&bytes);
    if (cause == 0 && is_nearly_full(session->save_folder))
        cause = ENOSPC;
    return cause == 0 || give_up(session, cause);
}
