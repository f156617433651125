/* The cascade and the coordinate systems. A context holds an element's computed style, its
 * transform to the page and its viewport. It is a value derived from the parent's context and the
 * element alone: copy the parent's, reset the properties that do not inherit, and apply the
 * declarations from weakest to strongest. Contexts are never cached, so they cannot go stale;
 * lks_context_inside recomputes one from the root. */
#include "svg/scene/context.h"

#include "svg/values/font_shorthand.h"

enum {
    MEDIUM_FONT_SIZE = 16,
    NORMAL_WEIGHT = 400,
    BOLD_WEIGHT = 700,
    /* For a root element that says nothing of its size. */
    DEFAULT_PAGE_WIDTH = 640,
    DEFAULT_PAGE_HEIGHT = 480
};

lks_context lks_context_initial(void)
{
    lks_point page = {DEFAULT_PAGE_WIDTH, DEFAULT_PAGE_HEIGHT};
    return (lks_context){.font_size = MEDIUM_FONT_SIZE,
                         .font_weight = NORMAL_WEIGHT,
                         .root_font_size = MEDIUM_FONT_SIZE,
                         .font_units = {.zero_width = 0.5,
                                        .cap_height = 0.7,
                                        .line_height = 1.2,
                                        .root_line_height = 1.2},
                         .matrix = LKS_IDENTITY,
                         .viewport = page,
                         .page = page};
}

double lks_context_fraction(const lks_context *context, lks_key property)
{
    return lks_clamp(lks_context_value(context, property)->length.number, 0, 1);
}

lks_color lks_context_color(const lks_context *context, lks_form form, lks_color color)
{
    return form == LKS_FORM_CURRENT_COLOR ? lks_context_value(context, LKS_KEY_COLOR)->color
                                          : color;
}

static double percent_basis(lks_point viewport, lks_axis axis)
{
    if (axis == LKS_AXIS_DIAGONAL)
        return hypot(viewport.x, viewport.y) / M_SQRT2;
    return axis == LKS_AXIS_X ? viewport.x : viewport.y;
}

double lks_context_resolve(const lks_context *context, lks_length length, lks_axis axis)
{
    const double inch = 96;
    if (length.unit == LKS_UNIT_NONE)
        return length.number;
    double zoom = context->window_width > 0 ? context->window_width / context->page.x : 1;
    lks_point window = {context->page.x * zoom, context->page.y * zoom};
    const double pixels_per_unit[LKS_UNIT_COUNT] = {
        [LKS_UNIT_PERCENT] = percent_basis(context->viewport, axis) / 100,
        [LKS_UNIT_PX] = 1,
        [LKS_UNIT_PT] = inch / 72,
        [LKS_UNIT_PC] = inch / 6,
        [LKS_UNIT_MM] = inch / 25.4,
        [LKS_UNIT_CM] = inch / 2.54,
        [LKS_UNIT_IN] = inch,
        [LKS_UNIT_Q] = inch / 101.6,
        [LKS_UNIT_EM] = context->font_size,
        [LKS_UNIT_EX] = context->font_size / 2,
        [LKS_UNIT_CH] = context->font_size * context->font_units.zero_width,
        [LKS_UNIT_CAP] = context->font_size * context->font_units.cap_height,
        [LKS_UNIT_IC] = context->font_size,
        [LKS_UNIT_LH] = context->font_size * context->font_units.line_height,
        [LKS_UNIT_RLH] = context->root_font_size * context->font_units.root_line_height,
        [LKS_UNIT_REM] = context->root_font_size,
        [LKS_UNIT_VW] = window.x / 100,
        [LKS_UNIT_VH] = window.y / 100,
        [LKS_UNIT_VI] = window.x / 100,
        [LKS_UNIT_VB] = window.y / 100,
        [LKS_UNIT_VMIN] = fmin(window.x, window.y) / 100,
        [LKS_UNIT_VMAX] = fmax(window.x, window.y) / 100,
    };
    return length.number * pixels_per_unit[length.unit];
}

