/* One envelope on its way through:
 *
 *   batch.c       it is read
 *   paths.c       paths that contradict their ids get warnings
 *   guards.c      its guards are checked against the unchanged document
 *   operations.c  each operation edits the draft
 *   inverse.c     the way back is worked out
 *   report.c      the report and the telemetry are written
 *   mutator.c     only then, the draft's changes are made to the document */
#ifndef LKS_FORMATS_XAML_ATTEMPT_H
#define LKS_FORMATS_XAML_ATTEMPT_H

#include <lockstep/envelope.h>

#include "formats/xaml/batch.h"
#include "formats/xaml/draft.h"

typedef struct lks_failed_guard {
    const char *type; /* NULL while all hold. */
    const char *expected;
    lks_buffer current;
    lks_span span; /* In the good text. */
} lks_failed_guard;

typedef struct lks_attempt {
    const lks_allocator *allocator;
    const lks_mutator_options *host;
    lks_document *document;
    lks_batch batch;
    lks_catalog catalog;
    lks_draft draft;
    /* The current one, which an error is attributed to; or NULL. */
    const lks_change_request *request;
    const char *blamed_id; /* Set if an error is about another id than that request's target. */

    /* For each request so far, the first element that it put in; a zero `log_count` if none. */
    LKS_VECTOR(lks_element_mark) made;

    lks_receipt receipt;
    bool has_checked_guard;
    lks_failed_guard guard;
    lks_buffer overwritten; /* The start of what the current request will overwrite. */

    /* While every operation so far has one that undoes it to the byte: those, as JSON, each
     * with a comma after it. */
    bool has_plain_inverse;
    lks_buffer plain_inverse;
    lks_buffer impact;   /* JSON: for each traced rename, who still refers to the old key. */
    lks_buffer warnings; /* JSON: objects with commas between. */
} lks_attempt;

#define LKS_REFUSE(attempt, status, ...) LKS_FAIL(&(attempt)->receipt.error, (status), __VA_ARGS__)

enum {
    LKS_LOGGED_CHARACTERS = 256 /* Longer literals are cut in telemetry. */
};

/* paths.c */
lks_status lks_check_paths(lks_attempt *attempt);

/* guards.c */
lks_status lks_check_guards(lks_attempt *attempt);
lks_status lks_fail_guard(lks_attempt *attempt, const char *type, const char *expected,
                          const char *current, lks_span span);

/* target.c */

/* Resolve an id of the current request: to an element of the original, or to the one that an
 * earlier operation with that id created. Without an id, to the only resource that has the
 * request's old key. */
lks_descriptor lks_locate_id(const lks_attempt *attempt, const char *id);

/* The target of the current request. */
lks_descriptor lks_locate_subject(const lks_attempt *attempt);

/* The descriptor's element in the draft. Refused if there is none, but with `may_be_gone` one that
 * the batch has removed gives NULL. */
lks_status lks_follow_descriptor(lks_attempt *attempt, lks_descriptor descriptor, bool may_be_gone,
                                 const lks_xml_node **element);

/* The same, going on to the child that the descriptor names, which must exist. */
lks_status lks_follow_member(lks_attempt *attempt, lks_descriptor descriptor,
                             const lks_xml_node **element);

/* `owner` itself if the descriptor names no child, or names the owner over again. */
const lks_xml_node *lks_member_of(const lks_xml_node *owner, lks_descriptor descriptor);

/* Whether the current request is about an attribute, or about an element's text. */
bool lks_is_about_attribute(const lks_attempt *attempt, lks_descriptor descriptor);
bool lks_is_about_text(const lks_attempt *attempt);

/* Set `name` to that attribute's, as `element` of `document` spells it; empty if none is given. */
lks_status lks_name_attribute_of(const lks_attempt *attempt, lks_descriptor descriptor,
                                 const lks_document *document, const lks_xml_node *element,
                                 lks_buffer *name);

/* operations.c */
lks_status lks_run_operations(lks_attempt *attempt);

/* Note the span of the draft that is about to be written over, for the preview of a refusal. */
void lks_note_overwritten(lks_attempt *attempt, lks_span span);

/* Whether the current request is to be skipped if what it would write exists. */
bool lks_discards(const lks_attempt *attempt);

/* One to a file. */
lks_status lks_run_set_attribute(lks_attempt *attempt);
lks_status lks_run_upsert_element(lks_attempt *attempt);
lks_status lks_run_remove_node(lks_attempt *attempt);
lks_status lks_run_reorder_node(lks_attempt *attempt);
lks_status lks_run_rename_resource(lks_attempt *attempt);
lks_status lks_run_set_namespace(lks_attempt *attempt);
lks_status lks_run_rename_element(lks_attempt *attempt);
lks_status lks_run_set_content_text(lks_attempt *attempt);

/* remove_node.c: an element that sets a property which is now set elsewhere. */
lks_status lks_remove_displaced(lks_attempt *attempt, const lks_xml_node *element);

/* Refused if the element has any child but text. */
lks_status lks_require_only_text(lks_attempt *attempt, const lks_xml_node *element);

/* inverse.c */

/* Call before `name` is set on `element` of the draft. */
void lks_note_inverse_of_setting(lks_attempt *attempt, const lks_xml_node *element,
                                 const char *name);

/* Append an array of operations that give the original back. */
void lks_put_inverse(const lks_attempt *attempt, lks_buffer *json);

/* report.c */

/* Add the id that a refusal is about to its message. */
void lks_name_blamed_id(lks_attempt *attempt);

void lks_put_operation_id(lks_buffer *json, const lks_change_request *request);
lks_status lks_write_batch_report(const lks_attempt *attempt, lks_buffer *json);

/* The line lacks its duration, but has room for it, so that adding it cannot fail. */
lks_status lks_begin_telemetry(const lks_attempt *attempt, lks_buffer *json);
void lks_end_telemetry(uint64_t microseconds, lks_buffer *json);

#endif
