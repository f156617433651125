/* Change envelopes: guarded batches of changes, as JSON, from a property inspector to a XAML
 * document or any other XML. docs/xaml.md describes the JSON. */
#ifndef LOCKSTEP_ENVELOPE_H
#define LOCKSTEP_ENVELOPE_H

#include <lockstep/document.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Write, as one JSON object, the version, ids, spans and hashes that an envelope needs. */
lks_status lks_document_describe(const lks_document *document, lks_writer *writer, void *context);

/* Applies envelopes to one document, and remembers their batch ids. */
typedef struct lks_mutator lks_mutator;

/* What only the host knows. Any of the functions may be NULL. */
typedef struct lks_mutator_options {
    void *context;

    /* Of the running object that `element_id` names ("" if the envelope names none). Without one,
     * the runtime guard is not checked. */
    const char *(*runtime_fingerprint)(void *context, const char *element_id);

    /* Asked about a rename that requires confirmation. Without it, the sender has confirmed. */
    bool (*confirm_rename)(void *context, const char *old_key, const char *new_key);

    /* Any steady clock. Without one, telemetry gives every duration as 0. */
    uint64_t (*microseconds)(void *context);
} lks_mutator_options;

/* The document must outlive the mutator, which uses its allocator. `options` may be NULL. */
lks_status lks_mutator_create(lks_document *document, const lks_mutator_options *options,
                              lks_mutator **mutator);
void lks_mutator_destroy(lks_mutator *mutator);

typedef enum lks_envelope_outcome {
    LKS_ENVELOPE_APPLIED,
    LKS_ENVELOPE_DUPLICATE, /* It was applied before, so nothing was done. */
    LKS_ENVELOPE_GUARD_FAILURE,
    LKS_ENVELOPE_MUTATION_VALIDATION_ERROR,
    LKS_ENVELOPE_SERIALIZATION_ERROR,
    LKS_ENVELOPE_UNSUPPORTED_GESTURE
} lks_envelope_outcome;

/* The strings are valid until the mutator's next call. */
typedef struct lks_receipt {
    lks_envelope_outcome outcome;
    bool joined_latest;    /* The batch became part of the undo step before it. */
    const char *report;    /* A line of JSON: new version and inverse, or diagnostic; warnings. */
    const char *telemetry; /* A line of JSON. */
    lks_error error;       /* Its position is in the envelope, if that is not JSON. */
} lks_receipt;

/* Apply one envelope as one undo step, whole or not at all. A refusal gives LKS_ERROR_STALE for a
 * guard, and otherwise the status that fits. `receipt` is filled unless memory ran out. */
lks_status lks_mutator_apply(lks_mutator *mutator, const char *json, size_t byte_count,
                             lks_receipt *receipt, lks_change *change);

#ifdef __cplusplus
}
#endif

#endif
