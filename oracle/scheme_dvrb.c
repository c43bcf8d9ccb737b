#include "scheme_dvrb.h"

#include "intmath.h"

static unsigned power_of(unsigned m_rbg, unsigned power)
{
    const unsigned powers[SCHEME_MAX_POWER + 1] = {1, m_rbg, m_rbg * m_rbg};

    return powers[power];
}

static unsigned distance(unsigned a, unsigned b)
{
    return a < b ? b - a : a - b;
}

unsigned scheme_dvrb_nearest_gap(unsigned n_rb, unsigned unit)
{
    unsigned gap = 0;

    while (unit > 0 && distance(2 * (gap + unit), n_rb) <= distance(2 * gap, n_rb)) {
        gap += unit;
    }
    return gap;
}

/* The most VRBs that meet every limit. `gap` counts only for embodiment 19. */
static unsigned most_vrbs(const scheme_dvrb_config *c, unsigned gap)
{
    const unsigned gap_unit = power_of(c->m_rbg, c->gap_power);
    const unsigned row_unit = power_of(c->m_rbg, c->row_power);

    for (unsigned each = c->n_rb / c->n_d; each > 0; each--) {
        const bool keeps_gap = c->align == SCHEME_ALIGN_GAP ? each <= gap && gap + each <= c->n_rb
                                                            : each % gap_unit == 0;
        const bool fills_rows = each % c->k == 0 && each / c->k % row_unit == 0;

        if (keeps_gap && (fills_rows || c->nulls != SCHEME_NULLS_FORBIDDEN)) {
            return each * c->n_d;
        }
    }
    return 0;
}

/*
 * Each group of K columns gets the same nulls: at the end of its last row (embodiment 7) or, for
 * K = 2, at the foot of its second column (embodiment 12).
 */
static bool spread_nulls(scheme_matrix *matrix, unsigned k, unsigned each)
{
    if (k == 2 ? each > matrix->rows : each >= k) {
        return false;
    }
    for (unsigned last = k - 1; last < matrix->columns; last += k) {
        for (unsigned i = 0; i < each; i++) {
            const unsigned row = matrix->rows - 1 - (k == 2 ? i : 0);
            const unsigned column = last - (k == 2 ? 0 : i);

            matrix->is_null[row * matrix->columns + column] = true;
        }
    }
    return true;
}

static bool interleave(scheme_dvrb *dvrb, const scheme_dvrb_config *c)
{
    const unsigned n_vrb = dvrb->map.n_vrb;
    scheme_matrix matrix = {.columns = c->k * c->n_d};

    while (matrix.rows * matrix.columns < n_vrb) {
        matrix.rows += power_of(c->m_rbg, c->row_power);
    }
    dvrb->rows = matrix.rows;
    dvrb->n_null = matrix.rows * matrix.columns - n_vrb;

    if (c->nulls == SCHEME_NULLS_FIRST) {
        scheme_matrix_add_nulls(&matrix, 0, dvrb->n_null);
    } else if (c->nulls != SCHEME_NULLS_SPREAD) {
        scheme_matrix_add_nulls(&matrix, n_vrb, n_vrb + dvrb->n_null);
    } else if (!spread_nulls(&matrix, c->k, dvrb->n_null / c->n_d)) {
        return false;
    }
    scheme_interleave(&matrix, dvrb->read_out);
    return true;
}

/* Expressions 12 and 15. */
static void align(scheme_dvrb *dvrb, scheme_align alignment, unsigned gap)
{
    const unsigned spare = dvrb->map.n_rb - dvrb->map.n_vrb;

    switch (alignment) {
    case SCHEME_ALIGN_JUSTIFIED:
        dvrb->threshold = dvrb->map.n_vrb / 2;
        dvrb->offset = spare;
        break;
    case SCHEME_ALIGN_LEFT:
        break;
    case SCHEME_ALIGN_RIGHT:
        dvrb->offset = spare;
        break;
    case SCHEME_ALIGN_CENTRE_DOWN:
        dvrb->offset = spare / 2;
        break;
    case SCHEME_ALIGN_CENTRE_UP:
        dvrb->offset = ceil_div(spare, 2);
        break;
    case SCHEME_ALIGN_GAP:
        dvrb->threshold = dvrb->map.n_vrb / 2;
        dvrb->offset = gap - dvrb->threshold;
        break;
    }
}

/* Lays the sequence on the temporary PRBs once for each part, each time `shift` further round. */
static void place(scheme_dvrb *dvrb, unsigned shift)
{
    scheme_map *map = &dvrb->map;

    dvrb->shift = shift;
    for (unsigned part = 0; part < map->parts; part++) {
        unsigned p = part * shift;

        for (unsigned i = 0; i < map->n_vrb; i++) {
            map->prb[part][dvrb->read_out[i]] =
                (uint8_t)(p >= dvrb->threshold ? p + dvrb->offset : p);
            p = next_in_cycle(p, map->n_vrb);
        }
    }
}

