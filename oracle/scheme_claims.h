/* What the patents claim of a distributed mapping, tried on every VRB of one map. */
#ifndef RACHECK_ORACLE_SCHEME_CLAIMS_H
#define RACHECK_ORACLE_SCHEME_CLAIMS_H

#include "scheme_map.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Where a claim does not hold, the witness: vrb[i] has a part on prb[i]. */
typedef struct scheme_claim {
    bool holds;
    unsigned vrb[2];
    unsigned prb[2];
} scheme_claim;

/* No two VRBs have the same sub-block of a PRB. */
scheme_claim scheme_is_one_to_one(const scheme_map *map);

/* The numbers of VRBs that share a PRB differ by at most `limit`. */
scheme_claim scheme_sharers_are_close(const scheme_map *map, unsigned limit);

/* All parts of a VRB lie in one RBG subset. `m_rbg` is not 0. */
scheme_claim scheme_keeps_to_subsets(const scheme_map *map, unsigned m_rbg);

/* No part of a VRB is on a PRB next to one of the following VRB. */
scheme_claim scheme_spreads_neighbours(const scheme_map *map);

/* The diversity order: the number of runs of adjacent PRBs. */
unsigned scheme_diversity_order(const prb_set *prbs);

/* The RBGs that have none of `prbs`, and so stay free for localized users. `m_rbg` is not 0. */
unsigned scheme_free_rbgs(const prb_set *prbs, unsigned n_rb, unsigned m_rbg);

#ifdef __cplusplus
}
#endif

#endif
