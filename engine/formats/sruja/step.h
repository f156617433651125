/* One patch, other than a batch, being turned into edits.
 *
 * A planner lists edits against a model and changes nothing. It lists none if the patch is already
 * applied. A removal that finds nothing is refused, since that cannot be distinguished from a wrong
 * name. A planner need not consider what its edits do to other text: verify.c checks the result. */
#ifndef LKS_FORMATS_SRUJA_STEP_H
#define LKS_FORMATS_SRUJA_STEP_H

#include "formats/sruja/model.h"
#include "formats/sruja/schema.h"
#include "formats/sruja/words.h"

typedef struct lks_sruja_edit {
    size_t file;
    lks_span span;
    lks_span text; /* In the step's `texts`. */
    bool removes;  /* Statements or selectors that start in the span are gone. */
    bool inserts;  /* The text holds new statements. A step has at most one such edit. */
} lks_sruja_edit;

typedef struct lks_sruja_step {
    const lks_sruja_model *model;
    const cJSON *patch;
    lks_sruja_error *error;

    LKS_VECTOR(lks_sruja_edit) edits; /* In order, once it is planned. */
    lks_buffer texts;
    size_t text_start; /* What follows in `texts` belongs to the next edit. */
    bool has_failed;   /* For lack of memory. */
    lks_buffer name;   /* A full name that the planner makes. */
    lks_buffer scratch;
    const lks_sruja_element *moved;
    bool finds_nothing_to_remove;
} lks_sruja_step;

/* The step must be freed even when this fails. */
lks_status lks_sruja_step_plan(lks_sruja_step *step, const lks_sruja_model *model,
                               const cJSON *patch, lks_sruja_error *error);
void lks_sruja_step_free(lks_sruja_step *step);

/* verify.c: refuse unless `after` is the model with the step's change and no other. */
lks_status lks_sruja_verify(const lks_sruja_step *step, const lks_sruja_model *after);

/* boundaries.c: refuse a word that the step wrote where Sruja's own parser takes it for a keyword.
 */
lks_status lks_sruja_check_keywords(const lks_sruja_step *step, const lks_sruja_model *after);

/* List in `endings`, whose model is the step's result, the edits that keep Sruja's own parser from
 * running two statements together where the step made them neighbours. */
void lks_sruja_plan_endings(const lks_sruja_step *step, lks_sruja_step *endings);

typedef lks_status lks_sruja_planner(lks_sruja_step *step);

lks_sruja_planner lks_sruja_plan_add, lks_sruja_plan_replace, lks_sruja_plan_remove,
    lks_sruja_plan_rename, lks_sruja_plan_move, lks_sruja_plan_update, lks_sruja_plan_connect,
    lks_sruja_plan_disconnect, lks_sruja_plan_relation_update;

/* For planners */

#define LKS_SRUJA_REFUSE(step, ...) LKS_FAIL(&(step)->error->error, LKS_ERROR_ARGUMENT, __VA_ARGS__)

/* The same, with the place where an element is defined. */
#define LKS_SRUJA_REFUSE_AT(step, element, ...)                                                    \
    (lks_sruja_point_to((step), (element)), LKS_SRUJA_REFUSE_HERE((step), __VA_ARGS__))
#define LKS_SRUJA_REFUSE_HERE(step, ...)                                                           \
    (lks_sruja_explain((step)->error, __VA_ARGS__), LKS_ERROR_ARGUMENT)

void lks_sruja_point_to(lks_sruja_step *step, const lks_sruja_element *element);

/* Set the message, and keep the place. */
void lks_sruja_explain(lks_sruja_error *error, const char *format, ...) LKS_PRINTF(2);

static inline const lks_sruja_source *lks_sruja_source_of(const lks_sruja_step *step, size_t file)
{
    return step->model->files[file].source;
}

static inline const lks_sruja_statement *lks_sruja_definition(const lks_sruja_step *step,
                                                              const lks_sruja_element *element)
{
    return &lks_sruja_source_of(step, element->file)->statements.items[element->statement];
}

/* The element whose full name is in a member of the patch; NULL if either is missing. */
const lks_sruja_element *lks_sruja_named(const lks_sruja_step *step, const char *member);

/* The same, but it must exist; and with `must_be_single`, be defined only once. */
lks_status lks_sruja_require(lks_sruja_step *step, const char *member, bool must_be_single,
                             const lks_sruja_element **element);

/* The file that the patch names; `file` is left alone if it names none. */
lks_status lks_sruja_choose_file(lks_sruja_step *step, size_t *file);

/* Make the step's `name`, and give the element that has it, if any. */
const lks_sruja_element *lks_sruja_make_name(lks_sruja_step *step, lks_scan parent, lks_scan id);

/* Refuse an id, or a kind, that the grammar cannot hold. */
lks_status lks_sruja_check_id(lks_sruja_step *step, lks_scan id, bool is_keyword_first);
lks_status lks_sruja_check_kind(lks_sruja_step *step, lks_scan kind, bool is_keyword_first);

/* List an edit whose text is what was added to `texts` since the last one. */
void lks_sruja_add_edit(lks_sruja_step *step, lks_sruja_edit edit);

/* Remove tokens. The white space around them is cleaned up once all edits are listed. */
void lks_sruja_remove(lks_sruja_step *step, size_t file, size_t first, size_t last);

/* The least change of whole segments that makes a reference spell `name`, or as much of its end as
 * Sruja's grammar allows there. */
lks_edit lks_sruja_respelling(const lks_sruja_source *source, const lks_sruja_reference *reference,
                              lks_scan name);
void lks_sruja_respell(lks_sruja_step *step, size_t file, const lks_sruja_reference *reference,
                       lks_scan name);

/* Loop over every reference of every file. */
typedef struct lks_sruja_use {
    size_t file;
    size_t next; /* Zero both to begin. */
    const lks_sruja_source *source;
    const lks_sruja_reference *reference;
    const lks_sruja_element *target;
} lks_sruja_use;

bool lks_sruja_next_use(const lks_sruja_model *model, lks_sruja_use *use);

/* Whether a statement of a file is the element's definition or is inside it. */
bool lks_sruja_encloses(const lks_sruja_step *step, const lks_sruja_element *element, size_t file,
                        size_t statement);

#endif
