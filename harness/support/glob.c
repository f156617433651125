/* Alternatives are expanded first. What is left is matched name by name, with fnmatch. */
#include "support/glob.h"

#include <fnmatch.h>

#include "support/files.h"

/* NULL after the last one. */
static const char *next_name(const char *path)
{
    const char *slash = strchr(path, '/');
    return slash != NULL ? slash + 1 : NULL;
}

static char *first_name(const char *path)
{
    return lks_xstrdup_scan((lks_scan){path, path + strcspn(path, "/")});
}

static bool names_match(const char *glob, const char *path)
{
    if (glob == NULL || path == NULL)
        return glob == path;
    char *pattern = first_name(glob);
    char *name = first_name(path);
    bool matches;
    if (strcmp(pattern, "**") == 0)
        matches = next_name(glob) == NULL || names_match(next_name(glob), path) ||
                  names_match(glob, next_name(path));
    else
        matches = fnmatch(pattern, name, 0) == 0 && names_match(next_name(glob), next_name(path));
    free(pattern);
    free(name);
    return matches;
}

/* The first of `stops` that is neither escaped nor inside braces, or else the end of the text. */
static const char *find_outside_braces(const char *text, const char *stops)
{
    for (size_t depth = 0; *text != '\0' && (depth > 0 || strchr(stops, *text) == NULL); text++) {
        if (*text == '\\' && text[1] != '\0')
            text++;
        else if (*text == '{')
            depth++;
        else if (*text == '}' && depth > 0)
            depth--;
    }
    return text;
}

static bool matches_expanded(const char *glob, const char *path);

static bool any_matches(lks_scan prefix, lks_scan alternatives, const char *suffix,
                        const char *path)
{
    bool matches = false;
    for (const char *at = alternatives.at; !matches && at <= alternatives.end;) {
        const char *end = find_outside_braces(at, ",}");
        char *glob = lks_xformat("%.*s%.*s%s", (int)lks_scan_length(prefix), prefix.at,
                                 (int)(end - at), at, suffix);
        matches = matches_expanded(glob, path);
        free(glob);
        at = end + 1;
    }
    return matches;
}

static bool matches_expanded(const char *glob, const char *path)
{
    const char *open = find_outside_braces(glob, "{");
    const char *close = *open != '\0' ? find_outside_braces(open + 1, "}") : open;
    if (*close != '\0')
        return any_matches((lks_scan){glob, open}, (lks_scan){open + 1, close}, close + 1, path);
    if (strchr(glob, '/') == NULL)
        return names_match(glob, lks_path_name(path));
    return names_match(glob + (strncmp(glob, "./", 2) == 0 ? 2 : 0), path);
}

bool lks_glob_matches(const char *glob, const char *path)
{
    return any_matches(lks_scan_string(""), lks_scan_string(glob), "", path);
}
