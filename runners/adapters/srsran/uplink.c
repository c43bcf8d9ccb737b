/* Uplink grants without hopping, from a format 0 field or from a random access response. */
#include "adapter.h"

#include <srsran/phy/common/sequence.h>
#include <srsran/phy/phch/ra_ul.h>

void srs_add_pusch_prbs(const srsran_pusch_grant_t *grant, racheck_slots_out *out)
{
    racheck_prbs_add_range(&out->slot0, grant->n_prb_tilde[0], grant->L_prb);
    racheck_prbs_add_range(&out->slot1, grant->n_prb_tilde[1], grant->L_prb);
}

racheck_status srs_uplink_prbs(uint32_t n_rb, srsran_dci_ul_t *dci, racheck_slots_out *out)
{
    srsran_cell_t cell = {.nof_prb = n_rb, .nof_ports = 1, .cp = SRSRAN_CP_NORM};
    srsran_pusch_hopping_cfg_t hopping = {0};
    srsran_ul_sf_cfg_t subframe = {0};
    srsran_pusch_grant_t grant = {0};

    if (srsran_ra_ul_dci_to_grant(&cell, &subframe, &hopping, dci, &grant) != SRSRAN_SUCCESS) {
        return RACHECK_REJECT;
    }
    srs_add_pusch_prbs(&grant, out);
    return RACHECK_OK;
}

static racheck_status ul_type0(const racheck_field_in *in, racheck_slots_out *out)
{
    srsran_dci_ul_t dci = {.freq_hop_fl = SRSRAN_RA_PUSCH_HOP_DISABLED};

    dci.type2_alloc.riv = in->field;
    return srs_uplink_prbs(in->n_rb, &dci, out);
}

static racheck_status rar(const racheck_rar_in *in, racheck_rar_out *out)
{
    srsran_cell_t cell = {.nof_prb = in->n_rb, .nof_ports = 1};
    srsran_dci_rar_grant_t grant = {.rba = in->field, .hopping_flag = in->hopping};
    srsran_dci_ul_t dci;

    if (srsran_dci_rar_to_ul_dci(&cell, &grant, &dci) != SRSRAN_SUCCESS) {
        return RACHECK_REJECT;
    }
    out->dci_field = (int32_t)dci.type2_alloc.riv;
    return RACHECK_OK;
}

void srs_provide_uplink(racheck_plugin *plugin)
{
    racheck_provide_lte_ul_type0(plugin, ul_type0);
    racheck_provide_lte_ul_rar(plugin, rar);
    /* srsRAN logs a hopping RAR grant as not implemented. */
    racheck_declare_value(plugin, "lte.ul.rar", "hopping", 0);
}
