/* TS 36.213 6.2: the resource block assignment of a random access response. */
#include "lte_hopping.h"
#include "lte_private.h"

enum {
    RAR_BITS = 10
};

/* Bit by bit: up to 44 RBs the first bits are dropped, and above that zeros follow any hopping
 * bits. */
ra_reason lte_ul_rar(const lte_band *band, bool hopping, uint32_t field, uint32_t *dci_field)
{
    const unsigned b = band->riv.bits;
    const unsigned dropped = band->n_rb <= 44 ? RAR_BITS - b : 0;
    const unsigned zeros = band->n_rb <= 44 ? 0 : b - RAR_BITS;
    const unsigned zeros_before = hopping ? lte_hop_bits(band) : 0;
    uint32_t result = 0;
    prb_slots unused;

    if (!fits_in(field, RAR_BITS)) {
        return RA_OUT_OF_DOMAIN;
    }
    for (unsigned i = dropped; i < RAR_BITS; i++) {
        if (i == zeros_before) {
            result <<= zeros;
        }
        result = result << 1 | bit_from_msb(field, RAR_BITS, i);
    }
    const ra_reason grant =
        hopping ? lte_hop_riv_reason(band, result & ((1U << lte_hop_riv_bits(band)) - 1))
                : lte_ul_type0(band, result, &unused);
    *dci_field = result;
    return grant == RA_VALID ? RA_VALID : RA_UNUSABLE_GRANT;
}
