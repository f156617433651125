/* A set of a target's marks: the named places in it that say "this was reached". */
#ifndef LKS_TARGET_MARKS_H
#define LKS_TARGET_MARKS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "base/hash.h"

enum {
    LKS_MOST_MARKS = 512,
    LKS_MARK_WORDS = LKS_MOST_MARKS / 64
};

typedef struct lks_marks {
    uint64_t words[LKS_MARK_WORDS];
} lks_marks;

static inline bool lks_marks_have(const lks_marks *marks, size_t mark)
{
    return (marks->words[mark / 64] >> mark % 64 & 1U) != 0;
}

static inline void lks_marks_add(lks_marks *marks, size_t mark)
{
    marks->words[mark / 64] |= UINT64_C(1) << mark % 64;
}

static inline void lks_marks_join(lks_marks *marks, const lks_marks *more)
{
    for (size_t i = 0; i < LKS_MARK_WORDS; i++)
        marks->words[i] |= more->words[i];
}

/* A target without marks of its own has two for each set of tags that its steps give: on valid
 * source, and on invalid, where less is checked. Two sets may share one, which only makes a new set
 * look familiar. */
static inline size_t lks_mark_of_tags(const char *tags, bool is_valid)
{
    return lks_hash_bytes(is_valid ? 0 : 1, tags, strlen(tags)) % LKS_MOST_MARKS;
}

static inline bool lks_marks_cover(const lks_marks *marks, const lks_marks *wanted)
{
    for (size_t i = 0; i < LKS_MARK_WORDS; i++) {
        if ((wanted->words[i] & ~marks->words[i]) != 0)
            return false;
    }
    return true;
}

#endif
