/* Lines of their own for the tags that need them. */
#ifndef LKS_FORMATS_MARKFORM_ROOM_H
#define LKS_FORMATS_MARKFORM_ROOM_H

#include "formats/markform/form.h"

/* A pass over a form's blocks, in order. Set `form`, and zero the rest. */
typedef struct lks_form_walk {
    const lks_form *form;
    size_t index;
    bool is_in_list;
} lks_form_walk;

/* Whether the next block has several lines, but starts or ends within a paragraph or a list item.
 * The form must be as it was read. */
bool lks_form_next_lacks_own_lines(lks_form_walk *walk);

/* After patching: break lines, and drop indentation, where a tag would otherwise lack its own. */
lks_status lks_form_make_room(lks_form *form);

#endif
