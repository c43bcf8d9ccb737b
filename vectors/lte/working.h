/* The working that `explain` shows for each LTE family, read off the oracle's tables. */
#ifndef RACHECK_VECTORS_LTE_WORKING_H
#define RACHECK_VECTORS_LTE_WORKING_H

#include "oracle/lte.h"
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
void rc_lte_working_hop1(const uint32_t *in, rc_working *working);
void rc_lte_working_hop2(const uint32_t *in, rc_working *working);
void rc_lte_working_rar(const uint32_t *in, rc_working *working);
void rc_lte_working_type0_encode(const uint32_t *in, rc_working *working);
void rc_lte_working_type1_encode(const uint32_t *in, rc_working *working);
void rc_lte_working_1c_encode(const uint32_t *in, rc_working *working);
void rc_lte_working_ul_type1_encode(const uint32_t *in, rc_working *working);
void rc_lte_working_phich_groups(const uint32_t *in, rc_working *working);
void rc_lte_working_phich_timing(const uint32_t *in, rc_working *working);
void rc_lte_working_phich_tb2(const uint32_t *in, rc_working *working);
void rc_lte_working_dci_size(const uint32_t *in, rc_working *working);
void rc_lte_working_dci_unpack(const uint32_t *in, rc_working *working);
void rc_lte_working_dci_pack(const uint32_t *in, rc_working *working);

/* Steps that several of those share. */
void rc_lte_add_bits(rc_text *text, uint32_t value, unsigned width);
void rc_lte_show_field(rc_working *working, uint32_t field, unsigned width);

/* Returns the span, of length 0 if the RIV is reserved. */
lte_span rc_lte_show_riv(rc_working *working, const lte_riv_table *table, uint32_t riv);

#endif
