/* A bundle as a folder of files. Nothing here replaces or deletes what somebody may still want. */
#ifndef LKS_REPORT_BUNDLE_BUNDLE_FOLDER_H
#define LKS_REPORT_BUNDLE_BUNDLE_FOLDER_H

#include "support/files.h"
#include "support/json.h"

/* The room that it takes on its disk; 0 unless it is a folder, not a link, and has a manifest. */
uint64_t lks_bundle_disk_bytes(const char *folder);

/* The names of all that it holds, in byte order. Free them. */
lks_strings lks_list_bundle(const char *folder);

/* Whether everything in it has the name of a file that Lockstep writes into a new bundle. */
bool lks_has_only_bundle_files(const char *folder);

/* Its manifest if the folder is exactly as Lockstep first wrote it, and otherwise NULL. The caller
 * deletes it. */
cJSON *lks_read_untouched_manifest(const char *folder);

/* False, with nothing deleted, unless the bundle is untouched or has gone already. */
bool lks_bundle_remove(const char *folder);

/* A folder that no other process will take for a bundle meanwhile. */
typedef struct lks_claim {
    char *path;
    int file;
} lks_claim;

typedef bool lks_folder_test(void *context, const char *folder);

/* Take the first of `wanted`, `wanted`-2 and so on that is new, empty or accepted by `fits`.
 * Release the claim either way. */
bool lks_claim_folder(lks_claim *claim, const char *wanted, lks_folder_test *fits, void *context,
                      lks_buffer *problem);

/* Removes the folder if it is empty. */
void lks_release_claim(lks_claim *claim);

/* Copy it to `wanted`, or beside that if another bundle is there. Gives the copy's path, which the
 * caller frees, or NULL. */
char *lks_bundle_copy(const char *from, const char *wanted, lks_buffer *problem);

#endif
