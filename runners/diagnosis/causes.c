#include "runners/diagnosis/causes.h"

void rc_record_causes(rc_results *results, const rc_ledger *ledger)
{
    (void)results;
    (void)ledger;
}