static const lks_length *length_of(const lks_element *element, lks_key key)
{
    const lks_value *value = element != NULL ? lks_element_value(element, key) : NULL;
    return value != NULL && value->form == LKS_FORM_LENGTH ? &value->length : NULL;
}

double lks_context_length(const lks_context *context, const lks_element *element, lks_key key,
                          lks_axis axis, double fallback)
{
    const lks_length *length = length_of(element, key);
    return length != NULL ? lks_context_resolve(context, *length, axis) : fallback;
}

double lks_context_coordinate(const lks_context *context, const lks_value *value, lks_axis axis,
                              double default_percent, bool in_unit_box)
{
    lks_length length = {default_percent, LKS_UNIT_PERCENT};
    if (value != NULL && value->form == LKS_FORM_LENGTH)
        length = value->length;
    if (in_unit_box && length.unit == LKS_UNIT_PERCENT)
        return length.number / 100;
    return lks_context_resolve(context, length, axis);
}

static double font_size_of(const lks_value *value, const lks_context *parent)
{
    enum {
        MEDIUM = 3,
        SMALLER = 7,
        LARGER = 8
    };
    const double step = 1.2;
    if (value->form == LKS_FORM_LENGTH && value->length.unit == LKS_UNIT_PERCENT)
        return parent->font_size * value->length.number / 100;
    if (value->form == LKS_FORM_LENGTH)
        return lks_context_resolve(parent, value->length, LKS_AXIS_DIAGONAL);
    if (value->keyword == SMALLER || value->keyword == LARGER)
        return value->keyword == LARGER ? parent->font_size * step : parent->font_size / step;
    return MEDIUM_FONT_SIZE * pow(step, value->keyword - MEDIUM);
}

static double font_weight_of(const lks_value *value, double inherited)
{
    if (value->form == LKS_FORM_LENGTH)
        return lks_clamp(value->length.number, 1, 1000);
    if (value->keyword == LKS_WEIGHT_BOLDER && inherited >= 550)
        return fmax(inherited, 900);
    if (value->keyword == LKS_WEIGHT_BOLDER)
        return inherited < 350 ? NORMAL_WEIGHT : BOLD_WEIGHT;
    if (value->keyword == LKS_WEIGHT_LIGHTER && inherited < 550)
        return fmin(inherited, 100);
    if (value->keyword == LKS_WEIGHT_LIGHTER)
        return inherited < 750 ? NORMAL_WEIGHT : BOLD_WEIGHT;
    return value->keyword == LKS_WEIGHT_BOLD ? BOLD_WEIGHT : NORMAL_WEIGHT;
}

static void apply_value(lks_context *context, const lks_context *parent, lks_key key,
                        const lks_value *value)
{
    bool inherits = value->form == LKS_FORM_INHERIT ||
                    (value->form == LKS_FORM_CURRENT_COLOR && key == LKS_KEY_COLOR);
    context->properties[key] = inherits ? parent->properties[key] : value;
    if (key == LKS_KEY_FONT_SIZE)
        context->font_size = inherits ? parent->font_size : font_size_of(value, parent);
    if (key == LKS_KEY_FONT_WEIGHT)
        context->font_weight =
            inherits ? parent->font_weight : font_weight_of(value, parent->font_weight);
}

static bool takes_part(const lks_setting *setting, lks_source source, bool is_important)
{
    return setting != NULL && setting->source == source && setting->is_important == is_important &&
           setting->key < LKS_PROPERTY_COUNT && setting->value.form != LKS_FORM_UNSET;
}

static void apply_font(lks_context *context, const lks_context *parent, const lks_value *font)
{
    const lks_longhand *longhands = font->data;
    for (size_t i = 0; longhands != NULL && i < LKS_FONT_LONGHAND_COUNT; i++)
        apply_value(context, parent, longhands[i].key, &longhands[i].value);
    for (int key = LKS_KEY_FONT_FAMILY;
         font->form == LKS_FORM_INHERIT && key <= LKS_KEY_FONT_WEIGHT; key++)
        apply_value(context, parent, (lks_key)key, font);
}

