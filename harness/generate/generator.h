/* Seeded actions for any document. Each is chosen from the state that the one before it left, and
 * is concrete: a script of them replays without the generator. */
#ifndef LKS_GENERATE_GENERATOR_H
#define LKS_GENERATE_GENERATOR_H

#include "generate/donors.h"
#include "generate/pace.h"
#include "script/action.h"
#include "script/language.h"

/* What a user could see. */
typedef struct lks_situation {
    const lks_language *language;
    void *language_state;    /* What its checks keep. */
    bool has_tool;           /* The editor performs the language's own actions. */
    bool needs_valid_source; /* Little can be checked without it, so the run is paced. */
    lks_scan source;
    bool is_valid;
    lks_pixel canvas;
    double zoom;
    bool is_pressed;
    bool is_render_held;
    bool has_selection;
    size_t dirty_count;
    uint64_t unusable_actions; /* Bit k: the editor cannot do the lks_action_kind k. */
    lks_edit revert; /* Would put a dirty region back to its good bytes; no bytes if none. */

    size_t element_count;
    void *context;
    const char *(*element_id)(void *context, size_t ordinal); /* NULL if it has none. */
    lks_box (*element_box)(void *context, size_t ordinal);    /* On the canvas. */
    bool (*is_painted)(void *context, lks_pixel at);
} lks_situation;

/* An edit that is owed: the repair of a break, or the second half of a pair. */
typedef struct lks_pending_repair {
    lks_span span;
    char *text;
} lks_pending_repair;

typedef struct lks_repertoire lks_repertoire;
typedef struct lks_language_moves lks_language_moves;

struct lks_generator {
    lks_random *random;
    const lks_repertoire *repertoire;
    void *state; /* The repertoire's. */
    bool uses_tool;
    lks_move_table table;
    lks_mix mix;
    lks_pace pace;
    const lks_donors *donors;
    lks_strings donor_texts; /* Empty unless the repertoire has sampled them. */

    const lks_situation *now;
    double first_zoom;
    lks_pixel pointer;
    lks_action_kind previous_kind;
    size_t touched_offset;     /* Where the source last changed, or an element was last aimed at. */
    uint64_t awaited_commands; /* The kinds that the last action made a selection for. */
    bool has_fresh_group;
    lks_direction nudge_direction; /* This and the next: of the latest nudge. */
    bool was_nudge_long;
    unsigned undone_count; /* A guess at how many steps could be redone. */
    unsigned dirty_streak;
    unsigned tool_percent; /* Of moves that are the tool's own; 0 until it is drawn. */
    LKS_VECTOR(lks_pending_repair) pending_repairs;
    /* Owed once the action just made has run; its span counts from then. */
    lks_pending_repair next_repair;
};

/* `donors` may be NULL. */
lks_generator lks_generator_make(lks_random *random, const lks_situation *first,
                                 const lks_donors *donors);
void lks_generator_free(lks_generator *generator);

/* The caller owns the action. It is a `settle` if the editor can do nothing else. */
lks_action lks_generator_next(lks_generator *generator, const lks_situation *situation);

/* Report every change to the source, in order. */
void lks_generator_observe(lks_generator *generator, const lks_edit *delta);

#endif
