/*
 * What the distributed schemes share: a block interleaver, and the map from VRBs to PRBs that a
 * scheme fills. None of this is 3GPP; docs/schemes.md says where it comes from.
 */
#ifndef RACHECK_ORACLE_SCHEME_MAP_H
#define RACHECK_ORACLE_SCHEME_MAP_H

#include "prb_set.h"
#include "reason.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    SCHEME_MIN_RB = 6,
    SCHEME_MAX_RB = 110,
    SCHEME_MAX_PARTS = 4,
    SCHEME_MAX_CELLS = 640 /* 110 VRBs, and nulls up to 16 rows of 32 columns */
};

static inline bool scheme_in_range(unsigned value, unsigned first, unsigned last)
{
    return value >= first && value <= last;
}

static inline bool scheme_is_bandwidth(unsigned n_rb)
{
    return scheme_in_range(n_rb, SCHEME_MIN_RB, SCHEME_MAX_RB);
}

typedef struct scheme_matrix {
    unsigned rows;
    unsigned columns;
    bool is_null[SCHEME_MAX_CELLS]; /* row after row */
} scheme_matrix;

/* Makes the cells first .. end - 1 null. */
void scheme_matrix_add_nulls(scheme_matrix *matrix, unsigned first, unsigned end);

/* Writes 0, 1, ... by rows around the nulls, and reads them out by columns. */
void scheme_interleave(const scheme_matrix *matrix, uint8_t read_out[SCHEME_MAX_RB]);

/* Each RB is cut into `parts` sub-blocks, and a VRB has one sub-block of each number. */
typedef struct scheme_map {
    unsigned n_rb;
    unsigned parts;
    unsigned n_vrb;
    uint8_t prb[SCHEME_MAX_PARTS][SCHEME_MAX_RB]; /* by part and VRB */
} scheme_map;

ra_reason scheme_map_prb(const scheme_map *map, unsigned part, unsigned vrb, unsigned *prb);
ra_reason scheme_map_vrb(const scheme_map *map, unsigned part, unsigned prb, unsigned *vrb);

/* The PRBs of a span in each slot, for a map of two parts. */
ra_reason scheme_map_slots(const scheme_map *map, unsigned start, unsigned length, prb_slots *out);

/* The PRBs that any part of a span lies on. */
ra_reason scheme_map_prbs(const scheme_map *map, unsigned start, unsigned length, prb_set *out);

#ifdef __cplusplus
}
#endif

#endif
