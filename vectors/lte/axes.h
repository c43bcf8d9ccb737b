/* Short forms for writing axes. */
#ifndef RACHECK_VECTORS_LTE_AXES_H
#define RACHECK_VECTORS_LTE_AXES_H

#include "support/alloc.h"
#include "vectors/family.h"

static inline rc_axis from_to(uint32_t first, uint32_t last)
{
    return (rc_axis){.first = first, .count = last - first + 1};
}

static inline rc_axis of_width(unsigned bits)
{
    return (rc_axis){.first = 0, .count = UINT32_C(1) << bits};
}

#define AXIS(name, values)                  \
    static rc_axis name(const uint32_t *in) \
    {                                       \
        (void)in;                           \
        return values;                      \
    }

#define ONE_OF(array) ((rc_axis){.count = RC_COUNT_OF(array), .values = (array)})

#endif
