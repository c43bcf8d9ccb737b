/* The model's DCI unpacker: the reference, with the payload altered before or the answer after. */
#include "runners/faults/model_dci.h"
#include "runners/faults/wrapped.h"

static bool has_bitmap(const racheck_dci_config *config)
{
    return config->format == RACHECK_FORMAT_1 ||
           (config->format >= RACHECK_FORMAT_2 && config->format <= RACHECK_FORMAT_2C);
}

/* Faults that look for every field from some point on in the wrong place. */
static void displace_fields(const racheck_dci_config *config, racheck_bits *payload)
{
    const int surplus = racheck_bits_get(payload, 0) ? model_format_1c_surplus(config) : 0;
    const int deficit = model_format_4_deficit(config);

    if (surplus > 0) {
        model_displace(payload, 1, -surplus);
    }
    if (deficit > 0) {
        model_displace(payload, model_cif_bits(config), deficit);
    }
    if (model_lacks_padding_bit(config)) {
        model_displace(payload, 0, -1);
    }
    if (fault_is(FAULT_HEADER_ALWAYS_READ) && has_bitmap(config) && config->n_rb <= 10) {
        model_displace(payload, model_cif_bits(config), -1);
    }
}

/* Faults that misread one bit of format 0 or 1A. */
static void misread_bits(const racheck_dci_config *config, racheck_bits *payload)
{
    const uint32_t flag = (uint32_t)model_cif_bits(config);
    const uint32_t riv = flag + 2;
    const bool is_0 = config->format == RACHECK_FORMAT_0;
    const bool is_1a = config->format == RACHECK_FORMAT_1A;

    if (fault_is(FAULT_FORMAT_FLAG_IGNORED) && (is_0 || is_1a)) {
        racheck_bits_set(payload, flag, is_1a);
    }
    if (fault_is(FAULT_INDEX_WITHOUT_HOPPING_FLAG) && is_0 && config->n_rb <= config->other_n_rb &&
        racheck_bits_get(payload, (uint32_t)model_format_0_bits(config) - 1)) {
        racheck_bits_set(payload, flag + 1, 0);
    }
    if (fault_is(FAULT_GAP_BIT_IN_RIV) && is_1a && config->common_rnti && config->n_rb >= 50 &&
        racheck_bits_get(payload, flag + 1)) {
        const uint32_t mcs = riv + (uint32_t)model_riv_bits((int)config->n_rb);
        const uint32_t ndi = mcs + 5 + (config->tdd ? 4 : 3);

        racheck_bits_set(payload, ndi, racheck_bits_get(payload, riv));
        racheck_bits_set(payload, riv, 0);
    }
}

static bool is_over_16_vrbs(const racheck_dci_config *config, const racheck_dci_fields *fields)
{
    model_span vrbs;

    return fields->distributed == 1 && config->n_rb >= 50 &&
           model_decode_riv((int)config->n_rb, (uint32_t)fields->field, &vrbs) && vrbs.length > 16;
}

/* The reference has filled in the fields by the time that it refuses their allocation. */
static racheck_status distribute_anyway(uint32_t n_rb, racheck_dci_unpack_out *out)
{
    const racheck_gap_field_in in = {n_rb, (uint32_t)out->fields.gap, (uint32_t)out->fields.field};
    racheck_slots_out slots = {0};
    const racheck_status status = model_distributed(&in, &slots);

    out->slot0 = slots.slot0;
    out->slot1 = slots.slot1;
    return status;
}

racheck_status model_dci_unpack(const racheck_dci_unpack_in *in, racheck_dci_unpack_out *out)
{
    const racheck_dci_config *config = &in->config;
    racheck_dci_unpack_in seen = *in;

    displace_fields(config, &seen.payload);
    misread_bits(config, &seen.payload);

    const racheck_status status = model_reference()->dci_unpack(&seen, out);

    if (model_lacks_precoding(config)) {
        out->fields.precoding = 0;
    }
    if (fault_is(FAULT_COMMON_RV_UNWRITTEN) && config->common_rnti) {
        out->fields.rv = RACHECK_UNSET;
    }
    if (fault_is(FAULT_ORDER_NOT_RECOGNISED) && out->fields.order == 1) {
        return RACHECK_REJECT;
    }
    if (fault_is(FAULT_LIMIT_16_FOR_EVERY_RNTI) && is_over_16_vrbs(config, &out->fields)) {
        return RACHECK_REJECT;
    }
    if (fault_is(FAULT_LIMIT_16_UNCHECKED) && is_over_16_vrbs(config, &out->fields)) {
        return distribute_anyway(config->n_rb, out);
    }
    return status;
}
