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
extern const rc_input rc_lte_hop1_inputs[5];
extern const rc_input rc_lte_hop2_inputs[11];
extern const rc_input rc_lte_rar_inputs[3];
extern const rc_input rc_lte_set_inputs[2];
extern const rc_input rc_lte_type1_set_inputs[2];
extern const rc_input rc_lte_gap_span_inputs[4];
extern const rc_input rc_lte_groups_inputs[6];
extern const rc_input rc_lte_timing_inputs[4];

#endif
