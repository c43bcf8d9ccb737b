/* ES2688382 by closed formulas: its expressions 1 to 15, widened to any K and N_D. */
#include "reference_private.h"

enum {
    NULLS_SPREAD = 1,
    NULLS_FORBIDDEN = 2,
    NULLS_FIRST = 3,
    JUSTIFIED = 0,
    LEFT = 1,
    RIGHT = 2,
    CENTRE_UP = 4,
    BY_GAP = 5
};

typedef struct layout {
    uint32_t n; /* N_DVRB */
    uint32_t n_d;
    uint32_t k;
    uint32_t nulls;
    uint32_t threshold;
    uint32_t offset;
    /* With spread nulls: `full` rows have K VRBs in a group, and the other `rows` have `width`. */
    uint32_t rows;
    uint32_t full;
    uint32_t width;
} layout;

static uint32_t unit_of(uint32_t m_rbg, uint32_t power)
{
    return (power > 0 ? m_rbg : 1) * (power > 1 ? m_rbg : 1);
}

static uint32_t lcm(uint32_t a, uint32_t b)
{
    uint32_t multiple = a;

    while (multiple % b != 0) {
        multiple += a;
    }
    return multiple;
}

static void set_size(const racheck_scheme_dvrb_config *c, layout *l)
{
    const uint32_t unit = unit_of(c->m_rbg, c->gap_power);
    const uint32_t step =
        l->n_d * (c->nulls == NULLS_FORBIDDEN ? c->k * unit_of(c->m_rbg, c->row_power) : 1);

    if (c->align == BY_GAP) {
        const uint32_t gap = (c->n_rb + unit) / (2 * unit) * unit;

        l->n = 2 * ref_min(gap, c->n_rb - gap) / step * step;
        l->threshold = l->n / 2;
        l->offset = gap - l->threshold;
        return;
    }
    const uint32_t spare = c->n_rb % lcm(step, l->n_d * unit);

    l->n = c->n_rb - spare;
    l->threshold = c->align == JUSTIFIED ? l->n / 2 : 0;
    if (c->align == JUSTIFIED || c->align == RIGHT) {
        l->offset = spare;
    } else if (c->align != LEFT) {
        l->offset = (spare + (c->align == CENTRE_UP)) / 2;
    }
}

static bool layout_of(const racheck_scheme_dvrb_config *c, uint32_t n_d, layout *l)
{
    const uint32_t row_unit = unit_of(c->m_rbg, c->row_power);

    *l = (layout){.n_d = n_d, .k = c->k, .nulls = c->nulls};
    set_size(c, l);
    if (l->n == 0 || (n_d != 2 && (c->align == JUSTIFIED || c->align == BY_GAP))) {
        return false;
    }
    if (c->nulls != NULLS_SPREAD) {
        return true;
    }
    l->rows = ref_ceil_div(l->n, c->k * n_d * row_unit) * row_unit;
    const uint32_t nulls = l->rows * c->k - l->n / n_d;

    if (nulls < c->k) {
        l->full = l->rows - 1;
        l->width = c->k - nulls;
        return true;
    }
    l->full = l->rows - nulls;
    l->width = 1;
    return c->k == 2 && nulls <= l->rows;
}

/* With the nulls last, the first n mod C columns are one longer than the others. */
static uint32_t plain_position(uint32_t n, uint32_t columns, uint32_t d)
{
    return d % columns * (n / columns) + ref_min(d % columns, n % columns) + d / columns;
}

static uint32_t plain_vrb(uint32_t n, uint32_t columns, uint32_t p)
{
    const uint32_t height = n / columns;
    const uint32_t in_long = n % columns * (height + 1);

    if (p < in_long) {
        return p % (height + 1) * columns + p / (height + 1);
    }
    return (p - in_long) % height * columns + n % columns + (p - in_long) / height;
}

/* With the nulls first, the matrix is the plain one turned upside down. */
static uint32_t position_of(const layout *l, uint32_t d)
{
    const uint32_t columns = l->k * l->n_d;

    if (l->nulls == NULLS_FIRST) {
        return l->n - 1 - plain_position(l->n, columns, l->n - 1 - d);
    }
    if (l->nulls != NULLS_SPREAD) {
        return plain_position(l->n, columns, d);
    }
    const bool is_low = d >= l->full * columns;
    const uint32_t rest = is_low ? d - l->full * columns : d;
    const uint32_t width = is_low ? l->width : l->k;
    const uint32_t row = (is_low ? l->full : 0) + rest / width / l->n_d;
    const uint32_t column = rest % width;

    return rest / width % l->n_d * (l->n / l->n_d) + column * l->full +
           ref_min(column, l->width) * (l->rows - l->full) + row;
}

