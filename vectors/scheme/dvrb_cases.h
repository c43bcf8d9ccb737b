/* The cases of scheme.dvrb.* as the oracle's arguments. */
#ifndef RACHECK_VECTORS_SCHEME_DVRB_CASES_H
#define RACHECK_VECTORS_SCHEME_DVRB_CASES_H

#include "oracle/scheme_dvrb.h"

/* Every family's first inputs; then those of vrb and prb, of grant, and of subset. */
enum {
    DVRB_N_RB,
    DVRB_M_RBG,
    DVRB_K,
    DVRB_GAP_POWER,
    DVRB_ROW_POWER,
    DVRB_NULLS,
    DVRB_ALIGN
};
enum {
    DVRB_N_D = DVRB_ALIGN + 1,
    DVRB_PART,
    DVRB_BLOCK
};
enum {
    GRANT_SIGNALLED = DVRB_ALIGN + 1,
    GRANT_GAP,
    GRANT_M_TH,
    GRANT_LENGTH,
    GRANT_START
};
enum {
    SUBSET_TRIMMED = DVRB_M_RBG + 1,
    SUBSET_DEGREE,
    SUBSET_GAP,
    SUBSET_VRB
};

static inline ra_reason dvrb_of(const uint32_t *in, unsigned n_d, scheme_dvrb *dvrb)
{
    const scheme_dvrb_config config = {in[DVRB_N_RB],
                                       in[DVRB_M_RBG],
                                       in[DVRB_K],
                                       in[DVRB_GAP_POWER],
                                       in[DVRB_ROW_POWER],
                                       (scheme_nulls)in[DVRB_NULLS],
                                       (scheme_align)in[DVRB_ALIGN],
                                       n_d};

    return scheme_dvrb_init(dvrb, config);
}

static inline scheme_gap_rule gap_rule_of(const uint32_t *in)
{
    return (scheme_gap_rule){in[GRANT_SIGNALLED] == 1, in[GRANT_GAP], in[GRANT_M_TH]};
}

static inline ra_reason grant_dvrb_of(const uint32_t *in, scheme_dvrb *dvrb)
{
    const ra_reason reason = dvrb_of(in, 2, dvrb);

    return reason != RA_VALID ? reason : scheme_dvrb_apply(dvrb, gap_rule_of(in), in[GRANT_LENGTH]);
}

static inline ra_reason subset_map_of(const uint32_t *in, scheme_map *map)
{
    const scheme_subset_config config = {in[DVRB_N_RB], in[DVRB_M_RBG], in[SUBSET_TRIMMED] == 1,
                                         in[SUBSET_DEGREE], in[SUBSET_GAP]};

    return scheme_dvrb_by_subset(map, config);
}

#endif
