/* A DCI payload to srsRAN's structs, and from there to fields and PRBs. */
#include "adapter.h"

#include <string.h>

static void report_uplink(const srsran_dci_ul_t *dci, racheck_dci_fields *fields)
{
    fields->carrier = (int32_t)dci->cif;
    fields->hopping = dci->freq_hop_fl != SRSRAN_RA_PUSCH_HOP_DISABLED;
    fields->hop_bits = dci->freq_hop_fl;
    fields->field = (int32_t)dci->type2_alloc.riv;
    fields->mcs = (int32_t)dci->tb.mcs_idx;
    fields->ndi = dci->tb.ndi;
    fields->tpc = dci->tpc_pusch;
    fields->cyclic_shift = (int32_t)dci->n_dmrs;
    fields->dai = (int32_t)dci->dai;
    fields->ul_index = (int32_t)dci->ul_idx;
    fields->csi_request =
        dci->multiple_csi_request_present ? dci->multiple_csi_request : dci->cqi_request;
    fields->srs_request = dci->srs_request;
}

static void report_allocation(uint32_t n_rb, const srsran_dci_dl_t *dci, racheck_dci_fields *fields)
{
    if (dci->alloc_type == SRSRAN_RA_ALLOC_TYPE2) {
        fields->field = (int32_t)dci->type2_alloc.riv;
        fields->distributed = dci->type2_alloc.mode == SRSRAN_RA_TYPE2_DIST;
        fields->gap = dci->type2_alloc.n_gap == SRSRAN_RA_TYPE2_NG1 ? 1 : 2;
        fields->n_prb_1a = dci->type2_alloc.n_prb1a == SRSRAN_RA_TYPE2_NPRB1A_2 ? 2 : 3;
    } else if (dci->alloc_type == SRSRAN_RA_ALLOC_TYPE1) {
        fields->ra_type = 1;
        fields->field = (int32_t)srs_join_type1(n_rb, dci->type1_alloc);
    } else {
        fields->ra_type = 0;
        fields->field = (int32_t)dci->type0_alloc.rbg_bitmask;
    }
}

static void report_downlink(const srsran_dci_dl_t *dci, racheck_dci_fields *fields)
{
    fields->carrier = (int32_t)dci->cif;
    fields->order = dci->is_pdcch_order;
    fields->preamble = (int32_t)dci->preamble_idx;
    fields->prach_mask = (int32_t)dci->prach_mask_idx;
    fields->mcs = (int32_t)dci->tb[0].mcs_idx;
    fields->ndi = dci->tb[0].ndi;
    fields->rv = dci->tb[0].rv;
    fields->mcs2 = (int32_t)dci->tb[1].mcs_idx;
    fields->ndi2 = dci->tb[1].ndi;
    fields->rv2 = dci->tb[1].rv;
    fields->harq = (int32_t)dci->pid;
    fields->tpc = dci->tpc_pucch;
    fields->dai = (int32_t)dci->dai;
    fields->srs_request = dci->srs_request;
    fields->swap = dci->tb_cw_swap;
    fields->scrambling = dci->sram_id;
    fields->precoding = (int32_t)dci->pinfo;
    fields->pmi_confirm = dci->pconf;
    fields->power_offset = dci->power_offset;
}

static racheck_status unpack_uplink(srs_dci_context *c, srsran_dci_msg_t *message,
                                    racheck_dci_fields *fields, racheck_slots_out *prbs)
{
    srsran_dci_ul_t dci;

    if (srsran_dci_msg_unpack_pusch(&c->cell, &c->subframe, &c->options, message, &dci) !=
        SRSRAN_SUCCESS) {
        return RACHECK_REJECT;
    }
    report_uplink(&dci, fields);
    return fields->hopping ? RACHECK_OK : srs_uplink_prbs(c->cell.nof_prb, &dci, prbs);
}

static racheck_status unpack_downlink(srs_dci_context *c, srsran_dci_msg_t *message,
                                      racheck_dci_fields *fields, racheck_slots_out *prbs)
{
    srsran_dci_dl_t dci;

    if (srsran_dci_msg_unpack_pdsch(&c->cell, &c->subframe, &c->options, message, &dci) !=
        SRSRAN_SUCCESS) {
        return RACHECK_REJECT;
    }
    report_downlink(&dci, fields);
    report_allocation(c->cell.nof_prb, &dci, fields);
    return dci.is_pdcch_order ? RACHECK_OK : srs_downlink_prbs(c->cell.nof_prb, &dci, prbs);
}

racheck_status srs_dci_unpack(const racheck_dci_unpack_in *in, racheck_dci_unpack_out *out)
{
    racheck_slots_out prbs = {0};
    srs_dci_context c;

    if (!srs_dci_context_of(&in->config, &c)) {
        return RACHECK_UNSUPPORTED;
    }
    srsran_dci_msg_t message = {
        .format = c.format, .rnti = c.rnti, .nof_bits = (uint32_t)in->payload.length};

    /* srsRAN's PDCCH decoder leaves the CRC after the payload. Ones stand for it. */
    memset(message.payload, 1, sizeof message.payload);
    for (uint32_t i = 0; i < message.nof_bits; i++) {
        message.payload[i] = racheck_bits_get(&in->payload, i);
    }
    const racheck_status status = c.format == SRSRAN_DCI_FORMAT0
                                      ? unpack_uplink(&c, &message, &out->fields, &prbs)
                                      : unpack_downlink(&c, &message, &out->fields, &prbs);
    out->slot0 = prbs.slot0;
    out->slot1 = prbs.slot1;
    return status;
}
