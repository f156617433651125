/* Which of an adapter's recent JSON lines is most likely a log line, and not an answer. */
#ifndef LKS_TARGETS_ADAPTER_STRAY_LINES_H
#define LKS_TARGETS_ADAPTER_STRAY_LINES_H

#include "support/files.h"
#include "support/json.h"

typedef struct lks_suspect {
    lks_strings members; /* The names that are neither the protocol's nor familiar. */
    size_t byte_count;
    char quote[256];
} lks_suspect;

/* Zero it to begin. */
typedef struct lks_stray_lines {
    lks_strings familiar;  /* Members of the adapter's own, which its real answers have had. */
    lks_suspect suspect;   /* Since the latest confirmation. */
    lks_suspect confirmed; /* The line that gave it, which may only have looked like an answer. */
} lks_stray_lines;

/* `confirms`: it has the member that the question asked for. */
void lks_stray_lines_add(lks_stray_lines *lines, const cJSON *reply, lks_scan text, bool confirms);

/* NULL if every line could be an answer. */
const char *lks_stray_lines_suspect(const lks_stray_lines *lines);

/* Leaves it ready to begin again. */
void lks_stray_lines_free(lks_stray_lines *lines);

#endif