static bool is_config(const scheme_dvrb_config *c)
{
    return scheme_is_bandwidth(c->n_rb) && scheme_in_range(c->m_rbg, 1, SCHEME_MAX_M_RBG) &&
           scheme_in_range(c->k, 1, SCHEME_MAX_K) && scheme_in_range(c->n_d, 2, SCHEME_MAX_PARTS) &&
           c->gap_power <= SCHEME_MAX_POWER && c->row_power <= SCHEME_MAX_POWER &&
           c->nulls <= SCHEME_NULLS_FIRST && c->align <= SCHEME_ALIGN_GAP;
}

ra_reason scheme_dvrb_init(scheme_dvrb *dvrb, scheme_dvrb_config config)
{
    if (!is_config(&config)) {
        return RA_OUT_OF_DOMAIN;
    }
    if (config.n_d != 2 &&
        (config.align == SCHEME_ALIGN_JUSTIFIED || config.align == SCHEME_ALIGN_GAP)) {
        return RA_NEEDS_TWO_PARTS;
    }
    const unsigned gap =
        scheme_dvrb_nearest_gap(config.n_rb, power_of(config.m_rbg, config.gap_power));
    scheme_dvrb made = {.map = {config.n_rb, config.n_d, .n_vrb = most_vrbs(&config, gap)}};

    if (made.map.n_vrb == 0) {
        return RA_TOO_FEW_BLOCKS;
    }
    if (!interleave(&made, &config)) {
        return RA_NULLS_UNDEFINED;
    }
    align(&made, config.align, gap);
    place(&made, made.map.n_vrb / config.n_d);
    *dvrb = made;
    return RA_VALID;
}

bool scheme_reaches_threshold(scheme_gap_rule rule, unsigned length)
{
    return !rule.signalled && rule.m_th > 0 && length >= rule.m_th;
}

ra_reason scheme_dvrb_apply(scheme_dvrb *dvrb, scheme_gap_rule rule, unsigned length)
{
    if (dvrb->map.parts != 2) {
        return RA_NEEDS_TWO_PARTS;
    }
    if (!rule.signalled) {
        place(dvrb, scheme_reaches_threshold(rule, length) ? 0 : dvrb->map.n_vrb / 2);
    } else if (rule.gap < dvrb->map.n_vrb) {
        place(dvrb, rule.gap);
    } else {
        return RA_GAP_TOO_WIDE;
    }
    return RA_VALID;
}

/* Gives the next VRBs to one subset, which has the PRBs in `members`. */
static void fill_subset(scheme_map *map, const scheme_subset_config *c, const uint8_t *members,
                        unsigned size)
{
    scheme_matrix matrix = {.rows = ceil_div(size, c->degree), .columns = c->degree};
    uint8_t read_out[SCHEME_MAX_RB] = {0};

    scheme_matrix_add_nulls(&matrix, size, matrix.rows * matrix.columns);
    scheme_interleave(&matrix, read_out);
    for (unsigned i = 0; i < size; i++) {
        map->prb[0][map->n_vrb + read_out[i]] = members[i];
        map->prb[1][map->n_vrb + read_out[i]] = members[(i + c->gap) % size];
    }
    map->n_vrb += size;
}

ra_reason scheme_dvrb_by_subset(scheme_map *map, scheme_subset_config config)
{
    if (!scheme_is_bandwidth(config.n_rb) || !scheme_in_range(config.m_rbg, 1, SCHEME_MAX_M_RBG) ||
        !scheme_in_range(config.degree, 1, SCHEME_MAX_SUBSET_DEGREE)) {
        return RA_OUT_OF_DOMAIN;
    }
    const unsigned round = config.m_rbg * config.m_rbg; /* one RBG of every subset */
    const unsigned used = config.n_rb - (config.trimmed ? config.n_rb % round : 0);
    scheme_map made = {.n_rb = config.n_rb, .parts = 2};

    for (unsigned subset = 0; subset < config.m_rbg; subset++) {
        uint8_t members[SCHEME_MAX_RB];
        unsigned size = 0;

        for (unsigned first = subset * config.m_rbg; first < used; first += round) {
            for (unsigned prb = first; prb < min_u(first + config.m_rbg, used); prb++) {
                members[size++] = (uint8_t)prb;
            }
        }
        if (size > 0 && config.gap >= size) {
            return RA_GAP_TOO_WIDE;
        }
        fill_subset(&made, &config, members, size);
    }
    if (made.n_vrb == 0) {
        return RA_TOO_FEW_BLOCKS;
    }
    *map = made;
    return RA_VALID;
}
