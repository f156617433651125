/* A document with its scene and a canvas, for tests that look at pixels. */
#ifndef LKS_TESTS_STAGE_H
#define LKS_TESTS_STAGE_H

#include "fixtures.h"

typedef struct stage {
    lks_document *document;
    lks_scene *scene;
    lks_canvas *canvas;
    int side;
} stage;

/* `body` goes inside a square root element. */
stage open_stage(const char *body, int side);
void close_stage(stage *s);

/* As edit(), and tells the scene. */
void edit_stage(stage *s, const char *marked, const char *text);

/* Premultiplied 0xAARRGGBB, after bringing the picture up to date. */
uint32_t pixel_at(stage *s, int x, int y);
void assert_pixel_near(uint32_t actual, uint32_t expected);

#endif
