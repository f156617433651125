/* Turns laid-out text into drawings. Glyphs become paths, so that text is painted, clipped and
 * hit-tested like any shape. Consecutive clusters of one span share a path, and a nested span
 * becomes a group so that it can have its own effects. SVG measures text by its glyph cells and not
 * its outlines, so the outlines are excluded from bounding boxes and an unpainted rectangle
 * supplies the cells. */
#include "svg/scene/assets.h"
#include "svg/scene/shared.h"
#include "svg/text/text_layout.h"

/* Neighbouring clusters of one span. */
typedef struct stretch {
    const lks_text_layout *layout;
    const lks_text_span *span;
    const lks_text_cluster *first;
    const lks_text_cluster *end;
    lks_box bounds; /* Of the whole text, which gradients are laid out on. */
} stretch;

static lks_box cell_of(const lks_text_layout *layout, const lks_text_cluster *cluster)
{
    const lks_text_span *span = lks_text_span_of(layout, cluster->character);
    if (cluster->is_hidden || span->font == NULL)
        return LKS_EMPTY_BOX;
    double size = span->glyph_size;
    lks_box cell = {0, -span->font->metrics.ascent * size, cluster->width,
                    -span->font->metrics.descent * size};
    return lks_matrix_box(cluster->matrix, cell);
}

/* Finishes the builder. */
static lks_status add_painted(const stretch *part, const lks_context *context,
                              lks_path_builder *builder, lks_drawings *list)
{
    const lks_compiler *compiler = part->layout->compiler;
    if (builder->steps.count == 0 && !builder->failed)
        return LKS_OK;
    lks_path *path = lks_path_finish(builder);
    if (path == NULL)
        return LKS_ERROR_MEMORY;
    /* Glyphs are designed for the nonzero rule, and for smooth edges. */
    lks_context plain = *context;
    plain.properties[LKS_KEY_FILL_RULE] = NULL;
    plain.properties[LKS_KEY_CLIP_RULE] = NULL;
    plain.properties[LKS_KEY_SHAPE_RENDERING] = NULL;
    lks_drawing *drawing;
    LKS_TRY(lks_compile_painted(compiler, &plain, path, part->bounds, NULL, &drawing));
    drawing->is_outside_bbox = true;
    return lks_compile_add(compiler, list, drawing);
}

/* Undoes the quarter turn of a vertical line, about the middle of the cluster's cell. */
static lks_matrix turn_upright(const lks_text_span *span, const lks_text_cluster *cluster)
{
    double middle =
        span->font != NULL ? (span->font->metrics.ascent + span->font->metrics.descent) / 2 : 0;
    return lks_matrix_about(lks_matrix_rotation(-90),
                            (lks_point){cluster->width / 2, -middle * span->glyph_size});
}

static lks_status add_glyphs(const stretch *part, lks_drawings *list)
{
    const lks_text_layout *layout = part->layout;
    double size = part->span->glyph_size;
    lks_path_builder builder = {.allocator = layout->allocator};
    for (const lks_text_cluster *cluster = part->first; cluster < part->end; cluster++) {
        for (size_t i = cluster->glyphs.start_byte;
             !cluster->is_hidden && i < cluster->glyphs.end_byte; i++) {
            const lks_text_glyph *glyph = &layout->glyphs.items[i];
            lks_matrix place = {size, 0, 0, size, glyph->offset.x, glyph->offset.y};
            if (cluster->is_upright)
                place = lks_matrix_multiply(turn_upright(part->span, cluster), place);
            const lks_path *outline;
            if (lks_font_outline(glyph->font, glyph->id, &outline) != LKS_OK)
                builder.failed = true;
            else if (size > 0)
                lks_path_append(&builder, outline, lks_matrix_multiply(cluster->matrix, place));
        }
    }
    return add_painted(part, &part->span->context, &builder, list);
}

/* Whether `next` carries straight on from `length` along the line that `start` begins. */
static bool continues(const lks_text_cluster *start, double length, const lks_text_cluster *next)
{
    const double slack = 1e-6;
    lks_point expected = lks_matrix_point(start->matrix, (lks_point){length, 0});
    return !next->is_hidden && next->matrix.a == start->matrix.a &&
           next->matrix.b == start->matrix.b &&
           hypot(next->matrix.e - expected.x, next->matrix.f - expected.y) < slack;
}

static void outline_line(const stretch *part, double top, double bottom, lks_path_builder *builder)
{
    for (const lks_text_cluster *start = part->first, *next; start < part->end; start = next) {
        double length = 0;
        for (next = start; next == start || (next < part->end && continues(start, length, next));
             next++)
            length += next->stretch > 0 ? next->advance / next->stretch : 0;
        if (start->is_hidden)
            continue;
        length += next[-1].stretch > 0 && next == part->end
                      ? next[-1].width - next[-1].advance / next[-1].stretch
                      : 0;
        lks_path_move(builder, lks_matrix_point(start->matrix, (lks_point){0, top}));
        lks_path_line(builder, lks_matrix_point(start->matrix, (lks_point){length, top}));
        lks_path_line(builder, lks_matrix_point(start->matrix, (lks_point){length, bottom}));
        lks_path_line(builder, lks_matrix_point(start->matrix, (lks_point){0, bottom}));
        lks_path_close(builder);
    }
}

static bool asks_for(const lks_context *context, lks_decoration line)
{
    return ((unsigned)lks_context_keyword(context, LKS_KEY_TEXT_DECORATION) >> line & 1U) != 0;
}

/* A decoration is painted with the style of the span that declared it, or of the text element if an
 * ancestor of that declared it. */
