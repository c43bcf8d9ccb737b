/* Integer forms of the specification's ceilings and logarithms. Private to the oracle. */
#ifndef RACHECK_ORACLE_INTMATH_H
#define RACHECK_ORACLE_INTMATH_H

#include <stdbool.h>
#include <stdint.h>

static inline unsigned min_u(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

static inline unsigned ceil_div(unsigned a, unsigned b)
{
    return (a + b - 1) / b;
}

static inline unsigned next_in_cycle(unsigned index, unsigned size)
{
    return index + 1 == size ? 0 : index + 1;
}

/* The bits needed to tell `count` values apart: ceil(log2(count)). */
static inline unsigned bits_for(uint32_t count)
{
    unsigned bits = 0;

    while ((UINT64_C(1) << bits) < count) {
        bits++;
    }
    return bits;
}

static inline bool fits_in(uint32_t value, unsigned bits)
{
    return (uint64_t)value >> bits == 0;
}

/* Bit `i` of a field of `width` bits, counting from the first bit sent. */
static inline bool bit_from_msb(uint32_t field, unsigned width, unsigned i)
{
    return (field >> (width - 1 - i) & 1U) != 0;
}

#endif
