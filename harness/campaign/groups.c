/* Whoever reads a red report may stop after a few groups, so those should be different bugs. They
 * are put in farthest-point-first order, as in Chen and others' "Taming Compiler Fuzzers": each is
 * the one that is least like all before it. */
#include "campaign/groups.h"

#include "campaign/triage/key.h"

lks_failure_group *lks_find_group(const lks_failure_groups *groups, const char *key)
{
    for (size_t i = 0; i < groups->count; i++) {
        if (strcmp(groups->items[i].smallest.key, key) == 0)
            return &groups->items[i];
    }
    return NULL;
}

bool lks_is_same_failure(const lks_campaign_failure *a, const lks_campaign_failure *b)
{
    return a->run == b->run && a->part == b->part;
}

static bool is_better_example(const lks_campaign_failure *a, const lks_campaign_failure *b)
{
    const uint64_t pairs[][2] = {{a->bundle[0] == '\0', b->bundle[0] == '\0'},
                                 {a->shrunk_action_count, b->shrunk_action_count},
                                 {a->shrunk_byte_count, b->shrunk_byte_count},
                                 {a->run, b->run}};
    for (size_t i = 0; i < LKS_COUNT(pairs); i++) {
        if (pairs[i][0] != pairs[i][1])
            return pairs[i][0] < pairs[i][1];
    }
    return a->part < b->part;
}

static void add_signature(lks_strings *signatures, const char *signature)
{
    size_t place = 0;
    while (place < signatures->count && strcmp(signatures->items[place], signature) < 0)
        place++;
    if (place < signatures->count && strcmp(signatures->items[place], signature) == 0)
        return;
    LKS_ADD(signatures, NULL);
    memmove(signatures->items + place + 1, signatures->items + place,
            (signatures->count - 1 - place) * sizeof *signatures->items);
    signatures->items[place] = lks_xstrdup(signature);
}

void lks_add_to_groups(lks_failure_groups *groups, const lks_failure_group *more)
{
    lks_failure_group *group = lks_find_group(groups, more->smallest.key);
    if (group == NULL) {
        LKS_ADD(groups, (lks_failure_group){0});
        group = &groups->items[groups->count - 1];
    }
    if (group->description == NULL || is_better_example(&more->smallest, &group->smallest)) {
        free(group->smallest.document);
        free(group->description);
        group->smallest = more->smallest;
        group->smallest.document = lks_xstrdup(more->smallest.document);
        group->description = lks_xstrdup(more->description);
    }
    group->count += more->count;
    add_signature(&group->signatures, more->smallest.signature);
    for (size_t i = 0; i < more->signatures.count; i++)
        add_signature(&group->signatures, more->signatures.items[i]);
}

typedef struct ranked_group {
    lks_failure_group group;
    lks_key key;
    unsigned distance; /* To the nearest that has its place. */
} ranked_group;

static ranked_group rank(const lks_failure_group *group)
{
    ranked_group ranked = {.group = *group, .distance = UINT_MAX};
    lks_buffer ignored = LKS_BUFFER;
    /* In a record of version 1 it is a signature. */
    if (!lks_key_parse(lks_scan_string(group->smallest.key), &ranked.key, &ignored)) {
        LKS_COPY_TEXT(ranked.key.invariant, group->smallest.invariant);
        LKS_COPY_TEXT(ranked.key.kind, group->smallest.signature);
    }
    lks_buffer_free(&ignored);
    return ranked;
}

/* Flaky ones come last; of those that are as distinct, the commoner first. */
static bool comes_before(const ranked_group *a, const ranked_group *b)
{
    bool is_flaky = lks_key_is_flaky(&a->key);
    if (is_flaky != lks_key_is_flaky(&b->key))
        return !is_flaky;
    if (a->distance != b->distance)
        return a->distance > b->distance;
    if (a->group.count != b->group.count)
        return a->group.count > b->group.count;
    return strcmp(a->group.smallest.key, b->group.smallest.key) < 0;
}

void lks_sort_groups(lks_failure_groups *groups)
{
    size_t left_count = groups->count;
    ranked_group *left = lks_xcalloc(left_count + 1, sizeof *left);
    for (size_t i = 0; i < left_count; i++)
        left[i] = rank(&groups->items[i]);
    for (size_t place = 0; left_count > 0; place++) {
        size_t next = 0;
        for (size_t i = 1; i < left_count; i++)
            next = comes_before(&left[i], &left[next]) ? i : next;
        ranked_group placed = left[next];
        groups->items[place] = placed.group;
        left[next] = left[--left_count];
        for (size_t i = 0; i < left_count; i++)
            left[i].distance =
                (unsigned)lks_min(left[i].distance, lks_key_distance(&left[i].key, &placed.key));
    }
    free(left);
}

void lks_free_groups(lks_failure_groups *groups)
{
    for (size_t i = 0; i < groups->count; i++) {
        free(groups->items[i].smallest.document);
        free(groups->items[i].description);
        lks_strings_free(&groups->items[i].signatures);
    }
    free(groups->items);
}
