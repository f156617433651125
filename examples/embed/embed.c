/* Embedding the engine: open a drawing, type in its source, drag a shape, undo, and save. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <lockstep/lockstep.h>

enum {
    WIDTH = 40,
    HEIGHT = 10
};

static const char drawing[] = "<svg><rect width='10' height='10' fill='red'/></svg>\n";
static const lks_view view = {.zoom = 1};

static void check(lks_status status)
{
    if (status != LKS_OK) {
        fprintf(stderr, "embed: %s\n", lks_status_describe(status));
        exit(EXIT_FAILURE);
    }
}

/* Every change goes to the scene. A text pane would apply `change->deltas` here too. */
static void show(const char *step, const lks_change *change, lks_scene *scene, lks_canvas *canvas)
{
    check(lks_scene_apply(scene, change));
    check(lks_canvas_render(canvas, scene, view));
    const uint32_t *top_row = lks_canvas_pixels(canvas);
    printf("%s: left %08" PRIx32 ", right %08" PRIx32 "\n", step, top_row[5], top_row[35]);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("Usage: embed FILE-TO-WRITE\n", stderr);
        return EXIT_FAILURE;
    }

    lks_document *document;
    lks_scene *scene;
    lks_canvas *canvas;
    check(lks_document_open(drawing, strlen(drawing), NULL, &document, NULL));
    check(lks_scene_create(document, NULL, &scene)); /* Drawing text would need lks_assets. */
    check(lks_canvas_create(NULL, NULL, WIDTH, HEIGHT, &canvas));

    /* In the text: "red" becomes "darkred". */
    lks_change change;
    size_t caret = (size_t)(strstr(drawing, "red") - drawing);
    lks_intent typing = {.edit = {{caret, caret}, "dark", strlen("dark")},
                         .version = lks_text_version(lks_document_text(document))};
    check(lks_document_edit(document, &typing, &change));
    show("typed", &change, scene, canvas);

    /* On the canvas: what is under the pointer moves to the right. */
    lks_node_id shape;
    check(lks_scene_hit_test(scene, view, (lks_point){5, 5}, &shape));
    check(lks_scene_translate(scene, &shape, 1, (lks_point){30, 0}, &change));
    show("dragged", &change, scene, canvas);

    /* The two share one history. */
    check(lks_document_undo(document, &change));
    show("undone", &change, scene, canvas);

    check(lks_document_save(document, argv[1]));

    lks_canvas_destroy(canvas);
    lks_scene_destroy(scene);
    lks_document_destroy(document);
    return EXIT_SUCCESS;
}
