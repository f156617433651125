/* A sheet is parsed anew after each edit, so its rules have no identity of their own. They are
 * paired with the previous rules of the same <style> element in three steps:
 *
 *   1. Rules at the start and at the end whose text is unchanged are the same rules.
 *   2. Of the rest, those with the same selectors are paired in order.
 *   3. If no rule came or went, one that is still unpaired has had its selectors edited, and is
 *      paired with the rule that was in its place, unless that is taken.
 *
 * An invalid declaration then takes the meaning that its property had in the partner. */
#include "svg/css/last_meaning.h"

#include <stdlib.h>

#include "base/mark.h"
#include "base/span.h"

typedef struct rule_run {
    const lks_written_rule *rules;
    size_t count;
} rule_run;

static void keep_meanings(const lks_written_rule *old, const lks_written_rule *fresh)
{
    lks_settings *settings = &fresh->block->settings;
    for (size_t i = 0; i < settings->count; i++) {
        if (lks_setting_keep_last_meaning(&settings->items[i], &old->block->settings))
            LKS_MARK(SCENE_LAST_RULE_KEPT);
    }
}

static bool is_unchanged(const lks_written_rule *old, const lks_written_rule *fresh)
{
    return lks_scan_same(old->selectors, fresh->selectors) &&
           lks_scan_same(old->declarations, fresh->declarations);
}

typedef struct sorted_rule {
    lks_scan selectors;
    size_t index;
} sorted_rule;

static int compare_selectors(lks_scan a, lks_scan b)
{
    if (lks_scan_length(a) != lks_scan_length(b))
        return lks_scan_length(a) < lks_scan_length(b) ? -1 : 1;
    return memcmp(a.at, b.at, lks_scan_length(a));
}

static int compare_rules(const void *left, const void *right)
{
    const sorted_rule *a = left;
    const sorted_rule *b = right;
    int order = compare_selectors(a->selectors, b->selectors);
    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

static void sort_rules(rule_run run, sorted_rule *sorted)
{
    for (size_t i = 0; i < run.count; i++)
        sorted[i] = (sorted_rule){run.rules[i].selectors, i};
    qsort(sorted, run.count, sizeof *sorted, compare_rules);
}

/* Steps 2 and 3. Both arrays have a place for each old rule, and then for each new one. */
static void pair_changed_rules(rule_run old, rule_run fresh, sorted_rule *sorted, bool *is_paired)
{
    sorted_rule *sorted_fresh = sorted + old.count;
    bool *is_fresh_paired = is_paired + old.count;
    sort_rules(old, sorted);
    sort_rules(fresh, sorted_fresh);
    for (size_t o = 0, f = 0; o < old.count && f < fresh.count;) {
        int order = compare_selectors(sorted[o].selectors, sorted_fresh[f].selectors);
        if (order == 0) {
            keep_meanings(&old.rules[sorted[o].index], &fresh.rules[sorted_fresh[f].index]);
            is_paired[sorted[o].index] = true;
            is_fresh_paired[sorted_fresh[f].index] = true;
        }
        o += order <= 0 ? 1 : 0;
        f += order >= 0 ? 1 : 0;
    }
    for (size_t i = 0; old.count == fresh.count && i < old.count; i++) {
        if (!is_paired[i] && !is_fresh_paired[i])
            keep_meanings(&old.rules[i], &fresh.rules[i]);
    }
}

static lks_status pair_rules(const lks_allocator *allocator, rule_run old, rule_run fresh)
{
    while (lks_min(old.count, fresh.count) > 0 && is_unchanged(old.rules, fresh.rules)) {
        keep_meanings(old.rules++, fresh.rules++);
        old.count--;
        fresh.count--;
    }
    while (lks_min(old.count, fresh.count) > 0 &&
           is_unchanged(&old.rules[old.count - 1], &fresh.rules[fresh.count - 1]))
        keep_meanings(&old.rules[--old.count], &fresh.rules[--fresh.count]);
    if (lks_min(old.count, fresh.count) == 0)
        return LKS_OK;

    sorted_rule *sorted = lks_allocate_zeroed(allocator, old.count + fresh.count, sizeof *sorted);
    bool *is_paired = lks_allocate_zeroed(allocator, old.count + fresh.count, sizeof *is_paired);
    lks_status status = sorted != NULL && is_paired != NULL ? LKS_OK : LKS_ERROR_MEMORY;
    if (status == LKS_OK)
        pair_changed_rules(old, fresh, sorted, is_paired);
    lks_free(allocator, sorted);
    lks_free(allocator, is_paired);
    return status;
}

lks_status lks_sheet_keep_last_meanings(lks_sheet *sheet, const lks_sheet *previous)
{
    size_t place = 0;
    for (size_t i = 0; i < sheet->sources.count; i++) {
        const lks_sheet_source *fresh = &sheet->sources.items[i];
        if (!fresh->has_invalid || !fresh->applies)
            continue;
        const lks_sheet_source *old = lks_sheet_find_source(previous, fresh->element, &place);
        if (old != NULL)
            LKS_TRY(pair_rules(sheet->allocator, (rule_run){old->rules.items, old->rules.count},
                               (rule_run){fresh->rules.items, fresh->rules.count}));
    }
    return LKS_OK;
}
