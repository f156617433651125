/* One line of a script after its header: an action or an expectation, as data. */
#ifndef LKS_SCRIPT_ACTION_H
#define LKS_SCRIPT_ACTION_H

#include <lockstep/gestures.h>

#include "support/files.h"
#include "support/json.h"

typedef enum lks_action_kind {
    LKS_DO_CLICK,
    LKS_DO_SELECT,
    LKS_DO_DRAG,
    LKS_DO_PRESS,
    LKS_DO_MOVE,
    LKS_DO_RELEASE,
    LKS_DO_CANCEL,
    LKS_DO_ZOOM,
    LKS_DO_PAN,
    LKS_DO_TYPE,
    LKS_DO_BACKSPACE,
    LKS_DO_REPLACE,
    LKS_DO_DELETE,
    LKS_DO_UNDO,
    LKS_DO_REDO,
    LKS_DO_SAVE,
    LKS_DO_HOLD_RENDER,
    LKS_DO_SETTLE,
    LKS_DO_COMPLETE,

    /* Commands: each ends a drag that is under way. */
    LKS_DO_MARQUEE,
    LKS_DO_NUDGE,
    LKS_DO_RESIZE,
    LKS_DO_ROTATE,
    LKS_DO_STYLE,
    LKS_DO_COPY,
    LKS_DO_CUT,
    LKS_DO_PASTE,
    LKS_DO_DUPLICATE,
    LKS_DO_INSERT,
    LKS_DO_REORDER,
    LKS_DO_GROUP,
    LKS_DO_UNGROUP,

    LKS_DO_LANGUAGE, /* One of the actions of the document's format. */

    LKS_EXPECT_SELECTED,
    LKS_EXPECT_SOURCE,
    LKS_EXPECT_SCOPE,
    LKS_EXPECT_DIAGNOSTICS,
    LKS_EXPECT_PIXEL,
    LKS_EXPECT_HIT,
    LKS_EXPECT_BOUNDS,
    LKS_EXPECT_REFUSED,
    LKS_EXPECT_PATCHES,
    LKS_ACTION_KIND_COUNT
} lks_action_kind;

enum {
    LKS_INPUT_KIND_COUNT = LKS_EXPECT_SELECTED
};

typedef enum lks_direction {
    LKS_LEFT,
    LKS_RIGHT,
    LKS_UP,
    LKS_DOWN
} lks_direction;

typedef struct lks_pixel {
    int x;
    int y;
} lks_pixel;

/* An optional whole number. */
typedef struct lks_count {
    bool is_given;
    size_t value;
} lks_count;

/* Owns its strings, which are NULL when absent. Each kind uses the fields that schema.c lists. */
typedef struct lks_action {
    lks_action_kind kind;
    size_t line; /* In the file that it was read from, or 0. */

    lks_pixel at;
    lks_pixel by;
    double factor;
    double degrees;
    int choice; /* An lks_direction, lks_order or lks_shape_kind. */
    bool flag;
    char *id; /* Stands in for `at`. */
    lks_strings ids;

    char *text;
    char *find; /* Stands in for `offset` or `range`. */
    char *lacks;
    char *property;
    lks_count offset;
    lks_span range;
    lks_count count;
    lks_count value_count;
    lks_box box;

    const char *verb; /* Of LKS_DO_LANGUAGE: borrowed from the format's table of actions. */
    cJSON *fields;    /* Of the same: an object, without "do". */
} lks_action;

#define LKS_KIND_BIT(kind) (UINT64_C(1) << (unsigned)(kind))

/* What needs no canvas, whatever the format. */
#define LKS_TEXT_KINDS                                                                             \
    (LKS_KIND_BIT(LKS_DO_TYPE) | LKS_KIND_BIT(LKS_DO_BACKSPACE) | LKS_KIND_BIT(LKS_DO_REPLACE) |   \
     LKS_KIND_BIT(LKS_DO_UNDO) | LKS_KIND_BIT(LKS_DO_REDO) | LKS_KIND_BIT(LKS_DO_SAVE))

static inline bool lks_is_expectation(lks_action_kind kind)
{
    return kind >= LKS_EXPECT_SELECTED;
}

static inline bool lks_is_text_action(lks_action_kind kind)
{
    return kind == LKS_DO_TYPE || kind == LKS_DO_BACKSPACE || kind == LKS_DO_REPLACE ||
           kind == LKS_DO_COMPLETE;
}

static inline bool lks_is_pointer_action(lks_action_kind kind)
{
    return kind == LKS_DO_CLICK || (kind >= LKS_DO_DRAG && kind <= LKS_DO_RELEASE);
}

static inline bool lks_is_command(lks_action_kind kind)
{
    return kind >= LKS_DO_MARQUEE && kind <= LKS_DO_UNGROUP;
}

/* One that rewrites the selection's transforms. */
static inline bool lks_is_motion(lks_action_kind kind)
{
    return kind >= LKS_DO_NUDGE && kind <= LKS_DO_ROTATE;
}

/* One that adds elements, or moves them in the tree. */
static inline bool lks_is_arrangement(lks_action_kind kind)
{
    return kind >= LKS_DO_PASTE && kind <= LKS_DO_UNGROUP;
}

/* It takes `fields`, and keeps them as a script would read them back. `verb` must last. */
lks_action lks_language_action_make(const char *verb, cJSON *fields);

/* What follows "do" or "expect" in a script. */
const char *lks_action_name(const lks_action *action);

lks_action lks_action_copy(const lks_action *action);
void lks_action_free(lks_action *action);

/* As scripts and summaries spell it: "AttributeValue" and so on. */
const char *lks_scope_name(lks_scope scope);

#endif
