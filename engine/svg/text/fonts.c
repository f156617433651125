/* Font matching with fallback for each character. Fontconfig sorts the fonts for a request, the
 * ranking is cached, and the first font in it that covers the character is used. When font files
 * are given, the system's configuration is ignored, so the result does not depend on the
 * machine. */
#include <fontconfig/fontconfig.h>

#include "base/hash.h"
#include "svg/css/declarations.h"
#include "svg/text/font_face.h"

enum {
    CACHED_RANKINGS = 64
};

/* Every font, from the best for one request to the worst. */
typedef struct ranking {
    uint64_t request_hash;
    FcFontSet *fonts;
} ranking;

struct lks_fonts {
    const lks_allocator *allocator;
    LKS_VECTOR(char *) files;
    FcConfig *config;
    FT_Library library;
    LKS_VECTOR(lks_font_face *) faces;
    ranking rankings[CACHED_RANKINGS];
};

lks_fonts *lks_fonts_create(const lks_allocator *allocator, const char *const *files, size_t count)
{
    lks_fonts *fonts = LKS_NEW(allocator, lks_fonts);
    if (fonts == NULL)
        return NULL;
    fonts->allocator = allocator;
    bool is_ok = LKS_RESERVE(allocator, &fonts->files, count);
    for (size_t i = 0; is_ok && i < count; i++) {
        char *copy = lks_copy_string(allocator, files[i], strlen(files[i]));
        fonts->files.items[fonts->files.count++] = copy;
        is_ok = copy != NULL;
    }
    if (is_ok)
        return fonts;
    lks_fonts_destroy(fonts);
    return NULL;
}

void lks_fonts_destroy(lks_fonts *fonts)
{
    if (fonts == NULL)
        return;
    for (size_t i = 0; i < fonts->faces.count; i++)
        lks_font_face_close(fonts->faces.items[i]);
    for (size_t i = 0; i < fonts->files.count; i++)
        lks_free(fonts->allocator, fonts->files.items[i]);
    for (size_t i = 0; i < CACHED_RANKINGS; i++) {
        if (fonts->rankings[i].fonts != NULL)
            FcFontSetDestroy(fonts->rankings[i].fonts);
    }
    if (fonts->config != NULL)
        FcConfigDestroy(fonts->config);
    FT_Done_FreeType(fonts->library);
    lks_free(fonts->allocator, fonts->faces.items);
    lks_free(fonts->allocator, fonts->files.items);
    lks_free(fonts->allocator, fonts);
}

static lks_status start(lks_fonts *fonts)
{
    if (fonts->library == NULL && FT_Init_FreeType(&fonts->library) != 0)
        return LKS_ERROR_MEMORY;
    if (fonts->config != NULL)
        return LKS_OK;
    /* With explicit font files, the system's configuration is not loaded either. */
    fonts->config = fonts->files.count > 0 ? FcConfigCreate() : FcInitLoadConfigAndFonts();
    for (size_t i = 0; fonts->config != NULL && i < fonts->files.count; i++)
        FcConfigAppFontAddFile(fonts->config, (const FcChar8 *)fonts->files.items[i]);
    return fonts->config != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

static void add_name(FcPattern *pattern, const char *name)
{
    FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)name);
}

/* Without a configuration, nothing else says what the generic names stand for. */
static void add_family(const lks_fonts *fonts, FcPattern *pattern, const char *name)
{
    static const char *const generics[][3] = {{"serif", "Noto Serif", "DejaVu Serif"},
                                              {"sans-serif", "Noto Sans", "DejaVu Sans"},
                                              {"monospace", "Noto Mono", "DejaVu Sans Mono"}};
    add_name(pattern, name);
    for (size_t i = 0; i < LKS_COUNT(generics) && fonts->files.count > 0; i++) {
        if (strcmp(name, generics[i][0]) == 0) {
            add_name(pattern, generics[i][1]);
            add_name(pattern, generics[i][2]);
        }
    }
}