static void apply_settings(lks_context *context, const lks_context *parent,
                           const lks_settings *settings, lks_source source, bool is_important)
{
    /* Settings are not kept in order, so a shorthand always yields to its longhands. */
    const lks_setting *font = lks_settings_find(settings, LKS_KEY_FONT, source);
    if (takes_part(font, source, is_important))
        apply_font(context, parent, &font->value);
    const lks_setting *markers = lks_settings_find(settings, LKS_KEY_MARKER, source);
    for (int key = LKS_KEY_MARKER_START;
         takes_part(markers, source, is_important) && key <= LKS_KEY_MARKER_END; key++)
        apply_value(context, parent, (lks_key)key, &markers->value);
    for (size_t i = 0; i < settings->count; i++) {
        if (takes_part(&settings->items[i], source, is_important))
            apply_value(context, parent, settings->items[i].key, &settings->items[i].value);
    }
}

/* Weakest first: attributes, rules, the style attribute, and then those two again if important. */
static void cascade(lks_context *context, const lks_context *parent, const lks_element *element)
{
    apply_settings(context, parent, &element->settings, LKS_SOURCE_ATTRIBUTE, false);
    if (element->blocks.count == 0 && !element->has_had_style)
        return;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < element->blocks.count; i++)
            apply_settings(context, parent, &element->blocks.items[i]->settings, LKS_SOURCE_CSS,
                           pass == 1);
        apply_settings(context, parent, &element->settings, LKS_SOURCE_CSS, pass == 1);
    }
}

lks_point lks_context_origin(const lks_context *context)
{
    const lks_length *origin = lks_context_value(context, LKS_KEY_TRANSFORM_ORIGIN)->data;
    if (origin == NULL)
        return (lks_point){0, 0};
    return (lks_point){lks_context_resolve(context, origin[0], LKS_AXIS_X),
                       lks_context_resolve(context, origin[1], LKS_AXIS_Y)};
}

lks_matrix lks_context_transform(const lks_context *context)
{
    const lks_matrix *transform = lks_context_value(context, LKS_KEY_TRANSFORM)->data;
    if (transform == NULL)
        return LKS_IDENTITY;
    return lks_matrix_about(*transform, lks_context_origin(context));
}

static bool is_root(const lks_element *element)
{
    return element->parent->parent == NULL;
}

lks_context lks_context_enter(const lks_context *parent, const lks_element *element)
{
    lks_context context = *parent;
    context.decorations |= (unsigned)lks_context_keyword(parent, LKS_KEY_TEXT_DECORATION);
    for (int key = LKS_INHERITED_COUNT; key < LKS_PROPERTY_COUNT; key++)
        context.properties[key] = NULL;
    if (element->tag == LKS_SVG_UNKNOWN)
        return context;
    cascade(&context, parent, element);
    /* A root with a size of its own is scaled to fit a window, so viewport units do not depend on
     * the window. */
    if (is_root(element) &&
        (length_of(element, LKS_KEY_WIDTH) != NULL || length_of(element, LKS_KEY_HEIGHT) != NULL))
        context.window_width = 0;
    if (is_root(element))
        context.root_font_size = context.font_size;

    if (element->preview.x != 0 || element->preview.y != 0)
        context.matrix = lks_matrix_multiply(
            context.matrix, lks_matrix_translation(element->preview.x, element->preview.y));
    if (context.properties[LKS_KEY_TRANSFORM] != NULL)
        context.matrix = lks_matrix_multiply(context.matrix, lks_context_transform(&context));
    return context;
}

lks_context lks_context_of_definition(const lks_element *definition, const lks_context *user)
{
    lks_context context = lks_context_inside(definition->parent);
    context.viewport = user->viewport;
    context = lks_context_enter(&context, definition);
    context.matrix = user->matrix;
    return context;
}

