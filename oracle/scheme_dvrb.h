/* ES2688382 (EP2077650): distributed VRBs through a block interleaver. Not 3GPP. */
#ifndef RACHECK_ORACLE_SCHEME_DVRB_H
#define RACHECK_ORACLE_SCHEME_DVRB_H

#include "scheme_map.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    SCHEME_MAX_M_RBG = 4,
    SCHEME_MAX_K = 8,
    SCHEME_MAX_POWER = 2,
    SCHEME_MAX_SUBSET_DEGREE = 16
};

typedef enum scheme_nulls {
    SCHEME_NULLS_LAST,
    SCHEME_NULLS_SPREAD,
    SCHEME_NULLS_FORBIDDEN,
    SCHEME_NULLS_FIRST
} scheme_nulls;

/* Expression 12's (a) to (d), with (d) rounded either way; then embodiment 19. */
typedef enum scheme_align {
    SCHEME_ALIGN_JUSTIFIED,
    SCHEME_ALIGN_LEFT,
    SCHEME_ALIGN_RIGHT,
    SCHEME_ALIGN_CENTRE_DOWN,
    SCHEME_ALIGN_CENTRE_UP,
    SCHEME_ALIGN_GAP
} scheme_align;

typedef struct scheme_dvrb_config {
    unsigned n_rb;
    unsigned m_rbg;
    unsigned k;         /* the interleaver's degree is K * N_D */
    unsigned gap_power; /* the gap is a multiple of M_RBG to this power */
    unsigned row_power; /* and the number of rows, to this one */
    scheme_nulls nulls;
    scheme_align align;
    unsigned n_d; /* 2..4 */
} scheme_dvrb_config;

typedef struct scheme_dvrb {
    scheme_map map;
    unsigned rows;
    unsigned n_null;
    unsigned threshold;
    unsigned offset;
    unsigned shift; /* from one part to the next, before the offset */
    uint8_t read_out[SCHEME_MAX_RB];
} scheme_dvrb;

/* Embodiment 19: the multiple of `unit` that is nearest to half the band. A tie goes up. */
unsigned scheme_dvrb_nearest_gap(unsigned n_rb, unsigned unit);

/* Embodiments 6, 7 and 10 to 20. */
ra_reason scheme_dvrb_init(scheme_dvrb *dvrb, scheme_dvrb_config config);

/* Embodiments 1, 2, 8 and 9: what overrides the shift of N_DVRB / N_D for one grant. */
typedef struct scheme_gap_rule {
    bool signalled;
    unsigned gap;  /* if signalled */
    unsigned m_th; /* if not: the gap is 0 from this many VRBs; 0 for never */
} scheme_gap_rule;

bool scheme_reaches_threshold(scheme_gap_rule rule, unsigned length);

/* Changes the map to the one that a grant of `length` VRBs uses. */
ra_reason scheme_dvrb_apply(scheme_dvrb *dvrb, scheme_gap_rule rule, unsigned length);

typedef struct scheme_subset_config {
    unsigned n_rb;
    unsigned m_rbg;
    bool trimmed;    /* every subset keeps the same number of whole RBGs */
    unsigned degree; /* of each subset's interleaver */
    unsigned gap;    /* counted among the PRBs of one subset */
} scheme_subset_config;

/* Embodiments 3 to 5: one RBG subset is filled before the next. */
ra_reason scheme_dvrb_by_subset(scheme_map *map, scheme_subset_config config);

#ifdef __cplusplus
}
#endif

#endif
