/* TS 36.211 6.2.3.2: virtual resource blocks of distributed type. */
#include "lte_private.h"

enum {
    COLUMNS = 4,
    MAX_ROWS = LTE_MAX_RBG,
    NULL_CELL = -1
};

/* Table 6.2.3.2-1. Returns 0 where the bandwidth has no such gap. */
static unsigned gap_value(unsigned n_rb, unsigned gap)
{
    static const struct {
        unsigned up_to;
        unsigned n_gap[2];
    } rows[] = {
        {11, {4, 0}},  {19, {8, 0}},  {26, {12, 0}},  {44, {18, 0}},
        {49, {27, 0}}, {63, {27, 9}}, {79, {32, 16}}, {110, {48, 16}},
    };
    unsigned row = 0;

    if (n_rb <= 10) {
        return gap == 1 ? ceil_div(n_rb, 2) : 0;
    }
    while (rows[row].up_to < n_rb) {
        row++;
    }
    return rows[row].n_gap[gap - 1];
}

/*
 * Writes one unit's VRB numbers into the matrix by rows, around the nulls in the last N_null / 2
 * rows of the second and fourth columns, and reads them out by columns.
 */
static void interleave(const lte_dvrb_map *map, unsigned read_out[LTE_MAX_RB])
{
    int matrix[MAX_ROWS][COLUMNS];
    int next_vrb = 0;
    unsigned position = 0;

    for (unsigned row = 0; row < map->n_row; row++) {
        for (unsigned column = 0; column < COLUMNS; column++) {
            const bool is_null =
                row >= map->n_row - map->n_null / 2 && (column == 1 || column == 3);
            matrix[row][column] = is_null ? NULL_CELL : next_vrb++;
        }
    }
    for (unsigned column = 0; column < COLUMNS; column++) {
        for (unsigned row = 0; row < map->n_row; row++) {
            if (matrix[row][column] != NULL_CELL) {
                read_out[position++] = (unsigned)matrix[row][column];
            }
        }
    }
}

/*
 * A unit's first half lies at its base and its second half N_gap above that. A VRB takes its place
 * in one half in the even slot, and the same place in the other half in the odd slot.
 */
static void place_unit(lte_dvrb_map *map, unsigned base, const unsigned read_out[LTE_MAX_RB])
{
    const unsigned half = map->unit / 2;

    for (unsigned place = 0; place < half; place++) {
        const uint8_t lower = (uint8_t)(base + place);
        const uint8_t upper = (uint8_t)(base + map->n_gap + place);
        const unsigned starts_low = base + read_out[place];
        const unsigned starts_high = base + read_out[half + place];

        map->prb[0][starts_low] = lower;
        map->prb[1][starts_low] = upper;
        map->prb[0][starts_high] = upper;
        map->prb[1][starts_high] = lower;
    }
}

void lte_fill_dvrb(lte_band *band)
{
    for (unsigned gap = 1; gap <= 2; gap++) {
        lte_dvrb_map *map = &band->dvrb[gap - 1];
        unsigned read_out[LTE_MAX_RB] = {0};

        map->n_gap = gap_value(band->n_rb, gap);
        if (map->n_gap == 0) {
            break;
        }
        if (gap == 1) {
            map->n_vrb = 2 * min_u(map->n_gap, band->n_rb - map->n_gap);
            map->unit = map->n_vrb;
        } else {
            map->unit = 2 * map->n_gap;
            map->n_vrb = band->n_rb / map->unit * map->unit;
        }
        map->n_row = ceil_div(map->unit, COLUMNS * band->p) * band->p;
        map->n_null = COLUMNS * map->n_row - map->unit;

        interleave(map, read_out);
        for (unsigned base = 0; base < map->n_vrb; base += map->unit) {
            place_unit(map, base, read_out);
        }
        band->n_gaps = gap;
    }
}

ra_reason lte_dl_vrb(const lte_band *band, unsigned gap, unsigned vrb, unsigned prb[2])
{
    if (!lte_has_gap(band, gap) || vrb >= band->n_rb) {
        return RA_OUT_OF_DOMAIN;
    }
    const lte_dvrb_map *map = &band->dvrb[gap - 1];
    if (vrb >= map->n_vrb) {
        return RA_NO_SUCH_VRB;
    }
    prb[0] = map->prb[0][vrb];
    prb[1] = map->prb[1][vrb];
    return RA_VALID;
}
