/* The units that are measured on a font. Asking for a font is slow, so only a shape that uses one
 * of them does; everywhere else they keep the estimates that CSS gives. */
#include "svg/scene/assets.h"
#include "svg/text/text_layout.h"

static bool uses_font_units(const lks_element *element)
{
    for (size_t i = 0; i < element->settings.count; i++) {
        lks_unit unit = element->settings.items[i].value.length.unit;
        if (unit == LKS_UNIT_CH || unit == LKS_UNIT_CAP || unit == LKS_UNIT_LH ||
            unit == LKS_UNIT_RLH)
            return true;
    }
    return false;
}

lks_status lks_compile_font_units(const lks_compiler *compiler, const lks_element *element,
                                  lks_context *context)
{
    const lks_scene *scene = compiler->scene;
    if (scene->assets == NULL || !uses_font_units(element))
        return LKS_OK;
    lks_context root = lks_context_inside(scene->top->first_child);
    const lks_font *font;
    const lks_font *root_font;
    LKS_TRY(lks_text_choose_font(scene->assets->fonts, context, '0', &font));
    LKS_TRY(lks_text_choose_font(scene->assets->fonts, &root, ' ', &root_font));
    if (font != NULL && root_font != NULL)
        context->font_units = (lks_font_units){.zero_width = font->metrics.zero_width,
                                               .cap_height = font->metrics.cap_height,
                                               .line_height = font->metrics.line_height,
                                               .root_line_height = root_font->metrics.line_height};
    return LKS_OK;
}
