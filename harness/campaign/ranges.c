/* Workers take runs in order, so the numbers arrive nearly sorted and there are few gaps. A range
 * that is added absorbs each one that it touches, and is then put in its place. */
#include "campaign/ranges.h"

bool lks_ranges_have(const lks_ranges *ranges, uint64_t number)
{
    for (size_t i = 0; i < ranges->count; i++) {
        if (number >= ranges->items[i].first && number < ranges->items[i].end)
            return true;
    }
    return false;
}

static void add_range(lks_ranges *ranges, lks_range added)
{
    size_t kept = 0;
    for (size_t i = 0; i < ranges->count; i++) {
        lks_range old = ranges->items[i];
        if (old.end < added.first || old.first > added.end) {
            ranges->items[kept++] = old;
            continue;
        }
        added.first = old.first < added.first ? old.first : added.first;
        added.end = old.end > added.end ? old.end : added.end;
    }
    ranges->count = kept;
    LKS_ADD(ranges, added);
    for (; kept > 0 && ranges->items[kept - 1].first > added.first; kept--)
        ranges->items[kept] = ranges->items[kept - 1];
    ranges->items[kept] = added;
}

void lks_ranges_add(lks_ranges *ranges, uint64_t number)
{
    add_range(ranges, (lks_range){number, number + 1});
}

void lks_ranges_add_all(lks_ranges *ranges, const lks_ranges *more)
{
    for (size_t i = 0; i < more->count; i++)
        add_range(ranges, more->items[i]);
}

uint64_t lks_ranges_size(const lks_ranges *ranges)
{
    uint64_t size = 0;
    for (size_t i = 0; i < ranges->count; i++)
        size += ranges->items[i].end - ranges->items[i].first;
    return size;
}

uint64_t lks_ranges_nth_absent(const lks_ranges *ranges, uint64_t n)
{
    for (size_t i = 0; i < ranges->count && ranges->items[i].first <= n; i++)
        n += ranges->items[i].end - ranges->items[i].first;
    return n;
}
