/* Writes a gesture's matrix at the front of an element's transform list, and keeps the rest as its
 * author wrote it. The first function of a list acts in the parent's user space, so a prefix can
 * express any move without understanding what follows.
 *
 * A drag updates a leading translate(), and other gestures fold a leading translate() and matrix()
 * into one matrix(), so repeated gestures do not grow the list. Numbers get the fewest digits that
 * keep the element within a tolerance of its exact place. The edit goes to whichever of the
 * attribute and the style attribute wins the cascade. A function that has come back to the identity
 * is removed, and so is an attribute that it leaves empty. */
#include <float.h>

#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "gesture/gesture.h"
#include "svg/scene/context.h"

enum {
    MATRIX_ARGUMENTS = 6
};

/* The extent assumed for an element that is not drawn. */
static const double unknown_reach = 1e4;

typedef struct spelling {
    const char *unit;
    const char *separator;
} spelling;

static const spelling in_attribute = {"", " "};
static const spelling in_css = {"px", ", "};

/* A function with plain numbers, as written. A missing one is an empty text after the last. */
typedef struct call {
    lks_scan texts[MATRIX_ARGUMENTS];
    double numbers[MATRIX_ARGUMENTS];
    size_t count;
} call;

/* On raw source this does not see what comes from an entity, which is therefore kept. */
static bool scan_call(lks_scan *scan, const char *name, size_t fewest, size_t most, call *found)
{
    lks_scan rest = *scan;
    *found = (call){0};
    lks_scan_separator(&rest);
    if (!lks_scan_literal(&rest, name))
        return false;
    lks_scan_spaces(&rest);
    if (!lks_scan_byte(&rest, '('))
        return false;
    lks_scan_spaces(&rest);
    for (; found->count < most; found->count++) {
        const char *start = rest.at;
        if (!lks_scan_number(&rest, &found->numbers[found->count]))
            break;
        lks_scan_literal(&rest, "px");
        found->texts[found->count] = (lks_scan){start, rest.at};
        lks_scan_separator(&rest);
    }
    if (found->count < fewest || !lks_scan_byte(&rest, ')'))
        return false;
    if (found->count == 1)
        found->texts[1] = (lks_scan){found->texts[0].end, found->texts[0].end};
    *scan = rest;
    return true;
}

/* The distance is rounded and not the sum, so that going there and back restores the number. */
static void write_sum(lks_buffer *text, double number, double distance, double tolerance,
                      const spelling *style)
{
    double scale = 1;
    while (fabs(round(distance * scale) / scale - distance) > tolerance && scale < 1e30)
        scale *= 10;
    distance = round(distance * scale) / scale;
    lks_write_number(text, number + distance, 4 * DBL_EPSILON * fmax(fabs(number), fabs(distance)));
    lks_buffer_append_string(text, style->unit);
}

static void append_separator(lks_buffer *text, lks_scan following)
{
    if (!lks_scan_done(&following) && !lks_is_space(*following.at) && *following.at != ',')
        lks_buffer_append_byte(text, ' ');
}

/* What to remove in order to drop the calls that lie between the starts of `old` and `rest`. */
static lks_scan with_separator(lks_scan old, lks_scan rest)
{
    LKS_MARK(TRANSFORM_IDENTITY_REMOVED);
    lks_scan_separator(&rest);
    return (lks_scan){old.at, rest.at};
}

