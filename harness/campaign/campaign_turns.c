/* Which of a shard's runs are done. Workers take them in order, so there are few gaps. */
#include "campaign/campaign_summary.h"

bool lks_stretches_have(const lks_stretches *stretches, uint64_t number)
{
    for (size_t i = 0; i < stretches->count; i++) {
        if (number >= stretches->items[i].first && number < stretches->items[i].end)
            return true;
    }
    return false;
}

void lks_stretches_add(lks_stretches *stretches, uint64_t number)
{
    if (lks_stretches_have(stretches, number))
        return;
    lks_stretch added = {number, number + 1};
    size_t kept = 0;
    for (size_t i = 0; i < stretches->count; i++) {
        lks_stretch old = stretches->items[i];
        if (old.end == added.first)
            added.first = old.first;
        else if (old.first == added.end)
            added.end = old.end;
        else
            stretches->items[kept++] = old;
    }
    stretches->count = kept;
    LKS_ADD(stretches, added);
    for (; kept > 0 && stretches->items[kept - 1].first > added.first; kept--)
        stretches->items[kept] = stretches->items[kept - 1];
    stretches->items[kept] = added;
}

uint64_t lks_stretches_nth_absent(const lks_stretches *stretches, uint64_t n)
{
    for (size_t i = 0; i < stretches->count && stretches->items[i].first <= n; i++)
        n += stretches->items[i].end - stretches->items[i].first;
    return n;
}
