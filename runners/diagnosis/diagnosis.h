/* From the clues of a ledger's findings to an account of each. */
#ifndef RACHECK_RUNNERS_DIAGNOSIS_DIAGNOSIS_H
#define RACHECK_RUNNERS_DIAGNOSIS_DIAGNOSIS_H

#include "runners/diagnosis/account.h"
#include "runners/judging/ledger.h"

/* These have an element for each finding of the ledger, which is NULL if it has no clues. */
typedef struct rc_diagnosis {
    size_t count;
    rc_account **accounts;
    json_t **patterns; /* of what has no cause */
} rc_diagnosis;

rc_diagnosis rc_diagnose(const rc_ledger *ledger);
void rc_diagnosis_free(rc_diagnosis *diagnosis);

#endif
