#include "generate/mix.h"

static const struct {
    unsigned low;
    unsigned usual;
    unsigned high;
} tendencies[LKS_TENDENCY_COUNT] = {
    [LKS_FINISHES_PRESS] = {30, 70, 95},   [LKS_SETTLES_RENDER] = {15, 35, 70},
    [LKS_USES_SELECTION] = {20, 70, 95},   [LKS_DISSOLVES_GROUP] = {0, 50, 90},
    [LKS_PASTES_COPY] = {10, 50, 90},      [LKS_REGRETS_CHANGE] = {0, 3, 20},
    [LKS_KEEPS_TRAVELLING] = {10, 45, 85}, [LKS_SWITCHES_VIEW] = {2, 8, 20},
    [LKS_REPAIRS_MARKUP] = {5, 30, 80},    [LKS_TYPES_KEYS] = {5, 40, 90},
    [LKS_STAYS_NEAR] = {5, 30, 70},        [LKS_FOLLOWS_LINKS] = {10, 35, 75},
};

lks_mix lks_default_mix(const lks_move_table *table)
{
    lks_mix mix = {0};
    for (size_t i = 0; i < table->count; i++)
        mix.weights[i] = table->moves[i].weight;
    for (size_t i = 0; i < LKS_TENDENCY_COUNT; i++)
        mix.percents[i] = tendencies[i].usual;
    return mix;
}

lks_mix lks_draw_mix(const lks_move_table *table, lks_random *random)
{
    enum {
        DEFAULT_PERCENT = 20
    };
    static const unsigned family_factors[] = {0, 1, 1, 1, 3};
    static const unsigned move_factors[] = {0, 0, 0, 1, 1, 1, 1, 1, 2, 6};
    lks_mix mix = lks_default_mix(table);
    if (lks_random_percent(random, DEFAULT_PERCENT))
        return mix;

    unsigned families[LKS_FAMILY_COUNT];
    for (size_t i = 0; i < LKS_FAMILY_COUNT; i++)
        families[i] = LKS_PICK(random, family_factors);
    for (size_t i = 0; i < table->count; i++)
        mix.weights[i] *= families[table->moves[i].family] * LKS_PICK(random, move_factors);
    for (size_t i = 0; i < LKS_TENDENCY_COUNT; i++) {
        const unsigned percents[] = {tendencies[i].low, tendencies[i].usual, tendencies[i].usual,
                                     tendencies[i].high};
        mix.percents[i] = LKS_PICK(random, percents);
    }
    return mix;
}
