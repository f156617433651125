#include <stdio.h>

#include "bench.h"
#include "support/interruption.h"

enum {
    FEWEST_OPERATIONS = 5
};

bool lks_timing_wants_more(lks_timing *timing)
{
    size_t count = timing->microseconds.count;
    if (count == 0)
        timing->first_time = lks_now_in_seconds();
    bool is_late =
        timing->seconds > 0 && lks_now_in_seconds() - timing->first_time > timing->seconds;
    return count < timing->wanted && (count < FEWEST_OPERATIONS || !is_late);
}

void lks_timing_start(lks_timing *timing)
{
    timing->start_time = lks_now_in_seconds();
}

void lks_timing_stop(lks_timing *timing)
{
    double seconds = lks_now_in_seconds() - timing->start_time;
    LKS_ADD(&timing->microseconds, seconds * 1e6);
}

size_t lks_timing_pick(lks_timing *timing, const lks_offsets *offsets)
{
    return offsets->items[lks_random_below(&timing->random, offsets->count)];
}

void lks_timing_require(bool has_worked, const char *what)
{
    if (has_worked)
        return;
    fprintf(stderr, "lockstep: bench: %s failed\n", what);
    exit(2);
}
