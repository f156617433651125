/* Keeps each element's matched rules up to date as the document changes.
 *
 * An edit to a <style> element restyles everything. Any other edit restyles only the elements whose
 * matches it could affect, and costs nothing in a document without rules. */
#ifndef LKS_SVG_CSS_RESTYLE_H
#define LKS_SVG_CSS_RESTYLE_H

#include "svg/scene/scene.h"

/* These two only queue the work, which waits until the whole change has been applied. */
lks_status lks_restyle_after_attribute(lks_scene *scene, lks_element *element, const char *name);

/* `child` has come to, or is about to leave, its parent. */
lks_status lks_restyle_after_structure(lks_scene *scene, lks_element *child);

lks_status lks_restyle(lks_scene *scene);

#endif