/* This and the next append text, and return the part of `old` that it replaces. */
static lks_scan write_translation(lks_buffer *text, lks_scan old,
                                  const lks_transform_prefix *prefix, const spelling *style)
{
    lks_point by = {prefix->matrix.e, prefix->matrix.f};
    lks_scan rest = old;
    call found;
    if (!scan_call(&rest, "translate", 1, 2, &found)) {
        lks_buffer_append_string(text, "translate(");
        write_sum(text, 0, by.x, prefix->tolerance, style);
        lks_buffer_append_string(text, style->separator);
        write_sum(text, 0, by.y, prefix->tolerance, style);
        lks_buffer_append_byte(text, ')');
        append_separator(text, old);
        return (lks_scan){old.at, old.at};
    }

    if (fabs(found.numbers[0] + by.x) <= prefix->tolerance &&
        fabs(found.numbers[1] + by.y) <= prefix->tolerance)
        return with_separator(old, rest);

    /* An unchanged number keeps its spelling. A changed one gets a separator if there was none,
     * since its sign or decimal point may have been the only delimiter. */
    lks_scan x = found.texts[0];
    lks_scan y = found.texts[1];
    bool moves_x = fabs(by.x) > prefix->tolerance;
    bool moves_y = fabs(by.y) > prefix->tolerance;
    LKS_MARK(TRANSFORM_TRANSLATION_UPDATED);
    if (moves_x)
        write_sum(text, found.numbers[0], by.x, prefix->tolerance, style);
    if (moves_x && moves_y)
        lks_buffer_append(text, x.end, (size_t)(y.at - x.end));
    if (x.end == y.at && (moves_y || !lks_scan_done(&y)))
        lks_buffer_append_string(text, style->separator);
    if (moves_y)
        write_sum(text, found.numbers[1], by.y, prefix->tolerance, style);
    return (lks_scan){moves_x ? x.at : y.at, moves_y ? y.end : x.end};
}

/* An error in a factor grows with the distance from the origin of what it multiplies. */
static double factor_tolerance(const lks_transform_prefix *prefix, lks_matrix absorbed)
{
    lks_matrix inverse;
    double reach = unknown_reach;
    if (!lks_box_is_empty(prefix->reach) && lks_matrix_invert(absorbed, &inverse)) {
        lks_box box = lks_matrix_box(inverse, prefix->reach);
        reach = fmax(fabs(box.left), fabs(box.right)) + fmax(fabs(box.top), fabs(box.bottom));
    }
    return fmin(prefix->tolerance / reach,
                1e-6 * lks_matrix_stretch(lks_matrix_multiply(prefix->matrix, absorbed)));
}

/* `absorbed` is the matrix of the text that is being replaced. */
static void write_matrix(lks_buffer *text, const lks_transform_prefix *prefix, lks_matrix absorbed,
                         const spelling *style)
{
    lks_matrix product =
        LKS_FAULT("reversed-matrix")
            ? lks_matrix_multiply(absorbed, prefix->matrix)
            : lks_matrix_multiply(prefix->outer, lks_matrix_multiply(prefix->inner, absorbed));
    const double numbers[] = {product.a, product.b, product.c, product.d, product.e, product.f};
    double for_factors = factor_tolerance(prefix, absorbed);
    lks_buffer_append_string(text, "matrix(");
    for (size_t i = 0; i < MATRIX_ARGUMENTS; i++) {
        double number = lks_clamp(numbers[i], -1e38, 1e38);
        lks_write_number(text, number, i < 4 ? for_factors : prefix->tolerance);
        lks_buffer_append_string(text, i + 1 < MATRIX_ARGUMENTS ? style->separator : ")");
    }
}

static bool is_identity_call(lks_scan text)
{
    return lks_scan_equals(text, "matrix(1 0 0 1 0 0)") ||
           lks_scan_equals(text, "matrix(1, 0, 0, 1, 0, 0)");
}

