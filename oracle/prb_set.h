/* Sets of physical resource blocks. */
#ifndef RACHECK_ORACLE_PRB_SET_H
#define RACHECK_ORACLE_PRB_SET_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    PRB_SET_CAPACITY = 320, /* room for the 275 PRBs of 5G NR */
    PRB_SET_WORDS = PRB_SET_CAPACITY / 32
};

/* PRB k is bit k % 32 of word[k / 32]. */
typedef struct prb_set {
    uint32_t word[PRB_SET_WORDS];
} prb_set;

/* The PRBs of a subframe's two slots. */
typedef struct prb_slots {
    prb_set slot[2];
} prb_slots;

static inline prb_set prb_set_empty(void)
{
    const prb_set empty = {{0}};
    return empty;
}

static inline bool prb_set_has(const prb_set *set, unsigned prb)
{
    return prb < PRB_SET_CAPACITY && (set->word[prb / 32] >> (prb % 32) & 1U) != 0;
}

/* `prb` must be below PRB_SET_CAPACITY. */
static inline void prb_set_add(prb_set *set, unsigned prb)
{
    set->word[prb / 32] |= UINT32_C(1) << (prb % 32);
}

/* Adds first .. end - 1. */
void prb_set_add_range(prb_set *set, unsigned first, unsigned end);

unsigned prb_set_count(const prb_set *set);
bool prb_set_equal(const prb_set *a, const prb_set *b);

/* The lowest member that is at least `from`, or PRB_SET_CAPACITY if there is none. */
unsigned prb_set_next(const prb_set *set, unsigned from);

#ifdef __cplusplus
}
#endif

#endif
