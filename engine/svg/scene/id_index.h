/* Which element has each id, and which drawings depend on it.
 *
 * A drawing watches every id that was looked up to make it, found or not, and however indirectly.
 * So when a definition changes, invalidating its direct watchers is enough. */
#ifndef LKS_SVG_SCENE_ID_INDEX_H
#define LKS_SVG_SCENE_ID_INDEX_H

#include "base/map.h"
#include "svg/scene/element.h"

/* A NULL `id` takes the element's name away. */
lks_status lks_id_index_assign(lks_map *names, lks_element *element, const char *id);

/* The first element in the document with this id, or NULL. `watcher` may be NULL. */
lks_status lks_id_index_look_up(lks_map *names, lks_scan id, lks_element *watcher,
                                lks_element **found);

void lks_id_index_unwatch(lks_map *names, lks_element *watcher);

/* Whether any drawing has asked for this element's id. */
bool lks_id_index_is_watched(const lks_element *element);

/* Invalidate the drawings that watch this element's id. */
void lks_id_index_notify(const lks_element *element);

#endif
