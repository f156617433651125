/* One editor behind an adapter, with its answers since the last action. */
#ifndef LKS_TARGETS_ADAPTER_EDITOR_H
#define LKS_TARGETS_ADAPTER_EDITOR_H

#include "targets/adapter/adapted.h"
#include "targets/adapter/answer.h"

/* Targets cast between this and lks_editor, which the built-in editor defines for itself. */
typedef struct lks_adapted_editor {
    lks_adapted *owner;
    const lks_adapter *adapter;
    lks_capabilities capabilities;
    void *handle; /* NULL only after a malfunction. */
    lks_pixel canvas;
    lks_view view;
    lks_buffer source;
    bool is_pressed;
    lks_pixel pointer;
    lks_edit delta;
    char tags[LKS_TAGS_BYTES];

    bool has_tree;
    lks_snapshot tree;
    lks_boxes boxes;
    bool has_state;
    lks_node_ids selection;
    lks_diagnostics diagnostics;
    lks_strings messages;
    bool has_pixels;
    uint32_t *pixels;
} lks_adapted_editor;

static inline lks_adapted_editor *lks_as_adapted(lks_editor *editor)
{
    return (lks_adapted_editor *)(void *)editor;
}

/* False if the adapter has malfunctioned, and must not be called. */
bool lks_adapted_is_usable(const lks_adapted_editor *editor);

/* actions.c */
lks_outcome lks_adapted_perform(lks_editor *opaque, const lks_input *input);

/* questions.c */

/* Ask for the source, if it is shown, and forget every other answer. */
void lks_adapted_refresh(lks_adapted_editor *editor);
void lks_adapted_read_tree(lks_editor *editor, lks_snapshot *tree);
lks_editor_state lks_adapted_read_state(lks_editor *opaque);
lks_node_id lks_adapted_hit_test(lks_editor *opaque, lks_pixel at);
lks_box lks_adapted_bounds(lks_editor *opaque, lks_node_id element);
const uint32_t *lks_adapted_pixels(lks_editor *opaque);

/* canvas_size.c: the page's size if the root gives it plainly, within 640 by 480. */
lks_pixel lks_adapted_canvas_for(lks_scan source);

#endif
