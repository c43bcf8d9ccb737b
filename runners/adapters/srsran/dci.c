/* Which DCI formats and options srsRAN has, how it is told of them, and a message's size. */
#include "adapter.h"

#include <stddef.h>

/* It has no code for formats 2C and 4. */
static const struct {
    uint32_t ours;
    srsran_dci_format_t theirs;
    bool has_packer;
} formats[] = {
    {RACHECK_FORMAT_0, SRSRAN_DCI_FORMAT0, true},   {RACHECK_FORMAT_1, SRSRAN_DCI_FORMAT1, true},
    {RACHECK_FORMAT_1A, SRSRAN_DCI_FORMAT1A, true}, {RACHECK_FORMAT_1B, SRSRAN_DCI_FORMAT1B, false},
    {RACHECK_FORMAT_1C, SRSRAN_DCI_FORMAT1C, true}, {RACHECK_FORMAT_1D, SRSRAN_DCI_FORMAT1D, false},
    {RACHECK_FORMAT_2, SRSRAN_DCI_FORMAT2, true},   {RACHECK_FORMAT_2A, SRSRAN_DCI_FORMAT2A, true},
    {RACHECK_FORMAT_2B, SRSRAN_DCI_FORMAT2B, true},
};

enum {
    FORMAT_COUNT = sizeof formats / sizeof *formats
};

bool srs_dci_context_of(const racheck_dci_config *config, srs_dci_context *context)
{
    size_t i = 0;

    while (i < FORMAT_COUNT && formats[i].ours != config->format) {
        i++;
    }
    if (i == FORMAT_COUNT || config->other_n_rb != config->n_rb) {
        return false;
    }
    *context = (srs_dci_context){
        .cell = {.nof_prb = config->n_rb,
                 .nof_ports = config->ports,
                 .frame_type = config->tdd ? SRSRAN_TDD : SRSRAN_FDD},
        .subframe.tdd_config = {.sf_config = config->tdd_config, .configured = config->tdd},
        .options = {.cif_enabled = config->cif,
                    .cif_present = config->cif,
                    .multiple_csi_request_enabled = config->csi,
                    .srs_request_enabled = config->srs},
        .format = formats[i].theirs,
        .rnti = config->common_rnti ? SRSRAN_SIRNTI : SRSRAN_CRNTI_START};
    if (config->common_rnti) {
        srsran_dci_cfg_set_common_ss(&context->options);
    }
    return true;
}

static racheck_status size(const racheck_dci_config *in, racheck_dci_size_out *out)
{
    srs_dci_context c;

    if (!srs_dci_context_of(in, &c)) {
        return RACHECK_UNSUPPORTED;
    }
    out->bits = (int32_t)srsran_dci_format_sizeof(&c.cell, &c.subframe, &c.options, c.format);
    return RACHECK_OK;
}

void srs_provide_dci(racheck_plugin *plugin)
{
    racheck_provide_lte_dci_size(plugin, size);
    racheck_provide_lte_dci_unpack(plugin, srs_dci_unpack);
    racheck_provide_lte_dci_pack(plugin, srs_dci_pack);
    for (size_t i = 0; i < FORMAT_COUNT; i++) {
        racheck_declare_value(plugin, "lte.dci.size", "format", formats[i].ours);
        racheck_declare_value(plugin, "lte.dci.unpack", "format", formats[i].ours);
        if (formats[i].has_packer) {
            racheck_declare_value(plugin, "lte.dci.pack", "format", formats[i].ours);
        }
    }
    racheck_declare_value(plugin, "lte.dci.*", "multi_cluster", 0);
    racheck_declare_value(plugin, "lte.dci.*", "other_n_rb", RACHECK_SAME_AS_N_RB);
}
