/* The family table, and the calls that carry each family's words to and from the oracle. */
#include "support/alloc.h"
#include "vectors/answer.h"
#include "vectors/lte/cases.h"
#include "vectors/lte/domains.h"
#include "vectors/lte/properties.h"
#include "vectors/lte/working.h"
#include "vectors/selection.h"

#include <string.h>

static const rc_output slots[] = {{"slot0", RC_PRB_SET}, {"slot1", RC_PRB_SET}};
static const rc_output prb_pair[] = {{"prb0", RC_PRB}, {"prb1", RC_PRB}};
static const rc_output field[] = {{"field", RC_NUMBER}};
static const rc_output phich_resource[] = {{"group", RC_NUMBER}, {"seq", RC_NUMBER}};

/* Defines `name` to call an oracle function that takes a band, these inputs, and a prb_slots. */
#define SLOTS_ORACLE(name, function, ...)                                  \
    static ra_reason name(const uint32_t *in, uint32_t *answer)            \
    {                                                                      \
        prb_slots out = {0};                                               \
        const ra_reason reason = function(band_of(in), __VA_ARGS__, &out); \
        memcpy(answer, &out.slot[0], sizeof(prb_set));                     \
        memcpy(answer + RC_SET_WORDS, &out.slot[1], sizeof(prb_set));      \
        return reason;                                                     \
    }

SLOTS_ORACLE(dl_type0, lte_dl_type0, in[IN_FIELD])
SLOTS_ORACLE(dl_type1, lte_dl_type1, in[IN_FIELD])
SLOTS_ORACLE(dl_type2, lte_dl_type2, in[IN_FIELD])
SLOTS_ORACLE(dl_type2_dist, lte_dl_type2_dist, in[IN_GAP], in[IN_GAP_FIELD])
SLOTS_ORACLE(dl_type2_1c, lte_dl_type2_1c, in[IN_GAP], in[IN_GAP_FIELD])
SLOTS_ORACLE(ul_type0, lte_ul_type0, in[IN_FIELD])
SLOTS_ORACLE(ul_type1, lte_ul_type1, in[IN_FIELD])

static ra_reason dl_vrb(const uint32_t *in, uint32_t *answer)
{
    return lte_dl_vrb(band_of(in), in[IN_GAP], in[IN_GAP_VRB], answer);
}

static ra_reason riv_encode(const uint32_t *in, uint32_t *answer)
{
    return lte_riv_encode(band_of(in), in[IN_START], in[IN_LENGTH], answer);
}

static ra_reason phich(const uint32_t *in, uint32_t *answer)
{
    lte_phich_resource out = {0, 0};
    const ra_reason reason = lte_phich(band_of(in), phich_config_of(in), in[IN_LOWEST_PRB],
                                       in[IN_N_DMRS], in[IN_I_PHICH], &out);

    answer[0] = out.group;
    answer[1] = out.seq;
    return reason;
}

#define FIELDS(in, out)                                               \
    .inputs = (in), .input_count = RC_COUNT_OF(in), .outputs = (out), \
    .output_count = RC_COUNT_OF(out)

