/* Flattens a <text> element into one array of characters, collapsing white space, and an array of
 * spans that each cover a range of it. The x, y, dx, dy and rotate lists are then distributed over
 * the characters. Spans are in document order, so an inner span's values overwrite those of its
 * ancestors, as SVG requires. */
#include "base/mark.h"
#include "base/span.h"
#include "base/utf8.h"
#include "svg/scene/shared.h"
#include "svg/text/text_layout.h"

static lks_status add_span(lks_text_layout *layout, const lks_element *element, size_t parent,
                           const lks_context *context);

lks_status lks_text_choose_font(lks_fonts *fonts, const lks_context *context, uint32_t character,
                                const lks_font **font)
{
    /* In the order of font-stretch's keywords. */
    static const int widths[] = {100, 50, 63, 75, 87, 113, 125, 150, 200, 75, 125};
    const char *families = lks_context_value(context, LKS_KEY_FONT_FAMILY)->data;
    lks_font_request request = {.families = families != NULL ? families : "",
                                .weight = (int)context->font_weight,
                                .width_percent =
                                    widths[lks_context_keyword(context, LKS_KEY_FONT_STRETCH)],
                                .slant = lks_context_keyword(context, LKS_KEY_FONT_STYLE)};
    return lks_fonts_choose(fonts, &request, character, font);
}

static bool preserves_space(const lks_text_span *span)
{
    return lks_context_keyword(&span->context, LKS_KEY_XML_SPACE) != 0;
}

static bool ends_in_space(const lks_text_layout *layout)
{
    size_t count = layout->characters.count;
    return count == 0 || layout->characters.items[count - 1].code == ' ';
}

static lks_status add_characters(lks_text_layout *layout, size_t span, const char *text)
{
    for (lks_scan rest = lks_scan_string(text); !lks_scan_done(&rest);) {
        lks_text_character character = {.span = span, .position = {NAN, NAN}};
        bool is_space = lks_is_space(*rest.at);
        rest.at += lks_utf8_decode(rest.at, lks_scan_length(rest), &character.code);
        character.code = is_space ? ' ' : character.code;
        if (!is_space || preserves_space(&layout->spans.items[span]) || !ends_in_space(layout))
            LKS_TRY(LKS_PUSH(layout->allocator, &layout->characters, character));
    }
    return LKS_OK;
}

static lks_status follow_href(const lks_text_layout *layout, const lks_element *element,
                              lks_element **target)
{
    const char *address = lks_element_data(element, LKS_KEY_HREF);
    return lks_compile_follow(layout->compiler, lks_scan_string(address != NULL ? address : ""),
                              target);
}

static lks_status add_quoted_text(lks_text_layout *layout, size_t span)
{
    lks_element *target;
    LKS_TRY(follow_href(layout, layout->spans.items[span].element, &target));
    if (target == NULL || target->tag == LKS_SVG_UNKNOWN)
        return LKS_OK;
    lks_buffer text = {.allocator = layout->allocator};
    lks_scene_append_text(layout->compiler->scene, target->id, &text);
    lks_status status = lks_buffer_status(&text);
    if (status == LKS_OK)
        status = add_characters(layout, span, lks_buffer_string(&text));
    lks_buffer_free(&text);
    return status;
}

static lks_status add_child_span(lks_text_layout *layout, const lks_element *child, size_t parent)
{
    lks_svg_tag tag = child->tag;
    bool is_span = tag == LKS_SVG_TSPAN || tag == LKS_SVG_TREF || tag == LKS_SVG_A ||
                   (tag == LKS_SVG_TEXT_PATH && parent == 0);
    if (!is_span || !lks_passes_conditions(child))
        return LKS_OK;
    lks_context context = lks_context_enter(&layout->spans.items[parent].context, child);
    context.matrix = layout->spans.items[parent].context.matrix;
    if (lks_context_keyword(&context, LKS_KEY_DISPLAY) == LKS_DISPLAY_NONE)
        return LKS_OK;
    return add_span(layout, child, parent, &context);
}

static lks_status add_content(lks_text_layout *layout, size_t span, lks_node_id parent)
{
    const lks_scene *scene = layout->compiler->scene;
    lks_node node;
    lks_document_node(scene->document, parent, &node);
    for (lks_node_id id = node.first_child; lks_document_node(scene->document, id, &node);
         id = node.next_sibling) {
        if (node.kind == LKS_NODE_TEXT || node.kind == LKS_NODE_CDATA)
            LKS_TRY(add_characters(layout, span, node.value));
        else if (node.kind == LKS_NODE_ENTITY)
            LKS_TRY(add_content(layout, span, id));
        else if (node.kind == LKS_NODE_ELEMENT)
            LKS_TRY(add_child_span(layout, lks_scene_element(scene, id), span));
    }
    return LKS_OK;
}

