/* `lockstep record`: the window's loop, and which part each event is for. */
#include "window/recorder.h"

#include "report/bundle/words.h"
#include "run/isolation.h"
#include "script/schema.h"
#include "window/recorder_state.h"

typedef struct recording {
    const lks_target *target;
    const lks_script *script;
    const char *path;
} recording;

static const char common_help[] =
    "Ctrl+Z undo  Ctrl+Y redo  Ctrl+S check a save  F2 enter a script "
    "line  F6 canvas or text  Ctrl+Q finish";
static const char pane_help[] = "Type to edit  Shift or drag to select  Ctrl+A all  Ctrl+C/X/V "
                                "clipboard  Ctrl+Space complete";
static const char canvas_help[] =
    "Wheel zoom  Right-drag pan  Arrows nudge  Del  T turn  H hold render  Ctrl+C/X/V/D/G/U  "
    "PgUp/PgDn  then drag: M marquee  S size  R/E/L shape";

static void paint(lks_recorder *recorder)
{
    const lks_checker *checker = recorder->session.checker;
    const lks_pointer_state *pointer = &recorder->pointer;
    bool has_failed = recorder->session.state == LKS_SESSION_FAILED;
    size_t count = recorder->session.action_count;
    char *title = lks_xformat("%s, %zu action%s%s", has_failed ? "failed" : "recording", count,
                              lks_plural(count), checker->is_render_held ? ", render held" : "");
    lks_buffer prompt = LKS_BUFFER;
    if (recorder->is_prompting)
        lks_buffer_printf(&prompt, "Script line: %s_", lks_buffer_string(&recorder->prompt));
    else if (pointer->has_tool)
        lks_buffer_printf(&prompt, "Drag to %s, or press Esc",
                          lks_schemas[pointer->stroke.kind].name);
    lks_window_notes notes = {
        .title = title,
        .alert = recorder->alert.size > 0 ? recorder->alert.bytes : NULL,
        .prompt = prompt.size > 0 ? prompt.bytes : title,
        .help = {recorder->window.focus == LKS_FOCUS_CANVAS ? canvas_help : pane_help, common_help},
        .stroke = pointer->has_tool && pointer->button != 0 ? &pointer->stroke : NULL,
        .completions = &recorder->completions,
        .chosen_completion = recorder->chosen_completion};
    if (has_failed) {
        notes.help[0] = NULL;
        notes.help[1] =
            "The recording has stopped. Ctrl+Q closes the window and shrinks the failure.";
    }
    lks_window_lay_out(&recorder->window, checker);
    lks_window_paint(&recorder->window, checker, &notes);
    lks_buffer_free(&prompt);
    free(title);
}

/* False for a key that depends on the focus. */
static bool take_common_key(lks_recorder *recorder, SDL_Keysym key)
{
    lks_window *window = &recorder->window;
    bool has_control = (key.mod & KMOD_CTRL) != 0;
    if (key.sym == SDLK_F2) {
        recorder->is_prompting = true;
    } else if (key.sym == SDLK_F6) {
        bool to_canvas = window->focus == LKS_FOCUS_PANE && !SDL_RectEmpty(&window->stage);
        window->focus = to_canvas ? LKS_FOCUS_CANVAS : LKS_FOCUS_PANE;
    } else if (has_control && (key.sym == SDLK_z || key.sym == SDLK_y)) {
        bool undoes = key.sym == SDLK_z && !recorder->is_shift_down;
        lks_recorder_act(recorder, (lks_action){.kind = undoes ? LKS_DO_UNDO : LKS_DO_REDO});
    } else if (has_control && key.sym == SDLK_s) {
        lks_recorder_act(recorder, (lks_action){.kind = LKS_DO_SAVE});
    } else {
        return false;
    }
    lks_strings_free(&recorder->completions);
    return true;
}

static void take_key_or_text(lks_recorder *recorder, const SDL_Event *event)
{
    if (recorder->is_prompting)
        lks_prompt_input(recorder, event);
    else if (event->type == SDL_KEYDOWN && take_common_key(recorder, event->key.keysym))
        return;
    else if (recorder->window.focus == LKS_FOCUS_CANVAS)
        lks_canvas_input(recorder, event);
    else
        lks_pane_input(recorder, event);
}

