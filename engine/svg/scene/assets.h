#ifndef LKS_SVG_SCENE_ASSETS_H
#define LKS_SVG_SCENE_ASSETS_H

#include <lockstep/assets.h>

#include "svg/text/fonts.h"

enum {
    LKS_CACHED_BITMAPS = 32
};

struct lks_assets {
    const lks_allocator *allocator;
    char *document_folder;
    char *resource_folder;
    lks_fonts *fonts;

    /* The latest ones decoded, so that loading a document again does not decode them again. */
    const lks_bitmap *bitmaps[LKS_CACHED_BITMAPS];
    size_t next_bitmap;
};

/* Append what a data URI holds, or a file below the resource folder. LKS_ERROR_IO for any other
 * address, which is never fetched. `assets` may be NULL. */
lks_status lks_assets_fetch(const lks_assets *assets, const char *address, size_t most_bytes,
                            lks_buffer *bytes);

/* Decode a PNG, JPEG or GIF; LKS_ERROR_ENCODING for anything else. `assets` may be NULL. */
lks_status lks_assets_bitmap(lks_assets *assets, const lks_allocator *allocator, lks_scan file,
                             size_t most_pixels, const lks_bitmap **bitmap);

#endif
