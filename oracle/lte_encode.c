/* The base station's side. Each encoder proposes a field, and the decoder says if it is right. */
#include "lte_private.h"

#include <string.h>

typedef ra_reason decoder(const lte_band *band, uint32_t field, prb_slots *out);

static bool is_in_band(const lte_band *band, const prb_set *prbs)
{
    return prb_set_next(prbs, band->n_rb) == PRB_SET_CAPACITY;
}

static ra_reason propose(const lte_band *band, decoder *decode, uint32_t candidate,
                         const prb_set *prbs, uint32_t *field)
{
    prb_slots decoded;
    const ra_reason reason = decode(band, candidate, &decoded);

    if (ra_reason_class(reason) > RA_CLASS_OPTIONAL || !prb_set_equal(&decoded.slot[0], prbs)) {
        return is_in_band(band, prbs) ? RA_NOT_EXPRESSIBLE : RA_OUT_OF_DOMAIN;
    }
    *field = candidate;
    return reason;
}

ra_reason lte_dl_type0_encode(const lte_band *band, const prb_set *prbs, uint32_t *field)
{
    uint32_t bitmap = 0;

    for (unsigned rbg = 0; rbg < band->n_rbg; rbg++) {
        bitmap = bitmap << 1 | prb_set_has(prbs, rbg * band->p);
    }
    return propose(band, lte_dl_type0, bitmap, prbs, field);
}

ra_reason lte_dl_type1_encode(const lte_band *band, const prb_set *prbs, uint32_t *field)
{
    ra_reason reason = band->n_rb >= LTE_MIN_TYPE1_RB ? RA_NOT_EXPRESSIBLE : RA_OUT_OF_DOMAIN;

    for (uint32_t header = 0; header < 2 * band->p && reason == RA_NOT_EXPRESSIBLE; header++) {
        const lte_type1_window *window = &band->type1[header / 2][header % 2];
        uint32_t candidate = header;

        for (unsigned i = 0; i < band->type1_bits; i++) {
            candidate = candidate << 1 | prb_set_has(prbs, window->vrb[i]);
        }
        reason = propose(band, lte_dl_type1, candidate, prbs, field);
    }
    return reason;
}

/* The s_i are the RBGs, counted from 1, at which the set goes on or off. */
ra_reason lte_ul_type1_encode(const lte_band *band, const prb_set *prbs, uint32_t *r)
{
    const lte_cluster_table *table = &band->ul_type1;
    lte_clusters wanted = {{0}};
    unsigned edges = 0;
    uint32_t low = 0;

    for (unsigned s = 1; s <= band->n_rbg + 1 && edges < 4; s++) {
        if (prb_set_has(prbs, (s - 1) * band->p) == (edges % 2 == 0)) {
            wanted.s[edges++] = (uint8_t)s;
        }
    }
    /* As r rises, (s0, s1, s2, s3) falls in dictionary order. */
    for (uint32_t high = table->count - 1; low < high;) {
        const uint32_t middle = (low + high) / 2;

        if (memcmp(&table->clusters[middle], &wanted, sizeof wanted) > 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return propose(band, lte_ul_type1, low, prbs, r);
}
