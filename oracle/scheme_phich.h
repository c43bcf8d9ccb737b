/* ES2547266 (EP2247150): PHICHs for k uplink subframes in one downlink subframe. Not 3GPP. */
#ifndef RACHECK_ORACLE_SCHEME_PHICH_H
#define RACHECK_ORACLE_SCHEME_PHICH_H

#include "scheme_map.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    SCHEME_N_LOCAL = 8,
    SCHEME_MAX_N_GROUP = 56 /* twice LTE's most with the normal cyclic prefix */
};

typedef struct scheme_phich_config {
    unsigned n_rb;
    unsigned approach; /* 1..4, numbered as the worked examples are */
    unsigned k;        /* 1 or 2 */
    unsigned n_group;  /* for each uplink subframe in approach 1; in all, in the others */
    bool highest;      /* a PUSCH is known by its highest PRB, not its lowest */
} scheme_phich_config;

typedef struct scheme_pusch {
    unsigned usf; /* the uplink subframe, below k */
    unsigned start;
    unsigned length;
    unsigned n_dmrs;
} scheme_pusch;

typedef struct scheme_phich {
    unsigned prb;    /* Index1stPRB */
    unsigned number; /* its turn when the PRBs are dealt to the groups */
    unsigned depth;  /* the PRBs that its group already holds: from Nlocal up, a PHICH is reused */
    unsigned group;
    unsigned local;
    unsigned index[2]; /* by form - 1; approaches 2 and 3 have one form, which is given twice */
} scheme_phich;

ra_reason scheme_phich_of(scheme_phich_config config, scheme_pusch pusch, scheme_phich *out);

#ifdef __cplusplus
}
#endif

#endif
