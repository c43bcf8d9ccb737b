/* DCI fields to srsRAN's structs, and from there to a payload. */
#include "adapter.h"

#include <string.h>

static int pack_uplink(srs_dci_context *c, const racheck_dci_pack_in *in, srsran_dci_msg_t *message)
{
    const racheck_dci_fields *fields = &in->fields;
    srsran_dci_ul_t dci = {.rnti = c->rnti,
                           .format = c->format,
                           .cif = (uint32_t)fields->carrier,
                           .cif_present = in->config.cif,
                           .freq_hop_fl =
                               fields->hopping ? fields->hop_bits : SRSRAN_RA_PUSCH_HOP_DISABLED,
                           .type2_alloc.riv = (uint32_t)fields->field,
                           .tb = {.mcs_idx = (uint32_t)fields->mcs, .ndi = fields->ndi},
                           .tpc_pusch = (uint8_t)fields->tpc,
                           .n_dmrs = (uint32_t)fields->cyclic_shift,
                           .is_tdd = in->config.tdd,
                           .dai = (uint32_t)fields->dai,
                           .ul_idx = (uint32_t)fields->ul_index,
                           /* Of a 2-bit request, srsRAN takes cqi_request for the first bit. */
                           .cqi_request = fields->csi_request >> in->config.csi,
                           .multiple_csi_request = (uint8_t)fields->csi_request,
                           .multiple_csi_request_present = in->config.csi,
                           .srs_request = fields->srs_request,
                           .srs_request_present = in->config.srs};

    return srsran_dci_msg_pack_pusch(&c->cell, &c->subframe, &c->options, &dci, message);
}

static void set_allocation(uint32_t n_rb, const racheck_dci_fields *fields, srsran_dci_dl_t *dci)
{
    const bool is_1c = dci->format == SRSRAN_DCI_FORMAT1C;

    if (is_1c || dci->format == SRSRAN_DCI_FORMAT1A) {
        dci->alloc_type = SRSRAN_RA_ALLOC_TYPE2;
        dci->type2_alloc = (srsran_ra_type2_t){
            .riv = (uint32_t)fields->field,
            .mode = is_1c || fields->distributed ? SRSRAN_RA_TYPE2_DIST : SRSRAN_RA_TYPE2_LOC,
            .n_gap = fields->gap == 2 ? SRSRAN_RA_TYPE2_NG2 : SRSRAN_RA_TYPE2_NG1,
            .n_prb1a = fields->n_prb_1a == 3 ? SRSRAN_RA_TYPE2_NPRB1A_3 : SRSRAN_RA_TYPE2_NPRB1A_2};
    } else if (fields->ra_type == 1) {
        dci->alloc_type = SRSRAN_RA_ALLOC_TYPE1;
        dci->type1_alloc = srs_split_type1(n_rb, (uint32_t)fields->field);
    } else {
        dci->alloc_type = SRSRAN_RA_ALLOC_TYPE0;
        dci->type0_alloc.rbg_bitmask = (uint32_t)fields->field;
    }
}

static int pack_downlink(srs_dci_context *c, const racheck_dci_pack_in *in,
                         srsran_dci_msg_t *message)
{
    const racheck_dci_fields *fields = &in->fields;
    srsran_dci_dl_t dci = {
        .rnti = c->rnti,
        .format = c->format,
        .cif = (uint32_t)fields->carrier,
        .cif_present = in->config.cif,
        .is_pdcch_order = fields->order,
        .preamble_idx = (uint32_t)fields->preamble,
        .prach_mask_idx = (uint32_t)fields->prach_mask,
        .tb = {{.mcs_idx = (uint32_t)fields->mcs, .ndi = fields->ndi, .rv = fields->rv},
               {.mcs_idx = (uint32_t)fields->mcs2, .ndi = fields->ndi2, .rv = fields->rv2}},
        .pid = (uint32_t)fields->harq,
        .tpc_pucch = (uint8_t)fields->tpc,
        .is_tdd = in->config.tdd,
        .dai = (uint32_t)fields->dai,
        .srs_request = fields->srs_request,
        .srs_request_present = in->config.srs,
        .tb_cw_swap = fields->swap,
        .sram_id = fields->scrambling,
        .pinfo = (uint32_t)fields->precoding};

    set_allocation(c->cell.nof_prb, fields, &dci);
    return srsran_dci_msg_pack_pdsch(&c->cell, &c->subframe, &c->options, &dci, message);
}

racheck_status srs_dci_pack(const racheck_dci_pack_in *in, racheck_dci_pack_out *out)
{
    srsran_dci_msg_t message = {0};
    srs_dci_context c;

    if (!srs_dci_context_of(&in->config, &c)) {
        return RACHECK_UNSUPPORTED;
    }
    memset(message.payload, 1, sizeof message.payload); /* so that an unwritten bit shows */
    if ((c.format == SRSRAN_DCI_FORMAT0 ? pack_uplink : pack_downlink)(&c, in, &message) !=
        SRSRAN_SUCCESS) {
        return RACHECK_REJECT;
    }
    out->payload.length = (int32_t)message.nof_bits;
    for (uint32_t i = 0; i < SRSRAN_DCI_MAX_BITS; i++) {
        racheck_bits_set(&out->payload, i, message.payload[i]);
    }
    return RACHECK_OK;
}
