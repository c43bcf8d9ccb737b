#include "vectors/sample.h"

#include "support/alloc.h"
#include "vectors/domain.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

static void add(rc_sample *sample, uint64_t index)
{
    sample->indices[sample->count++] = index;
}

/* Adds 2 + 3 * bits * (bits + 1) / 2 indices. */
static void add_bitmap_edges(rc_sample *sample, uint64_t base, unsigned bits)
{
    const uint64_t full = (UINT64_C(1) << bits) - 1;

    add(sample, base);
    add(sample, base + full);
    for (unsigned high = 0; high < bits; high++) {
        for (unsigned low = 0; low <= high; low++) {
            const uint64_t ends = UINT64_C(1) << high | UINT64_C(1) << low;
            const uint64_t run = (UINT64_C(2) << high) - (UINT64_C(1) << low);

            add(sample, base + ends);
            add(sample, base + (full ^ ends));
            add(sample, base + run);
        }
    }
}

/* A hash of the draw's number, so that the sample is the same on every machine and library. */
static uint64_t draw(const rc_family *family, uint32_t n_rb, uint32_t number)
{
    const uint32_t words[] = {n_rb, number};

    return XXH64(words, sizeof words, XXH64(family->name, strlen(family->name), RC_SAMPLE_SEED));
}

static int compare_indices(const void *a, const void *b)
{
    const uint64_t left = *(const uint64_t *)a;
    const uint64_t right = *(const uint64_t *)b;

    return (left > right) - (left < right);
}

rc_sample rc_sample_of(const rc_family *family, uint32_t n_rb)
{
    const uint64_t size = rc_domain_size(family, n_rb);
    const unsigned bits = family->bitmap_bits != NULL ? family->bitmap_bits(n_rb) : 0;
    const uint64_t bitmaps = bits > 0 ? size >> bits : 0;
    const size_t most = 2 + bitmaps * (2 + 3 * bits * (bits + 1) / 2) + RC_SAMPLE_DRAWS;
    rc_sample sample = {rc_calloc(most, sizeof *sample.indices), 0};
    size_t kept = 1;

    add(&sample, 0);
    add(&sample, size - 1);
    for (uint64_t bitmap = 0; bitmap < bitmaps; bitmap++) {
        add_bitmap_edges(&sample, bitmap << bits, bits);
    }
    for (uint32_t number = 0; number < RC_SAMPLE_DRAWS; number++) {
        add(&sample, draw(family, n_rb, number) % size);
    }

    qsort(sample.indices, sample.count, sizeof *sample.indices, compare_indices);
    for (size_t i = 1; i < sample.count; i++) {
        if (sample.indices[i] != sample.indices[kept - 1]) {
            sample.indices[kept++] = sample.indices[i];
        }
    }
    sample.count = kept;
    return sample;
}
