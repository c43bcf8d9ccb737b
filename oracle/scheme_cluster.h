/* ES2654346 (EP2618505): uplink clusters by a combinatorial index. Not 3GPP. */
#ifndef RACHECK_ORACLE_SCHEME_CLUSTER_H
#define RACHECK_ORACLE_SCHEME_CLUSTER_H

#include "lte.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    SCHEME_MAX_CLUSTERS = 4,
    SCHEME_MAX_INDEX_BITS = 23 /* four clusters of 28 RBGs */
};

/* ---- The index ---- */

typedef enum scheme_method {
    SCHEME_METHOD_1_1 = 11,
    SCHEME_METHOD_1_2 = 12,
    SCHEME_METHOD_2 = 20
} scheme_method;

/* The PRBs first .. end - 1, in RBGs of `p`. The last RBG may be short. */
typedef struct scheme_grid {
    unsigned first;
    unsigned end;
    unsigned p;
} scheme_grid;

unsigned scheme_grid_rbgs(scheme_grid grid);

/* The ways to choose so many clusters from `n_rbg` RBGs; 0 past 28 RBGs or 4 clusters. */
uint32_t scheme_cluster_count(unsigned n_rbg, unsigned clusters);

/* These numbers are the text's: s counts from 1, and the lowest RBG is `lowest_rbg`. */
typedef struct scheme_clusters {
    unsigned s[2 * SCHEME_MAX_CLUSTERS];
    unsigned lowest_rbg;
    unsigned start[SCHEME_MAX_CLUSTERS]; /* S_m */
    unsigned end[SCHEME_MAX_CLUSTERS];   /* E_m */
    prb_set prbs;
} scheme_clusters;

ra_reason scheme_cluster_decode(scheme_grid grid, scheme_method method, unsigned clusters,
                                uint32_t r, scheme_clusters *out);

/* ---- Fitting two clusters into a DCI ---- */

/*
 * Alt  variant
 *   1  the RBGs left out: 0, 1 or 2, for tables 7, 8 and 9
 *   2  0 leaves out RBGs (table 10), and 1 RBs (table 11)
 *   3  0 has `first` and `count` in RBGs, and 1 in RBs
 *   4  0 always takes the extra bit, and 1 only where format 0 is too short
 */
typedef struct scheme_alt {
    unsigned number; /* 0..5 */
    unsigned variant;
    bool format_x;
    unsigned first;
    unsigned count;
} scheme_alt;

/* 0 if there is no such alternative. */
unsigned scheme_alt_variants(unsigned number);

ra_reason scheme_alt_grid(const lte_band *band, scheme_alt alt, scheme_grid *out);

/* Format 0's hopping flag is part of the field for clusters, but not for a RIV. */
unsigned scheme_field_bits(const lte_band *band, scheme_alt alt, bool is_clustered);

typedef enum scheme_placement {
    SCHEME_AT_LSB,
    SCHEME_AT_MSB,
    SCHEME_AFTER_FLAG /* only for clusters in format 0 */
} scheme_placement;

/* A field is `before` zeros, `bits` that hold a value below `count`, and `after` zeros. */
typedef struct scheme_field {
    bool is_clustered;
    scheme_grid grid;
    uint32_t count;
    unsigned before;
    unsigned bits;
    unsigned after;
} scheme_field;

ra_reason scheme_field_of(const lte_band *band, scheme_alt alt, bool is_clustered,
                          scheme_placement placement, scheme_field *out);

ra_reason scheme_field_decode(const lte_band *band, const scheme_field *layout, uint32_t field,
                              prb_set *out);

#ifdef __cplusplus
}
#endif

#endif
