/* Where each input stands in the cases of the LTE families. */
#ifndef RACHECK_VECTORS_LTE_CASES_H
#define RACHECK_VECTORS_LTE_CASES_H

#include "vectors/lte/bands.h"
#include "vectors/value.h"

enum {
    IN_N_RB = 0,

    IN_FIELD = 1,

    IN_GAP = 1,
    IN_GAP_FIELD = 2,
    IN_GAP_VRB = 2,

    IN_START = 1,
    IN_LENGTH = 2,

    IN_NG6 = 1,
    IN_EXT_CP = 2,
    IN_LOWEST_PRB = 3,
    IN_N_DMRS = 4,
    IN_I_PHICH = 5,

    IN_HOP_OFFSET = 1,
    IN_HOP1_INTER = 2,
    IN_HOP1_TX_NB = 3,
    IN_HOP1_FIELD = 4,

    IN_N_SB = 2,
    IN_HOP2_INTER = 3,
    IN_HOP2_TDD = 4,
    IN_CELL_ID = 5,
    IN_FRAME = 6,
    IN_HOP2_SUBFRAME = 7,
    IN_HOP2_TX_NB = 8,
    IN_HOP2_START = 9,
    IN_HOP2_LENGTH = 10,

    IN_RAR_HOPPING = 1,
    IN_RAR_FIELD = 2,

    IN_PRBS = 1,

    IN_GAP_START = 2,
    IN_GAP_LENGTH = 3,

    /* Each of these is followed by tdd_config and then subframe. */
    IN_GROUPS_TDD = 3,
    IN_TIMING_TDD = 1
};

static inline const lte_band *band_of(const uint32_t *in)
{
    return rc_lte_band(in[IN_N_RB]);
}

static inline lte_phich_config phich_config_of(const uint32_t *in)
{
    return (lte_phich_config){in[IN_NG6], in[IN_EXT_CP] == 1};
}

/* From the inputs tdd and tdd_config. */
static inline lte_duplex duplex_at(const uint32_t *tdd)
{
    return (lte_duplex){tdd[0] == 1, tdd[1]};
}

static inline lte_hop_config hop1_config_of(const uint32_t *in)
{
    return (lte_hop_config){in[IN_HOP_OFFSET], in[IN_HOP1_INTER] == 1, in[IN_HOP1_TX_NB]};
}

static inline uint32_t hop1_bits_of(const uint32_t *in)
{
    return in[IN_HOP1_FIELD] >> lte_hop_riv_bits(band_of(in));
}

static inline uint32_t hop1_riv_of(const uint32_t *in)
{
    return in[IN_HOP1_FIELD] & ((UINT32_C(1) << lte_hop_riv_bits(band_of(in))) - 1);
}

static inline lte_hop_config hop2_config_of(const uint32_t *in)
{
    return (lte_hop_config){in[IN_HOP_OFFSET], in[IN_HOP2_INTER] == 1, in[IN_HOP2_TX_NB]};
}

static inline uint32_t hop2_c_init_of(const uint32_t *in)
{
    return lte_hop_c_init(in[IN_CELL_ID], in[IN_HOP2_TDD] == 1, in[IN_FRAME]);
}

static inline void put_slots(uint32_t *words, const prb_slots *slots)
{
    *(prb_set *)words = slots->slot[0];
    *(prb_set *)(words + RC_SET_WORDS) = slots->slot[1];
}

/* The resources in one I_PHICH bank. PRBs this far apart share a resource. */
static inline unsigned phich_resources_of(const uint32_t *in)
{
    const lte_phich_config config = phich_config_of(in);

    return lte_phich_groups(band_of(in), config) * lte_phich_sequences(config);
}

#endif
