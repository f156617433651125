/* Fonts and files that scenes draw with. Scenes on one thread may share a set, and so its caches.
 */
#ifndef LOCKSTEP_ASSETS_H
#define LOCKSTEP_ASSETS_H

#include <lockstep/base.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lks_assets lks_assets;

/* The strings are copied. */
typedef struct lks_asset_options {
    const lks_allocator *allocator;
    const char *const *font_files; /* The only fonts to use; with none, the system's. */
    size_t font_file_count;
    const char *document_folder; /* What relative addresses start from. */
    const char *resource_folder; /* Only files below it are read; none if it is NULL. */
} lks_asset_options;

lks_status lks_assets_create(const lks_asset_options *options, lks_assets **assets);
void lks_assets_destroy(lks_assets *assets);

#ifdef __cplusplus
}
#endif

#endif
