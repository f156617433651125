/* A script that is written while it is made. The file is whole after every call, so that it holds
 * the action which kills an editor. A function that returns false has added to `problem`. */
#ifndef LKS_WINDOW_SCRIPT_WRITER_H
#define LKS_WINDOW_SCRIPT_WRITER_H

#include <sys/types.h>

#include "script/script.h"

typedef struct lks_script_writer {
    const char *path;
    int file;
    off_t last_line;
    off_t size;
} lks_script_writer;

/* Replace the file with `script`. Close the writer either way. */
bool lks_script_writer_open(lks_script_writer *writer, const char *path, const lks_script *script,
                            lks_buffer *problem);
void lks_script_writer_close(lks_script_writer *writer);

bool lks_script_writer_add(lks_script_writer *writer, const lks_action *action,
                           lks_buffer *problem);

/* Put `action` in place of the one that was last added. NULL takes that back. */
bool lks_script_writer_replace_last(lks_script_writer *writer, const lks_action *action,
                                    lks_buffer *problem);

#endif
