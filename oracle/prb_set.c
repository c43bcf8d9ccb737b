#include "prb_set.h"

#include <string.h>

static unsigned count_ones(uint32_t bits)
{
    bits -= bits >> 1 & 0x55555555U;
    bits = (bits & 0x33333333U) + (bits >> 2 & 0x33333333U);
    return ((bits + (bits >> 4)) & 0x0f0f0f0fU) * 0x01010101U >> 24;
}

void prb_set_add_range(prb_set *set, unsigned first, unsigned end)
{
    for (unsigned prb = first; prb < end; prb += 32 - prb % 32) { /* a word at a time */
        const uint32_t run = end - prb < 32 ? (UINT32_C(1) << (end - prb)) - 1 : UINT32_MAX;

        set->word[prb / 32] |= run << (prb % 32);
    }
}

unsigned prb_set_count(const prb_set *set)
{
    unsigned count = 0;

    for (unsigned i = 0; i < PRB_SET_WORDS; i++) {
        count += count_ones(set->word[i]);
    }
    return count;
}

bool prb_set_equal(const prb_set *a, const prb_set *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

unsigned prb_set_next(const prb_set *set, unsigned from)
{
    while (from < PRB_SET_CAPACITY) {
        const uint32_t rest = set->word[from / 32] >> (from % 32);
        if ((rest & 1U) != 0) {
            return from;
        }
        if (rest != 0) {
            return from + count_ones(~rest & (rest - 1)); /* the zeros below the lowest one */
        }
        from += 32 - from % 32;
    }
    return PRB_SET_CAPACITY;
}
