#ifndef LKS_RUN_SOURCE_NAME_H
#define LKS_RUN_SOURCE_NAME_H

#include <limits.h>

#include "script/script.h"

/* Too long a name stays too long when it is cut to fit. */
typedef struct lks_file_name {
    char text[2 * NAME_MAX];
} lks_file_name;

/* `stem`, with the extension of the script's format. */
lks_file_name lks_source_name(const char *stem, const lks_script *script);

#endif
