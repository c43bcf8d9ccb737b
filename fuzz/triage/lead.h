/* What an engine has seen go wrong, before anything is confirmed. */
#ifndef RACHECK_FUZZ_TRIAGE_LEAD_H
#define RACHECK_FUZZ_TRIAGE_LEAD_H

#include "fuzz/search/board.h"

typedef struct rc_lead {
    rc_kind kind;
    rc_case subject;
    rc_case_list alone;   /* the subject, after its witness if it has one */
    rc_case_list history; /* the process's latest cases, up to the subject */
    char *actual;
    char *output;      /* optional: what a sanitizer said */
    bool ends_process; /* and then any incident will do to confirm it */
    double lost;       /* seconds, to waiting for it and to starting again */
} rc_lead;

/* Of the lane's suspect. Fails if that has been overwritten. Free the lead whatever the result. */
bool rc_lead_of(const rc_board *board, const rc_fuzz_lane *lane, rc_lead *lead, rc_error *error);
void rc_lead_free(rc_lead *lead);

#endif
