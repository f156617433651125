#include <math.h>

#include "targets/builtin/editor.h"

enum {
    LARGEST_DEFAULT_WIDTH = 640,
    LARGEST_DEFAULT_HEIGHT = 480
};

static const double least_zoom = 1e-9;
static const double most_zoom = 1e4;

static int whole_pixels(double length, int most)
{
    const double slack = 1e-6;
    return (int)fmax(1, fmin(ceil(length - slack), most));
}

void lks_viewport_fit(lks_editor *editor, const lks_script_settings *settings)
{
    lks_point page = {0, 0};
    lks_scene_page_size(editor->scene, &page);
    bool has_size = settings->canvas.x > 0;
    lks_pixel room =
        has_size ? settings->canvas : (lks_pixel){LARGEST_DEFAULT_WIDTH, LARGEST_DEFAULT_HEIGHT};
    editor->view = settings->view;
    if (editor->view.zoom == 0)
        editor->view.zoom = fmax(least_zoom, fmin(1, fmin(room.x / page.x, room.y / page.y)));
    editor->size = room;
    if (!has_size)
        editor->size = (lks_pixel){whole_pixels(page.x * editor->view.zoom, room.x),
                                   whole_pixels(page.y * editor->view.zoom, room.y)};
}

lks_point lks_viewport_to_page(lks_view view, lks_pixel at)
{
    return (lks_point){(at.x - view.pan.x) / view.zoom, (at.y - view.pan.y) / view.zoom};
}

void lks_viewport_zoom(lks_view *view, lks_pixel at, double factor)
{
    lks_point fixed = lks_viewport_to_page(*view, at);
    view->zoom = fmax(least_zoom, fmin(view->zoom * factor, fmax(most_zoom, view->zoom)));
    view->pan = (lks_point){at.x - fixed.x * view->zoom, at.y - fixed.y * view->zoom};
}

lks_node_id lks_viewport_hit_test(lks_scene *scene, lks_view view, lks_pixel at)
{
    lks_node_id leaf = 0;
    lks_scene_hit_test(scene, view, (lks_point){at.x + 0.5, at.y + 0.5}, &leaf);
    return leaf;
}
