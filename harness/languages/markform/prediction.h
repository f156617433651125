/* What a list of patches should make of a form, worked out on its description alone. Nothing here
 * calls the engine's patch code or its writer. */
#ifndef LKS_LANGUAGES_MARKFORM_PREDICTION_H
#define LKS_LANGUAGES_MARKFORM_PREDICTION_H

#include "languages/markform/reading.h"

#define LKS_DOCUMENTATION_TAGS "description instructions notes examples documentation"
#define LKS_OPTION_KINDS "single_select multi_select checkboxes"

/* A tag, and the prose after it. */
typedef struct lks_expected_tag {
    cJSON *description; /* Without a span. */
    lks_scan bytes;     /* As it was; empty for a new tag. */
    lks_buffer prose;
    bool is_touched;
    bool is_moved;
    bool is_uncovered; /* It has come to follow other prose. */
    bool is_respaced;  /* Blank lines may have come or gone in the prose. */
} lks_expected_tag;

typedef struct lks_form_prediction {
    lks_scan preamble;
    LKS_VECTOR(lks_expected_tag) tags;
    const char *refusal;  /* Why one is due, or NULL. */
    bool is_inconclusive; /* A patch is near a limit that the prediction does not model. */
    bool has_removal;
} lks_form_prediction;

/* The form before any patch. `source` must outlive the prediction. */
lks_form_prediction lks_form_prediction_start(const lks_form_reading *reading, lks_scan source);
void lks_form_prediction_free(lks_form_prediction *prediction);

/* Sets `refusal` if one is due, and the tags then mean nothing. */
void lks_form_predict_patches(lks_form_prediction *prediction, const cJSON *patches);
void lks_form_predict_normalizing(lks_form_prediction *prediction);
void lks_form_predict_canonical(lks_form_prediction *prediction);

/* Whether `message` refuses the result for the way the `markform` package would read its text, and
 * the prediction has text that could be the cause. That reading is not predicted. */
bool lks_form_prediction_allows_refusal(const lks_form_prediction *prediction, const char *message);

/* The rest is shared by the parts of the prediction. Each operation gives the reason why it must be
 * refused, or NULL. */

/* The index of the first tag with one of those names and that id; SIZE_MAX if there is none. */
size_t lks_form_prediction_find(const lks_form_prediction *prediction, const char *names,
                                const char *id);

/* Whether a tag is documentation or a note about the one with that id, or about a part of it. */
bool lks_form_prediction_refers(const lks_form_prediction *prediction, size_t index,
                                const char *id);

void lks_form_prediction_remove(lks_form_prediction *prediction, size_t index);

/* predict_structure.c */
const char *lks_form_predict_addition(lks_form_prediction *prediction, const cJSON *patch,
                                      const char *tag);
const char *lks_form_predict_field_removal(lks_form_prediction *prediction, size_t index);
const char *lks_form_predict_move(lks_form_prediction *prediction, const cJSON *patch,
                                  size_t index);
const char *lks_form_predict_note(lks_form_prediction *prediction, const cJSON *patch);

/* predict_definitions.c: fill in the description of a new field or group. */
const char *lks_form_predict_definition(lks_form_prediction *prediction, const cJSON *given,
                                        cJSON *tag);

/* predict_portability.c: what the `markform` package cannot parse. */
const char *lks_form_predict_unportable_attributes(lks_form_prediction *prediction,
                                                   const cJSON *given);

/* A bit for each rule about the relations between tags that is broken. */
unsigned lks_form_predict_broken_relations(const lks_form_prediction *prediction);

/* predict_values.c */
const char *lks_form_predict_answer(cJSON *field, const cJSON *patch);
void lks_form_predict_clearing(cJSON *field);

bool lks_has_form_option(const cJSON *field, const char *id);

/* The states of a checkbox field's mode, with spaces between. */
const char *lks_checkbox_states(const cJSON *field);

/* `text` is the sentinel, and perhaps some of `spaces` and a (reason). */
bool lks_reads_as_sentinel(lks_scan text, const char *sentinel, const char *spaces);

/* What JavaScript's Number() makes of text that is not blank. */
double lks_number_from_text(const char *text);

/* A JSON string with LF for each line end. */
cJSON *lks_create_lines(lks_scan text);

/* predict_rows.c */
bool lks_column_is_numeric(const cJSON *field, int column);

/* A string, a finite number or a Boolean, as a new JSON string. NULL for anything else. */
cJSON *lks_create_text(const cJSON *value);

/* Add what `given` becomes to `rows`, unless it is empty. False if it does not fit the columns. */
bool lks_form_predict_row(const cJSON *field, const cJSON *given, cJSON *rows);

#endif
