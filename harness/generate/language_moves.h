/* What a language gives the generator. The generator has the moves that hold for any language:
 * pointer, view, history and commands. A repertoire adds edits to those. */
#ifndef LKS_GENERATE_LANGUAGE_MOVES_H
#define LKS_GENERATE_LANGUAGE_MOVES_H

#include "generate/moves.h"
#include "script/language.h"

/* How places in the source relate to the elements on the canvas, which go by their ordinals. */
typedef struct lks_canvas_aim {
    size_t (*pick_ordinal)(lks_generator *generator);                    /* SIZE_MAX for none. */
    size_t (*ordinal_at)(const lks_generator *generator, size_t offset); /* Likewise. */
    size_t (*offset_of)(const lks_generator *generator, size_t ordinal); /* Likewise. */

    /* Each may be NULL. A plain selection is then made, and no `style` action. */
    lks_move_maker *select_group;
    lks_move_maker *select_siblings;
    lks_move_maker *select_linked;
    lks_move_maker *select_styled;
    lks_move_maker *choose_style;
} lks_canvas_aim;

/* Only `edits` is required. All randomness must come from `generator->random`. */
struct lks_repertoire {
    const lks_move_list *edits;
    const lks_move_list *paced_edits; /* More of them, for runs that are paced; see pace.h. */

    /* For `generator->state`. `look` comes before each action, with `generator->now` set. */
    void *(*open)(lks_generator *generator);
    void (*look)(lks_generator *generator);
    void (*close)(void *state);

    /* One edit that adds about this many bytes, and is likely to leave the source valid. */
    bool (*grow)(lks_generator *generator, size_t byte_count, lks_action *action);

    const lks_canvas_aim *aim; /* Without it, any element is as likely as another. */
};

struct lks_language_moves {
    const lks_repertoire *repertoire;

    /* Append a new document. May be NULL. */
    void (*generate_document)(lks_random *random, lks_buffer *text);

    /* The rest is for a target that has the language's tool, and may be left out otherwise. */

    /* Make one of the tool's actions, with lks_language_action_make; or a text edit that knows the
     * language, with lks_make_edit. `generator->now` has the state that the language's checks keep.
     */
    lks_move_maker *make_tool_move;
    const lks_repertoire *tool_repertoire; /* In place of the other. May be NULL. */
    const char *const *tokens;             /* Pieces of its syntax, to be typed anywhere. */
    size_t token_count;
};

/* tool_moves.c */
lks_move_maker lks_make_move_with_tool;

/* plain_edits.c: an edit that knows only lines, words and the language's tokens. */
lks_move_maker lks_make_plain_edit;

#endif
