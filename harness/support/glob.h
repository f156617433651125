/* Patterns for paths, as in a shell or a .gitignore file. */
#ifndef LKS_SUPPORT_GLOB_H
#define LKS_SUPPORT_GLOB_H

#include <stdbool.h>

/* `*`, `?` and `[...]` match within one name, `**` matches any number of folders, and `{a,b}` gives
 * alternatives, as does a comma outside braces. A glob without a slash matches the last name. */
bool lks_glob_matches(const char *glob, const char *path);

#endif
