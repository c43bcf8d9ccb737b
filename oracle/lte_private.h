/* What the oracle's topics share. Not part of the library's interface. */
#ifndef RACHECK_ORACLE_LTE_PRIVATE_H
#define RACHECK_ORACLE_LTE_PRIVATE_H

#include "intmath.h"
#include "lte.h"

/* Each topic's part of a zeroed band. Each may read what those above it have filled. */
void lte_fill_rbgs(lte_band *band);
void lte_fill_dvrb(lte_band *band);
void lte_fill_riv(lte_band *band);
void lte_fill_clusters(lte_band *band);

/* Adds the PRBs of RBG `rbg`, counted from 0. */
void lte_add_rbg(const lte_band *band, unsigned rbg, prb_set *prbs);

static inline bool lte_has_gap(const lte_band *band, unsigned gap)
{
    return gap >= 1 && gap <= band->n_gaps;
}

/* TS 36.211 6.2.3.1: localized VRB n is PRB n in both slots. */
static inline prb_slots lte_localized(prb_set vrbs)
{
    return (prb_slots){{vrbs, vrbs}};
}

#endif
