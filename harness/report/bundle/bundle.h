/* A bundle: one folder that holds a failure and replays anywhere. See docs/bundles.md. */
#ifndef LKS_REPORT_BUNDLE_BUNDLE_H
#define LKS_REPORT_BUNDLE_BUNDLE_H

#include "run/session.h"
#include "support/json.h"

/* Where a failure came from. */
typedef struct lks_provenance {
    char *origin; /* The document of a stress run, or a script. */
    char invariant[LKS_INVARIANT_BYTES];
    char signature[LKS_SIGNATURE_BYTES];
    char key[LKS_KEY_BYTES];   /* Empty in a bundle of a release that had none. */
    lks_repetition repetition; /* Of the shrunk script. */
    char *message;
    char *errors;  /* May be NULL. */
    uint64_t step; /* In the original script. */
    char original_signature[LKS_SIGNATURE_BYTES];
    bool is_seeded;
    uint64_t seed;
    uint64_t run;
    uint64_t part; /* Of the run, from 0. */
} lks_provenance;

/* Fill in all but where it was found. */
void lks_provenance_describe(lks_provenance *from, const lks_finding *finding);

/* Whether a play of the shrunk script failed with the recorded invariant and cause. */
bool lks_is_shrunk_failure(const lks_provenance *from, const lks_finding *finding);

/* The same for the original script, which must also fail at the recorded step. */
bool lks_is_original_failure(const lks_provenance *from, const lks_finding *finding);

typedef struct lks_bundle {
    lks_provenance provenance;
    lks_script original;
    lks_script shrunk;
    char *folder; /* Set once the shrunk script has been written there. */

    /* As recorded, in a bundle that was read. */
    cJSON *manifest;
    bool is_script_edited; /* The other files are no longer of script.jsonl. */
    char *outside_name;    /* NULL for the built-in editor. */
} lks_bundle;

/* Write it to `wanted`, or beside that if another bundle is there, and append a description of the
 * failure to `description`. The provenance takes the signature of the shrunk script. */
bool lks_bundle_create(const lks_target *target, lks_bundle *bundle, const char *wanted,
                       lks_buffer *description, lks_buffer *problem);

/* The same over the folder that it was read from, which goes on replaying if this fails. */
bool lks_bundle_rewrite(const lks_target *target, lks_bundle *bundle, const char *folder,
                        lks_buffer *description, lks_buffer *problem);

/* The member "flaky" of a manifest or a summary, which only a flaky failure has. */
void lks_add_flaky_rate(cJSON *object, lks_repetition repetition);
lks_repetition lks_read_flaky_rate(const cJSON *object);

/* A string member of a manifest, or of an object in one; "" if there is none. */
const char *lks_manifest_text(const cJSON *manifest, const char *name);

/* Free the bundle either way. */
bool lks_bundle_read(const char *folder, lks_bundle *bundle, lks_buffer *problem);
/* A line for each recorded font that the target no longer has, byte for byte. */
void lks_describe_font_changes(const lks_target *target, const lks_bundle *bundle,
                               lks_buffer *description);

void lks_bundle_free(lks_bundle *bundle);

#endif
