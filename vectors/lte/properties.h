/* What must hold among an implementation's own answers in the LTE families. */
#ifndef RACHECK_VECTORS_LTE_PROPERTIES_H
#define RACHECK_VECTORS_LTE_PROPERTIES_H

#include "vectors/family.h"

extern const rc_property rc_lte_same_count;
extern const rc_property rc_lte_distinct_fields;
extern const rc_property rc_lte_distinct_fields_per_gap;
extern const rc_property rc_lte_disjoint_localized;
extern const rc_property rc_lte_disjoint_distributed;
extern const rc_property rc_lte_disjoint_1c;
extern const rc_property rc_lte_vrb_one_to_one;
extern const rc_property rc_lte_distinct_spans;
extern const rc_property rc_lte_riv_round_trip;
extern const rc_property rc_lte_phich_banks;
extern const rc_property rc_lte_phich_prbs;
extern const rc_property rc_lte_phich_subframes;
extern const rc_property rc_lte_disjoint_hop1;
extern const rc_property rc_lte_disjoint_hop2;
extern const rc_property rc_lte_hop1_one_to_one;
extern const rc_property rc_lte_hop2_one_to_one;
extern const rc_property rc_lte_distinct_sets;
extern const rc_property rc_lte_distinct_1c_spans;
extern const rc_property rc_lte_type0_round_trip;
extern const rc_property rc_lte_type1_round_trip;
extern const rc_property rc_lte_cluster_round_trip;
extern const rc_property rc_lte_1c_round_trip;
extern const rc_property rc_lte_dci_consistent;

#endif
