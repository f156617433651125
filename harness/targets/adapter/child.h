/* An adapter's process: lines to it and from it, within limits. What goes wrong raises a
 * malfunction. */
#ifndef LKS_TARGETS_ADAPTER_CHILD_H
#define LKS_TARGETS_ADAPTER_CHILD_H

#include <sys/types.h>

#include "targets/adapter/malfunction.h"

typedef struct lks_child {
    pid_t process; /* 0 while none runs. It leads a process group. */
    pid_t watchdog;
    int watchdog_pipe; /* When this closes, for whatever reason, the watchdog kills the group. */
    int input;
    int output;
    int error_output;
    lks_buffer unread; /* From its standard output. */
    lks_buffer errors; /* The end of its standard error. */
    int ending;        /* From waitpid(), once it has been stopped. */

    double latest_memory_check; /* At its memory. */

    lks_malfunction *malfunction;
    double seconds; /* For one answer. */
    size_t megabytes;
    bool is_starting; /* Output on standard error then counts as progress. */
    bool passes_errors_on;
} lks_child;

/* The command goes to /bin/sh. */
bool lks_child_start(lks_child *child, const char *command);

/* Send a line and take the line that answers it. `topic` is for messages. On failure the child has
 * been stopped. */
bool lks_child_ask(lks_child *child, const char *topic, lks_scan line, lks_buffer *answer);

/* Take a line that is still to come, without asking anything. False once the child has no more, or
 * soon after `start_time`. This may end its input, so stop it afterwards. */
bool lks_child_drain_line(lks_child *child, double start_time, lks_buffer *line);

/* End its input, give it `seconds` to exit, and kill what is left. True if it exited by itself. */
bool lks_child_stop(lks_child *child, double seconds);

#endif
