/* One campaign at a time in an output folder, though its shards may share it. */
#ifndef LKS_CLI_STRESS_FOLDER_LOCK_H
#define LKS_CLI_STRESS_FOLDER_LOCK_H

#include "support/json.h"

/* In place of a shard's index. */
#define LKS_MERGING UINT32_MAX

/* Zeroed, it holds nothing. */
typedef struct lks_folder_lock {
    char *path; /* NULL unless it is held. */
    int file;
} lks_folder_lock;

/* Makes the folder if need be. False, after reporting an error, if a campaign with another plan is
 * at work there, or the same shard of this one. Where nothing can be written or locked, it is true.
 */
bool lks_lock_folder(lks_folder_lock *lock, const char *folder, const cJSON *plan, uint64_t shard);
void lks_unlock_folder(lks_folder_lock *lock);

#endif
