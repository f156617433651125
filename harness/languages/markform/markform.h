/* What the parts of the Markform format share. Its tool is an lks_markform. */
#ifndef LKS_LANGUAGES_MARKFORM_MARKFORM_H
#define LKS_LANGUAGES_MARKFORM_MARKFORM_H

#include "languages/markform/prediction.h"
#include "languages/parts.h"

extern const lks_language lks_markform_language;
extern const lks_language_moves lks_markform_moves;
extern const lks_language_commands lks_markform_commands;

typedef struct lks_form_account {
    lks_form_reading before;
    lks_form_reading after;
    lks_form_prediction prediction;
    bool is_as_predicted; /* The latest step was a patch, and gave the tags that were expected. */
} lks_form_account;

static inline lks_markform_layout lks_step_layout(const lks_checker *checker)
{
    return lks_layout_of_action(checker->input->fields);
}

/* The checks, each in a file of its name. */
lks_check_function lks_check_form_model, lks_check_form_patch, lks_check_form_prose,
    lks_check_form_round_trip;

/* check_patch.c: a failure unless a reading has the prediction's tags. */
lks_verdict lks_compare_form_tags(lks_checker *checker, const lks_form_prediction *prediction,
                                  const lks_form_reading *reading, const char *cause);

/* draw_patches.c: a list of them, most of which fit the form. It may be malformed. */
cJSON *lks_draw_form_patches(lks_random *random, const lks_form_reading *form);

/* One of the tags that have one of those names. NULL if there is none. */
const cJSON *lks_draw_form_tag(lks_random *random, const lks_form_reading *form, const char *names);

/* draw_values.c */
cJSON *lks_draw_form_text(lks_random *random, bool may_break_lines);
cJSON *lks_draw_form_value(lks_random *random, const cJSON *field);

/* The same value, or now and then one of the looser shapes that stand for it. Takes `value`. */
cJSON *lks_loosen_form_value(lks_random *random, cJSON *value);

/* draw_definitions.c: attributes without an id. Some are not allowed, or only in some places. */
cJSON *lks_draw_form_field(lks_random *random);
cJSON *lks_draw_form_group(lks_random *random);

#endif
