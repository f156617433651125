/* Compiles a <filter> element into a list of primitives. The names in `in`, `in2` and `result` are
 * resolved to indexes of earlier primitives, so the list is a graph in topological order, and
 * regions are resolved to user space. feMerge and feDropShadow are expanded into simpler
 * primitives, so the renderer needs at most two inputs for each. */
#include "base/mark.h"
#include "svg/filters/primitives.h"
#include "svg/scene/shared.h"

typedef struct named_result {
    const char *name;
    int32_t index;
} named_result;

typedef struct filter_builder {
    lks_compiler compiler;
    const lks_context *user;
    lks_box region;
    const lks_box *unit_box; /* NULL if primitives are in user space. */
    lks_primitives list;
    LKS_VECTOR(named_result) results;
    int32_t latest; /* The result of the previous element. */
} filter_builder;

static int32_t input_of(const filter_builder *builder, const lks_element *element, lks_key key)
{
    static const char *const unsupported[] = {"BackgroundImage", "BackgroundAlpha", "FillPaint",
                                              "StrokePaint"};
    const char *name = lks_element_data(element, key);
    if (name == NULL)
        return builder->latest;
    if (strcmp(name, "SourceGraphic") == 0)
        return LKS_INPUT_SOURCE;
    if (strcmp(name, "SourceAlpha") == 0)
        return LKS_INPUT_SOURCE_ALPHA;
    for (size_t i = 0; i < LKS_COUNT(unsupported); i++) {
        if (strcmp(name, unsupported[i]) == 0)
            return LKS_INPUT_NOTHING;
    }
    for (size_t i = builder->results.count; i-- > 0;) {
        if (strcmp(builder->results.items[i].name, name) == 0)
            return builder->results.items[i].index;
    }
    return builder->latest;
}

static lks_box region_of_input(const filter_builder *builder, int32_t input)
{
    bool is_result = input >= 0 && (size_t)input < builder->list.count;
    return is_result ? builder->list.items[input].region : builder->region;
}

static double side_of(const filter_builder *builder, const lks_element *element, lks_key key,
                      double fallback)
{
    const lks_value *value = lks_element_value(element, key);
    if (value == NULL || value->form != LKS_FORM_LENGTH)
        return fallback;
    bool is_across = key == LKS_KEY_X || key == LKS_KEY_REGION_WIDTH;
    const lks_box *box = builder->unit_box;
    double side = lks_context_coordinate(builder->user, value, is_across ? LKS_AXIS_X : LKS_AXIS_Y,
                                         0, box != NULL);
    if (box == NULL)
        return side;
    side *= is_across ? lks_box_width(*box) : lks_box_height(*box);
    if (key == LKS_KEY_X || key == LKS_KEY_Y)
        side += is_across ? box->left : box->top;
    return side;
}

/* What is not given comes from the inputs' subregions. */
static lks_box subregion_of(const filter_builder *builder, const lks_element *element,
                            const int32_t inputs[2])
{
    lks_box usual = builder->region;
    if (element->tag != LKS_SVG_FE_TILE && element->tag != LKS_SVG_FE_MERGE)
        usual =
            lks_box_union(region_of_input(builder, inputs[0]), region_of_input(builder, inputs[1]));
    return lks_box_at(side_of(builder, element, LKS_KEY_X, usual.left),
                      side_of(builder, element, LKS_KEY_Y, usual.top),
                      side_of(builder, element, LKS_KEY_REGION_WIDTH, lks_box_width(usual)),
                      side_of(builder, element, LKS_KEY_REGION_HEIGHT, lks_box_height(usual)));
}

static lks_status add_merge(filter_builder *builder, const lks_element *merge, lks_primitive over)
{
    const lks_allocator *allocator = builder->compiler.scene->allocator;
    int32_t below = LKS_INPUT_NOTHING;
    over.tag = LKS_SVG_FE_COMPOSITE;
    for (const lks_element *node = NULL; (node = lks_element_next_child(merge, node)) != NULL;) {
        if (node->tag != LKS_SVG_FE_MERGE_NODE || builder->list.count >= LKS_MOST_PRIMITIVES)
            continue;
        over.inputs[0] = input_of(builder, node, LKS_KEY_IN);
        over.inputs[1] = below;
        below = (int32_t)builder->list.count;
        LKS_TRY(lks_primitives_add(allocator, &builder->list, over));
    }
    over.inputs[0] = over.inputs[1] = LKS_INPUT_NOTHING;
    return below != LKS_INPUT_NOTHING ? LKS_OK
                                      : lks_primitives_add(allocator, &builder->list, over);
}

