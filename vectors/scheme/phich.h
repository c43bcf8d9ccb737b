/* The scheme.phich.* entries of the family table. */
#ifndef RACHECK_VECTORS_SCHEME_PHICH_H
#define RACHECK_VECTORS_SCHEME_PHICH_H

#include "vectors/scheme/entry.h"

extern const rc_input rc_scheme_resource_inputs[9], rc_scheme_index_inputs[10],
    rc_scheme_first_inputs[10];
extern const rc_output rc_scheme_resource[2], rc_scheme_index[1];
extern const rc_property rc_scheme_distinct_resources, rc_scheme_distinct_indices,
    rc_scheme_distinct_first_indices;

ra_reason rc_scheme_oracle_resource(const uint32_t *in, uint32_t *answer);
ra_reason rc_scheme_oracle_index(const uint32_t *in, uint32_t *answer);

void rc_scheme_working_resource(const uint32_t *in, rc_working *working);
void rc_scheme_working_index(const uint32_t *in, rc_working *working);

void rc_scheme_sample_resources(struct rc_sampler *s);
void rc_scheme_sample_indices(struct rc_sampler *s);
void rc_scheme_sample_first_indices(struct rc_sampler *s);

/* clang-format off */
#define RC_SCHEME_PHICH_FAMILIES \
    RC_SCHEME(resource, rc_scheme_resource_inputs, rc_scheme_resource, \
        .name = "scheme.phich.resource", \
        .summary = "a PUSCH to its PHICH group and its place in the group", \
        .clause = "ES2547266 approaches 1-4", \
        .revision = 1, \
        .sample = rc_scheme_sample_resources, \
        .is_vast = true, \
        .properties = {&rc_scheme_distinct_resources}), \
    RC_SCHEME(index, rc_scheme_index_inputs, rc_scheme_index, \
        .name = "scheme.phich.index", \
        .summary = "a PUSCH to its PHICH index, by every form but the very first", \
        .clause = "ES2547266 approaches 1-4", \
        .revision = 1, \
        .sample = rc_scheme_sample_indices, \
        .is_vast = true, \
        .properties = {&rc_scheme_distinct_indices}), \
    RC_SCHEME(index, rc_scheme_first_inputs, rc_scheme_index, \
        .name = "scheme.phich.first", \
        .summary = "the first index form of the first approach, which collides as written", \
        .clause = "ES2547266 approach 1", \
        .revision = 1, \
        .sample = rc_scheme_sample_first_indices, \
        .is_vast = true, \
        .properties = {&rc_scheme_distinct_first_indices})
/* clang-format on */

#endif
