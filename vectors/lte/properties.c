#include "vectors/lte/properties.h"

#include "vectors/answer.h"
#include "vectors/lte/cases.h"

#include <string.h>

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

static void riv_as_case(const uint32_t *in, const uint32_t *answer, uint32_t *decoder_in)
{
    decoder_in[IN_N_RB] = in[IN_N_RB];
    decoder_in[IN_FIELD] = answer[0];
}

static void span_as_slots(const uint32_t *in, uint32_t *decoder_answer)
{
    prb_set prbs = prb_set_empty();

    prb_set_add_range(&prbs, in[IN_START], in[IN_START] + in[IN_LENGTH]);
    memcpy(decoder_answer, &prbs, sizeof prbs);
    memcpy(decoder_answer + RC_SET_WORDS, &prbs, sizeof prbs);
}

const rc_property rc_lte_riv_round_trip = {
    .kind = "round-trip",
    .statement = "decoding an encoded span gives the span back",
    .form = RC_ROUND_TRIP,
    .decoders = {"lte.dl.type2", "lte.ul.type0"},
    .decoder_case = riv_as_case,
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
