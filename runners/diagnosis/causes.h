/* A run's causes, drawn from the clues of its findings. */
#ifndef RACHECK_RUNNERS_DIAGNOSIS_CAUSES_H
#define RACHECK_RUNNERS_DIAGNOSIS_CAUSES_H

#include "db/results.h"
#include "runners/judging/ledger.h"

/* Adds them to the outcome that is being stored. Finding i of the sorted ledger has number i + 1.
 */
void rc_record_causes(rc_results *results, const rc_ledger *ledger);

#endif
