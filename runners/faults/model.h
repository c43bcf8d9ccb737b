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
    FAULT_HOP_OFFSET_NOT_SHIFTED,
    FAULT_HOP_CLAMPED,
    FAULT_QUARTER_HOP_ALWAYS_UP,
    FAULT_TX_NB_IGNORED,
    FAULT_C_INIT_WITHOUT_FRAME,
    FAULT_HOP_MODULO_SUB_BAND,
    FAULT_SUB_BAND_HOP_LOOPS,
    FAULT_RAR_BIT_TOO_MANY,
    FAULT_RAR_ZEROS_FIRST,
    FAULT_BITMAP_WRITTEN_LSB_FIRST,
    FAULT_PARTIAL_RBG_ACCEPTED,
    FAULT_SHIFT_NOT_WRITTEN,
    FAULT_ENCODER_IGNORES_GAP,
    FAULT_INDEX_LEXICOGRAPHIC,
    FAULT_TDD_FACTOR_AS_FLAG,
    FAULT_FDD_TIMING_IN_TDD,
    FAULT_I_PHICH_ALWAYS_ZERO,
    FAULT_SECOND_BLOCK_SAME_PRB,
    FAULT_SIZE_1B_FROM_1A,
    FAULT_SIZE_TABLE_SHORT,
    FAULT_DCI_1C_WIDTH_FROM_GAP2,
    FAULT_PRECODING_BITS_MISSING,
    FAULT_FORMAT_4_SIZED_AS_RIV,
    FAULT_TDD_PADDING_BIT_MISSING,
    FAULT_INDEX_WITHOUT_HOPPING_FLAG,
    FAULT_HEADER_ALWAYS_READ,
    FAULT_FORMAT_FLAG_IGNORED,
    FAULT_ORDER_NOT_RECOGNISED,
    FAULT_GAP_BIT_IN_RIV,
    FAULT_LIMIT_16_UNCHECKED,
    FAULT_LIMIT_16_FOR_EVERY_RNTI,
    FAULT_COMMON_RV_UNWRITTEN,
    FAULT_GAP_BIT_IN_NDI,
    FAULT_NDI_NOT_WRITTEN,
    FAULT_PADDING_NOT_CLEARED,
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

static inline int model_riv_bits(int n)
{
    return model_bits(n * (n + 1) / 2);
}

static inline int model_hop_bits(int n_rb)
{
    return n_rb < 50 ? 1 : 2;
}

typedef struct model_span {
    int start;
    int length;
} model_span;

/* False for a reserved RIV. */
bool model_decode_riv(int n_rb, uint32_t field, model_span *out);

int model_rbg_size(int n_rb);

static inline int model_rbg_count(int n_rb)
{
    return model_round_up(n_rb, model_rbg_size(n_rb));
}

/* How many values uplink type 1's index r has. */
int model_cluster_pairs(int n_rb);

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
racheck_status model_hop1(const racheck_hop1_in *in, racheck_slots_out *out);
racheck_status model_hop2(const racheck_hop2_in *in, racheck_slots_out *out);
racheck_status model_rar(const racheck_rar_in *in, racheck_rar_out *out);
racheck_status model_type0_encode(const racheck_prbs_in *in, racheck_field_out *out);
racheck_status model_type1_encode(const racheck_prbs_in *in, racheck_field_out *out);
racheck_status model_format_1c_encode(const racheck_gap_span_in *in, racheck_field_out *out);
racheck_status model_clusters_encode(const racheck_prbs_in *in, racheck_field_out *out);
racheck_status model_phich_groups(const racheck_phich_groups_in *in, racheck_phich_groups_out *out);
racheck_status model_phich_timing(const racheck_phich_timing_in *in, racheck_phich_timing_out *out);
racheck_status model_phich_tb2(const racheck_phich_in *in, racheck_phich_out *out);
racheck_status model_dci_size(const racheck_dci_config *in, racheck_dci_size_out *out);
racheck_status model_dci_unpack(const racheck_dci_unpack_in *in, racheck_dci_unpack_out *out);
racheck_status model_dci_pack(const racheck_dci_pack_in *in, racheck_dci_pack_out *out);

#endif
