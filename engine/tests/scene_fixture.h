/* A document with its scene and a canvas, for tests that look at pixels. */
#ifndef LKS_TESTS_SCENE_FIXTURE_H
#define LKS_TESTS_SCENE_FIXTURE_H

#include "tests/fixtures.h"

typedef struct scene_fixture {
    lks_document *document;
    lks_assets *assets; /* May be NULL. */
    bool borrows_assets;
    lks_scene *scene;
    lks_canvas *canvas;
    int side;
} scene_fixture;

/* `body` goes inside a square root element. */
scene_fixture open_scene(const char *body, int side);

/* The same, with DejaVu Sans, its bold and DejaVu Serif, and the files below `folder`, which may be
 * NULL. So may `limits`. */
scene_fixture open_scene_with(const char *body, int side, const char *folder,
                              const lks_limits *limits);

/* A new fixture, freshly loaded from the text that `s` has now. */
scene_fixture reload_scene(const scene_fixture *s);
void close_scene(scene_fixture *s);

/* As edit(), and applies the change to the scene. */
void edit_scene(scene_fixture *s, const char *marked, const char *text);

/* Premultiplied 0xAARRGGBB, after bringing the picture up to date. */
uint32_t pixel_at(scene_fixture *s, int x, int y);
uint64_t picture_hash(scene_fixture *s);
void assert_pixel_near(uint32_t actual, uint32_t expected);

#endif
