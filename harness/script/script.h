/* A script: a document, settings, and actions. docs/scripts.md describes the file format. */
#ifndef LKS_SCRIPT_SCRIPT_H
#define LKS_SCRIPT_SCRIPT_H

#include "script/action.h"
#include "script/language.h"

/* How far an outside editor's picture may be from a fresh load's. */
typedef struct lks_tolerance {
    bool is_given;
    size_t levels; /* Of 255, in each channel. */
    size_t pixels; /* That may differ by more. */
} lks_tolerance;

typedef struct lks_script_settings {
    const lks_language *language; /* NULL for the target's default. */
    lks_pixel canvas;             /* Zero to fit the document. */
    lks_view view;                /* A zoom of zero fits the document. */
    lks_limits limits;
    bool reparses_fully;
    bool renders_freely; /* The render worker paints when it likes, not when the script says. */
    bool plays_twice;    /* The second play must go through the same states as the first. */
    double step_seconds; /* After which a step has hung. This and the next: zero for the default. */
    size_t memory_megabytes;
    lks_tolerance tolerance;
    char fault[256]; /* The names of planted faults, with commas between; or empty. */
} lks_script_settings;

/* Never NULL: without a target to ask, the default is SVG. */
const lks_language *lks_language_of(const lks_script_settings *settings);

/* The limits on a step's time and a run's memory, given or not. */
double lks_step_limit(const lks_script_settings *settings);
size_t lks_memory_limit(const lks_script_settings *settings);

/* Take over whatever `given` sets, apart from the format, the canvas and the view. */
void lks_settings_overlay(lks_script_settings *settings, const lks_script_settings *given);

enum {
    LKS_KEY_BYTES = 352
};

typedef struct lks_script {
    lks_buffer document;
    bool is_text; /* `document` is UTF-8 text, as inline source is, and not a file's bytes. */
    char *document_path; /* For messages; may be NULL. */
    lks_script_settings settings;
    LKS_VECTOR(lks_action) actions;

    /* The signature that it is known to fail with, and the key; or empty. Only ever read. */
    char known[128];
    char key[LKS_KEY_BYTES];
} lks_script;

/* Whether JSON can carry it: it is UTF-8, without U+0000. */
bool lks_is_script_text(lks_scan text);

lks_script lks_script_make(void);
void lks_script_free(lks_script *script);

/* The document and settings, with the first `action_count` actions. */
lks_script lks_script_copy(const lks_script *script, size_t action_count);

/* On failure `problem` names the file, the line and the field. Free the script either way. */
bool lks_script_read(const char *path, lks_script *script, lks_buffer *problem);
bool lks_script_parse(const char *path, lks_scan text, lks_script *script, lks_buffer *problem);

/* The document goes inline if it can, and otherwise to `document_name` beside the script. */
bool lks_script_write(const lks_script *script, const char *path, const char *document_name,
                      lks_buffer *problem);

/* Append the script's lines alone; `document_name` is as above. */
void lks_script_print(const lks_script *script, const char *document_name, lks_buffer *text);

/* One line of JSON, with its line end. */
void lks_action_print(const lks_action *action, lks_buffer *text);

#endif
