/* Seeded numbers that are the same on every machine (SplitMix64). Draw once per statement. */
#ifndef RACHECK_FUZZ_SEARCH_RANDOM_H
#define RACHECK_FUZZ_SEARCH_RANDOM_H

#include <stdint.h>

typedef uint64_t rc_random;

static inline uint32_t rc_random_word(rc_random *state)
{
    uint64_t mixed = *state += UINT64_C(0x9e3779b97f4a7c15);

    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94d049bb133111eb);
    return (uint32_t)(mixed >> 32);
}

static inline uint32_t rc_random_below(rc_random *state, uint32_t limit)
{
    return (uint32_t)((uint64_t)rc_random_word(state) * limit >> 32);
}

#endif
