/* `replay --show`. The session's observer does the waiting, and going back is playing again. */
#include "window/player.h"

#include <inttypes.h>

#include "report/bundle/description.h"
#include "run/isolation.h"
#include "support/interruption.h"
#include "window/window.h"

static const double seconds_for_a_step = 0.8;
static const double seconds_for_a_key_or_move = 0.08;

typedef struct player {
    const lks_target *target;
    const lks_script *script;
    const lks_finding *verdict;
    uint64_t last_step;

    lks_window window;
    lks_session session;
    uint64_t wanted_step; /* Earlier ones are played without being shown. */
    bool is_paused;
    bool is_closed;
} player;

static void paint(player *show, bool is_at_end)
{
    const lks_finding *verdict = show->verdict;
    const lks_checker *checker = show->session.checker;
    bool has_failed = is_at_end && verdict->state == LKS_SESSION_FAILED;
    const char *state = show->is_paused ? "paused" : "playing";
    if (is_at_end)
        state = has_failed ? "failed" : "ended";
    char *title = lks_xformat("step %" PRIu64 " of %" PRIu64 ", %s", checker->tally.steps,
                              verdict->step, state);
    char *alert = lks_xformat("%sFAILED %s: %s", verdict->is_fatal ? "The next step " : "",
                              verdict->invariant, verdict->message);
    lks_window_notes notes = {
        .title = title,
        .alert = has_failed ? alert : NULL,
        .prompt = title,
        .help[1] = "Space play or pause   Left, Right step   Home, End first and last   Esc close",
        .shows_pointer = true};
    lks_window_paint(&show->window, checker, &notes);
    free(alert);
    free(title);
}

/* The step that the key asks for, which may be the present one. */
static uint64_t take_key(player *show, SDL_Keycode key, uint64_t step)
{
    bool is_at_end = step == show->last_step;
    if (key == SDLK_ESCAPE || key == SDLK_q)
        show->is_closed = true;
    if (key == SDLK_SPACE) {
        show->is_paused = !show->is_paused && !is_at_end;
        return is_at_end ? 0 : step;
    }
    if (key != SDLK_LEFT && key != SDLK_RIGHT && key != SDLK_HOME && key != SDLK_END)
        return step;
    show->is_paused = true;
    if (key == SDLK_HOME || key == SDLK_END)
        return key == SDLK_HOME ? 0 : show->last_step;
    return key == SDLK_LEFT ? step - lks_min(step, 1) : lks_min(step + 1, show->last_step);
}

/* Returns once another step is wanted, or the window is closed. */
static void wait_after_step(player *show, double seconds, bool is_at_end)
{
    enum {
        NAP_MILLISECONDS = 20
    };
    lks_window *window = &show->window;
    const lks_checker *checker = show->session.checker;
    uint64_t step = show->wanted_step = checker->tally.steps;
    double deadline = lks_now_in_seconds() + seconds;
    lks_window_lay_out(window, checker);
    lks_window_reveal_step(window, checker, true);
    paint(show, is_at_end);
    while (show->wanted_step == step && !show->is_closed) {
        bool is_due = !is_at_end && !show->is_paused && lks_now_in_seconds() >= deadline;
        show->wanted_step += is_due ? 1 : 0;
        SDL_Event event;
        if (is_due || !lks_window_next_event(window, NAP_MILLISECONDS, &event))
            continue;
        show->is_closed = event.type == SDL_QUIT;
        if (event.type == SDL_KEYDOWN)
            show->wanted_step = take_key(show, event.key.keysym.sym, step);
        else if (event.type == SDL_MOUSEWHEEL)
            lks_text_view_scroll(&window->view, -LKS_ROWS_FOR_A_NOTCH * (long)event.wheel.y);
        else if (event.type != SDL_WINDOWEVENT)
            continue;
        if (show->wanted_step == step) {
            lks_window_lay_out(window, checker);
            paint(show, is_at_end);
        }
    }
    lks_window_set_events_aside(window);
}

static void show_step(void *context, const lks_session *session)
{
    player *show = context;
    const lks_input *input = session->checker->input;
    uint64_t step = session->checker->tally.steps;
    lks_window_follow_step(&show->window, session);
    if (step < show->wanted_step && session->state == LKS_SESSION_RUNNING)
        return;
    bool is_brief = input != NULL && (input->continues || input->kind == LKS_DO_MOVE);
    bool is_at_end = step == show->last_step || session->state != LKS_SESSION_RUNNING;
    wait_after_step(show, is_brief ? seconds_for_a_key_or_move : seconds_for_a_step, is_at_end);
    if (show->is_closed || show->wanted_step < step)
        show->session.state = LKS_SESSION_INTERRUPTED;
}

/* Sends what went wrong, if anything did. */
static void show_job(void *context, lks_channel *channel, lks_finding *finding)
{
    (void)finding;
    player *show = context;
    lks_buffer problem = LKS_BUFFER;
    show->is_closed = !lks_window_open(&show->window, &problem);
    while (!show->is_closed && problem.size == 0) {
        show->session = (lks_session){
            .target = show->target, .script = show->script, .observer = show_step, .context = show};
        lks_session_play(&show->session);
        if (show->session.state != LKS_SESSION_INTERRUPTED)
            lks_buffer_append_string(&problem, "the script went another way when it was shown");
        lks_session_close(&show->session);
    }
    lks_window_close(&show->window);
    lks_channel_send(channel, lks_buffer_string(&problem), problem.size);
    lks_buffer_free(&problem);
}

bool lks_show_script(const lks_target *target, const lks_script *script, const lks_finding *verdict,
                     lks_buffer *problem)
{
    if (verdict->is_fatal && verdict->step == 0) {
        lks_buffer_append_string(problem, "there is nothing to show: the load is what fails");
        return false;
    }
    player show = {.target = target,
                   .script = script,
                   .verdict = verdict,
                   .last_step = verdict->step - (verdict->is_fatal ? 1 : 0)};
    lks_finding ending;
    if (!lks_isolate(&(lks_isolation){.job = show_job,
                                      .context = &show,
                                      .settings = &script->settings,
                                      .is_in_process = target->process.is_guarded},
                     &ending, problem) &&
        ending.state != LKS_SESSION_INTERRUPTED)
        lks_report_lost_window(&ending, problem);
    return problem->size == 0;
}
