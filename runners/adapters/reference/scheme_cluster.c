/* ES2654346 by its equations and its printed tables. The three methods give the same PRBs. */
#include "reference_private.h"

enum {
    AT_LSB = 0,
    AFTER_FLAG = 2
};

typedef struct grid {
    uint32_t first;
    uint32_t n_prb;
    uint32_t p;
} grid;

static uint32_t index_count(grid g, uint32_t clusters)
{
    return ref_binomial(ref_ceil_div(g.n_prb, g.p) + 1, 2 * clusters);
}

/* Equation 5, inverted: each s_i, from 0, is the lowest whose term fits in what is left of r. */
static racheck_status add_clusters(grid g, uint32_t clusters, uint32_t r, racheck_prbs *prbs)
{
    const uint32_t n = ref_ceil_div(g.n_prb, g.p);
    uint32_t start = 0;

    if (r >= index_count(g, clusters)) {
        return RACHECK_REJECT;
    }
    for (uint32_t left = 2 * clusters, s = 0; left > 0; left--, s++) {
        while (ref_binomial(n - s, left) > r) {
            s++;
        }
        r -= ref_binomial(n - s, left);
        if (left % 2 == 0) {
            start = s * g.p;
        } else {
            racheck_prbs_add_range(prbs, g.first + start, ref_min(s * g.p, g.n_prb) - start);
        }
    }
    return RACHECK_OK;
}

racheck_status ref_scheme_cluster_index(const racheck_scheme_clusters_in *in,
                                        racheck_scheme_prbs_out *out)
{
    return add_clusters((grid){0, in->n_rb, ref_rbg_size(in->n_rb)}, in->clusters, in->r,
                        &out->prbs);
}

/* Tables 7, 8, 9 and 12, as the widest band of each P. */
static uint32_t rbg_size(const racheck_scheme_alt_in *in)
{
    static const uint32_t widest[4][5] = {
        {10, 26, 54, 84, 110}, {9, 26, 57, 88, 110}, {10, 26, 60, 108, 110}, {9, 26, 63, 110, 110}};
    uint32_t p = 1;

    if (in->alt != 1 && in->alt != 4) {
        return ref_rbg_size(in->n_rb);
    }
    while (p < 5 && in->n_rb > widest[in->alt == 1 ? in->variant : 3][p - 1]) {
        p++;
    }
    return p;
}

/* Table 11. Table 10 is this in whole RBGs. */
static uint32_t excess_rbs(uint32_t n_rb)
{
    static const uint32_t too_short[][2] = {{7, 7}, {9, 10}, {55, 63}, {85, 90}, {101, 110}};

    for (uint32_t i = 0; i < 5; i++) {
        if (n_rb >= too_short[i][0] && n_rb <= too_short[i][1]) {
            return n_rb - too_short[i][0] + 1;
        }
    }
    return 0;
}

static uint32_t clustered_bits(const racheck_scheme_alt_in *in)
{
    const uint32_t riv = ref_riv_bits(in->n_rb);
    const uint32_t index = ref_ul_type1_bits(in->n_rb);

    if (in->alt == 5) {
        return in->format_x == 1 ? ref_max(index, riv) : ref_max(index - 1, riv) + 1;
    }
    return riv + (in->alt == 4 && (in->variant == 0 || excess_rbs(in->n_rb) > 0) ? 2 : 1);
}

/* Every alternative comes to a range of RBs or RBGs; Alt 3 is given its own. */
static bool grid_of(const racheck_scheme_alt_in *in, uint32_t first, uint32_t count, grid *g)
{
    const uint32_t p = rbg_size(in);
    const uint32_t unit = (in->alt == 2 || in->alt == 3) && in->variant == 1 ? 1 : p;

    if (in->alt != 3) {
        uint32_t excluded = in->alt == 1 ? in->variant : 0;

        if (in->alt == 2) {
            excluded = ref_ceil_div(excess_rbs(in->n_rb), unit);
        }
        first = excluded / 2;
        count = ref_ceil_div(in->n_rb, unit) - excluded;
    }
    *g = (grid){first * unit, ref_min(count * unit, in->n_rb - first * unit), p};
    return !(in->alt == 1 && in->variant == 0 && p == 1) && g->n_prb > 2 * p &&
           index_count(*g, 2) <= UINT32_C(1) << clustered_bits(in);
}

racheck_status ref_scheme_cluster_layout(const racheck_scheme_alt_in *in,
                                         racheck_scheme_layout_out *out)
{
    grid g;

    if (!grid_of(in, 0, 0, &g)) {
        return RACHECK_REJECT;
    }
    out->p = (int32_t)g.p;
    out->n_rbg = (int32_t)ref_ceil_div(g.n_prb, g.p);
    out->first_prb = (int32_t)g.first;
    out->index_bits = (int32_t)ref_bits_for(index_count(g, 2));
    out->field_bits = (int32_t)clustered_bits(in);
    return RACHECK_OK;
}

/* Returns false if a bit of the fill is set. */
static bool extract(const racheck_scheme_field_in *in, uint32_t width, uint32_t bits,
                    uint32_t *value)
{
    uint32_t shift = in->placement == AT_LSB ? 0 : width - bits;

    if (in->placement == AFTER_FLAG && shift > 0) {
        shift--;
    }
    *value = ref_low_bits(in->field >> shift, bits);
    return *value << shift == in->field;
}

racheck_status ref_scheme_cluster_field(const racheck_scheme_field_in *in,
                                        racheck_scheme_prbs_out *out)
{
    const racheck_scheme_alt_in *c = &in->config;
    const uint32_t riv_bits = ref_riv_bits(c->n_rb);
    uint32_t value = 0;
    ref_span span;
    grid g;

    if (in->ra_type == 1) {
        return grid_of(c, in->first, in->count, &g) &&
                       extract(in, clustered_bits(c), ref_bits_for(index_count(g, 2)), &value)
                   ? add_clusters(g, 2, value, &out->prbs)
                   : RACHECK_REJECT;
    }
    const uint32_t width = (c->alt == 5 ? clustered_bits(c) - 1 : riv_bits) + c->format_x;

    if (!extract(in, width, riv_bits, &value) || !ref_riv_decode(c->n_rb, value, &span)) {
        return RACHECK_REJECT;
    }
    racheck_prbs_add_range(&out->prbs, span.start, span.length);
    return RACHECK_OK;
}