/* An element of this document is drawn as `use` would; anything else is an image. */
static lks_status draw_image(const filter_builder *builder, const lks_element *element,
                             lks_context context, lks_primitive *primitive)
{
    const lks_compiler *compiler = &builder->compiler;
    const char *address = lks_element_data(element, LKS_KEY_HREF);
    context.matrix = LKS_IDENTITY;
    if (address == NULL || !lks_box_has_area(primitive->region))
        return LKS_OK;
    if (address[0] != '#')
        return lks_compile_image(compiler, element, &context, primitive->region, &primitive->image);

    lks_element *target;
    LKS_TRY(lks_compile_follow(compiler, lks_scan_string(address), &target));
    if (target == NULL || !lks_tag_is_graphic(target->tag))
        return LKS_OK;
    lks_visit visit;
    lks_compiler inner = lks_compile_visit(compiler, target, &visit);
    context = lks_context_inside(target->parent);
    context.matrix = lks_matrix_translation(primitive->region.left, primitive->region.top);
    return lks_compile_copy(&inner, target, NULL, &context, &primitive->image);
}

static lks_status add_primitive(filter_builder *builder, const lks_element *element,
                                const lks_context *context)
{
    const lks_allocator *allocator = builder->compiler.scene->allocator;
    lks_svg_tag tag = element->tag;
    bool has_input =
        tag != LKS_SVG_FE_FLOOD && tag != LKS_SVG_FE_IMAGE && tag != LKS_SVG_FE_TURBULENCE;
    lks_primitive primitive = {
        .tag = (int32_t)tag,
        .is_linear_rgb = lks_context_keyword(context, LKS_KEY_COLOR_INTERPOLATION_FILTERS) ==
                         LKS_SPACE_LINEAR_RGB};
    primitive.inputs[0] = has_input ? input_of(builder, element, LKS_KEY_IN) : LKS_INPUT_NOTHING;
    primitive.inputs[1] = lks_tag_takes(tag, LKS_KEY_IN2) ? input_of(builder, element, LKS_KEY_IN2)
                                                          : primitive.inputs[0];
    primitive.region = subregion_of(builder, element, primitive.inputs);
    LKS_MARK_IF(tag == LKS_SVG_FE_MERGE, FILTER_MERGE);
    LKS_MARK_IF(tag == LKS_SVG_FE_DROP_SHADOW, FILTER_DROP_SHADOW);
    if (tag == LKS_SVG_FE_MERGE)
        return add_merge(builder, element, primitive);

    lks_matrix units =
        builder->unit_box != NULL ? lks_matrix_of_box(*builder->unit_box) : LKS_IDENTITY;
    LKS_TRY(lks_primitive_read(allocator, element, context, units, &primitive));
    if (tag == LKS_SVG_FE_IMAGE)
        LKS_TRY(draw_image(builder, element, *context, &primitive));
    if (tag != LKS_SVG_FE_DROP_SHADOW)
        return lks_primitives_add(allocator, &builder->list, primitive);
    lks_point offset = {lks_element_number(element, LKS_KEY_DX, 2),
                        lks_element_number(element, LKS_KEY_DY, 2)};
    return lks_primitives_add_shadow(allocator, &builder->list, primitive,
                                     lks_matrix_vector(units, offset), primitive.amount);
}

static lks_status add_primitives(filter_builder *builder, const lks_element *parent)
{
    lks_context inherited = lks_context_of_definition(parent, builder->user);
    for (const lks_element *child = NULL;
         (child = lks_element_next_child(parent, child)) != NULL;) {
        if (!lks_tag_is_primitive(child->tag) || builder->list.count >= LKS_MOST_PRIMITIVES)
            continue;
        lks_context context = lks_context_enter(&inherited, child);
        LKS_TRY(add_primitive(builder, child, &context));
        builder->latest = (int32_t)builder->list.count - 1;
        named_result result = {lks_element_data(child, LKS_KEY_RESULT), builder->latest};
        if (result.name != NULL)
            LKS_TRY(LKS_PUSH(builder->compiler.scene->allocator, &builder->results, result));
    }
    return LKS_OK;
}

lks_status lks_compile_filter_element(const lks_compiler *compiler, const lks_element *element,
                                      const lks_context *context, lks_box object,
                                      const lks_filter **filter)
{
    static const double default_percents[] = {-10, -10, 120, 120};
    const lks_allocator *allocator = compiler->scene->allocator;
    lks_templates templates;
    LKS_TRY(lks_templates_follow(compiler, element, &templates));
    bool is_relative = lks_templates_use_unit_box(&templates, LKS_KEY_FILTER_UNITS, true);
    lks_visit visit;
    filter_builder builder = {
        .compiler = lks_compile_visit(compiler, element, &visit),
        .user = context,
        .region =
            lks_templates_area(&templates, context, is_relative ? &object : NULL, default_percents),
        .unit_box =
            lks_templates_use_unit_box(&templates, LKS_KEY_PRIMITIVE_UNITS, false) ? &object : NULL,
        .latest = LKS_INPUT_SOURCE};

    const lks_element *parent = lks_templates_parent(&templates);
    bool has_extent =
        lks_box_has_area(builder.region) && (!builder.unit_box || lks_box_has_area(object));
    lks_status status = parent != NULL && has_extent ? add_primitives(&builder, parent) : LKS_OK;
    if (status == LKS_OK)
        *filter = lks_filter_create(allocator, builder.region, &builder.list);
    lks_primitives_free(allocator, &builder.list);
    lks_free(allocator, builder.results.items);
    return *filter != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}
