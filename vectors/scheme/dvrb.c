/* scheme.dvrb.*: fields, oracles, properties and samples. */
#include "vectors/scheme/dvrb.h"

#include "vectors/lte/axes.h"
#include "vectors/lte/cases.h"
#include "vectors/scheme/dvrb_cases.h"
#include "vectors/scheme/groups.h"

#include <string.h>

enum {
    BLOCK_CASES = 1400,
    GRANT_CASES = 600,
    GRANT_SPANS = 24,
    SUBSET_CASES = 500
};

AXIS(bandwidths, from_to(SCHEME_MIN_RB, SCHEME_MAX_RB))
AXIS(rbg_sizes, from_to(1, SCHEME_MAX_M_RBG))
AXIS(ks, from_to(1, SCHEME_MAX_K))
AXIS(powers, from_to(0, SCHEME_MAX_POWER))
AXIS(null_rules, from_to(0, SCHEME_NULLS_FIRST))
AXIS(alignments, from_to(0, SCHEME_ALIGN_GAP))
AXIS(part_counts, from_to(2, SCHEME_MAX_PARTS))
AXIS(parts, from_to(0, in[DVRB_N_D] - 1))
AXIS(blocks, from_to(0, in[DVRB_N_RB] - 1))
AXIS(flag, of_width(1))
AXIS(signalled_gaps, from_to(0, in[GRANT_SIGNALLED] == 1 ? in[DVRB_N_RB] - 1 : 0))
AXIS(thresholds, from_to(0, in[GRANT_SIGNALLED] == 1 ? 0 : in[DVRB_N_RB]))
AXIS(lengths, from_to(1, in[DVRB_N_RB]))
AXIS(starts, from_to(0, in[DVRB_N_RB] - in[GRANT_LENGTH]))
AXIS(degrees, from_to(1, SCHEME_MAX_SUBSET_DEGREE))
AXIS(subset_gaps, from_to(0, SCHEME_MAX_RB - 1))

/* clang-format off */
#define CONFIG_INPUTS \
    {"n_rb", .axis = bandwidths}, {"m_rbg", .axis = rbg_sizes}, {"k", .axis = ks}, \
    {"gap_power", .axis = powers}, {"row_power", .axis = powers}, {"nulls", .axis = null_rules}, \
    {"align", .axis = alignments}
/* clang-format on */

const rc_input rc_scheme_vrb_inputs[] = {
    CONFIG_INPUTS,
    {"n_d", .axis = part_counts, .shapes_later = true},
    {"part", .axis = parts},
    {"vrb", .axis = blocks},
};

const rc_input rc_scheme_prb_inputs[] = {
    CONFIG_INPUTS,
    {"n_d", .axis = part_counts, .shapes_later = true},
    {"part", .axis = parts},
    {"prb", .axis = blocks},
};

/* The length comes first, so that the grants on either side of a threshold stay together. */
const rc_input rc_scheme_grant_inputs[] = {
    CONFIG_INPUTS,
    {"signalled", .axis = flag, .shapes_later = true},
    {"gap", .axis = signalled_gaps, .may_not_apply = true},
    {"m_th", .axis = thresholds, .may_not_apply = true},
    {"length", .axis = lengths, .shapes_later = true},
    {"start", .axis = starts},
};

const rc_input rc_scheme_subset_inputs[] = {
    {"n_rb", .axis = bandwidths}, {"m_rbg", .axis = rbg_sizes}, {"trimmed", .axis = flag},
    {"degree", .axis = degrees},  {"gap", .axis = subset_gaps}, {"vrb", .axis = blocks},
};

/* ---- Oracles ---- */

typedef struct setting {
    uint32_t in[DVRB_PART];
    ra_reason reason;
    scheme_dvrb dvrb;
} setting;

/* Hundreds of cases in a row share one interleaver, so each thread keeps its latest. */
static const setting *setting_of(const uint32_t *in)
{
    static _Thread_local setting latest; /* no case has its first n_rb, 0 */

    if (memcmp(latest.in, in, sizeof latest.in) != 0) {
        memcpy(latest.in, in, sizeof latest.in);
        latest.reason = dvrb_of(in, in[DVRB_N_D], &latest.dvrb);
    }
    return &latest;
}

ra_reason rc_scheme_oracle_vrb(const uint32_t *in, uint32_t *answer)
{
    const setting *s = setting_of(in);

    return s->reason != RA_VALID
               ? s->reason
               : scheme_map_prb(&s->dvrb.map, in[DVRB_PART], in[DVRB_BLOCK], answer);
}

ra_reason rc_scheme_oracle_prb(const uint32_t *in, uint32_t *answer)
{
    const setting *s = setting_of(in);

    return s->reason != RA_VALID
               ? s->reason
               : scheme_map_vrb(&s->dvrb.map, in[DVRB_PART], in[DVRB_BLOCK], answer);
}

ra_reason rc_scheme_oracle_grant(const uint32_t *in, uint32_t *answer)
{
    scheme_dvrb dvrb;
    prb_slots slots = {0};
    ra_reason reason = grant_dvrb_of(in, &dvrb);

    if (reason == RA_VALID) {
        reason = scheme_map_slots(&dvrb.map, in[GRANT_START], in[GRANT_LENGTH], &slots);
    }
    put_slots(answer, &slots);
    return reason;
}

ra_reason rc_scheme_oracle_subset(const uint32_t *in, uint32_t *answer)
{
    scheme_map map;
    ra_reason reason = subset_map_of(in, &map);

    for (unsigned part = 0; part < 2 && reason == RA_VALID; part++) {
        reason = scheme_map_prb(&map, part, in[SUBSET_VRB], answer + part);
    }
    return reason;
}

