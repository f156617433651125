/* Unless it runs free, the worker paints only while the editor waits for it. It then needs no
 * thread, and handing each frame to one and back would cost more than painting most of them. */
#include "base/fault.h"
#include "targets/builtin/editor.h"

static int paint_frames(void *context)
{
    lks_render_worker *worker = context;
    while (SDL_SemWait(worker->has_work) == 0 && worker->frame != NULL) {
        worker->status = lks_frame_paint(worker->frame);
        SDL_SemPost(worker->is_done);
    }
    return 0;
}

void lks_worker_start(lks_editor *editor)
{
    lks_render_worker *worker = &editor->worker;
    if (!worker->is_free)
        return;
    worker->has_work = lks_xnonnull(SDL_CreateSemaphore(0));
    worker->is_done = lks_xnonnull(SDL_CreateSemaphore(0));
    worker->thread = lks_xnonnull(SDL_CreateThread(paint_frames, "render", worker));
}

static void start_painting(lks_render_worker *worker)
{
    if (!worker->is_painting)
        SDL_SemPost(worker->has_work);
    worker->is_painting = true;
}

static void wait_for_painting(lks_render_worker *worker)
{
    if (worker->is_painting)
        SDL_SemWait(worker->is_done);
    worker->is_painting = false;
}

void lks_worker_wait(lks_editor *editor)
{
    lks_render_worker *worker = &editor->worker;
    if (worker->is_painting && SDL_SemWait(worker->is_done) == 0)
        SDL_SemPost(worker->is_done);
}

static void paint_now(lks_render_worker *worker)
{
    if (worker->is_free) {
        start_painting(worker);
        wait_for_painting(worker);
    } else {
        worker->status = lks_frame_paint(worker->frame);
    }
}

static void finish_frame(lks_editor *editor)
{
    wait_for_painting(&editor->worker);
    lks_canvas_finish_frame(editor->canvas, editor->worker.frame);
    editor->worker.frame = NULL;
}

void lks_worker_stop(lks_editor *editor)
{
    lks_render_worker *worker = &editor->worker;
    if (worker->frame != NULL)
        finish_frame(editor);
    if (worker->thread == NULL)
        return;
    SDL_SemPost(worker->has_work);
    SDL_WaitThread(worker->thread, NULL);
    SDL_DestroySemaphore(worker->has_work);
    SDL_DestroySemaphore(worker->is_done);
}

static bool is_overtaken(const lks_editor *editor)
{
    return editor->worker.frame != NULL && editor->worker.frame_version != editor->pane.version;
}

void lks_worker_request_frame(lks_editor *editor)
{
    lks_render_worker *worker = &editor->worker;
    if (worker->is_painting && !worker->is_held && SDL_SemTryWait(worker->is_done) == 0) {
        worker->is_painting = false;
        finish_frame(editor);
    }
    if (LKS_FAULT("second-flush") && worker->is_held && is_overtaken(editor))
        finish_frame(editor);
    if (worker->frame != NULL)
        return;
    worker->status =
        lks_canvas_begin_frame(editor->canvas, editor->scene, editor->view, &worker->frame);
    worker->frame_version = editor->pane.version;
    if (worker->is_free && worker->frame != NULL)
        start_painting(worker);
}

bool lks_worker_settle(lks_editor *editor, size_t most_frames)
{
    lks_render_worker *worker = &editor->worker;
    lks_worker_request_frame(editor);
    for (size_t i = 0; i < most_frames && worker->frame != NULL && !worker->is_held; i++) {
        paint_now(worker);
        if (LKS_FAULT("dropped-frame") && is_overtaken(editor))
            continue;
        finish_frame(editor);
        lks_worker_request_frame(editor);
    }
    return worker->frame == NULL && worker->status == LKS_OK;
}
