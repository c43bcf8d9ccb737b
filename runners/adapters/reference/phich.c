/* The PHICH resource that answers a PUSCH. */
#include "reference_private.h"

/* TS 36.211 6.9: Ng * N_RB / 8 groups, rounded up, and twice that with the extended prefix. */
static uint32_t group_count(const racheck_phich_in *in)
{
    const uint32_t normal = ref_ceil_div(in->ng6 * in->n_rb, 6 * 8);

    return in->ext_cp ? 2 * normal : normal;
}

/*
 * TS 36.213 9.1.2: the lowest PRB picks a group and a sequence, n_DMRS rotates both, and I_PHICH
 * selects a second bank of groups. The spreading factor N_SF is from TS 36.211 6.9.1.
 */
racheck_status ref_phich(const racheck_phich_in *in, racheck_phich_out *out)
{
    const uint32_t n_group = group_count(in);
    const uint32_t n_sf = in->ext_cp ? 2 : 4;

    out->group = (int32_t)((in->lowest_prb + in->n_dmrs) % n_group + in->i_phich * n_group);
    out->seq = (int32_t)((in->lowest_prb / n_group + in->n_dmrs) % (2 * n_sf));
    return RACHECK_OK;
}
