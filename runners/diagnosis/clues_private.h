/* What clues hold, for the files that draw conclusions from them. */
#ifndef RACHECK_RUNNERS_DIAGNOSIS_CLUES_PRIVATE_H
#define RACHECK_RUNNERS_DIAGNOSIS_CLUES_PRIVATE_H

#include "runners/diagnosis/clues.h"
#include "runners/diagnosis/traits.h"

struct rc_clues {
    rc_traits traits;                /* of every failing case */
    uint64_t digests[RC_N_RB_LIMIT]; /* likewise: the sum of their rc_observation_digest()s */
    rc_specimen *smallest;
    rc_specimens failures;
    rc_specimens passes; /* cases like the failing ones, from the same blocks, that break no rule */

    uint64_t searched[RA_CLASS_NONE]; /* the latest block searched for passes; it only saves time */
};

#endif