/* With nothing around it, a root's percentages are of its view box, and a missing side follows
 * from the other by the view box's proportions. */
static lks_box root_area(const lks_context *context, const lks_element *root)
{
    lks_context around = *context;
    const lks_box *view_box = lks_element_data(root, LKS_KEY_VIEW_BOX);
    bool has_proportions = view_box != NULL && lks_box_has_area(*view_box);
    if (has_proportions)
        around.viewport = (lks_point){lks_box_width(*view_box), lks_box_height(*view_box)};
    lks_point whole = around.viewport;
    double width = lks_context_length(&around, root, LKS_KEY_WIDTH, LKS_AXIS_X, -1);
    double height = lks_context_length(&around, root, LKS_KEY_HEIGHT, LKS_AXIS_Y, -1);
    if (width < 0)
        width = has_proportions && height >= 0 ? height * whole.x / whole.y : whole.x;
    if (height < 0)
        height = has_proportions ? width * whole.y / whole.x : whole.y;
    return lks_box_at(0, 0, width, height);
}

lks_box lks_context_viewport_area(const lks_context *context, const lks_element *element,
                                  const lks_element *use)
{
    if (is_root(element))
        return root_area(context, element);
    const lks_element *wide = length_of(use, LKS_KEY_WIDTH) != NULL ? use : element;
    const lks_element *tall = length_of(use, LKS_KEY_HEIGHT) != NULL ? use : element;
    return lks_box_at(
        lks_context_length(context, element, LKS_KEY_X, LKS_AXIS_X, 0),
        lks_context_length(context, element, LKS_KEY_Y, LKS_AXIS_Y, 0),
        lks_context_length(context, wide, LKS_KEY_WIDTH, LKS_AXIS_X, context->viewport.x),
        lks_context_length(context, tall, LKS_KEY_HEIGHT, LKS_AXIS_Y, context->viewport.y));
}

lks_matrix lks_fit(lks_box content, lks_box area, const lks_aspect *aspect)
{
    static const lks_aspect centred = {0.5, 0.5, true, false};
    aspect = aspect != NULL ? aspect : &centred;
    double x = lks_box_width(area) / lks_box_width(content);
    double y = lks_box_height(area) / lks_box_height(content);
    if (aspect->is_uniform)
        x = y = aspect->slices ? fmax(x, y) : fmin(x, y);
    double left = area.left + aspect->align_x * (lks_box_width(area) - x * lks_box_width(content));
    double top = area.top + aspect->align_y * (lks_box_height(area) - y * lks_box_height(content));
    return (lks_matrix){x, 0, 0, y, left - x * content.left, top - y * content.top};
}

bool lks_context_enter_viewport(lks_context *context, const lks_element *element, lks_box area)
{
    const lks_box *view_box = lks_element_data(element, LKS_KEY_VIEW_BOX);
    lks_box content = view_box != NULL ? *view_box : area;
    if (!lks_box_has_area(area) || !lks_box_has_area(content))
        return false;
    lks_matrix inward = lks_matrix_translation(area.left, area.top);
    if (view_box != NULL)
        inward = lks_fit(content, area, lks_element_data(element, LKS_KEY_PRESERVE_ASPECT_RATIO));
    context->matrix = lks_matrix_multiply(context->matrix, inward);
    context->viewport = (lks_point){lks_box_width(content), lks_box_height(content)};
    if (is_root(element))
        context->page = (lks_point){lks_box_width(area), lks_box_height(area)};
    return true;
}

lks_context lks_context_inside(const lks_element *element)
{
    if (element == NULL || element->parent == NULL)
        return lks_context_initial();
    lks_context context = lks_context_inside(element->parent);
    if (element->tag == LKS_SVG_ENTITY)
        return context;
    context = lks_context_enter(&context, element);
    if (element->tag == LKS_SVG_SVG)
        lks_context_enter_viewport(&context, element,
                                   lks_context_viewport_area(&context, element, NULL));
    return context;
}