static const lks_context *decorator_of(const stretch *part, lks_decoration line)
{
    const lks_text_span *spans = part->layout->spans.items;
    const lks_text_span *span = part->span;
    while (span != spans && !asks_for(&span->context, line))
        span = &spans[span->parent];
    return asks_for(&span->context, line) || (span->context.decorations >> line & 1U) != 0
               ? &span->context
               : NULL;
}

static lks_status add_decoration(const stretch *part, lks_decoration line, lks_drawings *list)
{
    const lks_context *decorator = decorator_of(part, line);
    if (decorator == NULL || part->span->font == NULL)
        return LKS_OK;
    const lks_font_metrics *metrics = &part->span->font->metrics;
    const double heights[] = {[LKS_UNDERLINE] = metrics->underline_position,
                              [LKS_OVERLINE] = metrics->ascent,
                              [LKS_LINE_THROUGH] = metrics->strikeout_position};
    double size = part->span->glyph_size;
    double half = metrics->line_thickness * size / 2;
    lks_path_builder builder = {.allocator = part->layout->allocator};
    outline_line(part, -heights[line] * size - half, -heights[line] * size + half, &builder);
    return add_painted(part, decorator, &builder, list);
}

/* SVG's bounding box of text is that of the glyph cells and not of the outlines. This unpainted
 * rectangle supplies it. */
static lks_status add_cells(const lks_text_layout *layout, lks_box bounds, lks_drawings *list)
{
    lks_shape shape = {.path = lks_path_of_box(layout->allocator, bounds)};
    lks_drawing *cells = NULL;
    if (shape.path != NULL)
        cells =
            lks_drawing_of_shape(layout->allocator, layout->spans.items[0].context.matrix, &shape);
    return cells != NULL ? lks_compile_add(layout->compiler, list, cells) : LKS_ERROR_MEMORY;
}

static lks_box cells_of(const stretch *part)
{
    lks_box box = LKS_EMPTY_BOX;
    for (const lks_text_cluster *cluster = part->first; cluster < part->end; cluster++)
        box = lks_box_union(box, cell_of(part->layout, cluster));
    return box;
}

/* The first stretch of `whole`: its span's own clusters, or all those inside one of its children.
 */
static stretch first_part_of(const stretch *whole)
{
    const lks_text_layout *layout = whole->layout;
    const lks_text_span *spans = layout->spans.items;
    stretch part = *whole;
    part.span = lks_text_span_of(layout, part.first->character);
    while (part.span != whole->span && &spans[part.span->parent] != whole->span)
        part.span = &spans[part.span->parent];
    for (part.end = part.first + 1; part.end < whole->end; part.end++) {
        bool belongs = part.span == whole->span
                           ? lks_text_span_of(layout, part.end->character) == part.span
                           : lks_text_is_in_span(part.end, part.span);
        if (!belongs)
            break;
    }
    return part;
}

static lks_status add_own_text(const stretch *part, lks_drawings *list)
{
    LKS_TRY(add_decoration(part, LKS_UNDERLINE, list));
    LKS_TRY(add_decoration(part, LKS_OVERLINE, list));
    LKS_TRY(add_glyphs(part, list));
    return add_decoration(part, LKS_LINE_THROUGH, list);
}

static lks_status add_parts(stretch whole, lks_drawings *list);

/* A span is a group of its own, so that it can be faded, clipped, masked and filtered. */
static lks_status add_inner_span(const stretch *part, lks_drawings *list)
{
    const lks_compiler *compiler = part->layout->compiler;
    lks_drawings inside = {0};
    lks_drawing *group;
    lks_status status = add_parts(*part, &inside);
    LKS_TRY(lks_compile_group(compiler, status, part->span->context.matrix, &inside, &group));
    if (group != NULL)
        LKS_TRY(lks_compile_effects(compiler, &part->span->context, &group));
    return lks_compile_add(compiler, list, group);
}

static lks_status add_parts(stretch whole, lks_drawings *list)
{
    lks_box cells = cells_of(&whole);
    if (lks_box_is_empty(cells))
        return LKS_OK;
    LKS_TRY(add_cells(whole.layout, cells, list));
    while (whole.first < whole.end) {
        stretch part = first_part_of(&whole);
        LKS_TRY(part.span == whole.span ? add_own_text(&part, list) : add_inner_span(&part, list));
        whole.first = part.end;
    }
    return LKS_OK;
}

static lks_status draw_stretches(const lks_text_layout *layout, lks_drawings *list)
{
    if (layout->clusters.count == 0)
        return LKS_OK;
    stretch whole = {.layout = layout,
                     .span = layout->spans.items,
                     .first = layout->clusters.items,
                     .end = layout->clusters.items + layout->clusters.count};
    whole.bounds = cells_of(&whole);
    return add_parts(whole, list);
}

lks_status lks_compile_text(const lks_compiler *compiler, const lks_element *element,
                            const lks_context *context, lks_drawing **drawing)
{
    const lks_scene *scene = compiler->scene;
    if (scene->assets == NULL)
        return LKS_OK;
    lks_text_layout layout = {
        .compiler = compiler, .allocator = scene->allocator, .fonts = scene->assets->fonts};
    lks_drawings list = {0};
    lks_status status = lks_text_gather(&layout, element, context);
    if (status == LKS_OK)
        status = lks_text_shape(&layout);
    if (status == LKS_OK)
        status = lks_text_place(&layout);
    if (status == LKS_OK)
        status = draw_stretches(&layout, &list);

    for (size_t i = 0; i < layout.spans.count; i++)
        lks_release(layout.spans.items[i].path);
    lks_free(layout.allocator, layout.spans.items);
    lks_free(layout.allocator, layout.characters.items);
    lks_free(layout.allocator, layout.glyphs.items);
    lks_free(layout.allocator, layout.clusters.items);
    return lks_compile_group(compiler, status, context->matrix, &list, drawing);
}