/* It goes to the part under the mouse, or the one in which a button went down. */
static void take_mouse(lks_recorder *recorder, const SDL_Event *event)
{
    if (event->type == SDL_MOUSEMOTION)
        recorder->mouse = (lks_pixel){event->motion.x, event->motion.y};
    else if (event->type != SDL_MOUSEWHEEL)
        recorder->mouse = (lks_pixel){event->button.x, event->button.y};
    SDL_Point at = {recorder->mouse.x, recorder->mouse.y};
    bool is_for_canvas =
        recorder->pointer.button != 0 ||
        (!recorder->is_selecting_text && SDL_PointInRect(&at, &recorder->window.stage));
    if (!is_for_canvas && !recorder->is_selecting_text &&
        !SDL_PointInRect(&at, &recorder->window.pane))
        return;
    if (event->type != SDL_MOUSEMOTION)
        lks_strings_free(&recorder->completions);
    if (event->type == SDL_MOUSEBUTTONDOWN)
        recorder->window.focus = is_for_canvas ? LKS_FOCUS_CANVAS : LKS_FOCUS_PANE;
    if (is_for_canvas)
        lks_canvas_input(recorder, event);
    else
        lks_pane_input(recorder, event);
}

/* Returns whether the window may now look different. */
static bool take_event(lks_recorder *recorder, const SDL_Event *event)
{
    if (event->type == SDL_KEYDOWN || event->type == SDL_KEYUP)
        recorder->is_shift_down = (event->key.keysym.mod & KMOD_SHIFT) != 0;
    if (event->type == SDL_KEYDOWN || event->type == SDL_TEXTINPUT)
        take_key_or_text(recorder, event);
    else if (event->type >= SDL_MOUSEMOTION && event->type <= SDL_MOUSEWHEEL)
        take_mouse(recorder, event);
    else
        return event->type == SDL_WINDOWEVENT;
    return event->type != SDL_MOUSEMOTION || recorder->pointer.button != 0 ||
           recorder->is_selecting_text;
}

static void run_event_loop(lks_recorder *recorder, const char *path, lks_finding *finding)
{
    enum {
        NAP_MILLISECONDS = 50
    };
    const lks_checker *checker = recorder->session.checker;
    lks_window_lay_out(&recorder->window, checker);
    recorder->window.focus =
        SDL_RectEmpty(&recorder->window.stage) ? LKS_FOCUS_PANE : LKS_FOCUS_CANVAS;
    for (bool is_stale = true; recorder->problem.size == 0;) {
        /* A failure is noted before the editor is asked for more, which could be its end. */
        if (recorder->session.state == LKS_SESSION_FAILED && finding->state != LKS_SESSION_FAILED) {
            lks_session_conclude(&recorder->session, path, finding);
            lks_buffer_truncate(&recorder->alert, 0);
            lks_buffer_printf(&recorder->alert, "FAILED %s: %s", finding->invariant,
                              finding->message);
        }
        if (is_stale && recorder->window.taken_events == recorder->window.events.count) {
            paint(recorder);
            is_stale = false;
        }
        SDL_Event event;
        if (!lks_window_next_event(&recorder->window, NAP_MILLISECONDS, &event))
            continue;
        if (event.type == SDL_QUIT)
            return;
        is_stale = take_event(recorder, &event) || is_stale;
    }
}

static void follow_step(void *window, const lks_session *session)
{
    lks_window_follow_step(window, session);
}

static void run_session(lks_recorder *recorder, const recording *work, lks_finding *finding)
{
    /* What a person does cannot be played beforehand. */
    lks_script script = *work->script;
    script.settings.plays_twice = false;
    lks_session *session = &recorder->session;
    *session = (lks_session){.target = work->target,
                             .script = &script,
                             .observer = follow_step,
                             .context = &recorder->window};
    if (lks_session_open(session))
        run_event_loop(recorder, work->path, finding);
    lks_window_set_events_aside(&recorder->window);
    if (session->state == LKS_SESSION_RUNNING)
        lks_session_finish(session);
    lks_session_conclude(session, work->path, finding);
    lks_session_close(session);
}

/* Sends what went wrong, if anything did. */
static void record_job(void *context, lks_channel *channel, lks_finding *finding)
{
    const recording *work = context;
    lks_recorder recorder = {.problem = LKS_BUFFER, .alert = LKS_BUFFER, .prompt = LKS_BUFFER};
    if (lks_window_open(&recorder.window, &recorder.problem)) {
        if (lks_script_writer_open(&recorder.writer, work->path, work->script, &recorder.problem))
            run_session(&recorder, work, finding);
        lks_script_writer_close(&recorder.writer);
    }
    lks_window_close(&recorder.window);
    lks_channel_send(channel, lks_buffer_string(&recorder.problem), recorder.problem.size);
    lks_action_free(&recorder.latest);
    lks_strings_free(&recorder.completions);
    lks_buffer_free(&recorder.prompt);
    lks_buffer_free(&recorder.alert);
    lks_buffer_free(&recorder.problem);
}

bool lks_record_in_window(const lks_target *target, const lks_script *script, const char *path,
                          lks_finding *finding, lks_buffer *problem)
{
    lks_isolate(&(lks_isolation){.job = record_job,
                                 .context = &(recording){target, script, path},
                                 .settings = &script->settings,
                                 .is_in_process = target->process.is_guarded},
                finding, problem);
    return problem->size == 0;
}
