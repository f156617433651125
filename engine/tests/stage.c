#include "stage.h"

#include <stdlib.h>

stage open_stage(const char *body, int side)
{
    lks_buffer source = {0};
    lks_buffer_printf(&source,
                      "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'>%s</svg>",
                      side, side, body);
    stage s = {.document = open_text(source.bytes), .side = side};
    ck_assert_uint_eq(dirty_count(s.document), 0);
    ASSERT_OK(lks_scene_create(s.document, NULL, &s.scene));
    ASSERT_OK(lks_canvas_create(NULL, NULL, side, side, &s.canvas));
    lks_buffer_free(&source);
    return s;
}

void close_stage(stage *s)
{
    lks_canvas_destroy(s->canvas);
    lks_scene_destroy(s->scene);
    lks_document_destroy(s->document);
}

void edit_stage(stage *s, const char *marked, const char *text)
{
    lks_change change = edit(s->document, marked, text);
    ASSERT_OK(lks_scene_apply(s->scene, &change));
}

uint32_t pixel_at(stage *s, int x, int y)
{
    ASSERT_OK(lks_canvas_render(s->canvas, s->scene, (lks_view){.zoom = 1}));
    return lks_canvas_pixels(s->canvas)[y * s->side + x];
}

void assert_pixel_near(uint32_t actual, uint32_t expected)
{
    enum {
        TOLERANCE = 6
    };
    for (unsigned shift = 0; shift < 32; shift += 8)
        ck_assert_msg(abs((int)(actual >> shift & 0xFFU) - (int)(expected >> shift & 0xFFU)) <=
                          TOLERANCE,
                      "the pixel is %08x, not %08x", actual, expected);
}
