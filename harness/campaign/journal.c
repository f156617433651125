#include "campaign/journal.h"

#include <fcntl.h>
#include <unistd.h>

#include "support/process.h"

static int create(const char *path)
{
    const int flags = O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC;
    int file = open(path, flags, 0666);
    if (file >= 0)
        return file;
    lks_buffer problem = LKS_BUFFER;
    char *folder = lks_path_beside(path, ".");
    lks_make_folder(folder, &problem);
    free(folder);
    lks_buffer_free(&problem);
    return open(path, flags, 0666);
}

int lks_journal_begin(const char *path, const lks_script *script)
{
    /* A file is named and not copied: it may be large, and most runs are soon forgotten. */
    char *document = script->is_text ? NULL : realpath(script->document_path, NULL);
    int file = script->is_text || document != NULL ? create(path) : -1;
    lks_buffer text = LKS_BUFFER;
    lks_script_print(script, document != NULL ? document : "", &text);
    if (file >= 0 && !lks_write_all(file, text.bytes, text.size)) {
        close(file);
        file = -1;
    }
    lks_buffer_free(&text);
    free(document);
    return file;
}
