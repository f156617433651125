#include <math.h>
#include <stdio.h>

#include "cli/files/opened_file.h"
#include "report/bundle/pictures.h"
#include "svg/scene/scene.h"
#include "xml/document.h"

static bool draw(lks_opened_file *file, uint64_t width, const char *png_path)
{
    const double slack = 1e-6;
    lks_point page = {0, 0};
    lks_scene_set_window_width(file->scene, (double)width);
    lks_scene_page_size(file->scene, &page);
    lks_view view = {.zoom = width > 0 ? (double)width / page.x : 1};
    lks_point size = {fmax(1, ceil(page.x * view.zoom - slack)),
                      fmax(1, ceil(page.y * view.zoom - slack))};
    lks_pixel pixels = {(int)fmin(size.x, INT32_MAX), (int)fmin(size.y, INT32_MAX)};
    lks_canvas *canvas = NULL;
    lks_status status = lks_canvas_create(NULL, &file->limits, pixels.x, pixels.y, &canvas);
    if (status == LKS_OK)
        status = lks_canvas_render(canvas, file->scene, view);
    if (status == LKS_ERROR_LIMIT)
        lks_buffer_printf(&file->problem,
                          "%s: %g by %g is over the limit of %zu pixels (canvas_pixels), or %d a "
                          "side; use --width",
                          file->path, size.x, size.y,
                          lks_limits_with_defaults(file->limits).canvas_pixels,
                          LKS_CANVAS_MAX_SIDE);
    else if (status != LKS_OK)
        lks_buffer_printf(&file->problem, "%s: cannot draw: %s", file->path,
                          lks_status_describe(status));
    bool is_ok = status == LKS_OK &&
                 lks_write_png(png_path, pixels, lks_canvas_pixels(canvas), &file->problem);
    lks_canvas_destroy(canvas);
    return is_ok;
}

static bool find_fonts(const char *folder, lks_strings *fonts)
{
    static const char *const suffixes[] = {".ttf", ".otf", ".ttc"};
    lks_buffer ignored = LKS_BUFFER;
    for (size_t i = 0; i < LKS_COUNT(suffixes) && lks_is_folder(folder); i++)
        lks_find_files(folder, suffixes[i], fonts, &ignored);
    lks_buffer_free(&ignored);
    return fonts->count > 0 ||
           !lks_report_error("%s: not a folder with .ttf, .otf or .ttc files", folder);
}

static int render(const lks_arguments *arguments)
{
    lks_opened_file file = {.path = arguments->operands[0],
                            .resource_folder = lks_option_text(arguments, "--resources")};
    const char *png_path = lks_option_text(arguments, "-o");
    const char *font_folder = lks_option_text(arguments, "--fonts");
    uint64_t width = 0;
    if (png_path == NULL)
        return lks_report_error("render needs -o PNG");
    if (!lks_option_number(arguments, "--width", 1, LKS_CANVAS_MAX_SIDE, &width) ||
        !lks_option_limits(arguments, &file.limits) ||
        (font_folder && !find_fonts(font_folder, &file.fonts)))
        return LKS_EXIT_USAGE;

    bool is_ok = lks_open_file(&file) == LKS_EXIT_HELD && draw(&file, width, png_path);
    fputs(lks_buffer_string(&file.warnings), stderr);
    int status = is_ok ? LKS_EXIT_HELD : lks_report_error("%s", file.problem.bytes);
    lks_close_file(&file);
    return status;
}

const lks_command lks_render_command = {
    .name = "render",
    .operands = "FILE -o PNG",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Draw an SVG file",
    .details = "The picture is the size of the page, on a transparent ground.",
    .options = {{"-o", "PNG", "the file to write, or - for standard output"},
                {"--width", "N", "scale the page to this many pixels wide"},
                {"--fonts", "DIR", "use only the fonts below it (default: the system's)"},
                LKS_RESOURCES_OPTION,
                LKS_LIMIT_OPTION},
    .run = render,
};
