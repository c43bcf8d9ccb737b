#include "vectors/lte/working.h"

#include "vectors/lte/cases.h"

static void show_band(rc_working *working, lte_hop_band hop)
{
    rc_text *text = rc_working_step(working, "hop band");

    if (hop.width == 0) {
        rc_text_add(text, "none");
        return;
    }
    rc_text_addf(text, "PRBs %u..%u", hop.first, hop.first + hop.count * hop.width - 1);
    if (hop.count > 1) {
        rc_text_addf(text, ", in %u sub-bands of %u", hop.count, hop.width);
    }
}

static void show_limit(rc_working *working, const lte_band *band)
{
    rc_text_addf(rc_working_step(working, "longest"), "floor(2^%u / %u) = %u PRBs",
                 lte_hop_riv_bits(band), band->n_rb, lte_hop_longest(band));
}

void rc_lte_working_hop1(const uint32_t *in, rc_working *working)
{
    static const char *const offsets[] = {"+ floor(N_PUSCH / 4)", "- floor(N_PUSCH / 4)",
                                          "+ floor(N_PUSCH / 2)"};
    const lte_band *band = band_of(in);
    const lte_hop_band hop = lte_hop1_band(band, in[IN_HOP_OFFSET]);

    rc_lte_show_field(working, in[IN_HOP1_FIELD], band->riv.bits);
    const lte_span grant = rc_lte_show_riv(working, &band->riv, hop1_riv_of(in));
    show_limit(working, band);
    show_band(working, hop);

    rc_text *text = rc_working_step(working, "hop");
    rc_text_add(text, "bits ");
    rc_lte_add_bits(text, hop1_bits_of(in), lte_hop_bits(band));
    rc_text_addf(text,
                 ": the second block starts at (%u - %u %s) mod N_PUSCH + %u, where N_PUSCH = %u",
                 grant.start, hop.first, offsets[lte_hop_bits(band) == 1 ? 2 : hop1_bits_of(in)],
                 hop.first, hop.width);
    text = rc_working_step(working, "mode");
    if (in[IN_HOP1_INTER] == 1) {
        rc_text_addf(text, "inter-subframe: both slots have the %s block",
                     in[IN_HOP1_TX_NB] == 1 ? "second" : "first");
    } else {
        rc_text_add(text, "intra-subframe: the first block in slot 0, the second in slot 1");
    }
}

void rc_lte_working_hop2(const uint32_t *in, rc_working *working)
{
    static const char *const labels[] = {"first slot", "second slot"};
    const uint32_t c_init = hop2_c_init_of(in);

    show_limit(working, band_of(in));
    show_band(working, lte_hop2_band(band_of(in), in[IN_HOP_OFFSET], in[IN_N_SB]));
    if (in[IN_N_SB] > 1) {
        rc_text_addf(rc_working_step(working, "sequence"), "c_init = %u", c_init);
    }
    for (unsigned slot = 0; slot < 2; slot++) {
        const lte_hop2_step step = lte_hop2_step_in(rc_lte_hop_sequence(c_init), hop2_config_of(in),
                                                    in[IN_N_SB], 2 * in[IN_HOP2_SUBFRAME] + slot);

        rc_text_addf(rc_working_step(working, labels[slot]),
                     "i = %u, f_hop = %u, f_m = %u (%smirrored)", step.i, step.f_hop, step.f_m,
                     step.f_m == 1 ? "" : "not ");
    }
}

void rc_lte_working_rar(const uint32_t *in, rc_working *working)
{
    const lte_band *band = band_of(in);
    uint32_t dci_field = 0;

    lte_ul_rar(band, in[IN_RAR_HOPPING] == 1, in[IN_RAR_FIELD], &dci_field);
    rc_lte_show_field(working, in[IN_RAR_FIELD], 10);
    if (band->n_rb <= 44) {
        rc_text_addf(rc_working_step(working, "rule"), "keep the last %u bits", band->riv.bits);
    } else {
        rc_text_addf(rc_working_step(working, "rule"), "insert %u zeros after %u hopping bits",
                     band->riv.bits - 10, in[IN_RAR_HOPPING] * lte_hop_bits(band));
    }
    rc_lte_add_bits(rc_working_step(working, "format 0"), dci_field, band->riv.bits);
}
