/* Finding the point that lies a given distance along a path. */
#ifndef LKS_SVG_VALUES_PATH_MEASURE_H
#define LKS_SVG_VALUES_PATH_MEASURE_H

#include "svg/values/path.h"

typedef struct lks_chord {
    lks_point from;
    lks_point to;
    double end_distance;
} lks_chord;

/* The path as short straight pieces. Free `items` when done. */
typedef LKS_VECTOR(lks_chord) lks_path_measure;

lks_status lks_path_measure_make(const lks_allocator *allocator, const lks_path *path,
                                 lks_path_measure *measure);
double lks_path_measure_length(const lks_path_measure *measure);

/* A frame at that point, with its x axis along the path. False off either end. */
bool lks_path_measure_frame(const lks_path_measure *measure, double distance, lks_matrix *frame);

#endif
