/* A script that is written while it is made. The file is whole after every call, so that it holds
 * the action which kills an editor. A function that returns false has added to `problem`. */
#ifndef LKS_WINDOW_SCRIPT_WRITER_H
#define LKS_WINDOW_SCRIPT_WRITER_H

#include <sys/types.h>

#include "script/script.h"

typedef struct lks_tape {
    const char *path;
    int file;
    off_t last_line;
    off_t size;
} lks_tape;

/* Replace the file with `script`. Close the tape either way. */
bool lks_tape_open(lks_tape *tape, const char *path, const lks_script *script, lks_buffer *problem);
void lks_tape_close(lks_tape *tape);

bool lks_tape_add(lks_tape *tape, const lks_action *action, lks_buffer *problem);

/* Put `action` in place of the one that was last added. NULL takes that back. */
bool lks_tape_amend(lks_tape *tape, const lks_action *action, lks_buffer *problem);

#endif
