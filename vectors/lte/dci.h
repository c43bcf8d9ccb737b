/* The three DCI families: their inputs and outputs, and their calls to the oracle. */
#ifndef RACHECK_VECTORS_LTE_DCI_H
#define RACHECK_VECTORS_LTE_DCI_H

#include "oracle/lte_dci.h"
#include "vectors/family.h"
#include "vectors/lte/cases.h"

enum {
    IN_FORMAT = 1,
    IN_DCI_TDD,
    IN_DCI_TDD_CONFIG,
    IN_OTHER_N_RB,
    IN_PORTS,
    IN_UL_PORTS,
    IN_DL_FORMAT,
    IN_COMMON_RNTI,
    IN_CIF,
    IN_CSI,
    IN_SRS,
    IN_MULTI_CLUSTER,
    DCI_CONFIG_INPUTS,

    IN_PAYLOAD = DCI_CONFIG_INPUTS,
    IN_DCI_FIELDS = DCI_CONFIG_INPUTS /* in the order of lte_dci_field */
};

extern const rc_input rc_lte_dci_size_inputs[DCI_CONFIG_INPUTS];
extern const rc_input rc_lte_dci_unpack_inputs[DCI_CONFIG_INPUTS + 1];
extern const rc_input rc_lte_dci_pack_inputs[DCI_CONFIG_INPUTS + LTE_DCI_FIELD_COUNT];
extern const rc_output rc_lte_dci_unpack_outputs[LTE_DCI_FIELD_COUNT + 2];

/* The values of one field, given a configuration and the fields before it. */
rc_axis rc_lte_dci_field_axis(const uint32_t *in, lte_dci_field field);

lte_dci_config rc_lte_dci_config(const uint32_t *in);
lte_dci_fields rc_lte_dci_fields(const uint32_t *in);
lte_dci_payload rc_lte_dci_payload(const uint32_t *words);

ra_reason rc_lte_oracle_dci_size(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_dci_unpack(const uint32_t *in, uint32_t *answer);
ra_reason rc_lte_oracle_dci_pack(const uint32_t *in, uint32_t *answer);
bool rc_lte_accepts_dci_pack(const uint32_t *in, const uint32_t *answer);

#endif
