/* Patience sorting. `places[k].lowest_end` is the last place of the subsequence of length k + 1
 * that ends lowest, and `earlier` links each place to its predecessor. */
#include "base/subsequence.h"

void lks_keep_longest_increasing(lks_place *places, size_t count)
{
    size_t length = 0;
    for (size_t i = 0; i < count; i++) {
        size_t low = 0;
        for (size_t high = length; low < high;) {
            size_t middle = low + (high - low) / 2;
            if (places[places[middle].lowest_end].rank < places[i].rank)
                low = middle + 1;
            else
                high = middle;
        }
        places[i].earlier = low > 0 ? places[low - 1].lowest_end : SIZE_MAX;
        places[low].lowest_end = i;
        length += low == length ? 1 : 0;
    }
    size_t last = length > 0 ? places[length - 1].lowest_end : SIZE_MAX;
    for (size_t i = last; i != SIZE_MAX; i = places[i].earlier)
        places[i].stays = true;
}
