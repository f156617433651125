/* manifest.json, whose members docs/bundles.md lists. */
#ifndef LKS_REPORT_BUNDLE_MANIFEST_H
#define LKS_REPORT_BUNDLE_MANIFEST_H

#include "report/bundle/bundle.h"

/* All but `files`. `finding` is of a play of the shrunk script. */
cJSON *lks_make_manifest(const lks_target *target, const lks_bundle *bundle,
                         const lks_finding *finding);

/* `path` is the manifest's, for messages. `manifest` is NULL if that is not JSON. */
bool lks_read_provenance(const char *path, const cJSON *manifest, lks_provenance *from,
                         lks_buffer *problem);

#endif
