#ifndef RACHECK_VECTORS_LTE_BANDS_H
#define RACHECK_VECTORS_LTE_BANDS_H

#include "oracle/lte_hopping.h"

/* The oracle's tables for a bandwidth of 6..110, built on first use and kept. Thread-safe. */
const lte_band *rc_lte_band(uint32_t n_rb);

/* Likewise, for any c_init that lte_hop_c_init() gives. */
const lte_hop_sequence *rc_lte_hop_sequence(uint32_t c_init);

#endif
