#include "svg/values/font_shorthand.h"

#include "base/status.h"
#include "svg/css/declarations.h"
#include "svg/scene/shared.h"

/* Those before SIZE may be written in any order. The last two can only be reset. */
static const lks_key longhand_keys[LKS_FONT_LONGHAND_COUNT] = {
    LKS_KEY_FONT_STYLE, LKS_KEY_FONT_VARIANT, LKS_KEY_FONT_WEIGHT,  LKS_KEY_FONT_STRETCH,
    LKS_KEY_FONT_SIZE,  LKS_KEY_FONT_FAMILY,  LKS_KEY_FONT_KERNING, LKS_KEY_FONT_SIZE_ADJUST};

enum {
    SIZE = 4,
    FAMILY
};

#define SPACES " \t\r\n"

static void finalize_longhands(void *block)
{
    const lks_longhand *longhands = block;
    lks_release(longhands[FAMILY].value.data);
}

/* Leaves the longhand as it was unless the text suits it. */
static lks_status try_longhand(const lks_allocator *allocator, lks_scan text,
                               lks_longhand *longhand, bool *suits)
{
    const lks_key_info *info = &lks_keys[longhand->key];
    lks_value value;
    LKS_TRY(lks_value_parse(allocator, info->syntax, info->keywords, text, &value, suits));
    if (*suits)
        longhand->value = value;
    return LKS_OK;
}

static lks_status read_longhands(const lks_allocator *allocator, lks_scan text,
                                 lks_longhand *longhands, bool *is_valid)
{
    for (size_t found = 0; found != SIZE;) {
        lks_scan word = lks_css_scan_until(&text, SPACES "/");
        lks_scan_spaces(&text);
        for (found = 0; found <= SIZE; found++) {
            LKS_TRY(try_longhand(allocator, word, &longhands[found], is_valid));
            if (*is_valid)
                break;
        }
        if (!*is_valid)
            return LKS_OK;
    }
    /* SVG text has one line, so its height is passed over. */
    if (lks_scan_byte(&text, '/')) {
        lks_scan_spaces(&text);
        lks_css_scan_until(&text, SPACES);
    }
    *is_valid = !lks_scan_done(&text);
    return *is_valid ? try_longhand(allocator, text, &longhands[FAMILY], is_valid) : LKS_OK;
}

lks_status lks_parse_font(const lks_allocator *allocator, lks_scan text,
                          const lks_longhand **longhands)
{
    *longhands = NULL;
    lks_longhand *parsed =
        lks_shared_create(allocator, LKS_FONT_LONGHAND_COUNT * sizeof *parsed, finalize_longhands);
    if (parsed == NULL)
        return LKS_ERROR_MEMORY;
    for (size_t i = 0; i < LKS_FONT_LONGHAND_COUNT; i++)
        parsed[i] = (lks_longhand){longhand_keys[i], lks_keys[longhand_keys[i]].initial};
    bool is_valid = false;
    lks_status status = read_longhands(allocator, text, parsed, &is_valid);
    if (status == LKS_OK && is_valid)
        *longhands = parsed;
    else
        lks_release(parsed);
    return status;
}
