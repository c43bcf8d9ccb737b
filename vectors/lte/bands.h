#ifndef RACHECK_VECTORS_LTE_BANDS_H
#define RACHECK_VECTORS_LTE_BANDS_H

#include "oracle/lte.h"

/* The oracle's tables for a bandwidth of 6..110, built on first use and kept. Thread-safe. */
const lte_band *rc_lte_band(uint32_t n_rb);

#endif
