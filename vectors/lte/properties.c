#include "vectors/lte/properties.h"

#include "vectors/answer.h"
#include "vectors/lte/dci.h"

const rc_property rc_lte_same_count = {
    .kind = "slot-count",
    .statement = "both slots have the same number of PRBs",
    .form = RC_SAME_COUNT,
};

/* Type 1 does not have this property: its shifted and unshifted windows overlap by design. */
const rc_property rc_lte_distinct_fields = {
    .kind = "not-distinct",
    .statement = "distinct fields give distinct allocations",
    .form = RC_DISTINCT,
    .varying = RC_INPUT_BIT(IN_FIELD),
};

const rc_property rc_lte_distinct_fields_per_gap = {
    .kind = "not-distinct",
    .statement = "at one gap, distinct fields give distinct allocations",
    .form = RC_DISTINCT,
    .varying = RC_INPUT_BIT(IN_GAP_FIELD),
};

static rc_vrb_range range_of(lte_span span)
{
    return (rc_vrb_range){span.start, (uint32_t)span.start + span.length};
}

static rc_vrb_range riv_vrbs(const lte_band *band, uint32_t riv)
{
    lte_span span = {0, 0};

    lte_riv_span(band, riv, &span);
    return range_of(span);
}

static rc_vrb_range localized_vrbs(const uint32_t *in)
{
    return riv_vrbs(band_of(in), in[IN_FIELD]);
}

static rc_vrb_range distributed_vrbs(const uint32_t *in)
{
    return riv_vrbs(band_of(in), in[IN_GAP_FIELD]);
}

static rc_vrb_range format_1c_vrbs(const uint32_t *in)
{
    lte_span span = {0, 0};

    lte_riv_span_1c(band_of(in), in[IN_GAP], in[IN_GAP_FIELD], &span);
    return range_of(span);
}

#define DISJOINT(field, vrbs_of)                                                                \
    {                                                                                           \
        .kind = "collision", .statement = "disjoint VRB ranges get disjoint PRBs in each slot", \
        .form = RC_DISJOINT, .varying = RC_INPUT_BIT(field), .vrbs = (vrbs_of)                  \
    }

const rc_property rc_lte_disjoint_localized = DISJOINT(IN_FIELD, localized_vrbs);
const rc_property rc_lte_disjoint_distributed = DISJOINT(IN_GAP_FIELD, distributed_vrbs);
const rc_property rc_lte_disjoint_1c = DISJOINT(IN_GAP_FIELD, format_1c_vrbs);

const rc_property rc_lte_vrb_one_to_one = {
    .kind = "not-one-to-one",
    .statement = "VRB to PRB is one-to-one in each slot",
    .form = RC_ONE_TO_ONE,
    .varying = RC_INPUT_BIT(IN_GAP_VRB),
};

const rc_property rc_lte_distinct_spans = {
    .kind = "not-distinct",
    .statement = "distinct spans give distinct RIVs",
    .form = RC_DISTINCT,
    .varying = RC_INPUT_BIT(IN_START) | RC_INPUT_BIT(IN_LENGTH),
};

static void field_as_case(const uint32_t *in, const uint32_t *answer, uint32_t *decoder_in)
{
    decoder_in[IN_N_RB] = in[IN_N_RB];
    decoder_in[IN_FIELD] = answer[0];
}

static void span_as_slots(const uint32_t *in, uint32_t *decoder_answer)
{
    prb_set prbs = prb_set_empty();

    prb_set_add_range(&prbs, in[IN_START], in[IN_START] + in[IN_LENGTH]);
    put_slots(decoder_answer, &(prb_slots){{prbs, prbs}});
}

const rc_property rc_lte_riv_round_trip = {
    .kind = "round-trip",
    .statement = "decoding an encoded span gives the span back",
    .form = RC_ROUND_TRIP,
    .decoders = {"lte.dl.type2", "lte.ul.type0"},
    .decoder_case = field_as_case,
    .decoded = span_as_slots,
};

const rc_property rc_lte_phich_banks = {
    .kind = "i-phich-collision",
    .statement = "I_PHICH 0 and 1 get different resources",
    .form = RC_DISTINCT,
    .varying = RC_INPUT_BIT(IN_I_PHICH),
};

/*
 * A bank has 8 * ceil(Ng * N_RB / 8) resources with either cyclic prefix. That is fewer than the
 * PRBs for Ng = 1/6 and 1/2 from 9 RBs up, and there the standard itself reuses them.
 */
static bool has_resource_of_its_own(const uint32_t *in)
{
    return in[IN_LOWEST_PRB] < phich_resources_of(in);
}

const rc_property rc_lte_phich_prbs = {
    .kind = "prb-collision",
    .statement = "at one n_dmrs, PRBs get different resources for as long as the resources last",
    .form = RC_DISTINCT,
    .varying = RC_INPUT_BIT(IN_LOWEST_PRB),
    .applies = has_resource_of_its_own,
};

const rc_property rc_lte_phich_subframes = {
    .kind = "subframe-collision",
    .statement = "two uplink subframes answered in one downlink subframe differ in I_PHICH",
    .form = RC_DISTINCT,
    .varying = RC_INPUT_BIT(IN_TIMING_TDD + 2),
};