const rc_family rc_families[] = {
    {
        .name = "lte.dl.type0",
        .summary = "downlink type 0: a bitmap of RBGs",
        .clause = "TS 36.213 7.1.6.1",
        .revision = 1,
        FIELDS(rc_lte_type0_inputs, slots),
        .oracle = dl_type0,
        .working = rc_lte_working_type0,
        .bitmap_bits = rc_lte_type0_bitmap_bits,
        .properties = {&rc_lte_same_count, &rc_lte_distinct_fields},
    },
    {
        .name = "lte.dl.type1",
        .summary = "downlink type 1: an RBG subset, a shift and a bitmap of VRBs",
        .clause = "TS 36.213 7.1.6.2",
        .revision = 1,
        FIELDS(rc_lte_type1_inputs, slots),
        .oracle = dl_type1,
        .working = rc_lte_working_type1,
        .bitmap_bits = rc_lte_type1_bitmap_bits,
        .properties = {&rc_lte_same_count},
    },
    {
        .name = "lte.dl.type2",
        .summary = "downlink type 2: a RIV of localized VRBs",
        .clause = "TS 36.213 7.1.6.3",
        .revision = 1,
        FIELDS(rc_lte_riv_inputs, slots),
        .oracle = dl_type2,
        .working = rc_lte_working_type2,
        .properties = {&rc_lte_same_count, &rc_lte_distinct_fields, &rc_lte_disjoint_localized},
    },
    {
        .name = "lte.dl.type2.dist",
        .summary = "downlink type 2: a RIV of distributed VRBs, without the 16-VRB limit",
        .clause = "TS 36.213 7.1.6.3, TS 36.211 6.2.3.2",
        .revision = 1,
        FIELDS(rc_lte_dist_inputs, slots),
        .oracle = dl_type2_dist,
        .working = rc_lte_working_dist,
        .properties = {&rc_lte_same_count, &rc_lte_distinct_fields_per_gap,
                       &rc_lte_disjoint_distributed},
    },
    {
        .name = "lte.dl.type2.1c",
        .summary = "downlink type 2 in DCI format 1C: distributed VRBs, in steps",
        .clause = "TS 36.213 7.1.6.3, TS 36.211 6.2.3.2",
        .revision = 1,
        FIELDS(rc_lte_1c_inputs, slots),
        .oracle = dl_type2_1c,
        .working = rc_lte_working_1c,
        .properties = {&rc_lte_same_count, &rc_lte_distinct_fields_per_gap, &rc_lte_disjoint_1c},
    },
    {
        .name = "lte.dl.vrb",
        .summary = "one distributed VRB to its PRB in each slot",
        .clause = "TS 36.211 6.2.3.2",
        .revision = 1,
        FIELDS(rc_lte_vrb_inputs, prb_pair),
        .oracle = dl_vrb,
        .working = rc_lte_working_vrb,
        .properties = {&rc_lte_vrb_one_to_one},
    },
    {
        .name = "lte.riv.encode",
        .summary = "a start and a length to their RIV",
        .clause = "TS 36.213 7.1.6.3, 8.1.1",
        .revision = 1,
        FIELDS(rc_lte_span_inputs, field),
        .oracle = riv_encode,
        .working = rc_lte_working_riv_encode,
        .properties = {&rc_lte_distinct_spans, &rc_lte_riv_round_trip},
    },
    {
        .name = "lte.ul.type0",
        .summary = "uplink type 0: a RIV, without hopping",
        .clause = "TS 36.213 8.1.1",
        .revision = 1,
        FIELDS(rc_lte_riv_inputs, slots),
        .oracle = ul_type0,
        .working = rc_lte_working_ul_type0,
        .properties = {&rc_lte_same_count, &rc_lte_distinct_fields, &rc_lte_disjoint_localized},
    },
    {
        .name = "lte.ul.type1",
        .summary = "uplink type 1: the combinatorial index of two clusters",
        .clause = "TS 36.213 8.1.2",
        .revision = 1,
        FIELDS(rc_lte_cluster_inputs, slots),
        .oracle = ul_type1,
        .working = rc_lte_working_ul_type1,
        .properties = {&rc_lte_same_count, &rc_lte_distinct_fields},
    },
    {
        .name = "lte.phich",
        .summary = "the PHICH group and sequence that answer a PUSCH",
        .clause = "TS 36.213 9.1.2, TS 36.211 6.9",
        .revision = 1,
        FIELDS(rc_lte_phich_inputs, phich_resource),
        .oracle = phich,
        .working = rc_lte_working_phich,
        .properties = {&rc_lte_phich_banks, &rc_lte_phich_prbs},
    },
};

const size_t rc_family_count = RC_COUNT_OF(rc_families);

_Static_assert(RC_COUNT_OF(rc_families) <= RC_MAX_FAMILIES, "raise RC_MAX_FAMILIES");
