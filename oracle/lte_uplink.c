/* TS 36.213 8.1: uplink allocation types 0 and 1. */
#include "lte_private.h"

/* TS 36.211 5.3.3: the DFT takes 2^a * 3^b * 5^c PRBs, counted over all clusters. */
ra_reason lte_pusch_size_reason(unsigned prbs)
{
    static const unsigned primes[] = {2, 3, 5};
    unsigned rest = prbs;

    for (unsigned i = 0; i < 3; i++) {
        while (rest > 1 && rest % primes[i] == 0) {
            rest /= primes[i];
        }
    }
    return rest == 1 ? RA_VALID : RA_PUSCH_SIZE;
}

/* 8.1.1 repeats the downlink's RIV with N_RB^UL, and without hopping PRB = VRB. */
ra_reason lte_ul_type0(const lte_band *band, uint32_t riv, prb_slots *out)
{
    const ra_reason reason = lte_dl_type2(band, riv, out);

    return reason == RA_VALID ? lte_pusch_size_reason(prb_set_count(&out->slot[0])) : reason;
}

/* 8.1.2 with 7.2.1: r is the sum of C(N - s_i, 4 - i), over 1 <= s0 < s1 < s2 < s3 <= N. */
void lte_fill_clusters(lte_band *band)
{
    const unsigned n = band->n_rbg + 1;
    lte_cluster_table *table = &band->ul_type1;
    unsigned choose[LTE_MAX_RBG + 1][5] = {{1}}; /* Pascal's triangle; C(x, y) = 0 for x < y */

    for (unsigned x = 1; x < n; x++) {
        choose[x][0] = 1;
        for (unsigned y = 1; y <= 4; y++) {
            choose[x][y] = choose[x - 1][y - 1] + choose[x - 1][y];
        }
    }
    for (uint8_t s0 = 1; s0 <= n; s0++) {
        for (uint8_t s1 = s0 + 1; s1 <= n; s1++) {
            for (uint8_t s2 = s1 + 1; s2 <= n; s2++) {
                for (uint8_t s3 = s2 + 1; s3 <= n; s3++) {
                    const unsigned r = choose[n - s0][4] + choose[n - s1][3] + choose[n - s2][2] +
                                       choose[n - s3][1];
                    table->clusters[r] = (lte_clusters){{s0, s1, s2, s3}};
                    table->count++;
                }
            }
        }
    }
    table->bits = bits_for(table->count);
}

ra_reason lte_ul_type1(const lte_band *band, uint32_t r, prb_slots *out)
{
    prb_set vrbs = prb_set_empty();

    if (!fits_in(r, band->ul_type1.bits)) {
        return RA_OUT_OF_DOMAIN;
    }
    const uint8_t *s = band->ul_type1.clusters[r].s;
    if (s[0] == 0) {
        return RA_RESERVED_INDEX;
    }
    for (unsigned rbg = 1; rbg <= band->n_rbg; rbg++) {
        if ((s[0] <= rbg && rbg < s[1]) || (s[2] <= rbg && rbg < s[3])) {
            lte_add_rbg(band, rbg - 1, &vrbs);
        }
    }
    *out = lte_localized(vrbs);
    return lte_pusch_size_reason(prb_set_count(&vrbs));
}