/* In the text's user space. `*path` stays NULL if there is none to follow. */
static lks_status find_path(const lks_text_layout *layout, const lks_text_span *span,
                            lks_path **path)
{
    const lks_path *own_path = lks_element_data(span->element, LKS_KEY_PATH);
    const lks_path *outline =
        own_path != NULL && own_path->step_count > 0 ? lks_retain(own_path) : NULL;
    lks_matrix matrix = LKS_IDENTITY;
    if (outline == NULL) {
        lks_element *target;
        LKS_TRY(follow_href(layout, span->element, &target));
        if (target == NULL || !lks_tag_is_shape(target->tag))
            return LKS_OK;
        lks_context above = lks_context_inside(target->parent);
        above.matrix = LKS_IDENTITY;
        lks_context own = lks_context_enter(&above, target);
        matrix = own.matrix;
        LKS_TRY(lks_compile_outline(layout->allocator, target, &own, &outline));
    }
    if (outline == NULL)
        return LKS_OK;
    lks_path_builder builder = {.allocator = layout->allocator};
    lks_path_append(&builder, outline, matrix);
    lks_release(outline);
    *path = lks_path_finish(&builder);
    return *path != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

static double glyph_size_of(const lks_text_span *span)
{
    const lks_value *adjust = lks_context_value(&span->context, LKS_KEY_FONT_SIZE_ADJUST);
    if (adjust->form != LKS_FORM_LENGTH || adjust->length.number < 0 || span->font == NULL)
        return span->context.font_size;
    return span->context.font_size * adjust->length.number / span->font->metrics.x_height;
}

static double own_baseline_shift(const lks_text_span *span)
{
    const lks_context *context = &span->context;
    const lks_value *shift = lks_context_value(context, LKS_KEY_BASELINE_SHIFT);
    if (shift->form == LKS_FORM_LENGTH && shift->length.unit == LKS_UNIT_PERCENT)
        return -shift->length.number / 100 * context->font_size;
    if (shift->form == LKS_FORM_LENGTH)
        return -lks_context_resolve(context, shift->length, LKS_AXIS_Y);
    if (span->font == NULL || shift->keyword == LKS_SHIFT_BASELINE)
        return 0;
    const lks_font_metrics *metrics = &span->font->metrics;
    return context->font_size * (shift->keyword == LKS_SHIFT_SUB ? metrics->subscript_offset
                                                                 : -metrics->superscript_offset);
}

static lks_status add_span(lks_text_layout *layout, const lks_element *element, size_t parent,
                           const lks_context *context)
{
    size_t index = layout->spans.count;
    size_t start = layout->characters.count;
    lks_text_span added = {
        .element = element, .parent = parent, .context = *context, .characters = {start, start}};
    LKS_TRY(lks_text_choose_font(layout->fonts, context, ' ', &added.font));
    added.glyph_size = glyph_size_of(&added);
    if (index > 0) {
        added.baseline_shift =
            layout->spans.items[parent].baseline_shift + own_baseline_shift(&added);
        added.path_span = layout->spans.items[parent].path_span;
    }
    LKS_TRY(LKS_PUSH(layout->allocator, &layout->spans, added));

    LKS_MARK_IF(element->tag == LKS_SVG_TEXT, DRAW_TEXT);
    LKS_MARK_IF(element->tag == LKS_SVG_TSPAN, DRAW_TSPAN);
    LKS_MARK_IF(element->tag == LKS_SVG_TREF, DRAW_TREF);
    LKS_MARK_IF(element->tag == LKS_SVG_TEXT_PATH, DRAW_TEXT_PATH);
    if (element->tag == LKS_SVG_TEXT_PATH) {
        lks_text_span *span = &layout->spans.items[index];
        span->path_span = index;
        LKS_TRY(find_path(layout, span, &span->path));
        if (span->path == NULL)
            return LKS_OK;
    }
    LKS_TRY(element->tag == LKS_SVG_TREF ? add_quoted_text(layout, index)
                                         : add_content(layout, index, element->id));
    layout->spans.items[index].characters.end_byte = layout->characters.count;
    return LKS_OK;
}

static void apply_list(lks_text_layout *layout, const lks_text_span *span, lks_key key,
                       lks_axis axis, size_t member_offset)
{
    const lks_length *values = lks_element_data(span->element, key);
    size_t count = lks_shared_size(values) / sizeof *values;
    /* The last rotation goes on for the rest of the span. */
    size_t reach = key == LKS_KEY_ROTATE && count > 0 ? SIZE_MAX : count;
    for (size_t i = 0; i < lks_min(reach, lks_span_length(span->characters)); i++) {
        char *character = (char *)&layout->characters.items[span->characters.start_byte + i];
        double value = lks_context_resolve(&span->context, values[lks_min(i, count - 1)], axis);
        memcpy(character + member_offset, &value, sizeof value);
    }
}

lks_status lks_text_gather(lks_text_layout *layout, const lks_element *text,
                           const lks_context *context)
{
    LKS_TRY(add_span(layout, text, 0, context));
    size_t count = layout->characters.count;
    if (count > 0 && ends_in_space(layout) && !preserves_space(lks_text_span_of(layout, count - 1)))
        count = --layout->characters.count;

    for (size_t i = 0; i < layout->spans.count; i++) {
        lks_text_span *span = &layout->spans.items[i];
        span->characters = (lks_span){lks_min(span->characters.start_byte, count),
                                      lks_min(span->characters.end_byte, count)};
        apply_list(layout, span, LKS_KEY_X_LIST, LKS_AXIS_X,
                   offsetof(lks_text_character, position.x));
        apply_list(layout, span, LKS_KEY_Y_LIST, LKS_AXIS_Y,
                   offsetof(lks_text_character, position.y));
        apply_list(layout, span, LKS_KEY_DX_LIST, LKS_AXIS_X,
                   offsetof(lks_text_character, nudge.x));
        apply_list(layout, span, LKS_KEY_DY_LIST, LKS_AXIS_Y,
                   offsetof(lks_text_character, nudge.y));
        apply_list(layout, span, LKS_KEY_ROTATE, LKS_AXIS_X,
                   offsetof(lks_text_character, rotation));
    }
    return LKS_OK;
}
