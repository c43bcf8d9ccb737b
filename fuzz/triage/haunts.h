/*
 * Keeps what ends a process from starving the search. Each crash, hang or slow spot has a region
 * (see region.h), whose rarity is steered so that together they cost about a tenth of the time.
 */
#ifndef RACHECK_FUZZ_TRIAGE_HAUNTS_H
#define RACHECK_FUZZ_TRIAGE_HAUNTS_H

#include "fuzz/search/board.h"
#include "fuzz/triage/trial.h"

typedef struct rc_haunt {
    rc_symptom symptom; /* as a hasty trial shows it */
    struct rc_fuzz_finding *finding;
    _Atomic double cost; /* in seconds, of the latest visit */
    _Atomic double eased_at;
} rc_haunt;

/* Haunt i has the board's region i. */
typedef struct rc_haunts {
    rc_board *board;
    atomic_uint count;
    rc_haunt all[RC_MAX_REGIONS];
} rc_haunts;

/* A new one if need be; NULL if there is no room. */
rc_haunt *rc_haunt_for(rc_haunts *haunts, const rc_symptom *symptom);

/* The case has shown the symptom by itself. The first time, trials find which inputs matter. */
void rc_haunt_visit(rc_haunts *haunts, rc_haunt *haunt, rc_lab *lab, const rc_case *subject,
                    double cost);

/* To be called often. It may run beside the others. */
void rc_haunts_ease(rc_haunts *haunts);

#endif
