/* The harness's own reading of markup extensions, which shares nothing with the engine's. */
#ifndef LKS_LANGUAGES_XAML_EXTENSIONS_H
#define LKS_LANGUAGES_XAML_EXTENSIONS_H

#include "languages/xaml/tree.h"

typedef enum lks_xaml_syntax {
    LKS_XAML_SOUND,
    LKS_XAML_BROKEN,   /* No reader may accept it. */
    LKS_XAML_IRREGULAR /* Readers differ, and the prediction has no opinion. */
} lks_xaml_syntax;

typedef struct lks_xaml_argument {
    lks_scan extension; /* The name of the one that it belongs to. */
    size_t depth;
    lks_scan separator; /* All that is between it and the argument or name before it. */
    lks_scan name;      /* Where it starts; empty for a positional one. */
    lks_scan value;
} lks_xaml_argument;

typedef struct lks_xaml_extension {
    lks_scan name;
    /* Its own and those of the extensions in it, in the order in which they end. */
    LKS_VECTOR(lks_xaml_argument) arguments;
} lks_xaml_extension;

/* Free the arguments whatever the result. */
lks_xaml_syntax lks_xaml_read_extension(const char *text, lks_xaml_extension *extension);

lks_xaml_syntax lks_xaml_syntax_of(const char *text);
bool lks_xaml_opens_with_brace(const char *text);

/* Whether an argument's value, without its quotes and escapes, is `text`. */
bool lks_xaml_reads_as(lks_scan value, const char *text);

#endif
