/* Downlink allocations to PRBs, and spans to RIVs. */
#include "adapter.h"

#include <srsran/phy/phch/ra_dl.h>

/* A word at a time and without branches, or this would take longer than srsRAN's own work. */
static void add_flagged(racheck_prbs *prbs, const bool flags[SRSRAN_MAX_PRB])
{
    for (uint32_t first = 0; first < SRSRAN_MAX_PRB; first += 32) {
        uint32_t word = 0;

#pragma GCC unroll 32
        for (uint32_t bit = 0; bit < 32; bit++) {
            word |= (uint32_t)(first + bit < SRSRAN_MAX_PRB && flags[first + bit]) << bit;
        }
        prbs->word[first / 32] |= word;
    }
}

racheck_status srs_downlink_prbs(uint32_t n_rb, const srsran_dci_dl_t *dci, racheck_slots_out *out)
{
    srsran_pdsch_grant_t grant = {0};

    if (srsran_ra_dl_grant_to_grant_prb_allocation(dci, &grant, n_rb) != SRSRAN_SUCCESS) {
        return RACHECK_REJECT;
    }
    add_flagged(&out->slot0, grant.prb_idx[0]);
    add_flagged(&out->slot1, grant.prb_idx[1]);
    return RACHECK_OK;
}

static racheck_status dl_type0(const racheck_field_in *in, racheck_slots_out *out)
{
    srsran_dci_dl_t dci = {.format = SRSRAN_DCI_FORMAT1, .alloc_type = SRSRAN_RA_ALLOC_TYPE0};

    dci.type0_alloc.rbg_bitmask = in->field;
    return srs_downlink_prbs(in->n_rb, &dci, out);
}

srsran_ra_type1_t srs_split_type1(uint32_t n_rb, uint32_t field)
{
    const uint32_t width = srsran_ra_type1_N_rb(n_rb);

    return (srsran_ra_type1_t){.rbg_subset = field >> (width + 1),
                               .shift = (field >> width & 1U) != 0,
                               .vrb_bitmask = field & ((UINT32_C(1) << width) - 1)};
}

uint32_t srs_join_type1(uint32_t n_rb, srsran_ra_type1_t parts)
{
    return (parts.rbg_subset << 1 | parts.shift) << srsran_ra_type1_N_rb(n_rb) | parts.vrb_bitmask;
}

static racheck_status dl_type1(const racheck_field_in *in, racheck_slots_out *out)
{
    srsran_dci_dl_t dci = {.format = SRSRAN_DCI_FORMAT1, .alloc_type = SRSRAN_RA_ALLOC_TYPE1};

    dci.type1_alloc = srs_split_type1(in->n_rb, in->field);
    return srs_downlink_prbs(in->n_rb, &dci, out);
}

static racheck_status dl_type2(const racheck_field_in *in, racheck_slots_out *out)
{
    srsran_dci_dl_t dci = {.format = SRSRAN_DCI_FORMAT1A, .alloc_type = SRSRAN_RA_ALLOC_TYPE2};

    dci.type2_alloc.riv = in->field;
    dci.type2_alloc.mode = SRSRAN_RA_TYPE2_LOC;
    return srs_downlink_prbs(in->n_rb, &dci, out);
}

static racheck_status distributed(srsran_dci_format_t format, const racheck_gap_field_in *in,
                                  racheck_slots_out *out)
{
    srsran_dci_dl_t dci = {.format = format, .alloc_type = SRSRAN_RA_ALLOC_TYPE2};

    dci.type2_alloc.riv = in->field;
    dci.type2_alloc.mode = SRSRAN_RA_TYPE2_DIST;
    dci.type2_alloc.n_gap = in->gap == 1 ? SRSRAN_RA_TYPE2_NG1 : SRSRAN_RA_TYPE2_NG2;
    return srs_downlink_prbs(in->n_rb, &dci, out);
}

static racheck_status dl_type2_dist(const racheck_gap_field_in *in, racheck_slots_out *out)
{
    return distributed(SRSRAN_DCI_FORMAT1A, in, out);
}

static racheck_status dl_type2_1c(const racheck_gap_field_in *in, racheck_slots_out *out)
{
    return distributed(SRSRAN_DCI_FORMAT1C, in, out);
}

static racheck_status riv_encode(const racheck_span_in *in, racheck_field_out *out)
{
    out->field = (int32_t)srsran_ra_type2_to_riv(in->length, in->start, in->n_rb);
    return RACHECK_OK;
}

void srs_provide_downlink(racheck_plugin *plugin)
{
    racheck_provide_lte_dl_type0(plugin, dl_type0);
    racheck_provide_lte_dl_type1(plugin, dl_type1);
    racheck_provide_lte_dl_type2(plugin, dl_type2);
    racheck_provide_lte_dl_type2_dist(plugin, dl_type2_dist);
    racheck_provide_lte_dl_type2_1c(plugin, dl_type2_1c);
    racheck_provide_lte_riv_encode(plugin, riv_encode);
}
