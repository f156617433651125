/* Tags end up in signatures and file names, so their characters, length and number are bounded.
 * They also distinguish bugs, so whatever is cut to meet a bound is replaced by a hash of
 * it: different tags, and different sets of tags, stay different. */
#include "targets/adapter/tags.h"

#include <lockstep/harness.h>

#include "base/hash.h"

enum {
    MOST_TAGS = 8,
    LONGEST_TAG_BYTES = 40,
    HASH_DIGITS = 6,
    HASH_MASK = (1 << 4 * HASH_DIGITS) - 1
};

static const char plain_characters[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.";
static const char overflow_name[] = "more";

/* The functions of an lks_adapter have no context, and only one action is ever under way. */
static bool is_collecting;
static lks_strings collected;

static char *with_hash(const char *name, uint64_t hash)
{
    return lks_xformat("%.*s-%0*x", LONGEST_TAG_BYTES - HASH_DIGITS - 1, name, HASH_DIGITS,
                       (unsigned)(hash & HASH_MASK));
}

static char *reduce(const char *tag)
{
    size_t length = strlen(tag);
    if (length <= LONGEST_TAG_BYTES && strspn(tag, plain_characters) == length)
        return lks_xstrdup(tag);
    char name[LONGEST_TAG_BYTES + 1] = "";
    for (size_t i = 0; i < length && i < LONGEST_TAG_BYTES; i++)
        name[i] = (char)(strchr(plain_characters, tag[i]) != NULL ? tag[i] : '-');
    return with_hash(name, lks_hash_bytes(0, tag, length));
}

void lks_harness_tag(const char *tag)
{
    if (is_collecting && tag != NULL && tag[0] != '\0')
        LKS_ADD(&collected, reduce(tag));
}

static int compare_tags(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static void sort_without_repeats(lks_strings *tags)
{
    if (tags->count < 2)
        return;
    qsort((void *)tags->items, tags->count, sizeof *tags->items, compare_tags);
    size_t kept = 1;
    for (size_t i = 1; i < tags->count; i++) {
        if (strcmp(tags->items[i], tags->items[kept - 1]) != 0)
            tags->items[kept++] = tags->items[i];
        else
            free(tags->items[i]);
    }
    tags->count = kept;
}

/* Each tag takes one byte more, for the comma or the NUL after it. */
static size_t count_fitting(const lks_strings *tags, size_t most_tags, size_t most_bytes)
{
    size_t count = 0;
    for (size_t bytes = 0; count < tags->count && count < most_tags; count++) {
        bytes += strlen(tags->items[count]) + 1;
        if (bytes > most_bytes)
            break;
    }
    return count;
}

/* One tag takes the place of all that do not fit. */
static void fold_overflow(lks_strings *tags)
{
    if (count_fitting(tags, MOST_TAGS, LKS_TAGS_BYTES) == tags->count)
        return;
    size_t overflow_bytes = strlen(overflow_name) + 1 + HASH_DIGITS + 1;
    size_t kept = count_fitting(tags, MOST_TAGS - 1, LKS_TAGS_BYTES - overflow_bytes);
    uint64_t hash = 0;
    for (size_t i = kept; i < tags->count; i++) {
        hash = lks_hash_bytes(hash, tags->items[i], strlen(tags->items[i]));
        free(tags->items[i]);
    }
    tags->count = kept;
    LKS_ADD(tags, with_hash(overflow_name, hash));
    sort_without_repeats(tags);
}

void lks_tags_begin(void)
{
    is_collecting = true;
}

void lks_tags_end(char joined[LKS_TAGS_BYTES])
{
    is_collecting = false;
    sort_without_repeats(&collected);
    fold_overflow(&collected);
    lks_buffer text = LKS_BUFFER;
    for (size_t i = 0; i < collected.count; i++)
        lks_buffer_printf(&text, "%s%s", i > 0 ? "," : "", collected.items[i]);
    lks_copy_text(joined, LKS_TAGS_BYTES, lks_buffer_string(&text));
    lks_buffer_free(&text);
    lks_strings_free(&collected);
}
