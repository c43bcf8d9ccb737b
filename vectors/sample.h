/* The cases that stand for a domain too large for the standard depth. */
#ifndef RACHECK_VECTORS_SAMPLE_H
#define RACHECK_VECTORS_SAMPLE_H

#include "vectors/family.h"

enum {
    RC_WHOLE_DOMAIN_LIMIT = 1 << 16, /* the standard depth takes a domain up to this size whole */
    RC_SAMPLE_DRAWS = 4096,
    RC_SAMPLE_SEED = 36213
};

/* Indices into the domain: ascending, without repeats. The caller frees `indices`. */
typedef struct rc_sample {
    uint64_t *indices;
    size_t count;
} rc_sample;

/*
 * The first and last case; where the family has a bitmap, every bitmap of weight up to 2, their
 * complements and every run of ones, under each value of what precedes the bitmap; and
 * RC_SAMPLE_DRAWS seeded draws.
 */
rc_sample rc_sample_of(const rc_family *family, uint32_t n_rb);

#endif
