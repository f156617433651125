/* Arc-length parameterization: each curve is flattened into a fixed number of chords with
 * cumulative lengths, and a distance is located by binary search. */
#include "svg/values/path_measure.h"

enum {
    CHORDS_PER_CURVE = 48
};

double lks_path_measure_length(const lks_path_measure *measure)
{
    return measure->count > 0 ? measure->items[measure->count - 1].end_distance : 0;
}

static lks_status add_chord(const lks_allocator *allocator, lks_path_measure *measure,
                            lks_point from, lks_point to)
{
    double length = hypot(to.x - from.x, to.y - from.y);
    lks_chord chord = {from, to, lks_path_measure_length(measure) + length};
    return length > 0 ? LKS_PUSH(allocator, measure, chord) : LKS_OK;
}

static lks_point on_curve(const lks_path_step *p, double t)
{
    double u = 1 - t;
    const double weights[] = {u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t};
    lks_point point = {0, 0};
    for (size_t i = 0; i < 4; i++)
        point =
            (lks_point){point.x + weights[i] * p[i].point.x, point.y + weights[i] * p[i].point.y};
    return point;
}

lks_status lks_path_measure_make(const lks_allocator *allocator, const lks_path *path,
                                 lks_path_measure *measure)
{
    for (size_t i = 1; i < path->step_count; i++) {
        const lks_path_step *step = &path->steps[i];
        if (step->verb == LKS_VERB_LINE || step->verb == LKS_VERB_CLOSE)
            LKS_TRY(add_chord(allocator, measure, step[-1].point, step->point));
        for (int n = 0; step->verb == LKS_VERB_CURVE && n < CHORDS_PER_CURVE; n++)
            LKS_TRY(add_chord(allocator, measure, on_curve(step - 3, n / (double)CHORDS_PER_CURVE),
                              on_curve(step - 3, (n + 1) / (double)CHORDS_PER_CURVE)));
    }
    return LKS_OK;
}

bool lks_path_measure_frame(const lks_path_measure *measure, double distance, lks_matrix *frame)
{
    if (measure->count == 0 || !(distance >= 0 && distance <= lks_path_measure_length(measure)))
        return false;
    size_t low = 0;
    for (size_t high = measure->count - 1; low < high;) {
        size_t middle = (low + high) / 2;
        if (measure->items[middle].end_distance < distance)
            low = middle + 1;
        else
            high = middle;
    }
    const lks_chord *chord = &measure->items[low];
    double length = hypot(chord->to.x - chord->from.x, chord->to.y - chord->from.y);
    lks_point along = {(chord->to.x - chord->from.x) / length,
                       (chord->to.y - chord->from.y) / length};
    double back = chord->end_distance - distance;
    *frame = (lks_matrix){along.x,
                          along.y,
                          -along.y,
                          along.x,
                          chord->to.x - back * along.x,
                          chord->to.y - back * along.y};
    return true;
}
