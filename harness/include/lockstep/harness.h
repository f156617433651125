/* Lockstep's command line, with your editor as its target. docs/adapters.md says what each ability
 * means and what is checked.
 *
 * Text is UTF-8 and offsets are bytes. Only `load` and `close` are required: what an editor can do
 * and show follows from which of the other functions it has. */
#ifndef LOCKSTEP_HARNESS_H
#define LOCKSTEP_HARNESS_H

#include <lockstep/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Takes the answer to one question, and copies what it is given. */
typedef struct lks_answer lks_answer;

/* For `source`, in as many pieces as you like; for `tree`, a text child of the open node. */
void lks_answer_text(lks_answer *answer, const char *bytes, size_t byte_count);

/* For `tree`: open a node, describe it, add its children, and close it. */
void lks_answer_open(lks_answer *answer, const char *name);
void lks_answer_attribute(lks_answer *answer, const char *name, const char *value);
void lks_answer_span(lks_answer *answer, lks_span span);
void lks_answer_box(lks_answer *answer, double left, double top, double right, double bottom);
void lks_answer_close(lks_answer *answer);

void lks_answer_diagnostic(lks_answer *answer, const char *message, lks_span span);

/* For `selection` and `hit`. Nodes are numbered from 0 in the order in which `tree` opens them. A
 * negative number is a node that is not in the tree. */
void lks_answer_node(lks_answer *answer, long number);

/* For `pixels`: the canvas as red, green, blue and straight alpha, top row first. */
void lks_answer_pixels(lks_answer *answer, const uint8_t *rgba, int width, int height);

typedef enum lks_pointer_event {
    LKS_POINTER_PRESS,
    LKS_POINTER_MOVE,
    LKS_POINTER_RELEASE
} lks_pointer_event;

typedef struct lks_load {
    const char *source; /* Ends in a NUL, and is only lent. */
    size_t byte_count;
    int width; /* Of the canvas. */
    int height;
    bool is_fresh; /* It is only going to be asked questions, beside the live one. */
} lks_load;

#define LKS_ADAPTER_VERSION 1

/* An action returns false if the editor refused it, and changed nothing. */
typedef struct lks_adapter {
    int version; /* LKS_ADAPTER_VERSION, which says how long this table is. */
    const char *name;

    /* Words with spaces between them, or NULL. */
    const char *commands; /* Those that `command` takes, such as "undo delete reorder". */
    const char *shows;    /* "spans" and "boxes", if the tree has them. */
    const char *promises; /* Such as "formatting xml". */

    void *(*load)(const lks_load *load); /* NULL if it refuses the source. */
    void (*close)(void *editor);

    bool (*edit)(void *editor, const lks_edit *edit);
    bool (*pointer)(void *editor, lks_pointer_event event, int x, int y, bool shift);
    bool (*view)(void *editor, double zoom, double pan_x, double pan_y);
    bool (*select)(void *editor, const long *numbers, size_t count);
    bool (*command)(void *editor, const char *name, const char *to); /* `to` may be NULL. */

    void (*source)(void *editor, lks_answer *answer);
    void (*tree)(void *editor, lks_answer *answer);
    void (*diagnostics)(void *editor, lks_answer *answer);
    void (*selection)(void *editor, lks_answer *answer);
    void (*hit)(void *editor, int x, int y, lks_answer *answer);
    void (*pixels)(void *editor, lks_answer *answer);
} lks_adapter;

/* Call this during an action, on its thread, to say what the editor did: its reparse scope, say, or
 * the code path that it took. Failures are grouped by the tags of their step, and shrinking keeps
 * them. The tag is copied. At any other time the call does nothing. */
void lks_harness_tag(const char *tag);

/* Run the command in `argv`, and return the exit status. With a NULL adapter this is `lockstep`
 * itself. It forks, so call it before starting any thread. */
int lks_harness_main(const lks_adapter *adapter, int argc, char **argv);

#ifdef __cplusplus
}
#endif

#endif
