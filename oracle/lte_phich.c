/* The PHICH resource that answers a PUSCH. */
#include "lte_private.h"

/* The fewest groups that reach Ng * N_RB / 8, doubled for the extended cyclic prefix. */
unsigned lte_phich_groups(const lte_band *band, lte_phich_config config)
{
    unsigned groups = 0;

    while (UINT64_C(6) * 8 * groups < (uint64_t)config.ng6 * band->n_rb) {
        groups++;
    }
    return config.ext_cp ? 2 * groups : groups;
}

unsigned lte_phich_sequences(lte_phich_config config)
{
    const unsigned n_sf = config.ext_cp ? 2 : 4;

    return 2 * n_sf;
}

static unsigned next_in_cycle(unsigned index, unsigned size)
{
    return index + 1 == size ? 0 : index + 1;
}

/*
 * The clause's formulas, walked: PRBs are dealt out to the groups in turn, moving to the next
 * sequence after each round. Each step of n_DMRS then moves one group and one sequence on, and
 * I_PHICH = 1 selects a second bank of groups.
 */
ra_reason lte_phich(const lte_band *band, lte_phich_config config, unsigned lowest_prb,
                    unsigned n_dmrs, unsigned i_phich, lte_phich_resource *out)
{
    const unsigned ng6 = config.ng6;

    if ((ng6 != 1 && ng6 != 3 && ng6 != 6 && ng6 != 12) || lowest_prb >= band->n_rb || n_dmrs > 7 ||
        i_phich > 1) {
        return RA_OUT_OF_DOMAIN;
    }
    const unsigned groups = lte_phich_groups(band, config);
    const unsigned sequences = lte_phich_sequences(config);
    lte_phich_resource at = {0, 0};

    for (unsigned prb = 0; prb < lowest_prb; prb++) {
        at.group = next_in_cycle(at.group, groups);
        if (at.group == 0) {
            at.seq = next_in_cycle(at.seq, sequences);
        }
    }
    for (unsigned step = 0; step < n_dmrs; step++) {
        at.group = next_in_cycle(at.group, groups);
        at.seq = next_in_cycle(at.seq, sequences);
    }
    if (i_phich == 1) {
        at.group += groups;
    }
    *out = at;
    return RA_VALID;
}
