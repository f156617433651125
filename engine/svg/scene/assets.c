#include "svg/scene/assets.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

#include <stb_image.h>

#include "base/base64.h"
#include "base/file.h"
#include "base/hash.h"
#include "svg/scene/shared.h"

static char *copy_or_default(const lks_allocator *allocator, const char *string,
                             const char *fallback)
{
    string = string != NULL ? string : fallback;
    return lks_copy_string(allocator, string, strlen(string));
}

lks_status lks_assets_create(const lks_asset_options *options, lks_assets **assets)
{
    const lks_allocator *allocator = options->allocator;
    lks_assets *created = LKS_NEW(allocator, lks_assets);
    if (created == NULL)
        return LKS_ERROR_MEMORY;
    created->allocator = allocator;
    created->document_folder = copy_or_default(allocator, options->document_folder, ".");
    created->resource_folder = copy_or_default(allocator, options->resource_folder, "");
    created->fonts = lks_fonts_create(allocator, options->font_files, options->font_file_count);
    if (created->document_folder == NULL || created->resource_folder == NULL ||
        created->fonts == NULL) {
        lks_assets_destroy(created);
        return LKS_ERROR_MEMORY;
    }
    *assets = created;
    return LKS_OK;
}

void lks_assets_destroy(lks_assets *assets)
{
    if (assets == NULL)
        return;
    for (size_t i = 0; i < LKS_CACHED_BITMAPS; i++)
        lks_release(assets->bitmaps[i]);
    lks_fonts_destroy(assets->fonts);
    lks_free(assets->allocator, assets->document_folder);
    lks_free(assets->allocator, assets->resource_folder);
    lks_free(assets->allocator, assets);
}

static void append_unescaped(lks_scan text, lks_buffer *bytes)
{
    while (!lks_scan_done(&text)) {
        char byte = *text.at++;
        if (byte == '%' && lks_scan_length(text) >= 2 && lks_hex_value(text.at[0]) >= 0 &&
            lks_hex_value(text.at[1]) >= 0) {
            byte = (char)(lks_hex_value(text.at[0]) * 16 + lks_hex_value(text.at[1]));
            text.at += 2;
        }
        lks_buffer_append_byte(bytes, byte);
    }
}

/* Links are resolved first, so that neither ".." nor a link can lead out of the folder. */
static lks_status read_resource(const lks_assets *assets, lks_scan address, size_t most_bytes,
                                lks_buffer *bytes)
{
    lks_buffer path = {.allocator = bytes->allocator};
    if (!lks_scan_literal(&address, "file://") && lks_scan_peek(&address) != '/')
        lks_buffer_printf(&path, "%s/", assets->document_folder);
    append_unescaped(address, &path);
    char folder[PATH_MAX];
    char file[PATH_MAX];
    struct stat facts;
    bool exists = !path.failed && realpath(assets->resource_folder, folder) != NULL &&
                  realpath(lks_buffer_string(&path), file) != NULL && stat(file, &facts) == 0 &&
                  S_ISREG(facts.st_mode);
    lks_status status = path.failed ? LKS_ERROR_MEMORY : LKS_ERROR_IO;
    lks_buffer_free(&path);
    if (!exists)
        return status;
    lks_scan below = lks_scan_string(file);
    if (!lks_scan_literal(&below, folder) || (*below.at != '/' && below.at[-1] != '/'))
        return LKS_ERROR_IO;
    return lks_file_read(file, most_bytes, bytes, NULL);
}

lks_status lks_assets_fetch(const lks_assets *assets, const char *address, size_t most_bytes,
                            lks_buffer *bytes)
{
    lks_scan text = lks_scan_string(address);
    if (!lks_scan_literal_any_case(&text, "data:"))
        return assets != NULL ? read_resource(assets, text, most_bytes, bytes) : LKS_ERROR_IO;
    const char *comma = lks_scan_find(text, ",");
    if (comma == NULL)
        return LKS_ERROR_IO;
    if (lks_scan_find((lks_scan){text.at, comma}, ";base64") != NULL)
        lks_append_base64_decoded((lks_scan){comma + 1, text.end}, bytes);
    else
        append_unescaped((lks_scan){comma + 1, text.end}, bytes);
    return lks_buffer_status(bytes);
}

static uint32_t premultiply(const uint8_t rgba[4])
{
    uint32_t pixel = rgba[3];
    for (size_t c = 0; c < 3; c++)
        pixel = pixel << 8U | (uint32_t)(rgba[c] * rgba[3] + UINT8_MAX / 2) / UINT8_MAX;
    return pixel;
}

static lks_status decode(const lks_allocator *allocator, lks_scan file, uint64_t hash,
                         const lks_bitmap **bitmap)
{
    int width;
    int height;
    uint8_t *rgba = stbi_load_from_memory((const uint8_t *)file.at, (int)lks_scan_length(file),
                                          &width, &height, NULL, 4);
    if (rgba == NULL)
        return LKS_ERROR_ENCODING;
    size_t count = (size_t)width * (size_t)height;
    lks_bitmap *decoded =
        lks_shared_create(allocator, sizeof *decoded + count * sizeof(uint32_t), NULL);
    if (decoded != NULL) {
        *decoded = (lks_bitmap){hash, width, height};
        for (size_t i = 0; i < count; i++)
            decoded->pixels[i] = premultiply(rgba + 4 * i);
    }
    stbi_image_free(rgba);
    *bitmap = decoded;
    return decoded != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

lks_status lks_assets_bitmap(lks_assets *assets, const lks_allocator *allocator, lks_scan file,
                             size_t most_pixels, const lks_bitmap **bitmap)
{
    enum {
        LONGEST_SIDE = 32767
    }; /* Cairo's own limit. */
    /* stb_image knows more formats, but SVG does not, and some of them have no signature. */
    lks_scan start = file;
    int width = 0;
    int height = 0;
    if (!(lks_scan_literal(&start, "\x89PNG") || lks_scan_literal(&start, "\xFF\xD8") ||
          lks_scan_literal(&start, "GIF8")) ||
        !stbi_info_from_memory((const uint8_t *)file.at, (int)lks_scan_length(file), &width,
                               &height, NULL) ||
        width < 1 || height < 1)
        return LKS_ERROR_ENCODING;
    if (width > LONGEST_SIDE || height > LONGEST_SIDE ||
        (size_t)width * (size_t)height > most_pixels)
        return LKS_ERROR_LIMIT;

    uint64_t hash = lks_hash_bytes(0, file.at, lks_scan_length(file));
    if (assets == NULL)
        return decode(allocator, file, hash, bitmap);
    for (size_t i = 0; i < LKS_CACHED_BITMAPS; i++) {
        if (assets->bitmaps[i] != NULL && assets->bitmaps[i]->hash == hash) {
            *bitmap = lks_retain(assets->bitmaps[i]);
            return LKS_OK;
        }
    }
    LKS_TRY(decode(assets->allocator, file, hash, bitmap));
    const lks_bitmap **slot = &assets->bitmaps[assets->next_bitmap++ % LKS_CACHED_BITMAPS];
    lks_release(*slot);
    *slot = lks_retain(*bitmap);
    return LKS_OK;
}
