#include "vectors/lte/domains.h"

#include "support/alloc.h"
#include "vectors/lte/cases.h"

static rc_axis from_to(uint32_t first, uint32_t last)
{
    return (rc_axis){.first = first, .count = last - first + 1};
}

static rc_axis of_width(unsigned bits)
{
    return (rc_axis){.first = 0, .count = UINT32_C(1) << bits};
}

#define AXIS(name, values)                  \
    static rc_axis name(const uint32_t *in) \
    {                                       \
        (void)in;                           \
        return values;                      \
    }

static const uint32_t ng6_values[] = {1, 3, 6, 12};

AXIS(bandwidths, from_to(LTE_MIN_RB, LTE_MAX_RB))
AXIS(type1_bandwidths, from_to(LTE_MIN_TYPE1_RB, LTE_MAX_RB))
AXIS(bitmaps, of_width(band_of(in)->n_rbg))
AXIS(rivs, of_width(band_of(in)->riv.bits))
AXIS(rivs_1c, of_width(band_of(in)->riv_1c[0].bits))
AXIS(cluster_indices, of_width(band_of(in)->ul_type1.bits))
AXIS(gaps, from_to(1, band_of(in)->n_gaps))
AXIS(blocks, from_to(0, in[IN_N_RB] - 1))
AXIS(lengths, from_to(1, in[IN_N_RB] - in[IN_START]))
AXIS(ng6, ((rc_axis){.count = RC_COUNT_OF(ng6_values), .values = ng6_values}))
AXIS(cyclic_shifts, of_width(3))
AXIS(flag, of_width(1))

const rc_input rc_lte_type0_inputs[] = {
    {"n_rb", .axis = bandwidths},
    {"field", .axis = bitmaps},
};

const rc_input rc_lte_type1_inputs[] = {
    {"n_rb", .axis = type1_bandwidths},
    {"field", .axis = bitmaps},
};

const rc_input rc_lte_riv_inputs[] = {
    {"n_rb", .axis = bandwidths},
    {"field", .axis = rivs},
};

const rc_input rc_lte_dist_inputs[] = {
    {"n_rb", .axis = bandwidths},
    {"gap", .axis = gaps, .is_variant = true},
    {"field", .axis = rivs},
};

const rc_input rc_lte_1c_inputs[] = {
    {"n_rb", .axis = bandwidths},
    {"gap", .axis = gaps, .is_variant = true},
    {"field", .axis = rivs_1c},
};

const rc_input rc_lte_vrb_inputs[] = {
    {"n_rb", .axis = bandwidths},
    {"gap", .axis = gaps, .is_variant = true},
    {"vrb", .axis = blocks},
};

const rc_input rc_lte_span_inputs[] = {
    {"n_rb", .axis = bandwidths},
    {"start", .axis = blocks, .shapes_later = true},
    {"length", .axis = lengths},
};

const rc_input rc_lte_cluster_inputs[] = {
    {"n_rb", .axis = bandwidths},
    {"field", .axis = cluster_indices},
};

const rc_input rc_lte_phich_inputs[] = {
    {"n_rb", .axis = bandwidths},      {"ng6", .axis = ng6},
    {"ext_cp", .axis = flag},          {"lowest_prb", .axis = blocks},
    {"n_dmrs", .axis = cyclic_shifts}, {"i_phich", .axis = flag},
};

unsigned rc_lte_type0_bitmap_bits(uint32_t n_rb)
{
    return rc_lte_band(n_rb)->n_rbg;
}

unsigned rc_lte_type1_bitmap_bits(uint32_t n_rb)
{
    return rc_lte_band(n_rb)->type1_bits;
}
