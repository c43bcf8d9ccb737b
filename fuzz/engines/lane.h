/* One job of a campaign. Each way of running it returns when the board says to stop. */
#ifndef RACHECK_FUZZ_ENGINES_LANE_H
#define RACHECK_FUZZ_ENGINES_LANE_H

#include "fuzz/corpus.h"
#include "fuzz/engines/toolchain.h"
#include "fuzz/triage/triage.h"

typedef struct rc_lane_job {
    size_t number;
    size_t count; /* of all the lanes */
    rc_board *board;
    int board_fd;
    rc_triage *triage;
    const rc_corpus *corpus;
    const rc_toolchain *tools;
} rc_lane_job;

/* Keeps libFuzzer or AFL++ running, times its calls, and takes its suspects to triage. */
bool rc_supervise_engine(const rc_lane_job *job, rc_error *error);

/* Puts the stored inputs and seeded random ones to an ordinary worker. */
bool rc_run_blackbox(const rc_lane_job *job, rc_error *error);

/* Counts a case that ended its process, which the process could not. */
static inline void rc_lane_count_incident(rc_fuzz_lane *lane, const rc_family *family)
{
    lane->counts[rc_family_index(family)].cases++;
    lane->counts[rc_family_index(family)].failed++;
}

#endif
