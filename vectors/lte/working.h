/* The working that `explain` shows for each LTE family, read off the oracle's tables. */
#ifndef RACHECK_VECTORS_LTE_WORKING_H
#define RACHECK_VECTORS_LTE_WORKING_H

#include "vectors/working.h"

void rc_lte_working_type0(const uint32_t *in, rc_working *working);
void rc_lte_working_type1(const uint32_t *in, rc_working *working);
void rc_lte_working_type2(const uint32_t *in, rc_working *working);
void rc_lte_working_dist(const uint32_t *in, rc_working *working);
void rc_lte_working_1c(const uint32_t *in, rc_working *working);
void rc_lte_working_vrb(const uint32_t *in, rc_working *working);
void rc_lte_working_riv_encode(const uint32_t *in, rc_working *working);
void rc_lte_working_ul_type0(const uint32_t *in, rc_working *working);
void rc_lte_working_ul_type1(const uint32_t *in, rc_working *working);
void rc_lte_working_phich(const uint32_t *in, rc_working *working);

#endif
