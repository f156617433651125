/* The batches that have been applied: which are duplicates, and which join an undo step. */
#ifndef LKS_FORMATS_XAML_BATCH_LOG_H
#define LKS_FORMATS_XAML_BATCH_LOG_H

#include "base/map.h"
#include "formats/xaml/attempt.h"

/* Hashes that identify a batch. */
typedef struct lks_batch_identity {
    uint64_t id; /* 0 if it has none. */
    uint64_t content;
    uint64_t subject; /* Its gesture, and each operation's target. */
} lks_batch_identity;

/* Zero it and set the map's allocator. */
typedef struct lks_batch_log {
    lks_map seen;

    /* The latest batch that changed the text. Its undo step is the latest while the version is
     * unchanged. */
    uint64_t text_version;
    lks_batch_identity latest;
    lks_merge latest_merge;
} lks_batch_log;

lks_status lks_identify_batch(const lks_attempt *attempt, lks_batch_identity *identity);

bool lks_batch_log_has_batch(const lks_batch_log *batch_log, lks_batch_identity identity);
bool lks_batch_log_has_id(const lks_batch_log *batch_log, lks_batch_identity identity);

/* Whether the batch asks to join the latest undo step, and may. */
bool lks_batch_log_lets_join(const lks_batch_log *batch_log, const lks_attempt *attempt,
                             lks_batch_identity identity);

/* Adding can fail, so it is done before the commit. If the batch then fails, retract the
 * entries. */
typedef struct lks_batch_log_entries {
    lks_map_entry *added[2];
} lks_batch_log_entries;

lks_status lks_batch_log_add(lks_batch_log *batch_log, lks_batch_identity identity,
                             lks_batch_log_entries *entries);
void lks_batch_log_retract(lks_batch_log *batch_log, const lks_batch_log_entries *entries);

#endif
