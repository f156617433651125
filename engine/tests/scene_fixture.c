#include "tests/scene_fixture.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash.h"

static scene_fixture open_source(const char *source, int side, lks_assets *assets,
                                 const lks_limits *limits)
{
    scene_fixture s = {.assets = assets, .side = side};
    lks_document_options options = {.limits = limits != NULL ? *limits : (lks_limits){0}};
    ASSERT_OK(lks_document_open(source, strlen(source), &options, &s.document, NULL));
    ck_assert_uint_eq(dirty_count(s.document), 0);
    ASSERT_OK(lks_scene_create(s.document, assets, &s.scene));
    ASSERT_OK(lks_canvas_create(NULL, limits, side, side, &s.canvas));
    return s;
}

static scene_fixture open_body(const char *body, int side, lks_assets *assets,
                               const lks_limits *limits)
{
    lks_buffer source = {0};
    lks_buffer_printf(&source,
                      "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'>%s</svg>",
                      side, side, body);
    scene_fixture s = open_source(source.bytes, side, assets, limits);
    lks_buffer_free(&source);
    return s;
}

scene_fixture open_scene(const char *body, int side)
{
    return open_body(body, side, NULL, NULL);
}

scene_fixture open_scene_with(const char *body, int side, const char *folder,
                              const lks_limits *limits)
{
    static const char *const fonts[] = {DEJAVU_FOLDER "/DejaVuSans.ttf",
                                        DEJAVU_FOLDER "/DejaVuSans-Bold.ttf",
                                        DEJAVU_FOLDER "/DejaVuSerif.ttf"};
    lks_asset_options options = {.font_files = fonts,
                                 .font_file_count = LKS_COUNT(fonts),
                                 .document_folder = folder,
                                 .resource_folder = folder};
    lks_assets *assets = NULL;
    ASSERT_OK(lks_assets_create(&options, &assets));
    return open_body(body, side, assets, limits);
}

scene_fixture reload_scene(const scene_fixture *s)
{
    scene_fixture fresh = open_source(source_of(s->document), s->side, s->assets, NULL);
    fresh.borrows_assets = true;
    return fresh;
}

void close_scene(scene_fixture *s)
{
    lks_canvas_destroy(s->canvas);
    lks_scene_destroy(s->scene);
    lks_document_destroy(s->document);
    if (!s->borrows_assets)
        lks_assets_destroy(s->assets);
}

void edit_scene(scene_fixture *s, const char *marked, const char *text)
{
    lks_change change = edit(s->document, marked, text);
    ASSERT_OK(lks_scene_apply(s->scene, &change));
}

uint32_t pixel_at(scene_fixture *s, int x, int y)
{
    ASSERT_OK(lks_canvas_render(s->canvas, s->scene, (lks_view){.zoom = 1}));
    return lks_canvas_pixels(s->canvas)[y * s->side + x];
}

uint64_t picture_hash(scene_fixture *s)
{
    ASSERT_OK(lks_canvas_render(s->canvas, s->scene, (lks_view){.zoom = 1}));
    return lks_hash_bytes(0, lks_canvas_pixels(s->canvas),
                          (size_t)s->side * (size_t)s->side * sizeof(uint32_t));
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