/* ---- Hopping. Type 1 grants with different hopping bits can collide, by design. ---- */

static rc_vrb_range hop1_vrbs(const uint32_t *in)
{
    return riv_vrbs(band_of(in), hop1_riv_of(in));
}

static bool is_one_hop1_vrb(const uint32_t *in)
{
    return hop1_riv_of(in) < in[IN_N_RB];
}

static rc_vrb_range hop2_vrbs(const uint32_t *in)
{
    return (rc_vrb_range){in[IN_HOP2_START], in[IN_HOP2_START] + in[IN_HOP2_LENGTH]};
}

static bool is_one_hop2_vrb(const uint32_t *in)
{
    return in[IN_HOP2_LENGTH] == 1;
}

#define HOP1_GRANTS .varying = RC_INPUT_BIT(IN_HOP1_FIELD), .fixed_part = hop1_bits_of
#define HOP2_GRANTS .varying = (RC_INPUT_BIT(IN_HOP2_START) | RC_INPUT_BIT(IN_HOP2_LENGTH))
#define STAY_DISJOINT                                                                              \
    .kind = "collision", .statement = "disjoint grants that hop alike stay disjoint in each slot", \
    .form = RC_DISJOINT
#define PERMUTED                                                                             \
    .kind = "not-one-to-one", .statement = "hopping permutes the hopping band in each slot", \
    .form = RC_ONE_TO_ONE

const rc_property rc_lte_disjoint_hop1 = {STAY_DISJOINT, HOP1_GRANTS, .vrbs = hop1_vrbs};
const rc_property rc_lte_disjoint_hop2 = {STAY_DISJOINT, HOP2_GRANTS, .vrbs = hop2_vrbs};
const rc_property rc_lte_hop1_one_to_one = {PERMUTED, HOP1_GRANTS, .applies = is_one_hop1_vrb};
const rc_property rc_lte_hop2_one_to_one = {PERMUTED, HOP2_GRANTS, .applies = is_one_hop2_vrb};

/* ---- Encoders ---- */

const rc_property rc_lte_distinct_sets = {
    .kind = "not-distinct",
    .statement = "distinct sets give distinct fields",
    .form = RC_DISTINCT,
    .varying = RC_INPUT_BIT(IN_PRBS),
};

const rc_property rc_lte_distinct_1c_spans = {
    .kind = "not-distinct",
    .statement = "at one gap, distinct spans give distinct fields",
    .form = RC_DISTINCT,
    .varying = RC_INPUT_BIT(IN_GAP_START) | RC_INPUT_BIT(IN_GAP_LENGTH),
};

static void set_as_slots(const uint32_t *in, uint32_t *decoder_answer)
{
    put_slots(decoder_answer, &(prb_slots){{*rc_set_at(in + IN_PRBS), *rc_set_at(in + IN_PRBS)}});
}

#define SET_ROUND_TRIP(decoder)                                                          \
    {                                                                                    \
        .kind = "round-trip", .statement = "decoding an encoded set gives the set back", \
        .form = RC_ROUND_TRIP, .decoders = {decoder}, .decoder_case = field_as_case,     \
        .decoded = set_as_slots                                                          \
    }

const rc_property rc_lte_type0_round_trip = SET_ROUND_TRIP("lte.dl.type0");
const rc_property rc_lte_type1_round_trip = SET_ROUND_TRIP("lte.dl.type1");
const rc_property rc_lte_cluster_round_trip = SET_ROUND_TRIP("lte.ul.type1");

static void field_as_1c_case(const uint32_t *in, const uint32_t *answer, uint32_t *decoder_in)
{
    decoder_in[IN_N_RB] = in[IN_N_RB];
    decoder_in[IN_GAP] = in[IN_GAP];
    decoder_in[IN_GAP_FIELD] = answer[0];
}

/* The decoder gives PRBs, not VRBs, so this one needs the oracle's mapping. */
static void span_as_distributed_slots(const uint32_t *in, uint32_t *decoder_answer)
{
    prb_slots slots = {0};
    uint32_t riv = 0;

    lte_riv_encode(band_of(in), in[IN_GAP_START], in[IN_GAP_LENGTH], &riv);
    lte_dl_type2_dist(band_of(in), in[IN_GAP], riv, &slots);
    put_slots(decoder_answer, &slots);
}

const rc_property rc_lte_1c_round_trip = {
    .kind = "round-trip",
    .statement = "decoding an encoded span gives the span's PRBs",
    .form = RC_ROUND_TRIP,
    .decoders = {"lte.dl.type2.1c"},
    .decoder_case = field_as_1c_case,
    .decoded = span_as_distributed_slots,
};

/* ---- DCI messages ---- */

const rc_property rc_lte_dci_consistent = {
    .kind = "omitted-output",
    .statement = "an output that is reported for a format is reported wherever the format has it",
    .form = RC_CONSISTENT,
    .varying = ~(RC_INPUT_BIT(IN_N_RB) | RC_INPUT_BIT(IN_FORMAT)),
};