static uint32_t vrb_at(const layout *l, uint32_t p)
{
    const uint32_t columns = l->k * l->n_d;

    if (l->nulls == NULLS_FIRST) {
        return l->n - 1 - plain_vrb(l->n, columns, l->n - 1 - p);
    }
    if (l->nulls != NULLS_SPREAD) {
        return plain_vrb(l->n, columns, p);
    }
    const uint32_t group = p / (l->n / l->n_d);
    const uint32_t q = p % (l->n / l->n_d);

    if (q >= l->width * l->rows) {
        const uint32_t rest = q - l->width * l->rows;

        return rest % l->full * columns + group * l->k + l->width + rest / l->full;
    }
    const uint32_t row = q % l->rows;

    if (row < l->full) {
        return row * columns + group * l->k + q / l->rows;
    }
    return l->full * columns + ((row - l->full) * l->n_d + group) * l->width + q / l->rows;
}

/* Expression 14. */
static int32_t prb_of(const layout *l, uint32_t d, uint32_t shift)
{
    const uint32_t p = (position_of(l, d) + shift) % l->n;

    return (int32_t)(p + (p < l->threshold ? 0 : l->offset));
}

racheck_status ref_scheme_dvrb_vrb(const racheck_scheme_vrb_in *in, racheck_scheme_prb_out *out)
{
    layout l;

    if (!layout_of(&in->config, in->n_d, &l) || in->vrb >= l.n) {
        return RACHECK_REJECT;
    }
    out->prb = prb_of(&l, in->vrb, in->part * l.n / l.n_d);
    return RACHECK_OK;
}

/* Expression 13. */
racheck_status ref_scheme_dvrb_prb(const racheck_scheme_prb_in *in, racheck_scheme_vrb_out *out)
{
    layout l;

    if (!layout_of(&in->config, in->n_d, &l) || in->prb >= l.n + l.offset ||
        (in->prb >= l.threshold && in->prb < l.threshold + l.offset)) {
        return RACHECK_REJECT;
    }
    const uint32_t p = in->prb - (in->prb < l.threshold ? 0 : l.offset);

    out->vrb = (int32_t)vrb_at(&l, (p + l.n - in->part * l.n / l.n_d) % l.n);
    return RACHECK_OK;
}

racheck_status ref_scheme_dvrb_grant(const racheck_scheme_grant_in *in, racheck_slots_out *out)
{
    layout l;

    if (!layout_of(&in->config, 2, &l) || in->start + in->length > l.n || in->gap >= l.n) {
        return RACHECK_REJECT;
    }
    const bool is_usual = in->signalled == 0 && (in->m_th == 0 || in->length < in->m_th);

    for (uint32_t d = in->start; d < in->start + in->length; d++) {
        racheck_prbs_add(&out->slot0, prb_of(&l, d, 0));
        racheck_prbs_add(&out->slot1, prb_of(&l, d, is_usual ? l.n / 2 : in->gap));
    }
    return RACHECK_OK;
}

/* The PRBs in the subsets below `subset`. */
static uint32_t below_subset(const racheck_scheme_subset_in *in, uint32_t subset)
{
    const uint32_t m = in->m_rbg;

    return in->n_rb / (m * m) * m * subset +
           (in->trimmed == 1 ? 0 : ref_min(in->n_rb % (m * m), subset * m));
}

racheck_status ref_scheme_dvrb_subset(const racheck_scheme_subset_in *in, racheck_prb_pair_out *out)
{
    const uint32_t m = in->m_rbg;
    const uint32_t last = ref_min(m, ref_ceil_div(in->n_rb, m)) - 1; /* and smallest */
    uint32_t subset = 0;

    if (in->vrb >= below_subset(in, m) || in->gap >= below_subset(in, m) - below_subset(in, last)) {
        return RACHECK_REJECT;
    }
    while (below_subset(in, subset + 1) <= in->vrb) {
        subset++;
    }
    const uint32_t size = below_subset(in, subset + 1) - below_subset(in, subset);
    const uint32_t first = plain_position(size, in->degree, in->vrb - below_subset(in, subset));
    const uint32_t second = first + in->gap - (first + in->gap < size ? 0 : size);

    out->prb0 = (int32_t)((first / m * m + subset) * m + first % m);
    out->prb1 = (int32_t)((second / m * m + subset) * m + second % m);
    return RACHECK_OK;
}
