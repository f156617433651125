/* The parts of the built-in editor. None of them splices source: the pane sends intents and mirrors
 * deltas, and the select tool makes DOM calls. */
#ifndef LKS_TARGETS_BUILTIN_EDITOR_H
#define LKS_TARGETS_BUILTIN_EDITOR_H

/* Those headers take longer to read than all the rest, and nothing here uses them. */
#define SDL_DISABLE_IMMINTRIN_H
#include <SDL.h>

#include <lockstep/lockstep.h>

#include "targets/builtin/builtin.h"

typedef struct lks_pane {
    lks_buffer text;
    uint64_t version;
    lks_anchor *mark; /* The selected text runs from here to the caret. */
    lks_anchor *caret;
    bool is_typing; /* The latest undo step is this run of keys. */
    lks_highlighter *highlighter;
    lks_highlighter *reference_highlighter;
} lks_pane;

typedef struct lks_select_tool {
    lks_node_ids selection;
    bool is_pressed;
    bool has_moved;
    lks_node_ids grabbed;
    lks_node_id clicked; /* Becomes the whole selection if the pointer never moves. */
    lks_point origin;    /* On the page, so that it holds through a zoom or a pan. */
    lks_pixel pointer;
} lks_select_tool;

/* A tool that takes the next stroke of the pointer, and then gives way to the select tool. */
typedef struct lks_stroke_tool {
    bool is_chosen;
    lks_action_kind kind; /* A marquee, a resize or an insertion. */
    lks_shape_kind shape;
    lks_pixel from;
} lks_stroke_tool;

/* It paints only while the editor settles, so the script decides every race. A free one has a
 * thread that paints each frame as soon as it is begun, and a hold only keeps that from being
 * shown. */
typedef struct lks_render_worker {
    SDL_Thread *thread;
    SDL_sem *has_work;
    SDL_sem *is_done;
    lks_frame *frame; /* In flight. */
    uint64_t frame_version;
    lks_status status;
    bool is_painting; /* `frame` and `status` are the thread's until `is_done` is taken. */
    bool is_held;
    bool is_free;
} lks_render_worker;

struct lks_editor {
    lks_document *document;
    lks_scene *scene;
    lks_document_options options;
    lks_editor *original; /* Set in a fresh load, which has nothing below. */

    lks_pixel size;
    lks_view view;
    lks_canvas *canvas;
    lks_canvas *reference_canvas;
    lks_pane pane;
    lks_select_tool tool;
    lks_stroke_tool stroke;
    const lks_language_tool *language_tool; /* NULL for SVG. */
    void *tool_state;
    lks_clipboard *clipboard; /* May be NULL. */
    lks_render_worker worker;
    Uint16 modifiers;
    char *save_path;
    lks_outcome outcome;
    lks_error refusal; /* The outcome's reason. */
    lks_patch_stream *stream;
    lks_patch_report patches;
    LKS_VECTOR(lks_dirty_region) dirty_regions;
};

/* What SDL has no event for: widgets, a pinch, and the script's hold on the renderer. */
typedef enum lks_user_event {
    LKS_EVENT_SELECT_TEXT,  /* data1: const lks_span* */
    LKS_EVENT_SELECT_NODES, /* data1: const lks_node_ids* */
    LKS_EVENT_PINCH, /* data1: const double*, the factor, about the pointer's place in data2 */
    LKS_EVENT_CHOOSE_FILE, /* data1: const char* */
    LKS_EVENT_CHOOSE_TOOL, /* This and the next four: data1 is the const lks_input*. */
    LKS_EVENT_ENTER_ANGLE,
    LKS_EVENT_ENTER_PROPERTY,
    LKS_EVENT_ACCEPT_COMPLETION,
    LKS_EVENT_USE_LANGUAGE_TOOL,
    LKS_EVENT_HOLD_RENDER,
    LKS_EVENT_RESUME_RENDER
} lks_user_event;

/* events.c: queue the events that a person's hands would cause. They borrow from `input`. */
void lks_post_input(const lks_input *input);

/* dispatch.c */
void lks_editor_drain_events(lks_editor *editor);

/* Pass the result of an engine call on to the pane, the scene and the tool. */
void lks_editor_absorb(lks_editor *editor, lks_status status, const lks_change *change);

/* viewport.c */
void lks_viewport_fit(lks_editor *editor, const lks_script_settings *settings);
void lks_viewport_zoom(lks_view *view, lks_pixel at, double factor);
lks_point lks_viewport_to_page(lks_view view, lks_pixel at);
lks_node_id lks_viewport_hit_test(lks_scene *scene, lks_view view, lks_pixel at);

/* pane.c */
void lks_pane_open(lks_editor *editor);
void lks_pane_select(lks_editor *editor, lks_span span);
void lks_pane_insert(lks_editor *editor, const char *text, bool is_key);
void lks_pane_backspace(lks_editor *editor);
void lks_pane_complete(lks_editor *editor, size_t index);
void lks_pane_close(lks_pane *pane);
void lks_pane_mirror(lks_pane *pane, const lks_change *change);

/* select_tool.c */
void lks_tool_select(lks_editor *editor, const lks_node_ids *nodes);
void lks_tool_press(lks_editor *editor, lks_pixel at);
void lks_tool_move(lks_editor *editor, lks_pixel at);
void lks_tool_release(lks_editor *editor);
void lks_tool_cancel(lks_editor *editor);
void lks_tool_delete(lks_editor *editor);
lks_point lks_tool_distance(const lks_editor *editor);

/* After the document or the view has changed. */
void lks_tool_refresh(lks_editor *editor);

/* commands.c */

typedef struct lks_binding {
    SDL_Keycode key;
    Uint16 modifier;
    lks_action_kind kind;
    int choice;
} lks_binding;

extern const lks_binding lks_bindings[];
extern const size_t lks_binding_count;

/* False if the key is not bound. */
bool lks_command_key(lks_editor *editor, SDL_Keysym key);
void lks_command_rotate(lks_editor *editor, double degrees);
void lks_command_style(lks_editor *editor, const char *property, const char *value);
void lks_command_stroke(lks_editor *editor, lks_pixel to);

/* audit.c */
const char *lks_audit_picture(lks_editor *editor, lks_buffer *problem);

/* fonts.c: the pinned fonts, shared by all editors. NULL, with `error` set, if one is missing. */
lks_assets *lks_pinned_assets(lks_error *error);
void lks_visit_pinned_fonts(lks_font_visitor *visitor, void *context);

/* render_worker.c */
void lks_worker_start(lks_editor *editor);
void lks_worker_stop(lks_editor *editor);

/* Returns once the thread is idle. Its frame stays in flight. */
void lks_worker_wait(lks_editor *editor);

/* Show a frame that has been painted. Put one in flight, if there is damage and none is. */
void lks_worker_request_frame(lks_editor *editor);
bool lks_worker_settle(lks_editor *editor, size_t most_frames);

#endif