/* ---- Properties ---- */

const rc_property rc_scheme_dvrb_one_to_one = {
    .kind = "not-one-to-one",
    .statement = "VRBs and PRBs are one-to-one in each part",
    .form = RC_ONE_TO_ONE,
    .varying = RC_INPUT_BIT(DVRB_BLOCK),
};

const rc_property rc_scheme_parts_apart = {
    .kind = "not-distributed",
    .statement = "the parts of a VRB lie on different PRBs",
    .form = RC_DISTINCT,
    .varying = RC_INPUT_BIT(DVRB_PART),
};

static void prb_as_case(const uint32_t *in, const uint32_t *answer, uint32_t *decoder_in)
{
    memcpy(decoder_in, in, DVRB_BLOCK * sizeof *in);
    decoder_in[DVRB_BLOCK] = answer[0];
}

static void vrb_as_answer(const uint32_t *in, uint32_t *decoder_answer)
{
    decoder_answer[0] = in[DVRB_BLOCK];
}

const rc_property rc_scheme_dvrb_round_trip = {
    .kind = "round-trip",
    .statement = "a VRB's PRB maps back to the VRB",
    .form = RC_ROUND_TRIP,
    .decoders = {"scheme.dvrb.prb"},
    .decoder_case = prb_as_case,
    .decoded = vrb_as_answer,
};

static rc_vrb_range grant_vrbs(const uint32_t *in)
{
    return (rc_vrb_range){in[GRANT_START], in[GRANT_START] + in[GRANT_LENGTH]};
}

static uint32_t side_of_threshold(const uint32_t *in)
{
    return scheme_reaches_threshold(gap_rule_of(in), in[GRANT_LENGTH]);
}

/* Grants with different gaps can collide, by design: embodiment 9 has the scheduler avoid that. */
const rc_property rc_scheme_disjoint_grants = {
    .kind = "collision",
    .statement = "disjoint grants with the same gap get disjoint PRBs in each slot",
    .form = RC_DISJOINT,
    .varying = RC_INPUT_BIT(GRANT_LENGTH) | RC_INPUT_BIT(GRANT_START),
    .fixed_part = side_of_threshold,
    .vrbs = grant_vrbs,
};

const rc_property rc_scheme_subset_one_to_one = {
    .kind = "not-one-to-one",
    .statement = "VRB to PRB is one-to-one in each slot",
    .form = RC_ONE_TO_ONE,
    .varying = RC_INPUT_BIT(SUBSET_VRB),
};

/* ---- Samples: LTE's setting, those of the worked examples, and drawn ones ---- */

void rc_scheme_sample_blocks(rc_sampler *s)
{
    const uint32_t p = rc_lte_band(s->n_rb)->p;
    const uint32_t settings[][DVRB_PART] = {
        {s->n_rb, p, 2, 2, 1, SCHEME_NULLS_SPREAD, SCHEME_ALIGN_GAP, 2},
        {24, 2, 3, 0, 0, SCHEME_NULLS_LAST, SCHEME_ALIGN_LEFT, 2},
        {22, 2, 3, 0, 0, SCHEME_NULLS_LAST, SCHEME_ALIGN_LEFT, 2},
        {22, 2, 3, 0, 0, SCHEME_NULLS_SPREAD, SCHEME_ALIGN_LEFT, 2},
        {32, 3, 2, 2, 0, SCHEME_NULLS_SPREAD, SCHEME_ALIGN_LEFT, 2},
        {32, 3, 2, 2, 0, SCHEME_NULLS_SPREAD, SCHEME_ALIGN_GAP, 2},
    };

    for (size_t i = 0; i < RC_COUNT_OF(settings); i++) {
        rc_scheme_keep_setting(s, settings[i], DVRB_PART, rc_scheme_keep_all);
    }
    rc_scheme_draw_groups(s, DVRB_PART, BLOCK_CASES, rc_scheme_keep_all);
}

/* Every single VRB; then drawn spans, half of them at the threshold or just below it. */
static void keep_grants(rc_sampler *s, unsigned first)
{
    const uint32_t m_th = s->in[GRANT_M_TH];

    s->in[GRANT_LENGTH] = 1;
    rc_scheme_keep_all(s, GRANT_START);
    for (unsigned i = 0; i < GRANT_SPANS; i++) {
        rc_draw_inputs(s, first, GRANT_START);
        if (m_th > 1 && i < GRANT_SPANS / 2) {
            s->in[GRANT_LENGTH] = m_th - i % 2;
        }
        rc_draw_inputs(s, GRANT_START, GRANT_START + 1);
        rc_keep(s);
    }
}

void rc_scheme_sample_grants(rc_sampler *s)
{
    static const uint32_t example[] = {24, 2, 3, 0, 0, SCHEME_NULLS_LAST, SCHEME_ALIGN_LEFT,
                                       0,  0, 6};

    rc_scheme_draw_groups(s, GRANT_LENGTH, GRANT_CASES, keep_grants);
    rc_scheme_keep_setting(s, example, GRANT_LENGTH, rc_scheme_keep_all);
}

void rc_scheme_sample_subsets(rc_sampler *s)
{
    static const uint32_t example[] = {32, 3, 0, 4, 6};

    rc_scheme_keep_setting(s, example, SUBSET_VRB, rc_scheme_keep_all);
    rc_scheme_draw_groups(s, SUBSET_VRB, SUBSET_CASES, rc_scheme_keep_all);
}
