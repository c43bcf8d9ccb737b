#include "vectors/lte/working.h"

#include "vectors/lte/cases.h"

static void show_groups(const uint32_t *in, rc_working *working)
{
    const lte_phich_config config = phich_config_of(in);

    rc_text_addf(rc_working_step(working, "N_group"),
                 "%sceil(%u/6 * %u / 8) = %u, of 2 * N_SF = %u sequences each",
                 config.ext_cp ? "2 * " : "", config.ng6, in[IN_N_RB],
                 lte_phich_groups(band_of(in), config), lte_phich_sequences(config));
}

static void show_resource(const uint32_t *in, unsigned block, rc_working *working)
{
    const lte_phich_config config = phich_config_of(in);
    const unsigned groups = lte_phich_groups(band_of(in), config);
    const unsigned sequences = lte_phich_sequences(config);
    const unsigned resources = phich_resources_of(in);
    const unsigned prb = in[IN_LOWEST_PRB] + block;
    lte_phich_resource at = {0, 0};

    (block == 1 ? lte_phich_tb2 : lte_phich)(band_of(in), config, in[IN_LOWEST_PRB], in[IN_N_DMRS],
                                             in[IN_I_PHICH], &at);
    show_groups(in, working);
    rc_text_addf(rc_working_step(working, "n_group"), "(%u + %u) mod %u + %u * %u = %u", prb,
                 in[IN_N_DMRS], groups, in[IN_I_PHICH], groups, at.group);
    rc_text_addf(rc_working_step(working, "n_seq"), "(floor(%u / %u) + %u) mod %u = %u", prb,
                 groups, in[IN_N_DMRS], sequences, at.seq);
    if (resources < in[IN_N_RB]) {
        rc_text_addf(rc_working_step(working, "sharing"),
                     "%u resources serve %u PRBs: at one n_dmrs, the standard gives PRBs %u "
                     "apart the same resource",
                     resources, in[IN_N_RB], resources);
    }
}

void rc_lte_working_phich(const uint32_t *in, rc_working *working)
{
    show_resource(in, 0, working);
}

void rc_lte_working_phich_tb2(const uint32_t *in, rc_working *working)
{
    rc_text_addf(rc_working_step(working, "I_PRB_RA"), "%u + 1, for the second transport block",
                 in[IN_LOWEST_PRB]);
    show_resource(in, 1, working);
}

void rc_lte_working_phich_groups(const uint32_t *in, rc_working *working)
{
    const lte_phich_config config = phich_config_of(in);
    unsigned groups = 0;

    lte_phich_groups_in(band_of(in), config, duplex_at(in + IN_GROUPS_TDD), in[IN_GROUPS_TDD + 2],
                        &groups);
    show_groups(in, working);
    rc_text_addf(rc_working_step(working, "m_i"), "%u, %s",
                 groups / lte_phich_groups(band_of(in), config),
                 in[IN_GROUPS_TDD] == 1 ? "from table 6.9-1" : "as in every FDD subframe");
}

void rc_lte_working_phich_timing(const uint32_t *in, rc_working *working)
{
    const uint32_t subframe = in[IN_TIMING_TDD + 2];
    lte_phich_time time = {0, 0, 0};

    lte_phich_timing(duplex_at(in + IN_TIMING_TDD), subframe, &time);
    rc_text_addf(rc_working_step(working, "k_PHICH"), "%u, so (%u + %u) mod 10 = %u", time.delay,
                 subframe, time.delay, time.subframe);
    rc_text_add(rc_working_step(working, "I_PHICH"),
                "1 only for subframes 4 and 9 of TDD configuration 0");
}
