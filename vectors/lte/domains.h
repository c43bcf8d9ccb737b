/* The inputs of the LTE families, with the values that each takes. */
#ifndef RACHECK_VECTORS_LTE_DOMAINS_H
#define RACHECK_VECTORS_LTE_DOMAINS_H

#include "vectors/family.h"

extern const rc_input rc_lte_type0_inputs[2];
extern const rc_input rc_lte_type1_inputs[2];
extern const rc_input rc_lte_riv_inputs[2];
extern const rc_input rc_lte_dist_inputs[3];
extern const rc_input rc_lte_1c_inputs[3];
extern const rc_input rc_lte_vrb_inputs[3];
extern const rc_input rc_lte_span_inputs[3];
extern const rc_input rc_lte_cluster_inputs[2];
extern const rc_input rc_lte_phich_inputs[6];

unsigned rc_lte_type0_bitmap_bits(uint32_t n_rb);
unsigned rc_lte_type1_bitmap_bits(uint32_t n_rb);

#endif
