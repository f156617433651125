/* A kind of document. Each is a folder of harness/languages, and may give every layer of the
 * harness a part of its own. A layer looks only into that part. */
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
    const char *name;       /* As a script's header and --format give it. */
    const char *extensions; /* With their dots, and spaces between; the first names new files. */
    bool is_xml;

    const lks_language_action *actions; /* Those that its tool performs. */
    size_t action_count;

    /* Each may be NULL. */
    const struct lks_syntax_oracle *oracle;       /* check/language_checks.h */
    const struct lks_language_checks *checks;     /* check/language_checks.h */
    const struct lks_language_moves *moves;       /* generate/language_moves.h; else text's */
    const struct lks_language_cuts *cuts;         /* shrink/cuts.h */
    const struct lks_language_tool *tool;         /* languages/tool.h */
    const struct lks_language_commands *commands; /* languages/commands.h */
} lks_language;

/* The ones that a target may take as its default. */
extern const lks_language lks_text_language, lks_xml_language, lks_svg_language;

/* Up to a NULL. */
extern const lks_language *const lks_languages[];

/* NULL for an unknown name. */
const lks_language *lks_language_named(const char *name);

/* By its extension; NULL if none claims it. */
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
