/* Gives each shaped cluster its matrix, following SVG's text layout. `textLength` adjusts the
 * advances first, inner spans before outer ones. Then each text chunk (a run that starts at an
 * absolute position) is shifted for its `text-anchor`, and a pen advances through its clusters. On
 * a `textPath` the pen's position is a distance along the path.
 *
 * Positions are computed along the line and across it, so vertical text is the same layout rotated
 * by 90 degrees. */
#include "base/span.h"
#include "svg/text/text_layout.h"
#include "svg/values/path_measure.h"

static void apply_text_length(lks_text_layout *layout, const lks_text_span *span)
{
    double wanted =
        lks_context_length(&span->context, span->element, LKS_KEY_TEXT_LENGTH, LKS_AXIS_X, -1);
    lks_text_cluster *end = layout->clusters.items + layout->clusters.count;
    double natural = 0;
    size_t count = 0;
    for (const lks_text_cluster *cluster = layout->clusters.items; wanted >= 0 && cluster < end;
         cluster++) {
        natural += lks_text_is_in_span(cluster, span) ? cluster->advance : 0;
        count += lks_text_is_in_span(cluster, span) ? 1 : 0;
    }
    bool stretches = lks_element_keyword(span->element, LKS_KEY_LENGTH_ADJUST, 0) != 0;
    size_t seen = 0;
    for (lks_text_cluster *cluster = layout->clusters.items; natural > 0 && cluster < end;
         cluster++) {
        if (!lks_text_is_in_span(cluster, span))
            continue;
        if (stretches) {
            cluster->stretch *= wanted / natural;
            cluster->advance *= wanted / natural;
        } else if (++seen < count) {
            cluster->advance += (wanted - natural) / (double)(count - 1);
        }
    }
}

/* How far below the line the alphabetic baseline goes, so that the chosen one is on the line. */
static double alignment_shift(const lks_text_layout *layout, const lks_text_span *span)
{
    static const struct {
        const char *name;
        double ascents, descents, x_heights;
    } baselines[] = {
        {"before-edge", 1, 0, 0}, {"text-before-edge", 1, 0, 0}, {"middle", 0, 0, 0.5},
        {"central", 0.5, 0.5, 0}, {"after-edge", 0, 1, 0},       {"text-after-edge", 0, 1, 0},
        {"ideographic", 0, 1, 0}, {"hanging", 0.8, 0, 0},        {"mathematical", 0.5, 0, 0}};
    enum {
        CENTRAL = 3,
        LAST_DEFERRING_KEYWORD = 1
    };
    const lks_context *context = &span->context;
    const lks_value *chosen = lks_context_value(context, LKS_KEY_ALIGNMENT_BASELINE);
    if (chosen->keyword <= LAST_DEFERRING_KEYWORD)
        chosen = lks_context_value(context, LKS_KEY_DOMINANT_BASELINE);
    size_t row = 0;
    while (row < LKS_COUNT(baselines) && chosen->keyword > LAST_DEFERRING_KEYWORD &&
           !lks_keyword_is(LKS_KEY_DOMINANT_BASELINE, chosen, baselines[row].name))
        row++;
    if (lks_text_is_vertical(layout))
        row = CENTRAL;
    else if (row == LKS_COUNT(baselines) || chosen->keyword <= LAST_DEFERRING_KEYWORD)
        return 0;
    const lks_font_metrics *metrics = &span->font->metrics;
    return span->glyph_size *
           (baselines[row].ascents * metrics->ascent + baselines[row].descents * metrics->descent +
            baselines[row].x_heights * metrics->x_height);
}

/* From x and y to along and across. */
static lks_point on_line(const lks_text_layout *layout, lks_point point)
{
    return lks_text_is_vertical(layout) ? (lks_point){point.y, -point.x} : point;
}

/* From a cluster's glyph coordinates to its origin on the line. */
static lks_matrix own_matrix(const lks_text_layout *layout, const lks_text_cluster *cluster)
{
    const lks_text_span *span = lks_text_span_of(layout, cluster->character);
    double shift = span->baseline_shift + (span->font != NULL ? alignment_shift(layout, span) : 0);
    lks_matrix matrix = lks_matrix_multiply(
        lks_matrix_rotation(layout->characters.items[cluster->character].rotation),
        lks_matrix_scaling(cluster->stretch, 1));
    return lks_matrix_multiply(lks_matrix_translation(0, shift), matrix);
}

typedef struct chunk {
    lks_text_cluster *first;
    lks_text_cluster *end;
    size_t character; /* The first in logical order, which has its position and anchor. */
} chunk;

