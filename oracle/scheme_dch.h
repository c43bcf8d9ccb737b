/*
 * ES2496976 (EP2169855): distributed channels, Dchs, which are the VRBs of these maps. Not 3GPP.
 * The text counts RBs and Dchs from 1, and this from 0.
 */
#ifndef RACHECK_ORACLE_SCHEME_DCH_H
#define RACHECK_ORACLE_SCHEME_DCH_H

#include "scheme_map.h"

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Embodiment 1: arrangement methods 1 to 4. `rows` is of the interleaver of methods 2 and 3. The
 * text gives each Dch its RBs but not its sub-blocks, so rely only on scheme_map_prbs() here.
 */
ra_reason scheme_dch_arrange(scheme_map *map, unsigned n_rb, unsigned method, unsigned n_d,
                             unsigned rows);

/* The number k of the combination of Dchs that share their RBs with this one. */
unsigned scheme_dch_combination(unsigned method, unsigned n_d, unsigned dch);

/* Embodiment 3: one Dch to an RB. */
ra_reason scheme_dch_single(scheme_map *map, unsigned n_rb, unsigned rows);

/* Embodiment 5. Where there are two nulls, they are at this place in each half of the matrix. */
ra_reason scheme_dch_interleave(scheme_map *map, unsigned n_rb, unsigned columns, unsigned null_row,
                                unsigned null_column);

typedef enum scheme_dch_rule {
    SCHEME_BY_DIVISIONS = 1, /* embodiment 2's switching methods 1 to 3 */
    SCHEME_BY_SELECTIVITY,
    SCHEME_BY_BANDWIDTH,
    SCHEME_BY_DIVISIONS_TO_ENDS /* embodiment 4 */
} scheme_dch_rule;

/* Arrangement method 1 or `other`. `measure` is Nd, the selectivity or the bandwidth, by rule. */
unsigned scheme_dch_switch(scheme_dch_rule rule, unsigned other, unsigned measure,
                           unsigned threshold);

#ifdef __cplusplus
}
#endif

#endif
