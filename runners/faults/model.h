/* The model's parts, and the switches for its faults. */
#ifndef RACHECK_RUNNERS_FAULTS_MODEL_H
#define RACHECK_RUNNERS_FAULTS_MODEL_H

#include "racheck_adapter.h"

#include <stdbool.h>

typedef enum fault_id {
    FAULT_NONE,
    FAULT_SHORT_RBG_WHOLE,
    FAULT_SHORT_RBG_DROPPED,
    FAULT_RBG_SIZE_AT_26,
    FAULT_BITMAP_LSB_FIRST,
    FAULT_SLOT1_NOT_COPIED,
    FAULT_OUTPUT_NOT_CLEARED,
    FAULT_RESERVED_SUBSET_ACCEPTED,
    FAULT_SHIFT_IGNORED,
    FAULT_SUBSET_SIZES_EQUAL,
    FAULT_TYPE1_ABORTS,
    FAULT_RESERVED_RIV_ACCEPTED,
    FAULT_RIV_BRANCH_OFF_BY_ONE,
    FAULT_RIV_AGAINST_N_VRB,
    FAULT_ENCODER_THRESHOLD,
    FAULT_ENCODER_ONE_BRANCH,
    FAULT_ENCODER_START_NOT_MIRRORED,
    FAULT_RIV_FROM_THE_TOP,
    FAULT_GAP_ROUNDED_DOWN,
    FAULT_GAP_TABLE_SHORT,
    FAULT_GAP2_WRONG_UNIT,
    FAULT_N_RB_FOR_N_VRB,
    FAULT_NULLS_NOT_SKIPPED,
    FAULT_ODD_SLOT_LOSES_UNIT,
    FAULT_SLOTS_SWAPPED,
    FAULT_SINGLE_VRB_DOES_NOT_HOP,
    FAULT_VRB_LIMIT_UNCHECKED,
    FAULT_STEP_AT_50,
    FAULT_STEPS_FROM_GAP1,
    FAULT_WIDTH_FROM_GAP2,
    FAULT_CLUSTERS_FROM_ZERO,
    FAULT_CLUSTER_END_INCLUDED,
    FAULT_PUSCH_SIZE_PER_CLUSTER,
    FAULT_RESERVED_INDEX_ACCEPTED,
    FAULT_RESERVED_INDEX_LOOPS,
    FAULT_GROUPS_ROUNDED_DOWN,
    FAULT_GROUPS_NOT_DOUBLED,
    FAULT_SEQUENCES_NOT_HALVED,
    FAULT_I_PHICH_IGNORED,
    FAULT_SEQUENCE_IGNORES_PRB,
    FAULT_CYCLIC_SHIFT_PERMUTED,
    FAULT_COUNT
} fault_id;

bool fault_is(fault_id id);

static inline int model_round_up(int value, int divisor)
{
    return (value + divisor - 1) / divisor;
}

/* ceil(log2(count)) */
static inline int model_bits(int count)
{
    return count > 1 ? 32 - __builtin_clz((unsigned)count - 1) : 0;
}

int model_rbg_size(int n_rb);

/* Adds an RBG to both slots. */
void model_add_rbg(int n_rb, int rbg, racheck_slots_out *out);

racheck_status model_type0(const racheck_field_in *in, racheck_slots_out *out);
racheck_status model_type1(const racheck_field_in *in, racheck_slots_out *out);
racheck_status model_localized(const racheck_field_in *in, racheck_slots_out *out);
racheck_status model_distributed(const racheck_gap_field_in *in, racheck_slots_out *out);
racheck_status model_format_1c(const racheck_gap_field_in *in, racheck_slots_out *out);
racheck_status model_vrb(const racheck_vrb_in *in, racheck_prb_pair_out *out);
racheck_status model_encode(const racheck_span_in *in, racheck_field_out *out);
racheck_status model_clusters(const racheck_field_in *in, racheck_slots_out *out);
racheck_status model_phich(const racheck_phich_in *in, racheck_phich_out *out);

#endif
