/* What the parts of `doctor` share. A probe asks one question about an adapter, by way of one or
 * more trials, and prints one verdict. A trial is a short script, played under all the checks. */
#ifndef LKS_CLI_DOCTOR_DOCTOR_H
#define LKS_CLI_DOCTOR_DOCTOR_H

#include "run/finding.h"

typedef struct lks_doctor {
    const lks_target *target;
    lks_script_settings settings; /* With the document's language. */
    const char *path;             /* Of the user's file; NULL for the sample drawing. */
    lks_buffer document;
    bool is_verbose;
    size_t problem_count;
    size_t untried_count;
} lks_doctor;

/* trial.c */

/* What is wrong although every invariant held; NULL if nothing is. */
typedef const char *lks_judge(lks_checker *checker);

typedef struct lks_trial {
    lks_scan document;
    const lks_language *language; /* NULL for the doctor's. */
    const char *actions;          /* Lines of a script. This and the rest may be NULL. */
    const lks_edit *edit;         /* Made before the actions. It must land where it is sent. */
    lks_judge *judge;
    const char *other_source; /* Loaded into the fresh editor at the end. */
} lks_trial;

/* How an editor says that a source is invalid. */
typedef enum lks_rejection {
    LKS_REJECTION_NONE,
    LKS_REJECTION_REFUSED,
    LKS_REJECTION_NO_TREE,
    LKS_REJECTION_DIAGNOSTIC
} lks_rejection;

/* Plain data, since it comes from another process. */
typedef struct lks_observations {
    /* Of the document as loaded. */
    bool is_valid;
    bool is_rewritten; /* The editor shows another source than it was given. */
    bool has_rectangle;
    size_t node_count;
    uint64_t tree_hash;
    uint64_t
        span_hash; /* Of positions in characters, so that it is the same for a control in ASCII. */

    lks_rejection other_rejection;
    char problem_text[256];
} lks_observations;

typedef struct lks_trial_result {
    lks_finding finding;
    lks_observations seen;
    lks_buffer source; /* As the editor showed it after the load. */
    lks_strings transcript;
} lks_trial_result;

lks_trial_result *lks_trial_run(const lks_doctor *doctor, const lks_trial *trial);
bool lks_trial_has_passed(const lks_trial_result *result);
void lks_trial_free(lks_trial_result *result);

lks_judge lks_judge_change;

/* transcript.c */

/* An lks_message_tap. */
void lks_transcript_add(bool is_sent, lks_scan line);

/* The lines since the last call. */
lks_strings lks_transcript_take(void);
void lks_transcript_print(const lks_doctor *doctor, const lks_strings *lines, bool has_failed);

/* The first "tags" of an answer that were no list of strings, or NULL. */
const char *lks_transcript_bad_tags(void);

/* verdicts.c */

/* Print "ok" or "PROBLEM", free the result, and return whether it passed. `hint` may be NULL. */
bool lks_doctor_report(lks_doctor *doctor, const char *title, lks_trial_result *result,
                       const char *hint);
void lks_doctor_skip(lks_doctor *doctor, const char *title, const char *reason);

/* Run a trial and report it. */
bool lks_doctor_probe(lks_doctor *doctor, const char *title, const lks_trial *trial,
                      const char *hint);

/* survey.c */

enum {
    LKS_MOST_EDITS_OF_A_KIND = 3
};

/* Edits that leave the document valid and change its tree, by the editor's own fresh loads. */
typedef struct lks_survey {
    lks_buffer base;    /* The document, in ASCII if it is valid so. */
    size_t ascii_bytes; /* The edits lie before this, where every unit counts alike. */
    lks_edit edits[2 * LKS_MOST_EDITS_OF_A_KIND]; /* Those within a word come first. */
    size_t word_edit_count;
    size_t edit_count;
    bool has_inert_edit; /* One left it valid, with the same tree. */
    lks_strings texts;   /* Which the edits point into. */
} lks_survey;

lks_survey lks_survey_make(const lks_doctor *doctor, lks_scan source);
void lks_survey_free(lks_survey *survey);

bool lks_is_ascii(lks_scan text);

/* `source` after `edit`. The caller frees it. */
char *lks_edited(lks_scan source, lks_edit edit);

/* text_probes.c: false if the document does not load, so that nothing else can be tried. */
bool lks_probe_text(lks_doctor *doctor);

/* offset_probes.c */
void lks_probe_offsets(lks_doctor *doctor, const lks_survey *survey);

/* validity_probe.c: false if invalid source makes the adapter fail. */
bool lks_probe_invalid_source(lks_doctor *doctor, const lks_survey *survey);

/* drawing_probes.c */
extern const char lks_sample_drawing[];
void lks_probe_drawing(lks_doctor *doctor);

/* renderer_probes.c: false likewise. */
bool lks_probe_renderer(lks_doctor *doctor);

#endif
