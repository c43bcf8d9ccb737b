#include "scheme_map.h"

void scheme_matrix_add_nulls(scheme_matrix *matrix, unsigned first, unsigned end)
{
    for (unsigned cell = first; cell < end; cell++) {
        matrix->is_null[cell] = true;
    }
}

void scheme_interleave(const scheme_matrix *matrix, uint8_t read_out[SCHEME_MAX_RB])
{
    const unsigned cells = matrix->rows * matrix->columns;
    uint8_t written[SCHEME_MAX_CELLS];
    uint8_t next = 0;
    unsigned position = 0;

    for (unsigned cell = 0; cell < cells; cell++) {
        written[cell] = matrix->is_null[cell] ? 0 : next++;
    }
    for (unsigned column = 0; column < matrix->columns; column++) {
        for (unsigned cell = column; cell < cells; cell += matrix->columns) {
            if (!matrix->is_null[cell]) {
                read_out[position++] = written[cell];
            }
        }
    }
}

ra_reason scheme_map_prb(const scheme_map *map, unsigned part, unsigned vrb, unsigned *prb)
{
    if (part >= map->parts) {
        return RA_OUT_OF_DOMAIN;
    }
    if (vrb >= map->n_vrb) {
        return RA_NO_SUCH_VRB;
    }
    *prb = map->prb[part][vrb];
    return RA_VALID;
}

ra_reason scheme_map_vrb(const scheme_map *map, unsigned part, unsigned prb, unsigned *vrb)
{
    if (part >= map->parts) {
        return RA_OUT_OF_DOMAIN;
    }
    for (unsigned candidate = 0; candidate < map->n_vrb; candidate++) {
        if (map->prb[part][candidate] == prb) {
            *vrb = candidate;
            return RA_VALID;
        }
    }
    return RA_UNUSED_PRB;
}

static bool has_span(const scheme_map *map, unsigned start, unsigned length)
{
    return start <= map->n_vrb && length <= map->n_vrb - start;
}

static void add_part(const scheme_map *map, unsigned part, unsigned start, unsigned length,
                     prb_set *prbs)
{
    for (unsigned vrb = start; vrb < start + length; vrb++) {
        prb_set_add(prbs, map->prb[part][vrb]);
    }
}

ra_reason scheme_map_slots(const scheme_map *map, unsigned start, unsigned length, prb_slots *out)
{
    if (map->parts != 2) {
        return RA_OUT_OF_DOMAIN;
    }
    if (!has_span(map, start, length)) {
        return RA_SPAN_PAST_N_VRB;
    }
    for (unsigned slot = 0; slot < 2; slot++) {
        out->slot[slot] = prb_set_empty();
        add_part(map, slot, start, length, &out->slot[slot]);
    }
    return RA_VALID;
}

ra_reason scheme_map_prbs(const scheme_map *map, unsigned start, unsigned length, prb_set *out)
{
    if (!has_span(map, start, length)) {
        return RA_SPAN_PAST_N_VRB;
    }
    *out = prb_set_empty();
    for (unsigned part = 0; part < map->parts; part++) {
        add_part(map, part, start, length, out);
    }
    return RA_VALID;
}
