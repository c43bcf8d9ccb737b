/* The scheme.cluster.* entries of the family table. */
#ifndef RACHECK_VECTORS_SCHEME_CLUSTER_H
#define RACHECK_VECTORS_SCHEME_CLUSTER_H

#include "vectors/scheme/entry.h"

extern const rc_input rc_scheme_clusters_inputs[4], rc_scheme_layout_inputs[4],
    rc_scheme_field_inputs[9];
extern const rc_output rc_scheme_layout[5];
extern const rc_property rc_scheme_distinct_clusters, rc_scheme_distinct_fields;

ra_reason rc_scheme_oracle_clusters(const uint32_t *in, uint32_t *answer);
ra_reason rc_scheme_oracle_layout(const uint32_t *in, uint32_t *answer);
ra_reason rc_scheme_oracle_field(const uint32_t *in, uint32_t *answer);

void rc_scheme_working_clusters(const uint32_t *in, rc_working *working);
void rc_scheme_working_layout(const uint32_t *in, rc_working *working);
void rc_scheme_working_field(const uint32_t *in, rc_working *working);

void rc_scheme_sample_clusters(struct rc_sampler *s);
void rc_scheme_sample_fields(struct rc_sampler *s);

/* clang-format off */
#define RC_SCHEME_CLUSTER_FAMILIES \
    RC_SCHEME(clusters, rc_scheme_clusters_inputs, rc_scheme_prbs, \
        .name = "scheme.cluster.index", \
        .summary = "a combinatorial index to two, three or four clusters", \
        .clause = "ES2654346 methods 1-1, 1-2, 2", \
        .revision = 1, \
        .sample = rc_scheme_sample_clusters, \
        .is_vast = true, \
        .properties = {&rc_scheme_distinct_clusters}), \
    RC_SCHEME(layout, rc_scheme_layout_inputs, rc_scheme_layout, \
        .name = "scheme.cluster.layout", \
        .summary = "the RBGs and field size with which two clusters fit a DCI", \
        .clause = "ES2654346 Alt 0-2, 4, 5", \
        .revision = 1), \
    RC_SCHEME(field, rc_scheme_field_inputs, rc_scheme_prbs, \
        .name = "scheme.cluster.field", \
        .summary = "a zero-filled field of format 0 or X to its PRBs", \
        .clause = "ES2654346 Alt 0-5", \
        .revision = 1, \
        .sample = rc_scheme_sample_fields, \
        .is_vast = true, \
        .properties = {&rc_scheme_distinct_fields})
/* clang-format on */

#endif
