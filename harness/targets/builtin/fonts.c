/* A picture that depended on the machine's fonts, or on files beside the document, would not
 * replay. So the editor draws with these fonts alone, and takes images from data URIs only. */
#include <unistd.h>

#include "base/hash.h"
#include "targets/builtin/editor.h"

static const char *const font_names[] = {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf",
                                         "DejaVuSerif.ttf"};

static lks_assets *shared_assets;

static char *path_of(const char *name)
{
    const char *folder = getenv("LOCKSTEP_FONTS");
    return lks_xformat("%s/%s", folder && folder[0] ? folder : LKS_FONT_FOLDER, name);
}

static void release_assets(void)
{
    lks_assets_destroy(shared_assets);
}

static bool list_paths(lks_strings *paths, lks_error *error)
{
    for (size_t i = 0; i < LKS_COUNT(font_names); i++) {
        LKS_ADD(paths, path_of(font_names[i]));
        if (access(paths->items[i], R_OK) != 0) {
            lks_set_error(error, "cannot read %s; install fonts-dejavu-core or set LOCKSTEP_FONTS",
                          paths->items[i]);
            return false;
        }
    }
    return true;
}

lks_assets *lks_pinned_assets(lks_error *error)
{
    lks_strings paths = {0};
    if (shared_assets == NULL && list_paths(&paths, error)) {
        lks_asset_options options = {.font_files = (const char *const *)paths.items,
                                     .font_file_count = paths.count};
        if (lks_assets_create(&options, &shared_assets) == LKS_OK)
            atexit(release_assets);
        else
            lks_set_error(error, "%s", lks_status_describe(LKS_ERROR_MEMORY));
    }
    lks_strings_free(&paths);
    return shared_assets;
}

void lks_visit_pinned_fonts(lks_font_visitor *visitor, void *context)
{
    for (size_t i = 0; i < LKS_COUNT(font_names); i++) {
        char *path = path_of(font_names[i]);
        lks_buffer file = LKS_BUFFER;
        if (lks_read_file(path, &file, &file))
            visitor(context, font_names[i], lks_hash_bytes(0, file.bytes, file.size));
        lks_buffer_free(&file);
        free(path);
    }
}
