/* Where each input stands in the cases of the LTE families. */
#ifndef RACHECK_VECTORS_LTE_CASES_H
#define RACHECK_VECTORS_LTE_CASES_H

#include "vectors/lte/bands.h"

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
    IN_I_PHICH = 5
};

static inline const lte_band *band_of(const uint32_t *in)
{
    return rc_lte_band(in[IN_N_RB]);
}

static inline lte_phich_config phich_config_of(const uint32_t *in)
{
    return (lte_phich_config){in[IN_NG6], in[IN_EXT_CP] == 1};
}

/* The resources in one I_PHICH bank. PRBs this far apart share a resource. */
static inline unsigned phich_resources_of(const uint32_t *in)
{
    const lte_phich_config config = phich_config_of(in);

    return lte_phich_groups(band_of(in), config) * lte_phich_sequences(config);
}

#endif
