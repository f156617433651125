/* From the JSON of an adapter's replies to answers. A reply of the wrong shape becomes the answer's
 * mistake. */
#ifndef LKS_TARGETS_ADAPTER_REPLIES_H
#define LKS_TARGETS_ADAPTER_REPLIES_H

#include "support/json.h"
#include "support/units.h"
#include "targets/adapter/answer.h"

typedef struct lks_greeting {
    char name[64];
    char version[64];
    bool is_renderer; /* It then has no capabilities. */
    lks_capabilities capabilities;
    lks_tolerance tolerance;
    lks_offset_unit unit;
} lks_greeting;

enum {
    LKS_PROTOCOL_VERSION = 1
};

/* greeting.c */
bool lks_read_greeting(const cJSON *reply, lks_greeting *greeting, lks_buffer *problem);

/* replies.c */

/* Whether it is a list of strings. */
bool lks_is_tag_list(const cJSON *tags);

typedef void lks_reply_reader(const cJSON *reply, const lks_unit_table *units, lks_answer *answer);

lks_reply_reader lks_read_source_reply, lks_read_tree_reply, lks_read_diagnostics_reply,
    lks_read_selection_reply, lks_read_hit_reply, lks_read_pixels_reply;

#endif
