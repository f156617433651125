/* The commands that use the engine alone: check and render. */
#include <math.h>
#include <stdio.h>

#include <lockstep/lockstep.h>

#include "cli.h"
#include "report/pictures.h"

/* A file that is not in its encoding is malformed XML; one that is unreadable is a usage error. */
static int open_document(const char *path, lks_document **document, lks_buffer *problem)
{
    lks_buffer bytes = LKS_BUFFER;
    int status = LKS_EXIT_USAGE;
    if (lks_read_file(path, &bytes, problem)) {
        lks_error error;
        lks_status opened = lks_document_open(bytes.bytes, bytes.size, NULL, document, &error);
        if (opened == LKS_OK)
            status = LKS_EXIT_HELD;
        else
            lks_describe_error(problem, path, &error);
        if (opened == LKS_ERROR_ENCODING)
            status = LKS_EXIT_FAILED;
    }
    lks_buffer_free(&bytes);
    return status;
}

static void add_diagnostic(lks_buffer *text, const char *path, const lks_document *document,
                           size_t offset, const char *message)
{
    lks_position position = lks_text_position(lks_document_text(document), offset);
    lks_buffer_printf(text, "%s:%zu:%zu: %s", path, position.line, position.column, message);
}

/* True if there is one. */
static bool describe_malformation(const char *path, const lks_document *document, lks_buffer *text)
{
    lks_dirty_region region;
    if (!lks_document_dirty_region(document, 0, &region))
        return false;
    add_diagnostic(text, path, document, region.error_byte, region.message);
    return true;
}

typedef struct checked_file {
    const char *path;
    const lks_document *document;
} checked_file;

static void print_invalid_value(void *context, const lks_invalid_value *value)
{
    enum {
        SHOWN_BYTES = 60
    };
    const checked_file *file = context;
    lks_attribute attribute;
    size_t index = 0;
    while (lks_document_attribute(file->document, value->element, index, &attribute) &&
           strcmp(attribute.name, value->attribute) != 0)
        index++;

    /* An element from an entity has no place of its own, so point at the reference. */
    lks_node_spans spans;
    lks_node node = {.parent = value->element};
    size_t offset = attribute.value_span_in_tag.start_byte;
    for (; !lks_document_spans(file->document, node.parent, &spans); offset = 0)
        lks_document_node(file->document, node.parent, &node);

    lks_buffer line = LKS_BUFFER;
    add_diagnostic(&line, file->path, file->document, spans.whole.start_byte + offset,
                   "warning: invalid value for ");
    lks_buffer_printf(&line, "%s in \"", value->property ? value->property : value->attribute);
    lks_buffer_append_visible(&line, attribute.value, strlen(attribute.value), SHOWN_BYTES);
    printf("%s\"\n", line.bytes);
    lks_buffer_free(&line);
}

static int check_file(const char *path)
{
    lks_document *document = NULL;
    lks_scene *scene = NULL;
    lks_buffer problem = LKS_BUFFER;
    int status = open_document(path, &document, &problem);
    if (status == LKS_EXIT_HELD && describe_malformation(path, document, &problem))
        status = LKS_EXIT_FAILED;
    if (status == LKS_EXIT_HELD && lks_scene_create(document, &scene) == LKS_OK)
        lks_scene_visit_invalid_values(scene, print_invalid_value, &(checked_file){path, document});
    if (status == LKS_EXIT_FAILED)
        puts(problem.bytes);
    if (status == LKS_EXIT_USAGE)
        lks_complain("%s", problem.bytes);
    lks_scene_destroy(scene);
    lks_document_destroy(document);
    lks_buffer_free(&problem);
    return status;
}

static int check(const lks_arguments *arguments)
{
    int worst = LKS_EXIT_HELD;
    for (size_t i = 0; i < arguments->operand_count; i++) {
        int status = check_file(arguments->operands[i]);
        worst = status > worst ? status : worst;
    }
    return worst;
}

const lks_command lks_check_command = {
    .name = "check",
    .operands = "FILE...",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "Print diagnostics as file:line:column: message",
    .details = "Exits 1 if a file is malformed XML; any root element will do. Invalid SVG values\n"
               "are warnings.",
    .run = check,
};

static bool draw(const char *path, lks_scene *scene, uint64_t width, const char *png_path,
                 lks_buffer *problem)
{
    const double slack = 1e-6;
    lks_point page = {0, 0};
    lks_scene_page_size(scene, &page);
    lks_view view = {.zoom = width > 0 ? (double)width / page.x : 1};
    lks_point size = {fmax(1, ceil(page.x * view.zoom - slack)),
                      fmax(1, ceil(page.y * view.zoom - slack))};
    if (!(size.x <= LKS_CANVAS_MAX_SIDE && size.y <= LKS_CANVAS_MAX_SIDE)) {
        lks_buffer_printf(problem,
                          "%s: %g by %g pixels is over the limit of %d a side; use --width", path,
                          size.x, size.y, LKS_CANVAS_MAX_SIDE);
        return false;
    }
    lks_pixel pixels = {(int)size.x, (int)size.y};
    lks_canvas *canvas = NULL;
    lks_status status = lks_canvas_create(NULL, pixels.x, pixels.y, &canvas);
    if (status == LKS_OK)
        status = lks_canvas_render(canvas, scene, view);
    if (status != LKS_OK)
        lks_buffer_printf(problem, "%s: cannot draw: %s", path, lks_status_describe(status));
    bool is_ok =
        status == LKS_OK && lks_write_png(png_path, pixels, lks_canvas_pixels(canvas), problem);
    lks_canvas_destroy(canvas);
    return is_ok;
}

static int render(const lks_arguments *arguments)
{
    const char *path = arguments->operands[0];
    const char *png_path = lks_option_text(arguments, "-o");
    uint64_t width = 0;
    if (png_path == NULL)
        return lks_complain("render needs -o PNG");
    if (!lks_option_number(arguments, "--width", 1, LKS_CANVAS_MAX_SIDE, &width))
        return LKS_EXIT_USAGE;

    lks_document *document = NULL;
    lks_scene *scene = NULL;
    lks_buffer problem = LKS_BUFFER;
    bool is_open = open_document(path, &document, &problem) == LKS_EXIT_HELD &&
                   !describe_malformation(path, document, &problem);
    if (is_open && lks_scene_create(document, &scene) != LKS_OK)
        lks_buffer_printf(&problem, "%s: out of memory", path);
    bool is_ok = scene != NULL && draw(path, scene, width, png_path, &problem);
    int status = is_ok ? LKS_EXIT_HELD : lks_complain("%s", problem.bytes);
    lks_scene_destroy(scene);
    lks_document_destroy(document);
    lks_buffer_free(&problem);
    return status;
}

const lks_command lks_render_command = {
    .name = "render",
    .operands = "FILE -o PNG",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Draw an SVG file",
    .details = "The picture is the size of the page, on a transparent ground.",
    .options = {{"-o", "PNG", "the file to write"},
                {"--width", "N", "scale the page to this many pixels wide"}},
    .run = render,
};