/* It absorbs what earlier gestures put in front, so that the list does not grow. */
static lks_scan write_reshaping(lks_buffer *text, lks_scan old, const lks_transform_prefix *prefix,
                                const spelling *style)
{
    lks_matrix absorbed = LKS_IDENTITY;
    lks_scan rest = old;
    call found;
    const double *v = found.numbers;
    size_t start = text->size;
    if (scan_call(&rest, "translate", 1, 2, &found))
        absorbed = lks_matrix_translation(v[0], v[1]);
    if (scan_call(&rest, "matrix", MATRIX_ARGUMENTS, MATRIX_ARGUMENTS, &found))
        absorbed = lks_matrix_multiply(absorbed, (lks_matrix){v[0], v[1], v[2], v[3], v[4], v[5]});
    write_matrix(text, prefix, absorbed, style);
    lks_scan written = {lks_buffer_string(text) + start, lks_buffer_scan(text).end};
    if (rest.at != old.at && is_identity_call(written)) {
        lks_buffer_truncate(text, start);
        return with_separator(old, rest);
    }
    LKS_MARK_IF(rest.at != old.at, TRANSFORM_EARLIER_ABSORBED);
    if (rest.at == old.at)
        append_separator(text, rest);
    return (lks_scan){old.at, rest.at};
}

/* `current` is the matrix that `old` evaluates to. It is needed for "none" and "inherit", which
 * cannot take a prefix and are replaced whole. */
static lks_span write_front(lks_buffer *text, lks_scan old, bool is_keyword, lks_matrix current,
                            const lks_transform_prefix *prefix, const spelling *style)
{
    lks_scan replaced = old;
    if (is_keyword || (LKS_FAULT("flattened-rotate") && lks_scan_find(old, "rotate") != NULL))
        write_matrix(text, prefix, current, style);
    else if (prefix->is_translation)
        replaced = write_translation(text, old, prefix, style);
    else
        replaced = write_reshaping(text, old, prefix, style);
    return (lks_span){(size_t)(replaced.at - old.at), (size_t)(replaced.end - old.at)};
}

static bool is_keyword(lks_scan value)
{
    value = lks_scan_trimmed(value);
    return lks_scan_equals_any_case(value, "none") || lks_scan_equals_any_case(value, "inherit");
}

static lks_status write_attribute(lks_gesture *gesture, const lks_writable *target,
                                  lks_matrix current, const lks_transform_prefix *prefix)
{
    lks_writeback *writeback = &gesture->writeback;
    const lks_xml_attribute *attribute = lks_markup_find(target->node->markup, "transform");
    if (attribute == NULL) {
        write_front(&gesture->text, lks_scan_string(""), false, current, prefix, &in_attribute);
        LKS_TRY(lks_buffer_status(&gesture->text));
        return lks_writeback_set_attribute(writeback, target->node->id, "transform",
                                           gesture->text.bytes);
    }
    lks_span value = lks_span_shift((lks_span){attribute->value_start, attribute->value_end},
                                    target->spans.opening.start_byte);
    lks_scan raw;
    LKS_TRY(lks_writeback_read(writeback, value, &raw));
    size_t written_start = writeback->bytes.size;
    lks_span replaced =
        write_front(&writeback->bytes, raw, is_keyword(lks_scan_string(attribute->value)), current,
                    prefix, &in_attribute);
    if (writeback->bytes.size == written_start && lks_span_length(replaced) == lks_scan_length(raw))
        return lks_writeback_remove_attribute(writeback, target->node->id, "transform");
    return lks_writeback_replace(writeback, lks_span_shift(replaced, value.start_byte));
}

/* The transform that rules give the element, or NULL. */
static const lks_setting *from_rules(const lks_element *element)
{
    const lks_setting *strongest = NULL;
    for (size_t i = 0; i < element->blocks.count; i++) {
        const lks_setting *next = lks_settings_find(&element->blocks.items[i]->settings,
                                                    LKS_KEY_TRANSFORM, LKS_SOURCE_CSS);
        if (next != NULL && next->has_valid_meaning &&
            (strongest == NULL || next->is_important || !strongest->is_important))
            strongest = next;
    }
    return strongest;
}

