/* The length-31 Gold sequence c(n), many bits at a step. */
#include "reference_private.h"

enum {
    N_C = 1600,       /* the bits that are discarded before c(0) */
    WARM_UP_STEP = 25 /* divides N_C */
};

/*
 * TS 36.211 7.2: the next `count` bits of c(n), the earliest in bit 0. No tap is more than 3 bits
 * into a register, so up to 28 new bits depend on the present 31 alone: that is the most to ask.
 */
uint32_t ref_gold_next(ref_gold *gold, uint32_t count)
{
    const uint32_t x1 = gold->x1;
    const uint32_t x2 = gold->x2;
    const uint32_t new1 = ref_low_bits(x1 ^ x1 >> 3, count);
    const uint32_t new2 = ref_low_bits(x2 ^ x2 >> 1 ^ x2 >> 2 ^ x2 >> 3, count);

    gold->x1 = x1 >> count | new1 << (31 - count);
    gold->x2 = x2 >> count | new2 << (31 - count);
    return ref_low_bits(x1 ^ x2, count);
}

/* TS 36.211 7.2: a generator that stands at c(0). x1 starts as a lone one, and x2 as c_init. */
ref_gold ref_gold_start(uint32_t c_init)
{
    ref_gold gold = {.x1 = 1, .x2 = c_init};

    for (uint32_t n = 0; n < N_C; n += WARM_UP_STEP) {
        ref_gold_next(&gold, WARM_UP_STEP);
    }
    return gold;
}
