#include "vectors/sample.h"

#include "support/alloc.h"
#include "vectors/domain.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

uint64_t rc_draw(rc_sampler *sampler, uint64_t limit)
{
    const uint32_t words[] = {sampler->n_rb, sampler->draws++};

    return XXH64(words, sizeof words, sampler->seed) % limit;
}

void rc_draw_inputs(rc_sampler *sampler, unsigned first, unsigned end)
{
    for (unsigned i = first; i < end; i++) {
        const rc_axis axis = sampler->family->inputs[i].axis(sampler->in);

        sampler->in[i] =
            rc_axis_value(axis, axis.count > 1 ? (uint32_t)rc_draw(sampler, axis.count) : 0);
    }
}

void rc_keep(rc_sampler *sampler)
{
    const size_t size = rc_case_words(sampler->family) * sizeof(uint32_t);
    const size_t growth = 4096;

    if (sampler->count % growth == 0) {
        sampler->cases = rc_resize(sampler->cases, sampler->count + growth, size);
    }
    memcpy((char *)sampler->cases + sampler->count++ * size, sampler->in, size);
}

void rc_for_edge_bitmaps(rc_sampler *sampler, uint32_t prefix, unsigned bits,
                         void (*visit)(rc_sampler *sampler, uint32_t bitmap))
{
    const uint32_t base = prefix << bits;
    const uint32_t full = (UINT32_C(1) << bits) - 1;

    visit(sampler, base);
    visit(sampler, base | full);
    for (unsigned high = 0; high < bits; high++) {
        for (unsigned low = 0; low <= high; low++) {
            const uint32_t ends = UINT32_C(1) << high | UINT32_C(1) << low;

            visit(sampler, base | ends);
            visit(sampler, base | (full ^ ends));
            visit(sampler, base | ((UINT32_C(2) << high) - (UINT32_C(1) << low)));
        }
    }
}

static int compare_cases(const void *a, const void *b, void *sampler)
{
    return rc_domain_compare(((const rc_sampler *)sampler)->family, a, b);
}

rc_sampler rc_sample_of(const rc_family *family, uint32_t n_rb)
{
    const size_t words = rc_case_words(family);
    rc_sampler sampler = {
        family, n_rb, {n_rb}, .seed = XXH64(family->name, strlen(family->name), RC_SAMPLE_SEED)};
    size_t kept = 1;

    family->sample(&sampler);
    qsort_r(sampler.cases, sampler.count, words * sizeof(uint32_t), compare_cases, &sampler);
    for (size_t i = 1; i < sampler.count; i++) {
        const uint32_t *next = sampler.cases + i * words;

        if (rc_domain_compare(family, next, sampler.cases + (kept - 1) * words) != 0) {
            memmove(sampler.cases + kept++ * words, next, words * sizeof *next);
        }
    }
    sampler.count = kept;
    return sampler;
}
