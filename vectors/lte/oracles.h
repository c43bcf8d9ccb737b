/* The calls that carry each family's words to and from the oracle. */
#ifndef RACHECK_VECTORS_LTE_ORACLES_H
#define RACHECK_VECTORS_LTE_ORACLES_H

#include "vectors/family.h"

ra_reason rc_lte_oracle_dl_type0(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_dl_type1(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_dl_type2(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_dl_type2_dist(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_dl_type2_1c(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_ul_type0(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_ul_type1(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_hop1(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_hop2(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_dl_vrb(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_riv_encode(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_rar(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_dl_type0_encode(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_dl_type1_encode(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_ul_type1_encode(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_1c_encode(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_phich(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_phich_tb2(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_phich_groups(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_phich_timing(const uint32_t *in, uint32_t *answer);

unsigned rc_lte_type0_bitmap_bits(const uint32_t *in);
unsigned rc_lte_type1_bitmap_bits(const uint32_t *in);

bool rc_lte_accepts_dl_type1(const uint32_t *in, const uint32_t *answer);

#endif
