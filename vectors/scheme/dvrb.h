/* The scheme.dvrb.* entries of the family table. */
#ifndef RACHECK_VECTORS_SCHEME_DVRB_H
#define RACHECK_VECTORS_SCHEME_DVRB_H

#include "vectors/lte/properties.h"
#include "vectors/scheme/entry.h"

extern const rc_input rc_scheme_vrb_inputs[10], rc_scheme_prb_inputs[10],
    rc_scheme_grant_inputs[12], rc_scheme_subset_inputs[6];
extern const rc_property rc_scheme_dvrb_one_to_one, rc_scheme_parts_apart,
    rc_scheme_dvrb_round_trip, rc_scheme_disjoint_grants, rc_scheme_subset_one_to_one;

ra_reason rc_scheme_oracle_vrb(const uint32_t *in, uint32_t *answer);
ra_reason rc_scheme_oracle_prb(const uint32_t *in, uint32_t *answer);
ra_reason rc_scheme_oracle_grant(const uint32_t *in, uint32_t *answer);
ra_reason rc_scheme_oracle_subset(const uint32_t *in, uint32_t *answer);

void rc_scheme_working_vrb(const uint32_t *in, rc_working *working);
void rc_scheme_working_prb(const uint32_t *in, rc_working *working);
void rc_scheme_working_grant(const uint32_t *in, rc_working *working);
void rc_scheme_working_subset(const uint32_t *in, rc_working *working);

void rc_scheme_sample_blocks(struct rc_sampler *s);
void rc_scheme_sample_grants(struct rc_sampler *s);
void rc_scheme_sample_subsets(struct rc_sampler *s);

/* clang-format off */
#define RC_SCHEME_DVRB_FAMILIES \
    RC_SCHEME(vrb, rc_scheme_vrb_inputs, rc_scheme_prb, \
        .name = "scheme.dvrb.vrb", \
        .summary = "one part of an interleaved VRB to its PRB", \
        .clause = "ES2688382 embodiments 6, 7, 10-20", \
        .revision = 1, \
        .sample = rc_scheme_sample_blocks, \
        .properties = {&rc_scheme_dvrb_one_to_one, &rc_scheme_parts_apart, \
                       &rc_scheme_dvrb_round_trip}), \
    RC_SCHEME(prb, rc_scheme_prb_inputs, rc_scheme_vrb, \
        .name = "scheme.dvrb.prb", \
        .summary = "one part of a PRB to its interleaved VRB", \
        .clause = "ES2688382 embodiments 6, 7, 10-20", \
        .revision = 1, \
        .sample = rc_scheme_sample_blocks, \
        .properties = {&rc_scheme_dvrb_one_to_one}), \
    RC_SCHEME(grant, rc_scheme_grant_inputs, rc_scheme_slots, \
        .name = "scheme.dvrb.grant", \
        .summary = "a span of VRBs whose gap is signalled, or is 0 from a threshold", \
        .clause = "ES2688382 embodiments 1, 2, 8, 9", \
        .revision = 1, \
        .sample = rc_scheme_sample_grants, \
        .is_vast = true, \
        .properties = {&rc_lte_same_count, &rc_scheme_disjoint_grants}), \
    RC_SCHEME(subset, rc_scheme_subset_inputs, rc_scheme_prb_pair, \
        .name = "scheme.dvrb.subset", \
        .summary = "VRBs that fill one RBG subset after another", \
        .clause = "ES2688382 embodiments 3-5", \
        .revision = 1, \
        .sample = rc_scheme_sample_subsets, \
        .properties = {&rc_scheme_subset_one_to_one})
/* clang-format on */

#endif
