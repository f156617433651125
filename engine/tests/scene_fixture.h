/* A document with its scene and a canvas, for tests that look at pixels. */
#ifndef LKS_TESTS_SCENE_FIXTURE_H
#define LKS_TESTS_SCENE_FIXTURE_H

#include "tests/fixtures.h"

typedef struct stage {
    lks_document *document;
    lks_assets *assets; /* May be NULL. */
    bool borrows_assets;
    lks_scene *scene;
    lks_canvas *canvas;
    int side;
} stage;

/* `body` goes inside a square root element. */
stage open_stage(const char *body, int side);

/* The same, with DejaVu Sans, its bold and DejaVu Serif, and the files below `folder`, which may be
 * NULL. So may `limits`. */
stage open_stage_with(const char *body, int side, const char *folder, const lks_limits *limits);

/* A new fixture, freshly loaded from the text that `s` has now. */
stage reload_stage(const stage *s);
void close_stage(stage *s);

/* As edit(), and applies the change to the scene. */
void edit_stage(stage *s, const char *marked, const char *text);

/* Premultiplied 0xAARRGGBB, after bringing the picture up to date. */
uint32_t pixel_at(stage *s, int x, int y);
uint64_t picture_hash(stage *s);
void assert_pixel_near(uint32_t actual, uint32_t expected);

#endif
