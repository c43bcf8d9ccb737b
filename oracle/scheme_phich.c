/* This follows the prose: number the PRBs, deal them to the groups, then move them by the DMRS. */
#include "scheme_phich.h"

#include "intmath.h"

/* Approach 1 starts afresh in each subframe, 2 goes on into the next, and 3 and 4 alternate. */
static unsigned number_of(scheme_phich_config c, unsigned usf, unsigned prb)
{
    unsigned number = 0;

    for (unsigned other_usf = 0; other_usf < c.k; other_usf++) {
        for (unsigned other = 0; other < c.n_rb; other++) {
            if (c.approach >= 3) {
                number += other < prb || (other == prb && other_usf < usf);
            } else if (other_usf == usf) {
                number += other < prb;
            } else {
                number += c.approach == 2 && other_usf < usf;
            }
        }
    }
    return number;
}

/* Each group in turn takes one PRB or, in approach 4, the same PRB of all k subframes. */
static void deal(scheme_phich_config c, scheme_phich *at)
{
    const unsigned hand = c.approach == 4 ? c.k : 1;
    unsigned held[SCHEME_MAX_N_GROUP] = {0};
    unsigned in_hand = 0;

    for (unsigned number = 0; number < at->number; number++) {
        held[at->group]++;
        in_hand = next_in_cycle(in_hand, hand);
        if (in_hand == 0) {
            at->group = next_in_cycle(at->group, c.n_group);
        }
    }
    at->depth = held[at->group];
}

static bool is_case(scheme_phich_config c, scheme_pusch pusch)
{
    return scheme_is_bandwidth(c.n_rb) && scheme_in_range(c.approach, 1, 4) &&
           scheme_in_range(c.k, 1, 2) && scheme_in_range(c.n_group, 1, SCHEME_MAX_N_GROUP) &&
           pusch.usf < c.k && pusch.start < c.n_rb &&
           scheme_in_range(pusch.length, 1, c.n_rb - pusch.start) && pusch.n_dmrs < 8;
}

ra_reason scheme_phich_of(scheme_phich_config config, scheme_pusch pusch, scheme_phich *out)
{
    if (!is_case(config, pusch)) {
        return RA_OUT_OF_DOMAIN;
    }
    const unsigned n_group = config.n_group;
    scheme_phich at = {.prb = pusch.start + (config.highest ? pusch.length - 1 : 0)};

    at.number = number_of(config, pusch.usf, at.prb);
    deal(config, &at);
    at.local = at.depth % SCHEME_N_LOCAL;
    for (unsigned step = 0; step < pusch.n_dmrs; step++) {
        at.group = next_in_cycle(at.group, n_group);
        at.local = next_in_cycle(at.local, SCHEME_N_LOCAL);
    }
    if (config.approach == 1) {
        at.group += n_group * pusch.usf;
    }

    at.index[0] = at.group + at.local * n_group;
    at.index[1] = at.index[0];
    if (config.approach == 1) {
        at.index[1] = n_group * SCHEME_N_LOCAL * pusch.usf + at.group - n_group * pusch.usf +
                      at.local * n_group;
    } else if (config.approach == 4) {
        at.index[1] = at.group * config.k + pusch.usf + at.local / config.k * config.k * n_group;
    }
    *out = at;
    return RA_VALID;
}