static lks_status write_property(lks_gesture *gesture, const lks_element *element,
                                 lks_matrix current, const lks_transform_prefix *prefix)
{
    const char *style = lks_gesture_attribute(gesture, element, "style");
    style = style != NULL ? style : "";
    lks_found_declaration found;
    LKS_TRY(lks_find_declaration(gesture->scene->allocator, style, "transform", &found));
    const lks_setting *rule = from_rules(element);
    bool is_overruled = rule != NULL && rule->is_important && !found.is_important;
    lks_scan old = {style + found.value.start_byte, style + found.value.end_byte};
    bool is_replaced =
        !found.exists || is_overruled || is_keyword(old) || LKS_FAULT("flattened-style");

    lks_buffer *text = &gesture->text;
    lks_span replaced = write_front(text, old, is_replaced, current, prefix, &in_css);
    lks_buffer_splice(text, (lks_edit){{0, 0}, old.at, replaced.start_byte});
    lks_buffer_append(text, old.at + replaced.end_byte, lks_scan_length(old) - replaced.end_byte);
    LKS_MARK_IF(found.exists, TRANSFORM_IN_STYLE);
    LKS_MARK_IF(rule != NULL, TRANSFORM_FROM_RULE);
    /* Without the declaration, a rule or the attribute would count again. */
    if (text->size == 0)
        lks_buffer_append_string(text, "none");
    LKS_TRY(lks_buffer_status(text));
    return lks_gesture_set_property(gesture, element, "transform", text->bytes);
}

bool lks_prefix_is_identity(const lks_transform_prefix *prefix)
{
    const lks_matrix *m = &prefix->matrix;
    double distortion = fabs(m->a - 1) + fabs(m->b) + fabs(m->c) + fabs(m->d - 1);
    return distortion <= factor_tolerance(prefix, LKS_IDENTITY) &&
           fabs(m->e) <= prefix->tolerance && fabs(m->f) <= prefix->tolerance;
}

lks_status lks_gesture_write_prefix(lks_gesture *gesture, const lks_element *element,
                                    lks_transform_prefix prefix)
{
    lks_writable target;
    LKS_TRY(lks_writeback_target(&gesture->writeback, element->id, &target));
    const lks_settings *own = &element->settings;
    const lks_setting *attribute = lks_settings_find(own, LKS_KEY_TRANSFORM, LKS_SOURCE_ATTRIBUTE);
    const lks_setting *declared = lks_settings_find(own, LKS_KEY_TRANSFORM, LKS_SOURCE_CSS);
    bool is_svg = element->tag != LKS_SVG_UNKNOWN;
    if (is_svg && ((attribute && attribute->is_invalid) || (declared && declared->is_invalid)) &&
        !LKS_FAULT("dirty-drag"))
        return LKS_FAIL(&gesture->scene->document->error, LKS_ERROR_DIRTY,
                        "the element's transform is invalid");
    if (lks_prefix_is_identity(&prefix))
        return LKS_OK;

    lks_context parent = lks_context_inside(element->parent);
    lks_context context = lks_context_enter(&parent, element);
    const lks_matrix *current = lks_context_value(&context, LKS_KEY_TRANSFORM)->data;
    if (!prefix.is_translation) {
        /* The list works about the element's transform-origin. */
        lks_point origin = lks_context_origin(&context);
        lks_matrix to_origin = lks_matrix_translation(-origin.x, -origin.y);
        prefix.matrix = lks_matrix_about(prefix.matrix, (lks_point){-origin.x, -origin.y});
        prefix.outer = lks_matrix_multiply(to_origin, prefix.outer);
        prefix.inner =
            lks_matrix_multiply(prefix.inner, lks_matrix_translation(origin.x, origin.y));
        prefix.reach = lks_matrix_box(to_origin, prefix.reach);
    }
    lks_buffer_truncate(&gesture->text, 0);
    if (is_svg && (declared != NULL || from_rules(element) != NULL))
        return write_property(gesture, element, current ? *current : LKS_IDENTITY, &prefix);
    return write_attribute(gesture, &target, current ? *current : LKS_IDENTITY, &prefix);
}
