/*
 * srsRAN_4G as a plug-in. It passes fields in and answers out, and corrects nothing: an error
 * return is a rejection, and anything else is the answer.
 *
 * srsRAN has no uplink type 1, and no function for one distributed VRB.
 */
#include "racheck_adapter.h"

#include <srsran/phy/phch/phich.h>
#include <srsran/phy/phch/ra_dl.h>
#include <srsran/phy/phch/ra_ul.h>
#include <srsran/version.h>

static racheck_status downlink(uint32_t n_rb, const srsran_dci_dl_t *dci, racheck_slots_out *out)
{
    srsran_pdsch_grant_t grant = {0};

    if (srsran_ra_dl_grant_to_grant_prb_allocation(dci, &grant, n_rb) != SRSRAN_SUCCESS) {
        return RACHECK_REJECT;
    }
    for (int prb = 0; prb < SRSRAN_MAX_PRB; prb++) {
        if (grant.prb_idx[0][prb]) {
            racheck_prbs_add(&out->slot0, prb);
        }
        if (grant.prb_idx[1][prb]) {
            racheck_prbs_add(&out->slot1, prb);
        }
    }
    return RACHECK_OK;
}

static racheck_status dl_type0(const racheck_field_in *in, racheck_slots_out *out)
{
    srsran_dci_dl_t dci = {.format = SRSRAN_DCI_FORMAT1, .alloc_type = SRSRAN_RA_ALLOC_TYPE0};

    dci.type0_alloc.rbg_bitmask = in->field;
    return downlink(in->n_rb, &dci, out);
}

/* srsRAN takes the three parts separately. They are cut at srsRAN's own bitmap width. */
static racheck_status dl_type1(const racheck_field_in *in, racheck_slots_out *out)
{
    const uint32_t width = srsran_ra_type1_N_rb(in->n_rb);
    srsran_dci_dl_t dci = {.format = SRSRAN_DCI_FORMAT1, .alloc_type = SRSRAN_RA_ALLOC_TYPE1};

    dci.type1_alloc.rbg_subset = in->field >> (width + 1);
    dci.type1_alloc.shift = (in->field >> width & 1U) != 0;
    dci.type1_alloc.vrb_bitmask = in->field & ((UINT32_C(1) << width) - 1);
    return downlink(in->n_rb, &dci, out);
}

static racheck_status dl_type2(const racheck_field_in *in, racheck_slots_out *out)
{
    srsran_dci_dl_t dci = {.format = SRSRAN_DCI_FORMAT1A, .alloc_type = SRSRAN_RA_ALLOC_TYPE2};

    dci.type2_alloc.riv = in->field;
    dci.type2_alloc.mode = SRSRAN_RA_TYPE2_LOC;
    return downlink(in->n_rb, &dci, out);
}

static racheck_status distributed(srsran_dci_format_t format, const racheck_gap_field_in *in,
                                  racheck_slots_out *out)
{
    srsran_dci_dl_t dci = {.format = format, .alloc_type = SRSRAN_RA_ALLOC_TYPE2};

    dci.type2_alloc.riv = in->field;
    dci.type2_alloc.mode = SRSRAN_RA_TYPE2_DIST;
    dci.type2_alloc.n_gap = in->gap == 1 ? SRSRAN_RA_TYPE2_NG1 : SRSRAN_RA_TYPE2_NG2;
    return downlink(in->n_rb, &dci, out);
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

static racheck_status ul_type0(const racheck_field_in *in, racheck_slots_out *out)
{
    srsran_cell_t cell = {.nof_prb = in->n_rb, .nof_ports = 1, .cp = SRSRAN_CP_NORM};
    srsran_dci_ul_t dci = {.freq_hop_fl = SRSRAN_RA_PUSCH_HOP_DISABLED};
    srsran_pusch_hopping_cfg_t hopping = {0};
    srsran_ul_sf_cfg_t subframe = {0};
    srsran_pusch_grant_t grant = {0};

    dci.type2_alloc.riv = in->field;
    if (srsran_ra_ul_dci_to_grant(&cell, &subframe, &hopping, &dci, &grant) != SRSRAN_SUCCESS) {
        return RACHECK_REJECT;
    }
    racheck_prbs_add_range(&out->slot0, grant.n_prb_tilde[0], grant.L_prb);
    racheck_prbs_add_range(&out->slot1, grant.n_prb_tilde[1], grant.L_prb);
    return RACHECK_OK;
}

static srsran_phich_r_t phich_resources(uint32_t ng6)
{
    if (ng6 < 6) {
        return ng6 == 1 ? SRSRAN_PHICH_R_1_6 : SRSRAN_PHICH_R_1_2;
    }
    return ng6 == 6 ? SRSRAN_PHICH_R_1 : SRSRAN_PHICH_R_2;
}

/* Setting a cell up is slow, so the latest is kept. NULL if srsRAN refuses the cell. */
static srsran_phich_t *phich_channel(const racheck_phich_in *in)
{
    static srsran_cell_t latest;
    static srsran_regs_t regs;
    static srsran_phich_t channel;
    static bool ready;
    const srsran_cell_t cell = {.nof_prb = in->n_rb,
                                .nof_ports = 1,
                                .cp = in->ext_cp ? SRSRAN_CP_EXT : SRSRAN_CP_NORM,
                                .phich_length = SRSRAN_PHICH_NORM,
                                .phich_resources = phich_resources(in->ng6)};

    if (cell.nof_prb != latest.nof_prb || cell.cp != latest.cp ||
        cell.phich_resources != latest.phich_resources) {
        srsran_phich_free(&channel);
        srsran_regs_free(&regs);
        ready = srsran_regs_init(&regs, cell) == SRSRAN_SUCCESS &&
                srsran_phich_init(&channel, 1) == SRSRAN_SUCCESS &&
                srsran_phich_set_cell(&channel, &regs, cell) == SRSRAN_SUCCESS;
        latest = cell;
    }
    return ready ? &channel : NULL;
}

static racheck_status phich(const racheck_phich_in *in, racheck_phich_out *out)
{
    srsran_phich_t *channel = phich_channel(in);
    srsran_phich_grant_t grant = {
        .n_prb_lowest = in->lowest_prb, .n_dmrs = in->n_dmrs, .I_phich = in->i_phich};
    srsran_phich_resource_t resource = {(uint32_t)RACHECK_UNSET, (uint32_t)RACHECK_UNSET};

    if (channel == NULL) {
        return RACHECK_REJECT;
    }
    srsran_phich_calc(channel, &grant, &resource);
    out->group = (int32_t)resource.ngroup;
    out->seq = (int32_t)resource.nseq;
    return RACHECK_OK;
}

RACHECK_PLUGIN(plugin)
{
    racheck_identify(plugin, "srsRAN_4G", SRSRAN_VERSION_STRING " " SRSRAN_COMMIT);
    racheck_provide_lte_dl_type0(plugin, dl_type0);
    racheck_provide_lte_dl_type1(plugin, dl_type1);
    racheck_provide_lte_dl_type2(plugin, dl_type2);
    racheck_provide_lte_dl_type2_dist(plugin, dl_type2_dist);
    racheck_provide_lte_dl_type2_1c(plugin, dl_type2_1c);
    racheck_provide_lte_riv_encode(plugin, riv_encode);
    racheck_provide_lte_ul_type0(plugin, ul_type0);
    racheck_provide_lte_phich(plugin, phich);
}