static FcPattern *pattern_of(const lks_fonts *fonts, const lks_font_request *request)
{
    static const int slants[] = {FC_SLANT_ROMAN, FC_SLANT_ITALIC, FC_SLANT_OBLIQUE};
    FcPattern *pattern = FcPatternCreate();
    if (pattern == NULL)
        return NULL;
    for (lks_scan list = lks_scan_string(request->families); !lks_scan_done(&list);
         lks_scan_byte(&list, ',')) {
        lks_scan item = lks_scan_trimmed(lks_css_scan_until(&list, ","));
        lks_scan name = item;
        lks_scan_quoted(&item, &name);
        char family[128] = "";
        memcpy(family, name.at, lks_scan_length(name) < sizeof family ? lks_scan_length(name) : 0);
        add_family(fonts, pattern, family);
    }
    add_family(fonts, pattern, "serif");
    FcPatternAddInteger(pattern, FC_WEIGHT, FcWeightFromOpenType(request->weight));
    FcPatternAddInteger(pattern, FC_WIDTH, request->width_percent);
    FcPatternAddInteger(pattern, FC_SLANT, slants[request->slant]);
    FcPatternAddBool(pattern, FC_OUTLINE, FcTrue);
    /* Otherwise the language would come from the locale. */
    FcPatternAddString(pattern, FC_LANG, (const FcChar8 *)"en");
    if (fonts->files.count == 0)
        FcConfigSubstitute(fonts->config, pattern, FcMatchPattern);
    return pattern;
}

/* `*ranked` is NULL if there are no fonts. */
static lks_status rank(lks_fonts *fonts, const lks_font_request *request, const FcFontSet **ranked)
{
    const int numbers[] = {request->weight, request->width_percent, request->slant};
    uint64_t hash = lks_hash_bytes(lks_hash_bytes(0, numbers, sizeof numbers), request->families,
                                   strlen(request->families));
    ranking *slot = &fonts->rankings[hash % CACHED_RANKINGS];
    if (slot->request_hash != hash) {
        FcPattern *pattern = pattern_of(fonts, request);
        if (pattern == NULL)
            return LKS_ERROR_MEMORY;
        if (slot->fonts != NULL)
            FcFontSetDestroy(slot->fonts);
        FcResult result;
        *slot = (ranking){hash, FcFontSort(fonts->config, pattern, FcTrue, NULL, &result)};
        FcPatternDestroy(pattern);
    }
    *ranked = slot->fonts;
    return LKS_OK;
}

static lks_status open_font(lks_fonts *fonts, const FcPattern *pattern, const lks_font **font)
{
    FcChar8 *file = (FcChar8 *)"";
    int index = 0;
    FcPatternGetString(pattern, FC_FILE, 0, &file);
    FcPatternGetInteger(pattern, FC_INDEX, 0, &index);
    lks_font_face *face = NULL;
    for (size_t i = 0; i < fonts->faces.count && face == NULL; i++) {
        lks_font_face *open = fonts->faces.items[i];
        face = open->index == index && strcmp(open->file, (const char *)file) == 0 ? open : NULL;
    }
    if (face == NULL) {
        if (!LKS_RESERVE(fonts->allocator, &fonts->faces, 1))
            return LKS_ERROR_MEMORY;
        face = lks_font_face_open(fonts->allocator, fonts->library, (const char *)file, index);
        if (face == NULL)
            return LKS_ERROR_MEMORY;
        fonts->faces.items[fonts->faces.count++] = face;
    }
    *font = face->font.shaper != NULL ? &face->font : NULL;
    return LKS_OK;
}

lks_status lks_fonts_choose(lks_fonts *fonts, const lks_font_request *request, uint32_t character,
                            const lks_font **font)
{
    const FcFontSet *ranked;
    *font = NULL;
    LKS_TRY(start(fonts));
    LKS_TRY(rank(fonts, request, &ranked));
    if (ranked == NULL || ranked->nfont == 0)
        return LKS_OK;
    for (int i = 0; i < ranked->nfont && *font == NULL; i++) {
        FcCharSet *characters;
        if (FcPatternGetCharSet(ranked->fonts[i], FC_CHARSET, 0, &characters) == FcResultMatch &&
            FcCharSetHasChar(characters, character))
            LKS_TRY(open_font(fonts, ranked->fonts[i], font));
    }
    return *font != NULL ? LKS_OK : open_font(fonts, ranked->fonts[0], font);
}
