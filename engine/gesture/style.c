#include "gesture/style.h"

#include "gesture/gesture.h"
#include "svg/values/property_text.h"

_Static_assert(LKS_PROPERTY_COUNT <= INT8_MAX, "a property's key is kept in one byte");

const char *lks_style_find(const lks_style *style, lks_key property)
{
    if (style->entries.failed)
        return NULL;
    for (lks_scan rest = lks_buffer_scan(&style->entries); !lks_scan_done(&rest);) {
        const char *text = rest.at + 1;
        if (*rest.at == (char)property)
            return text;
        rest.at = text + strlen(text) + 1;
    }
    return NULL;
}

void lks_style_add(lks_style *style, lks_key property, const char *text)
{
    lks_buffer_append_byte(&style->entries, (char)property);
    lks_buffer_append(&style->entries, text, strlen(text) + 1);
}

void lks_style_add_value(lks_style *style, lks_key property, const lks_value *value)
{
    lks_buffer_append_byte(&style->entries, (char)property);
    lks_write_property(&style->entries, property, value);
    lks_buffer_append_byte(&style->entries, '\0');
}

void lks_style_add_number(lks_style *style, lks_key property, double number)
{
    /* Products such as 0.1 times 3 end in noise. */
    const double scale = 1e12;
    number = fabs(number) < 1e3 ? round(number * scale) / scale : fmin(number, 1e38);
    lks_value value = {.form = LKS_FORM_LENGTH, .length.number = number};
    lks_style_add_value(style, property, &value);
}

void lks_style_add_computed(lks_style *style, lks_key property, const lks_context *context)
{
    if (property == LKS_KEY_FONT_SIZE)
        lks_style_add_number(style, property, context->font_size);
    else if (property == LKS_KEY_FONT_WEIGHT)
        lks_style_add_number(style, property, context->font_weight);
    else
        lks_style_add_value(style, property, lks_context_value(context, property));
}

/* The cascade has already passed these on to their longhands. */
static bool is_shorthand(lks_key property)
{
    return property == LKS_KEY_FONT || property == LKS_KEY_MARKER;
}

void lks_style_add_inherited(lks_style *style, const lks_context *context)
{
    for (lks_key key = 0; key < LKS_INHERITED_COUNT; key++) {
        if (!is_shorthand(key))
            lks_style_add_computed(style, key, context);
    }
}

lks_context lks_context_cascaded(const lks_element *element)
{
    static const lks_value from_above = {.form = LKS_FORM_INHERIT};
    lks_context above = lks_context_initial();
    for (lks_key key = 0; key < LKS_PROPERTY_COUNT; key++)
        above.properties[key] = &from_above;
    return lks_context_enter(&above, element);
}

void lks_style_add_cascaded(lks_style *style, const lks_element *element)
{
    lks_context context = lks_context_cascaded(element);
    for (lks_key key = 0; key < LKS_PROPERTY_COUNT; key++) {
        const lks_value *value = context.properties[key];
        if (value != NULL && !is_shorthand(key) &&
            (key >= LKS_INHERITED_COUNT || value->form != LKS_FORM_INHERIT))
            lks_style_add_value(style, key, value);
    }
}

static bool inherits(const lks_element *element, lks_key property)
{
    lks_context context = lks_context_cascaded(element);
    return lks_context_value(&context, property)->form == LKS_FORM_INHERIT;
}

bool lks_content_inherits(lks_scene *scene, const lks_element *element, lks_key property)
{
    const lks_element *shown = element->tag == LKS_SVG_USE ? lks_use_target(scene, element) : NULL;
    bool is_found = shown != NULL && inherits(shown, property);
    for (lks_element *child = NULL; (child = lks_element_next_child(element, child)) != NULL;)
        is_found = is_found || inherits(child, property);
    return is_found;
}

bool lks_is_relative_value(lks_key property, const lks_value *value)
{
    if (value->form == LKS_FORM_INHERIT)
        return true;
    if (property == LKS_KEY_FONT_WEIGHT)
        return value->form == LKS_FORM_KEYWORD && value->keyword >= LKS_WEIGHT_BOLDER;
    return property == LKS_KEY_FONT_SIZE &&
           (value->form != LKS_FORM_LENGTH || value->length.unit == LKS_UNIT_PERCENT ||
            value->length.unit >= LKS_UNIT_EM);
}
