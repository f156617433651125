/* The manifest's `files`: a hash of each file that Lockstep wrote, which shows later whether
 * anybody has changed the bundle. */
#ifndef LKS_REPORT_BUNDLE_CHECKSUMS_H
#define LKS_REPORT_BUNDLE_CHECKSUMS_H

#include "support/files.h"
#include "support/json.h"

/* List those of the names that are files in the folder, and last the manifest itself. */
void lks_add_checksums(cJSON *manifest, const char *folder, const lks_strings *names);

/* False for a file that the manifest does not list, as in a bundle of release 0.1. */
bool lks_has_checksum(const cJSON *manifest, const char *name);
bool lks_matches_checksum(const cJSON *manifest, const char *folder, const char *name);

#endif
