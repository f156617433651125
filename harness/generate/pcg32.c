#include "generate/pcg32.h"

#include <assert.h>

lks_random lks_random_make(uint64_t seed, uint64_t stream)
{
    lks_random random = {0, stream << 1U | 1U};
    lks_random_next(&random);
    random.state += seed;
    lks_random_next(&random);
    return random;
}

uint32_t lks_random_next(lks_random *random)
{
    uint64_t old = random->state;
    random->state = old * UINT64_C(6364136223846793005) + random->increment;
    uint32_t mixed = (uint32_t)((old >> 18U ^ old) >> 27U);
    uint32_t rotation = (uint32_t)(old >> 59U);
    return mixed >> rotation | mixed << (-rotation & 31U);
}

size_t lks_random_below(lks_random *random, size_t bound)
{
    assert(bound > 0 && bound <= UINT32_MAX);
    /* Draws below 2^32 mod bound would favour the small results. */
    uint32_t limit = (uint32_t)bound;
    uint32_t draw;
    do
        draw = lks_random_next(random);
    while (draw < -limit % limit);
    return draw % limit;
}

int lks_random_between(lks_random *random, int low, int high)
{
    return low + (int)lks_random_below(random, (size_t)(high - low) + 1);
}

bool lks_random_percent(lks_random *random, unsigned percent)
{
    return lks_random_below(random, 100) < percent;
}
