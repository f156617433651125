/* A kind of document. SVG is built in; each other format is a folder of harness/formats, and gives
 * every layer of the harness a part of its own. A layer looks only into that part. */
#ifndef LKS_SCRIPT_LANGUAGE_H
#define LKS_SCRIPT_LANGUAGE_H

#include "support/json.h"

enum {
    LKS_MOST_LANGUAGE_FIELDS = 12
};

/* What a field of a format's action may hold. They can be combined. */
enum {
    LKS_HOLDS_STRING = 1,
    LKS_HOLDS_COUNT = 2, /* A whole number from 0. */
    LKS_HOLDS_NUMBER = 4,
    LKS_HOLDS_FLAG = 8,
    LKS_HOLDS_ARRAY = 16,
    LKS_HOLDS_OBJECT = 32,
    LKS_HOLDS_NULL = 64,
    LKS_HOLDS_ANYTHING = 127
};

typedef struct lks_language_field {
    const char *name; /* NULL ends the list. */
    unsigned holds;
    bool is_required;
} lks_language_field;

/* A script's line {"do": name, ...}. The name may not be a built-in action's. */
typedef struct lks_language_action {
    const char *name;
    lks_language_field fields[LKS_MOST_LANGUAGE_FIELDS];
} lks_language_action;

typedef struct lks_language {
    const char *name;       /* As a script's header gives it. */
    const char *extensions; /* With their dots, and spaces between; the first names new files. */

    /* If not, its documents are plain text, with no tree, picture or canvas actions. */
    bool is_xml;

    const lks_language_action *actions;
    size_t action_count;

    /* All NULL for SVG. */
    const struct lks_language_moves *moves;       /* generate/format_moves.h */
    const struct lks_language_tool *tool;         /* editor/format_tool.h */
    const struct lks_format_checks *checks;       /* check/format_checks.h */
    const struct lks_language_commands *commands; /* formats/commands.h */
} lks_language;

/* It stands for any XML that no other format claims. */
extern const lks_language lks_svg_language;

/* SVG and then the folders of harness/formats, up to a NULL. Made at build time. */
extern const lks_language *const lks_languages[];

/* NULL for an unknown name. */
const lks_language *lks_language_named(const char *name);

/* By its extension. */
const lks_language *lks_language_of_path(const char *path);

/* These append: the names, with commas between; the extensions, with spaces. */
void lks_list_language_names(lks_buffer *names);
void lks_list_language_extensions(lks_buffer *extensions);

/* NULL if the format has none of that name. */
const lks_language_action *lks_language_action_named(const lks_language *language,
                                                     const char *name);

bool lks_language_field_accepts(const lks_language_field *field, const cJSON *value);

/* Append what it accepts, as in "a string or null". */
void lks_language_field_describe(const lks_language_field *field, lks_buffer *text);

#endif