static double anchor_shift(const lks_text_layout *layout, chunk line)
{
    const lks_context *context = &lks_text_span_of(layout, line.character)->context;
    /* Spacing after the last letter is not part of the line. */
    double length = line.end[-1].width * line.end[-1].stretch;
    for (const lks_text_cluster *cluster = line.first; cluster + 1 < line.end; cluster++)
        length += cluster->advance +
                  on_line(layout, layout->characters.items[cluster[1].character].nudge).x;
    double share = lks_context_keyword(context, LKS_KEY_TEXT_ANCHOR) / (double)LKS_ANCHOR_END;
    return -length * (lks_context_keyword(context, LKS_KEY_DIRECTION) != 0 ? 1 - share : share);
}

static lks_point advance_pen(const lks_text_layout *layout, const lks_text_cluster *cluster,
                             lks_point pen)
{
    lks_point nudge = on_line(layout, layout->characters.items[cluster->character].nudge);
    return (lks_point){pen.x + nudge.x, pen.y + nudge.y};
}

static void place_on_line(const lks_text_layout *layout, chunk line, lks_point *pen)
{
    lks_point given = on_line(layout, layout->characters.items[line.character].position);
    *pen = (lks_point){isnan(given.x) ? pen->x : given.x, isnan(given.y) ? pen->y : given.y};
    double shift = anchor_shift(layout, line);
    lks_matrix turn = lks_matrix_rotation(lks_text_is_vertical(layout) ? 90 : 0);
    for (lks_text_cluster *cluster = line.first; cluster < line.end; cluster++) {
        *pen = advance_pen(layout, cluster, *pen);
        lks_matrix place =
            lks_matrix_multiply(turn, lks_matrix_translation(pen->x + shift, pen->y));
        cluster->matrix = lks_matrix_multiply(place, own_matrix(layout, cluster));
        pen->x += cluster->advance;
    }
}

static lks_status place_on_path(const lks_text_layout *layout, chunk line, lks_point *pen)
{
    const lks_text_span *span =
        &layout->spans.items[lks_text_span_of(layout, line.character)->path_span];
    lks_path_measure measure = {0};
    lks_status status = lks_path_measure_make(layout->allocator, span->path, &measure);
    const lks_value *offset = lks_element_value(span->element, LKS_KEY_START_OFFSET);
    double given = on_line(layout, layout->characters.items[line.character].position).x;
    lks_point at = {anchor_shift(layout, line) + (isnan(given) ? 0 : given), 0};
    if (offset != NULL && offset->length.unit == LKS_UNIT_PERCENT)
        at.x += offset->length.number / 100 * lks_path_measure_length(&measure);
    else if (offset != NULL)
        at.x += lks_context_resolve(&span->context, offset->length, LKS_AXIS_X);

    bool runs_backwards = lks_element_keyword(span->element, LKS_KEY_SIDE, 0) != 0;

    /* Each cluster is turned as the path is under its middle. */
    for (lks_text_cluster *cluster = line.first; cluster < line.end; cluster++) {
        at = advance_pen(layout, cluster, at);
        double half = cluster->width * cluster->stretch / 2;
        lks_matrix frame;
        double distance =
            runs_backwards ? lks_path_measure_length(&measure) - (at.x + half) : at.x + half;
        cluster->is_hidden = !lks_path_measure_frame(&measure, distance, &frame);
        if (!cluster->is_hidden) {
            if (runs_backwards)
                frame = lks_matrix_multiply(frame, lks_matrix_scaling(-1, -1));
            lks_matrix place = lks_matrix_multiply(frame, lks_matrix_translation(-half, at.y));
            cluster->matrix = lks_matrix_multiply(place, own_matrix(layout, cluster));
            *pen = on_line(layout, lks_matrix_point(frame, (lks_point){half, 0}));
        }
        at.x += cluster->advance;
    }
    lks_free(layout->allocator, measure.items);
    return status;
}

lks_status lks_text_place(lks_text_layout *layout)
{
    if (layout->clusters.count == 0)
        return LKS_OK;
    for (size_t i = layout->spans.count; i-- > 0;)
        apply_text_length(layout, &layout->spans.items[i]);

    lks_text_cluster *end = layout->clusters.items + layout->clusters.count;
    lks_point pen = {0, 0};
    for (chunk line = {.end = layout->clusters.items}; line.end < end;) {
        line = (chunk){line.end, line.end + 1, line.end->character};
        for (; line.end < end && !line.end->starts_chunk; line.end++)
            line.character = lks_min(line.character, line.end->character);
        if (lks_text_span_of(layout, line.character)->path_span != 0)
            LKS_TRY(place_on_path(layout, line, &pen));
        else
            place_on_line(layout, line, &pen);
    }
    return LKS_OK;
}
