/* PUSCH hopping, by the UE's steps: unpack format 0, make a grant of it, then hop. */
#include "adapter.h"

#include <srsran/phy/common/sequence.h>
#include <srsran/phy/phch/ra_ul.h>
#include <srsran/phy/utils/bit.h>

static bool is_switched_on;

static srsran_pusch_hopping_cfg_t configured(uint32_t offset, uint32_t n_sb, uint32_t inter,
                                             uint32_t tx_nb)
{
    return (srsran_pusch_hopping_cfg_t){.hop_mode = inter ? SRSRAN_PUSCH_HOP_MODE_INTER_SF
                                                          : SRSRAN_PUSCH_HOP_MODE_INTRA_SF,
                                        .hopping_offset = offset,
                                        .n_sb = n_sb,
                                        .current_tx_nb = tx_nb,
                                        .n_rb_ho = is_switched_on ? offset : 0,
                                        .hopping_enabled = is_switched_on};
}

static uint32_t field_width(uint32_t n_rb)
{
    uint32_t width = 0;

    while (UINT32_C(1) << width < n_rb * (n_rb + 1) / 2) {
        width++;
    }
    return width;
}

/* A format 0 with the hopping flag, `field` and zeros, so that srsRAN reads the hopping bits. */
static bool receive(srsran_cell_t *cell, uint32_t field, srsran_dci_ul_t *dci)
{
    srsran_dl_sf_cfg_t subframe = {0};
    srsran_dci_msg_t message = {.format = SRSRAN_DCI_FORMAT0, .payload = {0, 1}};
    uint8_t *after_flags = &message.payload[2];

    message.nof_bits = srsran_dci_format_sizeof(cell, &subframe, NULL, message.format);
    srsran_bit_unpack(field, &after_flags, (int)field_width(cell->nof_prb));
    return srsran_dci_msg_unpack_pusch(cell, &subframe, NULL, &message, dci) == SRSRAN_SUCCESS;
}

static racheck_status transmit(srsran_cell_t *cell, uint32_t tti, srsran_pusch_hopping_cfg_t config,
                               srsran_dci_ul_t *dci, racheck_slots_out *out)
{
    srsran_ra_ul_pusch_hopping_t hopper = {0};
    srsran_ul_sf_cfg_t subframe = {.tti = tti};
    srsran_pusch_grant_t grant = {0};

    if (srsran_ra_ul_dci_to_grant(cell, &subframe, &config, dci, &grant) != SRSRAN_SUCCESS ||
        srsran_ra_ul_pusch_hopping_init(&hopper, *cell) != SRSRAN_SUCCESS) {
        return RACHECK_REJECT;
    }
    srsran_ra_ul_pusch_hopping(&hopper, &subframe, &config, &grant);
    srsran_ra_ul_pusch_hopping_free(&hopper);
    srs_add_pusch_prbs(&grant, out);
    return RACHECK_OK;
}

static racheck_status hop1(const racheck_hop1_in *in, racheck_slots_out *out)
{
    srsran_cell_t cell = {.nof_prb = in->n_rb, .nof_ports = 1};
    srsran_dci_ul_t dci;

    if (!receive(&cell, in->field, &dci)) {
        return RACHECK_REJECT;
    }
    return transmit(&cell, 0, configured(in->hop_offset, 1, in->inter, in->tx_nb), &dci, out);
}

/* Hopping bits of all ones select type 2. The RIV goes in afterwards, as it may not fit by them. */
static racheck_status hop2(const racheck_hop2_in *in, racheck_slots_out *out)
{
    srsran_cell_t cell = {.nof_prb = in->n_rb, .nof_ports = 1, .id = in->cell_id};
    srsran_dci_ul_t dci;

    if (!receive(&cell, UINT32_MAX, &dci)) {
        return RACHECK_REJECT;
    }
    dci.type2_alloc.riv = srsran_ra_type2_to_riv(in->length, in->start, in->n_rb);
    return transmit(&cell, 10 * in->frame + in->subframe,
                    configured(in->hop_offset, in->n_sb, in->inter, in->tx_nb), &dci, out);
}

void srs_provide_hopping(racheck_plugin *plugin, bool switched_on)
{
    is_switched_on = switched_on;
    racheck_provide_lte_ul_hop1(plugin, hop1);
    racheck_provide_lte_ul_hop2(plugin, hop2);
    /* srsRAN logs hopping in TDD as not implemented. */
    racheck_declare_value(plugin, "lte.ul.hop2", "tdd", 0);
}
