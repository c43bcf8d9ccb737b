/* Which of a campaign's findings a known-failure file lists. */
#ifndef RACHECK_FUZZ_TRIAGE_EXCUSES_H
#define RACHECK_FUZZ_TRIAGE_EXCUSES_H

#include "fuzz/triage/trial.h"
#include "runners/judging/known.h"

typedef struct rc_excuses {
    const rc_known *known;
    rc_symptom *symptoms; /* of each entry; for the caller to free */
} rc_excuses;

/* A run's entry for a crash has no frames, so its example is tried to learn them. */
rc_excuses rc_excuses_of(const rc_known *known, rc_lab *lab);

/*
 * The bandwidths at which the finding is listed. A run stops asking after a few incidents, so its
 * entry for one holds at every bandwidth.
 */
rc_bandwidths rc_excused_at(const rc_excuses *excuses, const rc_symptom *identity);

/* The line that would list it, for the caller to free. */
char *rc_known_line(const rc_symptom *identity, const rc_case *example);

#endif
